"""Inputs of any size for the benchmarks."""

from __future__ import annotations

import json
from pathlib import Path

import basins
import numpy as np
import rasterio
import scenes
from timing import measured

from plumbline.processing_provider.geophysics.forward.mainfield import MainField
from plumbline.processing_provider.geophysics.numerics.arrays import Array

CRS = "EPSG:32640"
LOCAL = "+proj=aeqd +lat_0=32 +lon_0=57 +datum=WGS84 +units=m"


def write_grid(path: Path, side: int, crs: str | None = CRS) -> Path:
    """One random scene, mirrored over and over."""
    tile = scenes.grid("simple", 0).samples.values.astype(np.float32)
    index = np.pad(np.arange(len(tile)), (0, max(side - len(tile), 0)), "symmetric")[:side]
    place = rasterio.Affine(50, 0, 500_000 - 25 * side, 0, -50, 3_500_000 + 25 * side)
    with rasterio.open(path, "w", "GTiff", side, side, 1, crs, place, "float32") as file:
        for top in range(0, side, 500):
            rows = index[top : top + 500]
            file.write(tile[np.ix_(rows, index)], 1, window=((top, top + len(rows)), (0, side)))
    return path


def write_local(path: Path, values: Array, cell: float) -> Path:
    """Write values whose row 0 is in the south, on a map in true metres whose origin is the first cell's centre."""
    place = rasterio.Affine(cell, 0, -cell / 2, 0, -cell, (len(values) - 0.5) * cell)
    with rasterio.open(path, "w", "GTiff", *values.shape[::-1], 1, LOCAL, place, "float32", np.nan) as file:
        file.write(values[::-1].astype(np.float32), 1)
    return path


def field_settings(main: MainField | None) -> dict[str, float | None]:
    """Return the parameters that state a main field, or else gravity."""
    return {"FIELD_TYPE": 1} if main is None else {"FIELD_TYPE": 0, **{k.upper(): v for k, v in vars(main).items()}}


def write_ragged_grid(path: Path, side: int) -> Path:
    """With a wavy outline and 2,000 holes; about a third is nodata."""
    with rasterio.open(write_grid(path, side), "r+") as file:
        values = file.read(1)
        north, east = np.ogrid[-1 : 1 : side * 1j, -1 : 1 : side * 1j]
        values[np.hypot(north, east) > 0.93 + 0.06 * np.sin(9 * np.arctan2(north, east))] = np.nan
        for row, column, size in np.random.default_rng(0).integers([0, 0, 1], [side, side, 12], (2000, 3)):
            values[row : row + size, column : column + size] = np.nan
        file.write(values, 1)
    return path


def write_speckled_grid(path: Path, side: int) -> Path:
    """With 5% of its cells missing at random."""
    with rasterio.open(write_grid(path, side), "r+") as file:
        values = file.read(1)
        values[np.random.default_rng(0).random(values.shape) < 0.05] = np.nan
        file.write(values, 1)
    return path


def _imported(path: Path, rows: list[str]) -> Path:
    """A layer, with its text file beside it."""
    path.with_suffix(".csv").write_text("\n".join(rows))
    measured("importsurvey", 1, FILE=path.with_suffix(".csv"), CRS=CRS, OUTPUT=path)
    return path


def write_basin(path: Path, side: int, count: int) -> tuple[Path, Path]:
    """A Bouguer grid, and its wells."""
    basin = basins.basin(0, side)
    place = rasterio.Affine(basin.grid.spacing, 0, 500_000, 0, basin.grid.spacing, 3_500_000)
    with rasterio.open(path, "w", "GTiff", side, side, 1, CRS, place, "float32") as file:
        file.write(basin.grid.values.astype(np.float32), 1)
    wells = basin.wells(count, np.random.default_rng(0))
    points = wells.position + basin.grid.spacing / 2 + [500_000, 3_500_000]
    rows = [f"{x:.1f},{y:.1f},{depth:.1f}" for (x, y), depth in zip(points, wells.depth)]
    return path, _imported(path.with_suffix(".gpkg"), ["x,y,depth_m", *rows])


def write_lines(path: Path, count: int, stations: int) -> Path:
    rows = ["x,y,profile,value"]
    tile = scenes.profile("simple", 0).samples.values
    for line in range(count):
        values = np.pad(tile, (0, max(stations - len(tile), 0)), "symmetric")[:stations]
        rows += [
            f"{500_000 + 20 * number},{3_500_000 + 100 * line},{line},{value:.3f}"
            for number, value in enumerate(values)
        ]
    return _imported(path, rows)


def write_stations(path: Path, count: int) -> Path:
    """A square survey of lines 200 m apart, read every 20 m and ten times a second."""
    tile, number = scenes.grid("simple", 0).samples.values, np.arange(count)
    line, station = np.divmod(number, int(np.sqrt(10 * count)))
    index = np.pad(np.arange(len(tile)), (0, count), "symmetric")
    values = 47_000 + tile[index[4 * line], index[2 * station // 5]]
    times = np.datetime_as_string(np.datetime64("2020-01-01") + number * np.timedelta64(100, "ms"))
    rows = [
        f"{500_000 + 20 * along},{3_500_000 + 200 * across},{time.replace('T', ',')},{value:.3f},"
        f"{across},{900 + across % 7 * 5}"
        for along, across, time, value in zip(station, line, times, values)
    ]
    return _imported(path, ["x,y,date,time,mag,line,height", *rows])


def write_base(path: Path) -> Path:
    """A base station's two days, for `write_stations`."""
    minutes = np.arange(2880)
    times = np.datetime_as_string(np.datetime64("2020-01-01T00:00:00") + minutes * np.timedelta64(60, "s"))
    rows = [
        f"{time.replace('T', ',')},{47_000 + 20 * np.sin(minute / 200):.2f}" for time, minute in zip(times, minutes)
    ]
    return _imported(path, ["date,time,mag", *rows])


def write_solutions(path: Path, count: int) -> Path:
    """Of two methods, in clusters of twenty."""
    random = np.random.default_rng(0)
    sources = random.uniform([0, 0, 100], [200 * count**0.5, 200 * count**0.5, 500], (count // 20, 3))
    points = np.repeat(sources, 20, axis=0) + random.normal([500_000, 3_500_000, 0], 15, (count, 3))
    rows = [f"{x:.1f},{y:.1f},{depth:.1f},{'ab'[number % 2]}" for number, (x, y, depth) in enumerate(points)]
    return _imported(path, ["x,y,depth,method", *rows])


def write_bodies(path: Path, west: float, north: float) -> Path:
    """Ten blocks in a row, as outlines on a map or as sections."""
    features = [
        {
            "type": "Feature",
            "properties": {"top": 100, "bottom": 400, "suscept": 0.05},
            "geometry": {
                "type": "Polygon",
                "coordinates": [[[x, north], [x + 300, north], [x + 300, north - 300], [x, north - 300], [x, north]]],
            },
        }
        for x in np.arange(west, west + 9001, 1000).tolist()
    ]
    crs = {"type": "name", "properties": {"name": CRS}}
    path.write_text(json.dumps({"type": "FeatureCollection", "crs": crs, "features": features}))
    return path


def write_flight_lines(path: Path, rows: int, per_line: int = 10_000) -> Path:
    """As Geosoft XYZ."""
    rng, along = np.random.default_rng(0), np.arange(per_line)
    with path.open("w") as file:
        file.write("/ fid x y radar mag\n//Date 2020/01/01\n")
        for line in range(rows // per_line):
            east, height, field = rng.normal([4e5 + 100 * line, 80, 48_000], [5, 10, 200], (per_line, 3)).T
            file.write(f"Line {line}\n")
            np.savetxt(file, np.stack([along + line * per_line, east, 35e5 + 7 * along, height, field], 1), "%11.2f")
    return path


def write_gravity(path: Path, count: int, side: float = 20_000) -> Path:
    """Scattered stations, 500 to a day, with the base as every tenth reading."""
    rng, number = np.random.default_rng(0), np.arange(count)
    station = np.where(number % 10, number, 0)
    (east, north), gravity = rng.uniform(0, side, (2, count))[:, station], rng.normal(979_400, 5, count)[station]
    times = np.datetime64("2020-01-01T06:00") + (number // 500 * 1440 + number % 500) * np.timedelta64(1, "m")
    rows = [
        f"{500_000 + x:.0f},{3_500_000 + y:.0f},S{name},{str(time).replace('T', ',')}:00,{value:.3f},{hills(x, y):.1f}"
        for x, y, name, time, value in zip(east, north, station, times, gravity + rng.normal(0, 0.01, count))
    ]
    return _imported(path, ["x,y,station,date,time,gravity,height", *rows])


def hills(east: Array, north: Array) -> Array:
    return 900 + 200 * np.sin(east / 1100) * np.cos(north / 1700)


def write_dem(path: Path, side: int, cell: float = 15.0) -> Path:
    """Round the stations of `write_gravity`."""
    axis = (np.arange(side) + 0.5 - side / 2) * cell + 10_000
    transform = rasterio.Affine(cell, 0, 500_000 + axis[0] - cell / 2, 0, -cell, 3_500_000 + axis[-1] + cell / 2)
    with rasterio.open(path, "w", "GTiff", side, side, 1, "EPSG:32640", transform, "float32") as file:
        file.write(hills(axis, axis[::-1, None]).astype(np.float32), 1)
    return path
