"""What all file formats share: opening files, and the spellings of numbers, dates, times, columns and codes.

Its folders have a module to a format. No QGIS: all may import numpy, geophysics and runtime.
"""

from typing import TYPE_CHECKING

from ..runtime.lazy import modules_of

if TYPE_CHECKING:
    from . import (
        clocks,
        column_names,
        crs_names,
        dates,
        drill_plans,
        files,
        grids,
        instruments,
        missing,
        numbers,
        provenance,
        records,
        sheet,
        survey_times,
        tables,
        text_files,
        times,
    )
else:
    __getattr__ = modules_of(__name__)
