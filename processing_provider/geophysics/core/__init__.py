"""The model of the data: observations, grids, profiles, their heights, and solutions; and the log of a run.

It may import numerics and runtime.
"""

from typing import TYPE_CHECKING

from ...runtime.lazy import modules_of

if TYPE_CHECKING:
    from . import (
        checks,
        columns,
        constants,
        errors,
        findings,
        heights,
        log,
        observations,
        pieces,
        samples,
        solutions,
        working_columns,
    )
else:
    __getattr__ = modules_of(__name__)
