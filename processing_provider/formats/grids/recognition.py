"""Tells a text grid's format from its content. Each format's module has `recognises` and `read`."""

from __future__ import annotations

from pathlib import Path
from types import ModuleType

from ...geophysics.core import log
from ...runtime.translation import tr
from .. import files, text_files
from . import gdf, geosoft, gxf, old_gmt, zmap
from .text_grid import GridOptions, TextGrid

FORMATS = (gxf, zmap, gdf)


def note_format(title: str) -> None:
    log.note(tr("Format: {format}.", format=title))


def _format_of(path: Path) -> ModuleType | None:
    head = files.head(path).removeprefix(b"\xef\xbb\xbf").decode("latin-1").replace("\r", "\n")
    return None if "\x00" in head else next((one for one in FORMATS if one.recognises(head)), None)


def is_ours(path: Path) -> bool:
    """Whether it is Geosoft's, an old one of GMT's, or a text grid."""
    return geosoft.is_geosoft(files.head(path)) or old_gmt.recognises(path) or _format_of(path) is not None


def read(path: Path, options: GridOptions) -> TextGrid | None:
    """None for any other format."""
    if old_gmt.recognises(path):
        note_format(old_gmt.TITLE)
        return old_gmt.read(path)
    found = _format_of(path)
    if found is None:
        return None
    with log.muted():  # only titles hold letters, so the encoding is of no account
        text = text_files.opened(path)
    grid: TextGrid = found.read(text, options)
    note_format(grid.title)
    return grid
