"""Refuses samples that hold no anomaly, and results that cannot be stored."""

from __future__ import annotations

import numpy as np

from ...runtime import threads
from ...runtime.translation import tr
from ..numerics.arrays import Array, row_blocks
from .errors import InputError
from .samples import Samples

SMALLEST_SIDE = 5  # the noise estimate's fourth difference needs as many
ROUNDING = 1e-14  # relative; what interpolation makes of a constant


def require_usable(samples: Samples) -> None:
    """Raise InputError for data that are too small, empty or constant."""
    if min(samples.shape) < SMALLEST_SIDE:
        raise InputError(
            tr(
                "The data are too small: {size} samples, where each side needs at least {least}. "
                "Use a larger area or a finer spacing.",
                size=" × ".join(map(str, samples.shape[::-1])),
                least=SMALLEST_SIDE,
            )
        )
    low, high = np.fmin.reduce(samples.values, axis=None), np.fmax.reduce(samples.values, axis=None)
    require_varied(float(low), float(high))


def all_nodata() -> InputError:
    """Return the error for data with no readings."""
    return InputError(tr("Every value is nodata. Check the band and the layer's nodata setting."))


def require_varied(low: float, high: float) -> None:
    """Raise InputError unless the lowest and highest readings differ by more than rounding."""
    if np.isnan(low):
        raise all_nodata()
    if high - low <= ROUNDING * abs(high):
        raise InputError(
            tr("The data are constant ({value:g}), so there is no anomaly. Check the band or field.", value=low)
        )


def blank_gaps(result: Array, samples: Samples, blank: bool = True) -> bool:
    """Give a result the samples' gaps, in place. False if it would overflow single precision."""

    def is_stored(rows: slice) -> bool:
        part, gaps = result[rows], np.isnan(samples.values[rows]) if blank else np.False_
        fits = np.abs(part).max() < 1e38 or np.all((np.abs(part) < 1e38) | gaps)
        if gaps.any():
            np.copyto(part, np.nan, where=gaps)
        return bool(fits)

    return all(threads.in_parallel(row_blocks(result.shape), is_stored))
