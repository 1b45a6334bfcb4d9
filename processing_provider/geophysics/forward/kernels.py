"""Closed forms for the fields of prisms, polyhedra and polygons. They hold at any place outside the body.

Vectors are (east, north, down), in metres. A `Source` is a density in kg/m³, which gives gravity in mGal, or else the
main field's unit vector with a magnetisation in A/m, which give the total-field anomaly in nT.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Union

import numpy as np

from ...runtime import progress
from ..core.constants import G_MGAL
from ..core.observations import Observations
from ..numerics.arrays import Array

NANOTESLA = 100.0  # μ0 / 4π, from A/m
GRAZING = 1e-4  # metres; a corner at the sensor's own level has no finite field
Source = Union[float, tuple[Array, Array]]
Edges = Sequence[tuple[Array, Array]]
Face = tuple[Edges, Array]  # with its outward normal, about which the edges run anticlockwise


def upright_prism(edges: Edges, top: float, bottom: float, observations: Observations, source: Source) -> Array:
    """Return the field of a prism with vertical sides between two elevations, summed side by side (Plouff 1976).

    `edges` are the (east, north) ends of those of its outline, with the rock on the left.
    """
    total = np.zeros(observations.shape)
    for start, end in edges:
        progress.checkpoint()
        length = float(np.hypot(*(end - start)))
        tangent = (end - start) / length
        normal = np.array([tangent[1], -tangent[0]])
        x, y = start[0] - observations.east, start[1] - observations.north
        d, first = normal[0] * x + normal[1] * y, tangent[0] * x + tangent[1] * y
        for z, level_sign in ((observations.elevation - top, -1), (observations.elevation - bottom, 1)):
            to_line = np.sqrt(d * d + (z * z + GRAZING**4))
            for s, sign in ((first, -level_sign), (first + length, level_sign)):
                r, along = np.sqrt(s * s + to_line * to_line), np.arcsinh(s / to_line)
                if isinstance(source, tuple):
                    a, b, c = _side_weights(normal, tangent, *source)
                    angle = np.arctan2(s * z * np.sign(d), np.abs(d) * r)
                    total += sign * (a * angle + b * np.arcsinh(z / np.sqrt(s * s + d * d + GRAZING**4)) + c * along)
                else:
                    angle = np.arctan2(s * d * (r - abs(z)), d * d * r + s * s * abs(z))
                    total -= sign * G_MGAL * source * (d * along - abs(z) * angle)
    return total


def _side_weights(normal: Array, tangent: Array, f: Array, m: Array) -> Array:
    f_out, m_out = f[:2] @ normal, m[:2] @ normal
    return NANOTESLA * np.array([f[2] * m[2] - f_out * m_out, f_out * (m[:2] @ tangent), f_out * m[2] + f[2] * m_out])


def _over_face(edges: Edges, normal: Array, observations: Observations) -> tuple[Array, Array]:
    """Return the integrals of 1 / r, and of its gradient, over a flat face."""

    def toward(corner: Array, direction: Array) -> Array:
        level = direction[0] * (corner[0] - observations.east) + direction[1] * (corner[1] - observations.north)
        return level + direction[2] * (corner[2] + observations.elevation)

    height = toward(edges[0][0], normal)
    side = np.where(height.real < 0, -1, 1)  # in place of abs, which would lose an imaginary step
    potential, gradient = np.zeros_like(height), np.zeros((*height.shape, 3), height.dtype)
    for start, end in edges:
        progress.checkpoint()
        length = np.sqrt((end - start) @ (end - start))
        tangent = (end - start) / length
        outward = np.cross(tangent, normal)
        aside, first = toward(start, outward), toward(start, tangent)
        squared = aside**2 + height**2 + GRAZING**4
        for along, sign in ((first, -1), (first + length, 1)):
            line = sign * np.arcsinh(along / np.sqrt(squared))
            angle = sign * side * np.arctan(aside * along / (squared + side * height * np.sqrt(squared + along**2)))
            potential += aside * line - height * angle
            gradient += line[..., None] * outward - angle[..., None] * normal
    return potential, gradient


def polyhedron(faces: Sequence[Face], observations: Observations, source: Source) -> Array:
    """Return the field of a body with flat faces, summed face by face (Okabe 1979). Down is minus elevation."""
    total = np.zeros(observations.shape)
    for edges, normal in faces:
        potential, gradient = _over_face(edges, normal, observations)
        if isinstance(source, tuple):
            total = total + NANOTESLA * (source[1] @ normal) * (gradient @ source[0])
        else:
            total = total - G_MGAL * source * normal[2] * potential
    return total


def polygon(edges: Sequence[tuple[complex, complex]], places: Array, power: int) -> Array:
    """Return ∬ dA / w^power over a polygon, for a power of 1 or 2, where w runs from each place to the rock.

    Places and the ends of the anticlockwise edges are complex numbers. It is ∮ w̄ dw / (2i w^power), by Green's theorem.
    """
    total = np.zeros(places.shape, complex)
    for start, end in edges:
        progress.checkpoint()
        a, turn = start - places, (end - start).conjugate() / (end - start)
        total += (a.conj() - a * turn if power == 1 else turn) * np.log((end - places) / a) / 2j
    return total


def swept_by_ends(a: Array, b: Array, power: int) -> tuple[Array, Array]:
    """Return the means of (1 - s) / w^power and of s / w^power along the edge w = a + s (b - a), for s from 0 to 1.

    They are what `polygon` gains for each unit of area that the edge sweeps, as its start or its end moves outward.
    """
    edge, logarithm = b - a, np.log(b / a)
    whole = logarithm / edge if power == 1 else 1 / (a * b)
    by_end = (1 - a * whole) / edge if power == 1 else (logarithm + a / b - 1) / edge**2
    return whole - by_end, by_end
