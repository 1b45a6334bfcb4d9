"""The grids that GDAL misplaces or refuses: GXF, ZMap, ICGEM and netCDF."""

import shutil
from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest
import writers
from affine import Affine
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from osgeo import gdal
from qgis.core import QgsRasterLayer
from scipy.io import netcdf_file
from support import Log, crs_of, fresh, read_raster, refusal, run, solved, transform_of, write_grid, write_raster

from plumbline.processing_provider.formats.grids import recognition
from plumbline.processing_provider.formats.grids.text_grid import GridOptions
from plumbline.processing_provider.geophysics.core.errors import InputError

SAMPLES = Path(__file__).with_name("samples")
SEEDS = st.integers(0, 2**32)
in_one_folder = settings(suppress_health_check=[HealthCheck.function_scoped_fixture])
# The corner of the first point, and the way that the first row runs, as the specification lists them.
SENSES = {1: "SW east", -1: "SW north", 2: "NW south", -2: "NW east"}
SENSES |= {3: "NE west", -3: "NE south", 4: "SE north", -4: "SE west"}


def made_up(rng):
    """Row 0 is in the south."""
    values = rng.integers(-4000, 4000, rng.integers(3, 9, 2)) / 4
    values[1, :2] = np.nan
    return values


def wrapped(cells, count, joint=" "):
    return [joint.join(cells[start : start + count]) for start in range(0, len(cells), count)]


def base_90(number):
    return "!!!" if np.isnan(number) else "".join(chr(37 + int(number) // 90**power % 90) for power in (2, 1, 0))


def gxf(values, rng):
    """Each writer gives the lines, the first node, and the steps east and north, as complex numbers."""
    sense, rotation, is_packed = rng.choice(list(SENSES)), rng.choice([0, 30, -115]), rng.integers(2)
    corner, way = SENSES[sense].split()
    stored, steps = (values[:: -1 if "N" in corner else 1, :: -1 if "E" in corner else 1] + 1000) * 4, (20, 30)
    if way in ("north", "south"):
        stored, steps = stored.T, steps[::-1]
    header = {"TITLE": "made up", "POINTS": stored.shape[1], "ROWS": len(stored), "PTSEPARATION": steps[0]}
    header |= {"RWSEPARATION": steps[1], "XORIGIN": 3e5, "YORIGIN": 5e6, "ROTATION": rotation, "SENSE": sense}
    header |= {"TRANSFORM": '0.25, -1000, "nT"', **({"GTYPE": 3} if is_packed else {"DUMMY": "-1e32"})}
    lines = ["A remark", *(str(part) for label, value in header.items() for part in (f"#{label}", value)), "#GRID"]
    for row in stored:
        if is_packed:
            lines += wrapped("".join(map(base_90, row)).replace("!" * 6, '"""' + base_90(2) + "!!!"), 12, "")
        else:
            lines += wrapped([f"{cell:g}" for cell in np.nan_to_num(row, nan=-1e32)], 5)
    turn = np.exp(1j * np.radians(rotation))
    return lines, 3e5 + 5e6j, 20 * turn, 30j * turn


def zmap(values, rng):
    (rows, columns), edge, width, is_implied = (
        values.shape,
        rng.integers(2) * 12.5,
        rng.choice([8, 15]),
        rng.integers(2),
    )
    limits = 3e5 - edge, 3e5 + 25 * (columns - 1) + edge, 5e6 - edge, 5e6 + 25 * (rows - 1) + edge
    lines = ["! Created by GDAL." if edge and rows == columns else "! made up", "@demo, GRID, 4"]
    lines += [f"{width}, -9999.0, , 2, 1", ", ".join(map(str, (rows, columns, *limits))), "0.0, 0.0, 0.0", "@"]
    for column in np.nan_to_num(values[::-1].T, nan=-9999):
        lines += wrapped([f"{cell * 100:{width}.0f}" if is_implied else f"{cell:{width}.2f}" for cell in column], 4, "")
    return lines, 3e5 + 5e6j, 25, 25j


def gdf(values, rng):
    west, height = rng.choice([50, 179, 300]), rng.choice(["", "h_over_ell"])
    lines = [f"latitude_parallels {len(values)}", f"longitude_parallels {values.shape[1]}", "gapvalue 9999999.0000"]
    lines += [f" longitude latitude {height} gravity_anomaly", "end_of_head ===="]
    for (row, column), value in list(np.ndenumerate(np.nan_to_num(values, nan=9999999)))[:: rng.choice([1, -1])]:
        lines.append(f" {west + column / 2:.4f} {row / 2 - 30:.4f} {'120.5' if height else ''} {value}")
    return lines, west - 360 * (west > 180) - 30j, 0.5, 0.5j


def saved(lines, suffix=".txt"):
    (path := fresh(suffix)).write_bytes("\r\n".join(lines).encode())
    return path


def nodes_of(geotransform, shape):
    row, column = np.mgrid[: shape[0], : shape[1]] + 0.5
    west, across, down = (complex(geotransform[n], geotransform[n + 3]) for n in range(3))
    return west + column * across + row * down


@pytest.mark.parametrize("writer", [gxf, zmap, gdf])
@in_one_folder
@given(seed=SEEDS)
def test_what_is_written_comes_back(writer, seed):
    values = made_up(rng := np.random.default_rng(seed))
    lines, first, east, north = writer(values, rng)
    grid, (row, column) = recognition.read(saved(lines), GridOptions()), np.indices(values.shape)
    assert np.array_equal(grid.values[::-1], values, equal_nan=True)
    assert np.allclose(nodes_of(grid.geotransform, values.shape)[::-1], first + column * east + row * north, 0, 1e-6)


@pytest.mark.parametrize("writer", [gxf, zmap, gdf])
@in_one_folder
@given(seed=SEEDS)
def test_any_damage_gives_a_grid_or_a_message(writer, seed):
    values = made_up(rng := np.random.default_rng(seed))
    lines = writer(values, rng)[0]
    for _ in range(8):
        with suppress(InputError):
            grid = recognition.read(saved([writers.mangled("\n".join(lines), rng)]), GridOptions())
            assert grid is None or np.isfinite(grid.geotransform).all()
    with pytest.raises(InputError, match=r"[Ll]ine \d+"):
        recognition.read(saved(lines[:-2] + lines[-1:]), GridOptions())


@pytest.mark.parametrize(
    ("name", "place", "value"),
    [
        ("rotated.gxf", (300129.9, 5000075), 4),
        ("columns_first.gxf", (300000, 5000150), 4),
        ("nodes.zmap", (299960, 5000240), 0.5),
        ("model.gdf", (50, 31), 0.25),
    ],
)
def test_the_samples(name, place, value):
    result = run("importgrid", log := Log(), FILE=SAMPLES / name)
    column, row = map(int, np.floor(~transform_of(result) * place))
    assert min(row, column) >= 0 and read_raster(result)[row, column] == value and "Format: " in " ".join(log.notes)


def test_gdals_own_zmap_and_the_choice_of_limits():
    source = write_grid(np.arange(36.0).reshape(6, 6), nodata=-9999)
    gdal.Translate(str(path := fresh(".dat")), str(source), format="ZMap")
    result = run("importgrid", FILE=path)
    assert transform_of(result).almost_equals(transform_of(source))
    assert np.array_equal(read_raster(result), read_raster(source))
    assert transform_of(run("importgrid", FILE=path, LIMITS=1)).a == pytest.approx(60)


def test_a_gxf_layer_is_read_as_the_file_says():
    values = np.add.outer(np.arange(20.0), np.arange(24.0) ** 2)
    head = "#POINTS 24\n#ROWS 20\n#PTSEPARATION 50\n#RWSEPARATION 50\n#ROTATION 30\n#TRANSFORM 2, 5\n#GRID"
    lines = [*head.replace("\n", "|").replace(" ", "|", 6).split("|"), *(" ".join(map(str, row)) for row in values)]
    path = saved(lines, ".gxf")
    direct = run("gridupward", log := Log(), INPUT=QgsRasterLayer(str(path)), HEIGHT=10)
    converted = run("gridupward", INPUT=run("importgrid", FILE=path), HEIGHT=10)
    assert transform_of(direct) == transform_of(converted) and log.warned("elsewhere")
    assert np.allclose(read_raster(direct), read_raster(converted))


def netcdf(dimensions, coordinates, **grids):
    with netcdf_file(path := fresh(".nc"), "w") as file:
        for name, size in zip(dimensions, next(iter(grids.values())).shape):
            file.createDimension(name, size)
        for name, values in {**coordinates, **grids}.items():
            file.createVariable(name, "d", (name,) if values.ndim == 1 else dimensions[-values.ndim :])[:] = values
    return path


def assert_in_place(result):
    """The made-up field is x + 2y."""
    values = read_raster(result)
    nodes = nodes_of(transform_of(result).to_gdal(), values.shape)
    assert np.allclose(values, nodes.real + 2 * nodes.imag, 0, 1e-5)


@in_one_folder
@given(st.sampled_from([("easting", "northing"), ("x", "y")]), *[st.sampled_from([1, -1])] * 3, st.booleans())
def test_netcdf_axes_in_any_order_and_direction(names, x_way, y_way, order, has_time):
    x, y = (5e5 + 20.0 * np.arange(7))[::x_way], (4e6 + 30.0 * np.arange(5))[::y_way]
    values, dimensions = np.add.outer(2 * y, x).transpose((0, 1)[::order]), names[::-order]
    if has_time:
        values, dimensions = values[None], ("time", *dimensions)
    result = run("importgrid", FILE=netcdf(dimensions, dict(zip(names, (x, y))), gz=values))
    assert_in_place(result)
    assert transform_of(result).a > 0 > transform_of(result).e and not list(Path().glob("*.nc.aux.xml"))


def test_netcdf_that_is_turned_in_degrees_or_uneven():
    nodes = 5e5 + 4e6j + np.add.outer(30j * np.arange(5), 20 * np.arange(7)) * np.exp(0.5j)
    turned = netcdf(("y", "x"), {"easting": nodes.real, "northing": nodes.imag}, gz=nodes.real + 2 * nodes.imag)
    assert_in_place(run("importgrid", FILE=turned))
    axes = {"latitude": 30 + np.arange(5) / 2, "longitude": 50 + np.arange(7) / 2}
    values = np.add.outer(2 * axes["latitude"], axes["longitude"])
    assert_in_place(result := run("importgrid", FILE=netcdf(tuple(axes), axes, gz=values)))
    assert crs_of(result).authid() == "EPSG:4326"
    uneven = netcdf(("northing", "easting"), {"northing": np.arange(5.0) ** 2, "easting": np.arange(7.0)}, gz=values)
    assert "not evenly spaced" in refusal("importgrid", FILE=uneven)


def test_a_file_of_several_grids_offers_a_choice():
    path = shutil.copy(SAMPLES / "two_variables.nc", ".")
    log = Log()
    first, second = (read_raster(run("importgrid", log, FILE=path, VARIABLE=name)) for name in ("HEIGHT", ""))
    assert log.warned("set VARIABLE to one of: height") and not np.allclose(first, second)
    assert "one of: gz, height" in refusal("importgrid", FILE=path, VARIABLE="tmi")
    assert "gz, height" in refusal("gridtilt", INPUT=path)


def test_an_xarray_layer_gives_the_depth_in_metres():
    layer = QgsRasterLayer(shutil.copy(SAMPLES / "xarray_easting_northing.nc", "."))
    found = solved("gridautodepth", log := Log(), INPUT=layer, FIELD_TYPE=1)
    assert found["depth"][0] == pytest.approx(500, rel=0.05) and log.warned("elsewhere")


def test_no_estimator_runs_on_an_unplaced_grid():
    values = 1 / (np.hypot(*np.mgrid[-20:20, -20:20]) ** 2 + 25) ** 1.5
    assert "no georeference" in refusal("grideuler", INPUT=netcdf(("a", "b"), {}, gz=values))
    with_a_crs = write_raster(values, Affine.identity(), "EPSG:32640")
    assert "no georeference" in refusal("grideuler", INPUT=with_a_crs)
