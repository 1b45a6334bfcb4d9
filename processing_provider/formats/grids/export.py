"""Writes the grids that GDAL cannot, or cannot everywhere: Geosoft's .grd, GXF and Surfer 7."""

from __future__ import annotations

import html
import struct
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ...geophysics.numerics.arrays import Array

GEOSOFT_DUMMY, SURFER_BLANK = -1e32, 1.70141e38
GXF_VALUES = 5  # to a line, which may hold 80 letters
Rows = Iterable[Array]  # in blocks, from the south, each from the west


@dataclass(frozen=True)
class ExportNodes:
    """`first` is the bottom left one, as x + iy. The grid is turned about it, anticlockwise, in degrees."""

    shape: tuple[int, int]
    first: complex
    dx: float
    dy: float
    rotation: float


class _Range:
    def __init__(self) -> None:
        self.count, self.low, self.high, self.total = 0, np.inf, -np.inf, 0.0

    def add(self, values: Array) -> None:
        known = values[np.isfinite(values)]
        self.low, self.high = known.min(initial=self.low), known.max(initial=self.high)
        self.count, self.total = self.count + known.size, self.total + float(known.sum(dtype=float))

    @property
    def ends(self) -> tuple[float, float]:
        return (self.low, self.high) if self.count else (0.0, 0.0)


def geosoft(path: Path, nodes: ExportNodes, rows: Rows, dtype: np.dtype) -> None:
    seen = _Range()
    with path.open("wb") as file:
        place = (nodes.dx, nodes.dy, nodes.first.real, nodes.first.imag, nodes.rotation)
        file.write(struct.pack("<5i7d", dtype.itemsize, 2, *nodes.shape[::-1], 1, *place, 0, 1).ljust(512, b"\0"))
        for block in rows:
            seen.add(block)
            file.write(np.nan_to_num(block, nan=GEOSOFT_DUMMY).astype(dtype.newbyteorder("<")).tobytes())
        file.seek(156)
        file.write(
            struct.pack("<i4fd", seen.count, *seen.ends, GEOSOFT_DUMMY, seen.total / max(seen.count, 1), GEOSOFT_DUMMY)
        )


def geosoft_crs(path: Path, name: str, epsg: str, wkt: str) -> None:
    """In the .xml beside the grid at `path`."""
    code = f' wellknown_epsg="{epsg}"' if epsg else ""
    path.with_name(path.name + ".xml").write_text(
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        '<gmd:MD_Metadata xmlns:gmd="http://www.isotc211.org/2005/gmd" xmlns:gco="http://www.isotc211.org/2005/gco" '
        'xmlns:geo="http://www.geosoft.com/schema/geo">\n'
        f'<geo:geosoft><geo:dataset version="1"><geo:georeference><geo:projection name="{html.escape(name)}"{code}/>'
        "</geo:georeference></geo:dataset></geo:geosoft>\n"
        "<gmd:referenceSystemInfo><gmd:MD_ReferenceSystem><gmd:referenceSystemIdentifier><gmd:RS_Identifier><gmd:code>"
        f"<gco:CharacterString>{html.escape(wkt, quote=False)}</gco:CharacterString>"
        "</gmd:code></gmd:RS_Identifier></gmd:referenceSystemIdentifier></gmd:MD_ReferenceSystem>"
        "</gmd:referenceSystemInfo>\n</gmd:MD_Metadata>\n",
        encoding="utf-8",
    )


def gxf(path: Path, nodes: ExportNodes, rows: Rows, dtype: np.dtype, crs: dict[str, str]) -> None:
    """`crs` are further entries of the header."""
    header = {
        "POINTS": nodes.shape[1],
        "ROWS": nodes.shape[0],
        "PTSEPARATION": nodes.dx,
        "RWSEPARATION": nodes.dy,
        "XORIGIN": nodes.first.real,
        "YORIGIN": nodes.first.imag,
        "ROTATION": nodes.rotation,
        "SENSE": 1,
        "DUMMY": f"{GEOSOFT_DUMMY:g}",
        **crs,
    }
    spelling, count = ("{:.9g}", GXF_VALUES) if dtype.itemsize == 4 else ("{:.15g}", 3)
    with path.open("w", encoding="ascii", errors="replace") as file:
        file.write("".join(f"#{label}\n{value}\n" for label, value in header.items()) + "#GRID\n")
        for block in rows:
            for row in np.nan_to_num(block.astype(float), nan=GEOSOFT_DUMMY):
                cells = list(map(spelling.format, row.tolist()))
                file.writelines(" ".join(cells[start : start + count]) + "\n" for start in range(0, len(cells), count))


def surfer(path: Path, nodes: ExportNodes, rows: Rows) -> None:
    seen = _Range()
    with path.open("wb") as file:
        file.seek(100)
        for block in rows:
            seen.add(block)
            file.write(np.nan_to_num(block.astype("<f8"), nan=SURFER_BLANK).tobytes())
        place = (nodes.first.real, nodes.first.imag, nodes.dx, nodes.dy, *seen.ends, 0, SURFER_BLANK)
        file.seek(0)
        file.write(struct.pack("<4s2i4s3i8d", b"DSRB", 4, 1, b"GRID", 72, *nodes.shape, *place))
        file.write(struct.pack("<4sI", b"DATA", 8 * nodes.shape[0] * nodes.shape[1]))
