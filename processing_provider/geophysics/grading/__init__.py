"""How far to trust each solution of a single method: its `depth_err`, its `quality`, and how settings move it.

It may import autodepth, for the regressions, and all that autodepth may.
"""

from typing import TYPE_CHECKING

from ...runtime.lazy import modules_of

if TYPE_CHECKING:
    from . import grades, roughness, runs, sweeps
else:
    __getattr__ = modules_of(__name__)
