"""Depth to basement, from the layers that are given to those that come back."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import partial
from typing import TYPE_CHECKING, Callable

from .. import geophysics, layers, reports, styles
from ..geophysics.core import log, progress
from ..geophysics.core.errors import InputError
from ..geophysics.core.text import tr
from .common import depth_inputs, inputs, piece_runs, survey
from .framework import cluster, memory
from .framework.run import Run

if TYPE_CHECKING:
    from qgis.core import QgsCoordinateReferenceSystem as Crs

    from ..geophysics.basement.results import Surface
    from ..geophysics.basement.wells import Wells
    from ..geophysics.core.samples import Array
    from ..geophysics.core.solutions import Solutions
    from ..geophysics.fourier.field import Field
    from ..geophysics.fourier.overview import Plan, Readings
    from ..layers.raster.lattice import Lattice
    from ..layers.raster.rasters import Raster
    from ..layers.vector.depths import Site
    from ..layers.vector.profiles import Line

BYTES_PER_CELL = 500


def _wells(run: Run, crs: Crs) -> Wells | None:
    if (source := run["WELLS"]) is None:
        return None
    field = run["WELL_FIELD"] or layers.vector.wells.depth_field(source)
    return layers.vector.wells.read(source, field, run["SHORT_FIELD"], crs, run.transforms, inputs.codes(run))


def _outcrop(run: Run, place: Lattice | Line) -> Array | None:
    return layers.vector.polygons.covered(place, run["OUTCROP"]) if run["OUTCROP"] else None


def _warn_of_no_outcrop(run: Run, masks: list[Array | None]) -> None:
    if run["OUTCROP"] and not any(mask is not None and mask.any() for mask in masks):
        log.warn(tr("OUTCROP covers none of the data. Check its place and its CRS."))


def _sensor(standing: survey.Standing, site: Site, data: Array) -> float:
    if standing.level is None:
        return standing.sensor
    usual = site.usual_clearance(standing.level, data)
    log.warn(
        tr(
            "The ground was taken as level at {height:.0f} m. It departs from that by up to {relief:.0f} m, and away "
            "from wells so may these depths.",
            height=standing.level - usual,
            relief=abs(site.clearance(standing.level, data, usual) - usual).max(),
        )
    )
    return usual


def _task(run: Run, wells: Wells | None, outcrop: Array | None, sensor: float) -> Callable[..., Surface]:
    return partial(
        geophysics.basement.surface.solve,
        field_type=run["FIELD_TYPE"],
        wells=wells,
        outcrop=outcrop,
        sensor_height=sensor,
        density=run["DENSITY"],
        compaction=run["COMPACTION"],
        continuation=run["CONTINUATION"],
    )


def _title(standing: survey.Standing, name: str, label: str) -> str:
    return standing.title(inputs.layer_title(name, label))


def _write_maps(
    run: Run, raster: Raster, strips: Iterable[tuple[slice, Array]], dem: Raster | None, title: Callable[[str], str]
) -> None:
    """`strips` are rows of the raster, with a surface's `depths` there."""
    labels = {
        "OUTPUT": tr("Depth to basement"),
        "LOW": tr("Shallow end of the 90% interval"),
        "HIGH": tr("Deep end of the 90% interval"),
        "ELEVATION": tr("Basement elevation"),
    }
    writers = {
        name: run.outputs.raster_writer(name, raster.lattice, "float32", "m", run.tags("m", raster.history, name))
        for name in labels
        if run.outputs.wanted(name)
    }
    elevation = layers.raster.surfaces.Elevation(raster.lattice, dem) if dem and "ELEVATION" in writers else None
    for rows, (low, depth, high) in strips:
        maps = {"OUTPUT": depth, "LOW": low, "HIGH": high}
        if elevation:
            with progress.stage(rows.start / raster.shape[0], rows.stop / raster.shape[0]):
                maps["ELEVATION"] = elevation.of(depth, rows)
        for name, writer in writers.items():
            writer.write(maps[name], rows.start, 0)
    if elevation:
        elevation.check()
    elif dem:
        log.note(tr("Ask for ELEVATION to have the basement's elevation from the DEM."))
    for name, writer in writers.items():
        run.outputs.finish_raster(name, writer, "field" if name == "ELEVATION" else "depth", title(labels[name]))


def _from_pieces(run: Run, readings: Readings, plan: Plan, stride: int) -> tuple[Field, Solutions]:
    """A coarser grid, and the magnetic estimate on it."""
    basement_map = geophysics.pieced.basement_map
    blend, work = basement_map.Blend(readings, stride), partial(basement_map.of_piece, stride, run["CONTINUATION"])
    overview = piece_runs.overview_of(readings, plan)
    piece_runs.each(overview, plan, plan.boxes(readings.shape), work, lambda _, part: blend.add(part))
    log.note(tr("Wells, outcrop and the area are placed to the nearest {count} cells.", count=stride))
    return blend.result()


def _strips(raster: Raster, depths: Array, stride: int) -> Iterator[tuple[slice, Array]]:
    """Of depths on coarser cells, with the raster's gaps."""
    for rows in geophysics.core.samples.row_blocks(raster.shape, int(memory.budget() / BYTES_PER_CELL)):
        progress.checkpoint()
        strip = geophysics.core.pieces.Box.of_cells(rows, slice(0, raster.shape[1]))
        fine = geophysics.pieced.basement_map.refined(depths, stride, strip)
        fine[:, ~geophysics.core.samples.Grid(raster.read(*strip.cells), raster.lattice.steps).known] = float("nan")
        yield rows, fine


def on_grid(run: Run) -> None:
    if run.outputs.wanted("ELEVATION") and not run["DEM"]:
        raise InputError(tr("The basement's elevation needs a DEM. Give one, or leave ELEVATION empty."))
    standing, raster = survey.standing(run), inputs.input_raster(run)
    lattice, site = raster.lattice, depth_inputs.site_of(run, raster.crs)
    area, wells = depth_inputs.search_area(run, raster.crs, lattice.probes()), _wells(run, raster.crs)
    sensor, title = _sensor(standing, site, lattice.probes()), partial(_title, standing, raster.name)
    if run["CONSTANT_IS_GAP"]:
        raster.look_for_fill()
    layout = survey.layout_of(run, raster)
    plan = piece_runs.plan_for(raster.shape, BYTES_PER_CELL, None if run["FIELD_TYPE"] else depth_inputs.OVERLAP)
    stride, done = geophysics.pieced.basement_map.stride_within(raster.shape, memory.budget()), 0.8 if plan else 0.05
    with progress.stage(0, done):
        if plan:
            field, estimate = _from_pieces(run, piece_runs.readings_of(run, raster, layout), plan, stride)
            lattice = lattice.coarser(stride)
        else:
            field = inputs.whole_field(run, raster, BYTES_PER_CELL, layout)
    wells = layers.vector.wells.on_grid(wells, lattice, field.samples) if wells else None
    _warn_of_no_outcrop(run, [outcrop := _outcrop(run, lattice)])
    with progress.stage(done, 0.9):
        task = _task(run, wells, outcrop, sensor)
        if plan:
            surface = task(field, estimate=estimate)
        else:
            surface = task(field) if run["FIELD_TYPE"] else cluster.anywhere(task, field)
    if run["AREA"] or run["EXTENT"] is not None:
        surface.depths[:, ~layers.raster.surfaces.at_cells(lattice, area.holds).astype(bool)] = float("nan")
    with progress.stage(0.9, 1):
        strips = _strips(raster, surface.depths, stride) if plan else [(slice(0, raster.shape[0]), surface.depths)]
        _write_maps(run, raster, strips, site.dem, title)
    if run.outputs.wanted("CONTOURS"):
        table = layers.vector.contours.of_depths(surface.depth, lattice, run["CONTOUR_INTERVAL"])
        style = styles.renderers.contours(table.columns["depth"])
        run.outputs.table("CONTOURS", table, style, title(tr("Basement contours")), run.history("m"))
    if run.outputs.wanted("REPORT"):
        page, geology = run.page(title(tr("Depth to basement"))), reports.maps.Geology(*site.on_map(lattice))
        reports.basement.fill_for_grid(
            page, field.samples, lattice.geotransform, surface, geology, raster.crs.isGeographic()
        )
        run.outputs.page("REPORT", page.html())


def on_profiles(run: Run) -> None:
    standing, profiles = survey.standing(run), depth_inputs.surveyed_profiles(run)
    lines, site = profiles.lines, depth_inputs.site_of(run, profiles.crs)
    area, wells = (
        depth_inputs.search_area(run, profiles.crs, layers.vector.profiles.corners(lines)),
        _wells(run, profiles.crs),
    )
    own_wells = dict(zip(map(id, lines), layers.vector.wells.on_lines(wells, lines))) if wells else {}
    outcrops = {id(line): _outcrop(run, line) for line in lines}
    _warn_of_no_outcrop(run, list(outcrops.values()))
    sensor, depths = _sensor(standing, site, layers.vector.profiles.probes(lines)), layers.vector.depths
    surfaces = profiles.solved(
        lambda line: _task(run, own_wells.get(id(line)), outcrops[id(line)], sensor),
        lambda surface, line: surface,
        is_slow=not run["FIELD_TYPE"],
    )
    found = depths.of_lines(
        [depths.on_line(surface.points(line.profile, sensor), line) for surface, line in zip(surfaces, profiles.lines)]
    )
    found = found.passing(area.holds(found.position), tr("outside AREA or EXTENT"))
    if standing.meaningless:
        found["quality"] = geophysics.core.solutions.POOR
    table = site.table(found, "basement", ["profile", "distance", "depth_low", "depth_high", "quality"])
    title = _title(standing, profiles.name, tr("Depth to basement"))
    run.outputs.table("OUTPUT", table, styles.solutions.basement(found["depth"]), title, run.history("m"))
    if run.outputs.wanted("REPORT"):
        page = run.page(title)
        drawn = [(line.name, line.distance, line.profile, surface) for line, surface in zip(profiles.lines, surfaces)]
        reports.basement.fill_for_profiles(page, drawn)
        run.outputs.page("REPORT", page.html())
