"""Chooses the mesh of `voxelinversion`, and refuses at once one that would not fit the memory."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import count
from typing import TYPE_CHECKING

from ... import geophysics, layers
from ...geophysics.core import log
from ...runtime.translation import tr
from ..framework import memory
from ..framework.run import Run

if TYPE_CHECKING:
    from ...geophysics.core.heights import Height
    from ...geophysics.numerics.arrays import Array
    from ...layers.modelling.voxel_columns import MeshColumns
    from ...layers.raster.lattice import Lattice
    from ...layers.vector.depths import Site

USUAL_BYTES = 2**30  # the most that a mesh takes unasked, since its time grows alike
ACROSS_SPACING, LEAST_THINNED = 4, 100  # columns that are kept: from line to line, and along a side
READ_BYTES = 80  # for each cell of the grid


@dataclass(frozen=True)
class MeshPlan:
    """Columns, with the settings of their layers by parameter, and the bytes that the inversion would take."""

    columns: MeshColumns
    settings: dict[str, float]
    needed: float

    def edges(self, ground: Array) -> Array:
        """Return the elevations between the layers under this ground."""
        return _edges(ground, self.settings)


def _edges(ground: Array, settings: dict[str, float]) -> Array:
    sizes = (settings[name] for name in ("LAYER_THICKNESS", "MAX_DEPTH", "LAYER_GROWTH"))
    return geophysics.voxels.planning.layer_edges(float(ground.max()), float(ground.min()), *sizes)


def _plan(run: Run, columns: MeshColumns, site: Site, height: Height, components: int) -> MeshPlan:
    planning, lattice = geophysics.voxels.planning, columns.lattice
    columns.require_enough()
    ground, sensor = columns.probed(site, height)
    thickness = run["LAYER_THICKNESS"] or planning.usual_thickness(lattice.cell, ground, sensor)
    depth = run["MAX_DEPTH"] or planning.usual_depth(lattice.cell * min(lattice.shape))
    growth = run["LAYER_GROWTH"]
    if growth is None:
        growth = 0 if run["LAYER_THICKNESS"] and depth <= planning.MOST_EVEN * thickness else planning.GROWTH
    settings = {"LAYER_THICKNESS": thickness, "LAYER_GROWTH": growth, "MAX_DEPTH": depth}
    least = planning.COLUMN_BYTES * float(lattice.shape[0]) * lattice.shape[1]
    if least > memory.budget():  # whatever its layers, which for such cells may be too many as well
        return MeshPlan(columns, settings, least * (1 + components))
    sample = columns.mesh(ground, sensor, _edges(ground, settings))
    return MeshPlan(columns, settings, planning.needed_bytes(sample, lattice.shape, components))


def _enough_for(grid: Lattice, counts: Array, spacing: float) -> float | None:
    """Return a cell size that loses nothing of a large grid's survey, or None if its own cells are no finer."""
    stride = int(min(spacing / ACROSS_SPACING / grid.cell + 0.01, counts.min() / LEAST_THINNED))
    return geophysics.numerics.arrays.rounded(stride * grid.cell) if stride > 1 else None


def chosen(
    run: Run, grid: Lattice, box: tuple[Array, Array], spacing: float, site: Site, height: Height, components: int
) -> MeshPlan:
    """Return the mesh as typed, or else the finest whose columns are whole cells and whose memory is modest.

    `box` is the first row and column to model, and those past the last.
    `spacing` is the metres between the survey's lines or stations.
    """
    voxels, rounded = layers.modelling.voxel_columns, geophysics.numerics.arrays.rounded
    typed = run["CELL_SIZE"]
    voxels.MeshColumns.over(grid, *box, None).require_enough()
    geophysics.voxels.planning.require_room(grid.cell * float(min(box[1] - box[0])), spacing, height.above_datum)

    def plan_for(cell: float | None) -> MeshPlan:
        return _plan(run, voxels.MeshColumns.over(grid, *box, cell), site, height, components)

    cell = typed or _enough_for(grid, box[1] - box[0], spacing)
    plan, limit = plan_for(cell), memory.budget() if typed else min(memory.budget(), USUAL_BYTES)
    if plan.needed > limit:
        first = max(int((typed or 0) / grid.cell), int(min(box[1] - box[0]) / 2000), 1)
        cells = (rounded(grid.cell * stride, 3) for stride in count(first) if stride * grid.cell > (typed or grid.cell))
        cell, fitting = next(
            (one, other) for one in cells if (other := plan_for(one)).needed <= limit or _is_last(other)
        )
        if typed or fitting.needed > limit:
            fits = tr("Set CELL_SIZE to {size:g} or more, or give a smaller EXTENT", size=cell)
            raise memory.too_large(plan.needed, fits if fitting.needed <= limit else tr("Use fewer layers"))
        log.warn(
            tr(
                "The grid has too many cells, so the model's are {size:g} m. For more detail, give an EXTENT.",
                size=cell,
            )
        )
        plan = fitting
    rows, columns = plan.columns.cells_in(grid)
    memory.require(
        READ_BYTES * float(rows.stop - rows.start) * (columns.stop - columns.start), tr("Give a smaller EXTENT")
    )
    for name, value in {"CELL_SIZE": cell, **plan.settings}.items():
        if run[name] is None and value is not None:
            log.chose(name, value)
    return plan


def _is_last(plan: MeshPlan) -> bool:
    return min(plan.columns.lattice.shape) < 2 * layers.modelling.voxel_columns.FEWEST
