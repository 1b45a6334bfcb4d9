"""What is known of the rock in a voxel mesh: a basement surface, and samples from drill holes."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsWkbTypes

from ...formats.missing import Codes
from ...geophysics.core import log
from ...geophysics.core.errors import InputError
from ...geophysics.numerics.arrays import Array
from ...geophysics.voxels import prior
from ...geophysics.voxels.mesh import VoxelMesh
from ...runtime.translation import tr
from .. import coordinates
from ..raster import surfaces
from ..raster.lattice import Lattice
from ..raster.rasters import Raster
from ..snapshots import VectorInput
from ..vector import attributes

MOST_SUSCEPTIBLE = 10.0  # SI, past massive magnetite
WHOLE_DENSITIES, IN_GRAMS = (1500.0, 8000.0), (0.0, 8.0)  # the medians that can be no contrast in kg/m³


def basement(surface: Raster, is_depth: bool, lattice: Lattice, mesh: VoxelMesh) -> Array:
    """Return the basement's elevation over each column, NaN where unknown. Raise InputError if it cannot be right."""
    values = surfaces.at_cells(lattice, lambda points: surface.sample(points, lattice.crs))
    if np.isnan(values).all():
        raise InputError(tr("BASEMENT covers none of the grid. Check its place and its CRS."))
    elevation = mesh.ground - values if is_depth else values
    if np.nanmedian(elevation - mesh.ground) > mesh.thickness[0]:
        raise InputError(
            tr("BASEMENT lies above the ground. Check BASEMENT_KIND, and give a DEM if it is an elevation.")
        )
    if np.nanmedian(elevation) < mesh.edges[-2]:
        raise InputError(tr("BASEMENT lies below the mesh. Raise MAX_DEPTH, or check BASEMENT_KIND."))
    if np.isnan(values).any():
        percent = 100 * float(np.isnan(values).mean())
        log.warn(
            tr("{percent:.2g}% of the mesh lies off BASEMENT, and may have contrast at any depth.", percent=percent)
        )
    return elevation


def _contrasts(values: Array, background: float | None, is_gravity: bool) -> Array:
    usual = float(np.median(np.abs(values[values != 0]))) if values.any() else 0.0
    if is_gravity and IN_GRAMS[0] < usual < IN_GRAMS[1]:
        raise InputError(tr("The samples' densities look like g/cm³. Multiply them by 1000."))
    if is_gravity and background is None and WHOLE_DENSITIES[0] < usual < WHOLE_DENSITIES[1]:
        raise InputError(
            tr("The samples look like whole densities. Give the host rock's as BACKGROUND, or 0 for contrasts.")
        )
    if not is_gravity and np.abs(values).max() > MOST_SUSCEPTIBLE:
        raise InputError(
            tr(
                "The samples' susceptibilities reach {most:g}, which is no value in SI. Convert them.",
                most=values.max(),
            )
        )
    return values - (background or 0.0)


def samples(
    source: VectorInput,
    fields: list[str | None],
    background: float | None,
    is_gravity: bool,
    has_elevations: bool,
    lattice: Lattice,
    mesh: VoxelMesh,
) -> Array:
    """Return `Constraints.samples` from points, whose `fields` name the value, and any depth and end of an interval.

    Without a depth, Z is the elevation. An interval gives a sample in each layer whose middle it holds.
    """
    named = [name for name in fields if name]
    if not fields[1] and (fields[2] or not QgsWkbTypes.hasZ(source.wkb_type)):
        raise InputError(tr("The samples have no depths. Set DEPTH_FIELD, or give points whose Z is their elevation."))
    points, columns = attributes.read_points(source, named, 2 if fields[1] else 3)
    values, *depths = (attributes.as_readings(*one, Codes.typed(None)) for one in zip(columns, named))
    depths = [attributes.in_metres(*one) for one in zip(depths, named[1:])]
    usable = attributes.usable_stations(points, values + sum(depths))
    points, values, depths = points[usable], values[usable], [one[usable] for one in depths]
    index = lattice.index_of(coordinates.transform(points[:, :2], source.crs, lattice.crs, lattice.ground.context))
    inside = np.all((index > -0.5) & (index < np.array(lattice.shape) - 0.5), axis=1)
    ground = mesh.ground[tuple(np.where(inside[:, None], np.rint(index), 0).astype(int).T)]
    if not depths and not has_elevations and np.any(points[:, 2] > 0):
        raise InputError(
            tr("The samples' Z is an elevation, but the ground's is not known. Give a DEM, or DEPTH_FIELD.")
        )
    ends = np.array([ground - one for one in depths] if depths else [points[:, 2]])
    table = np.column_stack([index, ends.mean(axis=0), _contrasts(values, background, is_gravity)])[inside]
    held, layer = np.nonzero(
        (ends.min(axis=0)[inside, None] <= mesh.middles) & (mesh.middles < ends.max(axis=0)[inside, None])
    )
    along = np.column_stack([table[held, :2], mesh.middles[layer], table[held, 3]])
    used = (prior.cells_of(table, mesh) >= 0) | np.isin(np.arange(len(table)), held[prior.cells_of(along, mesh) >= 0])
    if not used.any():
        raise InputError(
            tr("No sample lies in the mesh. Check their place and CRS, and that depths are positive down.")
        )
    if used.sum() < len(points):
        log.warn(
            tr("{count} samples lie outside the mesh's rock, and were left out.", count=len(points) - int(used.sum()))
        )
    return np.concatenate([np.delete(table, held, axis=0), along])


def within(table: Array, lowest: float, highest: float) -> Array:
    """Return the samples with their values within the bounds, and warn of those that were not."""
    values = np.clip(table[:, 3], lowest, highest)
    if (values != table[:, 3]).any():
        log.warn(tr("Some samples lie beyond LOWEST or HIGHEST, and were held at that bound."))
    return np.column_stack([table[:, :3], values])
