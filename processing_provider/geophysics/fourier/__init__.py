"""The wavenumber domain: the Field, its pieces, ring spectra and noise.

It may import filling and core.
"""

from typing import TYPE_CHECKING

from ...runtime.lazy import modules_of

if TYPE_CHECKING:
    from . import (
        field,
        filling,
        gradients,
        grid_pictures,
        local_spectra,
        noise,
        overview,
        plane,
        profile_pictures,
        rings,
        spectrum,
        transform,
    )
else:
    __getattr__ = modules_of(__name__)
