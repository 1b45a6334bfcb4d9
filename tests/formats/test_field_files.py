"""Files as instruments and other programs write them. Those in samples/ are made up."""

import gzip
import os
import subprocess
import sys
import zipfile
from pathlib import Path

import headless
import numpy as np
import pytest
import writers
from osgeo import ogr
from qgis.core import QgsProcessingException, QgsVectorLayer
from support import Log, fresh, read_features, read_raster, refusal, run, solved, write_stations

from plumbline.processing_provider.formats import text_files

SAMPLES = Path(__file__).with_name("samples")
ROWS = "lon,lat,mag\n57.1,36.2,48000.5\n57.2,36.3,48001.5\n"


def saved(text, suffix=".csv"):
    (path := fresh(suffix)).write_text(text, encoding="utf-8")
    return path


def imported(file, log=None, **parameters):
    """With the CRS under "crs"."""
    result = run("importsurvey", log, FILE=file if isinstance(file, Path) else saved(file), **parameters)
    layer = ogr.Open(result)
    reference = layer.GetLayer(0).GetSpatialRef()
    return {**read_features(result, origin=(0, 0)), "crs": reference and reference.GetAuthorityCode(None)}


@pytest.mark.parametrize(
    ("name", "count", "first"),
    [
        ("gdf2_tabs.dat", 6, {"x": 412300.25, "y": 6543210.75, "tmi": 56120.45}),
        ("gdf2_comma_name.dfn", 6, {"x": 612000.125, "KIND": "ROVER", "GRAV": 978612.345}),
        ("cg6.dat", 5, {"x": 57.1, "y": 36.2, "TiltX": 1.2, "Time": "08:10:30"}),
        ("cg5.txt", 5, {"GRAV": 4210.115, "DATE": "2022-05-19", "TIME": "09:10:20"}),
        ("observatory.min", 60, {"total_field": 48400, "DATE": "2022-05-19"}),
        ("g856_base.stn", 8, {"mag": 48400, "day": 139, "time": "08:00:00", "weak_signal": 1}),
        ("g858_rover.stn", 5, {"x": 57.1, "y": 36.2, "mag": 48510.125, "mag_2": 48505.25, "date": "2022-05-19"}),
        ("gem_walk.txt", 5, {"x": 57.1, "y": 36.2, "nT": 48510.25, "line": 3, "date": "2022-05-19"}),
        ("gem_base_v6.txt", 7, {"nT": 48400.15, "date": "2022-05-19", "time": "08:10:00"}),
        ("datum_suffix.xyz", 4, {"x": 412000, "line": "L100", "date": "2022-05-19"}),
        ("short_line_marks.xyz", 5, {"y": 7012000, "line": "L1"}),
        ("two_sheets.xlsx", 6, {"x": 57.1, "y": 36.2, "crs": "4326"}),
        ("total_row.csv", 3, {"mag": 49812.35, "crs": "4326"}),
        ("yymmdd.csv", 2, {"date": "1995-05-23"}),
    ],
)
def test_the_samples(name, count, first):
    table = imported(SAMPLES / name)
    assert len(table["x"]) == count
    assert {key: table[key] if key == "crs" else table[key][0] for key in first} == first


def test_lines_of_one_number_stay_apart():
    marks = ["Line 10", "Tie 10", "Trend 10", "Test 10", "Line North", "LI 1"]
    table = imported("/ X Y mag\n//Flight 7\n" + "".join(f"{mark}\n1 2 3\n" for mark in marks))
    assert list(table["line"]) == ["L10", "T10", "R10", "S10", "LNorth", "L1"] and set(table["flight"]) == {7}


def test_gdf2_packed_beside_its_definition_with_implied_decimals_and_other_records():
    path, log = fresh(".dat.gz"), Log()
    path.write_bytes(gzip.compress(b"HEAD flight 7\n 41230025654321075 5612045\n 41230125654321275-9999999\n"))
    fields = "DEFN ST=RECD,RT=HEAD;RT:A4;TEXT:A20\nDEFN 1 ST=RECD,RT=;EAST:F9.2;NORTH:F9.2;MAG:{}:NULL=-99999.99\n"
    (definition := path.with_suffix("").with_suffix(".dfn")).write_text(fields.format("F8.2"))
    table = imported(path, log)
    assert list(table["x"]) == [412300.25, 412301.25] and table["MAG"] == pytest.approx([56120.45, np.nan], nan_ok=True)
    assert log.warned("decimal point") and log.warned("another type")
    definition.write_text(fields.format("Q8.2"))
    assert "Line 2 of the .dfn" in refusal("importsurvey", FILE=path)


def test_a_datum_in_the_names_picks_the_columns_and_the_crs():
    text = "AGD66LONG,AGD66LAT,GDA94LON,GDA94LAT,x_agd66,y_agd66\n141.0,-30.0,141.0013,-29.9985,500000,6681000\n"
    assert [imported(text)[key] for key in ("x", "crs")] == [141.0013, "4283"]
    assert imported(text, CRS="EPSG:4202")["x"] == 141 and imported(text, CRS="EPSG:20254")["x"] == 500000
    imported(text, log := Log(), CRS="EPSG:28354")
    assert log.warned("AGD66")
    assert imported("E_MGA54,N_MGA54\n500000,6681000\n")["crs"] == "28354"
    imported(SAMPLES / "datum_suffix.xyz", log := Log())
    assert log.warned("AGD66")


def test_grouped_thousands_and_a_total_in_any_column():
    rows = "x;y;site;depth\n500 100,5;3 500 200,25;A;1 250,5\n500 900,5;3 500 700,25;B;830,25\n"
    table = imported(rows + "1 001 001;7 000 900,5;Total;2 080,75\n", log := Log())
    assert list(table["depth"]) == [1250.5, 830.25] and log.warned("totals")


def test_an_error_cell_or_a_garbled_position_costs_only_itself():
    table = imported(ROWS + "57.3,36.4,#DIV/0!\n" + "57.3,36.4,48003\n" * 3 + "5731,364,48002\n", log := Log())
    assert np.isnan(table["mag"][2]) and table["mag"][3] == 48003 and log.warned("#DIV/0!")
    assert table["crs"] == "4326" and np.isnan(table["x"][-1]) and log.warned("1 rows have no position")


@pytest.mark.parametrize("code", [99999, 88888, -9999.99, -99999, 0])
def test_codes_for_missing_are_left_out_counted_and_may_be_kept(code):
    text = ROWS + "57.2,36.4,48002.5\n" * 8 + f"57.3,36.4,{code}\n" * 2 + "0,0,48003.5\n"
    table = imported(text, log := Log())
    assert np.isnan(table["mag"]).sum() == 2 and np.isnan(table["x"]).sum() == 1 and log.warned("2 values are codes")
    kept = imported(text, MISSING="none")
    assert kept["mag"][-2] == code and kept["x"][-1] == 0


def test_readings_that_only_look_like_codes_stay():
    table = imported("x,y,station,mag\n0,0,9999,-999\n10,0,1,0\n20,0,2,-870\n30,0,3,400\n", log := Log(), MISSING="400")
    assert table["mag"] == pytest.approx([-999, 0, -870, np.nan], nan_ok=True) and table["station"][0] == 9999
    assert table["x"][0] == 0 and not log.warned("no fix")
    assert "MISSING is" in refusal("importsurvey", FILE=saved(ROWS), MISSING="gaps")


def test_codes_in_a_layer_reach_no_grid_profile_or_correction():
    east, north = (axis.ravel() * 20.0 for axis in np.mgrid[:12, :12])
    values = 48000 + east / 10
    values[40] = 99999
    stations = write_stations(east, north, value=values)
    assert np.nanmax(read_raster(run("gridding", log := Log(), STATIONS=stations))) < 48030 and log.warned("99999")
    assert np.nanmax(read_raster(run("gridding", STATIONS=stations, MISSING="none"))) > 60000
    line = write_stations(np.arange(144) * 10.0, value=values)
    assert np.nanmax(solved("profileupward", PROFILES=line, HEIGHT=5)["value"]) < 48030
    assert np.isnan(solved("igrf", STATIONS=stations, DATE="2020-01-01", VALUE_FIELD="value")["anomaly"][40])
    rover, base = (
        run("importsurvey", FILE=SAMPLES / name, MISSING="none") for name in ("rover_for_base.csv", "base_99999.txt")
    )
    found = solved("diurnal", STATIONS=rover, BASE=base, VALUE_FIELD="mag", BASE_VALUE_FIELD="NOWF", DATUM=48400)
    assert np.nanmax(found["diurnal"]) < 6


def workbook(suffix, **sheets):
    book = ogr.GetDriverByName(suffix[1:].upper()).CreateDataSource(str(path := fresh(suffix)))
    for name, (kinds, rows) in sheets.items():
        layer = book.CreateLayer(name)
        for column, kind in kinds.items():
            layer.CreateField(ogr.FieldDefn(column, kind))
        for row in rows:
            feature = ogr.Feature(layer.GetLayerDefn())
            for number, cell in enumerate(row):
                feature.SetField(number, cell)
            layer.CreateFeature(feature)
    return path


@pytest.mark.parametrize("suffix", [".xlsx", ".ods"])
def test_workbooks(suffix):
    kinds = {"lon": ogr.OFTReal, "lat": ogr.OFTReal, "date": ogr.OFTDate, "time": ogr.OFTTime, "note": ogr.OFTString}
    day = [(57.101, 36.2, "2022/05/19", "08:10:01", "1,5"), (57.102, 36.3, "2022/05/20", "08:10:02", 'a "b"')]
    base = ({"time": ogr.OFTTime, "mag": ogr.OFTReal}, [("08:00:00", 48000.1)])
    path = workbook(suffix, Notes=({"Made up": ogr.OFTString}, []), One=(kinds, day), Two=(kinds, day[:1]), Base=base)
    table = imported(path, log := Log())
    assert list(table["x"]) == [57.101, 57.102, 57.101] and list(table["sheet"]) == ["One", "One", "Two"]
    assert [table[name][1] for name in ("date", "time", "note")] == ["2022-05-20", "08:10:02", 'a "b"']
    assert log.warned("joined") and log.warned("Base")
    assert list(imported(path, SHEET="base")["mag"]) == [48000.1]
    assert "One, Two, Base." in refusal("importsurvey", FILE=path, SHEET="Three")


@pytest.mark.parametrize("seed", range(8))
def test_a_damaged_workbook_gives_a_table_or_a_message(seed):
    rng, path = np.random.default_rng(seed), fresh(".xlsx")
    with zipfile.ZipFile(SAMPLES / "two_sheets.xlsx") as whole, zipfile.ZipFile(path, "w") as damaged:
        for name in whole.namelist():
            text = whole.read(name).decode()
            damaged.writestr(name, writers.mangled(text, rng) if name.endswith("sheet1.xml") else text)
    try:
        assert len(imported(path)["x"]) <= 6
    except QgsProcessingException as error:
        assert "Traceback" not in str(error)


def zipped(**files):
    with zipfile.ZipFile(path := fresh(".zip"), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return path


def test_a_zip_holds_one_survey_or_the_user_names_it():
    both = {f"data/{name}": (SAMPLES / name).read_bytes() for name in ("gdf2_tabs.dat", "gdf2_tabs.dfn")}
    assert imported(zipped(**both, **{"README.txt": "made up"}))["tmi"][0] == 56120.45
    assert len(imported(zipped(**{"a.xlsx": (SAMPLES / "two_sheets.xlsx").read_bytes()}))["x"]) == 6
    several = zipped(**{"a.csv": ROWS, "b.csv": ROWS + "57.3,36.4,48002.5\n"})
    assert "Set SHEET to one of: a.csv, b.csv" in refusal("importsurvey", FILE=several)
    assert len(imported(several, SHEET="B.csv")["x"]) == 3
    several.write_bytes(several.read_bytes()[:-30])
    assert "damaged" in refusal("importsurvey", FILE=several)


def test_input_past_a_limit_is_refused(monkeypatch):
    monkeypatch.setattr(text_files, "ANY_RATIO", 1 << 20)
    text = "x,y\n" + "1,2\n" * 1_000_000
    (packed := fresh(".csv.gz")).write_bytes(gzip.compress(text.encode()))
    for path in (packed, zipped(**{"a.csv": text})):
        assert "unpacks to" in refusal("importsurvey", FILE=path)
    assert "the limit is 1990" in refusal("importsurvey", FILE=saved("1," * 3000))
    monkeypatch.setenv("PLUMBLINE_MEMORY_MB", "0.01")
    assert "Save the readings as CSV" in refusal("importsurvey", FILE=SAMPLES / "two_sheets.xlsx")


PEAKS_OF_IMPORTS = """
import sys, tracemalloc, headless
headless.start()
from plumbline.processing_provider.formats import sheet, text_files
sheet.CHUNK_ROWS, text_files.CHUNK = 200, 1 << 14
for number, path in enumerate(sys.argv[1:]):
    tracemalloc.start()
    headless.run("importsurvey", FILE=path, CRS="EPSG:32640", OUTPUT=f"run{number}.gpkg")
    print(tracemalloc.get_traced_memory()[1])
    tracemalloc.stop()
headless.leave()
"""


def test_a_survey_past_the_memory_budget_is_streamed(monkeypatch):
    monkeypatch.setenv("PLUMBLINE_MEMORY_MB", "1")
    monkeypatch.setenv("PYTHONPATH", str(headless.ROOT / "scripts"), prepend=os.pathsep)
    paths = []
    for count in (10, 10_000, 30_000, 30_000):  # twice, since the interpreter may grow a table of its own in one
        path = saved("x,y,mag,late\n" + "".join(f"{n},{n % 7},{n / 8},1\n" for n in range(count)) + "1,1,1,1.5\n")
        paths.append(path)
    # In a process of its own: tracemalloc also counts what earlier tests have left to grow.
    peaks = list(map(int, subprocess.check_output([sys.executable, "-c", PEAKS_OF_IMPORTS, *paths]).split()))
    table = read_features("run3.gpkg", origin=(0, 0))
    assert np.array_equal(table["mag"][:-1], np.arange(count) / 8) and table["late"][-1] == 1.5
    assert min(peaks[2:]) - peaks[1] < 20_000 * 40  # a row that was kept would take hundreds of bytes
    temporary = headless.run("importsurvey", FILE=path, OUTPUT="TEMPORARY_OUTPUT")["OUTPUT"]
    layer = temporary if isinstance(temporary, QgsVectorLayer) else QgsVectorLayer(temporary)
    assert layer.providerType() == "ogr" and layer.featureCount() == count + 1
    assert "GeoPackage" in refusal("importsurvey", FILE=path, OUTPUT=fresh(".xlsx"))
