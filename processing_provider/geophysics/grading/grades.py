"""The error and the quality of a single method's solutions, from a regression that was fitted on simulated surveys.

A method's own error is that of its fit, and leaves out the greatest: that the source is not the simple one which it
assumes. The depths themselves stay as the method gave them.
"""

from __future__ import annotations

from pathlib import Path

import numpy as np

from ...runtime import threads
from ..autodepth import probes, regression
from ..autodepth.regression import Estimate, Features
from ..core.columns import FAIR, GOOD, POOR
from ..core.samples import Samples
from ..core.solutions import GRAVITY, MAGNETIC, Solutions
from ..fourier.field import Field
from ..numerics import nearest
from ..numerics.arrays import row_blocks
from . import roughness

METHODS = (
    *("euler", "locatedeuler", "eulerinversion", "aneul", "analyticdepth", "spi", "ispi", "elw"),
    *("dexp", "autodexp", "tiltdepth", "spectrum", "werner", "multiridge", "cwt"),
)
WITHIN = (0.25, 0.5)  # of the true depth, for a good solution and a fair one
LIKELY = 0.6, 0.6  # the least chances of those
QUANTILE_WEIGHTS = np.array([0.185, 0.63, 0.185])  # of the 5%, 50% and 95% points in a mean (Pearson and Tukey 1965)
REACHES = (1.0, 3.5)  # depths: the source itself, and the rock round it
NEIGHBOURS, NEAR = 6, 1.5  # solutions, and depths


def _neighbours(found: Solutions) -> Features:
    distance, near = (table[:, 1:] for table in nearest.several(found.position, found.position, NEIGHBOURS + 1))
    away, deeper = distance / found["depth"][:, None], np.log(found["depth"][near] / found["depth"][:, None])
    weight = np.exp(-0.5 * np.square(away / NEAR))
    share = weight / (weight.sum(axis=1, keepdims=True) + 0.2)
    return {
        "nearest": np.log(away.min(axis=1, initial=8).clip(0.2)),
        "crowding": np.minimum(weight.sum(axis=1), 3),
        "neighbours' depth": np.sum(share * deeper, axis=1),
        "neighbours' scatter": np.sqrt(np.sum(share * deeper**2, axis=1)),
    }


def _roughness(found: Solutions, samples: Samples, noise: float, reach: float) -> Features:
    blocks = row_blocks((len(found), roughness.cells_for_each(samples.ndim)))
    parts = threads.in_parallel(
        blocks, lambda rows: roughness.by_lag(samples, found.position[rows], found["depth"][rows], reach)
    )
    table = np.log(np.concatenate(parts, axis=1) / noise + 1e-3)
    rougher, smoother = np.fmax.reduce(table), np.fmin.reduce(table)
    columns = {
        "rise of roughness": np.diff(rougher, axis=1).clip(-1, 3),
        "roughness over noise": rougher[:, [0, 2, 3]].clip(-1, 9),
        "grain": (rougher - smoother)[:, :4].clip(0, 3),
    }
    return {**{name: np.nan_to_num(one) for name, one in columns.items()}, "gaps": np.isnan(rougher).mean(axis=1)}


def features(
    found: Solutions, samples: Samples, noise: float, method: str, field_type: int, is_given: bool
) -> Features:
    """Return the features of a method's solutions. `is_given` says whether the user gave their index.

    `noise` is the readings' standard deviation. No feature reaches far, so the pieces of a large grid agree.
    """
    depth, index = found["depth"], np.nan_to_num(found["si"] + (field_type == GRAVITY))
    height = found.or_unknown("height")
    constants = {
        "gravity": field_type == GRAVITY,
        "index is given": is_given,
        "interpolated": samples.is_interpolated,
        "stations": samples.is_of_stations,
    }
    return {
        "method": np.tile(np.array(METHODS) == method, (len(found), 1)),
        **{name: np.full(len(found), value) for name, value in constants.items()},
        "own error": np.log(np.nan_to_num(found["depth_err"] / depth, nan=1).clip(0.002, 2)),
        "index": index.clip(-1, 4),
        "off a whole index": np.abs(index - np.rint(index)),
        "is long": np.isfinite(found["strike"]),
        "height": np.log(np.where(np.isnan(height), 1, height / depth).clip(0.03, 5)),
        "spacing": np.log((samples.spacing / depth).clip(0.02, 5)),
        "resolution": np.log((samples.resolution / depth).clip(0.02, 5)),
        "extent": np.log((samples.extent / depth).clip(2, 25)),
        "other exponents": np.nan_to_num(np.log((found.or_unknown("depth_b0") / depth).clip(0.2, 5))),
        **_neighbours(found),
        **{
            f"{name} within {reach:g}": values
            for reach in REACHES
            for name, values in _roughness(found, samples, noise, reach).items()
        },
    }


def _example(ndim: int) -> Features:
    found = probes.places(ndim)
    found = found.with_columns(depth_err=found["depth_low"] / 3, si=found["si"] * 0.8, depth_b0=found["depth_high"])
    return features(found, probes.samples(ndim), 0.1, "elw", MAGNETIC, False)


GRADER = regression.by_axes(Path(__file__).with_name("grades.npz"), "grader", _example)


def _with_grades(found: Solutions, estimate: Estimate) -> Solutions:
    """Return the solutions with the root-mean-square miss that an estimate foresees, and its grade.

    One that its own method marked poor stays so.
    """
    misses = np.expm1([estimate.low, estimate.middle, estimate.high])
    quality = np.select([chance >= least for chance, least in zip(estimate.chances, LIKELY)], [GOOD, FAIR], POOR)
    return found.with_columns(
        depth_err=found["depth"] * np.sqrt(QUANTILE_WEIGHTS @ misses**2),
        quality=np.fmax(quality, found.or_unknown("quality")),
    )


def graded(found: Solutions, field: Field, method: str, field_type: int, is_given: bool) -> Solutions:
    """Return the solutions of one of the METHODS with their `depth_err` and `quality`. Depths are below the sensor."""
    if not len(found):
        return found
    grader = regression.loaded(GRADER[field.ndim])
    return _with_grades(found, grader(features(found, field.samples, field.noise, method, field_type, is_given)))
