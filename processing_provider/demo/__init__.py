"""The invented iron-ore district and basin, and their QGIS project.

It may import styles, layers and geophysics.
"""

from typing import TYPE_CHECKING

from ..runtime.lazy import modules_of

if TYPE_CHECKING:
    from . import basin, iron_district, project
else:
    __getattr__ = modules_of(__name__)
