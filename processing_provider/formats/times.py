"""Columns of times of day, as seconds since midnight."""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np

from ..geophysics.core import log
from ..geophysics.core.errors import InputError
from ..geophysics.numerics.arrays import Array
from ..runtime.progress import watched
from ..runtime.translation import tr
from . import numbers
from .records import DAY

SURELY_MINUTES = 12  # so many decimal hours would all lie under .60 once in 500 times
CELLS_AT_ONCE = 20_000
_UNITS = {"ms|msec": 1e-3, "s|secs?|seconds?|ثانیه": 1.0, "mins?|minutes?|دقیقه": 60.0, "h|hrs?|hours?": 3600.0}
# dateutil would take a minute over the times of a million readings.
_CLOCK = r"(\d{1,2}):(\d{1,2})(?::(\d{1,2}(?:[.,]\d*)?))?\s*([ap])?\.?(?:m\.?)?\s*(?:z|utc|([-+]\d\d):?(\d\d)?)?"
_WHOLE_CLOCKS = re.compile(r"(?:\d\d?:[0-5]\d:[0-5]\d(?:\.\d+)?\n)+", re.ASCII)
_ISO_DATES = re.compile(r"^\d{4}-\d\d-\d\d[T ]", re.MULTILINE)
_TRAILING_CLOCK = re.compile(rf"(?:^|[t\s,_]+){_CLOCK}$")


def plain(cell: object) -> str:
    """Return a cell as text in lower case with Latin digits, empty where it is blank."""
    if isinstance(cell, float):
        cell = "" if np.isnan(cell) else int(cell) if cell.is_integer() else cell
    text = numbers.latin("" if cell is None else str(cell)).strip().lower()
    return "" if text in numbers.BLANKS else text


def without_clock(text: str) -> str:
    """Return the date of a text such as "2019-03-26t08:10:30z"."""
    return _TRAILING_CLOCK.sub("", text)


def _clock_seconds(text: str) -> float | None:
    if dotted := re.fullmatch(r"(\d{1,2})[.h-](\d\d)[.m-](\d\d)s?", text):
        text = ":".join(dotted.groups())
    if not (clock := _TRAILING_CLOCK.search(text)):
        return None
    hour, minute, second = int(clock[1]), int(clock[2]), float((clock[3] or "0").replace(",", "."))
    if hour > (12 if clock[4] else 24) or minute > 59 or second >= 61:
        return None
    if clock[4]:
        hour = hour % 12 + 12 * (clock[4] == "p")
    zone = int(clock[5]) * 3600 + int(clock[5][0] + (clock[6] or "0")) * 60 if clock[5] else 0
    return hour * 3600 + minute * 60 + second - zone


def unit_of(name: str) -> float | None:
    """Return the seconds in the unit that a name such as "time (min)" or "t_s" ends in, or None."""
    words = re.findall(r"[^\W_]+", name.lower())
    last = words[-1] if words and not re.search("hh|mm", name.lower()) else ""
    return next((size for pattern, size in _UNITS.items() if re.fullmatch(pattern, last)), None)


def _starts_a_stopwatch(seconds: Array) -> bool:
    """Return whether times begin at about zero, and end before noon. Few surveys do so by the clock."""
    return bool(np.nanmin(seconds) < 600 and np.nanmax(seconds) < DAY / 2)


def is_elapsed(seconds: Array, name: str) -> bool:
    """Return whether a column's times run from some start of their own, and so are no times of day."""
    if re.search("elapsed|since|duration", name.lower()):
        return True
    unit = unit_of(name) if np.isfinite(seconds).any() else None
    return unit is not None and (unit not in (1, 3600) or _starts_a_stopwatch(seconds) or np.nanmax(seconds) > 2 * DAY)


def _no_unit(name: str) -> InputError:
    return InputError(
        tr(
            "The numbers in “{name}” may be times of day, or seconds, minutes or hours since a start. Write times as "
            "12:02:04, or end the column's name in its unit: _s, _min or _h.",
            name=name,
        )
    )


def _dotted_seconds(values: Array, name: str) -> Array:
    """Return the seconds of numbers up to 24, such as 10.30: hours and minutes, decimal hours, or parts of a day."""
    digits = np.round(values * 1e4)
    hour, minute, second = digits // 10000, digits // 100 % 100, digits % 100
    if np.abs(values * 1e4 - digits).max() < 0.05 and max(minute.max(), second.max()) < 60:
        if len(np.unique(minute)) >= SURELY_MINUTES and np.ptp(hour):
            log.note(tr("The times in “{name}” were read as hours and minutes.", name=name))
            return hour * 3600 + minute * 60 + second
        raise InputError(
            tr(
                "In “{name}”, “{value:g}” may be hours and minutes, or decimal hours. Write times as 12:02:04, or for "
                "decimal hours end the column's name in _h.",
                name=name,
                value=values[np.argmax(values % 1)],
            )
        )
    seconds = values * (DAY if values.max() <= 1 else 3600)
    if _starts_a_stopwatch(seconds):
        raise _no_unit(name)
    return seconds


def _bare_seconds(values: Array, name: str) -> Array:
    """Return the seconds of plain numbers: in the name's unit, or else HHMMSS, seconds, hours or parts of a day."""
    if unit := unit_of(name):
        return values * unit
    if is_elapsed(values, name):
        raise _no_unit(name)
    top = values.max()
    if np.any(values % 1) and values.min() >= 0 and top <= 24:
        return _dotted_seconds(values, name)
    hour, minute, second = values // 10000, values // 100 % 100, values % 100
    if values.min() >= 0 and np.all((hour <= 24) & (minute < 60) & (second < 60)):
        if top <= 2400:
            raise InputError(
                tr(
                    "In “{name}”, “{value:g}” may be hours and minutes or minutes and seconds. Write times as "
                    "12:02:04.",
                    name=name,
                    value=top,
                )
            )
        return hour * 3600 + minute * 60 + second
    if values.min() >= 0 and top <= 2 * DAY and np.mean((minute >= 60) | (second >= 60)) > 0.1:
        if top <= 2 * DAY / 60 or _starts_a_stopwatch(values):
            raise _no_unit(name)
        return values
    odd = values[(values < 0) | (hour > 24) | (minute >= 60) | (second >= 60)][0]
    raise _not_a_time(name, f"{odd:.10g}")


def _not_a_time(name: str, value: str) -> InputError:
    return InputError(
        tr("In “{name}”, “{value}” cannot be read as a time. Write times as 12:02:04.", name=name, value=value)
    )


def _whole_clocks(cells: Sequence[object]) -> Array | None:
    """Return the seconds of times that are all written like 12:02:04.5, as a long survey's are, or else None."""
    found = [np.empty((0, 3))]
    for start in watched(range(0, len(cells), CELLS_AT_ONCE), 1):
        text = _ISO_DATES.sub("", "\n".join(map(str, cells[start : start + CELLS_AT_ONCE]))) + "\n"
        if not _WHOLE_CLOCKS.fullmatch(text):
            return None
        found.append(np.array(text.replace(":", " ").split(), float).reshape(-1, 3))
    hour, minute, second = np.concatenate(found).T
    return hour * 3600 + minute * 60 + second if len(hour) == len(cells) and np.all(hour <= 24) else None


def read_times(cells: Sequence[object], name: str) -> Array:
    """Return seconds since midnight, NaN where blank. Times that state their zone come in UTC."""
    if (whole := _whole_clocks(cells)) is not None:
        return whole
    texts = [plain(cell) for cell in watched(cells)]
    seconds = {text: _clock_seconds(text) for text in watched(dict.fromkeys(texts)) if text}
    bare = [text for text, value in seconds.items() if value is None]
    values, unread = numbers.column([text.replace(",", ".") for text in bare], comma=False)
    if unread or np.isnan(values).any():
        raise _not_a_time(name, bare[int(np.isnan(values).argmax())])
    if bare:
        seconds.update(zip(bare, _bare_seconds(values, name).tolist()))
    return np.array([seconds.get(text) for text in watched(texts)], float)


def has_clock(cell: object) -> bool:
    return _clock_seconds(plain(cell)) is not None


def has_zone(cell: object) -> bool:
    """Return whether a time states its zone, as 08:00+03:30 and 04:30Z do. `read_times` gives those in UTC."""
    return (
        has_clock(cell)
        and re.search(r"(z|utc|:\d\d?[.,\d]*\s*(?:[ap]m)?\s*[-+]\d\d:?(\d\d)?)$", plain(cell)) is not None
    )
