"""From an anomaly to a drill hole. `finding.find` ranks the anomalies, and `target.fit` works on one.

It may import estimators, forward, fourier, core, numerics and runtime.
"""

from typing import TYPE_CHECKING

from ...runtime.lazy import modules_of

if TYPE_CHECKING:
    from . import doubt, finding, fitting, holes, host, neighbours, search, shapes, tables, target, windows
else:
    __getattr__ = modules_of(__name__)
