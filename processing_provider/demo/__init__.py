"""The invented iron-ore district, and its QGIS project.

It may import styles, layers and geophysics.
"""

from typing import TYPE_CHECKING

from ..geophysics.core.lazy import modules_of

if TYPE_CHECKING:
    from . import iron_district, project
else:
    __getattr__ = modules_of(__name__)
