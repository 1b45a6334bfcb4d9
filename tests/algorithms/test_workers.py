"""Profiles that worker processes take come out as they do alone, and a worker's failure is heard."""

import multiprocessing
import subprocess
import sys
from functools import partial

import numpy as np
import pytest
import typical
from support import ROOT, Log, line, refusal, solved, write_features, write_grid

from plumbline.processing_provider.runtime import threads
from plumbline.processing_provider.workers import pool, processes

UNGUARDED_SCRIPT = """
import headless
print("begun")
headless.start()
from plumbline.processing_provider.workers import processes
workers = processes.Processes(1)
print(workers.submit(abs, -3).result())
workers.close()
headless.leave()
"""


@pytest.fixture
def given():
    values = typical.VALUES.copy()
    values[2:14] = 7.0  # one line's refusal must come back too
    lines = [line((0, north), (2750, north)) for north in (1000, 1100, 400, *range(1200, 1700, 50))]
    return {"INPUT": write_grid(values), "PROFILES": write_features(lines), "CONSTANT_IS_GAP": False}


def with_workers(monkeypatch, meanwhile=lambda: None):
    """Start a worker at once, and call `meanwhile` when it has a batch. Returns the futures of its batches."""
    sent, submit = [], processes.Processes.submit

    def watched(*arguments):
        sent.append(submit(*arguments))
        meanwhile()
        return sent[-1]

    monkeypatch.setattr(processes.Processes, "submit", watched)
    monkeypatch.setattr(pool, "WORTHWHILE", 0)
    monkeypatch.setattr(threads, "WORKERS", 2)
    return sent


def kill_workers():
    for process in multiprocessing.active_children():
        process.kill()


@pytest.mark.parametrize("is_killed", [False, True])
def test_the_points_and_the_log_are_the_same(given, is_killed, monkeypatch):
    monkeypatch.setattr(threads, "WORKERS", 1)
    monkeypatch.setattr(pool, "LARGEST_BATCH", 1)
    alone = solved("profileeuler", own := Log(), **given)
    monkeypatch.setattr(pool, "LARGEST_BATCH", 4)
    sent = with_workers(monkeypatch, kill_workers if is_killed else lambda: None)
    shared = solved("profileeuler", log := Log(), **given)
    assert len(alone["x"]) and list(alone) == list(shared) and own.warned("constant")
    for name in alone:
        np.testing.assert_array_equal(alone[name], shared[name], name)
    assert {bool(batch.exception()) for batch in sent} == {is_killed}
    failures = [warning for warning in log.warnings if "worker process failed" in warning]
    assert len(failures) == is_killed and own.warnings == [one for one in log.warnings if one not in failures]
    assert own.notes[:-1] == log.notes[:-1]  # the last note names the output
    assert not multiprocessing.active_children()


def test_a_cancel_leaves_no_worker(given, monkeypatch):
    sent = with_workers(monkeypatch, (log := Log()).cancel)
    assert "Cancelled" in refusal("profileautodepth", log=log, **given)
    assert sent and not multiprocessing.active_children()


def test_an_exception_in_a_worker_is_raised_with_its_traceback():
    batches = partial(sorted, key=len)  # the first task, which has no length, goes to the worker
    with pytest.raises(TypeError, match="no len") as raised:
        list(pool.WorkerPool(batches, [1, "a", "b"], 1, pace=10).outcomes())
    assert "_in_a_worker" in str(raised.value.__cause__)


def test_a_worker_does_not_run_the_users_script_again(tmp_path):
    (script := tmp_path / "script.py").write_text(
        f"import sys; sys.path.append({str(ROOT / 'scripts')!r})" + UNGUARDED_SCRIPT
    )
    assert subprocess.run([sys.executable, script], capture_output=True, text=True).stdout.split() == ["begun", "3"]


def test_what_is_said_of_a_lines_main_field_comes_in_its_turn(given):
    lines = [line((0, 1000), (2750, 1000)), line((0, 1100), (1400, 1100), (1400, 2300))]
    given["PROFILES"], log = write_features(lines, profile=["straight", "bent"]), Log()
    solved("profilespi", log, DATE="2020-01-01", **given)
    assert ["“bent”" in warning for warning in log.warnings if "bends" in warning] == [True]
    assert ["“straight”" in note for note in log.notes if "INCLINATION=" in note] == [True, False]
    assert "main field is not known" in refusal("profilespi", INCLINATION=60, **given)
