"""A voxel model as layers: a raster with a band for each layer, which can be read back, and a table of its bodies."""

from __future__ import annotations

import json
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from osgeo import gdal
from qgis.core import QgsMapLayer, QgsRasterLayer, QgsSingleBandPseudoColorRenderer, QgsWkbTypes
from scipy import ndimage

from ...formats.grids.voxels import VoxelBlock
from ...geophysics.core.constants import SENSOR
from ...geophysics.core.errors import InputError
from ...geophysics.numerics.arrays import Array
from ...geophysics.voxels.bodies import VoxelBody
from ...geophysics.voxels.mesh import VoxelMesh
from ...runtime.translation import tr
from .. import gdal_files
from ..raster import new_lattice
from ..raster.lattice import Lattice
from ..vector import attributes
from ..vector.features import Table

TAG = "VOXEL_MODEL"  # the item of the file's metadata
NODES = 64  # along a side of the stored depth of investigation, at most
MULTIPOLYGON_Z, POLYGON_Z = 1006, 1003


@dataclass(frozen=True)
class VoxelLayers:
    """The elevations between a stored model's layers, and of its depth of investigation.

    `investigated` is a coarse table that spans the raster from its first cell to its last. Without `has_elevations`,
    the `datum` is level at zero: the ground, or the sensor where its height is not known.
    """

    edges: Array
    investigated: Array
    has_elevations: bool
    datum: str

    @classmethod
    def of_model(cls, edges: Array, investigated: Array, has_elevations: bool, datum: str) -> VoxelLayers:
        """Return those of a model, whose depth of investigation is given on every cell."""
        shares = np.minimum(NODES / np.array(investigated.shape), 1)
        return cls(edges, ndimage.zoom(investigated, shares, order=1, mode="nearest"), has_elevations, datum)

    @classmethod
    def of_layer(cls, layer: QgsMapLayer | None) -> VoxelLayers | None:
        """Return those of a voxel model that is drawn one band at a time, and None for any other layer."""
        if not (isinstance(layer, QgsRasterLayer) and isinstance(layer.renderer(), QgsSingleBandPseudoColorRenderer)):
            return None
        path = layer.source()
        file = gdal_files.opened(path, gdal.OF_RASTER) if gdal_files.is_on_disk(path) else None
        if file is None or not (text := file.GetMetadataItem(TAG)):
            return None
        stated = json.loads(text)
        if file.RasterCount != len(stated["edges"]) - 1 or [file.RasterYSize, file.RasterXSize] != stated["shape"]:
            return None  # another program cut it, and copied the metadata
        edges, investigated = (np.array(stated[name], float) for name in ("edges", "investigated"))
        return cls(edges, investigated, stated["has_elevations"], stated["datum"])

    def tags(self, shape: Sequence[int]) -> dict[str, str]:
        """Return the metadata of a raster of so many rows and columns."""
        tables = {"edges": self.edges.round(3).tolist(), "investigated": self.investigated.round(1).tolist()}
        return {
            TAG: json.dumps(
                {**tables, "shape": list(shape), "has_elevations": self.has_elevations, "datum": self.datum}
            )
        }

    @property
    def middles(self) -> Array:
        """The elevation of each layer's middle."""
        return (self.edges[1:] + self.edges[:-1]) / 2

    def band_tags(self, layer: int) -> dict[str, str]:
        """Return the metadata of a layer's band."""
        return {
            "ELEVATION": f"{self.middles[layer]:.3f}",
            "THICKNESS": f"{self.edges[layer] - self.edges[layer + 1]:.3f}",
        }

    def title(self, layer: int) -> str:
        """Return where a layer lies, in words."""
        top, bottom = self.edges[layer : layer + 2].round(0 if self.edges[0] - self.edges[1] >= 5 else 2) + 0.0
        if self.has_elevations:
            return tr("Elevation {top:g} to {bottom:g} m", top=top, bottom=bottom)
        if self.datum == SENSOR:
            return tr("{top:g} to {bottom:g} m below the sensor", top=0 - top, bottom=0 - bottom)
        return tr("Depth {top:g} to {bottom:g} m", top=0 - top, bottom=0 - bottom)

    def investigated_at(self, index: Array, shape: Sequence[int]) -> Array:
        """Return the elevation of the depth of investigation, at rows of fractional indices into a raster."""
        nodes = index / np.maximum(np.array(shape) - 1, 1) * (np.array(self.investigated.shape) - 1)
        return ndimage.map_coordinates(self.investigated, nodes.T, order=1, mode="nearest")


def columns_at(path: str, index: Array) -> Array | None:
    """Return a stored model's values by layer, at rows of fractional indices: NaN off it. None if it cannot be read."""
    if (file := gdal_files.opened(path, gdal.OF_RASTER)) is None:
        return None
    shape, values = (file.RasterYSize, file.RasterXSize), np.full((file.RasterCount, len(index)), np.nan, np.float32)
    inside = np.all((index > -0.5) & (index < np.array(shape) - 0.5), axis=1)
    for number, own in enumerate(values, 1):
        cells = np.frombuffer(file.GetRasterBand(number).ReadRaster(buf_type=gdal.GDT_Float32), np.float32)
        own[inside] = cells.reshape(shape)[tuple(np.rint(index[inside]).astype(int).T)]
    return values


def _surface(faces: Array, lattice: Lattice) -> bytes:
    """Return rectangles by corner and (row, column, elevation) as a multipolygon in WKB."""
    faces = faces if np.linalg.det(lattice.map_steps) > 0 else faces[:, ::-1]
    header = [("order", "u1"), ("kind", "<u4"), ("parts", "<u4")]
    rows: Array = np.empty(len(faces), [*header, ("corners", "<u4"), ("ring", "<f8", (5, 3))])
    rows["order"], rows["kind"], rows["parts"], rows["corners"] = 1, POLYGON_Z, 1, 5
    rows["ring"] = np.dstack([lattice.to_map(faces[..., :2]), faces[..., 2]])[:, [0, 1, 2, 3, 0]]
    return np.array([(1, MULTIPOLYGON_Z, len(faces))], header).tobytes() + rows.tobytes()


def body_columns(found: Sequence[VoxelBody], lattice: Lattice, is_gravity: bool) -> dict[str, Array]:
    """Return the fields of the bodies, whose depths are in metres below the ground."""

    def each(name: str, width: int = 1) -> Array:
        return np.array([getattr(one, name) for one in found], float).reshape(len(found), width).T

    centre, (top, bottom), ground = each("centre", 3), np.concatenate([each("top"), each("bottom")]), each("ground", 3)
    [contrast], [total], direction, points = (
        each("contrast"),
        each("total"),
        each("direction", 2),
        lattice.to_map(centre[:2].T),
    )
    magnetic = {"suscept": contrast, "moment": total, "mag_inc": direction[0], "mag_dec": direction[1]}
    return {
        "rank": np.arange(1, len(found) + 1),
        "top": ground[0] - top,
        "centre": ground[1] - centre[2],
        "bottom": ground[2] - bottom,
        "elevation": top,
        "x_centre": points[:, 0],
        "y_centre": points[:, 1],
        "z_centre": centre[2],
        "volume": each("volume")[0],
        **({"density": contrast, "mass": total / 1000} if is_gravity else magnetic),
        "seen": each("seen")[0],
        "is_open": each("is_open")[0].astype(int),
    }


def body_table(found: Sequence[VoxelBody], mesh: VoxelMesh, lattice: Lattice, is_gravity: bool, datum: str) -> Table:
    """Return the bodies as closed surfaces, with Z as elevation."""
    columns = {**body_columns(found, lattice, is_gravity), "datum": attributes.objects([datum] * len(found))}
    shapes: list[bytes | None] = [_surface(one.faces(mesh), lattice) for one in found]
    return Table(columns, lattice.crs, QgsWkbTypes.Type.MultiPolygonZ, shapes)


def require_upright(lattice: Lattice) -> None:
    """Raise InputError unless the cells run along the axes of a map in metres, as UBC's and VTK's meshes do."""
    is_turned = np.abs(np.diag(lattice.map_steps)).max() > 1e-9 * np.abs(lattice.map_steps).max()
    if is_turned or lattice.crs.isGeographic() or new_lattice.metres_per_unit(lattice.ground, lattice.probes()) != 1:
        raise InputError(
            tr("A UBC or VTK mesh needs unturned cells on a map in metres. Reproject the grid, or export as .csv.")
        )


def block(contrast: Array, layers: VoxelLayers, investigated: Array, lattice: Lattice, name: str) -> VoxelBlock:
    """Return a model as other programs take it."""
    places = lattice.to_map(np.moveaxis(np.indices(lattice.shape), 0, -1))
    steps = np.abs(lattice.map_steps).max(axis=0)
    return VoxelBlock(name, contrast, places, steps, layers.edges, investigated)
