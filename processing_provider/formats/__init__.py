"""Files to tables and lattices, a module to a format, and the spellings of numbers, dates and columns.

No QGIS: it may import numpy and geophysics.
"""

from typing import TYPE_CHECKING

from ..geophysics.core.lazy import modules_of

if TYPE_CHECKING:
    from . import column_names, dates, delimited, gdf2, geosoft, numbers, provenance, survey_times, text_files
else:
    __getattr__ = modules_of(__name__)
