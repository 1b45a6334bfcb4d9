"""Files in and out, and runs through Processing."""

import itertools
import os
from pathlib import Path

import headless
import numpy as np
import pytest
from affine import Affine
from osgeo import gdal, ogr, osr
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProject,
)
from qgis.PyQt.QtCore import QEventLoop, QTimer

ROOT = headless.ROOT
EAST, NORTH = 500_000.0, 3_500_000.0
TRUE_METRES = f"+proj=aeqd +lat_0=32 +lon_0=57 +x_0={EAST} +y_0={NORTH} +datum=WGS84 +units=m"
_numbers = itertools.count()


def real_data(name):
    path = Path(os.environ.get("PLUMBLINE_DATA", ROOT.parent / "shared/data")) / name
    if not path.exists():
        pytest.skip("needs real surveys, which belong to others: set PLUMBLINE_DATA to their folder")
    return path


def fresh(suffix):
    return Path(f"file{next(_numbers)}{suffix}").resolve()


class Log(QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.notes, self.warnings = [], []

    def pushInfo(self, info):
        self.notes.append(info)

    def pushWarning(self, warning):
        self.warnings.append(warning)

    def reportError(self, error, fatalError=False):
        pass

    def warned(self, words):
        return any(words in warning for warning in self.warnings)

    def choices(self):
        return dict(note.split(": ")[-1].split("=") for note in self.notes if "Chosen from the data" in note)


def algorithms():
    return sorted(
        QgsApplication.processingRegistry().providerById("plumbline").algorithms(), key=lambda one: one.name()
    )


def run(name, log=None, **parameters):
    """The main output's path."""
    definition = QgsApplication.processingRegistry().algorithmById(f"plumbline:{name}").parameterDefinition("OUTPUT")
    parameters.setdefault(
        "OUTPUT", fresh({"rasterDestination": ".tif", "sink": ".gpkg"}.get(definition.type(), ".html"))
    )
    return headless.run(name, log or Log(), **parameters)["OUTPUT"]


def refusal(name, **parameters):
    """The message, after checking that the run left nothing behind."""
    before = set(Path().iterdir())
    with pytest.raises(QgsProcessingException) as raised:
        run(name, **parameters)
    assert "Traceback" not in str(raised.value)
    assert {path for path in Path().iterdir() if not path.name.endswith(("-wal", "-shm"))} <= before
    return str(raised.value)


def write_raster(values, transform, crs=TRUE_METRES, nodata=np.nan, dtype="float32", path=None):
    path, kind = path or fresh(".tif"), gdal.GetDataTypeByName(dtype)
    file = gdal.GetDriverByName("GTiff").Create(str(path), values.shape[1], values.shape[0], 1, kind)
    file.SetGeoTransform(transform.to_gdal())
    if crs:
        file.SetSpatialRef(reference_of(crs))
    if nodata is not None:
        file.GetRasterBand(1).SetNoDataValue(float(nodata))
    file.GetRasterBand(1).WriteRaster(0, 0, *values.shape[::-1], np.ascontiguousarray(values, dtype).tobytes())
    return path


def reference_of(crs):
    reference = osr.SpatialReference()
    reference.SetFromUserInput(crs)
    return reference


def write_grid(values, cell=50.0, **options):
    """Row 0 is in the south, and the first cell's centre is the local origin."""
    transform = Affine(cell, 0, EAST - cell / 2, 0, -cell, NORTH + (len(values) - 0.5) * cell)
    return write_raster(values[::-1], transform, **options)


def read_raster(path):
    file = gdal.Open(str(path))
    band = file.GetRasterBand(1)
    values = np.frombuffer(band.ReadRaster(buf_type=gdal.GDT_Float64)).reshape(band.YSize, band.XSize)
    return np.where(np.frombuffer(band.GetMaskBand().ReadRaster(), "u1").reshape(values.shape), values, np.nan)


def as_surfer7(source):
    """By Create, since GDAL 3.12 cannot copy a grid that is not square into this format."""
    path, original = fresh(".grd"), gdal.Open(str(source))
    values = np.nan_to_num(read_raster(source), nan=1.701410009187828e38)
    file = gdal.GetDriverByName("GS7BG").Create(str(path), *values.shape[::-1], 1, gdal.GDT_Float64)
    file.SetGeoTransform(original.GetGeoTransform())
    file.SetProjection(original.GetProjection())
    file.GetRasterBand(1).WriteRaster(0, 0, *values.shape[::-1], values.tobytes())
    return path


def transform_of(path):
    return Affine.from_gdal(*gdal.Open(str(path)).GetGeoTransform())


def centre_of(path, row, column):
    return transform_of(path) * (column + 0.5, row + 0.5)


def crs_of(path):
    """Invalid where the raster has none."""
    return QgsCoordinateReferenceSystem.fromWkt(gdal.Open(str(path)).GetProjection())


def filtered(name, values, log=None, **parameters):
    return read_raster(run(name, log, INPUT=write_grid(values), **parameters))[::-1]


def write_features(shapes, crs=TRUE_METRES, path=None, kind=ogr.wkbPoint, **columns):
    path, reference = path or fresh(".gpkg"), reference_of(crs)
    file = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    geometries = [ogr.CreateGeometryFromWkt(shape) for shape in shapes]
    layer = file.CreateLayer("features", reference, geometries[0].GetGeometryType() if geometries else kind)
    for name, cells in columns.items():
        layer.CreateField(
            ogr.FieldDefn(name, ogr.OFTString if len(cells) and isinstance(cells[0], str) else ogr.OFTReal)
        )
    layer.StartTransaction()
    for row, geometry in enumerate(geometries):
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(geometry)
        for name, cells in columns.items():
            feature.SetField(name, cells[row] if isinstance(cells[row], str) else float(cells[row]))
        layer.CreateFeature(feature)
    layer.CommitTransaction()
    return path


def _listed(corners, origin=(EAST, NORTH)):
    return ", ".join(f"{origin[0] + x} {origin[1] + y}" for x, y in corners)


def line(*corners):
    return f"LINESTRING({_listed(corners)})"


def polygon(*corners, origin=(EAST, NORTH)):
    return f"POLYGON(({_listed([*corners, corners[0]], origin)}))"


def write_stations(east, north=0.0, **options):
    return write_features([f"POINT({_listed([point])})" for point in np.broadcast(east, north)], **options)


def read_features(source, origin=(EAST, NORTH)):
    """Columns as arrays, with x and y from the local origin."""
    path, _, name = str(source).partition("|layername=")
    file = ogr.Open(path)
    layer = file.GetLayerByName(name) if name else file.GetLayer(0)
    features, table = list(layer), {}
    for field in layer.schema:
        table[field.name] = np.array(
            [f.GetField(field.name) for f in features], object if field.type == ogr.OFTString else float
        )
    shapes = [feature.geometry() for feature in features]
    places = [one.GetPoint() if one and not one.GetGeometryCount() else (np.nan,) * 3 for one in shapes]
    places = np.reshape(places, (-1, 3))
    return {"x": places[:, 0] - origin[0], "y": places[:, 1] - origin[1], "z": places[:, 2], **table}


def solved(name, log=None, **parameters):
    return read_features(run(name, log, **parameters))


def near(found, east, north, radius, column="depth"):
    close = np.hypot(found["x"] - east, found["y"] - north) <= radius
    assert close.any(), "no solution there"
    return float(np.nanmedian(found[column][close]))


def in_background(jobs, once_prepared=lambda: None):
    """Whether each run succeeded."""
    loop, results, kept = QEventLoop(), [], []
    for name, given in jobs:
        context, log = QgsProcessingContext(), Log()
        context.setProject(QgsProject.instance())
        task = QgsProcessingAlgRunnerTask(
            QgsApplication.processingRegistry().algorithmById(f"plumbline:{name}"), given, context, log
        )
        task.executed.connect(
            lambda successful, _: (results.append(successful), len(results) == len(jobs) and loop.quit())
        )
        kept.append((task, context, log))
    once_prepared()
    for task, _, _ in kept:
        QgsApplication.taskManager().addTask(task)
    QTimer.singleShot(120_000, loop.quit)
    loop.exec()
    return results
