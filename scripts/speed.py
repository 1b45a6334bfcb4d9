"""Times Plumbline beside GMT and Harmonica on the same work, file to file, and prints ratios and peak memory.

Each job runs in a process of its own. Times are the best of three and leave out starting Python and QGIS.
"""

from __future__ import annotations

import argparse
import importlib
import json
import os
import resource
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path
from typing import Any, Callable

import headless
import numpy as np
import rasterio
import rasterio.shutil
import scenes

SIDE, EULER_SIDE, WINDOW, HEIGHT = 4096, 2048, 11, 300
CAP_BYTES = 4 * 10**9


def write_survey(path: Path, side: int, crs: str | None = "EPSG:32640") -> Path:
    """One random scene, mirrored over and over."""
    tile = scenes.grid("simple", 0).samples.values.astype(np.float32)
    index = np.pad(np.arange(len(tile)), (0, max(side - len(tile), 0)), "symmetric")[:side]
    place = rasterio.Affine(50, 0, 500_000 - 25 * side, 0, -50, 3_500_000 + 25 * side)
    with rasterio.open(path, "w", "GTiff", side, side, 1, crs, place, "float32") as file:
        for top in range(0, side, 500):
            rows = index[top : top + 500]
            file.write(tile[np.ix_(rows, index)], 1, window=((top, top + len(rows)), (0, side)))
    return path


def write_lines(path: Path, count: int, stations: int) -> Path:
    rows = ["x,y,profile,value"]
    tile = scenes.profile("simple", 0).samples.values
    for line in range(count):
        values = np.pad(tile, (0, max(stations - len(tile), 0)), "symmetric")[:stations]
        rows += [
            f"{500_000 + 20 * number},{3_500_000 + 100 * line},{line},{value:.3f}"
            for number, value in enumerate(values)
        ]
    path.with_suffix(".csv").write_text("\n".join(rows))
    measured("importsurvey", 1, FILE=path.with_suffix(".csv"), CRS="EPSG:32640", OUTPUT=path)
    return path


def _harmonica_upward(source: str, target: str) -> None:
    import harmonica
    import xarray

    with rasterio.open(source) as file:
        values, profile = file.read(1), file.profile
    grid = xarray.DataArray(values, {name: np.arange(SIDE) * 50.0 for name in ("northing", "easting")})
    with rasterio.open(target, "w", **profile) as file:
        file.write(harmonica.upward_continuation(grid, HEIGHT).values.astype(np.float32), 1)


def _harmonica_euler(source: str, count: int = 3000) -> None:
    import harmonica

    with rasterio.open(source) as file:
        values = file.read(1, window=((0, WINDOW), (0, 1000 + WINDOW))).astype(float)
    parts, (north, east) = [values, *np.gradient(values, 50.0), values / 300], np.indices((WINDOW, WINDOW)) * 50.0
    for start in range(count):
        window = tuple(part[:, start % 1000 : start % 1000 + WINDOW] for part in parts)
        harmonica.EulerDeconvolution(1).fit((east, north, 0 * east), window)


def _megabytes(name: str) -> float:
    """From the kernel's account of this process. getrusage would count its parent's peak too."""
    return int(Path("/proc/self/status").read_text().split(f"{name}:")[1].split()[0]) / 1024


def _plumbline(name: str, given: dict[str, Any], looks: list[float]) -> Callable[[], object]:
    """`looks` gets the times at which the run looks for a cancel."""
    from plumbline.processing_provider.algorithms.run import FeedbackJournal

    if given.pop("capped", False):
        resource.setrlimit(resource.RLIMIT_DATA, (CAP_BYTES, CAP_BYTES))
    headless.start()
    for module in ("layers.depths", "layers.styles", "geophysics.filters"):  # their libraries are not the work's
        importlib.import_module(f"plumbline.processing_provider.{module}")
    FeedbackJournal.cancelled = lambda self: bool(looks.append(time.perf_counter()))  # type: ignore[method-assign,func-returns-value]
    return partial(headless.run, name, **given)


def _in_child(name: str, tries: int, given: dict[str, Any]) -> None:
    looks: list[float] = []
    if name.startswith("harmonica"):
        importlib.import_module("harmonica")
        work: Callable[[], object] = partial(globals()[f"_{name}"], **given)
    elif name == "loading":
        headless.start(with_plugin=False)
        work = headless.load_plugin
    elif name == "gmt":
        work = partial(subprocess.run, given["command"], check=True, capture_output=True, cwd=given["folder"])
    else:
        work = _plumbline(name, given, looks)
    before, times, peaks = _megabytes("VmRSS"), [], []
    for _ in range(tries):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
        peaks.append(_megabytes("VmHWM") - before)
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024 if name == "gmt" else peaks[0]
    print(json.dumps([min(times), peak, max(np.diff(sorted(looks)), default=np.nan)]))
    headless.leave()


def measured(name: str, tries: int = 3, **given: Any) -> list[float]:
    """Seconds, the MB that the work adds to its process at the peak, and the longest that a cancel would wait."""
    job = json.dumps([name, tries, given], default=str)
    done = subprocess.run([sys.executable, __file__, "--job", job], capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stderr)
    return list(json.loads(done.stdout.splitlines()[-1]))


def show(label: str, result: list[float], remark: str = "") -> None:
    print(
        f"| {label} | {result[0]:.2f} | {result[1]:.0f} | {result[2]:.1f} | {remark} |".replace("nan", "–"), flush=True
    )


def peers(folder: Path) -> None:
    show("Loading the plugin", measured("loading", 1))
    source, target = write_survey(folder / "a.tif", SIDE), folder / "out.tif"
    rasterio.shutil.copy(write_survey(folder / "plain.tif", SIDE, None), folder / "a.nc", driver="netCDF")
    command = ["gmt", "grdfft", "a.nc", f"-C{HEIGHT}", "-N5120/5120+a+e", "-Gout.nc", "--IO_NC4_DEFLATION_LEVEL=0"]
    show(f"Upward continuation, {SIDE}²: GMT `grdfft`", gmt := measured("gmt", command=command, folder=folder))
    other = measured("harmonica_upward", source=source, target=target)
    show("The same: Harmonica, unpadded", other, f"{other[0] / gmt[0]:.2f} of GMT's time")
    for name, given in (
        ("gridupward", {"HEIGHT": HEIGHT}),
        ("gridrtp", {"DATE": "2020-01-01"}),
        ("gridtilt", {}),
        ("gridlocalwavenumber", {}),
    ):
        ours = measured(name, INPUT=source, OUTPUT=target, **given)
        show(
            f"`{name}`, {SIDE}²",
            ours,
            f"{ours[0] / gmt[0]:.2f} of GMT's time; {ours[1] * 2**20 / (4 * SIDE**2):.1f} times the grid",
        )
    source = write_survey(folder / "b.tif", EULER_SIDE)
    loop = measured("harmonica_euler", source=source)[0] / 3000 * (EULER_SIDE - WINDOW + 1) ** 2
    ours = measured("grideuler", INPUT=source, STRUCTURAL_INDEX=1, WINDOW=WINDOW, OUTPUT=folder / "out.gpkg")
    show(
        f"`grideuler`, {EULER_SIDE}²",
        ours,
        f"{loop / ours[0]:.0f} times Harmonica window by window ({loop:.0f} s, from 3,000 windows)",
    )
    show(
        "`gridautodepth`, 1000²",
        measured("gridautodepth", 1, INPUT=write_survey(folder / "c.tif", 1000), OUTPUT=folder / "out.gpkg"),
    )
    show(
        "`profileautodepth`, 1,000 stations",
        measured("profileautodepth", PROFILES=write_lines(folder / "a.gpkg", 1, 1000), OUTPUT=folder / "out.gpkg"),
    )
    show(
        "`profileeuler`, 1,000 profiles of 300",
        measured("profileeuler", 1, PROFILES=write_lines(folder / "b.gpkg", 1000, 300), OUTPUT=folder / "out.gpkg"),
    )


def growth(folder: Path) -> None:
    from plumbline.processing_provider.algorithms import catalogue

    inputs = {
        "INPUT": [write_survey(folder / f"{side}.tif", side) for side in (400, 1265)],
        "PROFILES": [write_lines(folder / f"{count}.gpkg", 1, count) for count in (2000, 20_000)],
    }
    for tool in catalogue.tools():
        by_name = {parameter.name: parameter for parameter in tool.parameters}
        key = next((name for name in inputs if name in by_name and by_name[name].required), None)
        if key and "BODIES" not in by_name:
            target = folder / ("out.tif" if type(by_name["OUTPUT"]).__name__ == "RasterOut" else "out.gpkg")
            small, large = (
                measured(tool.name, tries, OUTPUT=target, DATE="2020-01-01", **{key: path})
                for tries, path in zip((2, 1), inputs[key])
            )
            show(f"`{tool.name}`", large, f"{large[0] / small[0]:.1f} times the time for ten times the data")


def large(folder: Path) -> None:
    source = write_survey(folder / "large.tif", 20_000)
    for name, target in (("gridrtp", "out.tif"), ("grideuler", "out.gpkg")):
        given = {"DATE": "2020-01-01", "STRUCTURAL_INDEX": 1, "WINDOW": WINDOW, "capped": True}
        show(f"`{name}`, 20,000²", measured(name, 1, INPUT=source, OUTPUT=folder / target, **given), "under a 4 GB cap")


def main() -> None:
    parts = {part.__name__: part for part in (peers, growth, large)}
    parser = argparse.ArgumentParser(prog="scripts/benchmark.sh", description=__doc__)
    parser.add_argument("part", nargs="?", choices=list(parts), default="peers")
    parser.add_argument("--job", help=argparse.SUPPRESS)
    given = parser.parse_args()
    if given.job:
        _in_child(*json.loads(given.job))
    print(f"| Work, on {os.cpu_count()} cores | Seconds | Peak MB | Cancel waits, s | |\n|---|--:|--:|--:|---|")
    with tempfile.TemporaryDirectory() as folder:
        parts[given.part](Path(folder))


if __name__ == "__main__":
    main()
