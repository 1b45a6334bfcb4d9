"""Runs that share a file, or are cancelled or killed, lose nothing and leave nothing."""

import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import numpy as np
import pytest
import typical
from osgeo import gdal
from qgis.core import QgsLayoutExporter, QgsProject, QgsRasterLayer, QgsVectorLayer
from support import ROOT, Log, fresh, read_features, read_raster, refusal, run, write_grid, write_stations

from plumbline.processing_provider.layers.writing import databases, staging
from plumbline.processing_provider.styles import printed_map

START = "import sys, os, headless\nheadless.start()\n"


def elsewhere(code, *words):
    return subprocess.Popen(
        [sys.executable, "-c", START + code + "\nheadless.leave()", *map(str, words)], cwd=ROOT / "scripts"
    )


def at_first_progress(log, action):
    done = []
    log.progressChanged.connect(lambda _: done or done.append(action()))


ADD_TABLE = 'headless.run("gridlocatedeuler", INPUT=sys.argv[1], OUTPUT=sys.argv[2])'


@pytest.mark.parametrize("own", ["|layername=a", ""])
@pytest.mark.parametrize("is_cancelled", [False, True])
def test_a_table_that_another_process_adds_meanwhile_stays(own, is_cancelled):
    grid, package, log = write_grid(typical.VALUES), fresh(".gpkg"), Log()
    at_first_progress(
        log, lambda: (elsewhere(ADD_TABLE, grid, f"{package}|layername=b").wait(), is_cancelled and log.cancel())
    )
    if is_cancelled:
        with pytest.raises(Exception, match="Cancelled"):
            run("gridlocatedeuler", log, INPUT=grid, OUTPUT=f"{package}{own}")
    else:
        assert len(read_features(run("gridlocatedeuler", log, INPUT=grid, OUTPUT=f"{package}{own}"))["x"])
    assert len(databases.tables(package)) == 2 - is_cancelled and len(read_features(f"{package}|layername=b")["x"])


def test_a_cancel_while_a_new_file_is_written_deletes_no_other_runs_file(monkeypatch):
    grid, package, log, convert = write_grid(typical.VALUES), fresh(".gpkg"), Log(), databases.raster_formats.convert

    def interrupted(source, target, options=()):
        if options:  # the real one, after the trials. A program that knows nothing of our locks makes the file
            write_stations([0], path=package)
            log.cancel()
        convert(source, target, options)

    monkeypatch.setattr(databases.raster_formats, "convert", interrupted)
    with pytest.raises(Exception, match="Cancelled"):
        run("gridtilt", log, INPUT=grid, OUTPUT=f"GPKG:{package}:tilt")
    assert list(databases.tables(package)) == ["features"]


def test_runs_that_start_on_one_new_file_all_succeed():
    grid, package = write_grid(typical.VALUES), fresh(".gpkg")
    wait = 'open(sys.argv[3], "w").close()\nwhile len(os.listdir(os.path.dirname(sys.argv[3]))) < 3: pass\n'
    (ready := fresh("")).mkdir()
    runs = [elsewhere(wait + ADD_TABLE, grid, f"{package}|layername={name}", ready / name) for name in "abc"]
    assert [one.wait(300) for one in runs] == [0] * 3 and sorted(databases.tables(package)) == list("abc")


@pytest.mark.parametrize("step", ["raster_formats.convert", "_rename"])
def test_a_raster_survives_a_run_that_is_killed_while_replacing_it(step):
    grid, package = write_grid(typical.VALUES), fresh(".gpkg")
    before = read_raster(run("gridtilt", INPUT=grid, OUTPUT=(address := f"GPKG:{package}:tilt")))
    killed = f"""
from plumbline.processing_provider.layers.writing import databases
usual = databases.{step}
def and_die(*given):
    usual(*given)
    if "unfinished_" in str(given):
        os._exit(9)
databases.{step} = and_die
headless.run("gridupward", INPUT=sys.argv[1], HEIGHT=50, OUTPUT=sys.argv[2])
"""
    assert elsewhere(killed, grid, address).wait() == 9
    assert list(databases.tables(package))[0] == "tilt" and np.array_equal(read_raster(address), before)
    lifted = run("gridupward", INPUT=grid, HEIGHT=50, OUTPUT=address)
    assert read_raster(lifted) == pytest.approx(read_raster(run("gridupward", INPUT=grid, HEIGHT=50)))
    assert list(databases.tables(package)) == ["tilt"] and "gridupward" in gdal.Open(lifted).GetMetadataItem(
        "PLUMBLINE_RECORD"
    )
    with closing(sqlite3.connect(package)) as database:
        assert not database.execute("PRAGMA foreign_key_check").fetchall() and "unfinished" not in "".join(
            database.iterdump()
        )


@pytest.mark.parametrize("output", [".gpkg", ".gpkg|layername=a", ".shp", ".csv", ".sqlite"])
def test_a_cancel_closes_its_files_before_it_deletes_them(output, monkeypatch):
    """Windows cannot delete a file that is open."""
    still_open, discard = [], staging.Staged.discard

    def watched(staged):
        links = list(Path("/proc/self/fd").iterdir())
        still_open.extend(path for link in links if staged.folder in (path := link.resolve()).parents)
        discard(staged)

    monkeypatch.setattr(staging.Staged, "discard", watched)
    (file := fresh(".csv")).write_text("x,y,mag\n" + "".join(f"{n},1,2\n" for n in range(30_000)))
    (log := Log()).progressChanged.connect(lambda percent: percent > 70 and log.cancel())
    assert "Cancelled" in refusal("importsurvey", log=log, FILE=file, OUTPUT=f"{fresh('')}{output}") and not still_open


def test_a_styled_geopackage_is_one_plain_file():
    grid, package = write_grid(typical.VALUES), fresh(".gpkg")
    for output in (package, f"{package}|layername=second"):
        assert elsewhere(ADD_TABLE, grid, output).wait() == 0
        assert package.read_bytes()[18:20] == b"\1\1" and [*package.parent.glob(package.name + "*")] == [package]
    assert QgsVectorLayer(f"{package}|layername=second").renderer().type() == "graduatedSymbol"


@pytest.mark.parametrize("is_listed", [False, True])
def test_a_layers_name_is_text_in_the_printed_legend(is_listed):
    project, name = QgsProject(), "a[% 1+1 %]"
    grid = project.addMapLayer(QgsRasterLayer(str(write_grid(typical.VALUES)), "grid"))
    plain, classed = (
        project.addMapLayer(QgsVectorLayer(path, name))
        for path in (str(write_stations([900], [900])), run("gridlocatedeuler", INPUT=grid.source()))
    )
    classed.renderer().updateRangeLabel(0, name)
    classed.legend().itemsChanged.emit()
    layout = printed_map.add(project, name, grid, [plain, classed] if is_listed else None)
    settings = QgsLayoutExporter.SvgExportSettings()
    settings.textRenderFormat = type(settings.textRenderFormat)(1)  # as text, not as outlines
    QgsLayoutExporter(layout).exportToSvg(str(path := fresh(".svg")), settings)
    drawn = path.read_text(encoding="utf-8").replace("\u200b", "")
    assert ">a2<" not in drawn and drawn.count(name) == 4 and plain.name() == name
