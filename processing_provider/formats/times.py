"""Columns of times of day, as seconds since midnight."""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np

from ..geophysics.core.errors import InputError
from ..geophysics.numerics.arrays import Array
from ..runtime.progress import watched
from ..runtime.translation import tr
from . import numbers

# dateutil would take a minute over the times of a million readings.
_CLOCK = r"(\d{1,2}):(\d{1,2})(?::(\d{1,2}(?:[.,]\d*)?))?\s*([ap])?\.?(?:m\.?)?\s*(?:z|utc|([-+]\d\d):?(\d\d)?)?"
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


def _bare_seconds(values: Array, name: str) -> Array:
    """Plain numbers are HHMMSS, with or without its leading zero, or else seconds, hours or a fraction of the day."""
    top, fractional = values.max(), np.any(values % 1)
    if fractional and top <= 24:
        return values * (86400 if top <= 1 else 3600)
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
    if values.min() >= 0 and top <= 2 * 86400 and np.mean((minute >= 60) | (second >= 60)) > 0.1:
        return values
    odd = values[(values < 0) | (hour > 24) | (minute >= 60) | (second >= 60)][0]
    raise _not_a_time(name, f"{odd:.10g}")


def _not_a_time(name: str, value: str) -> InputError:
    return InputError(
        tr("In “{name}”, “{value}” cannot be read as a time. Write times as 12:02:04.", name=name, value=value)
    )


def read_times(cells: Sequence[object], name: str) -> Array:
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
