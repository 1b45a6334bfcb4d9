"""A grid that is past the memory budget, worked in pieces: here, or on a cluster."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING, Callable, TypeVar

from ... import geophysics
from ...geophysics.core import log
from ...geophysics.core.errors import InputError
from ...runtime import progress
from ...runtime.translation import tr
from ..framework import cluster, memory
from ..framework.run import Run

if TYPE_CHECKING:
    from ...geophysics.core.findings import Findings
    from ...geophysics.core.pieces import Box
    from ...geophysics.core.samples import Layout
    from ...geophysics.fourier.field import Field
    from ...geophysics.fourier.overview import Overview, Plan, Readings
    from ...geophysics.tiling.tasks import Work
    from ...layers.raster.rasters import Raster

Result = TypeVar("Result")


def plan_for(shape: tuple[int, int], bytes_per_cell: float, overlap: int | None) -> Plan | None:
    """None for a grid that is worked whole. An overlap of None forbids pieces."""
    within, needed = geophysics.fourier.overview.Plan.within, shape[0] * shape[1] * bytes_per_cell
    if needed <= memory.budget() or overlap is None:
        return None
    if (plan := within(shape, memory.budget(), bytes_per_cell, overlap)) is None:
        budgets = (memory.budget() * 1.25**step for step in range(1, 200))
        raise memory.too_large(next(b for b in budgets if b >= needed or within(shape, b, bytes_per_cell, overlap)))
    return plan


def readings_of(run: Run, raster: Raster, layout: Layout | None) -> Readings:
    if run["CONSTANT_IS_GAP"]:
        raster.look_for_fill()
    return geophysics.fourier.overview.Readings(raster.read, raster.shape, raster.lattice.steps, layout)


def overview_of(readings: Readings, plan: Plan) -> Overview:
    count = len(plan.boxes(readings.shape))
    log.note(tr("The grid is past the memory budget, so it is worked in {count} pieces.", count=count))
    with progress.stage(0, 0.15):
        return geophysics.fourier.overview.Overview(
            readings.read, readings.shape, readings.steps, plan, readings.layout
        )


def each(
    overview: Overview,
    plan: Plan,
    boxes: Sequence[Box],
    work: Work[Result],
    take: Callable[[Box, Result], None],
    first_here: bool = False,
) -> None:
    """`first_here` is for work that may read the whole survey once, which no worker can."""
    tasks = geophysics.tiling.tasks
    here = int(first_here) if cluster.address() else len(boxes)
    share = 0.15 + 0.85 * here / max(len(boxes), 1)
    with progress.stage(0.15, share):
        progress.each(boxes[:here], lambda box: take(box, tasks.on_piece(overview, plan.overlap, work, box)))
    if boxes[here:]:
        with progress.stage(share, 1):
            cluster.each(
                boxes[here:],
                partial(tasks.readings_for, overview, plan.overlap),
                partial(tasks.on_sent_piece, overview, plan.overlap, work),
                lambda box, outcome: take(box, outcome.replayed()),
            )


def sources(readings: Readings, plan: Plan, work: Work[Findings], is_wanted: Callable[[Box], bool]) -> Findings:
    """Those of all the wanted pieces, together."""
    parts: list[Findings] = []
    boxes = list(filter(is_wanted, plan.boxes(readings.shape)))
    each(overview_of(readings, plan), plan, boxes, work, lambda _, findings: parts.append(findings))
    return geophysics.core.findings.Findings.joined(parts)


def with_deep_sources(
    found: Findings, readings: Readings, plan: Plan, bytes_per_cell: float, estimator: Callable[[Field], Findings]
) -> Findings:
    """With those that the pieces missed, from a coarser grid; and so on, if that needs pieces too."""
    deep, tasks, findings = geophysics.tiling.deep_sources, geophysics.tiling.tasks, geophysics.core.findings
    coarse, work = deep.coarser(readings), partial(tasks.sources, estimator, 0.0)
    try:
        with log.muted():
            if own_plan := plan_for(coarse.shape, bytes_per_cell, plan.overlap):
                more = sources(coarse, own_plan, work, lambda box: True)
                more = with_deep_sources(more, coarse, own_plan, bytes_per_cell, estimator)
            else:
                more = cluster.anywhere(partial(tasks.on_whole, work), coarse.whole())
    except cluster.ClusterError:
        raise
    except InputError:  # the settings suit only the fine cells, as a low MAX_HEIGHT does
        return found
    more = findings.Findings(
        deep.missed(found.solutions, more.solutions, readings.steps),
        candidates=more.candidates
        and deep.missed(found.candidates or found.solutions, more.candidates, readings.steps),
    )
    if len(more.solutions):
        log.note(tr("Sources too deep for a piece, found on coarser cells: {count}.", count=len(more.solutions)))
    return findings.Findings.joined([found, more])
