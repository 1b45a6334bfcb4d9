"""Scripts written against a release keep their modules, functions, classes and argument names."""

import importlib
import inspect
import json
import re
import subprocess
import sys

import pytest
from headless import ROOT

PACKAGE = "plumbline.processing_provider.geophysics"
PROMISED = json.loads((ROOT / "tests/interface.json").read_text())["geophysics"]


@pytest.mark.parametrize("name", PROMISED)
def test_names_and_arguments_are_kept(name):
    module = importlib.import_module(f"{PACKAGE}.{name}")
    assert getattr(sys.modules[PACKAGE], name) is module
    for path, arguments in PROMISED[name].items():
        first, *rest = path.split(".")
        assert first in dir(module)
        member = inspect.getattr_static(getattr(module, first), rest[0]) if rest else getattr(module, first)
        if arguments is None:  # a constant or a property
            continue
        now = inspect.signature(getattr(member, "__func__", member)).parameters
        by_place = [argument for argument in arguments if not argument.startswith("*")]
        assert [argument.rstrip("=") for argument in by_place] == list(now)[: len(by_place)], path
        assert {argument.strip("*=") for argument in arguments} <= set(now), path
        needed = {argument.strip("*") for argument in arguments if not argument.endswith("=")}
        assert {one.name for one in now.values() if one.default is one.empty} <= needed, path


def test_an_unknown_name_is_an_ordinary_error():
    for name in ("euler", "filters"):
        with pytest.raises(AttributeError, match="no attribute 'nothing'"):
            importlib.import_module(f"{PACKAGE}.{name}").nothing  # noqa: B018


def test_the_manuals_example_runs_without_qgis(tmp_path):
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / "docs/scripting.md").read_text(encoding="utf-8"), re.DOTALL)
    (example,) = [block for block in blocks if ".geophysics" in block]
    (tmp_path / "plumbline").symlink_to(ROOT)
    blocked = "import sys; sys.modules.update(qgis=None, osgeo=None, matplotlib=None)\n"
    formats = "\nfrom plumbline.processing_provider.formats import grids, survey_times, tables"
    formats += "\ngrids.geosoft, grids.recognition, tables.recognition, tables.columns"
    done = subprocess.run([sys.executable, "-c", blocked + example + formats], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert [float(word) for word in done.stdout.split()] == pytest.approx([3000, 2000, 300, 3], rel=0.02)
