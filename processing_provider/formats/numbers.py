"""Numbers as people type them: any digits, a decimal point or comma, thousands marks, and blanks."""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np

from ..geophysics.core.errors import InputError
from ..geophysics.numerics.arrays import Array
from ..runtime.progress import watched
from ..runtime.translation import tr

BLANKS = frozenset(["", "*", "-", "--", "?", "na", "n/a", "#n/a", "nan", "null", "none", "nodata"])
_LATIN = {
    **{zero + digit: str(digit) for zero in (0x06F0, 0x0660, 0xFF10) for digit in range(10)},
    0x066B: ".", 0xFF0E: ".", 0xFF0D: "-", 0x2212: "-", 0x2013: "-", 0x00A0: " ", 0x202F: " ", 0x2009: " ",
    **dict.fromkeys([0x066C, 0x200E, 0x200F, 0x061C, 0x200B, 0xFEFF, 0x202A, 0x202B, 0x202C]),
}  # fmt: skip
_PLAIN = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eEdD][-+]?\d+)?")
_GROUPED = {mark: re.compile(rf"[-+]?[1-9]\d{{0,2}}([{mark} '’]\d{{3}})+([.,]\d*)?") for mark in ",."}
_EITHER = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_NEGATIVE = re.compile(r"\((\d[^()]*)\)|(\d[^-]*)-")  # as accountants write them
_ERROR = re.compile(r"#[^\s#]+[!?]|#{2,}|\*{2,}|#n/?[adv]|err:\d+|[-+]?(inf|infinity|nan|1\.#[a-z]+\d*)", re.IGNORECASE)


def latin(text: str) -> str:
    """Persian, Arabic and full-width digits and signs as ASCII."""
    return text if text.isascii() else text.translate(_LATIN)


def unguarded(text: str) -> str:
    """Without the apostrophe that keeps a spreadsheet from taking a sign for the start of a formula."""
    return text[1:] if text.startswith(("'-", "'+")) else text


def parse(text: str, comma: bool = False) -> float | None:
    """NaN for a blank, None for text that is no number. With `comma`, that is the decimal mark."""
    text = unguarded(latin(text).strip())
    if text.lower() in BLANKS:
        return float("nan")
    if negative := _NEGATIVE.fullmatch(text):
        text = "-" + (negative[1] or negative[2])
    grouping, decimal = (".", ",") if comma else (",", ".")
    if _GROUPED[grouping].fullmatch(text):
        whole, mark, fraction = text.partition(decimal)
        if not re.fullmatch(r"[-+]?\d{1,3}(\D\d{3})*", whole):
            return None
        text = re.sub(r"[., '’]", "", whole) + mark + fraction
    text = text.replace(decimal, ".")
    return float(text.lower().replace("d", "e")) if _PLAIN.fullmatch(text) else None


def is_error(cell: str) -> bool:
    """Such as #DIV/0!, or the stars of a number too wide for its column."""
    return bool(_ERROR.fullmatch(cell.strip()))


def has_sure_point(cell: str) -> bool:
    cell = unguarded(latin(cell).strip())
    return "." in cell and not _EITHER.fullmatch(cell) and parse(cell) is not None


def decimal_comma(cells: Sequence[str], name: str) -> bool:
    """Whether these cells use a decimal comma. Cells like 1,234 could be read either way, and need others to tell."""
    unsure, point = "", False
    for cell in watched(cells):
        if "," in cell or (not point and "." in cell):
            cell = unguarded(latin(cell).strip())
            if _EITHER.fullmatch(cell):
                unsure = unsure or (cell if "," in cell else "")
            elif parse(cell) is not None:
                point = True
            elif "," in cell and parse(cell, comma=True) is not None:
                return True
    if unsure and not point:
        raise InputError(
            tr(
                "In “{name}”, the comma of “{value}” may mark decimals or thousands. Import the table with "
                "DECIMAL_MARK set.",
                name=name,
                value=unsure,
            )
        )
    return False


def column(cells: Sequence[str], comma: bool) -> tuple[Array, list[int]]:
    """The numbers, and the rows of cells that are neither numbers nor blank."""
    if not comma and "_" not in "".join(cells):
        try:
            values = np.fromiter(map(float, cells), float, len(cells))
            return np.where(np.isfinite(values), values, np.nan), []
        except ValueError:
            pass
    distinct = {cell: parse(cell, comma) for cell in watched(dict.fromkeys(cells))}
    parsed = [distinct[cell] for cell in watched(cells)]
    values = np.array(parsed, float)
    return np.where(np.isfinite(values), values, np.nan), [row for row, value in enumerate(parsed) if value is None]
