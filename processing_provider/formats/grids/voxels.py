"""Writes a voxel model for other programs: as UBC-GIF's mesh and model, as VTK's rectilinear grid, or as CSV."""

from __future__ import annotations

import base64
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ...geophysics.core.errors import InputError
from ...geophysics.numerics.arrays import Array
from ...runtime import progress
from ...runtime.translation import tr

UBC_MESH, UBC_MODELS, VTK, VTR, CSV = ".msh", (".mod", ".sus", ".den"), ".vtk", ".vtr", ".csv"
UBC_AIR = -99999.0  # UBC's own -100 is a likely density contrast in kg/m³


@dataclass(frozen=True)
class VoxelBlock:
    """The `values` of what `name` says, by layer (top first), row and column, NaN in the air.

    `places` are the map's x and y by row and column, and `steps` a cell's size along each. `edges` are the elevations
    between the layers, and `investigated` is that of the depth of investigation by row and column.
    """

    name: str
    values: Array
    places: Array
    steps: Array
    edges: Array
    investigated: Array

    def from_south_west(self) -> VoxelBlock:
        """Return the same unturned cells, with rows northward and columns eastward."""
        way = np.sign(self.places[-1, -1] - self.places[0, 0] + 1e-30).astype(int).tolist()
        flips = slice(None, None, way[1]), slice(None, None, way[0])
        return replace(
            self,
            values=self.values[:, flips[0], flips[1]],
            places=self.places[flips],
            investigated=self.investigated[flips],
        )

    def seen(self) -> Array:
        """Return a mask of the cells above the depth of investigation."""
        return (self.edges[1:] + self.edges[:-1])[:, None, None] / 2 > self.investigated

    def nodes(self) -> list[Array]:
        """Return the rising x, y and elevation between cells that run from the south-west."""
        counts = self.values.shape[:0:-1]
        level = [
            first + step * (np.arange(n + 1) - 0.5) for first, step, n in zip(self.places[0, 0], self.steps, counts)
        ]
        return [*level, self.edges[::-1]]


def companions(path: Path) -> list[Path]:
    """Return the further file of a UBC pair. Raise InputError for a name that tells no format."""
    suffix = path.suffix.lower()
    if suffix in (VTK, VTR, CSV):
        return []
    if suffix not in (UBC_MESH, *UBC_MODELS):
        raise InputError(
            tr("“{name}” does not end as its format should. Use .msh for UBC, .vtr or .vtk, or .csv.", name=path.name)
        )
    return [path.with_suffix(UBC_MODELS[0] if suffix == UBC_MESH else UBC_MESH)]


def _ubc(block: VoxelBlock, mesh: Path, model: Path) -> None:
    """The model runs down each column first, then east, then north."""
    x, y, z = block.nodes()
    counts, corner = np.array([len(x), len(y), len(z)]) - 1, np.array([x[0], y[0], z[-1]])
    rows = [counts, corner, np.diff(x), np.diff(y), np.diff(z)[::-1]]
    mesh.write_text("".join(" ".join(f"{one:.12g}" for one in row) + "\n" for row in rows), encoding="ascii")
    with model.open("w", encoding="ascii") as file:
        for row in progress.steps(range(len(y) - 1)):
            values = np.nan_to_num(block.values[:, row].T.ravel(), nan=UBC_AIR).tolist()
            file.write(("%.7g\n" * len(values)) % tuple(values))


def _cell_data(block: VoxelBlock) -> dict[str, Array]:
    return {block.name: block.values[::-1], "seen": block.seen()[::-1]}


def _vtr(block: VoxelBlock, path: Path) -> None:
    def array(name: str, values: Array, bits: int) -> str:
        stored = values.astype(f"<f{bits // 8}").tobytes()
        text = base64.b64encode(len(stored).to_bytes(8, "little") + stored).decode()
        return f'<DataArray type="Float{bits}" Name="{name}" format="binary">{text}</DataArray>\n'

    extent = " ".join(f"0 {count}" for count in block.values.shape[::-1])
    cells = "".join(array(name, values, 32) for name, values in _cell_data(block).items())
    nodes = "".join(array(name, values, 64) for name, values in zip("xyz", block.nodes()))
    path.write_text(
        '<?xml version="1.0"?>\n<VTKFile type="RectilinearGrid" version="1.0" byte_order="LittleEndian" '
        f'header_type="UInt64">\n<RectilinearGrid WholeExtent="{extent}"><Piece Extent="{extent}">\n'
        f'<CellData Scalars="{block.name}">\n{cells}</CellData>\n<Coordinates>\n{nodes}</Coordinates>\n'
        "</Piece></RectilinearGrid></VTKFile>\n",
        encoding="ascii",
    )


def _legacy_vtk(block: VoxelBlock, path: Path) -> None:
    sizes = " ".join(str(len(one)) for one in block.nodes())
    parts = [f"# vtk DataFile Version 3.0\nPlumbline\nBINARY\nDATASET RECTILINEAR_GRID\nDIMENSIONS {sizes}".encode()]
    for axis, nodes in zip("XYZ", block.nodes()):
        parts += [f"{axis}_COORDINATES {len(nodes)} double".encode(), nodes.astype(">f8").tobytes()]
    parts.append(f"CELL_DATA {block.values.size}\nFIELD cells {len(_cell_data(block))}".encode())
    for name, values in _cell_data(block).items():
        parts += [f"{name} 1 {values.size} float".encode(), values.astype(">f4").tobytes()]
    path.write_bytes(b"\n".join([*parts, b""]))


def _csv(block: VoxelBlock, path: Path) -> None:
    with path.open("w", encoding="ascii") as file:
        file.write(f"x,y,z,thickness,{block.name},seen\n")
        for values, seen, top, bottom in zip(
            progress.steps(list(block.values)), block.seen(), block.edges, block.edges[1:]
        ):
            rock, line = np.isfinite(values), f"%.11g,%.11g,{(top + bottom) / 2:.3f},{top - bottom:.3f},%.7g,%d\n"
            table = np.column_stack([block.places[rock], values[rock], seen[rock]])
            file.write((line * len(table)) % tuple(table.ravel().tolist()))


def write(block: VoxelBlock, path: Path) -> None:
    """Write a model in the format that its name tells. Raise OSError."""
    suffix = path.suffix.lower()
    if suffix == CSV:
        _csv(block, path)
    elif suffix in (VTK, VTR):
        (_vtr if suffix == VTR else _legacy_vtk)(block.from_south_west(), path)
    else:
        pair = [path, *companions(path)]
        _ubc(block.from_south_west(), *(pair if suffix == UBC_MESH else pair[::-1]))
