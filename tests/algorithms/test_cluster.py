"""Work sent to a real Dask cluster on loopback gives what it gives here."""

import shutil
import socket
import subprocess
import sys
import threading
import time

import numpy as np
import pytest
import scenes
import typical
from bodies import ANGLES
from support import ROOT, Log, fresh, line, read_raster, refusal, run, solved, write_features, write_grid

from plumbline.processing_provider.algorithms.common import depth_inputs
from plumbline.processing_provider.algorithms.framework import cluster as client_side
from plumbline.processing_provider.geophysics.core import log as journal
from plumbline.processing_provider.runtime import translation

dask = pytest.importorskip("dask")
loopback = pytest.importorskip("loopback")
LINES = [line((0, north), (2750, north)) for north in (900, 1200, 1500)]


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    with loopback.started(tmp_path_factory.mktemp("cluster")) as cluster:
        cluster.add_workers(2)
        yield cluster


@pytest.fixture
def large(monkeypatch):
    monkeypatch.setenv("PLUMBLINE_MEMORY_MB", "20")
    values = np.pad(scenes.grid("simple", 1).samples.values, ((0, 700), (0, 800)), "symmetric")
    values[:100, :150] = np.nan
    return write_grid(values + 0.05 * np.arange(values.shape[1]))


def here_and_there(cluster, monkeypatch, work):
    logs, results = (Log(), Log()), []
    for log, address in zip(logs, ("", cluster.address)):
        monkeypatch.setenv("PLUMBLINE_DASK", address)
        results.append(work(log))
    assert any(cluster.address in note for note in logs[1].notes) and not any("Dask" in note for note in logs[0].notes)
    assert logs[0].choices() == logs[1].choices() and logs[0].warnings == logs[1].warnings
    assert len({note for log in logs for note in log.notes if note.startswith("Solutions kept")}) <= 1
    return results


def assert_same_points(here, there):
    assert len(here["x"]) and list(here) == list(there)
    for name in here:
        np.testing.assert_array_equal(here[name], there[name], name)


@pytest.mark.parametrize("name", ["rtp", "trend", "wavelet"])
def test_a_filter_in_pieces(name, cluster, large, monkeypatch):
    given = {"INPUT": large, "MUTE": "1", "LEVELS": 3, **ANGLES}
    here, there = here_and_there(cluster, monkeypatch, lambda log: read_raster(run("grid" + name, log, **given)))
    np.testing.assert_array_equal(here, there)


def test_an_estimator_in_pieces(cluster, large, monkeypatch):
    monkeypatch.setenv("PLUMBLINE_MEMORY_MB", "50")
    given = {"INPUT": large, "WINDOW_SIZE": 6000}
    assert_same_points(*here_and_there(cluster, monkeypatch, lambda log: solved("gridspectrum", log, **given)))


@pytest.mark.parametrize("name", ["gridautodepth", "profileautodepth", "profilebasement"])
def test_slow_methods_go_there_whole_and_speak_the_users_language(name, cluster, monkeypatch):
    monkeypatch.setattr(translation, "_translate", lambda words: words if "{" in words else f"«{words}»")
    given = {"INPUT": write_grid(typical.VALUES), "PROFILES": write_features(LINES)}
    assert_same_points(*here_and_there(cluster, monkeypatch, lambda log: solved(name, log, **given)))
    with cluster.client() as client:
        assert not any(client.run(lambda: "qgis" in sys.modules).values())


def test_a_basement_map_in_pieces(cluster, monkeypatch):
    monkeypatch.setenv("PLUMBLINE_MEMORY_MB", "60")
    monkeypatch.setattr(depth_inputs, "OVERLAP", 16)
    values = np.pad(typical.VALUES, ((0, 0), (0, 2700)), "symmetric")
    values[:, 600:] = np.nan  # pieces with no readings are quick
    source = write_grid(values)

    def in_pieces(log):
        depth = read_raster(run("gridbasement", log, INPUT=source))
        assert any("pieces" in note for note in log.notes) and np.isfinite(depth[:, :600]).all()
        return depth

    np.testing.assert_array_equal(*here_and_there(cluster, monkeypatch, in_pieces))


def test_magnetic_basement_and_its_refusal(cluster, monkeypatch):
    source = write_grid(typical.VALUES)
    here, there = here_and_there(cluster, monkeypatch, lambda log: read_raster(run("gridbasement", log, INPUT=source)))
    np.testing.assert_array_equal(here, there)
    assert "no magnetic rock" in refusal("gridbasement", INPUT=write_grid(typical.DEGENERATE["a plane"]))


def once_past(percent, log, action):
    done = []
    log.progressChanged.connect(lambda now: now > percent and not done and done.append(action()))
    return done


def test_a_cancel_leaves_nothing_here_or_there(cluster, large, monkeypatch):
    monkeypatch.setenv("PLUMBLINE_DASK", cluster.address)
    once_past(40, log := Log(), log.cancel)
    assert "Cancelled" in refusal("gridtilt", log=log, INPUT=large)
    with cluster.client() as client:
        assert client.submit(abs, -1).result(60) == 1 and not any(client.processing().values())


def test_a_cluster_through_its_mishaps(large, monkeypatch, tmp_path_factory):
    here, folder = read_raster(run("gridtilt", INPUT=large)), tmp_path_factory.mktemp("mishaps")
    with loopback.started(folder) as cluster:
        monkeypatch.setenv("PLUMBLINE_DASK", cluster.address)
        with monkeypatch.context() as briefly:
            briefly.setattr(client_side, "FIRST_WORKER", 1)
            assert "no workers" in refusal("gridtilt", INPUT=large)
        workers = cluster.add_workers(2)
        killed = once_past(45, log := Log(), workers[0].kill)
        np.testing.assert_array_equal(read_raster(run("gridtilt", log, INPUT=large)), here)
        assert killed

        other = shutil.copytree(
            ROOT / "processing_provider/geophysics", folder / "other/processing_provider/geophysics"
        )
        (other / "core/errors.py").write_text((other / "core/errors.py").read_text() + "\n")
        [stale] = cluster.add_workers(1, folder / "other")
        assert "another version" in refusal("gridtilt", INPUT=large)
        stale.terminate()
        stale.wait()

        once_past(45, log := Log(), cluster.processes[0].kill)
        assert "cannot be used" in refusal("gridtilt", log=log, INPUT=large)


def test_a_worker_with_numpy_2_that_starts_only_once_there_is_work(large, monkeypatch, tmp_path_factory):
    small, lines, python = write_grid(typical.VALUES), write_features(LINES), ROOT / ".venv/worker/bin/python"
    if not python.exists() or sys.prefix != str(ROOT / ".venv"):
        pytest.skip("needs the worker's environment, which scripts/setup.sh makes for the system's Python")

    def work():
        found = [solved(name, INPUT=small, PROFILES=lines)["depth"] for name in ("gridautodepth", "profilebasement")]
        return [*found, read_raster(run("gridrtp", INPUT=large, **ANGLES))]

    def adapt(cluster):
        with cluster.client() as client:
            while not client.run_on_scheduler(lambda dask_scheduler: dask_scheduler.adaptive_target()):
                time.sleep(0.1)
        cluster.add_workers(1, python=python)

    here = work()
    with loopback.started(tmp_path_factory.mktemp("adaptive")) as cluster:
        monkeypatch.setenv("PLUMBLINE_DASK", cluster.address)
        threading.Thread(target=adapt, args=[cluster], daemon=True).start()
        there = work()
        with cluster.client() as client:
            [version] = client.run(lambda: __import__("numpy").__version__).values()
    assert int(version.split(".")[0]) >= 2
    for own, theirs in zip(here, there):
        np.testing.assert_allclose(theirs, own, rtol=1e-3, atol=1e-3 * np.nanstd(own))


def test_a_workers_own_exception_is_told_as_that(cluster, monkeypatch):
    monkeypatch.setenv("PLUMBLINE_DASK", cluster.address)
    with journal.recording(journal.Log()) as said, pytest.raises(client_side.ClusterError) as raised:
        client_side.anywhere(float, "deep")
    assert "ValueError: could not convert string to float: 'deep'" in str(raised.value)
    assert not any("lost" in note for note in said.notes)


def test_a_scheduler_that_does_not_answer(monkeypatch):
    source = write_grid(typical.VALUES)
    with socket.create_server(("127.0.0.1", 0)) as silent:
        monkeypatch.setenv("PLUMBLINE_DASK", f"tcp://127.0.0.1:{silent.getsockname()[1]}")
        assert "clear PLUMBLINE_DASK" in refusal("gridautodepth", INPUT=source)
        run("gridtilt", INPUT=source)  # which fits in memory, and needs no cluster
        monkeypatch.setitem(sys.modules, "distributed", None)
        assert "lacks the package distributed" in refusal("gridautodepth", INPUT=source)


def test_dasks_own_tls_settings_are_honoured(monkeypatch, tmp_path_factory):
    key, certificate, source = str(fresh(".key")), str(fresh(".pem")), write_grid(typical.VALUES)
    command = ["openssl", "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-days", "1", "-subj", "/CN=test"]
    subprocess.run([*command, "-keyout", key, "-out", certificate], check=True, capture_output=True)
    settings = {"ca_file": certificate}
    for role in ("client", "scheduler", "worker"):
        settings.update({f"{role}.key": key, f"{role}.cert": certificate})
    environment = {f"DASK_DISTRIBUTED__COMM__TLS__{name.upper().replace('.', '__')}": v for name, v in settings.items()}
    with loopback.started(tmp_path_factory.mktemp("tls"), "tls", **environment) as cluster:
        monkeypatch.setenv("PLUMBLINE_DASK", cluster.address)
        assert cluster.address.startswith("tls://") and "cannot be used" in refusal("gridbasement", INPUT=source)
        with dask.config.set({f"distributed.comm.tls.{name}": value for name, value in settings.items()}):
            cluster.add_workers(1)
            assert np.isfinite(read_raster(run("gridbasement", INPUT=source))).all()
