"""The simulated hills, which the regressions learn from, against a prism's closed form."""

import numpy as np
import pytest
import relief
from bodies import MAIN, slab
from lattice import Lattice

from plumbline.processing_provider.geophysics.core.observations import Observations
from plumbline.processing_provider.geophysics.forward.bodies import Rock


def test_a_sensor_that_climbs_from_beside_a_tower_to_over_it():
    lattice, thickness = Lattice(256, 10.0), 15.0
    rock = 1.0 * (np.maximum(np.abs(lattice.places.real), np.abs(lattice.places.imag)) < 55)
    sensor = 3 + 11 * np.exp(-(np.abs(lattice.places / 170) ** 4))
    values = relief.field_on_surface(lattice, rock, 10 * rock, sensor, thickness, lattice.direction(MAIN) ** 2)
    across = (128, slice(90, 166, 3))
    east, height = lattice.places[across].real, thickness * sensor[across]
    tower = slab(0, 0, 110, 110, 0, 150, 0, Rock(0, 0.01))
    exact = tower.predict(Observations(east, 0 * east, height - 150), MAIN)
    assert height.min() < 50 and height.max() > 200
    assert values[across] * 0.01 * MAIN.intensity / 2 == pytest.approx(exact, abs=0.01 * np.ptp(exact))
