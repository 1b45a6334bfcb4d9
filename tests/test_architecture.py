"""Imports run one way, and loading the plugin stays light."""

import ast
import subprocess
import sys

import pytest
from support import ROOT

MAY_IMPORT = {
    "geophysics": {"numpy", "scipy"},
    "reports": {"numpy", "matplotlib", "geophysics"},
    "layers": {"numpy", "scipy", "qgis", "osgeo", "rasterio", "pyproj", "geophysics"},
    "algorithms": {"qgis", "processing", "geophysics", "layers", "reports"},
}
WITHOUT_SCIPY = """
import sys, headless
headless.start()
assert not {"scipy", "matplotlib", "rasterio", "pyproj"} & set(sys.modules)
sys.modules["scipy"] = None
try:
    headless.run("gridtilt", INPUT=sys.argv[1], OUTPUT="TEMPORARY_OUTPUT")
except Exception as error:
    print(error)
headless.leave()
"""


@pytest.mark.parametrize("package", MAY_IMPORT)
def test_imports_run_one_way(package):
    for path in (ROOT / "processing_provider" / package).glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import) or (isinstance(node, ast.ImportFrom) and node.level != 1):
                names = [node.module] if getattr(node, "module", None) else [alias.name for alias in node.names]
                assert {name.split(".")[0] for name in names} - sys.stdlib_module_names <= MAY_IMPORT[package], path


def test_it_loads_without_the_heavy_packages_and_says_how_to_get_them(demo):
    done = subprocess.run(
        [sys.executable, "-c", WITHOUT_SCIPY, demo / "synthetic_magnetic.tif"],
        cwd=ROOT / "scripts",
        capture_output=True,
        text=True,
    )
    assert "lacks: scipy." in done.stdout, done.stderr
