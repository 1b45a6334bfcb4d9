"""The direction and strength of the Earth's field at a survey."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..numerics.arrays import Array


@dataclass(frozen=True)
class MainField:
    """The Earth's field: inclination down and declination east of true north, in degrees, and intensity in nT."""

    inclination: float
    declination: float
    intensity: float | None = None

    @property
    def unit(self) -> Array:
        """Its unit vector, as (east, north, down)."""
        inclination, declination = np.radians([self.inclination, self.declination])
        level = np.cos(inclination)
        return np.array([level * np.sin(declination), level * np.cos(declination), np.sin(inclination)])

    def turned_to(self, inclination: float | None, declination: float | None) -> MainField:
        """Return the direction of a magnetisation: this one, but for the angles that are given."""
        return MainField(
            self.inclination if inclination is None else inclination,
            self.declination if declination is None else declination,
        )
