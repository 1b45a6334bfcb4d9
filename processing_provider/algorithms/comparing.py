"""Algorithms on layers of depth solutions."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from .. import formats, geophysics, layers, reports, styles
from ..formats.provenance.record import Quantity
from ..geophysics.core import log
from ..geophysics.core.constants import SENSOR
from ..geophysics.core.errors import InputError
from ..runtime.translation import tr
from .common import field_kind, inputs, known_depths
from .common.depth_inputs import GEOLOGY, geology_of
from .framework import groups
from .framework.base import Tool
from .framework.parameters import POINTS, POLYGONS, REPORT, Features, FeaturesOut, Length, Number, PointLayers
from .framework.run import Run
from .modelling import physics

if TYPE_CHECKING:
    from ..geophysics.core.solutions import Solutions
    from ..geophysics.numerics.arrays import Array
    from ..layers.coordinates import Ground
    from ..reports.comparison import Truth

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
    depths = replace(source.record, quantity=source.record.columns.get("depth", Quantity()))
    record, datum = field_kind.settled(run, depths, source.name), stored.datum_of([(source, found)])
    if len(found):
        ground.require_metres(source.name, found.position, float(found.position.std(axis=0).max()) / 50)
        found = geophysics.estimators.comparison.clusters(
            stored.on_ground(found, ground, found.position.mean(axis=0)), **run.keywords(CLUSTERING)
        )
    if not len(found):
        log.warn(tr("There are no clusters: the layer is empty, or MIN_COUNT is too high."))
    table = layers.vector.depths.Site(ground.crs, None, [], -1).table(
        found, "clustersolutions", ["count", "spread", "depth_sd", "quality"], datum
    )
    cell = record.cell or max(found["depth"].sum() / max(len(found), 1) / 4, 0.1)
    style = styles.solutions.solutions(found, run["FIELD_TYPE"], cell, datum)
    record = run.recorded(replace(record.of_depths("clustersolutions"), datum=datum)).as_column("depth")
    run.outputs.table("OUTPUT", table, style, inputs.layer_title(source.name, tr("Clusters")), record)


def _truths(run: Run, sets: list[Solutions], ground: Ground, origin: Array) -> list[Truth]:
    truths, truth = [], reports.comparison.Truth
    if run["BODIES"] is not None:
        bodies = layers.vector.bodies.Bodies(run["BODIES"], run.if_declared, None)
        if bodies.are_sections and not all((found["distance"] >= 0).any() for found in sets):
            raise InputError(
                tr(
                    "“{name}” has no field top, so its bodies were taken as a section, but not all the solutions are "
                    "from profiles. Add the fields top and bottom, or leave those solutions out.",
                    name=bodies.name,
                )
            )
        truths.append(truth(tr("Against the bodies"), bodies.known(ground, origin), bodies.are_sections))
    if (source := run["WELLS"]) is not None:
        wells = layers.vector.wells.read(
            source, run["WELL_FIELD"], run["SHORT_FIELD"], ground.crs, run.transforms, formats.missing.Codes.typed(None)
        )
        if not len(wells := wells.take(~wells.is_least)):
            raise InputError(tr("No well of “{name}” reached basement, so none gives a depth.", name=source.name))
        rows = zip(wells.names, ground.offsets(origin, wells.position), wells.depth.tolist())
        truths.append(
            truth(
                tr("Against the wells"),
                [geophysics.estimators.common.scoring.KnownSource.of_well(*row) for row in rows],
            )
        )
    return truths


def _report(run: Run) -> None:
    sources, stored = run["SOLUTIONS"], layers.vector.stored_solutions
    ground = layers.coordinates.Ground(sources[0].crs, run.transforms)
    geology = geology_of(run, ground.crs)
    named: list[tuple[str, Solutions]] = []
    read = [(source, stored.read(source, ground)) for source in sources]
    datum = stored.datum_of(read)
    if datum == SENSOR and run["WELLS"] is not None:
        raise InputError(
            tr("These depths are below the sensor, and the wells' below ground. Find them again, with SENSOR_HEIGHT.")
        )
    for source, found in read:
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
    page = run.page(tr("Depth solutions compared"), datum)
    reports.comparison.fill(
        page,
        {name: stored.on_ground(found, ground, origin) for name, (_, found) in zip(names, named)},
        _truths(run, [found for _, found in named], ground, origin),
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
            field_kind.FIELD_TYPE,
            FeaturesOut("OUTPUT", tr("Clusters"), tr("One point for each cluster."), required=True),
        ],
        _cluster,
    ),
    Tool(
        "solutionreport",
        tr("Compare solutions (report)"),
        groups.COMPARING,
        tr(
            "Lays layers of solutions side by side: each source's depth by method, histograms, where they agree, and "
            "depths by geological unit. Use it to compare methods, indices or windows.\nGiven a model's bodies or "
            "wells, it draws the solutions over them and gives each method's error."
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
            Features(
                "BODIES",
                tr("Known bodies"),
                tr("Those of a forward model, on the map or in a section. Each method's error is then given."),
                kinds=[POLYGONS, POINTS],
            ),
            *(replace(one, advanced=True) for one in physics.SIZES),
            replace(
                known_depths.WELLS[0], help=tr("Points where the depth is known. Each method's error is then given.")
            ),
            *known_depths.WELLS[1:],
            replace(REPORT, name="OUTPUT", required=True),
        ],
        _report,
    ),
]
