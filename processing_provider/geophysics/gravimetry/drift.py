"""Station values from a relative gravimeter's readings, by least squares over their repeats. Times are in hours.

Each loop has its own zero and rate of drift, and wanders about that line at random. How far it wanders, and the
readings' noise, are the likeliest that the repeats allow (Patterson and Thompson 1971). Each meter has its own
loops, and its own scale beside the one that was used most.
"""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import product

import numpy as np
from scipy import linalg, sparse
from scipy.sparse import csgraph

from ...runtime import progress
from ...runtime.translation import tr
from ..core import log
from ..core.errors import InputError
from ..numerics.arrays import Array, row_blocks

SET_UP, NIGHT = 0.25, 6.0  # the longest that a set-up lasts, and the pause that ends a loop
KNOT_HOURS, MOST_KNOTS, MOST_LOOPS = 0.5, 500, 500
# What is believed before the repeats are seen, as deviations in mGal and hours.
ZERO, SHARED_RATE, OWN_RATE = 300.0, 0.2, 0.03
NOISE, WANDER, BELIEF = 0.01, 0.01, 1.2  # the last is the deviation of their logarithms
# How far two meters' scales may differ, and minus the logarithm of the odds on each: most are well calibrated.
SCALES, SCALE_ODDS = (5e-4, 3e-3, 0.02), (0.0, 2.0, 4.0)
PLAINLY_WORSE = 3.0  # twenty times less likely
ROUNDS = 4
WILD = 4.0  # deviations, past which a set-up is reported
OTHER_METER = 1.0  # mGal, past which set-ups that miss alike are of another meter
MOST_NOISE, MOST_RATE, MOST_RANGE = 0.5, 2.0, 7000.0  # past these, the readings are not in mGal


@dataclass
class MeterReadings:
    """Readings in mGal, each with its time in hours, and the numbers of its station and its meter. -1 is not known."""

    hours: Array
    station: Array
    values: Array
    meter: Array

    def take(self, rows: Array) -> MeterReadings:
        """Return some of the readings."""
        return MeterReadings(self.hours[rows], self.station[rows], self.values[rows], self.meter[rows])


@dataclass
class Adjusted:
    """The result of an adjustment, in mGal.

    `gravity` and `error` are by station, from the base, and NaN where no loop ties it. `scales` are by meter:
    the factor that takes its readings to those of the one used most. The rest are by set-up.
    """

    gravity: Array
    error: Array
    scales: Array
    station: Array
    meter: Array
    hours: Array
    loop: Array
    drift: Array  # since the start of its loop
    residual: Array
    noise: float
    misfit: float  # minus the logarithm of the likelihood

    @property
    def is_repeat(self) -> Array:
        """Which set-ups are at a station that was visited more than once."""
        return np.bincount(self.station)[self.station] > 1

    def in_words(self) -> str:
        """Return a sentence on the loops, the repeats and the noise."""
        return tr(
            "Loops: {loops}. Repeats: {repeats}. One set-up is good to about {noise:.3f} mGal.",
            loops=self.loop[-1] + 1,
            repeats=len(self.station) - len(np.unique(self.station)),
            noise=self.noise,
        )


def _set_ups(readings: MeterReadings) -> MeterReadings:
    """Readings taken one after another share their errors, so each run of them counts once, by its median."""
    ordered = readings.take(np.lexsort((readings.hours, readings.meter)))
    hours, is_new, starts = ordered.hours, (np.diff(ordered.station) != 0) | (np.diff(ordered.meter) != 0), [0]
    for row in progress.watched(range(1, len(hours))):
        if is_new[row - 1] or hours[row] - hours[starts[-1]] > SET_UP:
            starts.append(row)
    counts = np.diff(starts, append=len(hours))
    run, middles = np.repeat(np.arange(len(starts)), counts), starts + np.array([(counts - 1) // 2, counts // 2])
    when, value = (column[np.lexsort((column, run))][middles].mean(axis=0) for column in (hours, ordered.values))
    return MeterReadings(when, ordered.station[starts], value, ordered.meter[starts])


def _tied(station: Array, loop: Array, base: int, count: int) -> Array:
    links = sparse.coo_matrix((np.ones(len(loop)), (station, count + loop)), (count + loop[-1] + 1,) * 2)
    part = csgraph.connected_components(links, directed=False)[1]
    return part[:count] == part[base]


class _Drift:
    """The columns are each meter's rate, each loop's zero and own rate, the wander's steps, and each meter's scale.

    `spread` is the deviation of the scales that is believed beforehand.
    """

    def __init__(self, hours: Array, loop: Array, meter: Array, spread: float) -> None:
        self.loops, self.meters, self._spread = int(loop[-1]) + 1, int(meter[-1]) + 1, spread
        since = hours - hours[np.searchsorted(loop, loop)]
        spans = since[np.searchsorted(loop, np.arange(self.loops), "right") - 1]
        self._step = max(KNOT_HOURS, spans.sum() / MOST_KNOTS)
        ramps = [
            np.clip(own[:, None] / self._step - np.arange(span // self._step + 1), 0, 1)
            for own, span in zip(np.split(since, np.flatnonzero(np.diff(loop)) + 1), spans)
        ]
        own, by_meter = (sparse.csr_matrix((np.ones(len(one)), (np.arange(len(one)), one))) for one in (loop, meter))
        wander = sparse.block_diag([sparse.csr_matrix(ramp) for ramp in ramps])
        self.in_time = sparse.hstack([sparse.diags(since) @ by_meter, own, sparse.diags(since) @ own, wander], "csr")
        self._scaled = sparse.diags(1.0 * (meter != np.bincount(meter).argmax())) @ by_meter
        self.scale_on(np.zeros(len(loop)))

    def scale_on(self, gravity: Array) -> None:
        """Let the scales act on this estimate of each set-up's gravity. On the readings they would shrink noise."""
        self.design = sparse.hstack([self.in_time, sparse.diags(gravity) @ self._scaled], "csr")

    def prior(self, wander: float) -> Array:
        counts = [
            self.meters,
            self.loops,
            self.loops,
            self.in_time.shape[1] - self.meters - 2 * self.loops,
            self.meters,
        ]
        return np.repeat([SHARED_RATE, ZERO, OWN_RATE, wander * np.sqrt(self._step), self._spread], counts) ** 2


class _Equations:
    """With the stations' own values eliminated."""

    def __init__(self, drift: _Drift, station: Array, values: Array, weights: Array, count: int) -> None:
        self.totals = np.maximum(np.bincount(station, weights, count), 1e-300)
        self.mean = sparse.csr_matrix(
            (weights / self.totals[station], (station, np.arange(len(station)))), (count, len(station))
        )
        is_repeated = np.bincount(station, minlength=count) > 1
        repeats = is_repeated[station]
        own, means = drift.design[repeats], self.mean[is_repeated] @ drift.design
        weighted, observed = own.T @ sparse.diags(weights[repeats]), (values - (self.mean @ values)[station])[repeats]
        self._normal = (weighted @ own - means.T @ sparse.diags(self.totals[is_repeated]) @ means).toarray()
        self._drift, self._right, self._square = drift, weighted @ observed, weights[repeats] @ observed**2
        self.freedom = len(station) - len(np.unique(station))

    def solve(self, noise: float, wander: float) -> tuple[float, Array, Array]:
        """The misfit, the drift's coefficients, and a root of the inverse of their covariance."""
        progress.checkpoint()
        scale = np.sqrt(self._drift.prior(wander)) / noise
        root = linalg.cholesky(
            self._normal * np.outer(scale, scale) + np.eye(len(scale)), lower=True, check_finite=False
        )
        found = scale * linalg.cho_solve((root, True), scale * self._right, check_finite=False)
        misfit = (self._square - found @ self._right) / (2 * noise**2) + np.log(root.diagonal()).sum()
        belief = (np.log(noise / NOISE) ** 2 + np.log(wander / WANDER) ** 2) / (2 * BELIEF**2)
        return float(misfit + self.freedom * np.log(noise) + belief), found, root / (scale * noise)[:, None]

    def likeliest(self, start: tuple[float, float]) -> tuple[float, float]:
        misfits: dict[tuple[int, ...], float] = {}
        best: tuple[int, ...] = (0, 0)
        last = None
        while best != last and max(map(abs, best)) < 40:
            for trial in product(*(range(n - 1, n + 2) for n in best)):
                if trial not in misfits:
                    misfits[trial] = self.solve(*np.maximum(np.multiply(start, 1.3 ** np.array(trial)), 1e-3))[0]
            last, best = best, min(misfits, key=misfits.__getitem__)
        noise, wander = np.maximum(np.multiply(start, 1.3 ** np.array(best)), 1e-3)
        return float(noise), float(wander)


def _wrong_unit() -> InputError:
    return InputError(
        tr(
            "The readings differ or drift far more than readings in mGal do. If they are in µGal or in counter units, "
            "set SCALE. If they are of several meters, set METER_FIELD. Else check STATION_FIELD."
        )
    )


def _adjusted(set_ups: MeterReadings, base: int, count: int, spread: float) -> Adjusted:
    hours, station, meter = set_ups.hours, set_ups.station, set_ups.meter
    loop = np.append(0, np.cumsum((np.diff(hours) > NIGHT) | (np.diff(meter) != 0)))
    if loop[-1] >= MOST_LOOPS:
        raise InputError(tr("The readings span more than {most} loops. Adjust them in parts.", most=MOST_LOOPS))
    by_meter = np.split(set_ups.values, np.flatnonzero(np.diff(meter)) + 1)
    if max(map(np.ptp, by_meter)) > MOST_RANGE:
        raise _wrong_unit()
    values, drift = np.concatenate([own - np.median(own) for own in by_meter]), _Drift(hours, loop, meter, spread)
    weights, deviations = np.ones(len(hours)), (NOISE, WANDER)
    if len(by_meter) > 1:
        equations = _Equations(drift, station, values, weights, count)
        drift.scale_on((equations.mean @ (values - drift.design @ equations.solve(*deviations)[1]))[station])
    for round_left in progress.steps(range(2 * ROUNDS - 1, -1, -1)):
        equations = _Equations(drift, station, values, weights, count)
        # At first they are held, or one wild set-up would pass for a wandering drift.
        deviations = equations.likeliest(deviations) if round_left < ROUNDS else (3 * NOISE, WANDER)
        misfit, found, root = equations.solve(*deviations)
        gravity = equations.mean @ (level := values - drift.design @ found)
        residual = level - gravity[station]
        if round_left:  # only what is plainly wild loses weight, so that the noise is not understated
            weights = 1 / np.maximum((residual / (2.5 * deviations[0])) ** 2, 1)
            if len(by_meter) > 1:
                drift.scale_on(gravity[station])
    repeats = np.abs(residual[np.bincount(station)[station] > 1])
    if (
        max(deviations[0], np.median(repeats) if repeats.size else 0) > MOST_NOISE
        or np.abs(found[: drift.meters]).max() > MOST_RATE
        or deviations[1] > MOST_RATE
    ):
        raise _wrong_unit()
    apart = (equations.mean @ drift.design).tocsr()
    variance = deviations[0] ** 2 * (1 / equations.totals + 1 / equations.totals[base])
    spread_out = linalg.solve_triangular(root, np.eye(len(root)), lower=True)
    covariance, of_base = spread_out.T @ spread_out, apart[base].toarray()[0]
    variance += of_base @ covariance @ of_base - 2 * (apart @ (covariance @ of_base))
    for rows in progress.watched(row_blocks(apart.shape), 1):
        variance[rows] += apart[rows].multiply(apart[rows] @ covariance).sum(axis=1).A1
    variance[base], tied = 0, np.where(_tied(station, loop, base, count), 1, np.nan)
    since_start = drift.in_time @ found[: -drift.meters] - found[drift.meters + loop]
    return Adjusted(
        (gravity - gravity[base]) * tied,
        np.sqrt(variance) * tied,
        1 / (1 + found[-drift.meters :]),
        station,
        meter,
        hours,
        loop,
        since_start,
        residual,
        deviations[0],
        misfit,
    )


def _likeliest(readings: MeterReadings, base: int, count: int) -> Adjusted:
    set_ups = _set_ups(readings)
    if not np.ptp(set_ups.meter):
        return _adjusted(set_ups, base, count, SCALES[0])

    found = []
    for spread, odds in progress.steps(list(zip(SCALES, SCALE_ODDS))):
        with suppress(InputError), progress.stage(0, 0):  # too narrow a belief may leave the repeats far apart
            one = _adjusted(set_ups, base, count, spread)
            found.append(replace(one, misfit=one.misfit + odds))
    if not found:
        return _adjusted(set_ups, base, count, SCALES[-1])
    best = min(found, key=lambda one: one.misfit)
    # Where the ties leave the scale open, the errors must allow for each belief.
    chances = [np.exp(best.misfit - one.misfit) for one in found]
    variance = np.average([one.error**2 + (one.gravity - best.gravity) ** 2 for one in found], 0, chances)
    return replace(best, error=np.sqrt(variance))


def adjust(
    readings: MeterReadings, base: int, count: int, tide: Array | None = None, is_tide_in_doubt: bool = False
) -> Adjusted:
    """Return each station's gravity from the base, by least squares.

        reading + tide = station / scale(meter) + drift(loop, time)

    Stations are numbered from 0 to below `count`. A tide that is in doubt raises
    InputError if it plainly spoils the repeats.
    """
    usable = np.isfinite(readings.hours + readings.values) & (readings.station >= 0) & (readings.meter >= 0)
    if base not in readings.station[usable]:
        raise InputError(tr("The base has no reading with a time. Check the fields, or set BASE_STATION to another."))
    if not usable.all():
        log.warn(
            tr("{count} readings lack a value, a time, a station or a meter, and were left out.", count=np.sum(~usable))
        )
    with progress.stage(0, 0.5):
        plain = _likeliest(readings.take(usable), base, count)
    if tide is None:
        return plain
    with progress.stage(0.5, 1):
        tideless = _likeliest(replace(readings, values=readings.values + tide).take(usable), base, count)
    log.note(tr("The tide was taken off: up to {most:.3f} mGal.", most=np.abs(tide[usable]).max()))
    if tideless.misfit > plain.misfit + PLAINLY_WORSE:
        worse = tr(
            "The repeats agree worse once the tide is taken off. If it was off already, set TIDE. Else check "
            "UTC_OFFSET."
        )
        if is_tide_in_doubt:
            raise InputError(worse)
        log.warn(worse)
    return tideless


def require_one_zero(adjusted: Adjusted, names: list[str]) -> None:
    """Raise InputError where set-ups in one loop miss by much, and alike, as those of a second meter do."""
    rows = np.flatnonzero(np.abs(adjusted.residual) > OTHER_METER)
    rows = rows[np.lexsort((adjusted.residual[rows], adjusted.loop[rows]))]
    is_alike = (np.diff(adjusted.loop[rows]) == 0) & (np.diff(adjusted.residual[rows]) < OTHER_METER / 4)
    if is_alike.any():
        row = rows[is_alike.argmax()]
        raise InputError(
            tr(
                "Several repeats, as at “{name}”, are {miss:.3g} mGal from the rest. If they are of another meter, or "
                "follow a jolt, mark them in a field and set METER_FIELD. Else check their names.",
                name=names[adjusted.station[row]],
                miss=abs(adjusted.residual[row]),
            )
        )


def say(adjusted: Adjusted, names: list[str], meters: list[str]) -> None:
    """Log how well the repeats agree, and what could not be corrected."""
    log.note(adjusted.in_words())
    if len(used := np.unique(adjusted.meter)) > 1:
        scales = ", ".join(f"{meters[number]}: {adjusted.scales[number]:.5f}" for number in used)
        log.note(tr("The meters' readings were scaled by: {scales}.", scales=scales))
    if unclosed := int(np.sum(np.bincount(adjusted.loop, adjusted.is_repeat) < 2)):
        log.warn(tr("{count} loops have no repeated station, so their drift is a guess. See grav_err.", count=unclosed))
    if untied := int(np.isnan(adjusted.gravity).sum()):
        log.warn(
            tr(
                "{count} stations have no usable reading in a loop that is tied to the base, and got no gravity.",
                count=untied,
            )
        )
    if (wild := np.abs(adjusted.residual) > WILD * adjusted.noise).any():
        log.warn(
            tr(
                "Repeats differ from the rest by up to {miss:.3f} mGal at these stations, and count for less: {names}. "
                "Check their names, and look for a jolt.",
                miss=np.abs(adjusted.residual).max(),
                names=", ".join(names[number] for number in np.unique(adjusted.station[wild])[:12]),
            )
        )
