"""Algorithms on layers of depth solutions."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from .. import formats, geophysics, layers, reports, styles
from ..geophysics.core import log
from ..geophysics.core.errors import InputError
from ..geophysics.core.text import tr
from .common import inputs
from .common.estimator_runs import FIELD_TYPE, GEOLOGY, geology_of
from .framework import groups
from .framework.base import Tool
from .framework.parameters import POINTS, REPORT, Features, FeaturesOut, Length, Number, PointLayers
from .framework.run import Run

if TYPE_CHECKING:
    from ..geophysics.core.solutions import Solutions

CLUSTERING = [
    Length("RADIUS", tr("Radius (m)"), tr("How far a cluster reaches sideways. Empty takes the median depth.")),
    Number(
        "MIN_COUNT",
        tr("Fewest solutions in a cluster"),
        tr("Raise it to drop scattered solutions."),
        1,
        low=1,
        whole=True,
    ),
]


def _cluster(run: Run) -> None:
    source, stored = run["SOLUTIONS"], layers.vector.stored_solutions
    ground = layers.coordinates.Ground(source.crs, run.transforms)
    found = stored.read(source, ground)
    if len(found):
        ground.require_metres(source.name, found.position, float(found.position.std(axis=0).max()) / 50)
        found = geophysics.estimators.comparison.clusters(
            stored.on_ground(found, ground, found.position.mean(axis=0)), **run.keywords(CLUSTERING)
        )
    if not len(found):
        log.warn(tr("There are no clusters: the layer is empty, or MIN_COUNT is too high."))
    table = layers.vector.depths.Site(ground.crs, None, [], -1).table(
        found, "clustersolutions", ["count", "spread", "depth_sd", "quality"]
    )
    cell = formats.provenance.History(source.history_lines).cell() or max(
        found["depth"].sum() / max(len(found), 1) / 4, 0.1
    )
    style = styles.solutions.solutions(found, run["FIELD_TYPE"], cell)
    run.outputs.table("OUTPUT", table, style, inputs.layer_title(source.name, tr("Clusters")), run.history("m"))


def _report(run: Run) -> None:
    sources, stored = run["SOLUTIONS"], layers.vector.stored_solutions
    ground = layers.coordinates.Ground(sources[0].crs, run.transforms)
    geology = geology_of(run, ground.crs)
    named: list[tuple[str, Solutions]] = []
    for source in sources:
        found = stored.read(source, ground)
        if not len(found):
            log.warn(tr("“{name}” has no solutions.", name=source.name))
        elif geology[0]:
            found["unit"] = layers.vector.polygons.labels_at(found.position, *geology)
        methods = sorted(set(found["method"]))
        named += [
            (f"{source.name} ({method})" if len(methods) > 1 else source.name, found.take(found["method"] == method))
            for method in methods
        ]
    if not named:
        raise InputError(tr("There are no solutions to compare. Run a depth algorithm first."))
    origin, names = named[0][1].position.mean(axis=0), formats.column_names.distinct([name for name, _ in named])
    page = run.page(tr("Depth solutions compared"))
    reports.comparison.fill(
        page, {name: stored.on_ground(found, ground, origin) for name, (_, found) in zip(names, named)}
    )
    run.outputs.page("OUTPUT", page.html())


TOOLS = [
    Tool(
        "clustersolutions",
        tr("Cluster solutions"),
        groups.COMPARING,
        tr(
            "Replaces each group of solutions by one point at its median depth, with its count and spread. A "
            "tight cluster shows that a method is consistent, not that it is right."
        ),
        "cluster, group, thin, euler, solutions",
        [
            Features(
                "SOLUTIONS", tr("Depth solutions"), tr("Points with a depth field."), required=True, kinds=[POINTS]
            ),
            *CLUSTERING,
            FIELD_TYPE,
            FeaturesOut("OUTPUT", tr("Clusters"), tr("One point for each cluster."), required=True),
        ],
        _cluster,
    ),
    Tool(
        "solutionreport",
        tr("Compare solutions (report)"),
        groups.COMPARING,
        tr(
            "Lays layers of solutions side by side: histograms, depth against position, where they agree, and "
            "depths by geological unit. Use it to compare methods, indices or windows."
        ),
        "compare, report, histogram, agreement, solutions",
        [
            PointLayers(
                "SOLUTIONS",
                tr("Depth solutions"),
                tr("One or more layers of points with a depth field."),
                required=True,
            ),
            *GEOLOGY,
            replace(REPORT, name="OUTPUT", required=True),
        ],
        _report,
    ),
]
