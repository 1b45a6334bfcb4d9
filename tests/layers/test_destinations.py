"""Whatever a result is written into, nothing else there is lost; and what cannot be written is refused at once."""

import os
import sqlite3
import stat
import subprocess
import sys
from pathlib import Path

import headless
import numpy as np
import processing
import pytest
import typical
from affine import Affine
from osgeo import gdal, ogr
from qgis.core import (
    QgsProcessingException,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
    QgsProperty,
    QgsRasterLayer,
    QgsRemappingSinkDefinition,
    QgsVectorLayer,
)
from support import (
    EAST,
    NORTH,
    Log,
    crs_of,
    fresh,
    read_features,
    read_raster,
    refusal,
    run,
    transform_of,
    write_grid,
    write_raster,
    write_stations,
)

from plumbline.processing_provider.layers.writing import addresses, databases, vector_files

UTM = "EPSG:32640"
GAPPED = np.where(typical.X + typical.Y < 300, np.nan, typical.VALUES)


def grid(**options):
    return write_grid(typical.VALUES, crs=UTM, **options)


def stations(count=10, **columns):
    return write_stations(np.arange(count) * 10.0, crs=UTM, **(columns or {"reading": np.arange(count) - 4.5}))


def with_igrf(source, output, **options):
    return run("igrf", STATIONS=source, DATE="2020-01-01", OUTPUT=output, **options)


def detailed(destination, **options):
    output = QgsProcessingOutputLayerDefinition(str(destination))
    output.createOptions = options
    return output


def appending(destination, **mapped):
    output, mapping = detailed(destination), QgsRemappingSinkDefinition()
    for name, expression in mapped.items():
        mapping.addMappedField(name, QgsProperty.fromExpression(expression))
    output.setRemappingDefinition(mapping)
    return output


def refused_at_once(name, **given):
    log, seen = Log(), []
    log.progressChanged.connect(seen.append)
    message = refusal(name, log=log, **given)
    assert not any(0 < percent < 100 for percent in seen) and not log.notes
    return message


def in_format(source, suffix, *options):
    gdal.VectorTranslate(str(target := fresh(suffix)), str(source), options=list(options))
    return target


@pytest.mark.parametrize(
    ("suffix", "spelling"),
    [
        (".gpkg", "{}"),
        (".gpkg", "{}|layername=features"),
        (".gpkg", "ogr:dbname='{}' table=\"features\" (geom)"),
        (".gpkg", "ogr://{}|layername=features"),
        (".shp", "{}"),
        (".geojson", "{}"),
    ],
)
def test_appending_keeps_the_rows_and_takes_the_layers_crs(suffix, spelling):
    target = in_format(stations(64), suffix, "-t_srs", "EPSG:4326")
    result = with_igrf(stations(), appending(spelling.format(target), reading='"reading" + 100'))
    found = read_features(target, (57, 31.6))
    assert list(found["reading"]) == [*np.arange(64) - 4.5, *np.arange(10) + 95.5]
    assert found["x"][64:] == pytest.approx(found["x"][:10], abs=1e-7)
    layer = QgsVectorLayer(result)
    assert layer.featureCount() == 74 and layer.renderer().type() == "singleSymbol"


def test_appending_with_no_field_mapped_goes_by_name():
    target = with_igrf(stations(), fresh(".gpkg"))
    with_igrf(stations(), appending(target))
    found = read_features(target)
    assert len(found["igrf"]) == 20 and list(found["igrf"][10:]) == list(found["igrf"][:10])


def test_an_append_that_fails_part_way_adds_nothing():
    target = stations(3)
    assert "Nothing was appended" in refusal(
        "igrf",
        STATIONS=stations(),
        DATE="2020-01-01",
        OUTPUT=appending(target, fid="if(reading < 0, 50 + 2 * reading, 1)"),
    )
    assert len(read_features(target)["x"]) == 3


def test_appending_needs_a_layer():
    assert "does not exist" in refused_at_once("gridlocatedeuler", INPUT=grid(), OUTPUT=appending(fresh(".gpkg")))


@pytest.mark.parametrize("spelling", ["{}", "ogr:dbname='{}' table=\"my.survey\" (geom)"])
def test_a_rerun_keeps_the_project_and_styles_in_a_geopackage(spelling):
    package = Path("my.survey.gpkg").resolve()
    layer = QgsVectorLayer(with_igrf(stations(), spelling.format(package)))
    layer.setOpacity(0.25)
    save = getattr(layer, "saveStyleToDatabaseV2", layer.saveStyleToDatabase)
    save("mine", "", True, "")
    assert QgsProject().write(f"geopackage:{package}?projectName=mine")
    again = QgsVectorLayer(with_igrf(stations(25), spelling.format(package)))  # while the first layer is open
    assert len(list(again.getFeatures())) == 25 and again.opacity() == 0.25
    assert sorted(again.listStylesInDatabase()[2]) == ["Plumbline", "mine"]
    assert QgsProject().read(f"geopackage:{package}?projectName=mine")
    assert list(databases.tables(package)) == ["my.survey"]


@pytest.mark.parametrize("suffix", [".gpkg", ".sqlite"])
def test_a_database_takes_columns_named_like_its_own(suffix):
    target = in_format(stations(3), suffix)
    source = fresh(".csv")
    source.write_text("x,y,fid,geom\n1,2,7,a\n3,4,7,b\n")
    for _ in range(2):
        result = run("importsurvey", FILE=source, CRS=UTM, OUTPUT=f"{target}|layername=second")
    assert list(read_features(result)["fid"]) == [7, 7] and list(read_features(result)["geom"]) == ["a", "b"]
    assert list(databases.tables(target)) == ["features", "second"]


def test_two_outputs_share_a_new_geopackage():
    package = fresh(".gpkg")
    given = {"OUTPUT": package, "CANDIDATES": f"{package}|layername=others"}
    results = headless.run("gridautodepth", Log(), INPUT=grid(), **given)
    assert len({len(read_features(results[name])["depth"]) for name in given}) == 2
    assert "overwrite" in refusal("gridautodepth", INPUT=grid(), OUTPUT=package, CANDIDATES=package)


def test_a_locked_or_damaged_database_is_refused_and_kept():
    package, damaged = stations(), fresh(".gpkg")
    damaged.write_text("not a database")
    assert "damaged" in refused_at_once("gridlocatedeuler", INPUT=grid(), OUTPUT=damaged)
    assert damaged.read_text() == "not a database"
    hold = "import sqlite3, sys; c = sqlite3.connect(sys.argv[1]); c.execute('BEGIN IMMEDIATE')"
    hold += "; print(flush=True); input()"
    with subprocess.Popen(
        [sys.executable, "-c", hold, package], stdin=subprocess.PIPE, stdout=subprocess.PIPE
    ) as other:
        other.stdout.readline()
        message = refused_at_once("gridlocatedeuler", INPUT=grid(), OUTPUT=package)
        other.communicate(b"\n")
    assert "locked" in message


def test_depths_and_rasters_go_into_the_geopackage_of_their_input():
    package = Path("survey.gpkg").resolve()
    gdal.Translate(str(package), str(write_grid(GAPPED, crs=UTM)))
    before = read_raster(package)
    for spelling in ("{}", "{}", "{}|layername=depths"):
        assert len(read_features(run("gridlocatedeuler", INPUT=package, OUTPUT=spelling.format(package)))["depth"]) > 0
    assert "overwrite" in refusal("gridtilt", INPUT=package, OUTPUT=package)
    assert "overwrite" in refusal("gridlocatedeuler", INPUT=package, OUTPUT=f"{package}|layername=survey")
    source, log = f"GPKG:{package}:survey", Log()
    for height in (50, 200):
        result = run("gridupward", log, INPUT=source, HEIGHT=height, OUTPUT=f"GPKG:{package}:up")
    expected = read_raster(run("gridupward", INPUT=source, HEIGHT=200))
    assert np.array_equal(read_raster(result), expected, equal_nan=True) and log.warned("two rasters")
    assert np.array_equal(read_raster(source), before, equal_nan=True)
    assert set(databases.tables(package)) == {"survey", "survey_gridlocatedeuler", "depths", "up"}


@pytest.mark.parametrize("dtype", ["float32", "float64"])
def test_a_raster_goes_twice_into_one_geopackage(dtype):
    package, source = fresh(".gpkg"), write_grid(GAPPED, crs=UTM, dtype=dtype)
    for name in ("gridtilt", "gridupward"):
        assert run(name, INPUT=source, OUTPUT=package) == str(package)
    assert read_raster(package) == pytest.approx(read_raster(run("gridupward", INPUT=source)), rel=1e-6, nan_ok=True)
    assert sqlite3.connect(package).execute("SELECT count(*) FROM gpkg_2d_gridded_coverage_ancillary").fetchone() == (
        1,
    )


def test_no_file_behind_an_input_is_replaced():
    source, netcdf, inner, outer, ers = grid(), fresh(".nc"), fresh(".vrt"), fresh(".vrt"), fresh(".ers")
    gdal.Translate(str(netcdf), str(source), format="netCDF")
    gdal.Translate(str(ers), str(source), format="ERS")
    gdal.BuildVRT(str(inner), [source.name])
    gdal.BuildVRT(str(outer), [inner.name])
    gdal.Translate(str(of_variable := fresh(".vrt")), f'NETCDF:"{netcdf}":Band1')
    (link := fresh(".tif")).symlink_to(source)
    before = {path: path.read_bytes() for path in Path().iterdir()}
    for given, output in (
        (f'NETCDF:"{netcdf}":Band1', netcdf),
        (f"NETCDF:{netcdf}:Band1", netcdf),
        (of_variable, netcdf),
        (inner, source),
        (outer, source),
        (link, source),
    ):
        assert "overwrite" in refusal("gridtilt", INPUT=given, OUTPUT=output), given
    assert "overwrite" in refusal("importgrid", FILE=outer, OUTPUT=source)
    assert {path: path.read_bytes() for path in Path().iterdir()} == before
    assert "overwrite" in refusal("gridtilt", INPUT=QgsRasterLayer(f'NETCDF:"{netcdf}":Band1'), OUTPUT=netcdf)


def test_no_table_behind_an_input_is_replaced():
    source, virtual = stations(), fresh(".vrt")
    virtual.write_text(
        '<OGRVRTDataSource><OGRVRTLayer name="features">'
        f'<SrcDataSource relativeToVRT="1">{source.name}</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>'
    )
    for given in (source, f"{source}|layername=FEATURES", virtual):
        assert "overwrite" in refusal("igrf", STATIONS=given, DATE="2020-01-01", OUTPUT=f"{source}|layername=features")
    assert "igrf" in read_features(with_igrf(source, f"{source}|layername=more")) and "igrf" not in read_features(
        source
    )


def test_a_companion_file_is_not_taken_from_another():
    Path("mm.dat").write_text("the survey")
    assert "mm.dat" in refused_at_once("gridlocatedeuler", INPUT=grid(), OUTPUT="mm.tab")
    assert Path("mm.dat").read_text() == "the survey"
    run("gridtilt", INPUT=grid(), OUTPUT="mm.asc")
    before = Path("mm.prj").read_bytes()
    assert "mm.prj" in refusal("gridlocatedeuler", INPUT=write_grid(typical.VALUES, crs="EPSG:32641"), OUTPUT="mm.shp")
    assert QgsVectorLayer(run("gridlocatedeuler", INPUT=grid(), OUTPUT="mm.shp")).crs().authid() == UTM
    assert Path("mm.prj").read_bytes() == before


def test_a_workbook_keeps_its_other_sheets():
    book = ogr.GetDriverByName("XLSX").CreateDataSource(str(target := fresh(".xlsx")))
    package = ogr.Open(str(stations()))
    for name in ("one", "two"):
        book.CopyLayer(package.GetLayer(0), name)
    del book
    assert "other layers" in refused_at_once("gridlocatedeuler", INPUT=grid(), OUTPUT=target)


@pytest.mark.parametrize("order", [(".tif", ".shp"), (".shp", ".tif"), (".shp", ".geojson")])
def test_a_style_is_replaced_only_by_its_own_files(order):
    def write(suffix, values=typical.VALUES):
        run("gridupward" if suffix == ".tif" else "gridlocatedeuler", INPUT=write_grid(values), OUTPUT=f"mm{suffix}")
        return Path("mm.qml").read_bytes()

    first = write(order[0])
    assert write(order[1]) == first
    assert write(order[0], typical.VALUES[:, :25] * 2) != first


def test_a_style_of_format_version_1_is_told_by_its_kind():
    run("gridupward", INPUT=grid(), OUTPUT="mm.tif")
    old = "".join(line for line in Path("mm.qml").read_text().splitlines(True) if "plumbline/suffix" not in line)
    Path("mm.qml").write_text(old)
    run("gridlocatedeuler", INPUT=grid(), OUTPUT="mm.shp")
    assert Path("mm.qml").read_text() == old
    assert QgsRasterLayer(run("gridtilt", INPUT=grid(), OUTPUT="mm.tif")).renderer().classificationMax() == 90


def test_numbers_in_text_cells_stay_numbers_and_formulas_stay_text():
    cells = ["-1.5", "+2e3", "-1,5", "-1+2", "=A1", "@x", "-cmd"]
    target = with_igrf(stations(len(cells), note=cells), fresh(".csv"))
    with_igrf(stations(len(cells), note=cells), appending(target, note="note"))
    assert list(read_features(target)["note"]) == ["-1.5", "+2e3", "-1,5", "'-1+2", "'=A1", "'@x", "'-cmd"] * 2


def test_a_csv_of_format_version_1_reads_as_numbers():
    (source := fresh(".csv")).write_text("lon,lat,reading\n" + "".join(f"'-57.{n},'-32.5,'-1.5\n" for n in range(6)))
    found = read_features(run("importsurvey", FILE=source), (0, 0))
    assert set(found["reading"]) == {-1.5} and found["x"][1] == -57.1


def test_the_chosen_encoding_and_layer_options_are_used():
    source = stations(1, note=["سنگ"])
    written = with_igrf(source, detailed(fresh(".csv"), fileEncoding="windows-1256", layerOptions=["SEPARATOR=TAB"]))
    assert "\tسنگ\t".encode("cp1256") in Path(written).read_bytes()
    assert "سنگ" in Path(with_igrf(source, detailed(fresh(".csv"), fileEncoding="System"))).read_text(encoding="utf-8")
    output = detailed(fresh(".shp"), fileEncoding="windows-1252")
    assert "cannot hold “سنگ”" in refusal("igrf", STATIONS=source, DATE="2020-01-01", OUTPUT=output)
    named = with_igrf(source, detailed(package := fresh(".gpkg"), layerName="mine", layerOptions=["FID=key"]))
    assert named == f"{package}|layername=mine" and QgsVectorLayer(named).fields()[0].name() == "key"


def test_windows_paths_keep_their_backslashes():
    for text in (
        r"ogr:dbname='C:\data\x.gpkg' table=" + '"t" (geom)',
        r"C:\data\x.gpkg|layername=t",
        r"GPKG:C:\data\x.gpkg:t",
    ):
        address = addresses.of_destination(text, "ogr", "gpkg")
        assert (str(address.path), address.table) == (r"C:\data\x.gpkg", "t")


def test_a_temporary_layer_without_a_crs_has_none():
    given = {"INPUT": str(write_grid(typical.VALUES, crs=None)), "OUTPUT": "TEMPORARY_OUTPUT"}
    layer = processing.run("plumbline:gridlocatedeuler", given)["OUTPUT"]
    assert layer.featureCount() > 0 and not layer.crs().isValid()


def test_an_unknown_kind_of_database_is_refused():
    assert "no such provider" in refused_at_once(
        "gridlocatedeuler", INPUT=grid(), OUTPUT="nowhere:dbname='a' table=\"b\""
    )


@pytest.mark.parametrize("suffix", [".ers", ".asc", ".nc", ".grd", ".bil", ".img", ".gpkg"])
def test_a_raster_keeps_its_place_and_gaps_in_any_format(suffix):
    source = write_grid(GAPPED, crs="EPSG:26710")
    for _ in range(2):
        result = run("gridupward", INPUT=source, HEIGHT=0, OUTPUT=f"result{suffix}")
    assert QgsRasterLayer(result).crs().authid() == "EPSG:26710" or crs_of(result).toProj() == crs_of(source).toProj()
    assert transform_of(result).almost_equals(transform_of(source))
    assert read_raster(run("importgrid", FILE=result)) == pytest.approx(GAPPED[::-1], abs=1e-3, nan_ok=True)
    if gdal.Open(result).GetDriver().ShortName == "GSAG":  # QGIS 3.22 writes a .grd for R, and later ones for Surfer
        assert b"NAN" not in Path(result).read_bytes().upper()


@pytest.mark.parametrize("suffix", [".mif", ".tab", ".json", ".fgb", ".sqlite", ".gml"])
def test_depths_read_back_from_any_format(suffix):
    expected = read_features(run("gridautodepth", INPUT=grid()))
    for _ in range(2):
        found = read_features(run("gridautodepth", INPUT=grid(), OUTPUT=f"result{suffix}"))
    order, expected_order = np.argsort(found["depth"]), np.argsort(expected["depth"])
    for name in ("x", "depth", "support"):
        assert found[name][order] == pytest.approx(expected[name][expected_order], abs=0.05)


def test_a_format_that_would_lose_the_result_is_refused_before_the_work():
    rotated = write_raster(
        typical.VALUES, Affine.translation(EAST, NORTH) * Affine.rotation(25) * Affine.scale(50, -50), UTM
    )
    for name, source, suffix in (
        ("grideuler", grid(), ".dxf"),
        ("gridupward", grid(), ".gtx"),
        ("gridupward", rotated, ".gpkg"),
    ):
        message = refused_at_once(name, INPUT=source, OUTPUT=fresh(suffix))
        assert "format that cannot hold" in message and "disk" not in message


@pytest.mark.parametrize(
    ("name", "output", "held"), [("gridupward", "a.tif", "a.tif"), ("grideuler", "a.shp", "a.dbf")]
)
def test_a_file_that_windows_holds_open_is_found_first(name, output, held, monkeypatch):
    source, move = grid(), Path.replace
    run(name, INPUT=source, OUTPUT=output)

    def as_on_windows(path, target):
        if held in (path.name, Path(target).name):
            raise PermissionError(13, "The process cannot access the file because it is being used by another process")
        return move(path, target)

    monkeypatch.setattr(Path, "replace", as_on_windows)
    assert "Remove its layer from the project" in refused_at_once(name, INPUT=source, OUTPUT=output)


def test_outputs_are_made_with_their_folders_own_permissions(monkeypatch):
    """On Windows a file keeps the access list of the folder that it was made in, which mode 700 makes private."""
    modes, fill = [], vector_files.fill

    def watched(*details):
        modes.extend(stat.S_IMODE(folder.stat().st_mode) for folder in Path().glob(".unfinished*"))
        fill(*details)

    monkeypatch.setattr(vector_files, "fill", watched)
    source, before = grid(), os.umask(0o002)
    try:
        run("gridlocatedeuler", INPUT=source)
    finally:
        os.umask(before)
    assert modes == [0o775]


def test_a_folder_that_denies_access_is_tried_once(monkeypatch):
    source, tries = grid(), []

    def denied(*details, **options):
        tries.append(details)
        raise PermissionError(13, "Access is denied")

    monkeypatch.setattr(Path, "mkdir", denied)
    with pytest.raises(QgsProcessingException, match="Access is denied"):
        run("gridtilt", INPUT=source)
    assert len(tries) == 1


def test_a_server_that_does_not_answer_is_refused_at_once(tmp_path):
    table = f"postgis:dbname='survey' host={tmp_path} password='secret' table=\"public\".\"depths\" (geom)"
    message = refused_at_once("gridlocatedeuler", INPUT=grid(), OUTPUT=table)
    assert "Check the connection" in message and "secret" not in message
