"""CSV and spaced text. No row is left out without a word."""

from __future__ import annotations

import csv
import re
from collections import Counter, deque
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass

from ...geophysics.core import log
from ...geophysics.core.errors import InputError
from ...runtime import progress
from ...runtime.translation import tr
from .. import column_names, numbers
from ..sheet import Block, Lines, Sheet, TableOptions, no_rows, require_narrow, short_rows
from ..text_files import TextFile

SPACES = " "  # as a separator: any run of spaces and tabs
SAMPLE = 400  # lines
BLOCK_ROWS, FEWEST_ROWS = 5000, 50  # that are taken at once; fewer are as quick one by one
LONGEST_CELL = 20  # further lines over which a quoted cell may run
MOST_TOTALS = 8  # rows of sums and means under a table
_COMMENT = re.compile(r"""\s*"?(#(?!N/A|[^\s,;]+[!?](?![^"\s,;]))|/|%|!)+\s*""")
_FIGURE = re.compile(r"[-+]?[.,]?\d(\d{0,2}( \d{3})+(?!\d))?[\d.,:/'’-]*([eEdD][-+]?\d+)?")
_CLOCK = re.compile(r"\d{1,2}:\d\d(:\d\d([.,]\d+)?)? ?([AP]M|Z|UTC|[-+]\d\d:?\d\d)?", re.IGNORECASE)
_SPACED_THOUSANDS = re.compile(r",-?\d{1,3} \d{3}(?!\d)")  # or a decimal comma, and the next number
_SINGLE_QUOTED = re.compile(r"(?<!\S)'[^']*'(?!\S)")
_NO_FIGURE = re.compile(r"\n(?![ -]*[0-9])")
_LINE_NAME = re.compile(r"[A-Za-z]{1,4}[-_]?[0-9][\w.]*")
_WRAPPED = re.compile(r"""\s*(?:="([^"]*)"|'([^']*)')\s*""")  # as spreadsheets and Fortran quote
_TOTAL = re.compile(
    r"[\s\",;|]*((grand |sub-?)?total(s|es)?|sum(me|a)?|gesamt|average|mean|promedio|min(imum)?|max(imum)?|count"
    r"|st\.? ?dev|جمع( کل)?|مجموع|میانگین):?\"?[\s,;|]+[-+\"\d.]",
    re.IGNORECASE,
)
_LATE_TOTAL = re.compile(r'[,;|\t]"?(grand )?total:?"?\s*([,;|\t]|$)', re.IGNORECASE)  # not in the first column


def _figures(cells: Sequence[str]) -> int:
    return sum(bool(_FIGURE.fullmatch(numbers.unguarded(numbers.latin(cell).strip()))) for cell in cells)


def _reader(lines: Iterable[str], separator: str, quote: str = '"') -> Iterator[list[str]]:
    if separator == SPACES:
        lines = (line.replace("\t", " ").strip() for line in lines)
    return csv.reader(lines, delimiter=separator, quotechar=quote, skipinitialspace=True)


def _split(line: str, separator: str) -> list[str]:
    """Return the cells of one row, without their quotes."""
    quote = "'" if separator == SPACES and '"' not in line and _SINGLE_QUOTED.search(line) else '"'
    try:
        cells = next(_reader([line], separator, quote)) or [""]
    except csv.Error:  # a cell too long to be one, as under the wrong separator
        return [line]
    if "'" not in line and "=" not in line:
        return cells
    return [wrapped[1] or wrapped[2] or "" if (wrapped := _WRAPPED.fullmatch(cell)) else cell for cell in cells]


def _is_one_value(cell: str) -> bool:
    """A number, a date or a time, or a date with its time; not several that commas have run together."""
    cell = numbers.latin(cell).strip()
    if "," in cell and not _CLOCK.fullmatch(cell):
        return any(numbers.parse(cell, comma) is not None for comma in (True, False))
    day, _, time = cell.partition(" ")
    return bool(_figures([day] if _CLOCK.fullmatch(time) else [cell]))


def _separator(sample: Sequence[str], words: Sequence[str]) -> str:
    """`words` are the lines with no digit, one of which may name the columns."""

    def fit(separator: str) -> float:
        rows = [_split(line, separator) for line in sample]
        return sum(sum(map(_is_one_value, row)) / len(row) for row in rows if len(row) > 1)

    def has_names(separator: str) -> bool:
        [(width, _)] = Counter(len(_split(line, separator)) for line in sample).most_common(1)
        return width > 1 and any(len(_split(line, separator)) == width for line in words)

    for separator in "\t;|؛،":
        if sum(len(_split(line, separator)) > 1 for line in sample) >= 0.5 * len(sample) and fit(separator):
            ragged_tabs = separator == "\t" and len({line.count("\t") for line in sample[1:]}) > 1
            if not (ragged_tabs and len({len(line.split()) for line in sample[1:]}) == 1):
                return separator
    by_spaces, by_commas = has_names(SPACES), has_names(",")
    if by_commas and not by_spaces and fit(","):
        return ","
    spaces, commas = (fit(SPACES), by_spaces), (fit(","), by_commas)
    if spaces == commas and commas[0] and all(_SPACED_THOUSANDS.search(line) for line in sample):
        raise InputError(
            tr(
                "In the row “{row}”, either the commas or the spaces may part the columns. Add a first row that names "
                "the columns, parted in the same way.",
                row=sample[0].strip()[:100],
            )
        )
    return SPACES if spaces > commas else ","


def _records(numbered: Iterator[tuple[int, str]], separator: str, is_whole: bool = True) -> Iterator[tuple[int, str]]:
    """Lines by number, joined where a quoted cell runs over several."""
    opening = re.compile(rf'(?:^|{re.escape(separator)})\s*"(?:[^"]|"")*$')
    for number, line in numbered:
        if '"' in line and line.count('"') % 2 and opening.search(line) and not _COMMENT.match(line.replace('"', "x")):
            for _ in range(LONGEST_CELL):
                line += "\n" + next(numbered, (0, ""))[1]
                if not line.count('"') % 2:
                    break
            else:
                if not is_whole:
                    return
                raise InputError(
                    tr("Line {number} opens a quotation mark that is never closed. Close or remove it.", number=number)
                )
        if line.strip(separator + " \t") and line.strip():
            yield number, line


def _header(head: Iterable[tuple[int, str]], separator: str, width: int, figures: int) -> tuple[list[str] | None, int]:
    """The column names, if there are any, and the number of the last line that is not data."""
    best: tuple[tuple[int, ...], list[str] | None, int] = ((), None, 0)
    run, first_data = 0, 0
    for number, line in head:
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


@dataclass
class _Dialect:
    """The rows begin after line `last_title`. `whole` are some spaced rows that have every cell."""

    separator: str
    header: list[str] | None
    width: int
    last_title: int
    whole: list[str]


def _dialect_of(text: TextFile, separator: str | None = None) -> _Dialect:
    lines = text.head
    sample = [line for line in lines if line.strip() and not _COMMENT.match(line)]
    sample = [line for line in sample[:SAMPLE] if re.search(r"\d", line)]
    sample = sample[len(sample) // 3 :]
    if not sample:
        raise no_rows()
    words = [line for line in lines[:SAMPLE] if not re.search(r"\d", line)]
    stated = re.fullmatch(r'"?sep=(.)"?\s*', lines[0])
    separator = separator or (stated[1] if stated else _separator(sample, words))
    split = [_split(line, separator) for line in sample]
    (width, figures), _ = max(
        Counter((len(row), _figures(row)) for row in split).items(), key=lambda item: (item[0][1] > 0, item[1], item[0])
    )
    require_narrow(width)
    header, last = _header(_records(enumerate(lines, 1), separator, is_whole=False), separator, width, figures)
    if header:
        while len(header) > width and not header[-1]:
            header.pop()
        if len(header) == width - 1 and all(re.match(r'"\d+"', line) and row[-1] for line, row in zip(sample, split)):
            header.insert(0, "")  # R numbers its rows, and gives that column no name
        width = max(width, len(header))
    if titles := [line for line in lines[: max(last - bool(header), 0)] if line.strip()]:
        log.note(
            tr("Title lines above the table: {count}. The first is “{text}”.", count=len(titles), text=titles[0][:100])
        )
    return _Dialect(separator, header, width, last, [line for line in sample if len(line.split()) == width])


def _without_totals(records: Iterable[tuple[int, str]], blocks: Container[int]) -> Iterator[tuple[int, str]]:
    """A few rows at the end that begin with such a word, and any subtotal."""
    totals = Lines(tr("{count} rows are totals or averages, and were not imported. The first is line {first}."))
    last: deque[tuple[int, str]] = deque()
    rows: list[int] = []  # the places in `last` of rows of data, with -1 for a block that has gone before
    for number, line in records:
        if number in blocks:
            yield from (*last, (number, line))
            last.clear()
            rows = [-1]
            continue
        if not line[0].isdigit() and (total := _TOTAL.match(line)) and total[1].lower().startswith("sub"):
            totals.add(number)
            continue
        last.append((number, line))
        if len(last) > MOST_TOTALS:
            yield last.popleft()
    is_total = [bool(_TOTAL.match(line) or _LATE_TOTAL.search(line)) for _, line in last]
    rows += [place for place, (_, line) in enumerate(last) if not is_total[place] and re.search(r"\d", line)]
    for place, record in enumerate(last):
        if rows and place > rows[-1] and is_total[place]:
            totals.add(record[0])
        else:
            yield record
    totals.warn()


def _filled(number: int, line: str, cells: list[str], dialect: _Dialect, short: Lines) -> list[str]:
    """A row with another count of cells than the table's."""
    width = dialect.width
    if dialect.separator != SPACES and not "".join(cells[width:]).strip():
        if len(cells) < width:
            short.add(number)
        return (cells + [""] * width)[:width]
    if dialect.separator == SPACES and (placed := _aligned(line, dialect.whole, width)):
        if not placed[-1]:
            short.add(number)
        return placed
    raise InputError(
        tr(
            "Line {number} has {count} cells, where the table has {width} columns. Mend it, and mark "
            "an empty cell with *.",
            number=number,
            count=len(cells),
            width=width,
        )
    )


def _are_figures(cells: Sequence[str]) -> bool:
    return not _NO_FIGURE.search("\n" + "\n".join(cells))


def _block_of(lines: Sequence[str], dialect: _Dialect) -> Block | None:
    """Return the lines as columns, if each has every cell, no quotes, and begins with a figure or a name like L10."""
    text = "".join(lines)
    if len(lines) < FEWEST_ROWS or dialect.width < 2 or '"' in text or "'" in text or "total" in text.lower():
        return None
    cells: list[str] = []  # in one list, since thousands of short ones keep the garbage collector busy
    try:
        for row in _reader(lines, dialect.separator):
            if len(row) != dialect.width:
                return None
            cells += row
    except csv.Error:
        return None
    first, second, *_ = columns = [cells[number :: dialect.width] for number in range(dialect.width)]
    is_data = _are_figures(first) or (all(map(_LINE_NAME.fullmatch, set(first))) and _are_figures(second))
    return Block(list(columns)) if is_data else None


def _numbered(text: TextFile, dialect: _Dialect, blocks: dict[int, Block]) -> Iterator[tuple[int, str]]:
    """Of a batch of plain rows, only the last line comes through. It stands for the block, which is put in `blocks`."""
    count, may_be_quoted = 0, 0
    for lines in (whole[n : n + BLOCK_ROWS] for whole in text.batches() for n in range(0, len(whole), BLOCK_ROWS)):
        progress.checkpoint()
        is_clear = count >= max(dialect.last_title, may_be_quoted)
        if is_clear and (block := _block_of(lines, dialect)):
            blocks[count + len(lines)] = block
            yield count + len(lines), lines[-1]
        else:
            yield from progress.watched(enumerate(lines, count + 1))
            if quoted := [number for number, line in enumerate(lines, count + 1) if '"' in line]:
                may_be_quoted = quoted[-1] + LONGEST_CELL
        count += len(lines)


def _rows(text: TextFile, dialect: _Dialect, has_totals: bool) -> Iterator[list[str] | Block]:
    remarks = Lines(
        tr("{count} lines are comments, units or headings, and were not imported. The first is line {first}.")
    )
    short, width, has_begun = short_rows(), dialect.width, False
    blocks: dict[int, Block] = {}
    records = _records(_numbered(text, dialect, blocks), dialect.separator)
    records = (record for record in records if record[0] > dialect.last_title)
    for number, line in _without_totals(records, blocks) if has_totals else records:
        if number in blocks:
            has_begun = True
            yield blocks.pop(number)
            continue
        cells = _split(line, dialect.separator)
        if not cells[0].lstrip(" -")[:1].isdigit() or len(cells) != width:
            stripped = [cell.strip() for cell in cells]
            words_only = not _figures(cells) and (not has_begun or sum(map(bool, stripped)) < 2 or len(cells) != width)
            if _COMMENT.match(line) or stripped == dialect.header or words_only:
                if line.lstrip()[:1] != "/" or _figures(cells) > width / 2:
                    remarks.add(number)
                continue
        has_begun = True
        yield cells if len(cells) == width else _filled(number, line, cells, dialect, short)
    remarks.warn()
    short.warn()


def read(text: TextFile, options: TableOptions, separator: str | None = None, has_totals: bool = True) -> Sheet:
    """Looking for totals reads a few lines ahead of each row."""
    dialect = _dialect_of(text, separator)
    names = ((dialect.header or []) + [""] * dialect.width)[: dialect.width]
    return Sheet(tr("delimited text"), names, lambda: _rows(text, dialect, has_totals), dialect.header is not None)
