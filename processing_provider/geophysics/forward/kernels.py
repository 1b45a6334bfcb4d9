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


def edges_of_faces(start: Array, end: Array, normal: Array, places: Array, main: Array | None) -> Array:
    """Return what each edge of a flat face adds to the field of a polyhedron, as (edges, components, places).

    The (edges, 3) ends run anticlockwise about the face's outward `normal`, and `places` are (n, 3). With the `main`
    field's unit vector, it is nT for 1 A/m along each axis. Without, it is mGal for 1 kg/m³ (Okabe 1979).
    """

    def toward(direction: Array) -> Array:
        return np.sum(start * direction, axis=1, keepdims=True) - direction @ places.T

    length = np.sqrt(np.sum((end - start) ** 2, axis=1, keepdims=True))
    outward = np.cross(tangent := (end - start) / length, normal)
    height, aside, first = toward(normal), toward(outward), toward(tangent)
    # In place of abs, which would lose an imaginary step. Rounding must not part the edges of a face in its own plane.
    side = np.where(height.real < -GRAZING / 100, -1, 1)
    squared, line, angle = aside**2 + height**2 + GRAZING**4, 0.0, 0.0
    for along, sign in ((first, -1), (first + length, 1)):
        line = line + sign * np.arcsinh(along / np.sqrt(squared))
        angle = angle + sign * side * np.arctan(aside * along / (squared + side * height * np.sqrt(squared + along**2)))
    if main is None:
        return (-G_MGAL * normal[:, 2:] * (aside * line - height * angle))[:, None]
    return (
        NANOTESLA * normal[..., None] * (line * (outward @ main)[:, None] - angle * (normal @ main)[:, None])[:, None]
    )


def polyhedron(faces: Sequence[Face], observations: Observations, source: Source) -> Array:
    """Return the field of a body with flat faces, summed edge by edge. Down is minus elevation."""
    main, rock = source if isinstance(source, tuple) else (None, np.array([source]))
    places, total = observations.table()[:, :3] * (1, 1, -1), np.zeros(1)
    for edges, normal in faces:
        for start, end in progress.watched(edges, 1):
            total = total + rock @ edges_of_faces(start[None], end[None], normal[None], places, main)[0]
    return total.reshape(observations.shape)


def edges_of_polygon(start: Array, end: Array, places: Array, power: int) -> Array:
    """Return what each edge adds to `polygon`. The complex ends and places broadcast together."""
    a, turn = start - places, np.conj(end - start) / (end - start)
    return (a.conj() - a * turn if power == 1 else turn) * np.log((end - places) / a) / 2j


def polygon(edges: Sequence[tuple[complex, complex]], places: Array, power: int) -> Array:
    """Return ∬ dA / w^power over a polygon, for a power of 1 or 2, where w runs from each place to the rock.

    Places and the ends of the anticlockwise edges are complex numbers. It is ∮ w̄ dw / (2i w^power), by Green's theorem.
    """
    total = np.zeros(places.shape, complex)
    for start, end in edges:
        progress.checkpoint()
        total += edges_of_polygon(np.array(start), np.array(end), places, power)
    return total


def swept_by_ends(a: Array, b: Array, power: int) -> tuple[Array, Array]:
    """Return the means of (1 - s) / w^power and of s / w^power along the edge w = a + s (b - a), for s from 0 to 1.

    They are what `polygon` gains for each unit of area that the edge sweeps, as its start or its end moves outward.
    """
    edge, logarithm = b - a, np.log(b / a)
    whole = logarithm / edge if power == 1 else 1 / (a * b)
    by_end = (1 - a * whole) / edge if power == 1 else (logarithm + a / b - 1) / edge**2
    return whole - by_end, by_end
