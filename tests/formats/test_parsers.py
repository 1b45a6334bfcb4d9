"""Every table format: written, varied and read back, and then damaged."""

import bz2
import gzip
import lzma
import re
from contextlib import suppress

import numpy as np
import pytest
import writers
from hypothesis import example, given
from hypothesis import strategies as st
from parsing import table_of
from support import Log, fresh, read_features, run

from plumbline.processing_provider.geophysics.core import log
from plumbline.processing_provider.geophysics.core.errors import InputError

SEEDS = st.integers(0, 2**32)
each_format = pytest.mark.parametrize("name", writers.TABLES)


def written(name, seed):
    rows = writers.survey(rng := np.random.default_rng(seed))
    return rows, writers.TABLES[name][0](rows, rng), rng


@each_format
@given(seed=SEEDS)
@example(seed=111)  # within a degree of the equator
def test_what_is_written_comes_back(name, seed):
    (rows, lines, _), (*_, field, has_places, has_times) = written(name, seed), writers.TABLES[name]
    table = table_of("\n".join(lines), rows[0].when.year)
    columns = {name.lower(): list(column) for name, column in table.columns.items()}
    assert columns[field.lower()] == pytest.approx([row.value for row in rows], abs=1e-6)
    assert (table.shapes is not None) == has_places
    if has_places:
        places = [np.frombuffer(shape, offset=5) for shape in table.shapes]
        assert np.allclose(places, [(row.lon, row.lat) for row in rows], 0, 1e-6) and table.crs.authid() == "EPSG:4326"
    if has_times:
        assert list(map(" ".join, zip(columns["date"], columns["time"]))) == [str(row.when) for row in rows]


@each_format
def test_the_content_tells_the_format_however_it_was_saved(name):
    (rows, lines, _), (_, title, field, *_) = written(name, 1), writers.TABLES[name]
    for content in (
        "\r\n".join([*lines, "\x1a"]).encode(),
        gzip.compress("\r".join(lines).encode("utf-8-sig")),
        bz2.compress("\n".join([*lines, "", ""]).encode("utf-16"), 1),
        lzma.compress("\r\r\n".join(lines).encode()),
    ):
        (path := fresh(".any")).write_bytes(content)
        table = read_features(run("importsurvey", said := Log(), FILE=path))
        assert list(table[field]) == [row.value for row in rows] and f"Format: {title}." in said.notes


@each_format
@given(seed=SEEDS)
def test_any_damage_gives_a_table_or_a_message(name, seed):
    _, lines, rng = written(name, seed)
    for _ in range(8):
        with suppress(InputError):
            table = table_of(writers.mangled("\n".join(lines), rng), 2020)
            assert {len(column) for column in table.columns.values()} == {len(table)}


@each_format
@given(seed=SEEDS, cut=st.booleans())
def test_a_lost_or_extra_cell_is_reported_with_its_line(name, seed, cut):
    """Or else the readings are right all the same."""
    rows, lines, _ = written(name, seed)
    reading = re.compile(r"(?<![\d.])(4[89]\d{3}[\d.,]*|4\.[89]\d+E\+04)(?<!,)|(?<=[?\s\d])4[89]\d{3}[.\d]*$")
    number, cell = [
        (n, found) for n, line in enumerate(lines[:-2]) if "GGA" not in line and (found := reading.search(line))
    ][-1]
    line, before = lines[number], lines[number][: cell.start()].rstrip(" ")
    start = len(before) - 1 if before.endswith("\t") else cell.start() - 1  # with the separator before it
    lines[number] = line[:start] + line[start : cell.end()] * (0 if cut else 2) + line[cell.end() :]
    with log.recording(log.Log()) as said:
        try:
            readings = list(table_of("\n".join(lines), 2020).columns[writers.TABLES[name][2]])
        except InputError as error:
            readings, said.warnings = [], [str(error)]
    assert readings == [row.value for row in rows] or f"line {number + 1}" in " ".join(said.warnings).lower()
