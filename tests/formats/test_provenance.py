"""The record of a layer as text, from earlier releases, and from what other programs state."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import fresh, real_data

from plumbline.processing_provider.formats.provenance import columns, geosoft_xml, hints, migration, sidecars, units
from plumbline.processing_provider.formats.provenance.record import Quantity, Record, Step
from plumbline.processing_provider.geophysics.core.errors import InputError

NUMBERS, WORDS = st.floats(-1e6, 1e6), st.text(min_size=1, max_size=8)
QUANTITIES = st.builds(
    Quantity,
    st.sampled_from(["", "magnetic", "gravity"]),
    st.text(max_size=8),
    st.tuples(WORDS),
    continuation=NUMBERS,
    is_low_passed=st.booleans(),
)
RECORDS = st.builds(
    Record,
    QUANTITIES,
    st.dictionaries(WORDS, QUANTITIES, max_size=3),
    sensor_height=st.none() | st.just(0.0) | NUMBERS,
    steps=st.tuples(st.builds(Step, WORDS, st.dictionaries(WORDS, NUMBERS | st.text(max_size=8), max_size=3))),
)


@given(RECORDS)
def test_a_record_reads_back_whole(record):
    again = Record.from_json(text := record.to_json(), "a")
    assert again == record and list(again.columns) == list(record.columns) and text.isascii() and "\n" not in text


@pytest.mark.parametrize(
    ("text", "said"),
    [("{", "damaged"), ("[]", "damaged"), ('{"version": 3, "level": "high"}', "damaged"), ('{"version": 4}', "Update")],
)
def test_a_record_that_cannot_be_trusted_is_refused(text, said):
    with pytest.raises(InputError, match=said):
        Record.from_json(text, "a")


def test_a_sidecar_does_not_outlive_its_file():
    (path := fresh(".grd")).write_bytes(b"first survey")
    sidecars.write(path, Record(sensor_height=120.0))
    assert sidecars.read(path).sensor_height == 120
    path.write_bytes(b"other survey")
    assert sidecars.read(path) is None


def old_raster(algorithm, parameters, unit, *earlier):
    tags = {
        "ALGORITHM": f"plumbline:{algorithm}",
        "PARAMETERS": parameters,
        "UNIT": unit,
        "EARLIER": " | ".join(earlier),
    }
    return migration.of_raster({f"PLUMBLINE_{name}": text for name, text in tags.items() if text})


def test_rasters_of_the_first_release():
    lifted = old_raster("gridupward", "INPUT=my field BAND=1 CONSTANT_IS_GAP=True HEIGHT=100 EXTEND=0", "unit")
    assert lifted.quantity.continuation == 100 and lifted.steps[0].parameters["INPUT"] == "my field"
    assert old_raster("gridtilt", "INPUT=a ORDER=0", "degree").quantity.not_a_field == "tilt"
    assert old_raster("gridupward", "INPUT=a HEIGHT=5", "degree").quantity.not_a_field
    assert old_raster("gridupward", "INPUT=a HEIGHT=5", "unit/m").quantity.derivative == 1
    assert old_raster("gridverticalderivative", "INPUT=a ORDER=2", "nT/m^2").quantity.derivative == 2
    assert old_raster("gridrtp", "INPUT=a INCLINATION=55", "nT").quantity.reduced_to == "pole"
    model = old_raster("gridforward", "BODIES=a FIELD_TYPE=1 SENSOR_HEIGHT=30", "mGal")
    assert (model.quantity.field_type, model.sensor_height) == ("gravity", 30)
    assert migration.of_raster({"AREA_OR_POINT": "Area"}) is None


def test_rasters_of_the_second_release():
    record = old_raster(
        "gridbandpass",
        "INPUT=b MIN_WAVELENGTH=400 SHAPE=0 CUT_OFF=400 NOISE_BEFORE=0.02",
        "unit",
        "plumbline:gravityreduction; STATIONS=s DENSITY=2670 VALUE_FIELD=gravity HEIGHT_FIELD=elevation; mGal",
        "plumbline:gridding; STATIONS=r VALUE_FIELD=bouguer LINE_SPACING=200 LINE_AZIMUTH=90 LEVEL=950 "
        "MEAN_HEIGHT=900.0;",
        "plumbline:gridupward; INPUT=a HEIGHT=60; unit",
        "plumbline:griddownward; INPUT=a DISTANCE=10; unit",
    )
    quantity = record.quantity
    assert (quantity.field_type, quantity.continuation, quantity.cut_off, quantity.noise) == ("gravity", 50, 400, 0.02)
    assert (record.line_spacing, record.line_azimuth, record.level, record.mean_height) == (200, 90, 950, 900)
    floor = old_raster("gridbasement", "INPUT=a FIELD_TYPE=1 SENSOR_HEIGHT=0 RESULT=LOW", "m")
    assert (floor.quantity.not_a_field, floor.steps[0].result, floor.datum) == ("basement", "LOW", None)
    assert old_raster("gridtrend", "INPUT=a RESULT=REGIONAL", "nT").quantity.not_a_field == "trend"


def test_tables_of_both_releases():
    depths = migration.of_table(["plumbline:grideuler; INPUT=a FIELD_TYPE=1 SENSOR_HEIGHT=100 CELL=50; m"], ["depth"])
    assert (depths.datum, depths.cell, depths.columns["depth"].field_type) == ("ground", 50, "gravity")
    profile = migration.of_table(["a note of the user's", "plumbline:profileupward; HEIGHT=30; nT"], ["value"])
    assert profile.columns["value"] == Quantity("magnetic", "nT", continuation=30)
    names = ["mag", "igrf", "igrf_inc", "igrf_dec", "anomaly", "diurnal", "corrected"]
    assert columns.last_made(migration.of_table(["plumbline:diurnal; STATIONS=a; nT"], names)) == ["corrected"]


@pytest.mark.parametrize(
    ("unit", "field_type", "derivative", "is_field"),
    [
        ("nT", "magnetic", 0, True),
        ("nanoTesla", "magnetic", 0, True),
        ("nT/km", "magnetic", 1, True),
        ("milligal", "gravity", 0, True),
        ("µm/s²", "gravity", 0, True),
        ("um/s^2", "gravity", 0, True),
        ("Eötvös", "gravity", 1, True),
        ("", "", 0, True),
        ("metre", "", 0, False),
        ("rad", "", 0, False),
    ],
)
def test_a_bands_unit(unit, field_type, derivative, is_field):
    found = units.quantity_in(unit)
    assert (found.field_type, found.derivative, not found.not_a_field) == (field_type, derivative, is_field)


def test_lengths_by_name():
    for name in ("elev_ft", "Elevation (feet)", "ElevFt", "DEPTHFT", "dem_10m_ft"):
        assert units.metres_by_name(name) == 0.3048, name
    for name in ("drift", "shift", "left", "dem_30ft", "dem 30 ft", "elevation"):
        assert units.metres_by_name(name) is None, name


def test_names_and_values_that_tell():
    anomaly = np.random.default_rng(0).normal(0, 30, 500)

    def of(name, values):
        return hints.suspected(Quantity(), name, values)

    assert of("survey", anomaly / 3 - 180).hints == of("Gabbs_CBA2p60", anomaly).hints == ("gravity",)
    assert of("TMI_RTP", anomaly).hints == ("pole",) and of("tmi_1VD", anomaly).derivative == 1
    assert of("mag_TDR", np.arctan(anomaly)).not_a_field and of("mag_AS", np.abs(anomaly)).not_a_field
    for name, values in (
        ("Gravel Creek", anomaly),
        ("survey", 1.5 * anomaly - 400),
        ("Tilt Cove", 9 * anomaly),
        ("TMI as flown", anomaly + 50_000),
    ):
        assert of(name, values) == Quantity(), name


def test_geosofts_xml():
    (path := fresh(".grd")).with_suffix(".grd.xml").write_text(
        "<geo:unitofmeasurement>mGal</geo:unitofmeasurement><geox:lineSpacing/>"
        "<geox:averageSensorHeight>\n<gco:CharacterString>500 ft</gco:CharacterString></geox:averageSensorHeight>"
        "<geox:surveystartdate><gco:Date>unknown</gco:Date></geox:surveystartdate>"
    )
    assert geosoft_xml.record_of(path) == Record(Quantity("gravity", "mGal"), sensor_height=500 * 0.3048)
    assert geosoft_xml.record_of(fresh(".grd")) == Record()


def test_mount_milligans_xml():
    found = geosoft_xml.record_of(real_data("grids/Mount Milligan_MTF.GRD"))
    assert (found.sensor_height, found.date, found.line_spacing, found.line_azimuth) == (120, "1991-09-13", 500, 90)
