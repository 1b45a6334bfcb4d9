"""The sheets of Excel and OpenDocument workbooks, which OGR reads. Their rows are then taken as delimited text."""

from __future__ import annotations

import re
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import replace
from io import BytesIO
from pathlib import Path

from osgeo import gdal, ogr

from ...formats import column_names, files
from ...formats.files import File
from ...formats.sheet import Sheet, TableOptions, no_rows
from ...formats.tables import delimited
from ...formats.text_files import TextFile
from ...geophysics.core import log
from ...geophysics.core.errors import InputError
from ...runtime import progress
from ...runtime.translation import tr
from .. import gdal_files

OLD_EXCEL = b"\xd0\xcf\x11\xe0"
BYTES_PER_BYTE = 6  # of memory, for one of the unpacked workbook
TITLES = {".xlsx": "Excel", ".xls": "Excel 97", ".ods": "OpenDocument"}
_AS_TEXT = {
    f"OGR_{suffix[1:].upper()}_{option}": value
    for suffix in TITLES
    for option, value in (("HEADERS", "DISABLE"), ("FIELD_TYPES", "STRING"))
}
_DURATION = re.compile(r"PT(\d+)H(\d+)M([\d.]+)S")
_LIKE_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}\.\d{3}")
_NOISY = re.compile(r"-?\d+\.\d{12,}(?:[eE][-+]?\d+)?")


def recognises(file: File) -> bool:
    return files.head(file).startswith((files.ZIP, OLD_EXCEL))


def _cell(text: str) -> str:
    if duration := _DURATION.fullmatch(text):
        return ":".join(duration.groups())
    if _NOISY.fullmatch(text):  # Excel stores 0.1 with seventeen figures
        text = f"{float(text):.15g}"
    if _LIKE_THOUSANDS.fullmatch(text):  # a stored number has a point, even beside text with a comma
        return text + "0"
    text = " ".join(text.split())
    return '"' + text.replace('"', '""') + '"' if '"' in text else text


def _lines(layer: ogr.Layer) -> list[str]:
    width = range(layer.GetLayerDefn().GetFieldCount())
    return ["\t".join(_cell(row.GetFieldAsString(number)) for number in width) for row in progress.watched(layer)]


def _content(file: File, options: TableOptions) -> tuple[bytearray, str]:
    """And the suffix by which OGR knows its kind."""
    content = bytearray()
    with files.opened(file) as stored:
        while chunk := stored.read(files.HEAD_BYTES):
            content += chunk
            options.admit(BYTES_PER_BYTE * len(content))
    if content.startswith(OLD_EXCEL):
        return content, ".xls"
    parts = files.members(BytesIO(content), file.name)
    options.admit(BYTES_PER_BYTE * sum(part.file_size for part in parts))
    suffixes = [files.WORKBOOK_PARTS[part.filename] for part in parts if part.filename in files.WORKBOOK_PARTS]
    if not suffixes:
        raise files.not_a_table(file.name)
    return content, suffixes[0]


def _texts(path: Path, name: str, wanted: str | None) -> list[TextFile]:
    with gdal_files.configured(_AS_TEXT):
        gdal.ErrorReset()
        book = gdal_files.opened(path, gdal.OF_VECTOR)
        if book is None or not book.GetLayerCount():
            raise files.not_a_table(name)
        layers = [book.GetLayer(number) for number in range(book.GetLayerCount())]
        if wanted:
            layers = [layers[column_names.chosen([layer.GetName() for layer in layers], wanted, "SHEET")]]
        try:
            texts = [TextFile.of("\n".join(_lines(layer)), layer.GetName()) for layer in layers]
        except (RuntimeError, UnicodeError):
            raise files.not_a_table(name) from None
        if gdal.GetLastErrorType() >= gdal.CE_Failure:
            raise files.not_a_table(name)
    return texts


def _keys(sheet: Sheet) -> list[str]:
    return [name.lower() for name in column_names.distinct(sheet.names)]


def _columns_of(text: TextFile, options: TableOptions) -> list[str]:
    """Nothing, for a sheet of notes."""
    try:
        with log.muted():
            return sorted(_keys(delimited.read(text, options, "\t")))
    except InputError:
        return []


def _joined(sheets: dict[str, Sheet]) -> Sheet:
    first = next(iter(sheets.values()))

    def rows() -> Iterator[Sequence[str]]:
        for name, sheet in sheets.items():
            order = [_keys(sheet).index(key) for key in _keys(first)]
            with log.about(name):
                read = [[*(row[place] for place in order), name] for row in sheet.rows()]
            yield from read

    log.warn(
        tr(
            "These sheets have the same columns, and were joined: {names}. For one alone, set SHEET.",
            names=", ".join(sheets),
        )
    )
    return replace(first, names=[*first.names, "sheet"], parts=rows)


def read(file: File, wanted: str | None, options: TableOptions) -> Sheet:
    """With none `wanted`, the largest sheet of figures and any with the same columns, such as one for each day."""
    content, suffix = _content(file, options)
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "book" + suffix)).write_bytes(content)
        texts = _texts(path, file.name, wanted)
    columns = {text.name: _columns_of(text, options) for text in texts}
    if not any(columns.values()):
        raise no_rows()
    largest = max(
        (text for text in texts if columns[text.name]), key=lambda text: sum(map(str.isdigit, "".join(text.head)))
    )
    sheets = {
        text.name: delimited.read(text, options, "\t") for text in texts if columns[text.name] == columns[largest.name]
    }
    if others := [text.name for text in texts if text.name not in sheets and "".join(text.head).strip()]:
        log.warn(
            tr(
                "The sheet “{name}” was read, and these were not: {names}. For one of them, set SHEET.",
                name=largest.name,
                names=", ".join(others),
            )
        )
    return replace(_joined(sheets) if len(sheets) > 1 else sheets[largest.name], title=TITLES[suffix])
