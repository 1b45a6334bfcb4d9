"""What several estimators share: the continued field, its peaks, the choice of height, and the screening of solutions.

It may import what estimators may, but no estimator.
"""

from typing import TYPE_CHECKING

from ....runtime.lazy import modules_of

if TYPE_CHECKING:
    from . import (
        by_height,
        continued,
        finite_bodies,
        height_choice,
        homogeneity,
        peak_windows,
        peaks,
        scalespace,
        scaling_function,
        scoring,
        screening,
        window_spectra,
    )
else:
    __getattr__ = modules_of(__name__)
