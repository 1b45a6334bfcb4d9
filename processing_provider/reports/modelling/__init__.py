"""The reports of forward models, targets and voxel models.

It may import the modules of reports itself, matplotlib and geophysics.
"""

from typing import TYPE_CHECKING

from ...runtime.lazy import modules_of

if TYPE_CHECKING:
    from . import models, target_sheets, targets, voxels
else:
    __getattr__ = modules_of(__name__)
