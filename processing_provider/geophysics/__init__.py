"""The mathematics, on numpy and scipy alone: no QGIS, no files, no CRS."""

from typing import TYPE_CHECKING

from .lazy import modules_of

if TYPE_CHECKING:
    from . import (  # noqa: F401
        analytic,
        autodepth,
        comparison,
        cores,
        dexp,
        diurnal,
        euler,
        field,
        filters,
        forward,
        gridding,
        igrf,
        located,
        mainfield,
        pieces,
        reduction,
        ridges,
        samples,
        solutions,
        spectral,
        trend,
        wavelet,
        worms,
    )
else:
    __getattr__ = modules_of(__name__)
