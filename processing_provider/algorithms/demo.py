"""A project to learn on."""

from __future__ import annotations

from .. import demo
from ..geophysics.core import log
from ..runtime.translation import tr
from .framework import groups
from .framework.base import Tool
from .framework.parameters import FolderOut
from .framework.run import Run

PROJECT = "synthetic_iron_ore.qgz"


def _write(run: Run) -> None:
    staged = run.outputs.further_file("PROJECT", run.outputs.folder("FOLDER") / PROJECT)
    demo.project.write(staged, run.transforms)
    log.note(tr("The survey is synthetic. Open {path} to see it.", path=staged.target))


TOOLS = [
    Tool(
        "demo",
        tr("Demo project (synthetic)"),
        groups.START,
        tr(
            "Writes a QGIS project of an invented iron-ore survey in hills: magnetic and gravity grids, the flight "
            "lines, a DEM, a geological map and the true bodies. Beside it is a basin with wells. The data are "
            "synthetic, and dated 2020-06-01."
        ),
        "demo, example, tutorial, sample data, synthetic",
        [FolderOut("FOLDER", tr("Folder"), tr("An earlier demo in it is replaced."), required=True)],
        _write,
        further_files={"PROJECT": tr("Project")},
        in_background=False,  # a project belongs to the main thread
    )
]
