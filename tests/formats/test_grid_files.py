"""Geosoft and other grid files."""

import struct
import zlib

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from osgeo import gdal
from support import as_surfer7, centre_of, crs_of, fresh, read_raster, real_data, refusal, run, transform_of, write_grid

from plumbline.processing_provider.formats.grids import geosoft
from plumbline.processing_provider.geophysics.core.errors import InputError

VALUES = np.arange(35.0).reshape(5, 7) + 10
VALUES[1, 2] = np.nan
DUMMIES = {"u1": 255, "i1": -127, "u2": 65535, "i2": -32767, "u4": 2**32 - 1, "i4": 1 - 2**31, "f4": -1e32, "f8": -1e32}


def geosoft_bytes(kind="f4", order=1, compressed=False, rotation=0.0, claimed=None):
    stored = np.where(np.isnan(VALUES), DUMMIES[kind], (VALUES - 10) * 2).astype(kind)
    vectors, steps = (stored, (20, 30)) if order == 1 else (stored.T, (30, 20))
    counts = claimed or vectors.shape[::-1]
    header = struct.pack(
        "<5i7d",
        stored.itemsize + 1024 * compressed,
        "uif".index(kind[0]),
        *counts,
        order,
        *steps,
        1000,
        5000,
        rotation,
        10,
        2,
    )
    body = vectors.tobytes()
    if compressed:
        blocks = [bytes(16) + zlib.compress(part.tobytes()) for part in (vectors[:3], vectors[3:])]
        body = struct.pack("<4i2q2i", 0, 0, 2, 3, 552, 552 + len(blocks[0]), *map(len, blocks)) + b"".join(blocks)
    return header.ljust(512, b"\0") + body


def saved(content):
    (path := fresh(".GRD")).write_bytes(content)
    return path


@pytest.mark.parametrize("layout", [(1, False), (-1, False), (1, True), (-1, True)])
@pytest.mark.parametrize("kind", DUMMIES)
def test_every_encoding(kind, layout):
    result = run("importgrid", FILE=saved(geosoft_bytes(kind, *layout)), CRS="EPSG:32640")
    assert np.array_equal(read_raster(result)[::-1], VALUES, equal_nan=True)
    assert centre_of(result, 0, 6) == (1120, 5120) and crs_of(result).authid() == "EPSG:32640"


def test_rotation_and_the_crs_beside_it():
    path = saved(geosoft_bytes(rotation=90))
    path.with_name(path.stem + ".grd.XML").write_text('<geo:projection wellknown_epsg="26710"/>', encoding="utf-16")
    result = run("importgrid", FILE=path)
    assert centre_of(result, 4, 0) == pytest.approx((1000, 5000))
    assert centre_of(result, 4, 6) == pytest.approx((1000, 5120)) and crs_of(result).authid() == "EPSG:26710"


@pytest.mark.parametrize(
    "content",
    [
        geosoft_bytes()[:-5],
        geosoft_bytes()[:100],
        geosoft_bytes(compressed=True)[:-5],
        geosoft_bytes(claimed=(2**30, 2**30)),
        geosoft_bytes(compressed=True, claimed=(70, 50)),
    ],
    ids=range(5),
)
def test_a_file_that_holds_less_than_it_claims(content):
    path = saved(content)
    assert f"“{path.name}” holds less" in refusal("importgrid", FILE=path)


@settings(max_examples=200, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.integers(0, 620), st.integers(0, 255))
def test_any_damaged_byte_gives_a_grid_or_a_message(place, byte):
    content = bytearray(geosoft_bytes("i2", compressed=True))
    content[min(place % 76 if place < 512 else place, len(content) - 1)] = byte
    path = saved(content)
    with path.open("rb") as file, np.errstate(all="ignore"):
        try:
            grid = geosoft.GeosoftGrid(path, file)
            assert sum(values.size for values, _, _ in grid.windows()) == np.prod(grid.shape)
        except InputError as error:
            assert path.name in str(error)


@pytest.mark.parametrize("driver", ["GS7BG", "GSBG", "GSAG", "netCDF"])
def test_other_programs_grd_files_are_told_by_content(driver):
    source = write_grid(np.tile(np.nan_to_num(VALUES, nan=-9), (20, 20)), crs="EPSG:32640", nodata=-9)
    made = fresh(".nc" if driver == "netCDF" else ".grd")
    if driver == "GS7BG":
        made = as_surfer7(source)
    else:
        gdal.Translate(str(made), str(source), format=driver)
    assert np.array_equal(
        read_raster(run("importgrid", FILE=saved(made.read_bytes())))[::-1][:5, :7], VALUES, equal_nan=True
    )
    assert ".GRD" in refusal("importgrid", FILE=saved(made.read_bytes()[:-9000]))


def test_a_rotated_grid_from_geosoft_itself():
    transform = transform_of(run("importgrid", FILE=real_data("geosoft/om_rotate.grd")))
    assert np.degrees(np.arctan2(transform.d, transform.a)) == pytest.approx(-30)
