"""The mathematics, on numpy and scipy alone: no QGIS, no files, no CRS."""

from typing import TYPE_CHECKING

from .lazy import modules_of

if TYPE_CHECKING:
    from . import analytic, dexp, euler, field, filters, igrf, located, mainfield, pieces, reduction, ridges, samples, solutions, spectral, trend, wavelet, worms  # noqa: F401
else:
    __getattr__ = modules_of(__name__)
