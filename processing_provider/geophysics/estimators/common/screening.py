"""Tests that every estimator's solutions must pass to be physical."""

from __future__ import annotations

import numpy as np
from scipy import ndimage

from ....runtime.translation import tr
from ...core import log
from ...core.columns import POOR
from ...core.samples import Samples
from ...core.solutions import Solutions, index_range
from ...fourier.field import Field
from ...fourier.rings import lowest_height
from ...numerics import nearest
from ...numerics.arrays import Array, thinned

SIGNAL_TO_NOISE = 5.0  # noise alone reaches this about once in a million cells
WEAKEST = 1e-3  # of the strongest signal; below it lies ringing, even in clean data
INDEX_SLACK = 0.7  # how far noise and neighbours push a solved index past its range
CLEARANCE = 0.75  # of the depth; nearer the edge, half the anomaly was never measured
LEAST_CLEARANCE = 1.5  # spacings; nearer, the derivatives rest on the fill
SPIKE_REACH, SPIKE_SHARE = 4, 0.1  # samples to either side, and the share of their range that is left
FILTER_MADE = 1.0  # cut-off wavelengths
SHALLOWEST = 0.2  # line spacings; a shallower source shows on one line at most, so its shape is the gridder's


def detection_limit(field: Field, order: float, height: float, signal: Array) -> float:
    """Return the least amplitude, in a derivative of this order, that noise and ringing would not make alone."""
    strongest = np.abs(thinned(signal)).max(initial=0, where=thinned(field.samples.known))
    return max(SIGNAL_TO_NOISE * field.noise_in(order, height), WEAKEST * float(strongest))


def clearance(samples: Samples, position: Array) -> Array:
    """Return the metres from each place to the border or a gap wider than two cells: zero on any filled cell."""
    index = samples.to_index(position)
    to_border = np.minimum(index + 0.5, np.array(samples.shape) - 0.5 - index) * samples.spacings
    distance = np.fmax(to_border.min(axis=1), 0)
    if samples.known.all() or not len(position):
        return distance
    near_data = ndimage.maximum_filter(samples.known, 3)
    rim = np.argwhere(near_data & ndimage.maximum_filter(~near_data, 3))
    if len(rim):
        distance = np.minimum(distance, nearest.one(np.nan_to_num(position), samples.to_ground(rim))[0])
    return np.where(samples.known[nearest_cells(samples, position)], distance, 0)


def nearest_cells(samples: Samples, position: Array) -> tuple[Array, ...]:
    """Return the index of the sample nearest to each of (n, axes) ground metres."""
    index = np.clip(np.rint(np.nan_to_num(samples.to_index(position))), 0, np.array(samples.shape) - 1)
    return tuple(index.astype(np.intp).T)


def plausible(found: Solutions, samples: Samples, field_type: int | None) -> Solutions:
    """Return the solutions whose depths the survey can resolve. With a `field_type`, their indices must suit it too."""
    depth = found["depth"]
    tests = {tr("above the sensor"): depth > 0}
    if lowest_height(samples):
        tests[tr("shallower than the survey can resolve")] = depth > SHALLOWEST * samples.resolution
    if field_type is not None:
        lowest, highest = index_range(field_type)
        in_range = (found["si"] >= lowest - INDEX_SLACK) & (found["si"] <= highest + INDEX_SLACK)
        tests[tr("index outside the field's range")] = in_range
    return found.passing_all({**tests, tr("deeper than the survey can resolve"): depth < samples.extent / 2})


def clear_of_gaps(found: Solutions, samples: Samples) -> Solutions:
    """Return the solutions far enough from gaps and the border for their anomaly to have been measured."""
    needed = np.maximum(CLEARANCE * found["depth"], LEAST_CLEARANCE * samples.spacing)
    return found.passing(clearance(samples, found.position) >= needed, tr("too near a gap or the border"))


def is_spike(samples: Samples, position: Array) -> Array:
    """Return at which places a running median of three samples takes away nearly all of the anomaly."""
    shape, last = (2 * SPIKE_REACH + 1,) * samples.ndim, np.array(samples.shape) - 1
    index = np.transpose(nearest_cells(samples, position))[:, None] + np.argwhere(np.ones(shape)) - SPIKE_REACH
    mirrored = np.clip(last - np.abs(last - np.abs(index)), 0, last)
    windows = samples.values[tuple(np.moveaxis(mirrored, -1, 0))].reshape(-1, *shape)
    axes = tuple(range(1, windows.ndim))
    for number in np.flatnonzero(np.isnan(windows).any(axis=axes)):
        known = np.isfinite(windows[number])
        windows[number][~known] = np.median(windows[number][known]) if known.any() else 0
    smoothed = ndimage.median_filter(windows, (1,) + (3,) * samples.ndim, mode="mirror")
    return np.ptp(smoothed, axis=axes) < SPIKE_SHARE * np.ptp(windows, axis=axes)


def without_spikes(found: Solutions, samples: Samples) -> Solutions:
    """Return the solutions that rest on more than one reading, for methods that cannot tell that by the index."""
    return found.passing(~is_spike(samples, found.position), tr("rests on one reading"))


def graded_by_cut_off(found: Solutions, wavelength: float) -> Solutions:
    """Return the solutions, marked poor where they may be shallower than a filter's cut-off `wavelength` in metres.

    A low pass blurs any shallower source into what looks like a deep one, and rings.
    """
    doubtful = np.fmin(found["depth"], found.or_unknown("depth_low")) < FILTER_MADE * wavelength
    if doubtful.any():
        found = found.with_columns(quality=np.where(doubtful, POOR, found.or_unknown("quality")))
        log.warn(
            tr(
                "A filter took out the waves shorter than {wavelength:.4g} m. That alone can make depths down to "
                "{depth:.4g} m below the sensor, so those are marked poor. Use the unfiltered field for them.",
                wavelength=wavelength,
                depth=FILTER_MADE * wavelength,
            )
        )
    return found
