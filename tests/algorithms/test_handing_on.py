"""What a client gets: legends, names, reports, tables and exported grids."""

import csv
import re
from pathlib import Path

import harmonica
import headless
import numpy as np
import processing
import pytest
import typical
from affine import Affine
from osgeo import gdal, ogr, osr
from qgis import core
from qgis.core import QgsProject, QgsRasterLayer, QgsVectorLayer
from support import (
    Log,
    algorithms,
    crs_of,
    fresh,
    polygon,
    read_features,
    read_raster,
    refusal,
    run,
    transform_of,
    write_features,
    write_grid,
    write_raster,
)

from plumbline.processing_provider.algorithms import models

VALUES = np.where(typical.X + typical.Y < 300, np.nan, typical.VALUES).astype("float32")
NORTH_UP = Affine(50, 0, 500_000, 0, -40, 3_500_000)


@pytest.mark.parametrize("transform", [NORTH_UP, NORTH_UP * Affine.scale(1, -1)], ids=["north up", "south up"])
@pytest.mark.parametrize(("suffix", "kind"), [(".grd", 0), (".gxf", 0), (".ers", 0), (".grd", 4)])
def test_an_exported_grid_reads_back_in_other_programs(suffix, kind, transform):
    source = write_raster(VALUES, transform, "EPSG:32640")
    if suffix == ".ers" and transform.e > 0:
        assert "orientation" in refusal("exportgrid", INPUT=source, OUTPUT=fresh(suffix))
        return
    path = run("exportgrid", INPUT=source, FORMAT=kind, OUTPUT=fresh(suffix))
    way, south = (1, 3_500_000 - 40 * len(VALUES)) if transform.e < 0 else (-1, 3_500_000)
    if (suffix, kind) == (".grd", 0):
        grid = harmonica.load_oasis_montaj_grid(path)
        assert np.array_equal(grid.values[::-1], VALUES[::way], equal_nan=True)
        assert (float(grid.easting[0]), float(grid.northing[0])) == (500_025, south + 20)
    else:
        assert (
            np.allclose(read_raster(path), VALUES[::way], equal_nan=True)
            and osr.SpatialReference(crs_of(path).toWkt()).GetUTMZone() == 40
        )
        assert transform_of(path).almost_equals(Affine(50, 0, 500_000, 0, -40, south + 40 * len(VALUES)))
    assert crs_of(run("importgrid", FILE=path)).authid() == "EPSG:32640"


@pytest.mark.parametrize("suffix", [".grd", ".gxf"])
def test_a_turned_grid_keeps_its_place_and_any_algorithm_takes_the_path(suffix):
    turned = Affine.translation(500_000, 3_500_000) * Affine.rotation(25) * Affine.scale(50, -40)
    source = write_raster(VALUES, turned, "EPSG:32640")
    path = run("exportgrid", INPUT=source, OUTPUT=fresh(suffix))
    direct, original = (run("gridupward", INPUT=grid, HEIGHT=50) for grid in (path, source))
    assert transform_of(direct).almost_equals(turned) and crs_of(direct).authid() == "EPSG:32640"
    assert np.allclose(read_raster(direct), read_raster(original), equal_nan=True)
    assert "would overwrite" in refusal("exportgrid", INPUT=path, OUTPUT=path)
    assert "turned" in refusal("exportgrid", INPUT=source, FORMAT=4, OUTPUT=fresh(".grd"))
    assert "does not end" in refusal("exportgrid", INPUT=source, FORMAT=2, OUTPUT=fresh(".grd"))


@pytest.mark.parametrize("suffix", [".csv", ".xlsx", ".ods"])
def test_a_spreadsheet_of_solutions_has_coordinates(suffix):
    grid = write_grid(typical.VALUES)
    true, path = (
        read_features(run("gridlocatedeuler", INPUT=grid), origin=(0, 0)),
        run("gridlocatedeuler", INPUT=grid, OUTPUT=fresh(suffix)),
    )
    book = ogr.Open(path)
    rows = [[float(row[axis]) for axis in "XYZ"] for row in book.GetLayer(0)]
    assert np.allclose(rows, np.c_[true["x"], true["y"], -true["depth"]], 0, 1e-3)
    if suffix == ".csv":
        assert next(csv.reader(Path(path).read_text(encoding="utf-8-sig").splitlines()))[:2] == ["WKT", "method"]


def classes(layer):
    return {one.label(): one.symbol().color().name() for one in layer.renderer().ranges()}


def test_layers_from_one_grid_share_their_classes_and_explain_their_symbols():
    grid = write_grid(typical.VALUES)
    paths = [run(name, INPUT=grid, SENSOR_HEIGHT=0) for name in ("gridautodepth", "grideuler")]
    automatic, *others = (
        classes(QgsVectorLayer(path)) for path in (*paths, run("clustersolutions", SOLUTIONS=paths[1]))
    )
    for other in others:
        shared = [label for label in automatic if label in other and label.endswith(" m")]
        assert shared and all(automatic[label] == other[label] for label in shared)
    assert {"sphere", "strike", "quality: good", "quality: poor"} <= set(automatic)


def evaluated(layer, text, scale=1.0):
    context, scope = layer.createExpressionContext(), core.QgsExpressionContextScope()
    scope.setVariable("map_scale", scale)
    context.appendScope(scope)
    for feature in layer.getFeatures():
        context.setFeature(feature)
        yield core.QgsExpression.replaceExpressionText(text, context)


def test_map_tips_use_names_and_labels_thin_out():
    layer = QgsVectorLayer(run("gridautodepth", INPUT=write_grid(typical.VALUES)))
    tips = " ".join(evaluated(layer, layer.mapTipTemplate()))
    assert (
        "<b>Automatic depth</b>" in tips and "Located Euler" in tips and not re.search("autodepth|locatedeuler", tips)
    )
    settings = layer.labeling().settings()
    shown = settings.dataDefinedProperties().property(settings.Property.Show).expressionString()
    near, far = (set(evaluated(layer, f"[% if({shown}, 'yes', 'no') %]", scale)) for scale in (10_000, 1_000_000))
    assert layer.labelsEnabled() and (near, far) == ({"yes"}, {"no"})


def test_a_rasters_legend_has_its_quantity_unit_and_round_figures():
    QgsProject.instance().removeAllMapLayers()
    given = {"INPUT": str(write_grid(typical.VALUES + 47_000.123)), "DATE": "2020-01-01", "OUTPUT": "TEMPORARY_OUTPUT"}
    processing.runAndLoadResults("plumbline:gridigrf", given, feedback=Log())
    (layer,) = QgsProject.instance().mapLayers().values()
    legend = layer.renderer().shader().rasterShaderFunction().legendSettings()
    assert all(re.fullmatch(r"-?[\d,]+(\.\d)? nT", label) for label in (legend.minimumLabel(), legend.maximumLabel()))
    node = QgsProject.instance().layerTreeRoot().findLayer(layer)
    assert core.QgsMapLayerLegendUtils.legendNodeUserLabel(node, 0) == "Magnetic anomaly (nT)"


def test_undeclared_fill_is_not_drawn():
    layer = QgsRasterLayer(
        run("importgrid", log := Log(), FILE=write_grid(np.where(typical.X < 900, 0, typical.VALUES + 5e4)))
    )
    assert layer.renderer().rasterTransparency().alphaValue(0) == 0 and log.warned("not drawn")
    assert layer.renderer().classificationMin() > 49_000


def test_the_report_opens_with_what_was_found_and_speaks_in_words():
    geology = write_features([polygon((0, 0), (3000, 0), (3000, 3000), (0, 3000))], "EPSG:32640", name=["Skarn"])
    found = read_features(
        run(
            "gridautodepth",
            INPUT=(grid := write_grid(typical.VALUES, crs="EPSG:32640")),
            GEOLOGY=geology,
            REPORT=(report := fresh(".html")),
        )
    )
    text = report.read_text(encoding="utf-8")
    places = [
        text.index(words)
        for words in (f"found at {len(found['x'])} points", "Figure 1.", "strongest first", "Figure 2.")
    ]
    assert places == sorted(places) and ">Skarn</text>" in text and "<bdi>Skarn</bdi>" in text
    assert all(words in text for words in (grid.stem, "EPSG:32640", "Plumbline 0.", "<bdi>Magnetic</bdi>"))
    assert "FIELD_TYPE" not in text and "CONSTANT_IS_GAP" not in text


def test_the_toolbox_follows_the_work():
    order = [one.name() for one in sorted(algorithms(), key=lambda one: (one.group(), one.displayName().lower()))]
    steps = ["importsurvey", "diurnal", "gridding", "gridtilt", "gridautodepth", "gridaneul", "solutionreport"]
    assert [name for name in order if name in steps] == steps
    first = [one.name() for one in algorithms() if one.group() == min(other.group() for other in algorithms())]
    assert {"demo", "drillplan", "airbornesurvey"} <= set(first) and len(first) <= 8
    assert next(name for name in order if name.endswith(("depth", "basement", "euler", "dexp"))) == "gridautodepth"


def test_a_models_layers_are_named_after_its_input():
    project, (model,) = QgsProject.instance(), (one for one in algorithms() if one.name() == "groundsurvey")
    project.removeAllMapLayers()
    given = {name: str(value) for name, value in typical.parameters(model, "_hills").items()}
    given.update(
        {
            one.name(): core.QgsProcessingOutputLayerDefinition("TEMPORARY_OUTPUT", project)
            for one in model.destinationParameterDefinitions()
        }
    )
    processing.runAndLoadResults(model.id(), given, feedback=Log())
    names = sorted(layer.name() for layer in project.mapLayers().values())
    made = ("Automatic depth", "Bodies", "Grid of anomaly", "Holes", "IGRF", "Targets")
    assert names == [f"{what} – {Path(given['FILE']).stem}" for what in made]


def test_the_demo_has_a_print_layout(demo):
    (project := QgsProject()).read(str(next(demo.glob("*.qgz"))))
    (layout,) = project.layoutManager().printLayouts()
    kinds = {type(item).__name__.removeprefix("QgsLayoutItem") for item in layout.items()}
    assert kinds >= {"Map", "Legend", "ScaleBar", "Picture", "Label"}


@pytest.mark.parametrize("workflow", models.WORKFLOWS, ids=lambda workflow: workflow.name)
def test_a_model_offers_heights_and_a_report_and_names_its_outputs_in_the_designer(workflow):
    (designed := core.QgsProcessingModelAlgorithm()).fromFile(str(models.FOLDER / f"{workflow.name}.model3"))
    shown = [output.name() for step in designed.childAlgorithms().values() for output in step.modelOutputs().values()]
    assert len(set(shown)) == len(shown) and not any(name.isupper() for name in shown) and designed.validate()[0]
    model = models.Model(workflow)
    names = {one.name().rpartition(":")[2] for one in model.parameterDefinitions()}
    assert {"DEM", "REPORT", "OUTPUT"} <= names and names & {"SENSOR_HEIGHT", "HEIGHT_FIELD"}


def test_a_model_on_a_geosoft_grid_prints_no_error(capfd):
    grid = run("exportgrid", INPUT=write_grid(typical.VALUES), OUTPUT=fresh(".grd"))
    outputs = {"residual:OUTPUT": fresh(".tif"), "depths:OUTPUT": fresh(".gpkg")}
    gdal.PushErrorHandler(lambda *error: print("ERROR", error))
    try:
        headless.run("bouguer", Log(), INPUT=grid, **outputs)
    finally:
        gdal.PopErrorHandler()
    assert "ERROR" not in "".join(capfd.readouterr()) and read_raster(outputs["residual:OUTPUT"]).shape == VALUES.shape
