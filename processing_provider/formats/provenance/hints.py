"""What the name and the values of another program's data suggest, where nothing records what they are."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from ...geophysics import gravimetry
from . import units
from .record import GRAVITY, POLE, Quantity

if TYPE_CHECKING:
    from ...geophysics.numerics.arrays import Array

BOUGUER = (-700.0, -20.0)  # mGal; on land, the mass missing under high ground makes the whole of a survey negative
WIDEST_BOUGUER = 100.0  # mGal over one survey; magnetic anomalies with a negative level mostly span more nT
_GRAVITY = r"grav(?!el)|bougu?er|\b[cs]ba(?![a-z])|\bfaa\b|free ?air|isostatic|mgal|گرانی|گرانش|بوگه"
_POLE = r"rtp|reduced to (the )?pole"
_TILT = r"\b(tilt|tdr)"
_AMPLITUDE = r"analytic ?signal|total gradient|horizontal gradient|\b(as|asa|asig|ansig|tga|thg|thd|thdr|hgm)\b"
_DERIVATIVES = {2.0: r"2vd\b|\b(vd2|svd)\b|(second|2nd) vertical", 1.0: r"1vd\b|\b(vd1|fvd|vd)\b|vertical (deriv|grad)"}


def _says(name: str, pattern: str) -> bool:
    return re.search(pattern, " ".join(units.words_of(name))) is not None


def names_gravity(name: str) -> bool:
    """Return whether a name or title speaks of gravity."""
    return _says(name, _GRAVITY)


def _looks_like_gravity(values: Array) -> bool:
    low, high = np.percentile(values, [2, 98])
    is_bouguer = BOUGUER[0] < low and high < BOUGUER[1] and 0 < high - low < min(-high, WIDEST_BOUGUER)
    return bool(is_bouguer or gravimetry.anomalies.is_absolute(values, "", units=[]))


def _no_field(name: str, values: Array) -> str:
    """A name alone may be that of a place, so the values must bear it out."""
    if _says(name, _TILT) and np.abs(values).max() <= 90.01:
        return "tilt"
    low, high = np.percentile(values, [1, 99])
    return "analyticsignal" if _says(name, _AMPLITUDE) and 0 <= low < high / 5 else ""


def suspected(quantity: Quantity, name: str, values: Array) -> Quantity:
    """Return a quantity that no step of ours has recorded, with what its name and a sample of its values suggest."""
    values, hints = values[np.isfinite(values)], set(quantity.hints)
    if not values.size:
        return quantity
    if not quantity.field_type and (names_gravity(name) or _looks_like_gravity(values)):
        hints.add(GRAVITY)
    if _says(name, _POLE):
        hints.add(POLE)
    order = next((order for order, pattern in _DERIVATIVES.items() if _says(name, pattern)), 0.0)
    return replace(
        quantity,
        hints=tuple(sorted(hints)),
        derivative=quantity.derivative or order,
        not_a_field=quantity.not_a_field or _no_field(name, values),
    )
