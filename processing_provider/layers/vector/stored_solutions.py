"""Reads layers of depth solutions back."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...geophysics.core import log
from ...geophysics.core.columns import PUBLISHED
from ...geophysics.core.constants import GROUND, SENSOR
from ...geophysics.core.errors import InputError
from ...geophysics.core.solutions import Solutions
from ...geophysics.numerics.arrays import Array
from ...runtime import progress
from ...runtime.translation import tr
from .. import coordinates
from ..coordinates import Ground
from ..snapshots import VectorInput
from . import attributes

READ = ("depth", "depth_err", "elevation", "si", "strike", "quality", "distance", "method", "unit", "profile", "datum")


def read(source: VectorInput, ground: Ground) -> Solutions:
    """Positions, and the columns x and y, are in the ground's CRS."""
    names = [name for name in READ if name == "depth" or attributes.has_field(source, name)]
    points, cells = attributes.read_points(source, names)
    points = coordinates.transform(points, source.crs, ground.crs, ground.context)
    blank = np.full(len(points), None, object)
    found, stored = Solutions(points, x=points[:, 0], y=points[:, 1]), dict(zip(names, cells))
    for name in READ:
        column = stored.get(name, blank)
        if PUBLISHED[name].kind is str:
            found[name] = attributes.objects([attributes.label(cell) for cell in progress.watched(column)])
        else:
            found[name] = attributes.as_numbers(column, name)
    usable = np.isfinite(points).all(axis=1) & np.isfinite(found["depth"])
    if not usable.all():
        log.warn(
            tr(
                "{count} solutions of “{name}” have no depth or no position, and were left out.",
                count=int(np.sum(~usable)),
                name=source.name,
            )
        )
    return found.take(usable)


def datum_of(layers: Sequence[tuple[VectorInput, Solutions]]) -> str | None:
    """Return what all these depths are measured from, or None if none says. Raise InputError where they differ."""
    datums = {datum: source.name for source, found in layers for datum in {*found["datum"], source.record.datum}}
    if GROUND in datums and SENSOR in datums:
        raise InputError(
            tr(
                "“{ground}” has depths below ground, and “{sensor}” below the sensor. Find those again, with "
                "SENSOR_HEIGHT.",
                ground=datums[GROUND],
                sensor=datums[SENSOR],
            )
        )
    return next((datum for datum in (GROUND, SENSOR) if datum in datums), None)


def on_ground(found: Solutions, ground: Ground, origin: Array) -> Solutions:
    return found.moved_to(ground.offsets(origin, found.position))
