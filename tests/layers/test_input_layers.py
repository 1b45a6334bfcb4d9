"""Inputs are read as the user chose them, left as they were, and not needed once the run has begun."""

from pathlib import Path

import headless
import numpy as np
import pytest
import typical
from qgis.core import QgsProcessingFeatureSourceDefinition, QgsProject, QgsRasterLayer, QgsVectorLayer
from support import (
    Log,
    algorithms,
    as_surfer7,
    fresh,
    in_background,
    read_features,
    read_raster,
    run,
    solved,
    write_grid,
    write_stations,
)

READ_GRIDS = [one for one in algorithms() if one.parameterDefinition("INPUT") or one.name() == "importgrid"]


@pytest.fixture
def project():
    yield QgsProject.instance()
    QgsProject.instance().clear()


def files():
    return {path: path.read_bytes() for path in Path().iterdir() if path.is_file() and path.suffix != ".gpkg"}


@pytest.mark.parametrize("algorithm", READ_GRIDS, ids=lambda one: one.name())
def test_reading_leaves_nothing_beside_the_inputs(algorithm):
    given = typical.parameters(algorithm)
    Path("out").mkdir()
    for definition in algorithm.destinationParameterDefinitions():
        if definition.name() in given:
            given[definition.name()] = Path("out", given[definition.name()].name).resolve()
    before = files()
    headless.run(algorithm.id(), Log(), **given)
    assert files() == before


@pytest.mark.parametrize("model", [False, True])
def test_a_crs_that_only_the_sidecar_has_is_read(model):
    source = as_surfer7(write_grid(typical.VALUES, crs="EPSG:32640"))
    before, output = files(), fresh(".gpkg")
    if model:
        headless.run("bouguer", Log(), INPUT=source, **{"depths:OUTPUT": output, "residual:OUTPUT": "TEMPORARY_OUTPUT"})
    else:
        run("gridlocatedeuler", INPUT=source, OUTPUT=output)
    assert QgsVectorLayer(str(output)).crs().authid() == "EPSG:32640" and files() == before


@pytest.mark.parametrize("name", ["gridtilt", "profileeuler", "gridforward", "diurnal", "solutionreport"])
def test_the_input_layers_may_be_removed_during_a_run(name, project):
    algorithm = next(one for one in algorithms() if one.name() == name)
    given = typical.parameters(algorithm)
    expected = run(name, **{**given, "OUTPUT": fresh(given["OUTPUT"].suffix)})

    def layer_id(path):
        kind = QgsRasterLayer if str(path).endswith(".tif") else QgsVectorLayer
        return project.addMapLayer(kind(str(path), Path(path).stem)).id()

    output = given.pop("OUTPUT")
    for key, value in given.items():
        if isinstance(value, (Path, list)):
            given[key] = layer_id(value) if isinstance(value, Path) else [layer_id(path) for path in value]
    assert in_background([(name, {**given, "OUTPUT": str(output)})], project.removeAllMapLayers) == [True]
    if output.suffix == ".tif":
        assert np.array_equal(read_raster(output), read_raster(expected))
    elif output.suffix == ".gpkg":
        assert str(read_features(output)) == str(read_features(expected))
    else:
        assert output.read_text(encoding="utf-8") == Path(expected).read_text(encoding="utf-8")


def test_selection_limit_and_filter(project):
    layer = project.addMapLayer(QgsVectorLayer(str(write_stations(np.arange(10.0), number=np.arange(10)))))
    layer.selectByExpression("number % 2 = 1")

    def numbers(selected, limit=-1, expression=None):
        source = QgsProcessingFeatureSourceDefinition(layer.id(), selected, limit)
        if expression:
            source.filterExpression = expression
        return list(solved("igrf", STATIONS=source, DATE="2020-01-01")["number"])

    assert numbers(True) == [1, 3, 5, 7, 9] and numbers(False, 3) == [0, 1, 2] and numbers(True, 2) == [1, 3]
    if hasattr(QgsProcessingFeatureSourceDefinition(layer.id()), "filterExpression"):
        assert numbers(True, 2, "number > 4") == [5, 7]
