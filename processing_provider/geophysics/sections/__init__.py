"""Bodies drawn in a vertical section under a profile: their field, and their fit. x is distance, and y elevation.

It may import forward, core, numerics and runtime.
"""

from typing import TYPE_CHECKING

from ...runtime.lazy import modules_of

if TYPE_CHECKING:
    from . import corners, drawing, editing, fields, fitting, sketches
else:
    __getattr__ = modules_of(__name__)
