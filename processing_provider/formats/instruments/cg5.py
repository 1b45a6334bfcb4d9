"""Scintrex CG-5 dumps. The position in the header is the survey's, for the tide, and no station's."""

from __future__ import annotations

import re

from .. import clocks, records
from ..records import Calendar, Record
from ..sheet import Sheet, TableOptions, starts_any
from ..text_files import TextFile

TITLE = "Scintrex CG-5"
USUAL = "LINE STATION ALT GRAV SD TILTX TILTY TEMP TIDE DUR REJ TIME DEC.TIME+DATE TERRAIN DATE"
_HEADING = r"\s*/-+\w.*-GRAV\b"
_DATE = r"(\d{4})/ ?(\d\d?)/ ?(\d\d?)"


def recognises(text: TextFile) -> bool:
    return starts_any(text.head[:100], rf"/\s*CG-5 |{_HEADING}")


class _Parser(records.Parser):
    def __init__(self) -> None:
        self._names, self._calendar, self._line, self._note = USUAL.split(), Calendar(), "", ""
        self._settings: Record = {}

    def _remark(self, line: str) -> None:
        if re.match(_HEADING, line):
            self._names = [name.rstrip(".") for name in re.findall(r"[^-/\s]+", line)]
        elif date := re.match(rf"/\s*Date:\s*{_DATE}", line):
            self._calendar = Calendar(records.day_of(*map(int, date.groups())))
        elif note := re.match(r"/\s*Note:(.*)", line):
            self._note = " ".join(note[1].split())
        elif switch := re.match(r"/\s*(Tide|Terrain) Corr(?:ection|\.)?:\s*(YES|NO)", line, re.IGNORECASE):
            self._settings[f"{switch[1].upper()}_APPLIED"] = "1" if switch[2].upper() == "YES" else "0"
        elif difference := re.match(r"/\s*GMT DIFF\.?:\s*(\S+)", line):
            self._settings[clocks.CG5_OFFSET] = records.figure(difference[1])
        elif line.startswith("Line"):
            self._line = line[4:].strip()

    def parse(self, line: str) -> Record | None:
        if (line := line.strip()).startswith(("/", "#", "Line")):
            self._remark(line)
            return None
        line = re.sub(r"(?<=/) (?=\d)|(?<=\d)\*", "", line)
        record = records.paired(self._names, re.sub(r"(?<=\d)-", " -", line).split())  # large tilts touch
        seconds, date = records.seconds_of(record.pop("TIME")), record.pop("DATE", None)
        record = {name: records.figure(cell) for name, cell in record.items()}
        if date is None:
            record["DATE"], record["TIME"] = self._calendar.stamp(seconds)
        elif day := re.fullmatch(_DATE, date):
            record["DATE"], record["TIME"] = records.stamp(records.day_of(*map(int, day.groups())), seconds)
        else:
            raise ValueError(date)
        further = {"LINE": record.get("LINE", self._line), "NOTE": self._note, **self._settings}
        return {**record, **{name: cell for name, cell in further.items() if cell}}


def read(text: TextFile, options: TableOptions) -> Sheet:
    return records.sheet(TITLE, text, _Parser)
