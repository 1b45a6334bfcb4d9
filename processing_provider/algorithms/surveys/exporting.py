"""Grids for other programs."""

from __future__ import annotations

from ... import layers
from ...runtime.translation import tr
from ..common import inputs
from ..framework import groups
from ..framework.base import Tool
from ..framework.parameters import Choice, FileOut
from ..framework.run import Run


def _export(run: Run) -> None:
    exports, raster = layers.writing.grid_exports, run.raster("INPUT", run["BAND"])
    kind = exports.format_for(path := run.outputs.path("OUTPUT"), run["FORMAT"])
    staged = run.outputs.file("OUTPUT", exports.companions(path, kind))
    if run["CONSTANT_IS_GAP"]:
        raster.look_for_fill()
    exports.write(raster, staged, kind, run.recorded(raster.record))


TOOLS = [
    Tool(
        "exportgrid",
        tr("Export grid (Geosoft .grd, GXF, ER Mapper, Surfer)"),
        groups.FILES,
        tr(
            "Writes a grid for another program, in the format that its name ends in. A .grd is Geosoft's unless you "
            "choose Surfer.\nThe CRS of a .grd, and what Plumbline knows of the grid, go in small files beside it. "
            "Send them too."
        ),
        "export, geosoft, grd, oasis montaj, gxf, ers, surfer, convert",
        [
            *inputs.GRID,
            Choice(
                "FORMAT",
                tr("Format"),
                tr("Needed only for Surfer."),
                options=[tr("Automatic"), "Geosoft", "GXF", "ER Mapper", "Surfer 7"],
            ),
            FileOut(
                "OUTPUT",
                tr("Exported grid"),
                tr("The same values on the same cells."),
                required=True,
                filters="Geosoft, Surfer (*.grd);;GXF (*.gxf);;ER Mapper (*.ers)",
            ),
        ],
        _export,
    )
]
