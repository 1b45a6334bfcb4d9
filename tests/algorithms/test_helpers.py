"""Profiles that helper processes take come out as they do alone, whatever befalls the helpers."""

import time

import numpy as np
import pytest
import typical
from support import Log, line, refusal, solved, write_features, write_grid

from plumbline.processing_provider.algorithms.framework import helpers
from plumbline.processing_provider.geophysics.core import progress
from plumbline.processing_provider.geophysics.pieced import jobs
from plumbline.processing_provider.layers.vector import profiles


@pytest.fixture
def given():
    values = typical.VALUES.copy()
    values[2:14] = 7.0  # one line's refusal must come back too
    lines = [line((0, north), (2750, north)) for north in (1000, 1100, 400, *range(1200, 1700, 50))]
    return {"INPUT": write_grid(values), "PROFILES": write_features(lines), "CONSTANT_IS_GAP": False}


def with_helpers(monkeypatch, meanwhile):
    """They start at once, and the first line waits for `meanwhile`. Gives what each line got from them."""
    outcomes, outcome = [], helpers.Crew.outcome

    def watched(crew, number):
        outcomes.append(outcome(crew, number))
        if not number:
            meanwhile(crew)
        return outcomes[-1]

    monkeypatch.setattr(helpers.Crew, "_is_worthwhile", lambda crew, is_spare: True)
    monkeypatch.setattr(helpers.Crew, "outcome", watched)
    monkeypatch.setattr(progress, "WORKERS", 2)
    return outcomes


def until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.005)


def all_taken(crew):
    until(lambda: crew._next == len(crew._parcels))


def killed(crew):
    until(lambda: crew._answers)
    for process in crew._processes:
        process.kill()


def all_gone(crew):
    until(lambda: [process.poll() is not None for process in crew._processes] == [True, True])


@pytest.mark.parametrize("mishap", [all_taken, killed, all_gone])
def test_the_points_and_the_log_are_the_same(given, mishap, monkeypatch):
    monkeypatch.setattr(progress, "WORKERS", 1)
    alone = solved("profileeuler", own := Log(), **given)
    if mishap is all_gone:
        monkeypatch.setattr(jobs, "environment", lambda: b"another numpy")
    outcomes = with_helpers(monkeypatch, mishap)
    shared = solved("profileeuler", log := Log(), **given)
    assert len(alone["x"]) and list(alone) == list(shared) and own.warned("constant")
    for name in alone:
        np.testing.assert_array_equal(alone[name], shared[name], name)
    assert (own.notes[:-1], own.warnings) == (log.notes[:-1], log.warnings)  # the last note names the output
    assert {all_taken: all(outcomes[1:]), killed: not all(outcomes[1:]), all_gone: not any(outcomes)}[mishap]


def test_batches_give_the_same_points(given, monkeypatch):
    monkeypatch.setattr(progress, "WORKERS", 1)
    monkeypatch.setattr(helpers.Crew, "_batch_size", lambda crew: 1)
    alone = solved("profileeuler", **given)
    monkeypatch.setattr(helpers.Crew, "_batch_size", lambda crew: 3)
    outcomes = with_helpers(monkeypatch, all_taken)
    shared = solved("profileeuler", **given)
    for name in alone:
        np.testing.assert_array_equal(alone[name], shared[name], name)
    assert len(alone["x"]) and not any(outcomes[:3]) and all(outcomes[5:])  # the first few are left to the caller


def test_a_cancel_leaves_no_helper(given, monkeypatch):
    log, processes = Log(), []

    def cancelled(crew):
        until(lambda: len(crew._processes) == 2 and crew._answers)
        processes.extend(crew._processes)
        log.cancel()

    with_helpers(monkeypatch, cancelled)
    assert "Cancelled" in refusal("profileautodepth", log=log, **given)
    assert [process.poll() is not None for process in processes] == [True, True]


@pytest.mark.parametrize("name", ["profileeuler", "profileupward"])
def test_for_many_profiles_a_helper_starts_while_they_are_read(given, name, monkeypatch):
    monkeypatch.setattr(progress, "WORKERS", 2)
    monkeypatch.setattr(helpers, "MANY_PROFILES", 5)
    crews, create, build = [], helpers.Crew.__init__, profiles._build

    def built(*arguments):
        if name == "profileeuler":
            until(lambda: crews[0]._processes)
        return build(*arguments)

    monkeypatch.setattr(helpers.Crew, "__init__", lambda crew: (create(crew), crews.append(crew))[0])
    monkeypatch.setattr(profiles, "_build", built)
    assert len(solved(name, **given)["x"])
    assert bool(crews[0]._processes) == (name == "profileeuler")  # a filter is too quick to gain
    assert "No profile is usable" in refusal(name, SPACING=5000, **given)
    assert all(process.poll() is not None for crew in crews for process in crew._processes)


def test_what_is_said_of_a_lines_main_field_comes_in_its_turn(given):
    lines = [line((0, 1000), (2750, 1000)), line((0, 1100), (1400, 1100), (1400, 2300))]
    given["PROFILES"], log = write_features(lines, profile=["straight", "bent"]), Log()
    solved("profilespi", log, DATE="2020-01-01", **given)
    assert ["“bent”" in warning for warning in log.warnings if "bends" in warning] == [True]
    assert ["“straight”" in note for note in log.notes if "INCLINATION=" in note] == [True, False]
    assert "main field is not known" in refusal("profilespi", INCLINATION=60, **given)
