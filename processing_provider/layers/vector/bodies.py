"""Bodies for forward models, from features drawn on the map or in a section."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Callable

import numpy as np
from qgis.core import QgsWkbTypes

from ...formats import column_names
from ...geophysics.core.errors import InputError
from ...geophysics.estimators.common.scoring import KnownSource
from ...geophysics.forward.bodies import Ellipsoid, LongBody, Prism, Rock, Sphere
from ...geophysics.forward.mainfield import MainField
from ...geophysics.numerics import outlines
from ...geophysics.numerics.arrays import Array
from ...geophysics.sections.drawing import SectionBody
from ...runtime.translation import tr
from .. import compat, coordinates
from ..lines import Line, corners
from ..raster.lattice import Lattice
from ..snapshots import VectorInput
from . import attributes, polygons
from .features import Table

USUAL_NAMES = {
    "DEPTH_FIELD": ("top", "depth"),
    "BOTTOM_FIELD": ("bottom", "base"),
    "RADIUS_FIELD": ("radius",),
    "DIP_FIELD": ("dip",),
    "DIP_DIRECTION_FIELD": ("dip_dir",),
    **{f"ELLIPSOID_{name.upper()}": (f"ell_{name}",) for name in ("length", "width", "extent", "rake")},
    **{name.upper(): (name,) for name in ("strike_len", "offset", "strike", "fixed")},
    "DENSITY_FIELD": ("density",),
    "SUSCEPTIBILITY_FIELD": ("suscept", "susceptibility"),
    "REMANENCE_FIELD": ("remanence",),
    "REMANENCE_INCLINATION_FIELD": ("rem_inc",),
    "REMANENCE_DECLINATION_FIELD": ("rem_dec",),
}
OF_SECTIONS = ("STRIKE_LEN", "OFFSET", "STRIKE", "FIXED")
PROPERTIES = [name for name in USUAL_NAMES if name.startswith(("DENSITY", "SUSCEPTIBILITY", "REMANENCE"))]
LENGTHS = ("DEPTH_FIELD", "BOTTOM_FIELD", "RADIUS_FIELD", "STRIKE_LEN", "OFFSET")
LARGEST = 1e8
GENTLEST_DIP = 1.0  # degrees
SECTION_REACH = 5.0  # lengths of the profile, past which a body gives it no anomaly


class Bodies:
    """`chosen` gives the field that the user set for a parameter, if any. `magnetic` is None for shapes alone."""

    def __init__(self, source: VectorInput, chosen: Callable[[str], str | None], magnetic: bool | None) -> None:
        self._source, self.name = source, source.name
        self._features = [feature for feature in source.features() if not feature.geometry().isEmpty()]
        if not self._features:
            raise InputError(tr("“{name}” has no bodies. Draw at least one.", name=self.name))
        self._fields = {
            name: chosen(name) or self._usual_field(name) for name in USUAL_NAMES if name not in OF_SECTIONS
        }
        self._columns = {parameter: self._column(parameter, name) for parameter, name in self._fields.items()}
        if magnetic is not None:
            self.require_rock(magnetic)
        self.induced = bool(np.nan_to_num(self._columns["SUSCEPTIBILITY_FIELD"]).any())

    def require_rock(self, magnetic: bool) -> None:
        """Raise InputError unless some body would give this kind of field."""
        properties = ["SUSCEPTIBILITY_FIELD", "REMANENCE_FIELD"] if magnetic else ["DENSITY_FIELD"]
        if not any(np.nan_to_num(self._columns[parameter]).any() for parameter in properties):
            self._refuse(0, properties[0])

    def _usual_field(self, parameter: str) -> str | None:
        """Return the field with one of the usual names, which for a length may end in its unit."""
        pattern = f"({'|'.join(USUAL_NAMES[parameter])}){'(_(m|km|ft))?' if parameter in LENGTHS else ''}"
        found = [name for name in self._source.fields.names() if re.fullmatch(pattern, name, re.IGNORECASE)]
        filled = [name for name in found if not all(compat.is_null(feature[name]) for feature in self._features)]
        return column_names.only(filled, parameter) if len(filled) > 1 else next(iter(filled), None)

    def _column(self, parameter: str, name: str | None) -> Array:
        if name is None:
            return np.full(len(self._features), np.nan)
        index = attributes.field_named(self._source, name)
        values = attributes.as_numbers(
            attributes.objects([feature.attribute(index) for feature in self._features]), name
        )
        if np.any(np.abs(values) > LARGEST):
            raise InputError(tr("The field “{field}” holds a value that no rock has. Check its unit.", field=name))
        return attributes.in_metres(values, name) if parameter in LENGTHS else values

    def _refuse(self, number: int, parameter: str) -> None:
        if parameter.startswith("ELLIPSOID"):
            raise InputError(
                tr(
                    "Body {number} of “{name}” is an ellipsoid, which needs ell_length, ell_width and ell_extent.",
                    number=number + 1,
                    name=self.name,
                )
            )
        raise InputError(
            tr(
                "Body {number} of “{name}” has no {field}. Fill in a field of that name, or set {parameter}.",
                number=number + 1,
                name=self.name,
                field=USUAL_NAMES[parameter][-1 if parameter == "DEPTH_FIELD" else 0],
                parameter=parameter,
            )
        )

    def _needed(self, number: int, parameter: str) -> float:
        if np.isnan(value := float(self._columns[parameter][number])):
            self._refuse(number, parameter)
        return value

    def _rock(self, number: int) -> Rock:
        density, susceptibility, strength = (
            float(np.nan_to_num(self._columns[f"{name}_FIELD"][number]))
            for name in ("DENSITY", "SUSCEPTIBILITY", "REMANENCE")
        )
        if not strength:
            return Rock(density, susceptibility)
        angles = [self._needed(number, f"REMANENCE_{name}_FIELD") for name in ("INCLINATION", "DECLINATION")]
        return Rock(density, susceptibility, (strength * MainField(*angles).unit).tolist())

    def _require_below(self, number: int, top: float, bottom: float, sensor_height: float) -> None:
        if not -sensor_height <= top < bottom:
            raise InputError(
                tr(
                    "Body {number} of “{name}” reaches above the sensor, or has no thickness. Depths are metres "
                    "below ground, positive down.",
                    number=number + 1,
                    name=self.name,
                )
            )

    def _dip(self, number: int) -> tuple[float, float] | None:
        """With its direction, or None for vertical sides."""
        dip = float(self._columns["DIP_FIELD"][number])
        if np.isnan(dip) or dip == 90:
            return None
        if not GENTLEST_DIP <= dip <= 180 - GENTLEST_DIP:
            raise InputError(
                tr(
                    "Body {number} of “{name}” dips at {dip:g}°. Give 1° to 90°. A level sheet is a thin prism.",
                    number=number + 1,
                    name=self.name,
                    dip=dip,
                )
            )
        return dip, self._needed(number, "DIP_DIRECTION_FIELD")

    def _ellipsoid(self, number: int, centre: Array, top: float, rock: Rock, turn: float) -> Ellipsoid:
        names = ("ELLIPSOID_LENGTH", "ELLIPSOID_WIDTH", "ELLIPSOID_EXTENT", "DIP_FIELD", "DIP_DIRECTION_FIELD")
        length, width, extent, dip, towards = (self._needed(number, name) for name in names)
        self._require_below(number, 0, min(length, width, extent), 0)
        rake = float(np.nan_to_num(self._columns["ELLIPSOID_RAKE"][number]))
        body = Ellipsoid(centre, 0.0, length, width, extent, rock, dip, towards - turn, rake)
        return replace(body, elevation=-top - body.top)

    def _solids(
        self, on_ground: Callable[[Array], Array], turn_at: Callable[[Array], float], sensor_height: float
    ) -> Iterator[tuple[int, Sphere | Ellipsoid | Prism]]:
        """Yield the bodies with their features' numbers, under level ground at elevation zero.

        `turn_at` gives the degrees from the ground axes' north to a place's own.
        """
        for number, feature in enumerate(self._features):
            depth, rock = self._needed(number, "DEPTH_FIELD"), self._rock(number)
            parts = polygons.parts_of(feature.geometry())
            if parts and not np.isnan(self._columns["ELLIPSOID_LENGTH"][number]):
                self._require_below(number, depth, np.inf, sensor_height)
                for centre in (outlines.moments([on_ground(part[0])])[0] for part in parts):
                    yield number, self._ellipsoid(number, centre, depth, rock, turn_at(centre[None]))
            elif parts:
                self._require_below(number, depth, bottom := self._needed(number, "BOTTOM_FIELD"), sensor_height)
                dip = self._dip(number)
                for rings in ([on_ground(ring) for ring in part] for part in parts):
                    if dip is None:
                        yield number, Prism(rings, -depth, -bottom, rock)
                    else:
                        yield number, Prism(rings, -depth, -bottom, rock, dip[0], dip[1] - turn_at(rings[0][:1]))
            else:
                radius = self._needed(number, "RADIUS_FIELD")
                self._require_below(number, depth - radius, depth + radius, sensor_height)
                for centre in on_ground(np.array([(point.x(), point.y()) for point in feature.geometry().vertices()])):
                    yield number, Sphere(centre, depth, radius, rock)

    def under(self, lattice: Lattice, sensor_height: float) -> list[Sphere | Ellipsoid | Prism]:
        def on_ground(points: Array) -> Array:
            points = coordinates.transform_all(points, self._source.crs, lattice.crs, lattice.ground.context)
            return lattice.index_of(points) @ lattice.steps

        def turn_at(place: Array) -> float:
            return float(lattice.distortion_at(place @ np.linalg.inv(lattice.steps))[1][0])

        return [body for _, body in self._solids(on_ground, turn_at, sensor_height)]

    @property
    def are_sections(self) -> bool:
        """Polygons with no depths of their own are drawn in distance and depth."""
        return bool(np.isnan(self._columns["DEPTH_FIELD"]).all() and polygons.parts_of(self._features[0].geometry()))

    def known(self, ground: coordinates.Ground, origin: Array) -> list[KnownSource]:
        """As sources to set solutions against, in metres from this map point."""
        if self.are_sections:
            drawn = [(line, LongBody(part, body.rock)) for line, body in self.sections(0) for part in body.parts]
            return [KnownSource.of_section(f"#{n}", body, line) for n, (line, body) in enumerate(drawn, 1)]
        return [
            KnownSource.of_solid(self._label(n, "name") or f"#{n + 1}", body)
            for n, body in self.solids_about(ground, origin)
        ]

    def solids_about(self, ground: coordinates.Ground, origin: Array) -> list[tuple[int, Sphere | Ellipsoid | Prism]]:
        """Return the bodies in metres from a map point, with their features' numbers."""

        def on_ground(points: Array) -> Array:
            return ground.offsets(
                origin, coordinates.transform_all(points, self._source.crs, ground.crs, ground.context)
            )

        return list(self._solids(on_ground, lambda _: 0.0, 0))

    def require_drawn_in_section(self, lines: Sequence[Line], level: float = 0.0) -> None:
        """Raise InputError for polygons on the map, and not in a section whose ground is at about this elevation."""
        corners = np.concatenate([rings[0] for one in self._features for rings in polygons.parts_of(one.geometry())])
        start, stop = min(line.distance[0] for line in lines), max(line.distance[-1] for line in lines)
        aside = max(corners[:, 0].min() - stop, start - corners[:, 0].max())
        is_out_of_reach = max(aside, np.abs(corners[:, 1] - level).min()) > SECTION_REACH * (stop - start)
        if is_out_of_reach or self._lie_by(corners, lines):
            raise InputError(
                tr(
                    "“{name}” is drawn on the map, or far from the profiles. Draw a section: x is metres along the "
                    "profile, and y is elevation. For bodies on the map, use the forward model for grids.",
                    name=self.name,
                )
            )

    def _lie_by(self, outline: Array, lines: Sequence[Line]) -> bool:
        """Return whether an outline's corners, as places in the layer's CRS, are near the profiles on the map."""
        ground, box = lines[0].ground, corners(lines)
        places, span = (
            coordinates.transform(outline, self._source.crs, ground.crs, ground.context),
            np.ptp(box, axis=0).max(),
        )
        if not self._source.crs.isGeographic() and np.abs(box[:, 1]).min() < SECTION_REACH * span:
            return False  # near the origin of a local grid, a section lies there too
        return bool((np.abs(places - box.mean(axis=0)).max(axis=1) < 2 * span).all())

    def _upward(self) -> Array:
        """Return what takes a section's corners to minus depth. Their y is that or depth, whichever was drawn."""
        y = np.concatenate(
            [ring[:, 1] for one in self._features for part in polygons.parts_of(one.geometry()) for ring in part]
        )
        return np.array([1, -1 if y.max() > -y.min() else 1])

    def _label(self, number: int, field: str) -> str:
        index = self._source.fields.lookupField(field)
        return attributes.label(self._features[number].attribute(index)) if index >= 0 else ""

    def sections(self, sensor_height: float | None) -> list[tuple[str, SectionBody]]:
        """Return each feature's body, with the profile that it belongs to, or "" for all.

        With a `sensor_height` the ground is level at zero. With None, y is elevation.
        """
        up, found = np.ones(2) if sensor_height is None else self._upward(), []
        lengths, offsets, strikes, locks = (self._column(name, self._usual_field(name)) for name in OF_SECTIONS)
        for number, feature in enumerate(self._features):
            parts = [[ring[:-1] * up for ring in part] for part in polygons.parts_of(feature.geometry())]
            y = np.concatenate([part[0][:, 1] for part in parts])
            self._require_below(number, -y.max(), -y.min(), np.inf if sensor_height is None else sensor_height)
            name, fixed = self._label(number, "name") or f"#{number + 1}", np.nan_to_num(locks[number])
            if lengths[number] <= 0 or fixed not in range(4):
                raise InputError(
                    tr("The body “{name}” needs a strike_len above 0 or empty, and fixed from 0 to 3.", name=name)
                )
            length, offset = np.nan_to_num(lengths[number], nan=np.inf), np.nan_to_num(offsets[number])
            strike = None if np.isnan(strikes[number]) else float(strikes[number])
            body = SectionBody(parts, self._rock(number), name, float(length), float(offset), strike, int(fixed))
            found.append((self._label(number, "profile"), body))
        return found

    def refitted(self, bodies: Sequence[SectionBody], added: dict[str, Array], has_elevations: bool) -> Table:
        """Return the layer with the shapes and the rock of these bodies, one to a feature, and some more columns."""
        fields = {field.name(): field for field in self._source.fields.toList()}
        columns = {name: attributes.objects([one[name] for one in self._features]) for name in fields}
        rocks = [(body.rock.density, body.rock.susceptibility, *body.rock.remanence_with_angles) for body in bodies]
        for parameter, values in zip(PROPERTIES, np.transpose(rocks)):
            if self._fields[parameter] or np.nan_to_num(values).any():
                own = self._fields[parameter]
                added = {fields[own].name() if own in fields else own or USUAL_NAMES[parameter][0]: values, **added}
        for name in added:  # a whole number would round what was fitted
            fields.pop(name, None)
        up = np.ones(2) if has_elevations else self._upward()
        is_multi = QgsWkbTypes.isMultiType(self._source.wkb_type)
        shapes: list[bytes | None] = [
            polygons.wkb([[ring * up for ring in part] for part in body.parts], is_multi) for body in bodies
        ]
        kind = QgsWkbTypes.Type.MultiPolygon if is_multi else QgsWkbTypes.Type.Polygon
        return Table({**columns, **added}, self._source.crs, kind, shapes, fields)
