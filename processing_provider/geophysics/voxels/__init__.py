"""From a grid to a 3D model of density or susceptibility. `planning` sizes the mesh, and `inversion.invert` fits it.

It may import forward, core, numerics and runtime.
"""

from typing import TYPE_CHECKING

from ...runtime.lazy import modules_of

if TYPE_CHECKING:
    from . import (
        bodies,
        inversion,
        investigation,
        mesh,
        noise,
        planning,
        prior,
        prisms,
        sensitivity,
        solver,
        summary,
        wavebands,
    )
else:
    __getattr__ = modules_of(__name__)
