"""The printed map fits its data, and a crowd of solutions thins out as the scale shrinks."""

import numpy as np
import pytest
from affine import Affine
from hypothesis import given
from hypothesis import strategies as st
from qgis import core
from qgis.PyQt.QtCore import QRectF, QSize
from scipy import ndimage, spatial
from support import read_features, run, write_grid, write_raster

from plumbline.processing_provider.geophysics.numerics import nearest
from plumbline.processing_provider.styles import printed_map, renderers


def laid_out(shape, *more):
    values = np.random.default_rng(0).normal(size=shape)
    file = write_raster(values, Affine(50, 0, 500_000, 0, -50, 3_500_000), "EPSG:32640")
    grid, project = core.QgsRasterLayer(run("importgrid", FILE=file)), core.QgsProject()
    project.addMapLayers([grid, *more])
    layout = printed_map.add(project, "Title", grid, [grid, *more])
    core.QgsLayoutExporter(layout).renderPageToImage(0, dpi=30)  # which gives the legend its size
    kinds = (core.QgsLayoutItemMap, core.QgsLayoutItemLegend, core.QgsLayoutItemScaleBar, core.QgsLayoutItemPicture)
    boxes = [item.mapRectToScene(item.rect()) for kind in kinds for item in layout.items() if isinstance(item, kind)]
    return QRectF(layout.pageCollection().page(0).rect()), boxes


@pytest.mark.parametrize("shape", [(30, 80), (60, 60), (90, 50)])
def test_the_page_is_turned_to_the_data_and_nothing_overlaps(shape):
    page, (view, *others) = laid_out(shape)
    assert sorted([round(page.width()), round(page.height())]) == [210, 297]
    assert view.width() / view.height() == pytest.approx(shape[1] / shape[0], rel=0.02)
    assert view.width() * view.height() > 0.43 * 210 * 297
    boxes = [view, *others]
    assert all(page.contains(box) and not any(map(box.intersects, boxes[:n])) for n, box in enumerate(boxes))


def test_the_page_grows_for_a_long_legend():
    units = core.QgsVectorLayer("Polygon?crs=EPSG:32640&field=unit:string", "Geology", "memory")
    classes = [core.QgsRendererCategory(n, core.QgsFillSymbol(), f"A unit of many words, {n}") for n in range(150)]
    units.setRenderer(core.QgsCategorizedSymbolRenderer("unit", classes))
    page, (view, legend, *_) = laid_out((60, 60), units)
    assert page.contains(legend) and not legend.intersects(view) and view.width() >= 100


def test_a_colour_bar_gets_a_unit_only_where_it_has_none():
    layer = core.QgsRasterLayer(run("importgrid", FILE=write_grid(np.arange(400.0).reshape(20, 20))))
    for unit in ("nT", "mGal"):
        renderers.give_unit(layer, unit)
    assert layer.renderer().shader().rasterShaderFunction().legendSettings().maximumLabel() == "400 nT"


@given(st.integers(0, 300), st.integers(0, 99))
def test_isolation_is_the_distance_to_a_point_that_comes_earlier(count, seed):
    generator = np.random.default_rng(seed)
    points, order = generator.random((count, 2)), generator.permutation(count)
    apart = spatial.distance.cdist(points[order], points[order])
    true = np.array([row[:n].min() if n else np.nan for n, row in enumerate(apart)])
    found = nearest.isolation(points, order)[order]
    assert not np.any(found < true - 1e-12) and np.sum(~np.isclose(found, true, equal_nan=True)) <= count / 100


def drawn(layer, scale):
    """Whether each point of a layer shows on a map of this scale."""
    settings, points = core.QgsMapSettings(), [one.geometry().asPoint() for one in layer.getFeatures()]
    half, middle = 400 / 96 * 0.0254 * scale, layer.extent().center()
    settings.setLayers([layer])
    settings.setDestinationCrs(layer.crs())
    settings.setOutputSize(QSize(800, 800))
    settings.setOutputDpi(96)
    settings.setExtent(core.QgsRectangle.fromCenterAndSize(middle, 2 * half, 2 * half))
    (context := core.QgsExpressionContext()).appendScope(core.QgsExpressionContextUtils.mapSettingsScope(settings))
    settings.setExpressionContext(context)
    (job := core.QgsMapRendererSequentialJob(settings)).start()
    job.waitForFinished()
    image, pixels = job.renderedImage(), map(settings.mapToPixel().transform, points)
    return np.array([image.pixelColor(int(one.x()), int(one.y())).name() != "#ffffff" for one in pixels])


def test_a_crowd_thins_to_its_strongest_as_the_scale_shrinks():
    rough = ndimage.gaussian_filter(np.random.default_rng(0).normal(size=(200, 200)), 2) * 1000
    layer = core.QgsVectorLayer(path := run("gridautodepth", INPUT=write_grid(rough, crs="EPSG:32640")))
    found = read_features(path)
    layer.setLabelsEnabled(False)
    near, far = drawn(layer, 50_000), drawn(layer, 160_000)
    assert len(near) > 150 and np.isnan(found["isolation"][found["amplitude"].argmax()])
    for shown, scale in ((near, 50_000), (far, 160_000)):
        assert shown[~(found["isolation"] < 0.0051 * scale)].all()
    assert far.mean() < 0.75 * near.mean() and found["amplitude"][far].mean() > found["amplitude"][~far].mean()
