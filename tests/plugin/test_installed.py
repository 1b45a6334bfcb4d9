"""The plugin as users install it, run through qgis_process; and the commands that the docs give."""

import os
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import numpy as np
import pytest
import typical
from qgis.core import QgsApplication, QgsProject, QgsVectorLayer
from qgis.PyQt.QtGui import QImage
from support import ROOT, near, read_features, write_grid

from plumbline.processing_provider.demo import iron_district
from plumbline.processing_provider.geophysics.core.errors import InputError
from plumbline.processing_provider.geophysics.core.observations import Observations

_PROGRAMS = f"{sys.base_prefix}/bin"  # of the QGIS under test. Debian 12's wrapper is broken
COMMAND = shutil.which("qgis_process.bin", path=_PROGRAMS) or shutil.which("qgis_process", path=_PROGRAMS)
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
CORNER = (496_000, 3_500_000)


def shell(script, environment):
    done = subprocess.run(["bash", "-euc", script], env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout[-1500:] + done.stderr[-1500:]


def install(tmp_path, how, enable=True):
    plugins, name = tmp_path / "plugins", "plumbline" if how == "zip" else "my-clone"
    if how == "zip":
        subprocess.run([ROOT / "scripts/build_zip.py", "--folder", tmp_path], check=True)
        with zipfile.ZipFile(next(tmp_path.glob("*.zip"))) as archive:
            assert all(
                re.fullmatch(r"plumbline/(?!tests|scripts|.*__pycache__).*", entry) for entry in archive.namelist()
            )
            archive.extractall(plugins)
    else:
        shutil.copytree(ROOT, plugins / name, ignore=shutil.ignore_patterns(".*", "output", "__pycache__"))
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin/qgis_process").symlink_to(COMMAND)
    places = {
        "HOME": tmp_path,
        "QGIS_PLUGINPATH": plugins,
        "QGIS_CUSTOM_CONFIG_PATH": tmp_path / "profile",
        "PATH": f"{tmp_path}/bin:{Path(COMMAND).parent}:/usr/bin:/bin",
    }
    environment = {**os.environ, **{key: str(value) for key, value in places.items()}}
    if enable:
        shell(f"qgis_process plugins enable {name}", environment)
    return environment


@pytest.mark.parametrize("how", ["zip", "clone"])
def test_the_main_job(how, tmp_path, demo):
    given = f"--INPUT={demo}/synthetic_magnetic.tif --GEOLOGY={demo}/synthetic_geology.gpkg --STRUCTURAL_INDEX=1"
    shell(f"qgis_process run plumbline:grideuler {given} --OUTPUT=depths.gpkg", install(tmp_path, how))
    found = read_features("depths.gpkg", CORNER)
    assert near(found, 2900, 4650, 300) == pytest.approx(150, rel=0.05) and "Altered volcanic rock" in found["unit"]
    assert QgsVectorLayer("depths.gpkg").renderer().type() == "graduatedSymbol"


@pytest.mark.parametrize("model", ["groundsurvey", "aeromagnetic", "bouguer"])
def test_the_models(model, tmp_path):
    values = typical.sphere(1400, 1100, 400).field(typical.X, typical.Y, None if model == "bouguer" else typical.MAIN)
    given = typical.parameters(QgsApplication.processingRegistry().algorithmById(f"plumbline:{model}"), values=values)
    shell(
        f"qgis_process run plumbline:{model} " + " ".join(f"--{name}={value}" for name, value in given.items()),
        install(tmp_path, "zip"),
    )
    found = read_features(given["depths:OUTPUT"])
    assert found["depth"][found["support"].argmax()] == pytest.approx(400, rel=0.15)
    assert QgsVectorLayer(str(given["depths:OUTPUT"])).renderer().type() == "graduatedSymbol"


@pytest.mark.parametrize("name", ["gridtilt", "mergegrids", "aeromagnetic", "profileeuler"])
def test_nothing_is_left_beside_an_input(name, tmp_path):
    given = typical.parameters(QgsApplication.processingRegistry().algorithmById(f"plumbline:{name}"))
    words = [
        f"--{key}={one}" for key, value in given.items() for one in (value if isinstance(value, list) else [value])
    ]
    shell(f"qgis_process run plumbline:{name} " + " ".join(words), install(tmp_path, "zip"))
    rasters = given.get("INPUTS") or [given["INPUT"]]
    assert not [path for path in rasters if Path(f"{path}.aux.xml").exists()] and not list(tmp_path.glob("*-wal"))


def blocks(language):
    return [
        block
        for page in PAGES
        for block in re.findall(rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)
    ]


def test_the_docs_qgis_process_commands(tmp_path):
    shell("\n".join(block for block in blocks("sh") if "qgis_process" in block), install(tmp_path, "zip", enable=False))
    assert len(list(Path().glob("demo/*_tilt.tif"))) == 2 and near(
        read_features("depths.gpkg", CORNER), 4600, 2900, 100
    ) == pytest.approx(400, rel=0.1)


def test_the_docs_python(demo):
    Path("demo").symlink_to(demo)
    names = {}
    for block in blocks("python"):
        if "processing.run" in block:
            exec(block, names)
    assert names["depths"].featureCount() > 0


def first_command(stem, *arguments):
    """Returns what it printed."""
    plain_shell = {"PATH": "/usr/sbin:/usr/bin:/sbin:/bin", "HOME": str(Path.cwd())}
    command = [ROOT / blocks("sh")[0].split()[0], *arguments]
    done = subprocess.run(command, env=plain_shell, capture_output=True, text=True)
    assert done.returncode == 0 and "Traceback" not in done.stdout, done.stdout[-1500:] + done.stderr[-1500:]
    project = QgsProject()
    assert project.read(f"output/{stem}_depths.qgz") and all(one.isValid() for one in project.mapLayers().values())
    assert len(read_features(f"output/{stem}_depths.gpkg")["x"]) > 3
    assert QImage(f"output/{stem}_depths.png").width() > 1000
    return done.stdout


def test_the_readmes_first_command_plans_a_hole_through_the_demos_deep_lens():
    first_command(stem := "demo", "--count=5")
    targets, lens = read_features(f"output/{stem}_targets.gpkg", CORNER), iron_district.bodies()["Deep dipping lens"]
    row = np.hypot(targets["x"] - 4500, targets["y"] - 750).argmin()
    assert targets["depth"][row] == pytest.approx(400, rel=0.1) and targets["dip"][row] == pytest.approx(55, abs=8)
    assert targets["elevation"][row] == pytest.approx(lens.top, abs=40)
    holes = QgsVectorLayer(f"output/{stem}_holes.gpkg")
    [hole] = holes.getFeatures(f'"rank" = {targets["rank"][row]:.0f}')
    collar, end = ([one.x() - CORNER[0], one.y() - CORNER[1], one.z()] for one in hole.geometry().vertices())
    assert collar[2] == pytest.approx(iron_district.ground(*collar[:2]), abs=3)
    with pytest.raises(InputError, match="inside a body"):
        lens.predict(Observations(*np.linspace(collar, end, 100).T))
    report = Path(f"output/{stem}_depths.html").read_text(encoding="utf-8")
    assert "The holes" in report and "strongest first" in report


def test_the_readmes_first_command_takes_flight_lines_and_a_dem(demo):
    heights = f"--dem={demo}/synthetic_dem.tif", "--height-field=elevation"
    said = first_command("synthetic_lines", demo / "synthetic_lines.csv", *heights, "--count=2")
    targets = read_features("output/synthetic_lines_targets.gpkg", CORNER)
    assert near(targets, 6600, 5300, 100) == pytest.approx(250, rel=0.05) and "no base station" in said
    assert np.allclose(targets["elevation"] + targets["depth"], iron_district.ground(targets["x"], targets["y"]), 0, 1)
    assert "levelling" in Path("output/synthetic_lines_depths.html").read_text(encoding="utf-8")


def test_the_readmes_first_command_gives_depths_alone_where_it_lacks_the_date():
    said = first_command("my grid", write_grid(typical.VALUES, path=Path("my grid.tif")), "--sensor-height=20")
    assert "no targets" in said and "--date" in said and not list(Path("output").glob("*targets*"))


def test_the_docs_name_only_what_exists():
    for page in PAGES:
        text = page.read_text(encoding="utf-8")
        assert all(os.access(ROOT / script, os.X_OK) for script in re.findall(r"scripts/\w+\.(?:sh|py)", text)), page
        assert all((page.parent / link).exists() for link in re.findall(r"\]\(([^)#]+)", text)), page
        assert all(
            QgsApplication.processingRegistry().algorithmById(name) for name in re.findall(r"plumbline:[a-z]+", text)
        ), page


def test_the_reference_is_up_to_date(tmp_path):
    subprocess.run([sys.executable, ROOT / "scripts/reference.py", tmp_path], check=True)
    for name in ("reference.html", "reference_fa.html"):
        assert (tmp_path / name).read_bytes() == (ROOT / "docs" / name).read_bytes(), "run scripts/reference.py"
