"""What a layer is follows it through every step, and settles what was left empty."""

import headless
import numpy as np
import pytest
import typical
from bodies import ANGLES, MAIN, cells, slab, sphere, with_noise
from osgeo import gdal
from qgis.core import QgsExpressionContext, QgsProject, QgsVectorLayer
from support import (
    Log,
    algorithms,
    fresh,
    line,
    near,
    read_features,
    read_raster,
    real_data,
    refusal,
    run,
    solved,
    write_features,
    write_grid,
    write_stations,
)

from plumbline.processing_provider.geophysics.gravimetry import anomalies
from plumbline.processing_provider.layers.snapshots import VectorInput

X, Y = cells(80, 90)
MAGNETIC = with_noise(sphere(2200, 2000, 300).field(X, Y, MAIN), 0.001)
LOW = -8 * np.exp(-((X - 2200) ** 2 + (Y - 2000) ** 2) / 1200**2)


def with_unit(values, unit, name=""):
    path = write_grid(values, path=fresh(name + ".tif"))
    file = gdal.Open(str(path), gdal.GA_Update)
    file.GetRasterBand(1).SetUnitType(unit)
    return path


def record_of(layer):
    return VectorInput(QgsVectorLayer(layer) if isinstance(layer, str) else layer, QgsExpressionContext()).record


def reduced_stations(**options):
    x, y, low = (one[::4, ::4].ravel() for one in (X, Y, LOW))
    gravity = low + anomalies.normal(32 + y / 110_887)
    return run("gravityreduction", STATIONS=write_stations(x, y, elevation=0 * x, gravity=gravity), **options)


@pytest.mark.parametrize("suffix", [".gpkg", ".shp", ".fgb", ".sqlite"])
def test_a_reduced_survey_is_gravity_to_the_end(suffix):
    grid = run("gridding", STATIONS=reduced_stations(OUTPUT=fresh(suffix)))
    floor = read_raster(run("gridbasement", INPUT=grid, DENSITY=-400))
    assert np.array_equal(
        floor, read_raster(run("gridbasement", INPUT=grid, DENSITY=-400, FIELD_TYPE=1)), equal_nan=True
    )
    assert "recorded as gravity" in refusal("gridautodepth", INPUT=grid, FIELD_TYPE=0)
    assert "no main field" in refusal("gridrtp", INPUT=grid, **ANGLES)


def test_stations_that_the_second_release_stored():
    path = str(write_stations(X[40], 2000, value=sphere(2200, 2000, 300).field(X, Y, None)[40]))
    layer = QgsVectorLayer(f"{path}|layername=features")
    metadata = layer.metadata()
    metadata.setHistory(["plumbline:profileupward; PROFILES=a BAND=1 CONSTANT_IS_GAP=True HEIGHT=80 EXTEND=0; mGal"])
    layer.setMetadata(metadata)
    layer.saveDefaultMetadata()
    found = solved("profilelocatedeuler", PROFILES=path, STRUCTURAL_INDEX=2)
    same = write_stations(X[40], 2000, value=read_features(path)["value"])
    unrecorded = solved("profilelocatedeuler", PROFILES=same, STRUCTURAL_INDEX=2, FIELD_TYPE=1)
    assert len(found["depth"]) and found["depth"] == pytest.approx(unrecorded["depth"] - 80)


def test_a_table_keeps_its_record_through_a_csv_and_a_project():
    again = run("importsurvey", FILE=reduced_stations(OUTPUT=fresh(".csv")), X_COLUMN="X", Y_COLUMN="Y")
    assert record_of(again).sensor_height == 0 and list(record_of(again).columns) == ["free_air", "bouguer"]
    project, path = QgsProject(), str(fresh(".qgz"))
    project.addMapLayer(reduced_stations(OUTPUT="TEMPORARY_OUTPUT"))
    assert project.write(path) and project.read(path)
    [layer] = project.mapLayers().values()
    assert record_of(layer).columns["bouguer"].field_type == "gravity"


@pytest.mark.parametrize(
    "source",
    [
        lambda: write_grid(LOW - 180),
        lambda: write_grid(LOW, path=fresh("_bouguer.tif")),
        lambda: run("gridtrend", INPUT=write_grid(LOW - 180)),
        lambda: run("importgrid", FILE=write_grid(LOW, path=fresh(" free air.tif"))),
        lambda: run("gridding", STATIONS=write_stations(X[::4, ::4], Y[::4, ::4], gravity=LOW[::4, ::4].ravel())),
    ],
)
def test_what_only_points_to_gravity_is_asked_about(source):
    assert "Set FIELD_TYPE" in refusal("gridlocatedeuler", INPUT=(grid := source()))
    for field_type in (0, 1):
        run("gridlocatedeuler", INPUT=grid, FIELD_TYPE=field_type)


def test_a_density_points_to_gravity_and_a_bands_unit_settles_it():
    assert "Set FIELD_TYPE" in refusal("gridbasement", INPUT=write_grid(LOW), DENSITY=-400)
    floors = [
        read_raster(run("gridbasement", INPUT=with_unit(*one), DENSITY=-400))
        for one in ((LOW, "mGal"), (10 * LOW, "um/s^2"))
    ]
    assert floors[1] == pytest.approx(floors[0], abs=2) and floors[0].max() > 477  # the slab that gives 8 mGal
    assert "recorded as magnetic" in refusal("grideuler", INPUT=with_unit(MAGNETIC, "nT"), FIELD_TYPE=1)


def test_gabbs_is_asked_about_by_its_values_alone():
    copy = gdal.Translate(path := str(fresh(".tif")), str(real_data("grids/Gabbs_USGS_CBA2p60_ALL_gridded.tif")))
    del copy
    assert "Set FIELD_TYPE" in refusal("gridautodepth", INPUT=path)


def test_mount_milligan_brings_its_height_and_date():
    source = real_data("grids/Mount Milligan_MTF.GRD")
    own, typed = (read_raster(run("gridrtp", INPUT=source, **given)) for given in ({}, {"DATE": "1991-09-13"}))
    assert np.array_equal(own, typed, equal_nan=True)
    found = solved("gridspectrum", log := Log(), INPUT=run("importgrid", FILE=source))
    assert set(found["datum"]) == {"ground"} and any("SENSOR_HEIGHT=120" in note for note in log.notes)


@pytest.mark.parametrize(("suffix", "kind"), [(".grd", 1), (".gxf", 2), (".ers", 3), (".grd", 4)])
def test_an_export_carries_the_record(suffix, kind):
    lifted = run("gridupward", INPUT=run("importgrid", FILE=write_grid(MAGNETIC), SENSOR_HEIGHT=100), HEIGHT=80)
    export = run("exportgrid", INPUT=lifted, FORMAT=kind, OUTPUT=(path := fresh(suffix)))
    for source in (export, run("importgrid", FILE=export)):
        assert near(solved("gridlocatedeuler", INPUT=source), 2200, 2000, 150) == pytest.approx(200, rel=0.05)
    assert not any(str(path.parent).encode() in file.read_bytes() for file in path.parent.glob(path.name + ".*"))


@pytest.mark.parametrize("suffix", [".nc", ".gpkg", ".img", ".asc"])
def test_a_raster_keeps_its_record_in_any_format(suffix):
    lifted = run("gridupward", INPUT=write_grid(MAGNETIC, crs="EPSG:32640"), HEIGHT=80, OUTPUT=fresh(suffix))
    assert near(solved("gridlocatedeuler", INPUT=lifted), 2200, 2000, 150) == pytest.approx(300, rel=0.05)


def test_a_grid_at_the_pole_is_not_reduced_again():
    source = write_grid(sphere(2200, 2000, 300).field(X, Y, MAIN))
    once = run("gridrtp", INPUT=source, **ANGLES)
    assert read_raster(run("gridrtp", INPUT=once, **ANGLES)) == pytest.approx(read_raster(once), abs=1e-3)
    direct, after = (read_raster(run("gridpseudogravity", INPUT=one, **ANGLES)) for one in (source, once))
    assert np.std(after - direct) < 0.1 * np.std(direct)
    assert "unreduced" in refusal("gridrtp", INPUT=once, **ANGLES, MAGNETISATION_INCLINATION=10)
    assert "equator" in refusal("gridrtp", INPUT=run("gridrte", INPUT=source, **ANGLES), **ANGLES)
    named = write_grid(read_raster(once)[::-1], path=fresh("_RTP.tif"))
    assert "set INCLINATION to 90" in refusal("gridpseudogravity", INPUT=named, **ANGLES)
    assert read_raster(run("gridpseudogravity", INPUT=named, INCLINATION=90)) == pytest.approx(after, abs=1e-4)


def test_the_main_field_comes_off_only_once():
    once = run("gridigrf", INPUT=write_grid(MAGNETIC + 47_000), DATE="2019-03-26")
    assert np.array_equal(read_raster(run("gridigrf", INPUT=once)), read_raster(once))
    stations = write_stations(X[0], 0, mag=MAGNETIC[40])
    assert solved("igrf", STATIONS=stations, VALUE_FIELD="mag", DATE="2019-03-26")["anomaly"] == pytest.approx(
        MAGNETIC[40]
    )
    assert "in nT" in refusal("gridigrf", INPUT=write_grid(1000 * (MAGNETIC + 47_000)), DATE="2019-03-26")


def test_the_airborne_model_takes_an_anomaly_as_it_is():
    rows = [
        f"{57 + x / 94_500},{32 + y / 110_887},{int(y)},{value}"
        for x, y, value in zip(*(one[::3].ravel() for one in (X, Y, MAGNETIC)))
    ]
    (file := fresh(".csv")).write_text("\n".join(["lon,lat,line,mag", *rows]))
    [model] = [one for one in algorithms() if one.name() == "airbornesurvey"]
    given = typical.without_reports(model, typical.parameters(model, every_output=True))
    headless.run(model.id(), Log(), **{**given, "FILE": file, "BASE_FILE": None})
    [grid] = [path for path in typical.outputs(model, given) if path.suffix == ".tif"]
    assert abs(np.nanmedian(read_raster(grid))) < 5


def test_the_aeromagnetic_model_knows_its_field():
    [model] = [one for one in algorithms() if one.name() == "aeromagnetic"]
    given = typical.parameters(model, values=20 * typical.VALUES / np.ptp(typical.VALUES) - 180)
    assert len(read_features(headless.run(model.id(), Log(), **given)["depths:OUTPUT"])["depth"])


def test_a_derivative_gives_depths_only_where_no_shape_is_assumed():
    slope = run("gridverticalderivative", INPUT=write_grid(slab(2200, 0, 10, 1e5, 300, 1e5).field(X, Y, MAIN)))
    for name in ("gridautodepth", "gridspi", "gridlocatedeuler"):
        assert "a derivative of order 1" in refusal(name, INPUT=slope)
    for name, given in (("gridelw", {}), ("gridlocatedeuler", {"STRUCTURAL_INDEX": 2})):
        assert near(solved(name, INPUT=slope, **given), 2200, 2000, 900) == pytest.approx(300, rel=0.05)


def test_another_programs_tilt_is_known_by_its_unit_or_its_name():
    tilt = read_raster(run("gridtilt", INPUT=write_grid(MAGNETIC)))
    for source in (with_unit(tilt, "degrees"), with_unit(tilt, "", "_tilt")):
        for name in ("gridautodepth", "gridworms"):
            assert "no gravity or magnetic field" in refusal(name, INPUT=source)


def test_profiles_are_continued_to_one_height():
    noise = np.random.default_rng(1).normal(size=(2, 90)) * [[0.001], [0.03]] * np.ptp(MAGNETIC[40])
    stations = write_stations(X[:2], Y[:2], value=(MAGNETIC[40] + noise).ravel(), profile=["a"] * 90 + ["b"] * 90)
    lifted = run("profileupward", PROFILES=stations)
    height = record_of(lifted).columns["value"].continuation
    assert height > 0 and read_features(lifted)["value"] == pytest.approx(
        solved("profileupward", PROFILES=stations, HEIGHT=height)["value"]
    )


def test_merged_grids_keep_what_they_share():
    def part(values, **given):
        return run("importgrid", FILE=write_grid(values), **given)

    high, low = part(MAGNETIC[:, :60], SENSOR_HEIGHT=100), part(MAGNETIC, SENSOR_HEIGHT=60)
    lines = write_features([line((0, 2000), (4400, 2000))])
    for other, height in ((run("gridupward", INPUT=low, HEIGHT=40), 100), (low, None)):
        merged = run("mergegrids", INPUTS=[high, other])
        assert record_of(run("sampleprofiles", INPUT=merged, PROFILES=lines)).sensor_height == height
    assert "not of one field" in refusal("mergegrids", INPUTS=[part(MAGNETIC, FIELD_TYPE=0), part(LOW, FIELD_TYPE=1)])
