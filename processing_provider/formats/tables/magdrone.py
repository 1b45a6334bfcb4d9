"""Sensys MagDrone: delimited text of fluxgates' components, in which only some rows have a GPS fix."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

import numpy as np

from ...geophysics.core import log
from ...geophysics.core.errors import InputError
from ...geophysics.numerics.arrays import Array
from ...runtime.translation import tr
from .. import dates, numbers, records, times
from ..instruments import fixes
from ..records import DAY
from ..sheet import Block, Chunk, Sheet, TableOptions, no_rows, starts_any
from ..text_files import TextFile
from . import delimited

TITLE = "Sensys MagDrone"
RESTART = 1e4  # seconds put between two recordings in one file, so that no reading is placed across them
ADDED = ("date", "utc_time", "latitude", "longitude", "elevation", "total_field")
_HEADING = r"(?=.*\bTimestamp \[ms\])(?=.*\bB1x\b)(?=.*\bLatitude\b)(?=.*\bLongitude\b)"
_REPLACED = r"timestamp|latitude|longitude|altitude|gpstime|gpsdate"


def recognises(text: TextFile) -> bool:
    return starts_any(text.head[:200], _HEADING)


def _spelled(values: Array, decimals: int) -> list[str]:
    return [f"{value:.{decimals}f}".replace("nan", "") for value in values.tolist()]


class _Log:
    """The table as it stands in the file, with its columns found by the start of their names."""

    def __init__(self, table: Sheet) -> None:
        self.table, self._names = table, [name.strip().lower() for name in table.names]
        self.sensors = [found[1] for name in self._names if (found := re.match(r"b(\d)x\b", name))]
        self.kept = [number for number, name in enumerate(self._names) if name and not re.match(_REPLACED, name)]
        with log.muted():
            first = next(table.chunks(), None)
        if first is None or not self.sensors:
            raise no_rows()
        self._has_comma = numbers.decimal_comma([*self.cells(first, "latitude"), *self.cells(first, "b1x")], "B1x")

    def pointed(self, cells: Sequence[str]) -> Sequence[str]:
        """Return cells with a decimal point, as the added columns have."""
        return [cell.replace(".", "").replace(",", ".") for cell in cells] if self._has_comma else cells

    def cells(self, chunk: Chunk, start: str) -> Sequence[str]:
        found = [cells for name, cells in zip(self._names, chunk) if name.startswith(start)]
        return found[-1] if found else [""] * len(chunk[0])

    def numbers(self, chunk: Chunk, start: str) -> Array:
        return numbers.column(self.cells(chunk, start), self._has_comma)[0]

    def timed_chunks(self) -> Iterator[tuple[Chunk, Array]]:
        """Yield the rows with the seconds of the logger's clock, which never run back."""
        last, shift = -np.inf, 0.0
        for chunk in self.table.chunks():
            seconds = self.numbers(chunk, "timestamp") / 1000
            steps = np.diff(seconds, prepend=last)
            shifts = shift + np.cumsum(np.where(steps < 0, RESTART - steps, 0))
            last, shift = seconds[-1], shifts[-1]
            yield chunk, seconds + shifts

    def totals(self, chunk: Chunk) -> Array:
        """Return each sensor's total field in nT, as (sensors, rows). One that is not plugged in reads zeros."""
        parts = np.array([[self.numbers(chunk, f"b{one}{axis}") for axis in "xyz"] for one in self.sensors])
        totals = np.linalg.norm(parts, axis=1)
        return np.where(totals > 0, totals, np.nan)


def _fixes(logged: _Log) -> Array:
    """Return rows of the logger's seconds, latitude, longitude, elevation, and UTC in seconds since 1970."""
    parts = []
    days: list[str] = []
    clocks: list[str] = []
    for chunk, seconds in logged.timed_chunks():
        found = np.array([seconds, *(logged.numbers(chunk, name) for name in ("latitude", "longitude", "altitude"))])
        rows = np.flatnonzero(np.isfinite(found[:3]).all(axis=0) & found[1:3].any(axis=0))
        parts.append(found[:, rows])
        for cells, name in ((days, "gpsdate"), (clocks, "gpstime")):
            cells += np.array(logged.cells(chunk, name), object)[rows].tolist()
    try:
        utc = DAY * dates.read_dates(days, "GPSDate") + times.read_times(clocks, "GPSTime")
    except InputError as doubt:
        log.warn(tr("{doubt} The readings have no times.", doubt=doubt))
        utc = np.full(len(days), np.nan)
    found = np.column_stack([np.concatenate(parts, axis=1).T, utc])
    # Some loggers repeat the last fix until the next. One that stays for over a second is of a drone at rest.
    is_new = np.diff(found[:, 1:3], axis=0, prepend=np.inf).any(axis=1)
    return found[is_new | (found[:, 0] - np.maximum.accumulate(np.where(is_new, found[:, 0], -np.inf)) > 1)]


def _stamps(utc: Array) -> list[list[str]]:
    """Return the dates and the times, from seconds since 1970."""
    stamps = np.round(1000 * np.nan_to_num(utc)).astype("int64").astype("datetime64[ms]").astype(str)
    spelled = np.where(np.isnan(utc), "", stamps).tolist()
    return [[stamp[:10] for stamp in spelled], [stamp[11:] for stamp in spelled]]


def read(text: TextFile, options: TableOptions) -> Sheet:
    """Return the readings between their fixes. `total_field` is the sensors' mean, as the antenna is midway."""
    logged = _Log(delimited.read(text, options, has_totals=False))
    known = _fixes(logged)
    timed = known[np.isfinite(known[:, 4])]
    records.note_universal_time()

    def blocks() -> Iterator[Block]:
        for chunk, seconds in logged.timed_chunks():
            nothing, totals = np.full(len(seconds), np.nan), logged.totals(chunk)
            utc = seconds + np.interp(seconds, timed[:, 0], timed[:, 4] - timed[:, 0]) if len(timed) else nothing
            places = list(fixes.between(seconds, *known[:, :4].T).values()) if len(known) else [nothing] * 3
            mean = np.ma.masked_invalid(totals).mean(axis=0).filled(np.nan)
            yield Block(
                [
                    *_stamps(utc),
                    *map(_spelled, places, (9, 9, 3)),
                    *(_spelled(total, 2) for total in (mean, *totals)),
                    *(logged.pointed(chunk[number]) for number in logged.kept),
                ]
            )

    names = [*ADDED, *(f"total_{one}" for one in logged.sensors), *(logged.table.names[n] for n in logged.kept)]
    return Sheet(TITLE, names, blocks, axes=("longitude", "latitude") if len(known) else ())
