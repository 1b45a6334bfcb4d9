"""Voxel models through Processing."""

import csv

import discretize
import numpy as np
import pytest
import vtk
from affine import Affine
from osgeo import ogr
from qgis.core import QgsRasterLayer
from support import (
    EAST,
    NORTH,
    Log,
    fresh,
    read_features,
    read_raster,
    real_data,
    refusal,
    run,
    transform_of,
    write_features,
    write_grid,
    write_raster,
    write_stations,
)
from voxel_models import FLOWN, MAGNETIC, MAIN, SHAPE, VOLUME, X, Y, field, grid, read_model

from plumbline.processing_provider.geophysics.forward.mainfield import MainField
from plumbline.processing_provider.layers.raster import readers

NAME = "voxelinversion"
WALKED = {"FIELD_TYPE": 1, "SENSOR_HEIGHT": 0}
HILL = 900 + 90 * np.exp(-((X - 500) ** 2 + (Y - 900) ** 2) / 500**2)


def body(log=None, origin=(EAST, NORTH), **given):
    """The strongest, with its centre from the local origin."""
    run(NAME, log, BODIES=(path := fresh(".gpkg")), **given)
    found = {name: column[0] for name, column in read_features(path).items()}
    return {**found, "place": np.array([found["x_centre"], found["y_centre"]]) - origin}


def assert_is_the_block(found, rise=0.0, within=40):
    assert np.linalg.norm([*(found["place"] - (825, 675)), found["z_centre"] + 275 - rise]) < within, found


def test_a_grid_alone_gives_a_model_and_its_choices_give_it_again():
    log, given = Log(), {"INPUT": grid(), **FLOWN}
    files = {name: fresh(".tif") for name in ("OUTPUT", "MISFIT", "INVESTIGATION")}
    found = body(log, REPORT=(page := fresh(".html")), **given, **files)
    assert_is_the_block(found)
    assert found["moment"] == pytest.approx(0.05 * VOLUME, rel=0.2) and found["top"] == pytest.approx(150, abs=40)
    assert found["centre"] == -found["z_centre"] and np.isnan(found["mag_inc"]) and not log.warnings
    model, elevations = read_model(files["OUTPUT"])
    assert model.shape[1:] == SHAPE and model.min() >= 0 and elevations[:2].tolist() == [-12.5, -37.5]
    assert all(transform_of(path).almost_equals(transform_of(given["INPUT"])) for path in files.values())
    assert np.std(read_raster(files["MISFIT"])) == pytest.approx(0.005 * np.ptp(field()), rel=0.2)
    assert 275 < np.median(read_raster(files["INVESTIGATION"])) <= -elevations[-1] + 50
    assert {"LAYER_THICKNESS", "LAYER_GROWTH", "MAX_DEPTH", "NOISE", "MAGNETISATION"} <= set(log.choices())
    assert np.array_equal(read_model(run(NAME, **given, **log.choices()))[0], model)
    assert page.read_text(encoding="utf-8").count("<figure>") == 4
    layer = QgsRasterLayer(str(files["OUTPUT"]))
    [shown] = layer.renderer().usesBands()
    assert -400 < elevations[shown - 1] < -150


@pytest.mark.parametrize("has_rasterio", [True, False])
def test_gravity_on_a_hill_has_air_and_the_true_mass(has_rasterio, monkeypatch):
    if not has_rasterio:
        monkeypatch.setattr(readers, "rasterio", None)
    given = {"INPUT": grid(None, sensor=HILL, rise=900), "DEM": write_grid(HILL), "OUTPUT": fresh(".tif")}
    found = body(**given, **WALKED)
    assert_is_the_block(found, rise=900, within=50)
    assert found["mass"] == pytest.approx(0.4 * VOLUME, rel=0.2)
    assert found["centre"] + found["z_centre"] == pytest.approx(HILL[13, 16], abs=8)
    model, elevations = read_model(given["OUTPUT"])
    height = elevations[:, None, None] - HILL[::-1]
    assert np.isnan(model[height > 0]).all() and np.isfinite(model[height < -13]).all()


def test_a_flight_surface_and_a_continuation_are_allowed_for():
    drape = 1100 + X / 20
    flown = {"INPUT": grid(sensor=drape, rise=900), "FLIGHT_SURFACE": write_grid(drape), "DEM": write_grid(HILL)}
    assert_is_the_block(body(**flown, **MAGNETIC), rise=900, within=60)
    assert_is_the_block(body(INPUT=run("gridupward", INPUT=grid(), HEIGHT=100), **FLOWN), within=70)


def test_without_a_height_depths_are_below_the_sensor():
    found = body(INPUT=grid(), OUTPUT=(path := fresh(".tif")), **MAGNETIC)
    assert "0 to 25 m below the sensor" in QgsRasterLayer(str(path)).bandName(1)
    assert found["datum"] == "sensor" and found["centre"] == pytest.approx(325, abs=40)


def test_turned_oblong_cells_and_remanence():
    place = Affine.translation(EAST + 300, NORTH - 450) * Affine.rotation(30) * Affine.scale(45, 60)
    column, row = np.meshgrid(np.arange(42) + 0.5, np.arange(28) + 0.5)
    x, y = place * (column, row)
    source, log = write_raster(field(x=x - EAST, y=y - NORTH, own=(own := MainField(30, 120))), place), Log()
    found = body(log, INPUT=source, **FLOWN)
    assert_is_the_block(found, within=60)
    assert MainField(found["mag_inc"], found["mag_dec"]).unit @ own.unit > np.cos(np.radians(12))
    assert log.choices()["MAGNETISATION"] == "2"
    assert "export as .csv" in refusal(NAME, INPUT=source, EXPORT=fresh(".msh"), **FLOWN)


def test_degrees():
    step = 50 / 110_900, 50 / 94_490
    place = Affine(step[1], 0, 57 - step[1] / 2, 0, -step[0], 32 + (SHAPE[0] - 0.5) * step[0])
    found = body(origin=(57, 32), INPUT=write_raster(field()[::-1], place, "EPSG:4326"), **FLOWN)
    assert_is_the_block({**found, "place": found["place"] * (94_490, 110_900)})


@pytest.mark.parametrize("cell", [100, 70, 35])
def test_an_extent_and_a_cell_size(cell):
    y, x = np.indices((50, 60)) * 50.0 - 500
    source = write_raster(field(x=x, y=y), Affine(50, 0, EAST - 525, 0, 50, NORTH - 525))
    extent = f"{EAST + 125},{EAST + 1525},{NORTH - 25},{NORTH + 1375}"
    assert_is_the_block(body(INPUT=source, EXTENT=extent, CELL_SIZE=cell, OUTPUT=(path := fresh(".tif")), **FLOWN))
    assert transform_of(path).almost_equals(Affine(cell, 0, EAST + 125, 0, cell, NORTH - 25), 0.01)
    assert read_model(path)[0].shape[1:] == (1400 // cell,) * 2


def test_a_mesh_past_the_budget_is_refused_with_a_cell_size_that_fits(monkeypatch):
    y, x = np.indices((150, 190)) * 10.0
    given = {"INPUT": write_grid(field(x=x, y=y), 10.0), **FLOWN, "MAGNETISATION": 1}
    monkeypatch.setenv("PLUMBLINE_MEMORY_MB", "12")
    cell = refusal(NAME, CELL_SIZE=10, **given).split("Set CELL_SIZE to ")[1].split()[0]
    assert_is_the_block(body(log := Log(), **given))
    assert log.choices()["CELL_SIZE"] == cell and log.warned("give an EXTENT")
    assert "the budget" in refusal(NAME, CELL_SIZE=float(cell) - 10, **given)


def test_bodies_are_closed_surfaces_of_their_stated_volume():
    run(
        NAME,
        INPUT=grid(),
        THRESHOLD=0.02,
        BODIES=(path := fresh(".gpkg")),
        OUTPUT=(model := fresh(".tif")),
        LAYER_THICKNESS=50,
        **FLOWN,
    )
    file = ogr.Open(str(path))
    [feature] = file.GetLayer(0)
    faces = np.array([part.GetGeometryRef(0).GetPoints() for part in feature.geometry()]) - (EAST, NORTH, 0)
    volume = np.sum(faces[:, 0] * np.cross(faces[:, 1] - faces[:, 0], faces[:, 3] - faces[:, 0])) / 3
    assert volume == pytest.approx(feature["volume"]) == pytest.approx(50**3 * np.sum(read_model(model)[0] >= 0.02))
    assert faces[..., 2].max() == feature["elevation"] == -feature["top"]


def _read_legacy_vtk(path):
    reader = vtk.vtkRectilinearGridReader()
    reader.SetFileName(str(path))
    reader.Update()
    return discretize.TensorMesh.vtk_to_tensor_mesh(reader.GetOutput())


@pytest.mark.parametrize("suffix", [".msh", ".den", ".vtr", ".vtk", ".csv"])
def test_exports_read_back(suffix):
    given = {"INPUT": grid(None, sensor=HILL, rise=900), "DEM": write_grid(HILL), "EXPORT": (path := fresh(suffix))}
    model, elevations = read_model(run(NAME, STYLE=1, **given, **WALKED))
    if suffix == ".csv":
        table = {name: np.array(cells, float) for name, *cells in zip(*csv.reader(path.read_text().splitlines()))}
        centres, values = np.column_stack([table[axis] for axis in "xyz"]), table["density"]
        assert len(values) == np.isfinite(model).sum() and 0 < table["seen"].mean() < 1
    elif suffix in (".vtr", ".vtk"):
        mesh, models = _read_legacy_vtk(path) if suffix == ".vtk" else discretize.TensorMesh.read_vtk(str(path))
        centres, values = mesh.cell_centers, models["density"]
    else:
        mesh = discretize.TensorMesh.read_UBC(str(path.with_suffix(".msh")))
        values = mesh.read_model_UBC(str(path.with_suffix(".mod") if suffix == ".msh" else path))
        centres, values = mesh.cell_centers, np.where(values == -99999, np.nan, values)
    column, row = np.array(~transform_of(given["INPUT"]) * centres[:, :2].T) - 0.5
    layer = np.abs(centres[:, 2:] - elevations).argmin(axis=1)
    assert np.allclose([column, row, centres[:, 2]], [np.rint(column), np.rint(row), elevations[layer]], 0, 2e-3)
    assert np.allclose(
        values, model[layer, np.rint(row).astype(int), np.rint(column).astype(int)], 1e-6, equal_nan=True
    )


@pytest.mark.parametrize(("kind", "surface"), [(0, HILL - 750), (1, 750 + 0 * X)])
def test_a_basement_surface_as_a_depth_or_an_elevation(kind, surface):
    given = {
        "INPUT": grid(None, sensor=HILL, rise=900),
        "DEM": write_grid(HILL),
        "BASEMENT": write_grid(surface),
        **WALKED,
    }
    model, elevations = read_model(run(NAME, BASEMENT_KIND=kind, **given))
    assert not np.nan_to_num(model[elevations > 751]).any() and model[elevations < 749][0].max() > 50
    assert "Set BASEMENT_KIND" in refusal(NAME, **given)


def test_a_basement_map_says_what_it_is():
    basement = run("gridbasement", INPUT=grid(), SENSOR_HEIGHT=50)
    model, elevations = read_model(run(NAME, log := Log(), INPUT=grid(), BASEMENT=basement, MAGNETISATION=1, **FLOWN))
    above = -elevations[:, None, None] < read_raster(basement) - 1
    assert above.any() and not model[above].any() and any("BASEMENT_KIND=0" in note for note in log.notes)


def test_samples_as_intervals_in_feet_or_as_points_in_space():
    feet = np.array([0, 150, 400, 500]) / 0.3048
    intervals = write_stations([800] * 3, [650] * 3, rho=[2600, 3000, 2600], from_ft=feet[:-1], to_ft=feet[1:])
    given = {"INPUT": grid(None, sensor=HILL, rise=900), "DEM": write_grid(HILL), "SAMPLE_FIELD": "rho", **WALKED}
    down = {"SAMPLES": intervals, "DEPTH_FIELD": "from_ft", "DEPTH_TO_FIELD": "to_ft"}
    assert "as BACKGROUND" in refusal(NAME, **given, **down)
    model, elevations = read_model(run(NAME, BACKGROUND=2600, **given, **down))
    depths, held = HILL[13, 16] - elevations, model[:, ::-1][:, 13, 16]
    assert set(held[(depths > 150) & (depths < 400)]) == {400} and set(held[(depths > 15) & (depths < 150)]) == {0}
    points = write_features([f"POINT Z({EAST + x} {NORTH + 650} 620)" for x in (800, 810, 9000)], rho=[300, 340, 0])
    model, elevations = read_model(run(NAME, log := Log(), SAMPLES=points, **given))
    assert model[np.abs(elevations - 620).argmin(), -14, 16] == 320 and log.warned("1 samples lie outside")


def test_bounds_that_cannot_fit_are_told():
    model = read_model(run(NAME, log := Log(), INPUT=grid(), LOWEST=0.0001, HIGHEST=0.002, MAGNETISATION=1, **FLOWN))[0]
    assert (model.min(), model.max()) == pytest.approx((0.0001, 0.002)) and log.warned("misses the data")


def samples(value, depth=200):
    return {
        "SAMPLES": write_stations([800], [650], k=[value], down=[depth]),
        "SAMPLE_FIELD": "k",
        "DEPTH_FIELD": "down",
    }


@pytest.mark.parametrize(
    ("words", "changes"),
    [
        ("Use .tif", lambda: {"OUTPUT": fresh(".img")}),
        ("does not end as its format should", lambda: {"EXPORT": fresh(".dxf")}),
        ("more than LOWEST", lambda: {"LOWEST": 0.1, "HIGHEST": 0.05}),
        ("needs an induced", lambda: {"LOWEST": -0.1}),
        ("over 400 layers", lambda: {"LAYER_THICKNESS": 1, "LAYER_GROWTH": 0}),
        ("too few layers", lambda: {"LAYER_THICKNESS": 500}),
        ("does not touch the data", lambda: {"EXTENT": "0,10,0,10"}),
        ("not rectangles", lambda: {"INPUT": write_raster(field(), Affine(50, 20, EAST, 0, -50, NORTH))}),
        ("lost its short waves", lambda: {"INPUT": run("gridbandpass", INPUT=grid(), MIN_WAVELENGTH=600)}),
        ("down into the rock", lambda: {"INPUT": run("griddownward", INPUT=grid(), DISTANCE=80)}),
        ("is a derivative", lambda: {"INPUT": run("gridverticalderivative", INPUT=grid())}),
        ("lies above the ground", lambda: {"BASEMENT": write_grid(200 + X / 100), "BASEMENT_KIND": 1}),
        ("lies below the mesh", lambda: {"BASEMENT": write_grid(5000 + X / 100), "BASEMENT_KIND": 0}),
        ("no value in SI", lambda: samples(5000)),
        ("g/cm³", lambda: {**samples(2.9), "INPUT": grid(None), "FIELD_TYPE": 1}),
        ("positive down", lambda: samples(0.05, -200)),
        ("have no depths", lambda: {**samples(0.05), "DEPTH_FIELD": None}),
        ("Give SENSOR_HEIGHT", lambda: {**samples(0.05), "SENSOR_HEIGHT": None}),
        ("need remanence", lambda: {**samples(0.05), "INPUT": grid(own=MainField(-MAIN.inclination, 180))}),
    ],
)
def test_refusals(words, changes):
    assert words in refusal(NAME, **{"INPUT": grid(), **FLOWN, **changes()})


def test_a_ubc_model_does_not_replace_an_input():
    source = grid().rename(fresh(".mod"))
    assert "input" in refusal(NAME, INPUT=source, EXPORT=source.with_suffix(".msh"), **FLOWN)


def test_mount_milligans_strongest_high_is_where_a_fitted_target_puts_it():
    given = {"INPUT": real_data("grids/Mount Milligan_MTF.GRD"), "DATE": "1991-07-01", "SENSOR_HEIGHT": 120}
    found = body(origin=(398_458, 6_104_644), EXTENT="396000,401000,6102200,6107200", MAGNETISATION=1, **given)
    assert np.linalg.norm(found["place"]) < 400 and 50 < found["top"] < 330
