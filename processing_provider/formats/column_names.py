"""Recognises a survey table's columns by their usual names."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence

_UTM = r"(utm|mga|amg|gps|map|grid|local|pos|point|coord|coordinate|station|sta)?"
_DATUM = r"(gps|wgs|wgs84|gda94|gda2020|nad27|nad83|sta|station|dd)?"
_TAIL = r"(utm|mga|amg|coord|coordinate|m|ft|deg|degrees|dd|gps|wgs|nad|gda|\d)*"
_PATTERNS = {
    "east": rf"{_UTM}(x|e|east|easting|este|rechtswert|شرقی){_TAIL}",
    "north": rf"{_UTM}(y|n|north|northing|norte|hochwert|شمالی){_TAIL}",
    "longitude": rf"{_DATUM}(lon|long|lng|longitude|longitud|طول|طولجغرافیایی){_TAIL}",
    "latitude": rf"{_DATUM}(lat|latitude|latitud|عرض|عرضجغرافیایی){_TAIL}",
    "date": r"(gps|utc|sta|base|survey|flight|local)?(date|fecha|datum|تاریخ)(utc)?",
    "time": r"(gps|utc|sta|base|local)?(time|datetime|timestamp|hora|zeit|heure|زمان|ساعت)(utc)?",
    "reading": r"(value|reading|nt|tmi|tfa|tf|gravity|bouguer|مقدار|شدت"
    r"|(total|raw)?(mag|field|magfield|magnetic|magneticfield)(anomaly)?)(nt|mgal)?",
}


def _bare(name: str) -> str:
    name = re.sub(r"[(\[].*?[)\]]", "", unicodedata.normalize("NFKC", name)).lower().replace("ي", "ی")
    return re.sub(r"[\W_]", "", name)


def matching(names: Sequence[str], role: str) -> list[str]:
    """Roles are east, north, longitude, latitude, date, time and reading. A lone E or N comes last."""
    found = [name for name in names if re.fullmatch(_PATTERNS[role], _bare(name))]
    return sorted(found, key=lambda name: _bare(name) in ("e", "n"))


def has_role(name: str) -> bool:
    return any(matching([name], role) for role in _PATTERNS)


def distinct(names: Sequence[str]) -> list[str]:
    """Names that a layer will take: none empty, and no two alike in any letter case."""
    result: list[str] = []
    for number, name in enumerate(names, 1):
        name = stem = " ".join(name.split()) or f"column_{number}"
        copies = 1
        while name.lower() in (other.lower() for other in result):
            name = f"{stem}_{(copies := copies + 1)}"
        result.append(name)
    return result
