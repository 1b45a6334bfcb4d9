"""From a gravimeter's readings to a Bouguer anomaly.

It may import core.
"""

from typing import TYPE_CHECKING

from ...runtime.lazy import modules_of

if TYPE_CHECKING:
    from . import anomalies, drift, terrain, tide
else:
    __getattr__ = modules_of(__name__)
