"""The field of a uniform ellipsoid, and the factors by which a body demagnetises itself (Clark and others 1986).

Vectors are (east, north, down), in metres. Arrays may have leading axes, one body to each.
"""

from __future__ import annotations

import numpy as np

from ..core.constants import G_MGAL
from ..numerics.arrays import Array
from .kernels import NANOTESLA

HALVINGS, NEWTON_STEPS = 7, 8  # enough for six figures, on a disc a thousand times as wide as it is thick
WEAK, STRONG = 0.1, 0.2  # SI; self-demagnetisation is left out up to the first, as is usual, and whole from the second


def _integrals(squares: Array) -> Array:
    """Return ∫ du / ((sᵢ + u) √Π(sⱼ + u)) from 0 to ∞ for the three s along the first axis (Carlson 1979)."""
    total = np.zeros_like(squares)
    for halving in range(HALVINGS):
        x, y, z = roots = np.sqrt(squares)
        squares = squares + (x * (y + z) + y * z)
        total += 4.0**-halving / (roots * squares)
        squares /= 4
    mean = (squares.sum(axis=0) + 2 * squares) / 5
    return 2 * total + 2 / 3 * 4.0**-HALVINGS / (mean * np.sqrt(mean))


def frame(dip: Array, dip_direction: Array, rake: Array) -> Array:
    """Return unit vectors along a tabular body, through it and down it, as the columns of (..., 3, 3).

    Angles are radians. A `rake` turns the body in its own plane, clockwise as seen from above.
    """
    dip, towards, rake = np.broadcast_arrays(dip, dip_direction, rake)
    along = np.stack([np.cos(towards), -np.sin(towards), 0 * dip], axis=-1)
    through = np.stack([np.sin(towards) * np.sin(dip), np.cos(towards) * np.sin(dip), -np.cos(dip)], axis=-1)
    down = np.stack([np.sin(towards) * np.cos(dip), np.cos(towards) * np.cos(dip), np.sin(dip)], axis=-1)
    cos, sin = np.cos(rake)[..., None], np.sin(rake)[..., None]
    return np.stack([cos * along - sin * down, through, cos * down + sin * along], axis=-1)


def sensitivity(centre: Array, axes: Array, places: Array, main: Array | None) -> Array:
    """Return the field outside ellipsoids for each unit of their rock, as (bodies, components, places).

    `centre` is (bodies, 3), the columns of `axes` are the semi-axes, and `places` is (n, 3). With the `main` field's
    unit vector, it is nT for 1 A/m along east, north and down. Without, it is mGal for 1 kg/m³.
    """
    lengths = np.sqrt(np.sum(axes * axes, axis=1))
    turn = axes / lengths[:, None]
    own = np.moveaxis(np.swapaxes(turn, 1, 2) @ (places.T - centre[..., None]), 1, 0)  # (axis, body, place)
    squares, reach = (lengths * lengths).T[..., None], own * own
    # The confocal ellipsoid through each place has the squared semi-axes `squares` + `added`.
    added = np.maximum(np.maximum((reach - squares).real.max(axis=0), reach.real.sum(axis=0) - squares.real.max(0)), 0)
    for _ in range(NEWTON_STEPS):
        inverse = 1 / (squares + added)
        terms = reach * inverse
        total = terms.sum(axis=0)
        added = added + np.where(total.real > 1, 1, added.real > 0) * total * (total - 1) / np.sum(terms * inverse, 0)
    confocal, scale = squares + added, -2 * np.pi * lengths.prod(axis=1)[:, None, None]
    integrals = _integrals(confocal)
    if main is None:
        return G_MGAL * scale * np.sum(turn[:, 2].T[..., None] * own * integrals, axis=0)[:, None]
    normal, along = own / confocal, (main @ turn).T[..., None]
    share = 2 * np.sum(normal * along, axis=0) / (np.sum(normal * normal, axis=0) * np.sqrt(confocal.prod(axis=0)))
    return NANOTESLA * scale * (turn @ np.moveaxis(integrals * along - share * normal, 0, 1))


def demagnetising_tensor(moments: Array) -> Array:
    """Return the (..., 3, 3) tensor N of the ellipsoid that has these second moments of volume about its centre.

    It is exact for ellipsoids. For prisms it stands for the mean over the body, whose edges demagnetise unevenly.
    """
    squares, turn = np.linalg.eigh(moments)
    squares = np.moveaxis(np.maximum(squares / squares[..., -1:], 1e-12), -1, 0)
    factors = np.moveaxis(np.sqrt(squares.prod(axis=0)) / 2 * _integrals(squares), 0, -1)
    return (turn * factors[..., None, :]) @ np.swapaxes(turn, -1, -2)


def hindrance(susceptibility: Array | float, tensor: Array) -> Array:
    """Return I + χ N, which takes a body's real magnetisation to what it would have without its own field."""
    share = np.clip((np.asarray(susceptibility) - WEAK) / (STRONG - WEAK), 0, 1)
    return np.eye(3) + (share * susceptibility)[..., None, None] * tensor
