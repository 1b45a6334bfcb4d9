"""The runs that model a section under each profile, and that fit one."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from ... import geophysics, layers, reports, styles
from ...formats.provenance.record import Record
from ...geophysics.core import log
from ...geophysics.core.constants import GROUND
from ...geophysics.core.errors import InputError
from ...runtime import progress
from ...runtime.translation import tr
from ..common import depth_inputs, heights, inputs, known_depths, profile_runs
from ..framework.arguments import Arguments
from ..framework.run import Run
from . import physics

if TYPE_CHECKING:
    from ...geophysics.sections.drawing import Land, SectionBody
    from ...geophysics.sections.fields import Curves, Traverse
    from ...layers.lines import Line
    from ...layers.raster.rasters import Raster
    from ...layers.vector.bodies import Bodies


@dataclass
class LineData:
    """One kind of field along some lines: each line's readings and its land, and the record of their model."""

    lines: list[Line]
    traverses: list[Traverse]
    lands: list[Land]
    record: Record
    has_readings: bool


def _has_elevations(args: Arguments) -> bool:
    return any(args[name] for name in ("DEM", "HEIGHT_FIELD", "FLIGHT_SURFACE"))


def read(args: Arguments, profiles: profile_runs.Profiles, is_induced: bool) -> LineData:
    """Return the profiles with their heights and main field, whose intensity is needed if rock `is_induced`."""
    lines, sections = profiles.lines, layers.modelling.sections
    has_readings = any(line.profile.values[line.profile.known].any() for line in lines)
    record = physics.model_record(args, profiles.record if has_readings else Record(), profiles.name, has_readings)
    site = depth_inputs.site_of(args.but(GEOLOGY=None, GEOLOGY_FIELD=None), lines[0].ground.crs, record)
    height = geophysics.core.heights.Height(physics.height_of(record), GROUND)
    if _has_elevations(args) or heights.is_level_over_known_flight(args, record):
        height = depth_inputs.height_of_lines(args, record, lines, site)
    is_known = args[heights.SENSOR_HEIGHT.name] is not None or args["FIELD_TYPE"]  # gravity is read on the ground
    settings = [
        sections.setting(line, site, height, height.above_datum if is_known else None, args["RUN_ON"]) for line in lines
    ]
    if heights.is_level_over_known_flight(args, record) and not _has_elevations(args):
        # Bodies are then drawn at minus their depth.
        settings = [sections.about_zero(*own) for own in settings]
    mains = [physics.main_field_at(args, line, is_induced, record) for line in lines]
    traverses = [sections.traverse(line, own[0], main) for line, own, main in zip(lines, settings, mains)]
    return LineData(lines, traverses, [land for _, land in settings], record, has_readings)


def _drawn(run: Run, data: LineData, bodies: Bodies) -> tuple[list[SectionBody], list[list[int]]]:
    """Return the bodies, and the numbers of those under each line."""
    bodies.require_drawn_in_section(data.lines, float(data.lands[0].ground.mean()))
    named = bodies.sections(None if _has_elevations(run) else physics.height_of(data.record))
    under = [[n for n, (name, _) in enumerate(named) if name in ("", line.name)] for line in data.lines]
    if not any(under):
        raise InputError(tr("No body's “profile” field names one of the profiles. Correct it, or leave it empty."))
    if not _has_elevations(run) and any(part[0][:, 1].max() > 0 for _, body in named for part in body.parts):
        data.lands = [
            replace(land, ground=one.elevation, is_known=False) for land, one in zip(data.lands, data.traverses)
        ]
    return [body for _, body in named], under


def _curves(run: Run, data: LineData, under: list[list[SectionBody]]) -> list[Curves]:
    found = []
    for line, traverse, land, own in zip(progress.steps(data.lines), data.traverses, data.lands, under):
        model, regional = geophysics.sections.fields.SectionField(traverse, land).of(own), None
        if data.has_readings:
            regional = traverse.regional(traverse.values - model, run["REGIONAL"])
            with log.about(tr("Profile “{name}”", name=line.name)):
                geophysics.forward.models.misfit(traverse.values, model + regional - regional.mean())
        found.append(geophysics.sections.fields.Curves(traverse, model, regional))
    return found


def _write(run: Run, output: str, data: LineData, curves: list[Curves], name: str) -> None:
    noise, seed = run.if_declared("NOISE") or 0, run.if_declared("SEED") or 0
    columns = {"value": geophysics.forward.models.with_noise([one.model for one in curves], noise, seed)}
    if regionals := [one.regional for one in curves if one.regional is not None]:
        columns["observed"] = [one.traverse.values for one in curves]
        columns["misfit"] = [one.traverse.values - one.model - regional for one, regional in zip(curves, regionals)]
        columns["regional"] = regionals
    table, mains = layers.vector.profiles.stations(data.lines, **columns), {one.main for one in data.traverses}
    record = physics.recorded(run, data.record, mains.pop() if len(mains) == 1 else None, output).as_column("value")
    style = styles.renderers.stations("value", table.columns["value"])
    run.outputs.table(output, table, style, inputs.layer_title(name, tr("Model")), record)


def forward(run: Run) -> None:
    """Model the bodies under each profile."""
    profiles = profile_runs.Profiles(run, readings_needed=False)
    bodies = layers.vector.bodies.Bodies(run["BODIES"], run.if_declared, None)
    data = read(run, profiles, bodies.induced)
    bodies.require_rock(not run["FIELD_TYPE"])
    drawn, numbers = _drawn(run, data, bodies)
    under = [[drawn[number] for number in own] for own in numbers]
    _write(run, "OUTPUT", data, curves := _curves(run, data, under), bodies.name)
    if run.outputs.wanted("REPORT"):
        page, shown = run.page(inputs.layer_title(bodies.name, tr("Model"))), data.lines[: reports.page.MOST_PROFILES]
        rows = zip(shown, curves, under, data.lands)
        page.profiles(
            [(line.name, [reports.modelling.models.section([one], own, land)]) for line, one, own, land in rows],
            len(data.lines),
        )
        run.outputs.page("REPORT", page.html())


def _second(run: Run, first: LineData) -> LineData | None:
    """Return the other kind of field on the same line, at the first one's distances and over its land."""
    if not (run["SECOND_INPUT"] or run["SECOND_FIELD"]):
        if run.outputs.wanted("SECOND_OUTPUT"):
            raise InputError(tr("A joint fit takes one profile, and one of SECOND_INPUT and SECOND_FIELD."))
        return None
    if len(first.lines) > 1 or (run["SECOND_INPUT"] and run["SECOND_FIELD"]):
        raise InputError(tr("A joint fit takes one profile, and one of SECOND_INPUT and SECOND_FIELD."))
    args = run.but(INPUT=run["SECOND_INPUT"], BAND=1, VALUE_FIELD=run["SECOND_FIELD"], FIELD_TYPE=1 - run["FIELD_TYPE"])
    [line], [land] = first.lines, first.lands
    if args["INPUT"]:
        source: Raster | profile_runs.Profiles = (raster := args.raster("INPUT"))
        own = replace(line, profile=line.profile.with_values(raster.sample(line.points, line.ground.crs)))
    else:
        source = profiles = profile_runs.Profiles(args)
        own = profiles.lines[0]
    geophysics.core.checks.require_usable(own.profile)
    record = physics.model_record(args.but(SENSOR_HEIGHT=run["SECOND_HEIGHT"]), source.record, source.name, True)
    distance = layers.modelling.sections.distances(line, own.points)
    if record.sensor_height is None and args["INPUT"]:
        raise InputError(
            tr("The height of the second grid is not known. Give SECOND_HEIGHT, which is 0 on the ground.")
        )
    if record.sensor_height is None:
        elevation = first.traverses[0].elevation_at(distance)
    elif land.is_known:
        elevation = land.at(distance) + physics.height_of(record)
    else:
        raise InputError(tr("SECOND_HEIGHT is above the ground, which is not known. Give a DEM or SENSOR_HEIGHT."))
    main = physics.main_field_at(args, line, True, record)
    traverse = replace(first.traverses[0], distance=distance, elevation=elevation, values=own.profile.values, main=main)
    return LineData([own], [traverse], [land], record, True)


def fit(run: Run) -> None:
    """Fit the bodies under each profile to it."""
    profiles, bodies = profile_runs.Profiles(run), layers.vector.bodies.Bodies(run["BODIES"], run.if_declared, None)
    for line in profiles.lines:
        geophysics.core.checks.require_usable(line.profile)
    data = read(run, profiles, True)
    drawn, numbers = _drawn(run, data, bodies)
    if sum(map(len, numbers)) > len({number for own in numbers for number in own}):
        raise InputError(tr("A body can be fitted to one profile only. Select one, or name it in a field “profile”."))
    every = [data, *filter(None, [_second(run, data)])]
    wells = known_depths.wells_of(run, data.lines[0].ground.crs)
    on_lines = layers.vector.wells.on_lines(wells, data.lines) if wells else [None] * len(data.lines)
    if wells and not data.lands[0].is_known:
        raise InputError(tr("Wells start on the ground, which is not known. Give a DEM or SENSOR_HEIGHT."))
    fitted, fits = list(drawn), {}
    for row in (row for row, own in enumerate(numbers) if own):
        line, own, near = data.lines[row], numbers[row], on_lines[row]
        contacts = layers.modelling.sections.contacts(near, line) if near else None
        with progress.stage(0.1 + 0.8 * row / len(numbers), 0.1 + 0.8 * (row + 1) / len(numbers)):
            traverses = [one.traverses[row] for one in every]
            fits[row] = geophysics.sections.fitting.fit(
                [drawn[n] for n in own], traverses, data.lands[row], run["REGIONAL"], contacts
            )
        for number, body in zip(own, fits[row].bodies):
            fitted[number] = body
    with progress.stage(0.9, 1):
        curves = [_curves(run, one, [[fitted[number] for number in own] for own in numbers]) for one in every]
    for output, one, own_curves in zip(("OUTPUT", "SECOND_OUTPUT"), every, curves):
        if run.outputs.wanted(output):
            _write(run, output, one, own_curves, bodies.name)
    if run.outputs.wanted("FITTED"):
        errors = geophysics.sections.fitting.error_columns(
            len(drawn), [(numbers[row], one) for row, one in fits.items()]
        )
        table, title = (
            bodies.refitted(fitted, errors, _has_elevations(run)),
            inputs.layer_title(bodies.name, tr("Fitted bodies")),
        )
        run.outputs.table("FITTED", table, styles.renderers.section_bodies, title, run.recorded(Record(), "FITTED"))
    if run.outputs.wanted("REPORT"):
        page, figures = run.page(inputs.layer_title(bodies.name, tr("Fitted bodies"))), []
        for row, result in list(fits.items())[: reports.page.MOST_PROFILES]:
            before, shown = [drawn[number] for number in numbers[row]], [one[row] for one in curves]
            figures.append(
                (
                    data.lines[row].name,
                    [reports.modelling.models.section(shown, result.bodies, data.lands[row], before, result.corners)],
                )
            )
        page.profiles(figures, len(fits))
        run.outputs.page("REPORT", page.html())
