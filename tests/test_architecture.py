"""Imports run one way, and loading the plugin stays light."""

import ast
import re
import subprocess
import sys

import pytest
from support import ROOT

# From the top down. A folder may import those in later rows, and the libraries beside it.
MATHEMATICS, QGIS = {"numpy", "scipy"}, {"qgis", "osgeo"}
ROWS = [
    {"plugin": {"qgis", "processing", "numpy", "scipy"}},
    {"plugin.editor": {"qgis", "numpy"}},
    {"plugin.section": {"qgis", "numpy", "scipy"}},
    {"": {"qgis", "processing"}},
    {"algorithms": {"qgis", "processing"}},
    {"algorithms.voxels": set()},
    {"algorithms.targets": set()},
    {"algorithms.modelling": set()},
    {"algorithms.surveys": {"qgis"}},
    {"algorithms.common": {"qgis"}},
    {"algorithms.framework": {"qgis", "processing", "distributed"}},
    {"demo": {"numpy", "qgis"}},
    {"reports.modelling": {*MATHEMATICS, "matplotlib"}},
    {"styles": {"numpy", *QGIS}, "reports": {*MATHEMATICS, "matplotlib"}},
    {"layers.writing": {*MATHEMATICS, *QGIS, "rasterio"}},
    {"layers.modelling": {*MATHEMATICS, *QGIS}},
    {"layers.survey_files": {"numpy", *QGIS}},
    {"layers.vector": {*MATHEMATICS, *QGIS}},
    {"layers.raster": {*MATHEMATICS, *QGIS, "rasterio"}},
    {"layers": {"numpy", *QGIS, "pyproj"}},
    {"formats.provenance": {"numpy"}},
    {"formats.grids": {"numpy", "scipy"}},
    *({f"formats{name}": {"numpy"}} for name in (".tables", ".instruments")),
    {"formats": {"numpy", "charset_normalizer", "dateutil"}},
    {"workers": MATHEMATICS},
    *(
        {f"geophysics.{name}": MATHEMATICS}
        for name in (
            "tiling",
            "voxels",
            "sections",
            "targets",
            "basement",
            "grading",
            "autodepth",
            "autodepth.ideal",
            "estimators",
            "estimators.common",
            "filters",
            "levelling",
            "gravimetry",
            "surveys",
            "forward",
            "fourier",
            "fourier.filling",
            "core",
            "numerics",
        )
    ),
    {"runtime": set()},
]
RANK = {folder: rank for rank, row in enumerate(ROWS) for folder in row}
SOURCES = sorted(path for top in ("plugin", "processing_provider") for path in (ROOT / top).rglob("*.py"))
MOST_MODULES = 13
FRAGMENT = (
    r"(The|An?|Of|In|For|From|With|Where|Whether|Which|On|As|At|By|Those|Each|None) |[^A-Z]"  # begins with no verb
)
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


def public_definitions(parent):
    for node in parent.body:
        if isinstance(node, (ast.FunctionDef, ast.ClassDef)) and not node.name.startswith("_"):
            yield node
            yield from public_definitions(node) if isinstance(node, ast.ClassDef) else ()


def folder_of(path):
    return ".".join(part for part in path.parent.relative_to(ROOT).parts if part != "processing_provider")


def imports_of(path):
    """The libraries that a module needs when it runs, and the files of Plumbline's that it names."""
    tree, libraries, files = ast.parse(path.read_text(encoding="utf-8")), set(), set()
    typing = [node for node in tree.body if isinstance(node, ast.If) and "TYPE_CHECKING" in ast.dump(node.test)]
    only_for_types = {id(node) for block in typing for node in block.body}
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom) and node.level:
            base = path.parents[node.level - 1].joinpath(*(node.module or "").split("."))
            for target in (base / alias.name for alias in node.names):
                named = [target / "__init__.py", target.with_suffix(".py"), base.with_suffix(".py")]
                files.add(next(file for file in named if file.exists()))
        elif isinstance(node, (ast.Import, ast.ImportFrom)) and id(node) not in only_for_types:
            names = [node.module] if isinstance(node, ast.ImportFrom) else [alias.name for alias in node.names]
            libraries |= {name.split(".")[0] for name in names}
    return libraries - sys.stdlib_module_names, files


@pytest.mark.parametrize("folder", RANK)
def test_imports_run_one_way(folder):
    modules = [path for path in SOURCES if folder_of(path) == folder and path.name != "__init__.py"]
    assert 0 < len(modules) <= MOST_MODULES
    for path in modules:
        libraries, files = imports_of(path)
        assert libraries <= ROWS[RANK[folder]][folder], path
        for other in {folder_of(file) for file in files} - {folder}:
            assert RANK.get(other, RANK["geophysics.basement"] if other == "geophysics" else -1) > RANK[folder], path
            assert not folder.startswith("reports") or other.startswith(("reports", "geophysics", "runtime")), path


def test_every_folder_has_its_place_and_says_what_it_may_import():
    assert {folder_of(path) for path in SOURCES} == {*RANK, "geophysics"}
    for folder in {path.parent for path in SOURCES}:
        assert "import" in ast.get_docstring(ast.parse((folder / "__init__.py").read_text(encoding="utf-8"))).lower()


def test_public_functions_of_geophysics_are_described_and_their_references_listed():
    references = (ROOT / "docs/references.md").read_text(encoding="utf-8").split("\n- ")
    for path in (ROOT / "processing_provider/geophysics").rglob("*.py"):
        text = path.read_text(encoding="utf-8")
        for author, year in re.findall(r"([A-Z]\w+)(?:'s)?(?: and others)? \(?((?:19|20)\d\d)\b[);,]", text):
            assert any(author in entry and f"({year})" in entry for entry in references), (path, author, year)
        for node in public_definitions(ast.parse(text)):
            docstring = ast.get_docstring(node) or ""
            is_action = isinstance(node, ast.FunctionDef) and "property" not in str(
                list(map(ast.dump, node.decorator_list))
            )
            assert docstring and not (is_action and re.match(FRAGMENT, docstring)), (path, node.name)


def test_no_two_public_classes_share_a_name():
    trees = [ast.parse(path.read_text(encoding="utf-8")) for path in SOURCES]
    names = [node.name for tree in trees for node in public_definitions(tree) if isinstance(node, ast.ClassDef)]
    assert {name for name in names if names.count(name) > 1} == set()


def test_it_loads_without_the_heavy_packages_and_says_how_to_get_them(demo):
    done = subprocess.run(
        [sys.executable, "-c", WITHOUT_SCIPY, demo / "synthetic_magnetic.tif"],
        cwd=ROOT / "scripts",
        capture_output=True,
        text=True,
    )
    assert "lacks: scipy." in done.stdout, done.stderr
