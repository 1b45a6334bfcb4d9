"""The dock's job calls geophysics itself, and must give what the algorithm gives."""

import numpy as np
import pytest
from bodies import MAIN, cells, slab
from qgis.core import QgsGeometry, QgsRasterLayer, QgsVectorLayer
from qgis.PyQt.QtCore import QEventLoop
from support import line, polygon, read_features, run, write_features, write_grid

from plumbline.plugin.section.job import SectionJob
from plumbline.processing_provider.layers import stored_records

X, Y = cells()
DIKE = slab(3500, 2700, 30, 40_000, 330, 20_000, 25).field(X, Y, MAIN)
LINE = line((300, 2500), (6600, 2700))


def finished(grid, geology=None, dem=None, height=None, cancel=False):
    job = SectionJob("A", QgsGeometry.fromWkt(LINE), grid.crs(), grid, geology, dem, None, height)
    job.ended.connect((loop := QEventLoop()).quit)
    job.start()
    if cancel:
        job.cancel()
    loop.exec()
    return job


def test_the_kept_layer_is_what_the_algorithm_writes():
    grid, dem = write_grid(DIKE), write_grid(900 + X / 50)
    geology = write_features([polygon((0, 0), (7000, 0), (7000, 5000), (0, 5000))], name=["granite"])
    given = {"INPUT": grid, "DEM": dem, "GEOLOGY": geology, "SENSOR_HEIGHT": 80}
    expected = read_features(run("profileautodepth", PROFILES=write_features([LINE], profile=["A–A′"]), **given))
    layers = QgsRasterLayer(str(grid)), QgsVectorLayer(str(geology)), QgsRasterLayer(str(dem))
    job = finished(*layers, 80)
    assert [one.depth for one in job.section.depths] == pytest.approx([250], rel=0.04), job.summary()
    kept = job.take_layers()[1]
    assert kept.fields().names() == list(expected)[3:] and kept.renderer().type() == "graduatedSymbol"
    for name in ("depth", "depth_low", "elevation", "strike", "distance", "quality", "unit", "profile", "datum"):
        assert [feature[name] for feature in kept.getFeatures()] == pytest.approx(expected[name].tolist()), name
    record = stored_records.of_table("", "memory", "", kept.metadata().history(), kept.fields().names())
    assert (record.datum, record.steps[-1].parameters["SENSOR_HEIGHT"]) == ("ground", 80)
    assert job.section.ground == pytest.approx(np.linspace(906, 1032, len(job.section.ground)), abs=1)


def test_a_refusal_and_a_cancel_are_told_and_keep_nothing():
    refused = finished(QgsRasterLayer(str(run("gridtilt", INPUT=write_grid(DIKE)))))
    assert "no gravity or magnetic field" in refused.summary() and refused.solutions is None
    cancelled = finished(QgsRasterLayer(str(write_grid(DIKE))), cancel=True)
    assert cancelled.summary() == "Cancelled." and cancelled.solutions is None
