"""Forward models: the field of bodies that the user drew, and its misfit to the data."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from .. import formats, geophysics, layers, reports, styles
from ..formats.provenance import units
from ..formats.provenance.record import UNITS, Quantity, Record
from ..geophysics.core import log
from ..geophysics.core.errors import InputError
from ..runtime import progress
from ..runtime.translation import tr
from .common import field_kind, heights, inputs, main_field, profile_runs
from .framework import groups, memory
from .framework.base import Tool
from .framework.parameters import (
    POINTS,
    POLYGONS,
    REPORT,
    Extent,
    Features,
    FeaturesOut,
    FieldName,
    Length,
    Number,
    RasterLayer,
    RasterOut,
)
from .framework.run import Run

if TYPE_CHECKING:
    from ..geophysics.forward.mainfield import MainField
    from ..layers.lines import Line
    from ..layers.raster.lattice import Lattice
    from ..layers.vector.bodies import Bodies


DEFAULT_CELLS = 250  # along the longer side
BYTES_PER_CELL = 32
SIZES = [
    FieldName(
        "DEPTH_FIELD",
        tr("Depth field"),
        tr("Metres below ground to a prism's top or a sphere's centre. Empty means “top” or “depth”."),
        advanced=True,
        of="BODIES",
    ),
    FieldName(
        "BOTTOM_FIELD",
        tr("Bottom field"),
        tr("Metres below ground to a prism's bottom. Empty means “bottom”."),
        advanced=True,
        of="BODIES",
    ),
    FieldName(
        "RADIUS_FIELD",
        tr("Radius field"),
        tr("A sphere's radius in metres. Empty means “radius”."),
        advanced=True,
        of="BODIES",
    ),
    FieldName(
        "DIP_FIELD",
        tr("Dip field"),
        tr("Degrees from level, of a prism's sides. Empty means “dip”, if there is one."),
        advanced=True,
        of="BODIES",
    ),
    FieldName(
        "DIP_DIRECTION_FIELD",
        tr("Dip direction field"),
        tr("Degrees clockwise from true north. Empty means “dip_dir”."),
        advanced=True,
        of="BODIES",
    ),
]
PHYSICS = [
    replace(
        field_kind.FIELD_TYPE,
        help=tr("The total-field anomaly in nT, or gravity in mGal. Empty takes that of the data, or else magnetic."),
    ),
    *main_field.FULL,
    replace(heights.SENSOR_HEIGHT, help=tr("Empty takes what the data record, or else puts the sensor on the ground.")),
    Number(
        "NOISE", tr("Noise (nT or mGal)"), tr("The standard deviation of white noise to add."), 0, low=0, decimals=4
    ),
    Number("SEED", tr("Noise seed"), tr("Another number draws other noise."), 0, advanced=True, low=0, whole=True),
    FieldName(
        "DENSITY_FIELD",
        tr("Density field"),
        tr("The contrast in kg/m³. Empty means “density”."),
        advanced=True,
        of="BODIES",
    ),
    FieldName(
        "SUSCEPTIBILITY_FIELD",
        tr("Susceptibility field"),
        tr("The contrast in SI. Empty means “suscept”."),
        advanced=True,
        of="BODIES",
    ),
    FieldName(
        "REMANENCE_FIELD",
        tr("Remanence field"),
        tr("In A/m. Empty means “remanence”, if there is one."),
        advanced=True,
        of="BODIES",
    ),
    FieldName(
        "REMANENCE_INCLINATION_FIELD",
        tr("Remanence inclination field"),
        tr("In degrees. Empty means “rem_inc”."),
        advanced=True,
        of="BODIES",
    ),
    FieldName(
        "REMANENCE_DECLINATION_FIELD",
        tr("Remanence declination field"),
        tr("In degrees. Empty means “rem_dec”."),
        advanced=True,
        of="BODIES",
    ),
]


def _bodies(run: Run) -> Bodies:
    return layers.vector.bodies.Bodies(run["BODIES"], run.if_declared, magnetic=not run["FIELD_TYPE"])


def _model_record(run: Run, data: Record, name: str, is_compared: bool) -> Record:
    """Return the record of a model that is surveyed and continued as the `data` were."""
    if is_compared:
        field_kind.require_field(data, name)
        field_kind.require_no_derivative(data, name)
    elif data.quantity.not_a_field or data.quantity.field_type not in (
        "",
        field_kind.typed(run, data.quantity.field_type),
    ):
        data = Record()  # only its cells are used
    data = field_kind.settled(run, data, name)
    own, flown = data.quantity, heights.flown(run, data)
    if is_compared and run["FIELD_TYPE"] and (own.reduced_to or units.milligals_in(own.unit) not in (None, 1)):
        raise InputError(tr("“{name}” is not gravity in mGal, so a model cannot be set against it.", name=name))
    if flown is None and is_compared:
        log.note(tr("No sensor height is known, so the bodies' depths were taken as below the sensor."))
    quantity = Quantity(own.field_type, UNITS[own.field_type], (), own.reduced_to, continuation=own.continuation)
    return replace(
        data,
        quantity=quantity,
        columns={},
        sensor_height=flown if is_compared else flown or 0.0,
        steps=(),
        line_spacing=None,
        line_azimuth=None,
    )


def _height(record: Record) -> float:
    """Return the metres from the bodies' datum up to the model."""
    return (record.sensor_height or 0.0) + heights.above_sensor(record)


def _main_field(run: Run, site: Lattice | Line, bodies: Bodies, record: Record) -> MainField | None:
    return None if run["FIELD_TYPE"] else main_field.at(run, site, record, with_intensity=bodies.induced)


def _recorded(run: Run, record: Record, main: MainField | None, output: str = "OUTPUT") -> Record:
    """Return the model's record. It has the main field if that is one for all, and else any date that gave it."""
    if main is None and not run["FIELD_TYPE"] and run["DATE"]:
        day = formats.dates.middle(formats.dates.read_dates([run["DATE"]], main_field.DATE.label))
        typed = {one.name.lower(): run[one.name] for one in (*main_field.ANGLES, main_field.INTENSITY)}
        record = replace(record, date=day, **typed)
    elif main is not None and not record.quantity.reduced_to:
        record = replace(record, inclination=main.inclination, declination=main.declination, intensity=main.intensity)
    return run.recorded(record, output)


def _lattice(run: Run) -> Lattice:
    own, cells = run["BODIES"].crs, layers.raster.new_lattice
    if run["EXTENT"] is None:
        raise InputError(tr("The model needs cells to lie on. Give a grid to match (INPUT), or an EXTENT."))
    corners = cells.corners_of(run["EXTENT"], own, run.transforms)
    ground = layers.coordinates.Ground(cells.projected(own, corners, None, run.transforms), run.transforms)
    corners = layers.coordinates.transform_all(corners, own, ground.crs, run.transforms)
    unit, cell = cells.metres_per_unit(ground, corners), run["CELL_SIZE"]
    if cell is None:
        side = unit * float((corners.max(axis=0) - corners.min(axis=0)).max())
        log.chose("CELL_SIZE", cell := geophysics.surveys.gridding.round_size(side / DEFAULT_CELLS))
    return cells.around(corners, cell / unit, ground)


def _on_grid(run: Run) -> None:
    raster = run.raster("INPUT", run["BAND"]) if run["INPUT"] else None
    data, name = (raster.record, raster.name) if raster else (Record(), run["BODIES"].name)
    record = _model_record(run, data, name, raster is not None and run.outputs.wanted("MISFIT"))
    forward, bodies = geophysics.forward.models, _bodies(run)
    lattice = raster.lattice if raster else _lattice(run)
    memory.require(float(lattice.shape[0]) * lattice.shape[1] * BYTES_PER_CELL)
    run.outputs.require_fit(lattice)
    lattice.check(raster.name if raster else bodies.name)
    if raster is None and run.outputs.wanted("MISFIT"):
        raise InputError(tr("A misfit needs data. Give a grid to match (INPUT)."))
    main = _main_field(run, lattice, bodies, record)
    with progress.stage(0, 0.9):
        height = _height(record)
        model = forward.on_grid(bodies.under(lattice, height), lattice.steps, lattice.shape, main, height)
    noisy = forward.with_noise([model], run["NOISE"], run["SEED"])[0]
    run.outputs.raster(
        "OUTPUT",
        noisy.astype("float32"),
        lattice,
        _recorded(run, record, main),
        "field",
        inputs.layer_title(bodies.name, tr("Model")),
    )
    if raster and run.outputs.wanted("MISFIT"):
        misfit = forward.misfit(raster.grid(run["CONSTANT_IS_GAP"]).values, model).astype("float32")
        run.outputs.raster(
            "MISFIT",
            misfit,
            lattice,
            _recorded(run, record, main, "MISFIT"),
            "signed",
            inputs.layer_title(bodies.name, tr("Misfit")),
        )


def _on_profiles(run: Run) -> None:
    profiles = profile_runs.Profiles(run, readings_needed=False)
    lines = profiles.lines
    has_readings = any(line.profile.values[line.profile.known].any() for line in lines)
    record = _model_record(run, profiles.record if has_readings else Record(), profiles.name, has_readings)
    forward, bodies, height = geophysics.forward.models, _bodies(run), _height(record)
    bodies.require_drawn_in_section(lines)
    sections = bodies.sections(height)
    under = [
        [replace(body, azimuth=line.profile.azimuth) for name, body in sections if name in ("", line.name)]
        for line in lines
    ]
    if not any(under):
        raise InputError(tr("No body's “profile” field names one of the profiles. Correct it, or leave it empty."))
    mains = [_main_field(run, line, bodies, record) for line in lines]
    models = [
        forward.predict(these, replace(line.profile, sensor=height).observations(line.start), main)
        for line, these, main in zip(progress.steps(lines), under, mains)
    ]
    columns = {"value": forward.with_noise(models, run["NOISE"], run["SEED"])}
    if has_readings:
        columns["observed"], columns["misfit"] = [line.profile.values for line in lines], []
        for line, model in zip(lines, models):
            with log.about(tr("Profile “{name}”", name=line.name)):
                columns["misfit"].append(forward.misfit(line.profile.values, model))
    table, title = layers.vector.profiles.stations(lines, **columns), inputs.layer_title(bodies.name, tr("Model"))
    run.outputs.table(
        "OUTPUT",
        table,
        styles.renderers.stations("value", table.columns["value"]),
        title,
        _recorded(run, record, mains[0] if len(set(mains)) == 1 else None).as_column("value"),
    )
    if run.outputs.wanted("REPORT"):
        page, drawn = run.page(title), []
        for number, line in enumerate(lines[: reports.page.MOST_PROFILES]):
            curves = {name: column[number] for name, column in columns.items()}
            rings = [body.rings[0] * (1, -1) for body in under[number]]
            drawn.append((line.name, [reports.sections.model(line.distance, curves, rings, record.quantity.unit)]))
        page.profiles(drawn, len(lines))
        run.outputs.page("REPORT", page.html())


TOOLS = [
    Tool(
        "gridforward",
        inputs.twin_title("grid", tr("Forward model")),
        groups.MODELLING,
        tr(
            "The field of prisms under polygons (Plouff 1976), or of spheres under points. Prisms need the fields top "
            "and bottom, and spheres depth and radius; both need density or suscept. With the fields dip and dip_dir, "
            "the polygon is the top of a dipping body (Okabe 1979). With ell_length, ell_width and ell_extent too, an "
            "ellipsoid lies under its middle (Clark and others 1986).\nTo check a depth, give the survey's grid and "
            "look at the misfit. The ground is taken as flat. Above 0.1 SI, a body demagnetises itself."
        ),
        "forward model, synthetic, prism, dip, lens, sphere, dipole, misfit",
        [
            Features(
                "BODIES",
                tr("Bodies"),
                tr("Polygons for prisms, or points for spheres."),
                required=True,
                kinds=[POLYGONS, POINTS],
            ),
            RasterLayer(
                "INPUT", tr("Grid to match"), tr("The model takes its cells. Leave it empty to give an extent.")
            ),
            inputs.BAND,
            inputs.CONSTANT_IS_GAP,
            Extent("EXTENT", tr("Extent"), tr("Used where there is no grid to match.")),
            Length("CELL_SIZE", tr("Cell size (m)"), tr("Used with an extent. Empty makes about 250 cells along it.")),
            *PHYSICS,
            *SIZES,
            RasterOut("OUTPUT", tr("Model"), tr("The bodies' field."), required=True),
            RasterOut("MISFIT", tr("Misfit"), tr("The grid less the model, and less their mean difference.")),
        ],
        _on_grid,
    ),
    Tool(
        "profileforward",
        inputs.twin_title("profile", tr("Forward model")),
        groups.MODELLING,
        tr(
            "The field of long bodies of any section, square to the profile (Talwani and others 1959; Talwani and "
            "Heirtzler 1964). Draw polygons with x as distance along the profile and y as minus depth, in metres, and "
            "give them density or suscept. A field named profile ties a body to one profile.\nWhere there are "
            "readings, it adds the misfit. Above 0.1 SI, a body demagnetises itself."
        ),
        "forward model, talwani, polygon, 2D, section, misfit",
        [
            Features(
                "BODIES",
                tr("Bodies"),
                tr("Polygons in distance and depth. Their CRS is ignored."),
                required=True,
                kinds=[POLYGONS],
            ),
            *inputs.PROFILES,
            *PHYSICS,
            FeaturesOut(
                "OUTPUT",
                tr("Model"),
                tr("Stations with the model as value, and observed and misfit where there are readings."),
                required=True,
            ),
            REPORT,
        ],
        _on_profiles,
    ),
]
