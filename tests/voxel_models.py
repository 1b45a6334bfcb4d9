"""A small survey over one block, and voxel models read back."""

import blocks
import numpy as np
from osgeo import gdal
from support import write_grid

from plumbline.processing_provider.geophysics.core.observations import Observations

SHAPE, MAIN = (30, 38), blocks.MAIN
Y, X = np.indices(SHAPE) * 50.0
BLOCK, VOLUME = (675, 975, 525, 825, -150, -400), 300 * 300 * 250
MAGNETIC = {"INCLINATION": MAIN.inclination, "DECLINATION": MAIN.declination, "INTENSITY": MAIN.intensity}
FLOWN = {**MAGNETIC, "SENSOR_HEIGHT": 50}


def field(main=MAIN, x=X, y=Y, sensor=50.0, own=None, rise=0.0):
    box = (*BLOCK[:4], BLOCK[4] + rise, BLOCK[5] + rise, 0.05 if main else 400)
    values = blocks.field_of([box], Observations(x, y, sensor), main, own)
    return values + np.random.default_rng(0).normal(0, 0.005 * np.ptp(values), values.shape)


def grid(main=MAIN, **options):
    return write_grid(field(main, **options))


def read_model(path):
    """By layer, then as the file has them; and each layer's elevation."""
    file = gdal.Open(str(path))
    cells = np.frombuffer(file.ReadRaster(buf_type=gdal.GDT_Float32), np.float32)
    elevations = [float(file.GetRasterBand(n + 1).GetMetadataItem("ELEVATION")) for n in range(file.RasterCount)]
    return cells.reshape(file.RasterCount, file.RasterYSize, file.RasterXSize), np.array(elevations)
