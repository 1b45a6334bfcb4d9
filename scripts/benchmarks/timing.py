"""Measures one job in a process of its own, leaving out the start of Python and QGIS."""

from __future__ import annotations

import importlib
import json
import resource
import subprocess
import sys
import time
from functools import partial
from pathlib import Path
from typing import Any, Callable, NamedTuple

import headless
import numpy as np
import rasterio

CAP_BYTES = 4 * 10**9
PROGRAMS = ("gmt", "shell")


class Cost(NamedTuple):
    seconds: float  # the best of the tries
    megabytes: float  # that the work adds to its process at the peak
    cancel_wait: float  # the longest, in seconds


def _harmonica_upward(source: str, target: str, height: float) -> None:
    import harmonica
    import xarray

    with rasterio.open(source) as file:
        values, profile = file.read(1), file.profile
    grid = xarray.DataArray(values, {name: np.arange(len(values)) * 50.0 for name in ("northing", "easting")})
    with rasterio.open(target, "w", **profile) as file:
        file.write(harmonica.upward_continuation(grid, height).values.astype(np.float32), 1)


def _harmonica_euler(source: str, size: int, count: int) -> None:
    import harmonica

    with rasterio.open(source) as file:
        values = file.read(1, window=((0, size), (0, 1000 + size))).astype(float)
    parts, (north, east) = [values, *np.gradient(values, 50.0), values / 300], np.indices((size, size)) * 50.0
    for start in range(count):
        window = tuple(part[:, start % 1000 : start % 1000 + size] for part in parts)
        harmonica.EulerDeconvolution(1).fit((east, north, 0 * east), window)


def _gmt(commands: list[str], folder: str) -> None:
    for command in commands:
        words = ["gmt", *command.split(), "--IO_NC4_DEFLATION_LEVEL=0"]
        subprocess.run(words, check=True, capture_output=True, cwd=folder)


def _shell(command: str, folder: str) -> None:
    subprocess.run(command, shell=True, check=True, capture_output=True, cwd=folder)


def _megabytes(name: str) -> float:
    """From the kernel's account of this process. getrusage would count its parent's peak too."""
    return int(Path("/proc/self/status").read_text().split(f"{name}:")[1].split()[0]) / 1024


def _replace_by_library(shortcut: str) -> None:
    """Put the plain library call in place of one of Plumbline's own quicker ways."""
    from scipy import ndimage

    def blurred(values: Any, cells: Any) -> Any:
        for _ in range(3):
            values = ndimage.uniform_filter(values, 2 * np.asarray(cells, int) + 1, mode="constant")
        return values

    module, name, plain = {
        "bulk_rows": ("layers.writing.bulk_rows", "suits", lambda table: False),
        "whole_columns": ("layers.vector.whole_columns", "FEWEST_FEATURES", np.inf),
        "blurred": ("geophysics.numerics.arrays", "blurred", blurred),
    }[shortcut]
    setattr(importlib.import_module(f"plumbline.processing_provider.{module}"), name, plain)


def _plumbline(name: str, given: dict[str, Any], looks: list[float]) -> Callable[[], object]:
    """`looks` gets the times at which the run looks for a cancel."""
    from qgis.core import QgsProcessingFeedback

    class Watched(QgsProcessingFeedback):
        def isCanceled(self) -> bool:
            looks.append(time.perf_counter())
            return False

    if given.pop("capped", False):
        resource.setrlimit(resource.RLIMIT_DATA, (CAP_BYTES, CAP_BYTES))
    headless.start()
    if workers := given.pop("workers", None):
        importlib.import_module("plumbline.processing_provider.runtime.threads").WORKERS = workers  # type: ignore[attr-defined]
    if shortcut := given.pop("without", None):
        _replace_by_library(shortcut)
    for module in (
        "layers.vector.depths",
        "styles.renderers",
        "geophysics.filters.passes",
    ):  # their libraries are not the work's
        importlib.import_module(f"plumbline.processing_provider.{module}")
    return partial(headless.run, name, Watched(), **given)


def _section(source: str, metres: float) -> Callable[[], object]:
    """From a line drawn through the grid's middle to its depths, as the dock goes about it."""
    from qgis.core import QgsGeometry, QgsRasterLayer, QgsVector
    from qgis.PyQt.QtCore import QEventLoop

    headless.start()
    jobs, grid = importlib.import_module("plumbline.plugin.section.job"), QgsRasterLayer(source)
    line = QgsGeometry.fromPolylineXY([grid.extent().center() + QgsVector(side * metres / 2, 0) for side in (-1, 1)])

    def work() -> None:
        job, loop = jobs.SectionJob("A", line, grid.crs(), grid, None, None, 0, None), QEventLoop()
        job.ended.connect(loop.quit)
        job.start()
        loop.exec()
        if job.solutions is None:
            sys.exit(job.summary())

    return work


def _in_child(name: str, tries: int, given: dict[str, Any]) -> None:
    looks: list[float] = []
    if name.startswith("harmonica"):
        importlib.import_module("harmonica")
        work: Callable[[], object] = partial(globals()[f"_{name}"], **given)
    elif name == "loading":
        headless.start(with_plugin=False)
        work = headless.load_plugin
    elif name == "section":
        work = _section(**given)
    elif name in PROGRAMS:
        work = partial(globals()[f"_{name}"], **given)
    else:
        work = _plumbline(name, given, looks)
    before, times, peaks, waits = _megabytes("VmRSS"), [], [], []
    for _ in range(tries):
        looks.clear()
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
        peaks.append(_megabytes("VmHWM") - before)
        waits.append(max(np.diff([start, *sorted(looks), start + times[-1]])) if looks else np.nan)
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024 if name in PROGRAMS else peaks[0]
    print(json.dumps([min(times), peak, max(waits)]))
    headless.leave()


def measured(name: str, tries: int = 3, **given: Any) -> Cost:
    """Of an algorithm, or "loading", "section", "gmt", "shell", "harmonica_upward" or "harmonica_euler"."""
    job = json.dumps([name, tries, given], default=str)
    done = subprocess.run([sys.executable, __file__, job], capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stderr)
    return Cost(*json.loads(done.stdout.splitlines()[-1]))


if __name__ == "__main__":
    _in_child(*json.loads(sys.argv[1]))
