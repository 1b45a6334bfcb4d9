"""Columns of dates, as days since 1970: the Iranian calendar, dates kept as numbers, and the order of day and month."""

from __future__ import annotations

import datetime
import re
from collections.abc import Sequence
from typing import Optional

import numpy as np
from dateutil.parser import parserinfo

from ..geophysics.core.errors import InputError
from ..geophysics.numerics.arrays import Array
from ..runtime.progress import watched
from ..runtime.translation import tr
from .times import has_clock, plain, without_clock

AUTOMATIC, DAY_FIRST, MONTH_FIRST, YEAR_FIRST = range(4)
SEASON = 200  # days
_EPOCH = datetime.date(1970, 1, 1).toordinal()
_SPREADSHEET_EPOCH = datetime.date(1899, 12, 30).toordinal()
_ENGLISH = parserinfo()
Reading = tuple[int, int, int]  # year, month, day
Ordinals = tuple[Optional[int], ...]


def _solar_hijri(year: int, month: int, day: int) -> int:
    """Ordinal of a date in the Iranian calendar, by its 33-year cycle, which holds throughout IGRF's years."""
    if not (1 <= month <= 12 and 1 <= day <= (31 if month <= 6 else 30)):
        raise ValueError
    before = 365 * (year - 1) + (8 * year + 21) // 33 + (31 * (month - 1) if month <= 7 else 30 * (month - 1) + 6)
    return before + day + datetime.date(622, 3, 20).toordinal()


def _ordinal(reading: Reading | None) -> int | None:
    if reading is None:
        return None
    year, month, day = reading
    try:
        if 1270 <= year <= 1420:
            return _solar_hijri(year, month, day)
        return datetime.date(year + (0 if year >= 100 else 2000 if year < 50 else 1900), month, day).toordinal()
    except (ValueError, OverflowError):
        return None


def _in_each_order(first: int, second: int, third: int) -> Ordinals:
    orders = (third, second, first), (third, first, second), (first, second, third) if third < 100 else None
    return tuple(map(_ordinal, orders))


def _with_named_month(text: str, digits: list[str]) -> Reading | None:
    """Read a date such as "March 26th, 19", whose day comes before any year of two figures."""
    day, year = digits[::-1] if len(digits[0]) == 4 else digits
    months = filter(None, (_ENGLISH.month(word[:3]) for word in re.findall("[a-z]+", text)))
    return next(((int(year), month, int(day)) for month in months), None)


def _readings(text: str) -> Ordinals:
    """Return the ordinal if the day comes first, if the month does, and if the year does."""
    digits = [part for part in re.findall(r"\d+", text) if len(part) <= 8]
    values, sure = [int(part) for part in digits], None
    if len(values) == 2 and re.search("[a-z]{3}", text):
        sure = _ordinal(_with_named_month(text, digits))
    elif len(values) == 3 and len(digits[0]) == 4:
        sure = _ordinal((values[0], values[1], values[2]))
    elif len(values) == 3:
        return _in_each_order(*values)
    elif re.fullmatch(r"\d{5,6}", text):  # as a number, a date may have lost its leading zero
        readings = _in_each_order(int(text[:-4]), int(text[-4:-2]), int(text[-2:]))
        is_day_number = re.fullmatch(r"[2-4]\d{4}", text)  # a spreadsheet's
        return (*[_SPREADSHEET_EPOCH + int(text)] * 2, readings[2]) if is_day_number else readings
    elif re.fullmatch(r"\d{7,8}", text):
        sure = (
            _ordinal((int(text[:4]), int(text[4:6]), int(text[6:])))
            if len(text) == 8 and text[:2] in ("19", "20", "13", "14")
            else None
        )
        if sure is None and text[-4:-2] in ("19", "20"):
            return _readings(f"{text[:-6]}/{text[-6:-4]}/{text[-4:]}")
    elif re.fullmatch(r"\d{4}(\.\d+)?", text) and float(text) >= 1500:  # a decimal year
        first = datetime.date(int(float(text)), 1, 1)
        sure = first.toordinal() + int(float(text) % 1 * first.replace(month=12, day=31).timetuple().tm_yday)
    elif re.fullmatch(r"[2-4]\d{4}(\.\d+)?", text):  # a spreadsheet's day number
        sure = _SPREADSHEET_EPOCH + int(float(text))
    return sure, sure, sure


def _likely(readings: dict[str, Ordinals], possible: list[int]) -> list[int]:
    """Return the likely orders. 220519 and 220520 are two days running, not one day of two years."""
    if not all(day.isdigit() for day in readings):
        return [side for side in possible if side != YEAR_FIRST - 1] or possible
    spans = {side: np.ptp([own[side] or 0 for own in readings.values()]) for side in possible if readings}
    return [side for side, span in spans.items() if span < SEASON] or possible


def read_dates(cells: Sequence[object], name: str, order: int = AUTOMATIC) -> Array:
    """Return days since 1970, NaN where blank. One date such as 26/03/2019 settles the order for all the cells."""
    spelt = list(map(str, cells))
    texts = {key: plain(cell) for key, cell in watched(dict(zip(spelt, cells)).items())}  # a survey has few dates
    days = {text: without_clock(text) for text in watched(texts.values()) if text}
    if order == YEAR_FIRST:  # 526 is a day of the year 2000
        days = {text: day.zfill(6) if day.isdigit() else day for text, day in days.items()}
    readings = {day: _readings(day) for day in watched(sorted(set(days.values())))}
    sides = [side for side in range(3) if order in (AUTOMATIC, side + 1)]
    possible = [side for side in sides if all(own[side] is not None for own in readings.values())]
    if not possible:
        worst = min(readings, key=lambda day: (sum(readings[day][side] is not None for side in sides), day))
        raise InputError(
            tr("In “{name}”, “{value}” cannot be read as a date. Write dates as 2019-03-26.", name=name, value=worst)
        )
    possible = _likely(readings, possible)
    if doubtful := [day for day, own in readings.items() if len({own[side] for side in possible}) > 1]:
        raise InputError(
            tr(
                "In “{name}”, the order of day, month and year in “{value}” is ambiguous. Write dates as 2019-03-26, "
                "or set DATE_ORDER where there is one.",
                name=name,
                value=doubtful[0],
            )
        )
    ordinals = {key: readings[days[text]][possible[0]] for key, text in watched(texts.items()) if text}
    return np.array(list(map(ordinals.get, spelt)), float) - _EPOCH


def has_date_and_clock(cell: object) -> bool:
    return has_clock(cell) and any(_readings(without_clock(plain(cell))))


def middle(days: Array) -> str | None:
    """Return the median of some dates, as 2019-03-26, or None if all are blank."""
    known = days[np.isfinite(days)]
    return datetime.date.fromordinal(_EPOCH + int(np.median(known))).isoformat() if known.size else None


def decimal_years(days: Array) -> Array:
    dates = np.nan_to_num(days).astype("int64").astype("datetime64[D]")
    year = dates.astype("datetime64[Y]")
    start, end = (edge.astype("datetime64[D]").astype(float) for edge in (year, year + np.timedelta64(1, "Y")))
    return 1970 + year.astype(float) + (days - start) / (end - start)
