"""Reads wells, and places them on a grid or on profiles."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ...formats import column_names
from ...formats.missing import Codes
from ...formats.provenance import units
from ...geophysics.basement import wells as checks
from ...geophysics.basement.wells import Wells
from ...geophysics.core.errors import InputError
from ...geophysics.core.samples import Samples
from ...geophysics.numerics import nearest
from ...geophysics.numerics.arrays import Array
from ...runtime.translation import tr
from .. import coordinates
from ..coordinates import Crs
from ..lines import Line
from ..raster.lattice import Lattice
from ..snapshots import VectorInput
from . import attributes

NAME_WORDS = ("name", "well", "hole")
SHORT_NAMES = ("short", "stopped_short")
_OF_BASEMENT = re.compile(r"basement|bsmt|bedrock|depth|overburden|\b(dtb|td|cover)\b|^top( (m|ft))?$|عمق")
_NO_DEPTH_TO_IT = re.compile(r"total|elev|water|\b(td|eoh|final|end|max|hole|well|rl|asl|msl|z|alt|tvdss)\b")
YES, NO = ("1", "true", "t", "yes", "y", "بله"), ("", "0", "false", "f", "no", "n", "خیر")
LEAST_REACH = 3  # samples from a profile, within which even a shallow well counts


def depth_field(source: VectorInput) -> str:
    """Return the one number that is named like a depth to basement, or the only one that is no coordinate."""
    fields = [field for field in source.fields.toList() if field.name().lower() not in ("fid", *SHORT_NAMES)]
    numeric = [field.name() for field in fields if field.isNumeric() and not column_names.has_role(field.name())]
    words = {field.name(): " ".join(units.words_of(field.name())) for field in fields}
    named = [name for name in words if _OF_BASEMENT.search(words[name])]
    found = [name for name in named if name in numeric] or named or numeric
    if len(found) == 1 and _NO_DEPTH_TO_IT.search(words[found[0]]):
        raise InputError(
            tr(
                "By its name, “{field}” is not the depth to basement. Set WELL_FIELD to one of: {names}.",
                field=found[0],
                names=", ".join(numeric or found),
            )
        )
    return column_names.only(found, "WELL_FIELD")


def _flags(cells: Array, field: str) -> Array:
    words = [attributes.label(cell).strip().lower() for cell in cells]
    if odd := [word for word in words if word not in YES + NO]:
        raise InputError(
            tr(
                "The field “{field}” holds “{value}”. SHORT_FIELD must be yes or no, or 1 or 0.",
                field=field,
                value=odd[0],
            )
        )
    return np.array([word in YES for word in words], bool)


def _name_field(source: VectorInput, taken: Sequence[str | None]) -> str | None:
    others = [field for field in source.fields.toList() if field.name() not in taken]
    named = [field for word in NAME_WORDS for field in others if word in field.name().lower()]
    return next((str(field.name()) for field in (*named, *others) if not field.isNumeric()), None)


def read(
    source: VectorInput,
    field: str | None,
    short_field: str | None,
    crs: Crs,
    context: QgsCoordinateTransformContext,
    codes: Codes,
) -> Wells:
    """Placed in `crs`. One with no name goes by its row."""
    field = field or depth_field(source)
    if short_field is None and (marks := [name for name in source.fields.names() if name.lower() in SHORT_NAMES]):
        short_field = column_names.only(marks, "SHORT_FIELD")
    wanted = [field, short_field, _name_field(source, [field, short_field])]
    points, columns = attributes.read_points(source, [name for name in wanted if name])
    depths, flags, names = (columns.pop(0) if name else np.full(len(points), None) for name in wanted)
    labels = [attributes.label(name) or f"#{row}" for row, name in enumerate(names, 1)]
    return checks.with_depths(
        Wells(
            coordinates.transform(points, source.crs, crs, context),
            attributes.in_metres(attributes.as_readings(depths, field, codes), field),
            _flags(flags, short_field or ""),
            attributes.objects(labels),
        )
    )


def on_grid(wells: Wells, lattice: Lattice, samples: Samples) -> Wells:
    wells = replace(wells, position=samples.to_ground(lattice.index_of(wells.position)))
    checks.require_some(wells, usable := checks.on_data(wells, samples))
    return wells.take(usable)


def on_lines(wells: Wells, lines: Sequence[Line]) -> list[Wells]:
    """For each line, the wells within their own depth of it, at their nearest sample."""
    parts, used = [], np.zeros(len(wells), bool)
    for line in lines:
        sample = nearest.one(
            *(line.ground.offsets(line.points[0], points) for points in (wells.position, line.points))
        )[1]
        aside = np.linalg.norm(line.ground.offsets(line.points[sample], wells.position), axis=1)
        near = (aside <= np.maximum(wells.depth, LEAST_REACH * line.profile.spacing)) & line.profile.known[sample]
        parts.append(replace(wells, position=line.profile.distance[sample, None]).take(near))
        used |= near
    checks.require_some(wells, used)
    return parts
