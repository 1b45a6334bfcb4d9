"""Tells a table's format from its content. Each format's module has `recognises` and `read`."""

from __future__ import annotations

from pathlib import Path

from .. import files
from ..instruments import burris, cg5, cg6, g856, g858, gem
from ..sheet import Sheet, TableOptions
from ..text_files import TextFile
from . import delimited, gdf2, gmt, iaga, icgem, magdrone, mgd77t, ubc, xyz

# The surest signs come first.
FORMATS = (gdf2, iaga, icgem, mgd77t, magdrone, cg6, cg5, burris, gem, g858, g856, ubc, gmt, xyz)


def is_ours(path: Path) -> bool:
    """Whether a format claims it, by its first lines."""
    file = gdf2.data_file(path)
    head = files.head(file)
    lines = head.removeprefix(b"\xef\xbb\xbf").decode("latin-1").splitlines()
    text = TextFile(file.name, lambda: [lines], len(head), file)
    return b"\x00" not in head and any(one.recognises(text) for one in FORMATS)


def read(text: TextFile, options: TableOptions) -> Sheet:
    """What no format claims is delimited text."""
    sheet: Sheet = next((one for one in FORMATS if one.recognises(text)), delimited).read(text, options)
    return sheet
