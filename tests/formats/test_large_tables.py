"""Large tables are split, written and read many rows at a time, with the same result as one by one."""

import sqlite3

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from osgeo import ogr
from qgis.core import QgsExpressionContext, QgsProcessingException, QgsVectorLayer
from support import fresh, run

from plumbline.processing_provider.formats import times
from plumbline.processing_provider.formats.sheet import Block, TableOptions
from plumbline.processing_provider.formats.tables import delimited, xyz
from plumbline.processing_provider.formats.text_files import TextFile
from plumbline.processing_provider.geophysics.core import log
from plumbline.processing_provider.geophysics.core.errors import InputError
from plumbline.processing_provider.layers.snapshots import VectorInput
from plumbline.processing_provider.layers.survey_files import survey_table
from plumbline.processing_provider.layers.vector import attributes, whole_columns
from plumbline.processing_provider.layers.writing import vector_files

ODD_LINES = ["", "# note", "x,y,mag", "Total,1,2", "1,2,total", "Mean,1,2", "1,2", "1,2,3,4", '1,2,"open', 'shut"']
ODD_LINES += ["L7,1,2", "L7,,", "-,-,-", "1,'2',3", "Line 20", "//Flight 3", "/ 1,2,3", " -1,2,*"]


def rows_and_warnings(reader, text):
    with log.recording(log.Log()) as said:
        try:
            return list(map(list, reader.read(text, TableOptions()).rows())), said.warnings
        except InputError as error:
            return str(error), []


@given(
    st.dictionaries(
        st.integers(420, 999) | st.sampled_from([479, 480, 998, 999]), st.sampled_from(ODD_LINES), max_size=4
    ),
    st.sampled_from([",", ";", " ", "\t"]),
    st.sampled_from(["", "L"]),
    st.sampled_from([delimited, xyz]),
)
def test_blocks_equal_rows(odd, separator, prefix, reader):
    lines = ["x,y,mag", *(odd.get(n, f"{prefix}{n},{-n / 8},{n % 7}") for n in range(1, 1000))]
    lines = [line.replace(",", separator) for line in lines]
    text = TextFile("a", lambda: [lines[start : start + 60] for start in range(0, 1000, 60)], 0)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(delimited, "FEWEST_ROWS", 10_000)
        one_by_one = rows_and_warnings(reader, text)
    assert rows_and_warnings(reader, text) == one_by_one
    assert isinstance(one_by_one[0], str) or any(
        isinstance(part, Block) for part in reader.read(text, TableOptions()).parts()
    )


@pytest.fixture
def table():
    rows = [f"{500_000 + n},{3_500_000 - n / 4},{n / 3},{n % 5},خط {n % 3}" for n in range(300)]
    rows[7], rows[9] = ",,1.5,2,a", "500009,3499000,,,"
    (path := fresh(".csv")).write_text("\n".join(['x,y,"it\'s ""mag""",fid,name', *rows]), encoding="utf-8")
    return path


def stored(path):
    file = ogr.Open(str(path))
    layer = file.GetLayer(0)
    rows = [(row.GetFID(), row.items(), row.geometry() and row.geometry().ExportToWkt()) for row in layer]
    rows = [(*row[:2], None if row[2] == "POINT EMPTY" else row[2]) for row in rows]
    return layer.GetFeatureCount(), layer.GetExtent(), [(field.name, field.type) for field in layer.schema], rows


def test_a_table_written_in_bulk_is_the_same_and_can_be_edited(table, monkeypatch):
    one_by_one = run("importsurvey", FILE=table, CRS="EPSG:32640")
    monkeypatch.setattr(vector_files, "MOST_INDEXED", 10)
    monkeypatch.setattr(vector_files, "fill", None)
    in_bulk = run("importsurvey", FILE=table, CRS="EPSG:32640")
    assert stored(in_bulk) == stored(one_by_one)
    layer = QgsVectorLayer(in_bulk)
    assert layer.crs().authid() == "EPSG:32640" and layer.dataProvider().deleteFeatures([1])
    del layer
    assert sqlite3.connect(in_bulk).execute("SELECT feature_count FROM gpkg_ogr_contents").fetchone() == (299,)


def test_whole_columns_are_the_same_and_heed_filters_and_edits(table, monkeypatch):
    layer = QgsVectorLayer(run("importsurvey", FILE=table, CRS="EPSG:32640"))
    names = ["x", 'it\'s "mag"', "fid", "name"]

    def read():
        points, columns = attributes.read_points(VectorInput(layer, QgsExpressionContext()), names)
        return [points.tolist(), *map(attributes.plain, columns)]

    one_by_one = read()
    monkeypatch.setattr(whole_columns, "FEWEST_FEATURES", 10)
    assert whole_columns.ColumnFile.behind(VectorInput(layer, QgsExpressionContext()), names).read(names) is not None
    np.testing.assert_equal(read(), one_by_one)
    layer.setSubsetString("x > 500099")
    assert len(read()[0]) == 200
    layer.setSubsetString("")
    assert layer.startEditing() and layer.deleteFeature(1) and len(read()[0]) == 299
    layer.rollBack()


@pytest.fixture
def survey():
    """Six lines and a tie, with a blank reading, a lost position, and a field in the way of each result."""
    places = [(20 * (n % 50), 100 * (n // 50), n // 50) for n in range(300)] + [(510, 11 * n, 9) for n in range(50)]
    rows = [
        f"{500_000 + x},{3_500_000 + y},{47_000 + line % 2 + x / 90},{line},2020-01-01,"
        f"10:{n // 60}:{n % 60:02d},خط,1,2,3"
        for n, (x, y, line) in enumerate(places)
    ]
    rows[7], rows[9] = ",,47000.5,0,2020-01-01,10:00:07,,,,", "500180,3500000,,0,2020-01-01,10:00:09,a,1,2,3"
    heading = "x,y,mag,line,date,time,name,corrected,igrf,levelled"
    (path := fresh(".csv")).write_text("\n".join([heading, *rows]), encoding="utf-8")
    return run("importsurvey", FILE=path, CRS="EPSG:32640")


@pytest.mark.parametrize("name", ["diurnal", "igrf", "levelling"])
def test_stations_that_stay_in_their_file_give_the_same_result(survey, name, monkeypatch):
    given = {"STATIONS": survey, "VALUE_FIELD": "mag", "BASE": survey, "BASE_VALUE_FIELD": "mag"}
    in_memory = stored(run(name, **given))
    monkeypatch.setattr(whole_columns, "FEWEST_FEATURES", 10)
    monkeypatch.setattr(whole_columns, "BATCH", 64)
    assert stored(run(name, **given, OUTPUT=f"{survey}|layername=more").partition("|")[0]) == stored(survey)
    assert QgsVectorLayer(f"{survey}|layername=more").featureCount() == 350
    whole = attributes.read_table
    monkeypatch.setattr(attributes, "read_table", whole if name == "diurnal" else None)
    assert stored(run(name, **given)) == in_memory
    monkeypatch.setattr(vector_files, "MOST_INDEXED", 10)
    assert stored(run(name, **given)) == in_memory


def test_stations_past_the_budget_are_refused_at_once_unless_they_can_stay_in_their_file(survey, monkeypatch):
    monkeypatch.setenv("PLUMBLINE_MEMORY_MB", "0.2")
    with pytest.raises(QgsProcessingException, match="GeoPackage of their own"):
        run("igrf", STATIONS=survey)
    monkeypatch.setattr(whole_columns, "FEWEST_FEATURES", 10)
    assert stored(run("igrf", STATIONS=survey))[0] == 350
    monkeypatch.setenv("PLUMBLINE_MEMORY_MB", "0.1")
    with pytest.raises(QgsProcessingException, match="in parts"):
        run("igrf", STATIONS=survey)


def test_a_file_that_changes_between_two_passes_is_refused(survey, monkeypatch):
    monkeypatch.setattr(whole_columns, "FEWEST_FEATURES", 10)
    layer = QgsVectorLayer(survey)
    table, _ = whole_columns.stored_table(VectorInput(layer, QgsExpressionContext()))
    assert layer.dataProvider().deleteFeatures([5])
    with pytest.raises(InputError, match="changed while"):
        list(table.parts())


@given(
    st.lists(
        st.tuples(st.integers(0, 25), st.integers(0, 60), st.integers(0, 61), st.sampled_from(["", ".25", "Z", "\n"])),
        min_size=1,
        max_size=4,
    ),
    st.sampled_from(["", "2020-01-31T", "2020-01-31 "]),
)
def test_times_read_together_equal_those_read_one_by_one(clocks, day):
    cells = [f"{day}{hour}:{minute:02d}:{second:02d}{end}" for hour, minute, second, end in clocks]

    def read(cells):
        try:
            return times.read_times(cells, "time").tolist()[: len(clocks)]
        except InputError as error:
            return str(error)

    assert read(cells) == read([*cells, None])


@given(
    st.dictionaries(
        st.tuples(st.integers(0, 199), st.integers(0, 3)),
        st.sampled_from(["", "*", "-9999", "0", "007", "#DIV/0!", "word", "۱۲", "1e400", "30°15′"]),
        max_size=3,
    ),
    st.sampled_from(["line", "date"]),
    st.sampled_from([".", ","]),
)
def test_a_table_that_is_kept_packed_is_the_same_as_one_read_twice(odd, last_name, mark):
    rows = [[f"{54 + n / 64}", f"{30 + n / 32}", f"{48_000.5 + n}", f"{20200101 + n // 99}"] for n in range(200)]
    for (row, column), cell in odd.items():
        rows[row][column] = cell
    lines = [";".join(row).replace(".", mark) for row in [["lon", "lat", "mag", last_name], *rows]]
    results, passes = [], []

    def batches():
        passes[-1] += 1
        return [lines[start : start + 60] for start in range(0, len(lines), 60)]

    for spare_bytes in (0, 3000, 1e6):
        passes.append(0)
        with log.recording(log.Log()) as said:
            sheet = delimited.read(TextFile("a", batches, 0), TableOptions())
            table = survey_table.SurveyTable(sheet, "a", survey_table.Settings(spare_bytes=spare_bytes)).table()
            parts = [(part.shapes, [column.tolist() for column in part.columns.values()]) for part in table.parts()]
        results.append(str((parts, said.warnings)))
    assert results[0] == results[1] == results[2] and passes[0] == passes[1]
    assert odd or passes[2] == passes[0] - 1
