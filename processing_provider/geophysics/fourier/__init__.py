"""The wavenumber domain: the Field, its gap filling, its pieces, ring spectra and noise.

It may import core.
"""

from typing import TYPE_CHECKING

from ..core.lazy import modules_of

if TYPE_CHECKING:
    from . import (
        band,
        band_fill,
        field,
        fill,
        levels,
        line_fill,
        local_spectra,
        noise,
        overview,
        plane,
        rings,
        transform,
    )
else:
    __getattr__ = modules_of(__name__)
