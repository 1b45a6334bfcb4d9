"""The Python that docs/scripting.md shows keeps working."""

import re
import subprocess
import sys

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
