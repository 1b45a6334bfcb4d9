"""Fills a lattice's gaps and margin: `fill` walks the levels, and the others solve them.

It may import core.
"""

from typing import TYPE_CHECKING

from ....runtime.lazy import modules_of

if TYPE_CHECKING:
    from . import band, band_fill, fill, levels, line_fill
else:
    __getattr__ = modules_of(__name__)
