"""Brings lines, and whole surveys, to one level.

It may import fourier and core.
"""

from typing import TYPE_CHECKING

from ...runtime.lazy import modules_of

if TYPE_CHECKING:
    from . import contrasts, crossovers, level_errors, lines, merging, network, stray_ties, stripes
else:
    __getattr__ = modules_of(__name__)
