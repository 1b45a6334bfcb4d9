"""However a raster is stored, it is the same ground."""

import numpy as np
import pyproj
import pytest
from affine import Affine
from bodies import MAIN, cells, slab, sphere
from osgeo import gdal
from qgis.core import QgsCoordinateReferenceSystem, QgsRasterLayer, QgsRasterRange
from support import (
    EAST,
    NORTH,
    TRUE_METRES,
    Log,
    crs_of,
    fresh,
    read_features,
    read_raster,
    refusal,
    run,
    solved,
    transform_of,
    write_grid,
    write_raster,
)

from plumbline.processing_provider.layers.raster import readers

X, Y = cells(70, 90)
VALUES = sphere(2100, 1900, 300).field(X, Y, MAIN)
STORAGE = {
    "degrees": ("EPSG:4326", (57, 60), Affine.scale(0.0008, -0.0005)),
    "feet": ("EPSG:2227", (-121, 37.5), Affine.scale(160, -160)),
    "web Mercator": ("EPSG:3857", (20, 60), Affine.scale(100, -100)),
    "polar stereographic": ("EPSG:3031", (110, -75), Affine.scale(50, -50)),
    "south-up": ("EPSG:32640", (57, 32), Affine.scale(50, 50)),
    "rotated and oblong": ("EPSG:32640", (59, 32), Affine.rotation(25) * Affine.scale(40, -60)),
}


@pytest.fixture(params=["rasterio", "GDAL"])
def either_reader(request, monkeypatch):
    if request.param == "rasterio":
        pytest.importorskip("rasterio")
    else:
        monkeypatch.setattr(readers, "rasterio", None)


def set_scale(path, scale, offset):
    file = gdal.Open(str(path), gdal.GA_Update)
    file.GetRasterBand(1).SetScale(scale)
    file.GetRasterBand(1).SetOffset(offset)


@pytest.mark.parametrize("storage", STORAGE)
def test_depth_and_strike_are_on_the_ground(storage, either_reader):
    crs, (lon, lat), steps = STORAGE[storage]
    local = f"+proj=aeqd +lat_0={lat} +lon_0={lon} +datum=WGS84"
    centre = pyproj.Transformer.from_crs(4326, crs, always_xy=True).transform(lon, lat)
    transform = Affine.translation(*centre) * steps * Affine.translation(-45, -40)
    places = transform * np.meshgrid(np.arange(90) + 0.5, np.arange(80) + 0.5)
    east, north = pyproj.Transformer.from_crs(crs, local, always_xy=True).transform(*places)
    source = write_raster(slab(0, 0, 20, 1e6, 300, 1e5, 40).field(east, north, MAIN), transform, crs)
    found = solved("grideuler", INPUT=source, STRUCTURAL_INDEX=1)
    assert np.median(found["depth"]) == pytest.approx(300, rel=0.04)
    assert np.median(found["strike"]) == pytest.approx(40, abs=1.5)


@pytest.mark.parametrize("nodata", [np.nan, -9999, -3.4028234663852886e38, None])
def test_any_spelling_of_nodata(nodata, either_reader):
    gap = (X < 600) & (Y < 900)
    source = write_grid(np.where(gap, -1e32 if nodata is None else nodata, VALUES), nodata=nodata)
    result = run("gridupward", INPUT=source, HEIGHT=100)
    assert np.array_equal(np.isnan(read_raster(result)[::-1]), gap)
    assert np.nanmax(np.abs(read_raster(result)[::-1] - sphere(2100, 1900, 400).field(X, Y, MAIN))) < 0.1
    assert transform_of(result).almost_equals(transform_of(source)) and crs_of(result) == crs_of(source)


def test_integers_with_scale_and_offset(either_reader):
    source = write_grid(np.rint(VALUES / 0.005), dtype="int16", nodata=-32768)
    set_scale(source, 0.005, 50_000)
    assert read_raster(run("gridupward", INPUT=source, HEIGHT=0))[::-1] == pytest.approx(VALUES + 50_000, abs=0.02)


def test_the_layers_own_crs_and_nodata_win(either_reader):
    values = VALUES.copy()
    values[5, 5] = 777
    layer = QgsRasterLayer(str(write_grid(values, 50 / 0.3048006096, crs="EPSG:32640")))
    layer.setCrs(
        QgsCoordinateReferenceSystem.fromProj(
            TRUE_METRES.replace("units=m", "units=us-ft")
            .replace(f"={EAST}", f"={EAST * 0.3048}")
            .replace(f"={NORTH}", f"={NORTH * 0.3048}")
        )
    )
    layer.dataProvider().setUserNoDataValue(1, [QgsRasterRange(777, 777)])
    assert read_features(run("gridlocatedeuler", INPUT=layer))["depth"] == pytest.approx([300], rel=0.02)
    assert np.isnan(read_raster(run("gridtilt", INPUT=layer))).sum() == 1


@pytest.mark.parametrize("steps", [Affine.scale(50, -50), Affine.scale(50, 50), STORAGE["rotated and oblong"][2]])
@pytest.mark.parametrize("stored", ["float32", "float64", "int16"])
def test_both_readers_give_the_files_own_cells(steps, stored, either_reader):
    """With a nodata value, a mask, and a gap that the user declared and single precision cannot spell."""
    scale = 0.1 if stored == "int16" else 1
    values = np.round(VALUES[:49, :50] * 10, 1)
    values[3, 4], values[5, 6] = -99.9, -999
    transform = Affine.translation(EAST, NORTH) * steps
    source = write_raster(np.round(values / scale, 1), transform, "EPSG:32640", -999 / scale, stored)
    set_scale(source, scale, 0)
    file = gdal.Open(str(source), gdal.GA_Update)
    file.CreateMaskBand(gdal.GMF_PER_DATASET)
    file.GetRasterBand(1).GetMaskBand().WriteRaster(0, 0, 50, 47, b"\xff" * 50 * 47)
    del file
    layer = QgsRasterLayer(str(source))
    layer.dataProvider().setUserNoDataValue(1, [QgsRasterRange(-99.9, -99.9)])
    values[3, 4] = values[5, 6] = values[47:] = np.nan
    result = run("gridupward", INPUT=layer, HEIGHT=0)
    assert transform_of(result).almost_equals(transform)
    assert read_raster(result) == pytest.approx(values, abs=1e-3, nan_ok=True)


def test_no_crs_means_metres_unless_it_looks_like_degrees():
    log = Log()
    assert solved("gridlocatedeuler", log, INPUT=write_grid(VALUES, crs=None))["depth"] == pytest.approx(
        [300], rel=0.02
    )
    assert log.warned("no CRS")
    assert "look like degrees" in refusal(
        "gridtilt", INPUT=write_raster(VALUES, Affine(0.001, 0, 57, 0, -0.001, 32), None)
    )


def test_varying_scale_is_reported_with_its_figure():
    log = Log()
    run("gridtilt", log, INPUT=write_raster(VALUES, Affine(0.05, 0, 20, 0, -0.05, 62), "EPSG:4326"))
    assert log.warned("scale varies by 1")


def test_undeclared_fill_is_a_gap():
    log, values = Log(), slab(1200, 0, 20, 1e6, 200, 1e5).field(X, Y, MAIN) + 300
    found = solved(
        "grideuler", log, INPUT=write_grid(np.where(X + Y / 3 > 3200, 0, values), nodata=None), STRUCTURAL_INDEX=1
    )
    assert log.warned("looks like nodata") and np.abs(found["x"] - 1200).max() < 100


def test_bad_bands_and_outputs_are_refused(tmp_path):
    source = write_grid(VALUES)
    before = source.read_bytes()
    assert "no band 3" in refusal("gridtilt", INPUT=source, BAND=3)
    assert "overwrite" in refusal("gridtilt", INPUT=source, OUTPUT=source)
    assert "Cannot write" in refusal("gridtilt", INPUT=source, OUTPUT=tmp_path / "absent" / "tilt.tif")
    assert "real values" in refusal("gridtilt", INPUT=source, OUTPUT=fresh(".png"))
    assert source.read_bytes() == before
