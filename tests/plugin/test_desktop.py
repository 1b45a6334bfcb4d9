"""The tutorial in real QGIS Desktop under Xvfb, from installing the zip to a saved section."""

import json
import os
import re
import shutil
import subprocess
from pathlib import Path
from urllib.parse import urlparse

import numpy as np
import pytest
from support import ROOT

SETTINGS = """[core]
NewsFeed\\httpsfeedqgisorg\\disabled=true
[app]
news-feed\\items\\httpsfeedqgisorg\\disabled=true
news-feed\\disabled=true
plugin_installer\\checkOnStart=false
[plugin-manager]
automatically-check-for-updates=false
[PythonPlugins]
processing=true
[qgis]
askToSaveProjectChanges=false
[locale]
overrideFlag=true
userLocale={language}
"""


@pytest.mark.parametrize("language", ["en", "fa"])
def test_the_tutorial(language, tmp_path):
    (settings := tmp_path / "profiles/default/QGIS").mkdir(parents=True)
    (settings / "QGIS3.ini").write_text(SETTINGS.format(language=language))
    subprocess.run([ROOT / "scripts/build_zip.py", "--folder", tmp_path], check=True)
    environment = {
        **os.environ,
        "QT_QPA_PLATFORM": "xcb",
        "HOME": str(tmp_path),
        "PLUMBLINE_DESKTOP_FOLDER": str(tmp_path),
        "PLUMBLINE_SAMPLES": str(ROOT / "tests/formats/samples"),
        "PATH": f"{Path(shutil.which('qgis')).parent}:/usr/bin:/bin",
    }
    del environment["QGIS_CUSTOM_CONFIG_PATH"]
    screen = ["xvfb-run", "-a", "-n", "70" if language == "en" else "80", "-s", "-screen 0 1500x1000x24"]
    desktop = [
        "timeout",
        "240",
        "qgis",
        "--nologo",
        "--noversioncheck",
        "--profiles-path",
        tmp_path,
        "--code",
        ROOT / "tests/plugin/tutorial.py",
    ]
    done = subprocess.run([*screen, *desktop], env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr[-3000:]
    seen = json.loads((tmp_path / "seen.json").read_text())
    assert not seen["errors"], "\n".join(seen["errors"])

    assert seen["gridrtp"][1] == "singlebandpseudocolor" and seen["batch"] == ["singlebandpseudocolor"] * 2
    assert seen["drillplan"][1] == "graduatedSymbol" and seen["stands in 3D"]
    assert bool(re.search("[\u0600-\u06ff]", seen["drillplan"][0])) == (language == "fa")
    assert seen["dock direction"] == seen["gridrtp direction"] == {"en": "ltr", "fa": "rtl"}[language]
    assert Path(urlparse(seen["help"]).path).is_file()

    assert seen["clicked"] == pytest.approx([150, 250], rel=0.1) and seen["targets in 3D"] == 4

    assert seen["mirrored"] and seen["model kept"]
    assert seen["modelled"][0] < 0.02 and seen["modelled"][1] == pytest.approx(-150, rel=0.15)

    assert seen["inverted"] == [pytest.approx(150, abs=50), "rulebased", True] and seen["left by the slider"] == 0

    assert seen["dropped"] == ["old (2)", "EPSG:32640", "singlebandpseudocolor", "gem_walk", 5]
    assert seen["shaded"] == "hillshade" and seen["dialog starts on"] and seen["marked optional"] == [False]
    persian, english = ([bool(re.search("[\u0600-\u06ff]", words)) for words in one] for one in seen["switched"])
    assert all(persian) and not any(english)
    assert seen["drawn"]["unit"] == "nT" and 0 < seen["drawn"]["fitted"] < 0.2
    assert seen["drawn"]["azimuth"] == pytest.approx(155, abs=2)
    assert "A–A′" in seen["kept line"][0] and seen["kept line"][1] == pytest.approx(4966, rel=0.03)
    assert seen["ground"][0] == "B" and seen["ground"][1] == pytest.approx(seen["ground"][2], abs=5)
    assert seen["offered"] == ["synthetic_magnetic", "synthetic_geology"] and seen["returned before the work"]
    assert seen["heights"] == [80, 50]
    assert any(
        low < 150 < high and depth == pytest.approx(150, rel=0.1) for depth, low, high in seen["drawn"]["depths"]
    )
    assert "#d6b3d6" in [colour for _, colour in seen["drawn"]["units"]] and seen["drawn"]["nearby"] == [
        seen["drillplan"][0]
    ]
    low, depth, high, true = np.array(seen["basement"])
    assert np.abs(depth - true).mean() < 0.04 * true.max() and np.mean((low < true) & (true < high)) > 0.8
    assert seen["marked"] == pytest.approx([498_800, 3_504_480], abs=250)
    assert seen["kept"][:2] == [len(seen["drawn"]["depths"]), "graduatedSymbol"] and all(seen["kept"][2])
    assert all((tmp_path / f"section.{suffix}").stat().st_size > 5000 for suffix in ("png", "svg", "pdf"))
    assert any(low < 100 < high for _, low, high in seen["selected"]["depths"])
    assert (
        seen["cancelled"]
        and seen["off the grid"][0] is None
        and "Traceback" not in seen["off the grid"][1]
        and seen["unloaded"]
    )
