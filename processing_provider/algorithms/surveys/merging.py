"""Several surveys' grids as one."""

from __future__ import annotations

from dataclasses import replace

from ... import geophysics, layers
from ...geophysics.core import log
from ...geophysics.core.errors import InputError
from ...runtime import progress
from ...runtime.translation import tr
from ..common import inputs, survey
from ..framework import groups, memory
from ..framework.base import Tool
from ..framework.parameters import CrsChoice, Length, RasterLayers, RasterOut
from ..framework.run import Run

BYTES_PER_CELL, BYTES_PER_PIECE_CELL = 8, 90


def _merge(run: Run) -> None:
    rasters, mosaics = [run.opened(source) for source in run["INPUTS"]], layers.raster.mosaics
    if len(rasters) < 2:
        raise InputError(tr("Merging takes two grids or more. Add the others to INPUTS."))
    record = mosaics.merged_record(rasters)
    lattice = mosaics.lattice_for(rasters, run["CRS"], run["CELL_SIZE"], run.transforms)
    windows = [mosaics.window(raster, lattice) for raster in rasters]
    sizes = [float(rows.stop - rows.start) * (columns.stop - columns.start) for rows, columns in windows]
    memory.require(
        BYTES_PER_CELL * (float(lattice.shape[0]) * lattice.shape[1] + sum(sizes)) + BYTES_PER_PIECE_CELL * max(sizes)
    )
    run.outputs.require_fit(lattice)
    for raster in rasters if run["CONSTANT_IS_GAP"] else []:
        raster.look_for_fill()
    with progress.stage(0, 0.6):
        pieces = progress.each(list(zip(rasters, windows)), lambda one: mosaics.piece(*one, lattice))
    if (spacing := run[survey.LINE_SPACING.name]) is None:
        log.chose(survey.LINE_SPACING.name, spacing := max(map(survey.spacing_of, rasters)))
    with progress.stage(0.6, 0.95):
        grid = geophysics.levelling.merging.merge(pieces, lattice.shape)
    title = inputs.layer_title(rasters[0].name, tr("Merged"))
    record = replace(record, line_spacing=spacing, flight=layers.raster.flight_surfaces.merged(rasters, lattice))
    run.outputs.raster("OUTPUT", grid, lattice, run.recorded(record), "field", title)


TOOLS = [
    Tool(
        "mergegrids",
        tr("Merge grids"),
        groups.GRIDDING,
        tr(
            "Joins overlapping surveys of different level, cell size and CRS, with no step at the seams. The first "
            "sets the level, and the finest is kept where they overlap.\nContinue them to one height first."
        ),
        "merge, mosaic, knit, stitch, suture, blend, compilation",
        [
            RasterLayers("INPUTS", tr("Grids"), tr("Two or more, of one field in one unit."), required=True),
            Length("CELL_SIZE", tr("Cell size (m)"), tr("Empty takes the finest grid's.")),
            CrsChoice(
                "CRS", tr("CRS"), tr("Empty takes the finest grid's, or its UTM zone for degrees."), advanced=True
            ),
            replace(
                survey.LINE_SPACING,
                help=tr("It is recorded with the grid, for the depth methods. Empty takes the widest of the surveys'."),
            ),
            inputs.CONSTANT_IS_GAP,
            RasterOut("OUTPUT", tr("Merged grid"), tr("All the surveys, on one lattice."), required=True),
        ],
        _merge,
    )
]
