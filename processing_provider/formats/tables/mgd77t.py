"""MGD77T, the tab-separated form of marine and airborne track data. Its times are hours and decimal minutes."""

from __future__ import annotations

import re

from .. import records
from ..records import Record
from ..sheet import Sheet, TableOptions, starts_any
from ..text_files import TextFile

TITLE = "MGD77T"
FIELDS = (
    "SURVEY_ID TIMEZONE DATE TIME LAT LON POS_TYPE NAV_QUALCO BAT_TTIME CORR_DEPTH BAT_CPCO BAT_TYPCO BAT_QUALCO "
    "MAG_TOT MAG_TOT2 MAG_RES MAG_RESSEN MAG_DICORR MAG_SDEPTH MAG_QUALCO GRA_OBS EOTVOS FREEAIR GRA_QUALCO LINEID "
    "POINTID"
)
WORDS = ("SURVEY_ID", "LINEID", "POINTID")
CODES = ("POS_TYPE", "NAV_QUALCO", "BAT_CPCO", "BAT_TYPCO", "BAT_QUALCO", "MAG_RESSEN", "MAG_QUALCO", "GRA_QUALCO")
TOTALS = ("MAG_TOT", "MAG_TOT2")
_ROW = re.compile(r"[^\t]{1,20}\t(-?1?\d(\.\d+)?)?\t(19|20)\d{6}\t\d{1,4}(\.\d*)?\t-?[\d.]+\t-?[\d.]+\t[139]?\t")


def recognises(text: TextFile) -> bool:
    """The heading may be left out."""
    lines = [line for line in text.head[:20] if line.strip()]
    return starts_any(lines, r"#?\s*SURVEY_ID\t(TIMEZONE|FORMAT_77)\t") or bool(lines and all(map(_ROW.match, lines)))


def _has_shifted(record: Record) -> bool:
    """A row may end early, so only its values can show that a tab was lost or added."""
    codes, totals = ([float(record.get(name) or 0) for name in names] for names in (CODES, TOTALS))
    return any(code not in range(100) for code in codes) or any(-999 < total < 0 for total in totals)


class _Parser(records.Parser):
    def __init__(self) -> None:
        self._names = FIELDS.split()

    def parse(self, line: str) -> Record | None:
        cells = [cell.strip() for cell in line.lstrip("#").rstrip().split("\t")]
        if cells[1].upper() == "TIMEZONE":
            self._names = [cell.upper() for cell in cells]
        if cells[1].upper() in ("TIMEZONE", "FORMAT_77") or cells[1].startswith("MGD77"):
            return None
        record = records.paired(self._names, cells + [""] * (len(self._names) - len(cells)))
        record = {name: cell if name in WORDS else records.figure(cell) for name, cell in record.items()}
        zone, date, clock = float(record.pop("TIMEZONE") or 0), record["DATE"], float(record["TIME"] or 0)
        if (
            len(date) not in (0, 8)
            or clock % 100 > 60
            or not 0 <= clock <= 2400
            or abs(zone) > 24
            or _has_shifted(record)
        ):
            raise ValueError(line)
        day = records.day_of(int(date[:4]), int(date[4:6]), int(date[6:])) if date else None
        seconds = round(3600 * (clock // 100 + zone) + 60 * (clock % 100), 2)
        stamp = records.stamp(day, seconds) if record["TIME"] else (records.stamp(day, 0)[0], "")
        record["DATE"], record["TIME"] = stamp
        return record


def read(text: TextFile, options: TableOptions) -> Sheet:
    records.note_universal_time()
    return records.sheet(TITLE, text, _Parser)
