"""From a Bouguer grid and a DEM to the isostatic residual."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from ... import formats, geophysics, layers
from ...formats.provenance.record import GRAVITY, MAGNETIC, Quantity
from ...geophysics.core.errors import InputError
from ...runtime import progress
from ...runtime.translation import tr
from ..common import field_kind, inputs
from ..framework import groups
from ..framework.base import Tool
from ..framework.parameters import Length, Number, RasterLayer, RasterOut
from ..framework.run import Run
from .gravity_reduction import WATER, water_of

if TYPE_CHECKING:
    from ...layers.raster.rasters import Raster


def _residual_of(raster: Raster) -> Quantity:
    """Return what the result holds. Raise InputError for a grid that is known to be no Bouguer anomaly."""
    quantity, made = raster.record.quantity, set(raster.record.quantity.corrections)
    field_kind.require_field(raster.record, raster.name)
    field_kind.require_no_derivative(raster.record, raster.name)
    is_unreduced = bool(made & {"drift", "free_air"}) and "bouguer" not in made
    if quantity.field_type == MAGNETIC or quantity.reduced_to or "isostatic" in made or is_unreduced:
        raise InputError(
            tr("“{name}” is no Bouguer anomaly, or has had this correction. Use a Bouguer grid.", name=raster.name)
        )
    return replace(quantity.corrected("isostatic"), field_type=GRAVITY, unit=quantity.unit or "mGal", hints=())


def _correct(run: Run) -> None:
    raster, roots = inputs.input_raster(run), layers.raster.roots
    record = replace(raster.record, quantity=_residual_of(raster))
    for name in ("DENSITY", "CONTRAST"):
        geophysics.gravimetry.anomalies.require_kilograms(run[name], name)
    if run["CONSTANT_IS_GAP"]:
        raster.look_for_fill()
    crust = geophysics.gravimetry.isostasy.Crust(run["DENSITY"], run["MOHO_DEPTH"], run["CONTRAST"], water_of(run))
    with progress.stage(0, 0.5):
        regional_in = roots.under(raster, run.elevations("DEM"), crust)
    unit = formats.provenance.units.milligals_in(record.quantity.unit) or 1.0
    writers = {
        name: run.outputs.raster_writer(name, raster.lattice, raster.dtype, run.recorded(own, name))
        for name, own in (("OUTPUT", record), ("REGIONAL", record.holding(not_a_field="isostatic regional")))
        if run.outputs.wanted(name)
    }
    with progress.stage(0.5, 1):
        for rows in progress.steps(geophysics.numerics.arrays.row_blocks(raster.shape, roots.AT_ONCE)):
            values, regional = raster.read(rows, slice(0, raster.shape[1])), regional_in(rows) / unit
            for name, writer in writers.items():
                writer.write(values - regional if name == "OUTPUT" else regional + 0 * values, rows.start)
    for name, writer in writers.items():
        title = tr("Isostatic residual") if name == "OUTPUT" else tr("Isostatic regional")
        run.outputs.finish_raster(name, writer, "field", inputs.layer_title(raster.name, title))


TOOLS = [
    Tool(
        "gridisostatic",
        tr("Isostatic residual (Airy)"),
        groups.CORRECTIONS,
        tr(
            "Takes the pull of the mountains' roots, and of the thin crust under the sea, off a Bouguer anomaly (Airy "
            "1855; Simpson and others 1986). What is left is mostly of the upper crust.\nThe DEM must reach well past "
            "the grid, and hold the sea floor. A coarse one will do."
        ),
        "isostatic, isostasy, Airy, Heiskanen, root, Moho, regional, residual, Bouguer",
        [
            replace(inputs.GRID[0], label=tr("Bouguer anomaly")),
            RasterLayer(
                "DEM",
                tr("Terrain (DEM)"),
                tr("Above sea level, with the sea floor, and reaching 170 km or more past the grid."),
                required=True,
            ),
            Number("DENSITY", tr("Density (kg/m³)"), tr("That of the Bouguer reduction."), 2670, low=1, high=10_000),
            Length(
                "MOHO_DEPTH",
                tr("Depth of the Moho (m)"),
                tr("Under ground that is at sea level."),
                30_000,
                low=5000,
                high=200_000,
            ),
            Number(
                "CONTRAST",
                tr("Density contrast at the Moho (kg/m³)"),
                tr("The mantle's density less the crust's."),
                400,
                low=0.01,
                high=3000,
            ),
            *WATER,
            *inputs.GRID[1:],
            RasterOut("OUTPUT", tr("Isostatic residual"), tr("The anomaly less the roots' pull."), required=True),
            RasterOut("REGIONAL", tr("Isostatic regional"), tr("The roots' pull, which was taken off.")),
        ],
        _correct,
    )
]
