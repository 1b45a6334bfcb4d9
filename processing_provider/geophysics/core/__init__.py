"""What all the mathematics shares: grids, profiles and solutions; solvers; the log, progress and errors.

It imports nothing else of Plumbline's.
"""

from typing import TYPE_CHECKING

from .lazy import modules_of

if TYPE_CHECKING:
    from . import (
        allocator,
        blas_threads,
        errors,
        lazy,
        log,
        nearest,
        pieces,
        progress,
        resampling,
        samples,
        solutions,
        solver,
        text,
    )
else:
    __getattr__ = modules_of(__name__)
