"""A survey's file as a table of features: its sheets, its columns, and its place on the map.

It may import vector, the modules of layers itself, formats and geophysics.
"""

from typing import TYPE_CHECKING

from ...runtime.lazy import modules_of

if TYPE_CHECKING:
    from . import survey_positions, survey_table, workbooks
else:
    __getattr__ = modules_of(__name__)
