"""What the .xml beside a Geosoft grid says of its CRS and its survey."""

from __future__ import annotations

import datetime
import html
import re
from dataclasses import replace
from pathlib import Path

from ...geophysics.core import log
from .. import files, text_files
from . import hints, units
from .record import GRAVITY, Record


def _text_beside(path: Path) -> str:
    sidecar = files.beside(path.with_name(path.name + ".xml"), ".xml") or files.beside(path, ".xml")
    with log.muted():
        return "\n".join(text_files.opened(sidecar).lines()) if sidecar else ""


def crs_definitions(path: Path) -> list[str]:
    """Return the CRS of the grid at `path`, best first: as "EPSG:code", then as "WKT:text"."""
    text, definitions = _text_beside(path), []
    if code := re.search(r"""wellknown_epsg\s*=\s*["'](\d+)""", text, re.IGNORECASE):
        definitions.append(f"EPSG:{code[1]}")
    if wkt := re.search(r">\s*((?:PROJCS|GEOGCS)\[[^<]*)<", text):
        definitions.append(f"WKT:{html.unescape(wkt[1])}")
    return definitions


def _element(text: str, name: str) -> str:
    """Return the text of an element, which ISO 19139 wraps in another that gives its type."""
    found = re.search(rf"<(?:\w+:)?{name}(?:\s[^>]*)?(?<!/)>\s*(?:<gco:\w+[^>]*>)?([^<]*)", text, re.IGNORECASE)
    return html.unescape(found[1]).strip() if found else ""


def _number(text: str, name: str) -> float | None:
    """Return a length in metres, or an angle. A range, or anything else that is not one figure, gives None."""
    found = re.fullmatch(r"(\d+(?:\.\d*)?)\s*([a-z]*)", _element(text, name), re.IGNORECASE)
    size = units.metres_in(found[2] or "m") if found else None
    return float(found[1]) * size if found and size else None


def _middle_date(text: str) -> str | None:
    days = []
    for name in ("surveystartdate", "surveyenddate"):
        try:
            days.append(datetime.date.fromisoformat(_element(text, name)[:10]).toordinal())
        except ValueError:
            continue
    return datetime.date.fromordinal(sum(days) // len(days)).isoformat() if days else None


def record_of(path: Path) -> Record:
    """Return the unit, height, date and layout of the grid at `path`, as far as they are stated."""
    text = _text_beside(path)
    quantity = units.quantity_in(_element(text, "unitofmeasurement"))
    if not quantity.field_type and hints.names_gravity(_element(text, "title")):
        quantity = replace(quantity, hints=(GRAVITY,))
    spacing, azimuth = _number(text, "lineSpacing") or None, _number(text, "lineDirection")
    return Record(
        quantity,
        sensor_height=_number(text, "averageSensorHeight") or None,  # catalogues write 0 for "not known"
        date=_middle_date(text),
        line_spacing=spacing,
        line_azimuth=azimuth % 180 if spacing and azimuth is not None else None,
    )
