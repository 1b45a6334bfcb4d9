"""Times Plumbline beside GMT and Harmonica on the same work, file to file, and prints ratios and peak memory."""

from __future__ import annotations

import argparse
import os
import tempfile
import time
from collections.abc import Collection
from pathlib import Path
from statistics import median_low
from typing import Any, Callable

import rasterio.shutil
import workloads
from timing import Cost, measured

SIDE, EULER_SIDE, WINDOW, HEIGHT, LOOPED_WINDOWS = 4096, 2048, 11, 300, 3000
ROUNDS, FILTERS_BETWEEN_GMT = 3, 7
DATE = "2020-01-01"
LAYOUT = {"LINE_SPACING": 200, "LINE_AZIMUTH": 90}
GMT_PADDING = "-N5120/5120+a+e"
GMT_UPWARD = [f"grdfft a.nc -C{HEIGHT} {GMT_PADDING} -Gout.nc"]
# Horizontal derivatives are by differences, GMT's quickest way.
GMT_TILT = [
    f"grdfft a.nc -D {GMT_PADDING} -Gz.nc",
    "grdmath z.nc a.nc DDX a.nc DDY HYPOT ATAN2 R2D = out.nc",
]
GMT_WAVENUMBER = [
    f"grdfft a.nc -D {GMT_PADDING} -Gz.nc",
    f"grdfft z.nc -D {GMT_PADDING} -Gzz.nc",
    "grdmath a.nc DDX STO@x z.nc DDX MUL a.nc DDY STO@y z.nc DDY MUL ADD z.nc zz.nc MUL ADD "
    "@x @y R2 z.nc SQR ADD DIV = out.nc",
]
SUFFIXES = {"RasterOut": ".tif", "FeaturesOut": ".gpkg", "PageOut": ".html", "FileOut": ".grd"}


def show(label: str, cost: Cost, remark: str = "") -> None:
    wait = f"{cost.cancel_wait:.1f}".replace("nan", "–")
    print(f"| {label} | {cost.seconds:.2f} | {cost.megabytes:.0f} | {wait} | {remark} |", flush=True)


def _beside(cost: Cost, gmt: Cost) -> str:
    grids = cost.megabytes * 2**20 / (4 * SIDE**2)
    return f"{cost.seconds / gmt.seconds:.2f} of GMT's time; {grids:.1f} times the grid"


def _large_grid(folder: Path) -> Path:
    """With a copy for GMT beside it."""
    rasterio.shutil.copy(workloads.write_grid(folder / "plain.tif", SIDE, None), folder / "a.nc", driver="netCDF")
    return workloads.write_grid(folder / "a.tif", SIDE)


def _tools() -> list[Any]:
    from plumbline.processing_provider.algorithms import catalogue

    return list(catalogue.tools())


def peers(folder: Path) -> None:
    show("Loading the plugin", measured("loading", 1))
    source, raster, points = _large_grid(folder), folder / "out.tif", folder / "out.gpkg"
    for work, commands, name in (
        ("Upward continuation", GMT_UPWARD, "gridupward"),
        ("Tilt", GMT_TILT, "gridtilt"),
        ("Local wavenumber", GMT_WAVENUMBER, "gridlocalwavenumber"),
    ):
        show(f"{work}, {SIDE}²: GMT", gmt := measured("gmt", commands=commands, folder=folder))
        show(f"`{name}`", ours := measured(name, INPUT=source, OUTPUT=raster, HEIGHT=HEIGHT), _beside(ours, gmt))
        if name == "gridupward":
            ragged = workloads.write_ragged_grid(folder / "ragged.tif", SIDE)
            ours = measured(name, INPUT=ragged, OUTPUT=raster, HEIGHT=HEIGHT)
            show("`gridupward`, ragged outline and 2,000 holes", ours, _beside(ours, gmt))
            other = measured("harmonica_upward", source=source, target=raster, height=HEIGHT)
            show("Harmonica, unpadded", other, _beside(other, gmt))
    source = workloads.write_grid(folder / "b.tif", EULER_SIDE)
    loop = measured("harmonica_euler", source=source, size=WINDOW, count=LOOPED_WINDOWS).seconds
    loop *= (EULER_SIDE - WINDOW + 1) ** 2 / LOOPED_WINDOWS
    ours = measured("grideuler", INPUT=source, STRUCTURAL_INDEX=1, WINDOW=WINDOW, OUTPUT=points)
    remark = f"{loop / ours.seconds:.0f} times Harmonica's loop ({loop:.0f} s, from {LOOPED_WINDOWS:,} windows)"
    show(f"`grideuler`, {EULER_SIDE}²", ours, remark)
    source = workloads.write_grid(folder / "c.tif", 1000)
    show("`gridautodepth`, 1000²", measured("gridautodepth", 1, INPUT=source, OUTPUT=points))
    profiles(folder)


def gaps(folder: Path) -> None:
    """Upward continuation of a whole grid, and of one with scattered gaps."""
    given = {"OUTPUT": folder / "out.tif", "HEIGHT": HEIGHT}
    whole = measured("gridupward", INPUT=workloads.write_grid(folder / "a.tif", SIDE), **given)
    holed = measured("gridupward", INPUT=workloads.write_speckled_grid(folder / "b.tif", SIDE), **given)
    show(f"`gridupward`, {SIDE}²", whole)
    show("with 5% of its cells missing", holed, f"{holed.seconds / whole.seconds:.2f} times as long")


def profiles(folder: Path) -> None:
    source = workloads.write_grid(folder / "d.tif", 1000)
    first, later = (measured("section", tries, source=source, metres=10_000) for tries in (1, 3))
    show("The section dock, a line of 200 cells", later, f"{first.seconds:.2f} s for the first line")
    for name, count, stations in (("profileautodepth", 1, 1000), ("profileeuler", 1000, 300)):
        given = {
            "PROFILES": workloads.write_lines(folder / f"{name}.gpkg", count, stations),
            "OUTPUT": folder / "out.gpkg",
        }
        cost = median_low(measured(name, 3 if count == 1 else 1, **given) for _ in range(ROUNDS))
        show(f"`{name}`, {count:,} × {stations:,} stations", cost)


def filters(folder: Path) -> None:
    """Every grid filter with its defaults. Machines drift, so they take turns with GMT, and medians are compared."""
    source, gmt = _large_grid(folder), []
    costs: dict[str, list[Cost]] = {tool.name: [] for tool in _tools() if tool.group.id == "gridfilters"}
    for turn, name in enumerate([*costs] * ROUNDS):
        if turn % FILTERS_BETWEEN_GMT == 0:
            gmt.append(measured("gmt", commands=GMT_UPWARD, folder=folder))
        costs[name].append(measured(name, INPUT=source, OUTPUT=folder / "out.tif", DATE=DATE, **LAYOUT))
    show(f"Upward continuation, {SIDE}²: GMT", usual := median_low(gmt))
    for name, rounds in costs.items():
        show(f"`{name}`", ours := median_low(rounds), _beside(ours, usual))


def _inputs(folder: Path, scale: int) -> dict[str, Path]:
    folder.mkdir()
    stations = workloads.write_stations(folder / "stations.gpkg", 100_000 * scale)
    return {
        "PROFILES": workloads.write_lines(folder / "line.gpkg", 1, 2000 * scale),
        "INPUT": workloads.write_grid(folder / "grid.tif", round(400 * scale**0.5)),
        "STATIONS": stations,
        "BASE": stations,
        "FILE": stations.with_suffix(".csv"),
        "gravity": workloads.write_gravity(folder / "gravity.gpkg", 3000 * scale),
        "SOLUTIONS": workloads.write_solutions(folder / "solutions.gpkg", 50_000 * scale),
    }


def growth(folder: Path, only: Collection[str] = ()) -> None:
    """Every algorithm that takes data, on two sizes of them. The row is of the larger."""
    sizes = [_inputs(folder / str(scale), scale) for scale in (1, 10)]
    dem = workloads.write_dem(folder / "dem.tif", 1000, 60)
    special: dict[str, Callable[[dict[str, Path]], dict[str, Any]]] = {
        "gridmicrolevel": lambda inputs: LAYOUT,
        "fittargets": lambda inputs: {"STATIONS": None},
        "mergegrids": lambda inputs: {"INPUTS": [inputs["INPUT"]] * 2},
        "gravimeter": lambda inputs: {"STATIONS": inputs["gravity"], "UTC_OFFSET": 0, "TIDE": 1},
        "gravityreduction": lambda inputs: {"STATIONS": inputs["gravity"], "DEM": dem},
        "importgrid": lambda inputs: {"FILE": inputs["INPUT"]},
        "gridforward": lambda inputs: {"BODIES": workloads.write_bodies(folder / "map.json", 495_000, 3_500_000)},
        "profileforward": lambda inputs: {"BODIES": workloads.write_bodies(folder / "section.json", 1000, -100)},
    }
    jobs: list[tuple[Any, dict[str, str]]] = [(tool, {}) for tool in _tools()]
    for tool, extra in [*jobs, *((tool, {"HEIGHT_FIELD": "height"}) for tool, _ in jobs if tool.name == "gridding")]:
        by_name = {parameter.name: parameter for parameter in tool.parameters}
        names = set(by_name) & set(sizes[0]) - ({"INPUT"} if "PROFILES" in by_name else set())
        if not (names or tool.name in special) or (only and tool.name not in only):
            continue
        costs = []
        for tries, inputs in zip((2, 1), sizes):
            given = {**{name: inputs[name] for name in names}, **special.get(tool.name, lambda _: {})(inputs)}
            target = folder / f"out{SUFFIXES[type(by_name['OUTPUT']).__name__]}"
            costs.append(measured(tool.name, tries, OUTPUT=target, DATE=DATE, **given, **extra))
        show(
            " with ".join([f"`{tool.name}`", *extra]),
            costs[1],
            f"{costs[1].seconds / costs[0].seconds:.1f} times the time",
        )


def basement(folder: Path) -> None:
    """With the interval's ends, on a million cells and on a quarter of that."""
    outputs = {name: folder / f"{name}.tif" for name in ("OUTPUT", "LOW", "HIGH")}
    for side in (500, 1000):
        source = workloads.write_grid(folder / f"magnetic{side}.tif", side)
        show(f"`gridbasement`, magnetic, {side}²", measured("gridbasement", 1, INPUT=source, **outputs))
        source, wells = workloads.write_basin(folder / f"basin{side}.tif", side, 50)
        cost = measured("gridbasement", 1, INPUT=source, FIELD_TYPE=1, WELLS=wells, **outputs)
        show(f"`gridbasement`, gravity and 50 wells, {side}²", cost)


def targets(folder: Path) -> None:
    """One target, and then twenty, on one core and on all."""
    given = {"INPUT": workloads.write_grid(folder / "a.tif", 500), "OUTPUT": folder / "out.gpkg", "SENSOR_HEIGHT": 0}
    cores = os.sched_getaffinity(0)
    for count, allowed in ((1, {min(cores)}), (20, {min(cores)}), (20, cores)):
        os.sched_setaffinity(0, allowed)
        cost = measured("fittargets", 1, COUNT=count, DATE=DATE, workers=len(allowed), **given)
        show(f"`fittargets`, 500², COUNT={count}", cost, f"cores: {len(allowed)}")


def large(folder: Path) -> None:
    source = workloads.write_grid(folder / "large.tif", 20_000)
    for name, target in (("gridrtp", "out.tif"), ("grideuler", "out.gpkg")):
        given = {"DATE": DATE, "STRUCTURAL_INDEX": 1, "WINDOW": WINDOW, "capped": True}
        show(f"`{name}`, 20,000²", measured(name, 1, INPUT=source, OUTPUT=folder / target, **given), "under a 4 GB cap")


def table(folder: Path) -> None:
    source = workloads.write_flight_lines(folder / "survey.xyz", 10_000_000)
    cost = measured("importsurvey", 1, FILE=source, CRS="EPSG:32640", OUTPUT=folder / "out.gpkg")
    show("`importsurvey`, 10 million rows", cost, f"{source.stat().st_size / 2**20:.0f} MB of Geosoft XYZ")


def readings(folder: Path) -> None:
    """A million of them, from a CSV file to a grid."""
    stations = workloads.write_stations(folder / "stations.gpkg", 1_000_000)
    places = "-oo X_POSSIBLE_NAMES=x -oo Y_POSSIBLE_NAMES=y -oo AUTODETECT_TYPE=YES"
    region = "-R500000/563250/3500000/3563200 -I50"
    for peer, command, name, given in (
        (
            "ogr2ogr",
            f"ogr2ogr -a_srs {workloads.CRS} -lco SPATIAL_INDEX=NO {places} peer.gpkg stations.csv",
            "importsurvey",
            {"FILE": stations.with_suffix(".csv"), "CRS": workloads.CRS, "OUTPUT": folder / "out.gpkg"},
        ),
        (
            "GMT's blockmean and surface",
            f"cut -d, -f1,2,5 stations.csv | gmt blockmean -hi1 {region} | gmt surface {region} -T0.25 -Gpeer.nc",
            "gridding",
            {"STATIONS": stations, "VALUE_FIELD": "mag", "CELL_SIZE": 50, "OUTPUT": folder / "out.tif"},
        ),
    ):
        show(peer, theirs := measured("shell", 1, command=command, folder=folder))
        show(f"`{name}`", ours := measured(name, 1, **given), f"{ours.seconds / theirs.seconds:.2f} of that time")
    base = workloads.write_base(folder / "base.gpkg")
    for name in ("diurnal", "igrf", "levelling"):
        cost = measured(name, 1, STATIONS=stations, VALUE_FIELD="mag", BASE=base, OUTPUT=folder / f"{name}.gpkg")
        show(f"`{name}`", cost)


def shortcuts(folder: Path) -> None:
    """What each stand-in for a library call saves a whole run. One that saves little is to go."""
    stations, raster = workloads.write_stations(folder / "stations.gpkg", 1_000_000), folder / "out.tif"
    table = {"FILE": stations.with_suffix(".csv"), "CRS": workloads.CRS, "OUTPUT": folder / "out.gpkg"}
    jobs: list[tuple[str, str, int, dict[str, Any]]] = [
        ("bulk_rows", "importsurvey", 1, table),
        (
            "whole_columns",
            "gridding",
            1,
            {"STATIONS": stations, "VALUE_FIELD": "mag", "CELL_SIZE": 50, "OUTPUT": raster},
        ),
        ("blurred", "gridgaincontrol", 3, {"INPUT": _large_grid(folder), "OUTPUT": raster}),
    ]
    for shortcut, name, tries, given in jobs:
        ours, plain = (measured(name, tries, without=without, **given) for without in (None, shortcut))
        show(f"`{name}`", ours, f"{plain.seconds / ours.seconds:.2f} times as long without `{shortcut}`")


def cluster(folder: Path) -> None:
    """Located Euler in nine pieces, on a cluster whose workers each have one core."""
    import loopback

    source, os.environ["PLUMBLINE_MEMORY_MB"] = workloads.write_grid(folder / "a.tif", 1600), "400"
    with loopback.started(folder) as dask:
        os.environ["PLUMBLINE_DASK"] = dask.address
        for core in (0, 1):
            [worker] = dask.add_workers(1)
            for thread in Path(f"/proc/{worker.pid}/task").iterdir():
                os.sched_setaffinity(int(thread.name), {core})
            show(f"Workers: {core + 1}", measured("gridlocatedeuler", 1, INPUT=source, OUTPUT=folder / f"{core}.gpkg"))
        with dask.client() as client:
            piece, start = bytes(4 * 2240**2), time.perf_counter()
            client.submit(len, client.scatter([piece])[0]).result()
            print(f"Sending the {len(piece) / 2**20:.0f} MB of a piece of 2240²: {time.perf_counter() - start:.2f} s")


def surveys(folder: Path) -> None:
    stations, dem = (
        workloads.write_gravity(folder / "gravity.gpkg", 3000),
        workloads.write_dem(folder / "dem.tif", 4000),
    )
    cost = measured("gravityreduction", 1, STATIONS=stations, DEM=dem, OUTPUT=folder / "out.gpkg")
    show("`gravityreduction`, 3,000 stations on a DEM of 4000²", cost)
    growth(folder, ("levelling", "gridding", "gridmicrolevel", "mergegrids", "gravimeter", "gravityreduction"))


def main() -> None:
    of_grids = (peers, filters, gaps, profiles, growth, basement, targets, large, cluster)
    parts = {part.__name__: part for part in (*of_grids, table, readings, shortcuts, surveys)}
    parser = argparse.ArgumentParser(prog="scripts/benchmark.sh", description=__doc__)
    parser.add_argument("part", nargs="?", choices=list(parts), default="peers")
    part = parts[parser.parse_args().part]
    print(f"| Work, on {os.cpu_count()} cores | Seconds | Peak MB | Cancel waits, s | |\n|---|--:|--:|--:|---|")
    with tempfile.TemporaryDirectory() as folder:
        part(Path(folder))


if __name__ == "__main__":
    main()
