"""The layout of the survey behind a grid: as typed, as recorded, or as its values show."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ... import geophysics
from ...geophysics.core import log
from ...runtime.translation import tr
from ..framework.arguments import Arguments
from ..framework.parameters import Length, Number

if TYPE_CHECKING:
    from ...formats.provenance.record import Record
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


def recorded_layout(record: Record) -> Layout | None:
    """Return the layout of the readings that a grid was made from, if that is recorded."""
    return geophysics.core.samples.Layout(record.line_spacing, record.line_azimuth) if record.line_spacing else None


def settled(args: Arguments, found: Layout) -> Layout:
    """What the user typed wins over what was found."""
    spacing, azimuth = args[LINE_SPACING.name], args[LINE_AZIMUTH.name]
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


def layout_of(args: Arguments, raster: Raster) -> Layout:
    if args[LINE_SPACING.name] is not None and args[LINE_AZIMUTH.name] is not None:
        return settled(args, geophysics.core.samples.Layout(args[LINE_SPACING.name]))
    if (recorded := recorded_layout(raster.record)) is not None:
        log.note(tr("The survey's layout was taken from the grid's metadata."))
        return settled(args, recorded)
    return settled(args, _shown_by(raster))


def spacing_of(raster: Raster) -> float:
    with log.muted():
        return (recorded_layout(raster.record) or _shown_by(raster)).spacing
