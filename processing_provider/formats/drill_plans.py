"""Planned holes as collar and survey tables, and bodies and holes as DXF. All three coordinates are metres."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from ..geophysics.numerics.arrays import Array

Traces = Mapping[str, Array]  # by the hole's name: x, y and elevation of its collar and its end


def _csv(rows: Iterable[Sequence[object]]) -> str:
    csv.writer(text := io.StringIO(), lineterminator="\n").writerows(rows)
    return text.getvalue()


def collars(traces: Traces, crs: str) -> str:
    """Return the collar table as CSV."""
    rows = [  # adding 0.0 turns -0.0 into 0.0
        (name, *ends[0].round(2) + 0.0, round(np.linalg.norm(ends[1] - ends[0]), 1), crs)
        for name, ends in traces.items()
    ]
    return _csv([("hole_id", "x", "y", "z", "max_depth", "crs"), *rows])


def surveys(traces: Traces) -> str:
    """Return the survey table as CSV. Azimuths are from grid north and down is negative, as in mining programs."""
    rows = []
    for name, (collar, end) in traces.items():
        east, north, up = (end - collar).round(6)
        azimuth, dip = np.degrees([np.arctan2(east, north), np.arctan2(up, np.hypot(east, north))]).round(1)
        rows += [(name, depth, round(azimuth % 360, 1), dip) for depth in (0, round(np.linalg.norm(end - collar), 1))]
    return _csv([("hole_id", "depth", "azimuth", "dip"), *rows])


def _entity(kind: str, layer: str, points: Array) -> list[object]:
    codes = [(10 * (axis + 1) + number, f"{value:.3f}") for (number, axis), value in np.ndenumerate(points)]
    return [0, kind, 8, layer, *(part for pair in codes for part in pair)]


def dxf(bodies: Mapping[str, Sequence[Array]], traces: Traces) -> str:
    """Return a drawing with a layer for each body and each hole, by their names. A body is a list of convex faces.

    GDAL writes no 3DFACE, which is what mining programs read as a wireframe.
    """
    words: list[object] = [0, "SECTION", 2, "ENTITIES"]
    for name, faces in bodies.items():
        for face in faces:
            for corner in range(1, len(face) - 1):
                words += _entity("3DFACE", name, face[[0, corner, corner + 1, corner + 1]])
    for name, ends in traces.items():
        words += _entity("LINE", name, ends)
    return "\n".join(map(str, [*words, 0, "ENDSEC", 0, "EOF", ""]))
