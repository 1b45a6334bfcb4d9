"""From a grid to a 3D model: rounds of fitting, each of which renews the prior and the trade-off."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from ...runtime import progress
from ...runtime.caching import cached_property
from ...runtime.translation import tr
from ..core import log
from ..core.errors import InputError
from ..forward.mainfield import MainField
from ..numerics.arrays import Array
from . import investigation
from .mesh import VoxelMesh
from .prior import Constraints, VoxelPrior, strength
from .prisms import PrismField
from .sensitivity import Sensitivity
from .solver import DataFit, Trial

COMPACT_ROUNDS, SMOOTH_ROUNDS = 7, 4  # before the last
ROUGHLY, CLOSELY = (0.1, 10), (0.03, 60)  # a round's tolerance, and its most steps
STIFFNESS = 10.0  # times the evidence's trade-off, since the prior was itself drawn from the data
LEAST_EXPLAINED = 50.0  # variances, by which a model must lower the misfit; less is chance
PATCH = 7  # cells along a side
WELL_FITTED, UNFITTED = 2.5, 6.0  # standard deviations, in the worst patch
MORE_ROCK, WORSE_FIT, WORSE_IF_UNFITTED = 2.0, 3.5, 2.0  # times a free model's, past which an induced one is given up


@dataclass(frozen=True, eq=False)
class VoxelProblem:
    """A grid's `values` (NaN in gaps) and their standard `deviation`, over a mesh. `main` is None for gravity.

    `degree` is that of the regional's polynomial.
    """

    mesh: VoxelMesh
    values: Array
    deviation: Array
    main: MainField | None
    known: Constraints
    is_compact: bool = True
    degree: int = 1

    def regional_terms(self) -> Array:
        """Return the regional's terms, by row and column. The first is the level, and the next two are the slopes."""
        row, column = (np.indices(self.values.shape) / (np.array(self.values.shape) - 1)[:, None, None]) * 2 - 1
        return np.array([row ** (order - n) * column**n for order in range(self.degree + 1) for n in range(order + 1)])


@dataclass(frozen=True, eq=False)
class VoxelModel:
    """A fitted model, on the cells under the grid.

    Attributes:
        contrast: SI or kg/m³ by layer, row and column, NaN in the air. With a free direction it is the strength.
        vectors: with a free direction, the components along the mesh's axes, and else None.
        residual, regional: on the grid's cells. The residual is NaN in gaps.
        misfits: in standard deviations, after each step of each round.
        investigated: the elevation of the depth of investigation, on the grid's cells.
        cube: the side and the contrast of the body that it was found for.
    """

    problem: VoxelProblem
    contrast: Array
    vectors: Array | None
    residual: Array
    regional: Array
    misfits: list[list[float]]
    trade_off: float
    investigated: Array
    cube: tuple[float, float]

    @property
    def worst_misfit(self) -> float:
        """The root mean square misfit in standard deviations, over the patch of cells where it is greatest."""
        squares = np.nan_to_num(self.residual / self.problem.deviation) ** 2
        return float(np.sqrt(ndimage.uniform_filter(squares, PATCH).max()))

    @cached_property
    def influence(self) -> Array:
        """About the size of each cell's anomaly, summed in squares over the grid, in no unit."""
        return investigation.influence(np.nan_to_num(self.contrast), self.problem.mesh, self.problem.main is not None)


def _prisms(problem: VoxelProblem, is_free: bool) -> PrismField:
    mesh, main = problem.mesh, problem.main
    if main is None:
        return PrismField(mesh.sides, mesh.spread)
    unit = mesh.along_axes(main.unit)
    return PrismField(mesh.sides, mesh.spread, unit, (np.eye(3) if is_free else unit[None]) * (main.intensity or 0.0))


def _nothing_to_model() -> InputError:
    """Return the error for data in which no model is likelier than none."""
    return InputError(
        tr("No anomaly that such rock could give stands above the noise. Check NOISE, the bounds and BASEMENT.")
    )


def _rounds(fit: DataFit, prior: VoxelPrior, is_compact: bool) -> tuple[Trial, float]:
    """Return the last fit and its trade-off, and leave the prior as it was for that fit.

    The trade-off follows MacKay's (1992) rule, which unlike a target misfit barely feels an error in the noise.
    """
    bands, anomaly = fit.bands, fit.less_regional(fit.values)[0]
    signal = bands.signal(bands.by_class(prior.variance))
    if not (signal.any() and fit.size_of(anomaly) > 1e-3):
        raise _nothing_to_model()
    trade_off = 3 * STIFFNESS * float(bands.shares[2:] @ signal[2:].mean(axis=(1, 2))) / fit.size_of(anomaly) ** 2
    multipliers, rounds = (
        fit.preconditioner(signal, trade_off)(anomaly),
        COMPACT_ROUNDS if is_compact else SMOOTH_ROUNDS,
    )
    for number in range(rounds):
        with progress.stage(number / (rounds + 2), (number + 1) / (rounds + 2)):
            best = fit.solve(multipliers, prior, trade_off, *ROUGHLY)
        multipliers, signal = best.multipliers, fit.signal(prior, best.model)
        pull, is_loose = fit.operator.transposed(multipliers), prior.is_loose(best.model)
        if not (cost := prior.cost(pull, is_loose)):
            raise _nothing_to_model()
        resolved = bands.shares @ (signal / (signal + trade_off))[:, fit.known].sum(axis=1)
        trade_off = float(np.clip(STIFFNESS * resolved / cost, trade_off / 30, trade_off * 3))
        prior.learn(best.model, bands.on_cells(bands.sensitivity(signal / trade_off)) if is_compact else None)
        prior.variance *= np.float32(cost / prior.cost(pull, is_loose))  # so that the multipliers still suit it
        del best, pull, is_loose
    with progress.stage(rounds / (rounds + 2), 1):
        return fit.solve(multipliers, prior, trade_off, *CLOSELY), trade_off


def invert(problem: VoxelProblem, is_free: bool = False) -> VoxelModel:
    """Return the model of a problem, magnetised along the main field unless it `is_free`."""
    mesh, prisms, terms = problem.mesh, _prisms(problem, is_free), problem.regional_terms()
    with progress.stage(0, 0.1):
        fit = DataFit(Sensitivity(mesh, prisms), problem.values, problem.deviation, terms)
        prior = VoxelPrior(mesh, problem.known, prisms.main, is_free)
    with progress.stage(0.1, 0.96):
        best, trade_off = _rounds(fit, prior, problem.is_compact)
    own, anomaly = mesh.under_grid(best.model), fit.less_regional(fit.values)[0]
    explained = np.sum((anomaly / fit.deviation) ** 2 - (best.residual / fit.deviation) ** 2)
    if not (own.any() and explained > LEAST_EXPLAINED):
        raise _nothing_to_model()
    contrast = strength(own) if is_free else own[0]
    cube = investigation.usual_cube(contrast, mesh, problem.main is not None)
    with progress.stage(0.96, 1):  # the fit is that much stiffer against the cube too
        reached = investigation.elevation(
            fit.bands, prior.variance / trade_off, fit.known, mesh, (cube[0], cube[1] / STIFFNESS**0.5)
        )
    return VoxelModel(
        problem,
        np.where(mesh.under_grid(mesh.rock), contrast, np.float32(np.nan)),
        own.copy() if is_free else None,
        np.where(fit.known, best.residual, np.nan),
        np.einsum("t,tij->ij", best.regional, terms),
        fit.misfits,
        trade_off,
        reached,
        cube,
    )


def induced_or_free(problem: VoxelProblem) -> VoxelModel:
    """Return the induced model, unless a free direction needs far less rock, or mends a place that it cannot fit."""
    with progress.stage(0, 0.4):
        try:
            induced = invert(problem)
        except InputError:
            induced = None
    if induced is not None and induced.worst_misfit < WELL_FITTED:
        return induced
    with progress.stage(0.4, 1):
        free = invert(problem, is_free=True)
    if induced is None:
        return free
    rock, misfit = induced.influence.sum() / free.influence.sum(), induced.worst_misfit / free.worst_misfit
    log.note(
        tr(
            "An induced model needs {rock:.2g} times the magnetisation of a free one, and its worst misfit is "
            "{misfit:.2g} times as large.",
            rock=rock,
            misfit=misfit,
        )
    )
    is_worse = misfit > (WORSE_IF_UNFITTED if induced.worst_misfit > UNFITTED else WORSE_FIT)
    return free if rock > MORE_ROCK or is_worse else induced
