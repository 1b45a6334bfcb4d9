"""Depth to basement, from the layers that are given to those that come back."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from statistics import median
from typing import TYPE_CHECKING, Callable, TypeVar

from .. import geophysics, layers, reports, styles
from ..formats.provenance import units
from ..formats.provenance.record import Record
from ..geophysics.core import log
from ..geophysics.core.errors import InputError
from ..runtime import progress
from ..runtime.translation import tr
from .common import depth_inputs, field_kind, heights, inputs, known_depths, piece_runs, survey
from .framework import cluster, memory
from .framework.run import Run

if TYPE_CHECKING:
    from ..geophysics.basement.results import Surface
    from ..geophysics.basement.wells import Wells
    from ..geophysics.core.heights import Height
    from ..geophysics.core.samples import Samples
    from ..geophysics.core.solutions import Solutions
    from ..geophysics.fourier.field import Field
    from ..geophysics.fourier.overview import Plan, Readings
    from ..geophysics.numerics.arrays import Array
    from ..layers.lines import Line
    from ..layers.raster.flight_surfaces import Elevations
    from ..layers.raster.lattice import Lattice
    from ..layers.raster.rasters import Raster
    from ..layers.vector.depths import Site

BYTES_PER_CELL = 500
Readout = TypeVar("Readout", bound="Samples")


def _outcrop(run: Run, site: Site, places: Sequence[Lattice | Line]) -> list[Array | None]:
    """Return a mask of the outcrop for each place, or None where there is none."""
    if (polygons := known_depths.outcrop_of(run, site)) is None:
        return [None] * len(places)
    masks = [layers.vector.polygons.covered(place, polygons) for place in places]
    if not any(mask.any() for mask in masks):
        raise InputError(tr("OUTCROP covers none of the data. Check its place and its CRS."))
    return list(masks)


def _accepted(run: Run, record: Record, name: str) -> Record:
    """Return the input's record with its kind of field settled. Raise InputError if it gives no basement."""
    field_kind.require_field(record, name)
    record = field_kind.settled(run, record, name, run["DENSITY"] is not None or run["COMPACTION"] is not None)
    field_kind.require_no_derivative(record, name)
    if run["FIELD_TYPE"] and record.quantity.reduced_to:
        raise InputError(tr("“{name}” is pseudogravity, which no cover makes. Use the magnetic field.", name=name))
    return record


def _in_milligals(samples: Readout, record: Record) -> Readout:
    size = units.milligals_in(record.quantity.unit) or 1.0
    if size == 1:
        return samples
    log.note(tr("The gravity was converted from {unit} to mGal.", unit=record.quantity.unit))
    return replace(samples, values=samples.values * size)


def _require_unblurred(run: Run, record: Record, surfaces: list[Surface], sensor: float) -> None:
    """A magnetic basement is read from the short waves, so a low pass sets a floor under it."""
    least = geophysics.estimators.common.screening.FILTER_MADE * record.quantity.cut_off
    if not run["FIELD_TYPE"] and least and median(surface.usual_depth() for surface in surfaces) + sensor < least:
        raise InputError(
            tr(
                "A filter took out the waves shorter than {wavelength:.4g} m, which alone could make a basement this "
                "deep. Use the unfiltered field.",
                wavelength=record.quantity.cut_off,
            )
        )


def _recorded(run: Run, record: Record, height: Height, output: str) -> Record:
    return run.recorded(replace(record.of_depths("basement"), datum=height.datum), output)


def _clearance(run: Run, height: Height, at_samples: Callable[[], Array]) -> Array | float:
    """Return the data's height above the ground in metres: one for all samples, or one for each."""
    if run["FIELD_TYPE"] and height.above_datum < 0:
        raise InputError(tr("The gravity lies under the ground, into the cover. Use it as it was measured."))
    return at_samples() if height.varies else height.above_datum


def _clearance_over(lattice: Lattice, height: Height, site: Site) -> Array:
    with progress.stage(0, 0):
        return layers.raster.surfaces.at_cells(lattice, partial(site.clearance, height=height))


def _task(
    run: Run, height: Height, wells: Wells | None, outcrop: Array | None, sensor: Array | float
) -> Callable[..., Surface]:
    return partial(
        geophysics.basement.surface.solve,
        field_type=run["FIELD_TYPE"],
        wells=wells,
        may_be_feet=known_depths.may_be_feet(run),
        outcrop=outcrop,
        sensor_height=sensor,
        is_measured=height.is_measured,
        density=run["DENSITY"],
        compaction=run["COMPACTION"],
        continuation=run["CONTINUATION"],
        layer_thickness=run["LAYER_THICKNESS"],
    )


def _write_maps(
    run: Run,
    raster: Raster,
    strips: Iterable[tuple[slice, Array]],
    dem: Elevations | None,
    record: Callable[[str], Record],
) -> None:
    """`strips` are rows of the raster, with a surface's `depths` there."""
    labels = {
        "OUTPUT": tr("Depth to basement"),
        "LOW": tr("Shallow end of the 90% interval"),
        "HIGH": tr("Deep end of the 90% interval"),
        "ELEVATION": tr("Basement elevation"),
    }
    writers = {
        name: run.outputs.raster_writer(name, raster.lattice, "float32", record(name))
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
        run.outputs.finish_raster(
            name, writer, "field" if name == "ELEVATION" else "depth", inputs.layer_title(raster.name, labels[name])
        )


def _from_pieces(run: Run, readings: Readings, plan: Plan, stride: int) -> tuple[Field, Solutions]:
    """A coarser grid, and the magnetic estimate on it."""
    basement_map = geophysics.tiling.basement_map
    blend = basement_map.Blend(readings, stride)
    work = partial(basement_map.of_piece, stride, run["CONTINUATION"], run["LAYER_THICKNESS"])
    overview = piece_runs.overview_of(readings, plan)
    piece_runs.each(overview, plan, plan.boxes(readings.shape), work, lambda _, part: blend.add(part))
    log.note(tr("Wells, outcrop and the area are placed to the nearest {count} cells.", count=stride))
    return blend.result()


def _strips(raster: Raster, depths: Array, stride: int) -> Iterator[tuple[slice, Array]]:
    """Of depths on coarser cells, with the raster's gaps."""
    for rows in geophysics.numerics.arrays.row_blocks(raster.shape, int(memory.budget() / BYTES_PER_CELL)):
        progress.checkpoint()
        strip = geophysics.core.pieces.Box.of_cells(rows, slice(0, raster.shape[1]))
        fine = geophysics.tiling.basement_map.refined(depths, stride, strip)
        fine[:, ~geophysics.core.samples.Grid(raster.read(*strip.cells), raster.lattice.steps).known] = float("nan")
        yield rows, fine


def on_grid(run: Run) -> None:
    if run.outputs.wanted("ELEVATION") and not run["DEM"]:
        raise InputError(tr("The basement's elevation needs a DEM. Give one, or leave ELEVATION empty."))
    raster = inputs.input_raster(run)
    record = _accepted(run, raster.record, raster.name)
    lattice, site = raster.lattice, depth_inputs.site_of(run, raster.crs, record)
    height = site.height_at(lattice.probes(), heights.settled(run, record))
    area, wells = depth_inputs.search_area(run, raster.crs, lattice.probes()), known_depths.wells_of(run, raster.crs)
    title = partial(inputs.layer_title, raster.name)
    if run["CONSTANT_IS_GAP"]:
        raster.look_for_fill()
    layout = survey.layout_of(run, raster)
    plan = piece_runs.plan_for(raster.shape, BYTES_PER_CELL, None if run["FIELD_TYPE"] else depth_inputs.OVERLAP)
    stride, done = geophysics.tiling.basement_map.stride_within(raster.shape, memory.budget()), 0.8 if plan else 0.05
    with progress.stage(0, done):
        if plan:
            field, estimate = _from_pieces(run, piece_runs.readings_of(run, raster, layout), plan, stride)
            lattice = lattice.coarser(stride)
        else:
            field = inputs.whole_field(run, raster, BYTES_PER_CELL, layout)
            if (samples := _in_milligals(field.samples, record)) is not field.samples:
                field = geophysics.fourier.field.Field(samples)
    wells = layers.vector.wells.on_grid(wells, lattice, field.samples) if wells else None
    (outcrop,) = _outcrop(run, site, [lattice])
    with progress.stage(done, 0.9):
        task = _task(
            run, height, wells, outcrop, _clearance(run, height, partial(_clearance_over, lattice, height, site))
        )
        if plan:
            surface = task(field, estimate=estimate)
        else:
            surface = task(field) if run["FIELD_TYPE"] else cluster.anywhere(task, field)
    _require_unblurred(run, record, [surface], height.above_datum)
    if run["AREA"] or run["EXTENT"] is not None:
        surface.depths[:, ~layers.raster.surfaces.at_cells(lattice, area.holds).astype(bool)] = float("nan")
    with progress.stage(0.9, 1):
        strips = _strips(raster, surface.depths, stride) if plan else [(slice(0, raster.shape[0]), surface.depths)]
        _write_maps(run, raster, strips, site.dem, partial(_recorded, run, record, height))
    if run.outputs.wanted("CONTOURS"):
        table = layers.vector.contours.of_depths(surface.depth, lattice, run["CONTOUR_INTERVAL"])
        style = styles.renderers.contours(table.columns["depth"], height.datum)
        run.outputs.table(
            "CONTOURS", table, style, title(tr("Basement contours")), _recorded(run, record, height, "CONTOURS")
        )
    if run.outputs.wanted("REPORT"):
        page, geology = (
            run.page(title(tr("Depth to basement")), height.datum),
            reports.maps.Geology(*site.on_map(lattice)),
        )
        reports.basement.fill_for_grid(
            page,
            field.samples,
            lattice.geotransform,
            surface,
            geology,
            raster.crs.isGeographic(),
        )
        run.outputs.page("REPORT", page.html())


def on_profiles(run: Run) -> None:
    profiles = depth_inputs.surveyed_profiles(run)
    record = _accepted(run, profiles.record, profiles.name)
    for line in profiles.lines:
        line.profile = _in_milligals(line.profile, record)
    lines, site = profiles.lines, depth_inputs.site_of(run, profiles.crs, record)
    height = depth_inputs.height_of_lines(run, record, lines, site)
    area, wells = (
        depth_inputs.search_area(run, profiles.crs, layers.lines.corners(lines)),
        known_depths.wells_of(run, profiles.crs),
    )
    own_wells = dict(zip(map(id, lines), layers.vector.wells.on_lines(wells, lines))) if wells else {}
    outcrops = dict(zip(map(id, lines), _outcrop(run, site, lines)))
    sensors = {
        id(line): _clearance(run, height, partial(site.clearance, line.points, height, line.sensor)) for line in lines
    }
    depths = layers.vector.depths
    surfaces = profiles.solved(
        lambda line: _task(run, height, own_wells.get(id(line)), outcrops[id(line)], sensors[id(line)]),
        lambda surface, line: surface,
        is_slow=not run["FIELD_TYPE"],
    )
    _require_unblurred(run, record, surfaces, height.above_datum)
    found = depths.of_lines(
        [
            depths.on_line(surface.points(line.profile, sensors[id(line)]), line)
            for surface, line in zip(surfaces, profiles.lines)
        ]
    )
    found = found.passing(area.holds(found.position), tr("outside AREA or EXTENT"))
    table = site.table(found, "basement", ["profile", "distance", "depth_low", "depth_high", "quality"], height.datum)
    title = inputs.layer_title(profiles.name, tr("Depth to basement"))
    style = styles.solutions.basement(found["depth"], height.datum)
    run.outputs.table("OUTPUT", table, style, title, _recorded(run, record, height, "OUTPUT").as_column("depth"))
    if run.outputs.wanted("REPORT"):
        page = run.page(title, height.datum)
        drawn = [(line.name, line.distance, line.profile, surface) for line, surface in zip(profiles.lines, surfaces)]
        reports.basement.fill_for_profiles(page, drawn)
        run.outputs.page("REPORT", page.html())
