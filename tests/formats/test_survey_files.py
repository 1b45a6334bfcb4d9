"""Tables as people save them."""

import datetime
import gzip
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from parsing import table_of
from support import Log, fresh, read_features, refusal, run

from plumbline.processing_provider.formats import dates, numbers, text_files, times
from plumbline.processing_provider.geophysics.core.errors import InputError

CLEAN = """date,Longitude,Latitude,site,mag
2019-03-26,57.25,32.5,Désert,48001.5
2019-04-02,57.26,32.51,Kuh,-3.25
2019-04-03,57.27,32.52,Rud,
"""
PERSIAN = str.maketrans("0123456789.", "۰۱۲۳۴۵۶۷۸۹٫")
SPELLINGS = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16 with tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "UTF-16 unmarked": CLEAN.encode("utf-16-le"),
    "Windows": CLEAN.replace("\n", "\r\n").encode("cp1252"),
    "old Mac": CLEAN.replace("\n", "\r").encode(),
    "semicolons": ("sep=;\n" + CLEAN.replace(",", ";").replace(".", ",")).encode(),
    "quoted decimal commas": "\n".join(
        ",".join(f'"{cell.replace(".", ",")}"' for cell in row.split(",")) for row in CLEAN.splitlines()
    ).encode(),
    "Persian digits": CLEAN.translate(PERSIAN).encode(),
    "titles": ("Survey of 2019,,,,\nCrew: A, B\n\n" + CLEAN + ",,,,\n").encode(),
    "commented header": ("# instrument 7\n#" + CLEAN).encode(),
    "spaces": CLEAN.replace(",\n", ",*\n").replace(",", "   ").encode(),
    "day first": CLEAN.replace("2019-03-26", "26/03/2019")
    .replace("2019-04-02", "02/04/2019")
    .replace("2019-04-03", "3.4.19")
    .encode(),
    "Iranian calendar": CLEAN.replace("2019-03-26", "1398/01/06")
    .replace("2019-04-02", "1398/1/13")
    .replace("2019-04-03", "1398/01/14")
    .encode(),
    "packed": gzip.compress(CLEAN.encode()),
}


def saved(content, suffix=".csv"):
    (path := fresh(suffix)).write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def imported(content, log=None, suffix=".csv", **parameters):
    return read_features(run("importsurvey", log, FILE=saved(content, suffix), **parameters), origin=(0, 0))


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_every_spelling_gives_the_same_layer(spelling):
    table = imported(SPELLINGS[spelling])
    assert list(table)[3:] == ["date", "Longitude", "Latitude", "site", "mag"]
    assert list(table["date"]) == ["2019-03-26", "2019-04-02", "2019-04-03"] and list(table["site"]) == [
        "Désert",
        "Kuh",
        "Rud",
    ]
    assert list(table["x"]) == [57.25, 57.26, 57.27] and table["mag"] == pytest.approx(
        [48001.5, -3.25, np.nan], nan_ok=True
    )


def test_persian_names_in_the_windows_code_page():
    table = imported("طول,عرض,مقدار\n57.1,32.2,48000\n".encode("cp1256"))
    assert (table["x"][0], table["مقدار"][0]) == (57.1, 48000)


WORDS = {
    "cp1252": ["Désert", "Höhe", "32°10'5\"N", "µGal", "São João", "año", "Søren", "kg/m³", "près du château", "a – b"],
    "utf-8": ["−3", "Δg", "۱۲٫۵", "Ñ"],
    "cp1256": ["سنگ آهن", "ايستگاه مبنا", "مقدار"],
}


@given(
    st.sampled_from([(page, word) for page, words in WORDS.items() for word in words]),
    st.sampled_from([None, "utf-8", "utf-8-sig", "utf-16", "utf-32"]),
    st.sampled_from([0, 3, 101, 102, 103, 5000]),
    st.integers(1, 300),
)
def test_a_word_is_read_right_however_late_and_however_often_it_comes(word, encoding, before, count):
    lines = ["x,y,mag,site", *["500001,3500002,1.5,a"] * before, *[f"500001,3500002,1.5,{word[1]}"] * count]
    assert list(text_files.opened(saved("\n".join(lines).encode(encoding or word[0]))).lines()) == lines


def test_geosoft_xyz():
    text = "/ Survey\n/   X   Y   MAG\n/ ==== ==== ====\n//Flight 1\nLine  10\n 5 6 1.5\n 7 8 *\nTie 10\n 9 9 -2\n"
    table = imported(text, suffix=".xyz", CRS="EPSG:32640")
    assert list(table["line"]) == ["L10", "L10", "T10"] and table["MAG"] == pytest.approx(
        [1.5, np.nan, -2], nan_ok=True
    )


def test_aseg_gdf2_with_touching_fields_nulls_and_arrays():
    path = saved("COMM a remark\n 100500000.06200000.0 1.0 2.0\n 100500010.06200000.0-9.0 4.0\n", ".dat")
    fields = ["LINE:I4", "EASTING:F8.1", "NORTHING:F9.1", "CH:2F4.1:NULL=-9.0"]
    path.with_suffix(".DFN").write_text(
        "DEFN ST=RECD,RT=COMM;RT:A4;COMMENTS:A76\n"
        + "".join(f"DEFN {n} ST=RECD,RT=;{f}\n" for n, f in enumerate(fields))
    )
    table = read_features(run("importsurvey", FILE=path, CRS="EPSG:28355"), origin=(0, 0))
    assert (
        list(table["x"]) == [500000, 500010]
        and table["CH_1"] == pytest.approx([1, np.nan], nan_ok=True)
        and list(table["CH_2"]) == [2, 4]
    )


def test_no_row_is_dropped_silently():
    log = Log()
    table = imported('x,y,mag,note\n1,2,3,ok\n,,4,lost\n#5,6,7,bad\n8,9\n3,3,ERR,"two\nlines"\n', log, CRS="EPSG:32640")
    assert list(table["note"]) == ["ok", "lost", None, "two\nlines"]
    assert all(log.warned(words) for words in ("line 4", "end early", "no position"))


def test_blank_cells_in_aligned_text_and_degrees_with_minutes():
    rows = [
        "lon        lat        a     b",
        *["57°30'E    32°15'S    1.5   2.5"] * 6,
        "57°45'E    32°15'S          3.5",
    ]
    table = imported("\n".join(rows))
    assert (table["x"][-1], table["y"][-1], table["b"][-1]) == (57.75, -32.25, 3.5) and np.isnan(table["a"][-1])


def test_ambiguous_day_and_month_are_not_guessed():
    log = Log()
    assert list(imported("date,v\n03/04/2019,1\n", log)["date"]) == ["03/04/2019"] and log.warned("ambiguous")
    assert list(imported("date,v\n03/04/2019,1\n", DATE_ORDER=2)["date"]) == ["2019-03-04"]


@pytest.mark.parametrize(
    ("content", "parameters", "words"),
    [
        (b"", {}, "no rows"),
        (b"x,y,z\n", {}, "no rows"),
        (b"PK\x03\x04 a spreadsheet", {}, "Save it as CSV"),
        (b"x;y;v\n1;2;1,234\n", {}, "DECIMAL_MARK"),
        (b"x,y,v\n" + b"1,2,3\n" * 5 + b"1,2,3,4\n", {}, "Line 7"),
        (b"x,y\n500000,3500000\n", {"CRS": "EPSG:4326"}, "do not fit"),
        (b"lon,lat\n57,32\n", {"CRS": "EPSG:32640"}, "do not fit"),
        (b"x,y\n1,2\n", {"X_COLUMN": "east"}, "Set X_COLUMN to one of: x, y"),
    ],
)
def test_unreadable_files_are_refused(content, parameters, words):
    assert words in refusal("importsurvey", FILE=saved(content), **parameters)


def test_text_stays_text_in_a_spreadsheet():
    result = run("importsurvey", FILE=saved("v,=name\n1,=1+1\n"), OUTPUT=fresh(".csv"))
    assert "'=1+1" in Path(result).read_text() and "'=name" in Path(result).read_text()


@pytest.mark.parametrize("named", [True, False])
@pytest.mark.parametrize(
    ("names", "row", "last"),
    [
        ("a,b,when,mag", "500000,3500000,2020-01-01 12:00:00,48000.5", 48000.5),
        ("when,mag", "2020-01-01 12:00:00,48000", 48000),
        ("when,mag", "1/13/2020 1:00:00 PM,48000.5", 48000.5),
        ("a,when,mag", "7,2020-01-01 12:00:00.25+03:30,-3", -3),
        ("day when mag", "2020-01-01 12:00:00,25 48000,5", 48000.5),
        ("a b mag", "1,5 2,25 3,75", 3.75),
    ],
)
def test_a_row_with_both_commas_and_spaces_is_split_at_the_right_ones(names, row, last, named):
    columns = table_of("\n".join([names] * named + [row] * 3)).columns
    assert len(columns) == len(names.replace(",", " ").split()) and list(columns.values())[-1].tolist() == [last] * 3


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("a b\n12,50 100,25", 100.25),
        ("a,b\n12,50 100", 50_100),
        ("a,b\n500 000,48 000.5", 48_000.5),
        ("a,b\n26 Mar 2019,100", 100),
    ],
)
def test_the_names_settle_whether_commas_or_spaces_part_the_cells(text, value):
    columns = table_of(text).columns
    assert list(columns) == ["a", "b"] and columns["b"].tolist() == [value]


def test_with_no_names_a_row_that_could_be_split_either_way_is_refused():
    with pytest.raises(InputError, match="either the commas or the spaces"):
        table_of("12,50 100,25\n12,75 101,00")


@given(
    st.lists(st.tuples(*[st.integers(-(10**9), 10**9)] * 3), min_size=1, max_size=30),
    st.sampled_from(
        [(",", "."), (";", ","), (";", "."), ("\t", ","), ("\t", "."), ("  ", "."), (" ", ","), ("|", ".")]
    ),
    st.sampled_from(["", "Title of 2019\n", "# a remark\n\n"]),
)
def test_any_table_of_numbers_comes_back(rows, style, title):
    separator, mark = style
    lines = [separator.join(f"{cell / 100:.2f}".replace(".", mark) for cell in row) for row in rows]
    table = table_of(title + "\n".join([separator.join("abc"), *lines]), missing="none")
    assert list(table.columns) == ["a", "b", "c"]
    assert np.array_equal(np.transpose(list(table.columns.values())), np.array(rows) / 100)


@given(st.text(st.sampled_from(list('01.,; \t\n"#/*-exLine')), max_size=80))
def test_any_text_gives_a_table_or_a_message(text):
    try:
        table = table_of(text)
    except InputError as error:
        assert str(error)
    else:
        assert {len(column) for column in table.columns.values()} == {len(table)}


@given(
    st.dates(datetime.date(1950, 1, 1), datetime.date(2030, 1, 1)),
    st.sampled_from(["%Y-%m-%d", "%d/%m/%Y", "%d.%m.%y", "%Y%m%d", "%d-%b-%Y", "%B %d, %Y"]),
)
def test_usual_spellings_of_dates(date, spelling):
    assert (
        dates.read_dates([date.strftime(spelling)], "date", dates.DAY_FIRST)[0]
        == (date - datetime.date(1970, 1, 1)).days
    )


@given(st.times(datetime.time(1)), st.sampled_from(["%H:%M:%S", "%H%M%S", "%I:%M:%S %p", "2019-03-26T%H:%M:%S"]))
def test_usual_spellings_of_times(time, spelling):
    assert (
        times.read_times([time.strftime(spelling).lstrip("0")], "time")[0]
        == 3600 * time.hour + 60 * time.minute + time.second
    )


@given(st.integers(-(10**12), 10**12))
def test_numbers_with_grouping_and_persian_digits(hundredths):
    assert (
        numbers.parse(f"{hundredths / 100:,.2f}")
        == numbers.parse(f"{hundredths / 100:.2f}".translate(PERSIAN))
        == hundredths / 100
    )
