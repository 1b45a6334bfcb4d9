"""Recognises a survey table's columns by their usual names."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence

from ..geophysics.core import log
from ..geophysics.core.errors import InputError
from ..runtime.translation import tr
from . import crs_names

_ZONE = r"(z|zone)?\d\d?[ns]?"
_DATUM = rf"(({crs_names.ANY}|nad)({_ZONE})?|gps|sta|station|dd)?"
_UTM = rf"{_DATUM}((utm|mga|amg)({_ZONE})?|map|grid|local|pos|point|coord|coordinate)?"
_TAIL = rf"({crs_names.ANY}|utm|coord|coordinate|m|ft|deg|degrees|dd|gps|nad|(z|zone)?\d[ns]?)*"
_PATTERNS = {
    "east": rf"{_UTM}(x|e|east|easting|este|rechtswert|شرقی){_TAIL}",
    "north": rf"{_UTM}(y|n|north|northing|norte|hochwert|شمالی){_TAIL}",
    "longitude": rf"{_DATUM}(lon|long|lng|longitude|longitud|طول|طولجغرافیایی){_TAIL}",
    "latitude": rf"{_DATUM}(lat|latitude|latitud|عرض|عرضجغرافیایی){_TAIL}",
    "date": r"(gps|utc|sta|base|survey|flight|local)?(date|fecha|datum|تاریخ)(utc)?",
    "time": r"(gps|utc|sta|base|local)?(time|datetime|timestamp|hora|zeit|heure|زمان|ساعت)(utc|s|min|h)?",
    "reading": r"(value|reading|nt|tmi|tfa|tf|gravity|bouguer|مقدار|شدت"
    r"|(total|raw)?(mag|field|magfield|magnetic|magneticfield)(anomaly)?)(nt|mgal)?",
}
_LABEL = re.compile(
    r"station|estacion|line|serial|fid|flight|ایستگاه|خط|(?<![a-z])(id|no|nr|num|number|stn|point|shot|mark|picket|code"
    r"|zone|dist|distance|index|record|job|project|survey|doy|day|ref|sec|seconds)(?![a-z])|id$"
)
LONGEST_NAME = 60  # letters, of one that has a role


def _bare(name: str) -> str:
    name = re.sub(r"[(\[].*?[)\]]", "", unicodedata.normalize("NFKC", name)).lower().replace("ي", "ی")
    return re.sub(r"[\W_]", "", name)


def matching(names: Sequence[str], role: str) -> list[str]:
    """Roles are east, north, longitude, latitude, date, time and reading. A lone E or N comes last."""
    found = [name for name in names if len(name) <= LONGEST_NAME and re.fullmatch(_PATTERNS[role], _bare(name))]
    return sorted(found, key=lambda name: _bare(name) in ("e", "n"))


def has_role(name: str) -> bool:
    return any(matching([name], role) for role in _PATTERNS)


def is_label(name: str) -> bool:
    """Whether its numbers name or time a reading. Station 9999 is often the base, and midnight is 0."""
    if matching([name], "reading") or re.search("mag|grav|field", name.lower()):
        return False
    return bool(_LABEL.search(name.lower()) or re.search("time|date", name.lower()) or matching([name], "time"))


def distinct(names: Sequence[str]) -> list[str]:
    """Names that a layer will take: none empty, and no two alike in any letter case."""
    result: dict[str, str] = {}
    for number, name in enumerate(names, 1):
        name = stem = " ".join(name.split()) or f"column_{number}"
        copies = 1
        while name.lower() in result:
            name = f"{stem}_{(copies := copies + 1)}"
        result[name.lower()] = name
    return list(result.values())


def only(candidates: Sequence[str], parameter: str) -> str:
    """Return the one column that could be meant for an empty parameter. Raise InputError for none, or for several."""
    if not candidates:
        raise InputError(tr("No field could be found for {parameter}. Choose it.", parameter=parameter))
    if len(candidates) > 1:
        raise InputError(
            tr(
                "Several fields could be meant for {parameter}: {names}. Choose one.",
                parameter=parameter,
                names=", ".join(candidates),
            )
        )
    log.chose(parameter, candidates[0])
    return candidates[0]


def chosen(names: Sequence[str], wanted: str, parameter: str) -> int:
    """The place of the column, sheet or variable that the user gave by name, in any letter case, or by number."""
    alike = [number for number, name in enumerate(names) if name.strip().lower() == wanted.strip().lower()]
    if not alike and wanted.isdecimal() and 1 <= int(wanted) <= len(names):
        return int(wanted) - 1
    if not alike:
        raise InputError(
            tr(
                "The file has no “{name}”. Set {parameter} to one of: {names}.",
                name=wanted,
                parameter=parameter,
                names=", ".join(names),
            )
        )
    return alike[0]
