"""Splits CSV, spaced text and Geosoft XYZ into named columns of text. No row is left out without a word."""

from __future__ import annotations

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from ..geophysics.core import log, progress
from ..geophysics.core.errors import InputError
from ..geophysics.core.text import tr
from . import column_names, numbers

SAMPLE = 400  # lines
SPACES = " "
_COMMENT = re.compile(r"""\s*"?(#(?!N/A)|/|%|!)+\s*""")
_LINE_RECORD = re.compile(r"\s*(line|tie|trend|base|test|random|special)\s+([\w.:+-]*\d[\w.:+-]*)\s*", re.IGNORECASE)
_FIGURE = re.compile(r"[-+]?[.,]?\d[\d.,:/'’-]*([eEdD][-+]?\d+)?")
_WORD = re.compile(r'"([^"]*)"|(\S+)')


@dataclass
class Sheet:
    names: list[str]
    columns: list[Sequence[str]]
    named: bool = True


def _figures(cells: Sequence[str]) -> int:
    return sum(bool(_FIGURE.fullmatch(numbers.unguarded(numbers.latin(cell).strip()))) for cell in cells)


def _split(line: str, separator: str) -> list[str]:
    if '"' not in line:
        return line.split() if separator == SPACES else line.split(separator)
    if separator == SPACES:
        return [quoted or bare for quoted, bare in _WORD.findall(line)]
    try:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    except csv.Error:
        return line.split(separator)


def _separator(sample: Sequence[str]) -> str:
    def fit(separator: str) -> float:
        rows = [_split(line, separator) for line in sample]
        return sum(_figures(row) / len(row) for row in rows if len(row) > 1)

    for separator in "\t;|؛،":
        if sum(len(_split(line, separator)) > 1 for line in sample) >= 0.5 * len(sample) and fit(separator):
            ragged_tabs = separator == "\t" and len({line.count("\t") for line in sample[1:]}) > 1
            if not (ragged_tabs and len({len(line.split()) for line in sample[1:]}) == 1):
                return separator
    return SPACES if fit(SPACES) > fit(",") else ","


def _records(lines: Sequence[str], separator: str) -> Iterator[tuple[int, str]]:
    """Lines by number, joined where a quoted cell runs over several."""
    opening = re.compile(rf'(?:^|{re.escape(separator)})\s*"(?:[^"]|"")*$')
    numbered = progress.watched(enumerate(lines, 1))
    for number, line in numbered:
        if '"' in line and line.count('"') % 2 and opening.search(line) and not _COMMENT.match(line.replace('"', "x")):
            for _ in range(20):
                line += "\n" + next(numbered, (0, ""))[1]
                if not line.count('"') % 2:
                    break
            else:
                raise InputError(
                    tr("Line {number} opens a quotation mark that is never closed. Close or remove it.", number=number)
                )
        if line.strip(separator + " \t"):
            yield number, line


def _header(head: Iterable[tuple[int, str]], separator: str, width: int, figures: int) -> tuple[list[str] | None, int]:
    """The column names, if there are any, and the number of the last line that is not data."""
    best: tuple[tuple[int, ...], list[str] | None, int] = ((), None, 0)
    run, first_data = 0, 0
    for number, line in head:
        if _LINE_RECORD.fullmatch(line):
            continue
        comment = _COMMENT.match(line)
        text = line[comment.end() :] if comment and not line[comment.end() :].startswith(separator) else line
        if separator == SPACES:  # a unit is part of the name before it
            text = re.sub(r"\s+(?=[(\[])", "", text)
        cells = [cell.strip() for cell in _split(text, separator)]
        words = [cell for cell in cells if any(letter.isalpha() for letter in cell) and not _figures([cell])]
        if not comment and _figures(cells) >= max(0.6 * figures, 1) and len(cells) > width / 2:
            run, first_data = run + 1, first_data if run else number
            if run >= 5:
                break
        elif len(words) > width / 2 and (len(cells) == width or (len(cells) > width - 2 and not comment)):
            roles = sum(map(column_names.has_role, cells))
            rank = (roles, len(set(words)), not comment)
            if rank > best[0] and (not run or roles or not (comment or best[1])):
                best, run = (rank, cells, number), 0
    return best[1], best[2] if best[1] else first_data - 1


def _aligned(line: str, whole: Sequence[str], width: int) -> list[str] | None:
    """The cells of a spaced row with blanks in it, from where the columns stand in whole rows."""
    length = max(map(len, [line, *whole]))
    inked = "".join(
        "x" if "".join(letters).strip() else " " for letters in zip(*(row.ljust(length) for row in [line, *whole]))
    )
    cells = [line[match.start() : match.end()].strip() for match in re.finditer("x+", inked)]
    return (
        cells
        if len(cells) == width and [cell for cell in cells if cell] == line.split() and " " * 3 in line.ljust(length)
        else None
    )


def _say(text: str, line_numbers: Sequence[int]) -> None:
    if line_numbers:
        log.warn(text.format(count=len(line_numbers), first=line_numbers[0]))


def _body(
    records: Iterable[tuple[int, str]], separator: str, header: list[str] | None, width: int, whole: Sequence[str]
) -> tuple[list[list[str]], list[str]]:
    """Rows of one width, and the survey line of each."""
    rows: list[list[str]] = []
    labels, label, remarks, short = [], "", [], []
    for number, line in records:
        cells = _split(line, separator)
        if not line[0].isdigit() or len(cells) != width:
            if record := _LINE_RECORD.fullmatch(line):
                label = record[1][0].upper() + record[2]
                continue
            stripped = [cell.strip() for cell in cells]
            words_only = not _figures(cells) and (not rows or sum(map(bool, stripped)) < 2 or len(cells) != width)
            if _COMMENT.match(line) or stripped == header or words_only:
                if line.lstrip()[0] != "/" or _figures(cells) > width / 2:
                    remarks.append(number)
                continue
        if len(cells) != width:
            if separator != SPACES and not "".join(cells[width:]).strip():
                if len(cells) < width:
                    short.append(number)
                cells = (cells + [""] * width)[:width]
            elif separator == SPACES and (placed := _aligned(line, whole, width)):
                cells = placed
            else:
                raise InputError(
                    tr(
                        "Line {number} has {count} cells, where the table has {width} columns. Mend it, and mark "
                        "an empty cell with *.",
                        number=number,
                        count=len(cells),
                        width=width,
                    )
                )
        rows.append(cells)
        labels.append(label)
    _say(
        tr("{count} lines are comments, units or headings, and were not imported. The first is line {first}."), remarks
    )
    warn_of_short_rows(short)
    return rows, labels


def warn_of_short_rows(lines: list[int]) -> None:
    _say(tr("{count} rows end early, and their last cells are empty. The first is line {first}."), lines)


def no_rows() -> InputError:
    return InputError(tr("The file has no rows of readings. Check that it is the right file."))


def read(text: str) -> Sheet:
    lines = text.split("\n")
    sample = [
        line
        for line in lines[: 10 * SAMPLE]
        if line.strip() and not (_COMMENT.match(line) or _LINE_RECORD.fullmatch(line))
    ]
    sample = [line for line in sample[:SAMPLE] if re.search(r"\d", line)]
    sample = sample[len(sample) // 3 :]
    if not sample:
        raise no_rows()
    stated = re.fullmatch(r'"?sep=(.)"?\s*', lines[0])
    separator = stated[1] if stated else _separator(sample)
    split = [_split(line, separator) for line in sample]
    (width, figures), _ = max(
        Counter((len(row), _figures(row)) for row in split).items(), key=lambda item: (item[0][1] > 0, item[1], item[0])
    )
    header, last = _header(islice(_records(lines, separator), 10 * SAMPLE), separator, width, figures)
    if header:
        while len(header) > width and not header[-1]:
            header.pop()
        width = max(width, len(header))
    if titles := [
        line for line in lines[: max(last - bool(header), 0)] if line.strip() and not _LINE_RECORD.fullmatch(line)
    ]:
        log.note(
            tr("Title lines above the table: {count}. The first is “{text}”.", count=len(titles), text=titles[0][:100])
        )
    records = (
        (number, line) for number, line in _records(lines, separator) if number > last or _LINE_RECORD.fullmatch(line)
    )
    rows, labels = _body(records, separator, header, width, [line for line in sample if len(line.split()) == width])
    if not rows:
        raise no_rows()
    names = ((header or []) + [""] * width)[:width]
    columns: list[Sequence[str]] = [[row[number] for row in rows] for number in progress.steps(range(width))]
    used = [number for number in range(width) if names[number] or any(map(str.strip, columns[number]))]
    names, columns = [names[number] for number in used], [columns[number] for number in used]
    if any(labels):
        names, columns = [*names, "line"], [*columns, labels]
    return Sheet(column_names.distinct(names), columns, header is not None)
