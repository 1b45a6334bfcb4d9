"""The forward model on a grid: the field of bodies that the user drew on the map, and its misfit to the data."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ... import geophysics, layers
from ...formats.provenance.record import Record
from ...geophysics.core import log
from ...geophysics.core.errors import InputError
from ...runtime import progress
from ...runtime.translation import tr
from ..common import inputs
from ..framework import groups, memory
from ..framework.base import Tool
from ..framework.parameters import (
    POINTS,
    POLYGONS,
    Extent,
    Features,
    Length,
    RasterLayer,
    RasterOut,
)
from ..framework.run import Run
from . import physics

if TYPE_CHECKING:
    from ...layers.raster.lattice import Lattice


DEFAULT_CELLS = 250  # along the longer side
BYTES_PER_CELL = 32


def _lattice(run: Run) -> Lattice:
    own, cells = run["BODIES"].crs, layers.raster.new_lattice
    if run["EXTENT"] is None:
        raise InputError(tr("The model needs cells to lie on. Give a grid to match (INPUT), or an EXTENT."))
    corners = cells.corners_of(run["EXTENT"], own, run.transforms)
    ground = layers.coordinates.Ground(cells.projected(own, corners, None, run.transforms), run.transforms)
    corners = layers.coordinates.transform_all(corners, own, ground.crs, run.transforms)
    unit, cell = cells.metres_per_unit(ground, corners), run["CELL_SIZE"]
    if cell is None:
        side = unit * float((corners.max(axis=0) - corners.min(axis=0)).max())
        log.chose("CELL_SIZE", cell := geophysics.surveys.gridding.round_size(side / DEFAULT_CELLS))
    return cells.around(corners, cell / unit, ground)


def _on_grid(run: Run) -> None:
    raster = run.raster("INPUT", run["BAND"]) if run["INPUT"] else None
    data, name = (raster.record, raster.name) if raster else (Record(), run["BODIES"].name)
    record = physics.model_record(run, data, name, raster is not None and run.outputs.wanted("MISFIT"))
    forward, bodies = geophysics.forward.models, physics.bodies_of(run)
    lattice = raster.lattice if raster else _lattice(run)
    memory.require(float(lattice.shape[0]) * lattice.shape[1] * BYTES_PER_CELL)
    run.outputs.require_fit(lattice)
    lattice.check(raster.name if raster else bodies.name)
    if raster is None and run.outputs.wanted("MISFIT"):
        raise InputError(tr("A misfit needs data. Give a grid to match (INPUT)."))
    main = physics.main_field_at(run, lattice, bodies.induced, record)
    with progress.stage(0, 0.9):
        height = physics.height_of(record)
        model = forward.on_grid(bodies.under(lattice, height), lattice.steps, lattice.shape, main, height)
    noisy = forward.with_noise([model], run["NOISE"], run["SEED"])[0]
    run.outputs.raster(
        "OUTPUT",
        noisy.astype("float32"),
        lattice,
        physics.recorded(run, record, main),
        "field",
        inputs.layer_title(bodies.name, tr("Model")),
    )
    if raster and run.outputs.wanted("MISFIT"):
        misfit = forward.misfit(raster.grid(run["CONSTANT_IS_GAP"]).values, model).astype("float32")
        run.outputs.raster(
            "MISFIT",
            misfit,
            lattice,
            physics.recorded(run, record, main, "MISFIT"),
            "signed",
            inputs.layer_title(bodies.name, tr("Misfit")),
        )


TOOLS = [
    Tool(
        "gridforward",
        inputs.twin_title("grid", tr("Forward model")),
        groups.MODELLING,
        tr(
            "The field of prisms under polygons (Plouff 1976), or of spheres under points. Prisms need the fields top "
            "and bottom, and spheres depth and radius; both need density or suscept. With the fields dip and dip_dir, "
            "the polygon is the top of a dipping body (Okabe 1979). With ell_length, ell_width and ell_extent too, an "
            "ellipsoid lies under its middle (Clark and others 1986).\nTo check a depth, give the survey's grid and "
            "look at the misfit. The ground is taken as flat. Above 0.1 SI, a body demagnetises itself."
        ),
        "forward model, synthetic, prism, dip, lens, sphere, dipole, misfit",
        [
            Features(
                "BODIES",
                tr("Bodies"),
                tr("Polygons for prisms, or points for spheres."),
                required=True,
                kinds=[POLYGONS, POINTS],
            ),
            RasterLayer(
                "INPUT", tr("Grid to match"), tr("The model takes its cells. Leave it empty to give an extent.")
            ),
            inputs.BAND,
            inputs.CONSTANT_IS_GAP,
            Extent("EXTENT", tr("Extent"), tr("Used where there is no grid to match.")),
            Length("CELL_SIZE", tr("Cell size (m)"), tr("Used with an extent. Empty makes about 250 cells along it.")),
            *physics.PHYSICS,
            *physics.SIZES,
            RasterOut("OUTPUT", tr("Model"), tr("The bodies' field."), required=True),
            RasterOut("MISFIT", tr("Misfit"), tr("The grid less the model, and less their mean difference.")),
        ],
        _on_grid,
    ),
]
