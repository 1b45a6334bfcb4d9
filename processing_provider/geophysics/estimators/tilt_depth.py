"""Tilt depth (Salem and others 2007): over a vertical contact at the pole, tilt = atan(x / z0)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...runtime import progress
from ...runtime.translation import tr
from ..core.findings import Findings
from ..core.samples import Samples
from ..core.solutions import MAGNETIC, Solutions, strike_of
from ..filters.reduction import AtThePole
from ..forward.mainfield import MainField
from ..fourier.field import Field
from ..numerics.arrays import Array
from ..numerics.nearest import spread_out
from .analytic import above_noise, base_order
from .common import by_height, screening
from .common.continued import ContinuedField

STEP_RATIO = 1.2  # of the distances tried, on the way from the zero contour
TURNING_BACK = 0.15  # radians; a tilt that falls by more belongs to the next source
MOST_LOPSIDED = 3.0  # ratio of the two sides; a thin dike's is 2.4


def _tilt(gradient: list[Array]) -> Array:
    return np.arctan2(gradient[-1], np.sqrt(sum(np.square(part, dtype=float) for part in gradient[:-1])))


def _zero_contour(level: ContinuedField, order: int) -> Array:
    """Places in ground metres, where the signal stands clear of the noise."""
    samples, down, amplitude = level.samples, level.gradient(order)[-1], level.amplitude(order)
    strong = samples.known & above_noise(level, order)
    indices, strengths = [], []
    for step in np.eye(samples.ndim, dtype=int):
        here, there = (
            tuple(slice(n * side, size - n + n * side) for n, size in zip(step, down.shape)) for side in (0, 1)
        )
        crosses = ((down[here] > 0) != (down[there] > 0)) & strong[here] & strong[there]
        before, after = down[here][crosses], down[there][crosses]
        indices.append(np.argwhere(crosses) + np.outer(before / (before - after), step))
        strengths.append(amplitude[here][crosses])
    position = samples.to_ground(np.concatenate(indices))
    apart = np.full(len(position), max(level.height, 2 * samples.spacing))
    return position[spread_out(position, apart, -np.concatenate(strengths))]


def _distance_to_45(level: ContinuedField, order: int, start: Array, way: Array, sign: int) -> Array:
    """Metres along these unit vectors, until `sign` times the tilt reaches 45°. NaN where it turns back first."""
    going: Array = np.arange(len(start))
    result = np.full(len(start), np.nan)
    before: Array = np.zeros(len(start))
    near, far = 0.0, level.samples.spacing / 2
    while going.size and far < level.samples.extent / 2:
        progress.checkpoint()
        sampler = level.sampler(start[going] + far * way[going], 4)
        tilt = sign * _tilt([sampler(part) for part in level.gradient(order)])
        there = tilt >= np.pi / 4
        low, high = np.tan(before[there]), np.tan(tilt[there])  # the tangent grows evenly with distance
        result[going[there]] = near + (far - near) * (1 - low) / (high - low)
        goes_on = ~there & (tilt > before - TURNING_BACK)
        going, before, near, far = (
            going[goes_on],
            tilt[goes_on],
            far,
            max(far * STEP_RATIO, far + level.samples.spacing / 2),
        )
    return result


@dataclass
class TiltDepth:
    """The method of `solve`, for one height. It works on the vertical derivative of this `order`."""

    order: int

    def __call__(self, level: ContinuedField) -> Solutions:
        position = _zero_contour(level, self.order)
        slope = np.transpose([level.sampler(position, 4)(part) for part in level.gradient(self.order)[:-1]])
        strength = np.linalg.norm(slope, axis=1) + 1e-300
        uphill = slope / strength[:, None]
        inward, outward = (_distance_to_45(level, self.order, position, sign * uphill, sign) for sign in (1, -1))
        depth = (inward + outward) / 2
        # Over a vertical contact the two sides are equal, so their difference shows how far this is from one.
        error = np.hypot(
            2 * depth * level.field.noise_in(self.order + 1, level.height) / strength, (inward - outward) / 4
        )
        found = Solutions(position, depth=depth - level.height, depth_err=error, noise_err=error, si=float(-self.order))
        if level.field.ndim == 2:
            found["strike"] = strike_of(uphill)
        is_even = np.maximum(inward, outward) < MOST_LOPSIDED * np.minimum(inward, outward)
        found = found.passing(is_even, tr("the tilt does not reach 45° evenly on both sides"))
        return screening.plausible(found, level.samples, None)


def _readings_change(found: Solutions, samples: Samples) -> Array:
    """Across each solution. A lone bad reading draws a contour far from itself, over ground that is flat."""
    steps = [side * axis * found["depth"][:, None] / 2 for axis in np.eye(samples.ndim) for side in (-1, 1)]
    return (
        np.ptp([samples.values[screening.nearest_cells(samples, found.position + step)] for step in steps], axis=0) != 0
    )


def solve(
    field: Field, *, field_type: int = MAGNETIC, continuation: float | None = None, main_field: MainField | None = None
) -> Findings:
    """Return the depths of contacts from tilt = atan(x / z0) (Salem and others 2007). Lengths are in metres.

    The depth is half the way from -45° to +45°, along the zero contour. With a `main_field`, magnetics are first
    reduced to the pole. For gravity it is the vertical derivative's tilt.
    """
    if main_field is not None and field_type == MAGNETIC:
        field = AtThePole(field, main_field)
    method = TiltDepth(base_order(field_type))

    def curves(level: ContinuedField, _: Solutions) -> dict[str, Array]:
        return {tr("Tilt (°)"): np.degrees(_tilt(level.gradient(method.order)))}

    findings = by_height.findings(field, method, field_type, continuation, curves)
    if len(found := screening.without_spikes(findings.solutions, field.samples)):
        found = found.passing(_readings_change(found, field.samples), tr("rests on one reading"))
    findings.solutions = found
    return findings
