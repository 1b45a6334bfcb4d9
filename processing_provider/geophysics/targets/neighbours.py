"""The anomalies beside a target, each as a cloud of point sources whose strengths are free (Dampney 1969)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..core.constants import G_MGAL
from ..forward.kernels import NANOTESLA
from ..forward.mainfield import MainField
from ..numerics.arrays import Array
from .finding import RAYS, Anomaly
from .windows import Window

RING = np.vstack([[0, 0], 0.6 * RAYS[::2]])  # radii
DEPTHS = np.array([0.7, 1.3, 2.4])  # shorter radii, below the readings


@dataclass(frozen=True)
class PointSources:
    """Dipoles or masses at (m, 3) east, north and down. `strengths` are (m, components), in A m² or kg."""

    places: Array
    strengths: Array

    @classmethod
    def under(cls, anomaly: Anomaly, window: Window) -> PointSources:
        """Return sources under an anomaly, with strengths at which each gives much the same field."""
        level = anomaly.position + RING @ anomaly.axes.T
        sensor = window.places[np.linalg.norm(window.places[:, :2] - anomaly.position, axis=1).argsort()[:20], 2].max()
        below = np.repeat(DEPTHS * anomaly.radii[0], len(level))
        return cls(np.column_stack([np.tile(level, (len(DEPTHS), 1)), sensor + below]), below[:, None] ** 2.5)

    def fields(self, places: Array, main: MainField | None) -> Array:
        """Return the field of each component of each source at (n, 3) places, as (m, components, n)."""
        toward = self.places[..., None] - places.T
        squared = np.sum(toward**2, axis=1, keepdims=True)
        if main is None:
            each = G_MGAL * toward[:, 2:]
        else:
            each = NANOTESLA * (3 * toward * (main.unit @ toward)[:, None] / squared - main.unit[:, None])
        return self.strengths[..., None] * each / (squared * np.sqrt(squared))
