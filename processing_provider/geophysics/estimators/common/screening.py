"""Tests that every estimator's solutions must pass to be physical."""

from __future__ import annotations

import numpy as np
from scipy import ndimage

from ...core import nearest, progress
from ...core.samples import Array, Samples, dilated, thinned
from ...core.solutions import Solutions, index_range
from ...core.text import tr
from ...fourier.field import Field
from ...fourier.rings import lowest_height

SIGNAL_TO_NOISE = 5.0  # noise alone reaches this about once in a million cells
WEAKEST = 1e-3  # of the strongest signal; below it lies ringing, even in clean data
INDEX_SLACK = 0.7  # how far noise and neighbours push a solved index past its range
CLEARANCE = 0.75  # of the depth; nearer the edge, half the anomaly was never measured
LEAST_CLEARANCE = 1.5  # spacings; nearer, the derivatives rest on the fill
SPIKE_REACH, SPIKE_SHARE = 4, 0.1  # samples to either side, and the share of their range that is left
SHALLOWEST = 0.2  # line spacings; a shallower source shows on one line at most, so its shape is the gridder's


def detection_limit(field: Field, order: float, height: float, signal: Array) -> float:
    """The least amplitude, in a derivative of this order, that noise and ringing would not make alone."""
    strongest = np.abs(thinned(signal)).max(initial=0, where=thinned(field.samples.known))
    return max(SIGNAL_TO_NOISE * field.noise_in(order, height), WEAKEST * float(strongest))


def clearance(samples: Samples, position: Array) -> Array:
    """Distance to the border or to a gap wider than two cells; zero on any filled cell."""
    index = samples.to_index(position)
    to_border = np.minimum(index + 0.5, np.array(samples.shape) - 0.5 - index) * samples.spacings
    distance = np.maximum(np.nan_to_num(to_border.min(axis=1)), 0)
    if samples.known.all() or not len(position):
        return distance
    wide = dilated(~dilated(samples.known, 1), 1)
    rim = np.argwhere(wide & dilated(samples.known, 1))
    if len(rim):
        distance = np.minimum(distance, nearest.one(np.nan_to_num(position), samples.to_ground(rim))[0])
    return np.where(samples.known[nearest_cells(samples, position)], distance, 0)


def nearest_cells(samples: Samples, position: Array) -> tuple[Array, ...]:
    """An index into the samples, for rows of ground metres."""
    index = np.clip(np.rint(np.nan_to_num(samples.to_index(position))), 0, np.array(samples.shape) - 1)
    return tuple(index.astype(np.intp).T)


def plausible(found: Solutions, samples: Samples, field_type: int | None) -> Solutions:
    """Pass `field_type` only where the index was solved for."""
    found = found.passing(found["depth"] > 0, tr("above the sensor"))
    if lowest_height(samples):
        found = found.passing(
            found["depth"] > SHALLOWEST * samples.resolution, tr("shallower than the survey can resolve")
        )
    if field_type is not None:
        lowest, highest = index_range(field_type)
        in_range = (found["si"] >= lowest - INDEX_SLACK) & (found["si"] <= highest + INDEX_SLACK)
        found = found.passing(in_range, tr("index outside the field's range"))
    return found.passing(found["depth"] < samples.extent / 2, tr("deeper than the survey can resolve"))


def clear_of_gaps(found: Solutions, samples: Samples) -> Solutions:
    """Those far enough from gaps and the border for their anomaly to have been measured."""
    needed = np.maximum(CLEARANCE * found["depth"], LEAST_CLEARANCE * samples.spacing)
    return found.passing(clearance(samples, found.position) >= needed, tr("too near a gap or the border"))


def is_spike(samples: Samples, position: Array) -> Array:
    """Where a running median of three samples takes away nearly all of the anomaly."""
    spikes = np.zeros(len(position), bool)
    for number, index in enumerate(progress.watched(np.rint(samples.to_index(position)).astype(int))):
        window = samples.values[tuple(slice(max(n - SPIKE_REACH, 0), max(n + SPIKE_REACH + 1, 0)) for n in index)]
        if np.isfinite(window).any():
            window = np.nan_to_num(window, nan=np.nanmedian(window))
            spikes[number] = np.ptp(ndimage.median_filter(window, 3, mode="mirror")) < SPIKE_SHARE * np.ptp(window)
    return spikes
