"""What the geologist already knows of the depth: wells and outcrop."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from ... import geophysics, layers
from ...formats.provenance import units
from ...geophysics.core.errors import InputError
from ...runtime.translation import tr
from ..framework.arguments import Arguments
from ..framework.parameters import POINTS, POLYGONS, Features, FieldName, Parameter, Text
from . import inputs

if TYPE_CHECKING:
    from qgis.core import QgsCoordinateReferenceSystem as Crs

    from ...geophysics.basement.wells import Wells
    from ...geophysics.core.heights import Height
    from ...geophysics.core.solutions import Solutions
    from ...layers.coordinates import Ground
    from ...layers.vector.depths import Site
    from ...layers.vector.polygons import Polygon

WELLS: list[Parameter] = [
    Features(
        "WELLS",
        tr("Wells"),
        tr("Points where the depth to basement is known. A profile uses those within their own depth of it."),
        kinds=[POINTS],
    ),
    FieldName(
        "WELL_FIELD",
        tr("Depth to basement field"),
        tr("Below ground, positive downward: in metres, or in feet if its name ends in _ft. Empty finds it by name."),
        of="WELLS",
    ),
    FieldName(
        "SHORT_FIELD",
        tr("Stopped short field"),
        tr(
            "True, yes or 1 for a well that did not reach basement. Its depth is then a least depth. Empty means "
            "“short”, if there is one."
        ),
        advanced=True,
        of="WELLS",
    ),
]
OUTCROP = Features("OUTCROP", tr("Basement outcrop"), tr("Polygons, within which the depth is zero."), kinds=[POLYGONS])
UNITS = Text(
    "OUTCROP_UNITS",
    tr("Units that are outcrop"),
    tr("Names from the geological map, parted by semicolons. Their polygons count as outcrop."),
    advanced=True,
)
PARAMETERS = [*WELLS, OUTCROP, UNITS]
FOR_SOURCES = [
    replace(
        WELLS[0],
        help=tr("Points where the depth to the source rock is known. They calibrate the depths."),
        advanced=True,
    ),
    *(replace(one, advanced=True) for one in (*WELLS[1:], OUTCROP, UNITS)),
    replace(inputs.MISSING, only="grid"),
]


def wells_of(args: Arguments, crs: Crs) -> Wells | None:
    """Return the wells on the map, if any were given."""
    if (source := args["WELLS"]) is None:
        return None
    args.settle("WELL_FIELD", args["WELL_FIELD"] or layers.vector.wells.depth_field(source))
    return layers.vector.wells.read(
        source, args["WELL_FIELD"], args["SHORT_FIELD"], crs, args.transforms, inputs.codes(args)
    )


def may_be_feet(args: Arguments) -> bool:
    """Return whether there are wells whose field states no unit."""
    return bool(args["WELLS"]) and not units.metres_by_name(args["WELL_FIELD"])


def outcrop_of(args: Arguments, site: Site) -> list[Polygon] | None:
    """Return the polygons of OUTCROP and of the units that were named, or None if neither was given."""
    if not (args[OUTCROP.name] or args[UNITS.name]):
        return None
    found = layers.vector.polygons.read(args[OUTCROP.name], site.crs, args.transforms) if args[OUTCROP.name] else []
    if args[UNITS.name] and not site.geology:
        raise InputError(tr("OUTCROP_UNITS names units of a map. Give GEOLOGY."))
    names = [layers.vector.attributes.label(one.feature.attribute(site.unit_field)).strip() for one in site.geology]
    for wanted in filter(None, map(str.strip, (args[UNITS.name] or "").replace("؛", ";").split(";"))):
        if not (own := [one for one, name in zip(site.geology, names) if name.casefold() == wanted.casefold()]):
            raise InputError(
                tr(
                    "The map has no unit “{name}”. Set OUTCROP_UNITS to some of: {names}.",
                    name=wanted,
                    names="; ".join(list(dict.fromkeys(filter(None, names)))[:30]),
                )
            )
        found += own
    return found


class Ties:
    """A run's wells and outcrop, read before the work so that their faults show at once."""

    def __init__(self, args: Arguments, site: Site) -> None:
        self._wells, self._outcrop = wells_of(args, site.crs), outcrop_of(args, site)
        self._site, self._may_be_feet = site, may_be_feet(args)

    def applied(self, found: Solutions, height: Height, ground: Ground) -> Solutions:
        """Return automatic depths on the map, still below the data, corrected by the ground and the ties."""
        if not len(found) or (self._wells is None and self._outcrop is None and not height.is_measured):
            return found
        site, origin, wells, is_bare = self._site, found.position[len(found) // 2], self._wells, None
        if self._outcrop is not None:
            is_bare = layers.vector.polygons.holder_of(found.position, self._outcrop) >= 0
        if wells and (wells := site.below_data(wells, found, height)):
            wells = replace(wells, position=ground.offsets(origin, wells.position))
        return geophysics.basement.calibration.calibrated(
            found.moved_to(ground.offsets(origin, found.position)),
            site.clearance_over(found, height),
            is_bare,
            wells,
            is_measured=height.is_measured,
            may_be_feet=self._may_be_feet,
        ).moved_to(found.position)
