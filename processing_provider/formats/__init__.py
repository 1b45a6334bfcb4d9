"""What all file formats share: packing, encodings, and the spellings of numbers, dates, columns and codes.

Its folders have a module to a format. No QGIS: all may import numpy and geophysics.
"""

from typing import TYPE_CHECKING

from ..runtime.lazy import modules_of

if TYPE_CHECKING:
    from . import (
        clocks,
        column_names,
        crs_names,
        dates,
        grids,
        instruments,
        missing,
        numbers,
        packing,
        provenance,
        records,
        sheet,
        survey_times,
        tables,
        text_files,
    )
else:
    __getattr__ = modules_of(__name__)
