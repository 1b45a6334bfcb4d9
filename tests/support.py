"""Files in and out, and runs through Processing."""

import itertools
import os
from pathlib import Path

import headless
import numpy as np
import pytest
import rasterio
from osgeo import ogr, osr
from qgis.core import QgsApplication, QgsProcessingException, QgsProcessingFeedback

from plumbline.processing_provider.geophysics.forward import Prism, Rock, Section, Sphere
from plumbline.processing_provider.geophysics.mainfield import MainField

ROOT = headless.ROOT
EAST, NORTH = 500_000.0, 3_500_000.0
TRUE_METRES = f"+proj=aeqd +lat_0=32 +lon_0=57 +x_0={EAST} +y_0={NORTH} +datum=WGS84 +units=m"
MAIN = MainField(55, 12, 48_000)
ANGLES = {"INCLINATION": 55, "DECLINATION": 12, "INTENSITY": 48_000}
INDUCED, REMANENT = Rock(400, 0.05), Rock(400, 0, (1.2, -0.8, -1.0))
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
    assert {path for path in Path().iterdir() if not path.name.endswith(("-wal", "-shm", ".aux.xml"))} <= before
    return str(raised.value)


def write_raster(values, transform, crs=TRUE_METRES, nodata=np.nan, dtype="float32", path=None):
    path = path or fresh(".tif")
    with rasterio.open(path, "w", "GTiff", values.shape[1], values.shape[0], 1, crs, transform, dtype, nodata) as file:
        file.write(values.astype(dtype), 1)
    return path


def write_grid(values, cell=50.0, **options):
    """Row 0 is in the south, and the first cell's centre is the local origin."""
    transform = rasterio.Affine(cell, 0, EAST - cell / 2, 0, -cell, NORTH + (len(values) - 0.5) * cell)
    return write_raster(values[::-1], transform, **options)


def read_raster(path):
    with rasterio.open(path) as file:
        return file.read(1, masked=True).astype(float).filled(np.nan)


def filtered(name, values, log=None, **parameters):
    return read_raster(run(name, log, INPUT=write_grid(values), **parameters))[::-1]


def write_features(shapes, crs=TRUE_METRES, path=None, **columns):
    path, reference = path or fresh(".gpkg"), osr.SpatialReference()
    reference.SetFromUserInput(crs)
    file = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    geometries = [ogr.CreateGeometryFromWkt(shape) for shape in shapes]
    layer = file.CreateLayer("features", reference, geometries[0].GetGeometryType() if geometries else ogr.wkbPoint)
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
    places = np.array([(f.geometry() and f.geometry().GetPoint()) or (np.nan,) * 3 for f in features]).reshape(-1, 3)
    return {"x": places[:, 0] - origin[0], "y": places[:, 1] - origin[1], "z": places[:, 2], **table}


def solved(name, log=None, **parameters):
    return read_features(run(name, log, **parameters))


def near(found, east, north, radius, column="depth"):
    close = np.hypot(found["x"] - east, found["y"] - north) <= radius
    assert close.any(), "no solution there"
    return float(np.nanmedian(found[column][close]))


def rms(values):
    return float(np.sqrt(np.nanmean(np.square(values))))


def cells(rows=110, columns=140, cell=50.0):
    """East and north."""
    return np.meshgrid(np.arange(columns) * cell, np.arange(rows) * cell)


def sphere(east, north, depth, rock=INDUCED):
    return Sphere(np.array([east, north]), depth, 100, rock)


def slab(east, north, width, length, top, bottom, strike=0.0, rock=INDUCED):
    corners = (
        (np.array([-1, 1, 1, -1]) * width + 1j * np.array([-1, -1, 1, 1]) * length)
        / 2
        * np.exp(-1j * np.radians(strike))
    )
    return Prism([np.stack([east + corners.real, north + corners.imag], axis=1)], top, bottom, rock)


def long_body(shape, at, depth, rock=INDUCED):
    turn = np.arange(36) * np.pi / 18
    corners = {
        "contact": [(at, depth), (at + 1e7, depth), (at + 1e7, 1e6), (at, 1e6)],
        "dike": [(at - 10, depth), (at + 10, depth), (at + 10, 1e5), (at - 10, 1e5)],
        "cylinder": list(zip(at + 50 * np.cos(turn), depth + 50 * np.sin(turn))),
    }[shape]
    return Section([np.array(corners, float)], rock)


def with_noise(values, share, seed=0):
    return values + np.random.default_rng(seed).normal(0, share * np.std(values), values.shape)
