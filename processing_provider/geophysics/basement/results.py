"""What a basement method returns."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from ..autodepth import sources
from ..core.constants import NINETY
from ..core.samples import Samples
from ..core.solutions import Solutions
from ..numerics.arrays import Array
from .wells import Wells

STEEPEST_FLANK = 2.0  # metres down for each across, from an outcrop's edge
POINTS_ALONG, WIDEST_STEP = 200, 6  # wanted on a profile, and the most samples between them


@dataclass
class Surface:
    """A basement surface. `depths` is (3, *shape): the 90% interval's shallow end, the depth, and the deep end.

    All are metres below ground. `without_each` is the same at each of `wells`, from the other wells alone. From gravity
    there are also the `fit` to the readings and the `regional` within that, in mGal.
    """

    depths: Array
    wells: Wells
    without_each: Array
    fit: Array | None = None
    regional: Array | None = None

    @property
    def depth(self) -> Array:
        """The best depth under each sample, in metres below ground."""
        return np.asarray(self.depths[1])

    def meet(self, outcrop: Array, samples: Samples) -> None:
        """Bend the depths, in place, up to the mask of outcrop and down to the wells, and blank the samples' gaps."""
        if outcrop.any():
            flank = STEEPEST_FLANK * ndimage.distance_transform_edt(~outcrop, samples.spacings)
            self.depths *= np.minimum(flank / np.maximum(self.depths[1], 1e-9), 1) * ~outcrop
        cells = self.wells.cells(samples)
        for layer in self.depths:  # no well is shallower than it was drilled, even on an outcrop's flank
            layer[cells] = np.maximum(layer[cells], self.wells.depth)
        self.depths[:, ~samples.known] = np.nan

    def usual_depth(self) -> float:
        """Return the median depth in metres."""
        return float(np.nanmedian(self.depth))

    def points(self, profile: Samples, sensor_height: Array | float) -> Solutions:
        """Return the surface as evenly spaced solutions along a profile, but for its gaps. Depths stay below ground."""
        kept = np.arange(0, len(self.depth), np.clip(len(self.depth) // POINTS_ALONG, 1, WIDEST_STEP))
        kept = kept[profile.known[kept] & np.isfinite(self.depth[kept])]
        height = np.broadcast_to(sensor_height, profile.shape)[kept]
        low, depth, high = self.depths[:, kept].astype(float)
        return Solutions(
            profile.to_ground(kept[:, None]),
            depth=depth,
            depth_low=low,
            depth_high=high,
            depth_err=(high - low) / (2 * NINETY),
            quality=sources.quality_of(low + height, high + height),
        )
