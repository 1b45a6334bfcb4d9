"""The Python that docs/scripting.md shows keeps working."""

import importlib
import inspect
import re
import subprocess
import sys
from operator import attrgetter

import pytest
from headless import ROOT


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


def test_the_manuals_reference_names_what_exists():
    text = (ROOT / "docs/scripting.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| `([A-Z][\w.]*|[a-z_]+(?=\())(?:\((.*?)\))?`.*? \| `([\w.]+)` \|", text, re.MULTILINE)
    assert len(rows) == 9
    for name, arguments, module in rows:
        found = attrgetter(name)(importlib.import_module(f"plumbline.processing_provider.geophysics.{module}"))
        if names := re.findall(r"[a-z_]{2,}", arguments.replace("None", "")):
            assert list(inspect.signature(found).parameters)[: len(names)] == names
