"""From a gravimeter's readings to Bouguer and isostatic anomalies.

It may import core.
"""

from typing import TYPE_CHECKING

from ...runtime.lazy import modules_of

if TYPE_CHECKING:
    from . import anomalies, curvature, drift, isostasy, marks, terrain, tide, water
else:
    __getattr__ = modules_of(__name__)
