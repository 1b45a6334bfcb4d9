"""The survey in which targets are sought: a grid or its stations, with the heights of both and of the ground."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from ... import formats, geophysics, layers
from ...geophysics.core import log
from ...geophysics.core.errors import InputError
from ...runtime import progress
from ...runtime.translation import tr
from ..common import depth_inputs, field_kind, heights, inputs
from ..common import survey as layouts
from ..framework import memory
from ..framework.run import Run
from ..surveys import gridding, stations

if TYPE_CHECKING:
    from ...formats.provenance.record import Record
    from ...layers.modelling.placed import Spot
    from ...layers.modelling.survey import TargetSurvey
    from ...layers.raster.lattice import Lattice

BYTES_PER_CELL = 200


@dataclass(frozen=True)
class Given:
    """A survey with its name and record, and the spots at which targets were asked for, if any."""

    name: str
    record: Record
    survey: TargetSurvey
    spots: list[Spot] | None


def _spots(run: Run, lattice: Lattice) -> list[Spot] | None:
    if run.if_declared("TARGETS") is None:
        return None
    if not (spots := layers.modelling.placed.spots(run["TARGETS"], lattice)):
        raise InputError(
            tr("“{name}” has no features. Draw a target, or leave TARGETS empty.", name=run["TARGETS"].name)
        )
    return spots


def _room_for(run: Run, lattice: Lattice, bytes_per_cell: float) -> None:
    cure = tr("Give TARGETS in one part of the survey, or clip it") if run.declares("TARGETS") else None
    memory.require(float(lattice.shape[0]) * lattice.shape[1] * bytes_per_cell, cure)


def _of_grid(run: Run) -> Given:
    raster, surveys = inputs.input_raster(run), layers.modelling.survey
    record, spots = field_kind.for_modelling(run, raster.record, raster.name), _spots(run, raster.lattice)
    box, lattice = surveys.part_round(raster.lattice, spots)
    _room_for(run, lattice, BYTES_PER_CELL)
    site, height = depth_inputs.site_of(run, raster.crs, record), heights.settled(run, record)
    if run["CONSTANT_IS_GAP"]:
        raster.look_for_fill()
    grid = geophysics.core.samples.Grid(raster.read(*box), lattice.steps, layouts.layout_of(run, raster))
    geophysics.core.checks.require_usable(grid)
    return Given(raster.name, record, surveys.TargetSurvey.of_grid(grid, lattice, site, height), spots)


def _of_stations(run: Run) -> Given:
    source, attributes, cells = run["STATIONS"], layers.vector.attributes, layers.raster.new_lattice
    field, named = (
        stations.reading_field(run, "STATIONS", "VALUE_FIELD"),
        stations.named_like(source.fields.names(), *stations.LINE_NAMES),
    )
    if run["LINE_FIELD"] is None and len(named) == 1:
        log.chose("LINE_FIELD", named[0])
        run.settle("LINE_FIELD", named[0])
    with progress.stage(0, 0.3):
        fields = list(filter(None, [field, run["HEIGHT_FIELD"]]))
        points, (values, *elevations), labels = attributes.read_stations(
            source, fields, inputs.codes(run), run["LINE_FIELD"]
        )
    if len(values) < geophysics.surveys.gridding.FEWEST_STATIONS:
        raise geophysics.surveys.gridding.no_area()
    record = field_kind.for_modelling(run, formats.provenance.columns.of_column(source.record, field, values), field)
    geophysics.core.checks.require_varied(float(values.min()), float(values.max()))
    ground = layers.coordinates.Ground(cells.projected(source.crs, points, None, run.transforms), run.transforms)
    points = layers.coordinates.transform_all(points, source.crs, ground.crs, run.transforms)
    unit = cells.metres_per_unit(ground, points)
    along, between = (unit * spacing for spacing in geophysics.surveys.gridding.spacings(points))
    ground.require_metres(source.name, points, along)
    whole = cells.around(points, geophysics.surveys.gridding.default_cell(along, between) / unit, ground)
    lattice = layers.modelling.survey.part_round(whole, spots := _spots(run, whole))[1]
    _room_for(run, lattice, gridding.BYTES_PER_NODE)
    run.outputs.require_fit(lattice)
    site, height = depth_inputs.site_of(run, ground.crs, record), heights.settled(run, record)
    own = attributes.in_metres(elevations[0], run["HEIGHT_FIELD"]) if elevations else float("nan") * values
    with progress.stage(0.3, 1):
        read = layers.modelling.survey.SurveyReadings(points, values, own, labels, along, between)
        survey = layers.modelling.survey.TargetSurvey.of_stations(read, lattice, site, height)
    return Given(source.name, replace(record, columns={}), survey, spots)


def read(run: Run) -> Given:
    """Return the run's survey. Raise InputError unless there is exactly one."""
    if (run["INPUT"] is None) == (run["STATIONS"] is None):
        raise InputError(
            tr("Give either a grid (INPUT) or the survey's readings (STATIONS). The readings are the better.")
        )
    return best_given(run)


def best_given(run: Run) -> Given:
    """Return the survey of the run's readings, or of its raster where it has none."""
    if run["STATIONS"] is None and run["HEIGHT_FIELD"]:
        raise InputError(tr("HEIGHT_FIELD is for STATIONS. For a grid, give FLIGHT_SURFACE."))
    return _of_grid(run) if run["STATIONS"] is None else _of_stations(run)
