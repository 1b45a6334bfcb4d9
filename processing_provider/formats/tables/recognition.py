"""Tells a table's format from its content. Each format's module has `recognises` and `read`."""

from __future__ import annotations

from ..instruments import cg5, cg6, g856, g858, gem
from ..sheet import Options, Sheet
from ..text_files import Text
from . import delimited, gdf2, iaga, icgem, mgd77t, xyz

FORMATS = (gdf2, iaga, icgem, mgd77t, cg6, cg5, gem, g858, g856, xyz)  # the surest signs first


def read(text: Text, options: Options) -> Sheet:
    """What no format claims is delimited text."""
    sheet: Sheet = next((one for one in FORMATS if one.recognises(text)), delimited).read(text, options)
    return sheet
