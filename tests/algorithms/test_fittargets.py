"""Targets, bodies and holes through Processing."""

import csv

import headless
import numpy as np
import pytest
from affine import Affine
from bodies import ANGLES, MAIN, cells, rms
from osgeo import ogr
from prospects import CLEARANCE, MIDDLE, dipping_slab, flown, hill, met
from qgis.core import QgsVectorLayer
from support import (
    EAST,
    NORTH,
    Log,
    fresh,
    polygon,
    read_features,
    read_raster,
    real_data,
    refusal,
    run,
    solved,
    write_features,
    write_grid,
    write_raster,
    write_stations,
)

from plumbline.processing_provider.geophysics.core.observations import Observations
from plumbline.processing_provider.geophysics.forward import models
from plumbline.processing_provider.geophysics.forward.bodies import Ellipsoid, Rock

X, Y = cells(121, 121, 25.0)
FLOWN = {**ANGLES, "SENSOR_HEIGHT": CLEARANCE}


def field_of(*bodies, main=MAIN, elevation=CLEARANCE):
    values = models.predict(bodies, Observations(X, Y, elevation), main)
    return values + np.random.default_rng(0).normal(0, 0.002 * np.ptp(values), X.shape)


def grid_of(*bodies, **options):
    return write_grid(field_of(*bodies, **options), 25.0)


def here():
    return write_stations(MIDDLE[:1], MIDDLE[1:])


def traces(path):
    file = ogr.Open(str(path))
    return [np.array(feature.geometry().GetPoints()) - (EAST, NORTH, 0) for feature in file.GetLayer(0)]


def test_a_target_past_the_longest_hole_gets_none():
    given = {"INPUT": grid_of(dipping_slab()), "TARGETS": here(), "SHAPE": 1, "HOLES": fresh(".gpkg"), **FLOWN}
    found = read_features(run("fittargets", log := Log(), LONGEST=60, **given))
    assert found["quality"] == [1] and not traces(given["HOLES"]) and log.warned("LONGEST")


def test_lines_over_a_hill_give_a_target_a_hole_and_a_drill_plan():
    read = flown([body := dipping_slab(top=880)], ground=hill)
    stations = write_stations(read.east, read.north, value=read.value, line=read.line, gps=read.elevation)
    files = {
        name: fresh(suffix)
        for name, suffix in {
            "HOLES": ".gpkg",
            "SOLIDS": ".gpkg",
            "COLLARS": ".csv",
            "SURVEYS": ".csv",
            "DXF": ".dxf",
            "REPORT": ".html",
        }.items()
    }
    geology = write_features([polygon((0, 0), (3000, 0), (3000, 3000), (0, 3000))], name=["<schist>"])
    dem = write_grid(hill(np.stack([X, Y], axis=-1)), 25.0)
    found = solved(
        "fittargets",
        STATIONS=stations,
        VALUE_FIELD="value",
        HEIGHT_FIELD="gps",
        DEM=dem,
        GEOLOGY=geology,
        COUNT=1,
        FLATTEST=60,
        **ANGLES,
        **files,
    )
    assert [found[name][0] for name in ("x", "y", "z", "elevation", "depth")] == pytest.approx(
        [*MIDDLE, 880, 880, hill(MIDDLE) - 880], abs=12
    )
    assert [found[name][0] for name in ("rank", "shape", "quality", "unit", "datum")] == [
        1,
        "slab",
        1,
        "<schist>",
        "ground",
    ]

    [(collar, end)], hole = traces(files["HOLES"]), read_features(files["HOLES"])
    assert collar[2] == pytest.approx(hill(collar[:2]), abs=0.5) and hole["dip"] >= 60 and 0.8 < hole["chance"] < 1
    assert hole["entry_low"] < met(body, collar, end) < hole["entry_high"]
    [listed], (first, last) = (
        list(csv.DictReader(files[name].read_text().splitlines())) for name in ("COLLARS", "SURVEYS")
    )
    assert [float(listed[name]) for name in "xyz"] == pytest.approx(collar + (EAST, NORTH, 0), abs=0.01)
    assert [float(last[name]) for name in ("depth", "azimuth", "dip")] == pytest.approx(
        [hole["length"][0], hole["azimuth"][0], -hole["dip"][0]], abs=0.11
    )
    assert first["hole_id"] == listed["hole_id"] == "H1" and float(first["depth"]) == 0

    drawing = ogr.Open(str(files["DXF"]))
    *faces, drawn = [(feature["Layer"], feature.geometry().Clone()) for feature in drawing.GetLayer(0)]
    assert drawn[0] == "H1" and np.array(drawn[1].GetPoints()) - (EAST, NORTH, 0) == pytest.approx(
        np.array([collar, end]), abs=0.01
    )
    corners = np.array([face.GetGeometryRef(0).GetPoints()[:3] for _, face in faces]) - (EAST, NORTH, 0)
    assert {name for name, _ in faces} == {"T1"} and np.linalg.det(corners).sum() / 6 == pytest.approx(
        found["volume"][0], rel=1e-3
    )
    assert next(QgsVectorLayer(str(files["SOLIDS"])).getFeatures()).geometry().constGet().numGeometries() == 6
    page = files["REPORT"].read_text()
    assert page.count("<svg") == 3 and "&lt;schist&gt;" in page and "needs no remanence" in page


@pytest.mark.parametrize(
    ("body", "shape"),
    [
        (dipping_slab(Rock(0, 2)), 1),
        (Ellipsoid(MIDDLE, -330, 800, 150, 480, Rock(remanence=(2, 1, -2)), 55, 80, 25), 2),
        (dipping_slab(size=(150, 150, 600)), 3),
    ],
    ids=["strong slab", "remanent ellipsoid", "pipe"],
)
def test_the_forward_model_of_the_bodies_is_the_model(body, shape):
    grid, files = grid_of(body), {"BODIES": fresh(".shp"), "MODEL": fresh(".tif"), "MISFIT": fresh(".tif")}
    run("fittargets", INPUT=grid, TARGETS=here(), SHAPE=shape, SUSCEPTIBILITY_MIN=0.3 * (shape == 2), **FLOWN, **files)
    again, model = (
        read_raster(run("gridforward", INPUT=grid, BODIES=files["BODIES"], **FLOWN)),
        read_raster(files["MODEL"]),
    )
    assert np.abs(again - model).max() < 1e-3 * np.ptp(model)
    assert rms(read_raster(files["MISFIT"])) < 0.005 * np.ptp(model)


def test_targets_keep_their_order_and_one_that_cannot_be_fitted_is_named():
    west, east = (dipping_slab(top=top, middle=np.array([x, 1500.0])) for x, top in ((700, -80), (2200, -160)))
    shapes = [
        polygon((1950, 1100), (2550, 1100), (2550, 1900), (1950, 1900)),
        polygon((9000, 0), (9100, 0), (9100, 100)),
        polygon((100, 100), (110, 100), (110, 110)),
        polygon((450, 1100), (1000, 1100), (1000, 1900), (450, 1900)),
    ]
    targets = write_features(shapes, name=["East", "Far", "Speck", "West"])
    found = solved("fittargets", log := Log(), INPUT=grid_of(west, east), TARGETS=targets, **FLOWN)
    assert found["rank"].tolist() == [1, 4] and found["name"].tolist() == ["East", "West"]
    assert found["depth"] == pytest.approx([160, 80], rel=0.1) and np.isnan(found["elevation"]).all()
    assert log.warned("2 Far was skipped. It lies off the data") and log.warned("3 Speck was skipped. Too few")


def test_the_strong_anomaly_ranks_first_and_no_body_is_listed_twice():
    weak, strong = (
        dipping_slab(Rock(0, rock), middle=np.array([x, x]), size=(300, 70, 250))
        for x, rock in ((800.0, 0.01), (2100.0, 0.08))
    )
    found = solved("fittargets", INPUT=grid_of(weak, strong), COUNT=3, **FLOWN)
    assert found["x"][:2] == pytest.approx([2100, 800], abs=30)
    assert all(np.sum(np.hypot(found["x"] - x, found["y"] - x) < 150) == 1 for x in (800, 2100))
    within = solved(
        "fittargets",
        INPUT=grid_of(weak, strong),
        COUNT=1,
        EXTENT=f"{EAST},{EAST + 1400},{NORTH},{NORTH + 1400}",
        **FLOWN,
    )
    assert within["x"] == pytest.approx([800], abs=30)


def test_gravity_in_degrees_gives_true_sizes_and_a_drill_plan_in_metres():
    values = field_of(dipping_slab(size=(500, 200, 350)), main=None, elevation=0.0)
    transform = Affine(25 / 55_800, 0, 20, 0, -25 / 111_412, 60.0135)  # square cells at 60° north
    grid, collars = write_raster(values[::-1], transform, crs="EPSG:4326"), fresh(".csv")
    found = solved("fittargets", INPUT=grid, FIELD_TYPE=1, SENSOR_HEIGHT=0, COUNT=1, SHAPE=1, COLLARS=collars)
    assert [found[name][0] for name in ("depth", "dip", "dip_dir")] == pytest.approx([120, 60, 110], abs=8)
    assert found["length"] == pytest.approx([500], rel=0.05) and np.isnan(found["suscept"]).all()
    [listed] = csv.DictReader(collars.read_text().splitlines())
    assert listed["crs"] == "EPSG:32634" and float(listed["y"]) == pytest.approx(6_651_900, abs=600)


def test_spikes_are_no_targets_and_do_not_spoil_the_fit():
    read, draw = flown([dipping_slab()]), np.random.default_rng(0)
    read.value[[*draw.integers(len(read.value), size=25), 15 * 151 + 73]] += 800 * draw.normal(size=26)
    stations = write_stations(read.east, read.north, value=read.value, line=read.line)
    found = solved("fittargets", STATIONS=stations, VALUE_FIELD="value", COUNT=1, **FLOWN)
    assert [found[name][0] for name in ("x", "y", "depth", "dip")] == pytest.approx([*MIDDLE, 120, 60], abs=15)


def test_continued_data_give_the_same_depth():
    grid = run("importgrid", FILE=grid_of(dipping_slab()), SENSOR_HEIGHT=CLEARANCE)
    found = solved("fittargets", INPUT=run("gridupward", INPUT=grid, HEIGHT=60), TARGETS=here(), SHAPE=1, **ANGLES)
    assert found["depth"] == pytest.approx([120], abs=12)


def test_with_no_height_depths_are_below_the_sensor_and_no_hole_is_planned():
    given = {"INPUT": grid_of(dipping_slab()), "TARGETS": here(), "SHAPE": 1, **ANGLES}
    found = solved("fittargets", **given)
    assert found["depth"] == pytest.approx([170], abs=10) and found["datum"].tolist() == ["sensor"]
    for name, suffix in (("HOLES", ".gpkg"), ("DXF", ".dxf")):
        assert "SENSOR_HEIGHT" in refusal("fittargets", **given, **{name: fresh(suffix)})


def test_bad_input_is_refused_with_its_cure():
    grid, stations = grid_of(dipping_slab()), here()
    tilt, nothing = run("gridtilt", INPUT=grid), write_features([], name=[])
    for given, words in (
        ({}, "either a grid"),
        ({"INPUT": grid, "STATIONS": stations}, "either a grid"),
        ({"INPUT": grid, "DIP_MIN": 70, "DIP_MAX": 30}, "Swap"),
        ({"INPUT": grid, "TARGETS": nothing}, "no features"),
        ({"INPUT": grid, "INTENSITY": None}, "main field is not known"),
        ({"INPUT": tilt}, "Use the field itself"),
    ):
        assert words in refusal("fittargets", **{**FLOWN, **given})


def test_a_target_off_the_dem_is_skipped():
    dem = write_grid(np.full((20, 20), 900.0), 25.0)
    found = solved("fittargets", log := Log(), INPUT=grid_of(dipping_slab()), TARGETS=here(), DEM=dem, **FLOWN)
    assert not len(found["x"]) and log.warned("off the DEM")


def test_mount_milligans_isolated_highs_rank_near_the_top():
    grid = real_data("grids/Mount Milligan_MTF.GRD")
    path = headless.run("fittargets", Log(), INPUT=grid, DATE="1991-07-01", COUNT=6, OUTPUT=fresh(".gpkg"))["OUTPUT"]
    found = read_features(path, (0, 0))
    for east, north in ((402_200, 6_099_300), (398_500, 6_104_400), (427_800, 6_096_500)):
        assert np.hypot(found["x"] - east, found["y"] - north).min() < 500
