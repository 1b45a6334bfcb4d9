"""What a user is told of a voxel model, and what of it is shown first."""

from __future__ import annotations

import numpy as np

from ...runtime.translation import tr
from ..core import log
from ..numerics.arrays import Array, rounded
from .inversion import UNFITTED, VoxelModel
from .investigation import holding

PAST_THE_SCALE = 0.1  # of a model's influence
BADLY_FITTED = 2.0  # standard deviations, over the whole grid
AT_THE_BOTTOM = 0.2  # of a model's mass or moment, in the last tenth of the mesh
STRONGEST_ROCK = {"SI": 10.0, "kg/m³": 4000.0}


def scale_of(model: VoxelModel) -> tuple[float, bool]:
    """Return the contrast at which a colour scale should end, and whether it needs negative values too."""
    return rounded(holding(np.abs(model.contrast), model.influence, PAST_THE_SCALE), 2), bool(
        np.nanmin(model.contrast) < 0
    )


def seen_by_layer(model: VoxelModel, shown: tuple[slice, slice]) -> Array:
    """Return the influence of each layer's `shown` cells, above the depth of investigation."""
    investigated, middles = model.investigated[shown], model.problem.mesh.middles
    return np.array([own[shown][middle > investigated].sum() for own, middle in zip(model.influence, middles)])


def best_layer(model: VoxelModel, shown: tuple[slice, slice]) -> int:
    """Return the layer above and below which the rock has the same influence."""
    held = np.cumsum(seen_by_layer(model, shown))
    return int(np.searchsorted(held, held[-1] / 2))


def rms_misfit(model: VoxelModel) -> float:
    """Return the root mean square of the residual, in nT or mGal."""
    return float(np.sqrt(np.nanmean(model.residual**2)))


def _warn(model: VoxelModel, unit: str) -> None:
    mesh, misfit = model.problem.mesh, model.misfits[-1][-1]
    if misfit > BADLY_FITTED or model.worst_misfit > UNFITTED:
        log.warn(
            tr(
                "The model misses the data by up to {times:.0f} times their noise, and is wrong where it does. Look at "
                "MISFIT, and check the heights, the bounds, the cell size and the magnetisation.",
                times=model.worst_misfit,
            )
        )
    moments = np.nansum(np.abs(model.contrast), axis=(1, 2)) * mesh.thickness
    lowest = mesh.edges[1:] < mesh.edges[-1] + 0.1 * (float(mesh.ground.mean()) - mesh.edges[-1])
    if model.problem.is_compact and moments[lowest].sum() > AT_THE_BOTTOM * moments.sum():
        log.warn(
            tr("Much of the rock lies at the mesh's bottom, so its depth is unknown. Raise MAX_DEPTH or REGIONAL.")
        )
    if (strongest := scale_of(model)[0]) > STRONGEST_ROCK[unit]:
        log.warn(
            tr(
                "The model reaches {size:g} {unit}, which no rock does. Check the grid's unit and height.",
                size=strongest,
                unit=unit,
            )
        )


def tell(model: VoxelModel, field_unit: str, unit: str) -> None:
    """Log the mesh, noise, regional, trade-off and depth of investigation, and warn of what is amiss."""
    problem, mesh, known = model.problem, model.problem.mesh, np.isfinite(model.residual)
    size = " × ".join(map(str, model.contrast.shape[::-1]))
    log.note(tr("The mesh has {size} cells, and {padding} more on each side.", size=size, padding=mesh.padding))
    log.note(
        tr(
            "The noise, with what the gridder invents and cells cannot copy, is usually {usual:.3g} {unit} and at most "
            "{most:.3g}. The misfit is {misfit:.3g}, at a trade-off of {trade_off:.3g}.",
            usual=np.median(problem.deviation[known]),
            most=problem.deviation[known].max(),
            unit=field_unit,
            misfit=rms_misfit(model),
            trade_off=model.trade_off,
        )
    )
    low, high = model.regional[known].min(), model.regional[known].max()
    log.note(tr("The regional runs from {low:.4g} to {high:.4g} {unit}.", low=low, high=high, unit=field_unit))
    log.note(
        tr(
            "The depth of investigation is about {depth:.0f} m, for a cube of {side:.0f} m and {contrast:.2g} {unit}.",
            depth=np.median((mesh.ground - model.investigated)[known]),
            side=model.cube[0],
            contrast=model.cube[1],
            unit=unit,
        )
    )
    _warn(model, unit)
