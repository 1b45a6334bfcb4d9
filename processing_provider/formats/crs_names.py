"""Datums and UTM zones, as column names and headers spell them."""

from __future__ import annotations

import re
from dataclasses import dataclass


@dataclass(frozen=True)
class DatumCodes:
    """EPSG codes: its own, and those to which a northern or a southern zone's number is added."""

    name: str
    spelling: str
    geographic: int
    north: int | None = None
    south: int | None = None
    zones: range = range(1, 61)
    is_modern: bool = False  # within a few metres of WGS 84


DATUMS = (
    DatumCodes("GDA2020", "gda2020|mga2020|gda20|mga20", 7844, None, 7800, range(46, 60), True),
    DatumCodes("GDA94", "gda94|mga94|gda|mga", 4283, None, 28300, range(48, 59), True),
    DatumCodes("AGD84", "agd84|amg84", 4203, None, 20300, range(49, 57)),
    DatumCodes("AGD66", "agd66|amg66|agd|amg", 4202, None, 20200, range(49, 59)),
    DatumCodes("NAD27", "nad27|nad1927", 4267, 26700, None, range(1, 23)),
    DatumCodes("NAD83", "nad83|nad1983", 4269, 26900, None, range(1, 24), True),
    DatumCodes("ED50", "ed50", 4230, 23000, None, range(28, 39)),
    DatumCodes("ETRS89", "etrs89", 4258, 25800, None, range(28, 38), True),
    DatumCodes("SAD69", "sad69", 4618, 29150, 29170, range(18, 26)),
    DatumCodes("SIRGAS 2000", "sirgas2000|sirgas", 4674, 31954, 31960, range(17, 26), True),
    DatumCodes("NZGD2000", "nzgd2000", 4167, is_modern=True),
    DatumCodes("OSGB36", "osgb36", 4277),
    DatumCodes("WGS 84", "wgs84|wgs1984|wgs", 4326, 32600, 32700, is_modern=True),
)
ANY = "|".join(datum.spelling for datum in DATUMS)
LAST_NORTHERN_IN_SOUTH_AMERICA = 22


def datum_in(text: str) -> DatumCodes | None:
    bare = re.sub(r"[\W_]", "", text.lower())
    return next((datum for datum in DATUMS if re.search(datum.spelling, bare)), None)


def zone_code(datum: DatumCodes, zone: int, hemisphere: str = "") -> int | None:
    """`hemisphere` is n or s, and may be empty where the datum serves only one."""
    if zone not in datum.zones or (datum.north and datum.south and not hemisphere):
        return None
    if not datum.south or (datum.north and hemisphere == "n"):
        is_beyond = datum.zones.stop == 26 and zone > LAST_NORTHERN_IN_SOUTH_AMERICA
        return datum.north + zone if datum.north and not is_beyond else None
    return datum.south + zone


def projected_in(text: str) -> str | None:
    """The CRS of words such as "GDA94 / UTM zone 54S" or "X_MGA54"."""
    zone = re.search(
        r"(?:zone|utm|mga|amg|(?<![a-z])z)[\W_]*(?!66|84|94|20(?![ns]))(\d\d?)(?!\d)([ns](?![a-z]))?", text.lower()
    )
    datum = datum_in(text)
    code = zone_code(datum, int(zone[1]), zone[2] or "") if zone and datum else None
    return f"EPSG:{code}" if code else None
