"""What an estimator needs to know of its data: how they were surveyed, and what has been done to them since."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from ... import formats, geophysics
from ...geophysics.core import log
from ...geophysics.core.text import tr
from ..framework.parameters import Length, Number
from ..framework.run import Run

if TYPE_CHECKING:
    from ...formats.provenance import History
    from ...geophysics.core.samples import Layout
    from ...layers.raster.rasters import Raster

LINE_SPACING = Length(
    "LINE_SPACING",
    tr("Line or station spacing (m)"),
    tr(
        "Of the survey that the grid was made from. Finer detail is the gridder's, and is not trusted. Empty takes it "
        "from the grid's metadata, or else from its values."
    ),
    advanced=True,
)
LINE_AZIMUTH = Number(
    "LINE_AZIMUTH",
    tr("Direction of the survey lines (°)"),
    tr("Clockwise from true north. Empty finds it as the spacing is found; scattered stations have none."),
    advanced=True,
    low=-360,
    high=360,
)


def settled(run: Run, found: Layout) -> Layout:
    """What the user typed wins over what was found."""
    spacing, azimuth = run[LINE_SPACING.name], run[LINE_AZIMUTH.name]
    if spacing is None:
        log.chose(LINE_SPACING.name, spacing := found.spacing)
    if azimuth is None and found.azimuth is not None:
        log.chose(LINE_AZIMUTH.name, azimuth := found.azimuth)
    return geophysics.core.samples.Layout(spacing, None if azimuth is None else azimuth % 180)


def _shown_by(raster: Raster) -> Layout:
    layout = geophysics.surveys.layout
    found = layout.of_grid(raster.best_window(layout.WINDOW))
    if found.azimuth is not None:
        text = tr("The grid shows the marks of lines {spacing:g} m apart, along {azimuth:g}°.")
    elif found.spacing > geophysics.fourier.rings.INTERPOLATED * raster.lattice.cell:
        text = tr("The grid shows the marks of stations about {spacing:g} m apart.")
    else:
        text = tr(
            "The grid shows no marks of lines or stations, so each cell was taken as a reading. If it was gridded "
            "from a sparser survey, give LINE_SPACING."
        )
    log.note(text.format(spacing=found.spacing, azimuth=found.azimuth))
    return found


def layout_of(run: Run, raster: Raster) -> Layout:
    if run[LINE_SPACING.name] is not None and run[LINE_AZIMUTH.name] is not None:
        return settled(run, geophysics.core.samples.Layout(run[LINE_SPACING.name]))
    if (recorded := raster.history.layout()) is not None:
        log.note(tr("The survey's layout was taken from the grid's metadata."))
        return settled(run, recorded)
    return settled(run, _shown_by(raster))


def spacing_of(raster: Raster) -> float:
    with log.muted():
        return (raster.history.layout() or _shown_by(raster)).spacing


@dataclass(frozen=True)
class Standing:
    """Whether depths from the data mean anything, and how high the data lie above the ground.

    `level` is their height above sea level, where they are on a level surface and a DEM gives the ground under it.
    `cut_off` and `noise` are as a History's.
    """

    meaningless: bool
    sensor: float
    level: float | None = None
    cut_off: float = 0.0
    noise: float = 0.0
    is_at_the_pole: bool = False

    def title(self, usual: str) -> str:
        return tr("NOT REAL DEPTHS – {title}", title=usual) if self.meaningless else usual


def _warn_of_filters(history: History) -> None:
    if history.is_derivative():
        log.warn(
            tr(
                "The data are a derivative of the field. Indices and shapes are those of the derivative, and depths "
                "that rest on them may be far off. Use the field itself."
            )
        )
    if history.is_low_passed():
        log.warn(
            tr(
                "The data have lost their short wavelengths to a filter, so sources will seem deeper than they are. "
                "Use the unfiltered field."
            )
        )


def _height_to_take_off(raised: float, sensor: float) -> float:
    """SENSOR_HEIGHT may allow for the continuation already, unless it is too small to hold it."""
    if raised > sensor:
        log.warn(
            tr(
                "The data were continued upward by {height:g} m, which is more than SENSOR_HEIGHT. Both have been "
                "taken off the depths.",
                height=raised,
            )
        )
        return raised
    if raised:
        log.warn(
            tr(
                "The data were continued by {height:g} m (upward is positive). Depths are below ground only if "
                "SENSOR_HEIGHT, {sensor:g} m, includes that.",
                height=raised,
                sensor=sensor,
            )
        )
    return 0.0


def _on_level(run: Run, meaningless: bool, level: float, flown: float) -> Standing:
    sensor = max(run["SENSOR_HEIGHT"] + level - flown, 0.0)
    if run["DEM"]:
        log.note(tr("The grid lies level at {level:g} m. Its height above the ground comes from the DEM.", level=level))
        return Standing(meaningless, sensor, level)
    log.warn(
        tr(
            "The grid lies level at {level:g} m, which was taken as {sensor:.0f} m above the ground everywhere. Give a "
            "DEM for depths below the real ground.",
            level=level,
            sensor=sensor,
        )
    )
    return Standing(meaningless, sensor)


def standing(run: Run) -> Standing:
    """Says what is wrong with the data, before anything else is said."""
    if run["INPUT"]:
        raster = run.raster("INPUT", run["BAND"])
        name, history, unit = raster.name, raster.history, raster.unit
    else:
        name, history, unit = run["PROFILES"].name, formats.provenance.History(run["PROFILES"].history_lines), ""
    if step := history.no_potential_field():
        log.warn(
            tr(
                "These depths mean nothing. “{name}” came from the algorithm “{step}”, so it is no gravity or magnetic "
                "field, which every depth method needs. All the solutions are marked poor. Use the field itself.",
                name=name,
                step=step,
            )
        )
    _warn_of_filters(history)
    unit = (unit or (history.steps[-1].unit if history.steps else "")).lower()
    if unit.startswith("nt" if run["FIELD_TYPE"] else "mgal"):
        log.warn(
            tr(
                "“{name}” is in {unit}, but FIELD_TYPE says otherwise, so shapes and depths will be wrong. Change it.",
                name=name,
                unit="nT" if run["FIELD_TYPE"] else "mGal",
            )
        )
    if level := history.level():
        height = _on_level(run, step is not None, *level)
    else:
        sensor = run["SENSOR_HEIGHT"]
        height = Standing(step is not None, sensor + _height_to_take_off(history.raised(), sensor))
    return replace(height, cut_off=history.cut_off(), noise=history.noise(), is_at_the_pole=history.is_at_the_pole())
