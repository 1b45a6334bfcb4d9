"""Outputs under stress: shared files, a killed process, threads and chains."""

import subprocess
import sys
from pathlib import Path

import headless
import numpy as np
import processing
import pytest
import typical
from osgeo import gdal, ogr
from qgis.core import (
    QgsProcessingException,
    QgsRasterLayer,
    QgsVectorLayer,
)
from support import (
    ROOT,
    Log,
    fresh,
    in_background,
    line,
    read_features,
    read_raster,
    run,
    write_features,
    write_grid,
)

from plumbline.processing_provider.layers.writing import databases, vector_files

KILLED_WHILE_WRITING = """
import os, sys, headless
headless.start()
from plumbline.processing_provider.layers.writing.raster_writer import RasterWriter
RasterWriter.finish = lambda *_: os.kill(os.getpid(), 9)
headless.run("gridtilt", INPUT=sys.argv[1], OUTPUT=sys.argv[2])
"""


def test_a_killed_run_leaves_the_earlier_file():
    source = write_grid(typical.VALUES)
    earlier = Path(run("gridupward", INPUT=source))
    before, files = earlier.read_bytes(), set(Path().glob("[!.]*"))
    assert (
        subprocess.run([sys.executable, "-c", KILLED_WHILE_WRITING, source, earlier], cwd=ROOT / "scripts").returncode
        == -9
    )
    assert earlier.read_bytes() == before and set(Path().glob("[!.]*")) == files


@pytest.mark.parametrize("spelling", ["{}", "{}|layername=depths", "ogr:dbname='{}' table=\"depths\" (geom)"])
def test_a_geopackage_keeps_its_other_layers(spelling):
    package = write_features([line((0, 0), (1, 1))], keep=[7])
    for _ in range(2):
        result = run("gridlocatedeuler", INPUT=write_grid(typical.VALUES), OUTPUT=spelling.format(package))
    assert (
        list(read_features(f"{package}|layername=features")["keep"]) == [7] and len(read_features(result)["depth"]) > 0
    )
    assert ogr.Open(str(package)).GetLayerCount() <= 3 and QgsVectorLayer(result).renderer().type() == "graduatedSymbol"
    tilt = run("gridtilt", INPUT=write_grid(typical.VALUES), OUTPUT=package)
    assert read_raster(tilt).shape == typical.VALUES.shape and len(read_features(result)["depth"]) > 0


@pytest.mark.parametrize("suffix", [".gpkg", ".shp", ".geojson"])
def test_saved_solutions_open_styled_with_a_legend_in_metres(suffix):
    layer = QgsVectorLayer(
        run("gridautodepth", INPUT=write_grid(typical.VALUES), SENSOR_HEIGHT=0, OUTPUT=fresh(suffix))
    )
    classes = [item for item in layer.renderer().ranges() if item.lowerValue() < 1e7]
    assert classes and all(item.label().endswith(" m") for item in classes)
    assert (
        layer.attributeDisplayName(layer.fields().lookupField("depth_high")).endswith("(m)")
        and '"depth"' in layer.mapTipTemplate()
    )


def test_saved_rasters_open_styled_for_what_they_are():
    tilt, signed = (
        QgsRasterLayer(run(name, INPUT=write_grid(typical.VALUES))) for name in ("gridtilt", "gridverticalderivative")
    )
    assert (tilt.renderer().classificationMin(), tilt.renderer().classificationMax()) == (-90, 90)
    assert signed.renderer().classificationMin() == -signed.renderer().classificationMax()


def test_temporary_layers_chain():
    def step(name, **given):
        return processing.run(f"plumbline:{name}", {"OUTPUT": "TEMPORARY_OUTPUT", **given})["OUTPUT"]

    grid = step("gridupward", INPUT=step("gridfillgaps", INPUT=str(write_grid(typical.VALUES))), HEIGHT=20)
    stations = step(
        "profileupward",
        PROFILES=step("sampleprofiles", INPUT=grid, PROFILES=str(write_features([line((0, 300), (2750, 300))]))),
        HEIGHT=30,
    )
    clusters = step("clustersolutions", SOLUTIONS=step("profilelocatedeuler", PROFILES=stations, SENSOR_HEIGHT=0))
    assert [
        feature["depth"] for feature in clusters.getFeatures() if feature.geometry().asPoint().x() > 501_500
    ] == pytest.approx([150], rel=0.1)


def test_a_dozen_background_runs_in_a_row():
    source = str(write_grid(typical.VALUES, crs="EPSG:3857"))
    for name, suffix in [("gridrtp", ".tif"), ("grideuler", ".gpkg")] * 6:
        assert in_background([(name, {"INPUT": source, "DATE": "2020-01-01", "OUTPUT": str(fresh(suffix))})]) == [True]


def test_runs_at_once_do_not_disturb_each_other():
    given = [
        {"INPUT": str(write_grid(np.tile(typical.VALUES, (5, 5)) * scale)), "HEIGHT": 40 * scale}
        for scale in (1, 2, 3, 4)
    ]
    together = [{**one, "OUTPUT": str(fresh(".tif"))} for one in given]
    assert in_background([("gridupward", one) for one in together]) == [True] * 4
    for alone, other in zip(given, together):
        assert np.array_equal(read_raster(run("gridupward", **alone)), read_raster(other["OUTPUT"]))


def test_a_cancel_while_merging_leaves_the_geopackage_and_the_report_as_they_were(monkeypatch):
    package, report = write_features([line((0, 0), (1, 1))], keep=[7]), fresh(".html")
    given = {"INPUT": write_grid(typical.VALUES), "OUTPUT": f"{package}|layername=depths"}
    before, log, write = read_features(run("gridlocatedeuler", **given)), Log(), vector_files.fill
    monkeypatch.setattr(vector_files, "fill", lambda *details: (write(*details), log.cancel()))
    with pytest.raises(QgsProcessingException, match="Cancelled"):
        headless.run("grideuler", log, REPORT=report, **given)
    assert np.array_equal(read_features(given["OUTPUT"])["depth"], before["depth"]) and not report.exists()
    assert list(read_features(f"{package}|layername=features")["keep"]) == [7]
    assert list(databases.tables(package)) == ["features", "depths"]


def test_a_cancel_comes_too_late_once_one_output_is_in_place(monkeypatch):
    package, log, write = write_features([line((0, 0), (1, 1))], keep=[7]), Log(), databases.put_features
    monkeypatch.setattr(databases, "put_features", lambda *details: (write(*details), log.cancel()))
    given = {name: f"{package}|layername={name}" for name in ("OUTPUT", "CANDIDATES")}
    headless.run("gridautodepth", log, INPUT=write_grid(typical.VALUES), **given)
    assert all(len(read_features(layer)["depth"]) for layer in given.values())


def test_a_cancel_while_converting_a_raster_writes_nothing(monkeypatch):
    target, log, translate = fresh(".asc"), Log(), gdal.Translate
    source = write_grid(typical.VALUES)
    monkeypatch.setattr(gdal, "Translate", lambda *given, **options: (log.cancel(), translate(*given, **options))[1])
    with pytest.raises(QgsProcessingException, match="Cancelled"):
        headless.run("gridupward", log, INPUT=source, OUTPUT=target)
    assert not target.exists()
