"""Scintrex CG-5 dumps. The position in the header is the survey's, for the tide, and no station's."""

from __future__ import annotations

import datetime
import re
from dataclasses import dataclass, field

from .. import clocks, records
from ..records import DAY, Calendar, Record
from ..sheet import Sheet, TableOptions, starts_any
from ..text_files import TextFile
from .cg5_marks import Marks, Visit, are_positions, name_in

TITLE = "Scintrex CG-5"
MEASURED = ("ALT", "GRAV", "SD", "TILTX", "TILTY", "TEMP", "TIDE", "DUR", "REJ")
DAY_COUNT = "DEC.TIME+DATE"
_HEADING = r"\s*/-+\w.*-GRAV\b"
_DATE = r"(\d{4}|\d\d)/ ?(\d\d?)/ ?(\d\d?)"
_LABEL = re.compile(r"-?\d+\.?\d*[NSEW]")  # of a line or a station on a local grid


def recognises(text: TextFile) -> bool:
    return starts_any(text.head[:100], rf"/\s*CG-5 |{_HEADING}")


def _usual_names(cells: list[str]) -> list[str]:
    """Return the columns of a dump without its heading line. Some have no LINE, and some no DATE."""
    clock = next((number for number, cell in enumerate(cells) if ":" in cell), 0)
    labels = ["STATION"] if clock == len(MEASURED) + 1 else ["LINE", "STATION"]
    return [*labels, *MEASURED, "TIME", DAY_COUNT, "TERRAIN", "DATE"][: max(len(cells), clock + 3)]


class _Days:
    """The date of a reading in a dump that has no column for it."""

    def __init__(self) -> None:
        self._stated: datetime.date | None = None
        self._calendar, self._zero = Calendar(), 0

    def restart(self, stated: datetime.date) -> None:
        """Take a header's date. The same one again tells nothing new."""
        if stated != self._stated:
            self._stated, self._calendar, self._zero = stated, Calendar(stated), 0

    def stamp(self, seconds: float, count: str) -> tuple[str, str]:
        """Return the date and the time. `count` is in days, and the first under a header is of that header's date."""
        if not count or self._stated is None:
            return self._calendar.stamp(seconds)
        days = round(float(count) - seconds / DAY)
        self._zero = self._zero or self._stated.toordinal() - days
        return records.stamp(datetime.date.fromordinal(self._zero + days), seconds)


@dataclass
class _Block:
    """The rows under one header or heading: the header's latitude and longitude, and each row as a visit."""

    site: dict[str, float]
    is_headed_as_positions: bool = False
    visits: list[Visit] = field(default_factory=list)

    def holds_positions(self) -> bool:
        return self.is_headed_as_positions or are_positions(self.visits, self.site.get("LAT"), self.site.get("LONG"))


class _Parser(records.Parser):
    """`placed` says of each block whether its rows begin with a latitude and a longitude. It takes a pass to learn."""

    def __init__(self, placed: list[bool] | None = None, marks: Marks | None = None) -> None:
        self.blocks, self._placed, self._marks = [_Block({})], placed, marks
        self._names: list[str] = []
        self._days, self._line, self._note, self._word = _Days(), "", "", ""
        self._settings: Record = {}

    def _remark(self, line: str) -> None:
        if self.blocks[-1].visits and re.match(rf"/\s*CG-5 |{_HEADING}", line):
            self.blocks.append(_Block(dict(self.blocks[-1].site)))
        if re.match(_HEADING, line):
            self._names = [name.rstrip(".") for name in re.findall(r"[^-/\s]+", line)]
            self.blocks[-1].is_headed_as_positions = self._names[0] == "LAT"
        elif date := re.match(rf"/\s*Date:\s*{_DATE}", line):
            self._days.restart(records.day_of(*map(int, date.groups())))
        elif angle := re.match(r"/\s*(LAT|LONG):\s*(-?\d+\.?\d*)\s*([NSEW]?)", line):
            self.blocks[-1].site[angle[1]] = float(angle[2]) * (-1 if angle[3] in ("S", "W") else 1)
        elif note := re.match(r"/\s*Note:(.*)", line):
            self._note = " ".join(note[1].split())
            self._word = name_in(self._note)
        elif serial := re.match(r"/\s*Instrument S/N:\s*(\S+)", line):
            self._settings["METER"] = serial[1]
        elif switch := re.match(r"/\s*(Tide|Terrain) Corr(?:ection|\.)?:\s*(YES|NO)", line, re.IGNORECASE):
            self._settings[f"{switch[1].upper()}_APPLIED"] = "1" if switch[2].upper() == "YES" else "0"
        elif difference := re.match(r"/\s*GMT DIFF\.?:\s*(\S+)", line):
            self._settings[clocks.CG5_OFFSET] = records.figure(difference[1])
        elif line.startswith("Line"):
            self._line = line[4:].strip()

    def _with_place(self, record: Record) -> Record:
        """Return a row whose first two numbers are a position with them named so, and with its mark's name."""
        first, second, *rest = record
        if second not in ("STATION", "LONG", "LON") or not (record[first] and record[second]):
            return record
        if _LABEL.fullmatch(record[first]) or _LABEL.fullmatch(record[second]):
            return record
        visit = Visit(float(record[first]), float(record[second]), float(record["GRAV"] or "nan"), self._word)
        self.blocks[-1].visits.append(visit)
        self._word = ""
        if not (self._marks and self._placed and self._placed[len(self.blocks) - 1]):
            return record
        place = {"LAT": record[first], "LONG": record[second], "STATION": self._marks.name(visit)}
        return {**place, **{name: record[name] for name in rest}}

    def parse(self, line: str) -> Record | None:
        if (line := line.strip()).startswith(("/", "#", "Line")):
            self._remark(line)
            return None
        line = re.sub(r"(?<=/) (?=\d)|(?<=\d)\*", "", line)
        cells = re.sub(r"(?<=[\dNSEW])-", " -", line).split()  # large tilts touch
        record = records.paired(self._names or _usual_names(cells), cells)
        seconds, date = records.seconds_of(record.pop("TIME")), record.pop("DATE", None)
        for name, cell in record.items():
            record[name] = cell if name in ("LINE", "STATION") and _LABEL.fullmatch(cell) else records.figure(cell)
        if date is None:
            record["DATE"], record["TIME"] = self._days.stamp(seconds, record.get(DAY_COUNT, ""))
        elif day := re.fullmatch(_DATE, date):
            record["DATE"], record["TIME"] = records.stamp(records.day_of(*map(int, day.groups())), seconds)
        else:
            raise ValueError(date)
        record = self._with_place(record)
        line_name = "" if "LAT" in record else record.get("LINE", self._line)
        further = {"LINE": line_name, "NOTE": self._note, **self._settings}
        return {**record, **{name: cell for name, cell in further.items() if cell}}


def read(text: TextFile, options: TableOptions) -> Sheet:
    list(records.rehearsed(text, first := _Parser()))
    placed = [block.holds_positions() for block in first.blocks]
    visits = [visit for block, is_placed in zip(first.blocks, placed) if is_placed for visit in block.visits]
    return records.sheet(TITLE, text, lambda: _Parser(placed, Marks(visits)))
