"""netCDF grids as xarray, Verde and Harmonica write them. GDAL places one only if its axes carry CF's attributes."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from osgeo import gdal

from ...formats import column_names
from ...geophysics.core.errors import InputError
from ...geophysics.numerics.arrays import Array
from ...runtime.translation import tr
from .. import gdal_files
from .lattice import UNPLACED
from .readers import GdalReader, Reader

MARKS = (b"CDF", b"\x89HDF")
EVEN = 0.02  # of a cell; the most that a node may lie off an even grid, past the rounding of its coordinates
PROBES = 50  # along each side of coordinates that have two dimensions
X, Y = ("east", "longitude"), ("north", "latitude")


def _is(name: str, roles: tuple[str, ...]) -> bool:
    return any(column_names.matching([name], role) for role in roles)


def variables(path: Path) -> dict[str, str]:
    """Its subdatasets, but for coordinates."""
    found = gdal_files.subdatasets(path)
    return {
        name: uri for name, uri in found.items() if not _is(name, X + Y) and not name.endswith(("_bnds", "_bounds"))
    }


def _numbers(array: gdal.MDArray) -> Array:
    raw = array.Read(buffer_datatype=gdal.ExtendedDataType.Create(gdal.GDT_Float64))
    if raw is None:
        raise RuntimeError(gdal.GetLastErrorMsg())
    return np.frombuffer(raw).reshape(array.shape) * (array.GetScale() or 1.0) + (array.GetOffset() or 0.0)


def _coordinates(root: gdal.Group, array: gdal.MDArray) -> tuple[gdal.MDArray, gdal.MDArray, bool] | None:
    """Its x and y, and whether its rows are the map's columns. A turned grid has both for every node."""
    names = [dimension.GetName() for dimension in array.GetDimensions()[-2:]]
    others = {name: root.OpenMDArray(name) for name in root.GetMDArrayNames()}
    flat = [name for name, other in others.items() if other and [d.GetName() for d in other.GetDimensions()] == names]
    xs, ys = (column_names.matching(flat, role) for role in ("east", "north"))
    if xs and ys:
        return others[xs[0]], others[ys[0]], False
    first, second = (d.GetIndexingVariable() or others.get(d.GetName()) for d in array.GetDimensions()[-2:])
    if first is None or second is None or max(first.GetDimensionCount(), second.GetDimensionCount()) > 1:
        return None
    return (first, second, True) if _is(names[0], X) or _is(names[1], Y) else (second, first, False)


def _uneven(name: str) -> InputError:
    return InputError(
        tr("The nodes of “{name}” are not evenly spaced. Resample it to an even grid, and use that.", name=name)
    )


def _steps(nodes: Array, name: str) -> tuple[complex, complex, complex]:
    """The first node, and the steps along a row and down a column, from nodes as x + iy."""
    rows, columns = nodes.shape
    across, down = (nodes[0, -1] - nodes[0, 0]) / (columns - 1), (nodes[-1, 0] - nodes[0, 0]) / (rows - 1)
    slack = EVEN * min(abs(across), abs(down)) + 2.0**-22 * abs(nodes[0, 0])
    for row in range(0, rows, max(rows // PROBES, 1)):
        if not np.all(np.abs(nodes[row] - nodes[0, 0] - row * down - np.arange(columns) * across) <= slack):
            raise _uneven(name)
    if not np.all(np.abs(nodes[:, 0] - nodes[0, 0] - np.arange(rows) * down) <= slack) or not across * down:
        raise _uneven(name)
    return nodes[0, 0], across, down


def _steps_of_axes(x: Array, y: Array, name: str) -> tuple[complex, complex, complex]:
    across, down = _steps(x + 1j * y[[0, -1], None], name)[1], _steps(x[[0, -1]] + 1j * y[:, None], name)[2]
    return complex(x[0], y[0]), across, down


class NetcdfReader(GdalReader):
    """With north up and east to the right, where the file's axes are the map's."""

    def __init__(
        self, file: gdal.Dataset, array: gdal.MDArray, axes: tuple[Array, Array, bool], number: int, name: str
    ) -> None:
        (x, y, in_columns), last = axes, array.GetDimensionCount() - 1
        super().__init__(array.AsClassicDataset(last, last - 1), number)
        self._owner, self._in_columns = (file, array), in_columns
        self.shape = self.shape[:: -1 if in_columns else 1]  # type: ignore[assignment]
        node, across, down = _steps(x + 1j * y, name) if x.ndim == 2 else _steps_of_axes(x, y, name)
        self._backward = (down.imag > 0, across.real < 0)
        if self._backward[0]:
            node, down = node + (self.shape[0] - 1) * down, -down
        if self._backward[1]:
            node, across = node + (self.shape[1] - 1) * across, -across
        corner = node - (across + down) / 2
        self.geotransform = tuple(
            map(float, (corner.real, across.real, down.real, corner.imag, across.imag, down.imag))
        )

    def read(self, values: Array, rows: slice, columns: slice) -> None:
        window = [
            slice(size - part.stop, size - part.start) if backward else part
            for part, size, backward in zip((rows, columns), self.shape, self._backward)
        ]
        view = values[tuple(slice(None, None, -1 if backward else 1) for backward in self._backward)]
        super().read(view.T if self._in_columns else view, *window[:: -1 if self._in_columns else 1])

    def forget(self) -> None:
        self._file.FlushCache()

    def close(self) -> None:
        super().close()
        self._owner = (None, None)


def reader(uri: str, number: int, name: str, usual: Reader | None) -> NetcdfReader | None:
    """None where the `usual` reader places it rightly, or there is nothing to place it by."""
    path, variable = gdal_files.file_and_part(uri)
    try:
        with gdal_files.without_sidecars():
            file = gdal.OpenEx(str(path), gdal.OF_MULTIDIM_RASTER, ["netCDF"])
            root = file.GetRootGroup() if file else None
            if root is None:
                return None
            grids = [one for one in root.GetMDArrayNames() if root.OpenMDArray(one).GetDimensionCount() > 1]
            variable = variable or next((one for one in grids if not _is(one, X + Y)), "")
            array = root.OpenMDArrayFromFullname("/" + variable.strip("/"))
            found = _coordinates(root, array) if array and min(array.shape[-2:]) > 1 else None
            if found is None:
                return None
            x, y, in_columns = found[0], _numbers(found[1]), found[2]
            is_misread = usual is None or usual.geotransform == UNPLACED or in_columns or y.ndim > 1
            placed = NetcdfReader(file, array, (_numbers(x), y, in_columns), number, name) if is_misread else None
    except RuntimeError:
        return None
    if (used := placed or usual) and _is(found[1].GetName(), ("latitude",)) and np.all(np.abs(y) <= 90):
        used.crs = ["EPSG:4326"]
    return placed
