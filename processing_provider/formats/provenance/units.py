"""Units, as bands and the names of columns state them."""

from __future__ import annotations

import re
import unicodedata

from .record import GRAVITY, MAGNETIC, Quantity

FOOT = 0.3048
_LENGTHS = {
    r"m|met(er|re)s?|متر": 1.0,
    r"km|kilomet(er|re)s?": 1000.0,
    r"cm|centimet(er|re)s?": 0.01,
    r"(international)?(ft|feet|foot)|فوت": FOOT,
    r"us(survey)?(ft|feet|foot)|(ft|feet|foot)us": 1200 / 3937,
}
_GRAVITY = {r"mgals?|milligals?": 1.0, r"[μu]gals?|microgals?": 1e-3, r"[μu]m/?s-?2|gu": 0.1, r"m/?s-?2": 1e5}
_MAGNETIC = r"nt|nanoteslas?|gammas?"
_ANGLE = r"deg(rees?)?|°|rad(ians?)?(/m)?"


def _bare(unit: str) -> str:
    return re.sub(r"[\s_.^*]", "", unicodedata.normalize("NFKC", unit).lower().replace("−", "-"))


def _size(unit: str, sizes: dict[str, float]) -> float | None:
    return next((size for pattern, size in sizes.items() if re.fullmatch(pattern, _bare(unit))), None)


def metres_in(unit: str) -> float | None:
    """Return the metres in one of this unit, or None if it is no length."""
    return _size(unit, _LENGTHS)


def milligals_in(unit: str) -> float | None:
    """Return the mGal in one of this unit, or None if it is no unit of gravity."""
    return _size(unit, _GRAVITY)


def words_of(name: str) -> list[str]:
    """Split a name such as "ElevFt" or "depth (ft)" into its words, in lower case."""
    parted = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", name).lower()
    return re.findall(r"[^\W_]+", re.sub(r"(elev|elevation|height|alt|depth|top)(ft|feet)\b", r"\1 \2", parted))


def metres_by_name(name: str) -> float | None:
    """Return the metres in the unit that a name such as "elev_ft" states, or None if it states none.

    In "dem_10m" the length is the cells', and is passed over.
    """
    words = words_of(name)
    units = [word for before, word in zip(["", *words], words) if not before.isdigit()]
    return next(filter(None, map(metres_in, reversed(units))), None)


def quantity_in(unit: str) -> Quantity:
    """Return what a band's unit tells of its values."""
    top, per, power = re.fullmatch(r"(.*?)(/k?m(\d*))?", _bare(unit), re.DOTALL).groups()  # type: ignore[union-attr]
    order = float(power or 1) if per else 0.0
    if re.fullmatch(_MAGNETIC, top):
        return Quantity(MAGNETIC, unit, derivative=order)
    if top == "unit":  # as our filters call one that is not known
        return Quantity(unit=unit, derivative=order)
    if milligals_in(top):
        return Quantity(GRAVITY, unit, derivative=order)
    if re.fullmatch(r"eo|e[oö]tv[oö]s", top):
        return Quantity(GRAVITY, unit, derivative=1.0)
    return Quantity(unit=unit, not_a_field=unit if metres_in(unit) or re.fullmatch(_ANGLE, _bare(unit)) else "")


def quantity_by_name(name: str) -> Quantity:
    """Return what a column's name, such as "mag_nT", "Bouguer (mGal)" or "elev_ft", tells by its unit."""
    for word in words_of(name):
        if word == "nt":
            return Quantity(MAGNETIC, "nT")
        if word.endswith("gal") and (size := milligals_in(word)):
            return Quantity(GRAVITY, "mGal" if size == 1 else "µGal")
    return quantity_in("ft") if metres_by_name(name) == FOOT else Quantity()
