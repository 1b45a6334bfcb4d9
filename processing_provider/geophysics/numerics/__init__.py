"""Numerical tools that know no geophysics: arrays, interpolation, nearest neighbours, and a solver.

It may import runtime.
"""

from typing import TYPE_CHECKING

from ...runtime.lazy import modules_of

if TYPE_CHECKING:
    from . import arrays, interpolation, nearest, outlines, resampling, solver
else:
    __getattr__ = modules_of(__name__)
