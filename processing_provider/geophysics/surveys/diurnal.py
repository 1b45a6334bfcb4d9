"""The daily variation of the magnetic field, from a base station. Times are in seconds."""

from __future__ import annotations

import numpy as np

from ...runtime.translation import tr
from ..core import log
from ..core.errors import InputError
from ..numerics.arrays import Array, rounded
from ..numerics.resampling import running_median

DAY = 86400.0  # seconds
SPIKE_WINDOW = 9  # readings
SPIKE_STEPS = 6.0  # usual changes from one reading to the next
SMALLEST_SPIKE = 1.0  # nT
MIDNIGHT_HOURS = 20  # a clock that falls back by more has passed midnight
GAP_STEPS = 5  # of the base's usual interval
SHORTEST_GAP = 15  # minutes; the variation is close to a straight line over less
LONGEST_GAP = 240  # minutes


def past_midnight(seconds: Array) -> Array:
    """Add a day wherever a record that otherwise runs forward goes from late evening to early morning."""
    timed = np.flatnonzero(np.isfinite(seconds))
    steps = np.diff(seconds[timed])
    midnight = (steps < -MIDNIGHT_HOURS * 3600) & (steps > -DAY)
    if np.any((steps < 0) & ~midnight):
        return seconds
    unwrapped = seconds.copy()
    # An instrument may change its date late, and from there on the record needs no help.
    for number in np.flatnonzero(midnight):
        caught_up = np.flatnonzero(steps[number + 1 :] >= DAY)
        unwrapped[timed[number + 1 : number + 2 + caught_up[0] if caught_up.size else None]] += DAY
    return unwrapped


def on_base_clock(times: Array, base_times: Array) -> Array:
    """Return undated times moved by whole days onto the base's record. Raise InputError if they span several days.

    The rover may start on either side of midnight.
    """
    if any(np.any(np.diff(record[np.isfinite(record)]) < -3600) for record in (base_times, times)):
        raise InputError(
            tr("The times run back, as over several days, and there are no dates. Set DATE_FIELD and BASE_DATE_FIELD.")
        )
    first, last = np.nanmin(base_times), np.nanmax(base_times)
    return max(
        (times + days * DAY for days in (0, 1, -1)), key=lambda moved: np.sum((moved >= first) & (moved <= last))
    )


def _without_spikes(times: Array, values: Array, longest_gap: float, threshold: float | None) -> Array:
    """Which readings stay near the running median of their own stretch of the record (Hampel 1974)."""
    if threshold is None:
        usual = float(np.median(np.abs(np.diff(values))))
        log.chose("SPIKE", threshold := rounded(max(SPIKE_STEPS * usual, SMALLEST_SPIKE)))
    stretches = np.split(values, np.flatnonzero(np.diff(times) > longest_gap) + 1)
    median = np.concatenate([running_median(part, SPIKE_WINDOW) for part in stretches])
    return np.abs(values - median) <= threshold


def variation(
    times: Array,
    base_times: Array,
    base_values: Array,
    *,
    datum: float | None = None,
    max_gap: float | None = None,
    spike: float | None = None,
) -> Array:
    """Return the base's departure from one datum at each of the `times`, in nT, by linear interpolation.

    It is NaN outside the record, and in gaps of over `max_gap` minutes. Base readings `spike` nT off are dropped first.
    """
    usable = np.isfinite(base_times) & np.isfinite(base_values)
    order = np.argsort(base_times[usable], kind="stable")
    base_times, base_values = base_times[usable][order], base_values[usable][order]
    steps = np.diff(base_times)
    too_few = InputError(tr("The base station has fewer than two timed readings. Check its fields."))
    if not np.any(steps > 0):
        raise too_few
    if max_gap is None:  # never a night, even for a base that is revisited by hand
        log.chose(
            "MAX_GAP",
            max_gap := rounded(np.clip(GAP_STEPS * np.median(steps[steps > 0]) / 60, SHORTEST_GAP, LONGEST_GAP)),
        )
    good = _without_spikes(base_times, base_values, 60 * max_gap, spike)
    log.note(
        tr(
            "Spikes taken out of the base record: {count} of {total} readings.",
            count=int(np.sum(~good)),
            total=len(good),
        )
    )
    if good.sum() < 2:
        raise too_few
    base_times, base_values = base_times[good], base_values[good]
    if datum is None:
        log.chose("DATUM", datum := rounded(float(np.median(base_values)), 6))
    after = np.clip(np.searchsorted(base_times, times), 1, len(base_times) - 1)
    inside = (times >= base_times[0]) & (times <= base_times[-1]) & (np.diff(base_times)[after - 1] <= 60 * max_gap)
    return np.where(inside | np.isin(times, base_times), np.interp(times, base_times, base_values) - datum, np.nan)


def warn_of_uncovered(departure: Array) -> None:
    """Warn of the readings to which `variation` gave NaN. Raise InputError if that is all of them."""
    if np.isnan(departure).all():
        raise InputError(
            tr("No reading lies within the base station's record. Check the dates and the clocks, and UTC_OFFSET.")
        )
    if missed := int(np.isnan(departure).sum()):
        log.warn(
            tr(
                "{count} of {total} readings lie outside the base station's record, and got no correction. Check "
                "the dates, and that both clocks keep the same time.",
                count=missed,
                total=len(departure),
            )
        )
