"""Algorithms that lay the data out without filtering them: sampled profiles, and worms."""

from __future__ import annotations

from .. import geophysics, layers, styles
from ..geophysics.core import log
from ..runtime import progress
from ..runtime.translation import tr
from .common import field_kind, inputs, profile_runs
from .estimators import MAX_HEIGHT
from .framework import groups
from .framework.base import Tool
from .framework.parameters import LINES, FeaturesOut, Length
from .framework.run import Run


def _sample_profiles(run: Run) -> None:
    profiles = profile_runs.Profiles(run)
    table = layers.vector.profiles.stations(profiles.lines, value=[line.profile.values for line in profiles.lines])
    style = styles.renderers.stations("value", table.columns["value"])
    run.outputs.table(
        "OUTPUT",
        table,
        style,
        inputs.layer_title(profiles.name, tr("Stations")),
        run.recorded(profiles.record).as_column("value"),
    )


def _worms(run: Run) -> None:
    raster = inputs.input_raster(run)
    field_kind.require_field(raster.record, raster.name)
    field = inputs.whole_field(run, raster, bytes_per_cell=140)
    with progress.stage(0, 0.9):
        worms = geophysics.estimators.worms.trace(field, continuation=run["CONTINUATION"], max_height=run["MAX_HEIGHT"])
    if not worms:
        log.warn(tr("No edges stand above the noise."))
    table = layers.vector.depths.worm_table(worms, raster.lattice)
    style = styles.renderers.worms(table.columns["height"])
    record = run.recorded(raster.record.of_depths("worms"))
    run.outputs.table("OUTPUT", table, style, inputs.layer_title(raster.name, tr("Worms")), record)


TOOLS = [
    Tool(
        "sampleprofiles",
        tr("Sample profiles"),
        groups.FILTERS["profile"],
        tr(
            "Evenly spaced stations along lines over a raster, or from uneven stations: what every profile "
            "algorithm works on."
        ),
        "resample, section, transect, stations",
        [
            *inputs.PROFILES,
            FeaturesOut("OUTPUT", tr("Stations"), tr("Points with profile, distance and value."), required=True),
        ],
        _sample_profiles,
    ),
    Tool(
        "gridworms",
        tr("Multiscale edges (worms)"),
        groups.DEPTHS["grid"],
        tr(
            "Traces the crests of the horizontal gradient at a series of heights (Hornby and others 1999). Edges that "
            "last to great heights are major ones, and they shift down dip as they rise.\nUse gravity, or magnetics "
            "as pseudogravity or reduced to the pole. A height is not a depth."
        ),
        "worms, multiscale edges, faults, lineaments",
        [
            *inputs.GRID,
            Length(
                "CONTINUATION", tr("Lowest height (m)"), tr("Empty chooses it from the noise."), advanced=True, low=0
            ),
            MAX_HEIGHT,
            FeaturesOut(
                "OUTPUT", tr("Worms"), tr("Lines, with their height and mean gradient."), required=True, kind=LINES
            ),
        ],
        _worms,
    ),
]
