"""The grids of GMT 3 and before: netCDF with all the values in one row, and GMT's own binary form."""

from __future__ import annotations

import struct
from pathlib import Path

import numpy as np

from ...geophysics.numerics.arrays import Array
from .. import files
from . import geosoft
from .text_grid import TextGrid, compact, shape_of

TITLE = "GMT 3"
HEADER_BYTES = 892
_HEADER = "3i10d80s80s80s"  # columns, rows, registration; limits, steps, scale and offset; units
_TYPES = {2: "i2", 4: "f4", 8: "f8"}


def _is_netcdf(head: bytes) -> bool:
    return head.startswith(b"CDF") and all(name in head for name in (b"xysize", b"x_range", b"spacing"))


def _byte_order(head: bytes, size: int) -> str | None:
    """Return that of a binary grid, which has no mark: its header's counts must fit its limits and its size."""
    for order in "<>" if len(head) >= HEADER_BYTES else "":
        columns, rows, is_pixel, west, east, _, _, _, _, step, *_ = struct.unpack_from(order + _HEADER, head)
        is_sized = min(columns, rows) > 1 and (size - HEADER_BYTES) / (columns * rows) in _TYPES
        if is_sized and is_pixel in (0, 1) and abs(east - west - step * (columns - 1 + is_pixel)) < step:
            return order
    return None


def recognises(path: Path) -> bool:
    head = files.head(path)
    return _is_netcdf(head) or _byte_order(head, path.stat().st_size) is not None


def _grid(values: Array, limits: Array, is_pixel: int, units: list[bytes]) -> TextGrid:
    """Return the grid of these rows, the top one first. Its `limits` are nodes, or the edges of pixels."""
    west, east, south, north = limits.tolist()
    (rows, columns), (x_unit, _, unit) = values.shape, (one.partition(b"\0")[0].decode("latin-1") for one in units)
    dx, dy, rim = (east - west) / (columns - 1 + is_pixel), (north - south) / (rows - 1 + is_pixel), (1 - is_pixel) / 2
    crs = ["EPSG:4326"] if "deg" in x_unit.lower() or x_unit.lower().startswith("lon") else []
    unit = "" if unit in ("z", "user_z_unit") else unit.rpartition("[")[2].rstrip("]")
    return TextGrid(TITLE, compact(values), (west - rim * dx, dx, 0.0, north + rim * dy, 0.0, -dy), crs, unit)


def _read_netcdf(path: Path) -> TextGrid:
    from scipy.io import netcdf_file

    with netcdf_file(path, mmap=False, maskandscale=True) as file:
        found, z = file.variables, file.variables["z"]
        shape = shape_of(path.name, 1, *found["dimension"][::-1].tolist())
        values = np.ma.filled(z[:].astype(float), np.nan).reshape(shape)
        limits = np.concatenate([found["x_range"][:], found["y_range"][:]])
        units = [getattr(found[f"{axis}_range"], "units", b"") for axis in "xyz"]
        return _grid(values, limits, int(getattr(z, "node_offset", getattr(file, "node_offset", 0))), units)


def _read_binary(path: Path, head: bytes, order: str) -> TextGrid:
    columns, rows, is_pixel, *figures = struct.unpack_from(order + _HEADER, head)
    shape = shape_of(path.name, 1, rows, columns)
    kind = _TYPES[(path.stat().st_size - HEADER_BYTES) // (rows * columns)]
    values = np.fromfile(path, order + kind, offset=HEADER_BYTES).astype(float).reshape(shape)
    if kind == "i2":
        values[values == -32768] = np.nan
    return _grid(values * (figures[8] or 1.0) + figures[9], np.array(figures[:4]), is_pixel, figures[10:])


def read(path: Path) -> TextGrid:
    """Return the grid of a file that is recognised. Raise InputError if it is damaged."""
    head = files.head(path)
    order = _byte_order(head, path.stat().st_size)
    try:
        return _read_binary(path, head, order) if order else _read_netcdf(path)
    except (OSError, ValueError, LookupError, TypeError, ZeroDivisionError):
        raise geosoft.damaged(path) from None
