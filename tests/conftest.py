"""Starts real QGIS once for each test process. Without it, only tests/geophysics and tests/reports can run."""

import atexit
import importlib.util
import os
import sys

os.environ.setdefault("PROJ_DATA", f"{sys.base_prefix}/share/proj")  # Debian's pyproj does not find it from a venv
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the test processes already use every core
# Each of these slows every use of a GeoPackage. The plugin needs no SpatiaLite, and no test cuts the power.
os.environ.setdefault("SPATIALITE_LOAD", "NO")
os.environ.setdefault("OGR_SQLITE_SYNCHRONOUS", "OFF")

import headless  # noqa: E402
import pytest  # noqa: E402
from hypothesis import settings  # noqa: E402

settings.register_profile("quick", derandomize=True, max_examples=25, deadline=None, database=None)
settings.register_profile("long", settings.get_profile("quick"), max_examples=400)
settings.load_profile(os.environ.get("PLUMBLINE_FUZZ", "quick"))
if importlib.util.find_spec("qgis"):
    headless.start()


def pytest_sessionfinish(exitstatus):
    atexit.register(headless.leave, int(exitstatus))


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(autouse=True)
def files_closed_afterwards():
    """QGIS closes a layer's file from the event loop, and thousands left open slow every later test."""
    yield
    if qt := sys.modules.get("qgis.PyQt.QtCore"):
        qt.QCoreApplication.sendPostedEvents(None, qt.QEvent.Type.DeferredDelete)


@pytest.fixture(scope="session")
def demo(tmp_path_factory):
    folder = tmp_path_factory.mktemp("demo")
    headless.run("demo", FOLDER=folder)
    return folder
