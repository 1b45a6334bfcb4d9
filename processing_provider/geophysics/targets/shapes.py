"""Slabs, ellipsoids and pipes, in the form in which a fit tries many at once.

Each is a unit cube, ball or cylinder that is stretched and moved. Vectors are (east, north, down), in metres.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from ..core.constants import G_MGAL
from ..forward import ellipsoids
from ..forward.bodies import Ellipsoid, Prism, Rock
from ..forward.kernels import NANOTESLA
from ..forward.mainfield import MainField
from ..numerics.arrays import Array, row_blocks

SLAB, ELLIPSOID, PIPE = range(3)
PIPE_SIDES = 8
_TURNS = 2 * np.pi * (np.arange(PIPE_SIDES) + 0.5) / PIPE_SIDES
OUTLINES = {
    SLAB: np.array([[1.0, 1], [-1, 1], [-1, -1], [1, -1]]),
    PIPE: np.column_stack([np.cos(_TURNS), np.sin(_TURNS)]) / np.sqrt(np.sinc(2 / PIPE_SIDES)),  # of a circle's area
}
MOMENTS = {SLAB: np.full(3, 1 / 3), ELLIPSOID: np.full(3, 1 / 5), PIPE: np.array([0.2509, 0.2509, 1 / 3])}
VOLUMES = {SLAB: 8.0, ELLIPSOID: 4 / 3 * np.pi, PIPE: 2 * np.pi}
FLAT = 0.5  # a slab's height over its level width, under which it is a level sheet and its sides are only edges
TIP = 0.1  # of an ellipsoid's height. It holds 3% of the rock, too little to be seen, and real bodies are blunter
PAIRS_AT_ONCE = 2500  # of a body and a place; so many fit the cache


@cache
def unit_faces(shape: int) -> list[Array]:
    """Return the faces of a unit shape, each as (corners, 3), which run anticlockwise as seen from outside."""
    if shape == ELLIPSOID:
        down, turn = np.meshgrid(np.linspace(0, np.pi, 11), np.linspace(0, 2 * np.pi, 17), indexing="ij")
        mesh = np.stack([np.sin(down) * np.cos(turn), np.sin(down) * np.sin(turn), -np.cos(down)], axis=-1)
        upper = [mesh[[i, i + 1, i], [j, j + 1, j + 1]] for i in range(1, 10) for j in range(16)]
        return upper + [mesh[[i, i + 1, i + 1], [j, j, j + 1]] for i in range(9) for j in range(16)]
    corners, faces = _prism(shape)
    return [corners[face[::-1]] for face in faces]


def _prism(shape: int) -> tuple[Array, list[list[int]]]:
    """Return a unit prism's corners, and those of each face by number."""
    count = len(outline := OUTLINES[shape])
    corners = np.column_stack([np.tile(outline, (2, 1)), np.repeat([-1, 1], count)])
    sides = [[n, (n + 1) % count, (n + 1) % count + count, n + count] for n in range(count)]
    return corners, [list(range(count))[::-1], list(range(count, 2 * count)), *sides]


@cache
def _mesh(shape: int) -> tuple[Array, Array, Array]:
    """Return a unit prism's corners; its edges, as two ends and a corner of each face beside; and its triangles."""
    corners, faces = _prism(shape)
    third = {(a, b): c for face in faces for a, b, c in zip(face, np.roll(face, -1), np.roll(face, -2))}
    edges = [(a, b, c, third[b, a]) for (a, b), c in third.items() if a < b]
    return (
        corners,
        np.array(edges),
        np.array([(face[0], *face[n : n + 2]) for face in faces for n in range(1, len(face) - 1)]),
    )


@cache
def _skin(shape: int) -> Array:
    """Return points over the surface of a unit shape, for comparing it with the ground."""
    if shape == ELLIPSOID:  # a spiral, which spreads them evenly
        down, turn = np.linspace(-1, 1, 900), np.pi * (3 - np.sqrt(5)) * np.arange(900)
        return np.column_stack([np.sqrt(1 - down**2) * np.cos(turn), np.sqrt(1 - down**2) * np.sin(turn), down])
    outline = OUTLINES[shape]
    rim = np.concatenate(np.linspace(outline, np.roll(outline, -1, axis=0), 128 // len(outline), endpoint=False))
    levels = [np.column_stack([rim, np.full(len(rim), down)]) for down in (-1, -0.8, -0.4, 0.2, 1)]
    return np.vstack([*levels, *(levels[0] * (share, share, 1) for share in (0.3, 0.65))])


def _unit(vectors: Array) -> Array:
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)


def _weights(vertices: Array, shape: int, direction: Array) -> tuple[Array, Array]:
    """Return each edge's and triangle's dyad times a direction, and each triangle's normal of twice its area."""
    _, edges, triangles = _mesh(shape)
    start, end, left, right = np.moveaxis(vertices[:, edges], 2, 0)
    tangent, by_edge = _unit(end - start), np.zeros_like(start)
    for other, sign in ((left, 1), (right, -1)):
        normal = _unit(np.cross(sign * tangent, other - start))
        by_edge += normal * (np.cross(sign * tangent, normal) @ direction)[..., None]
    a, b, c = np.moveaxis(vertices[:, triangles], 2, 0)
    normal = _unit(area := np.cross(b - a, c - a))
    return np.concatenate([by_edge, -2 * normal * (normal @ direction)[..., None]], axis=1), area


def _terms(vertices: Array, shape: int, area: Array, places: Array) -> Array:
    """Return each edge's logarithm and half of each triangle's solid angle, as (bodies, terms, places)."""
    _, edges, triangles = _mesh(shape)
    squared = np.sum(vertices**2, axis=2)[..., None] - 2 * vertices @ places.T + np.sum(places**2, axis=1)
    away = np.sqrt(np.maximum(squared, 0))
    length = np.linalg.norm(vertices[:, edges[:, 0]] - vertices[:, edges[:, 1]], axis=2)[..., None]
    logarithm = np.log1p(2 * length / np.maximum(away[:, edges[:, 0]] + away[:, edges[:, 1]] - length, 1e-9 * length))
    corners, (a, b, c) = vertices[:, triangles], (away[:, corner] for corner in triangles.T)
    bc, ca, ab = np.moveaxis(np.sum((np.roll(corners, 1, 2) - np.roll(corners, -1, 2)) ** 2, axis=3), 2, 0)[..., None]
    triple = np.sum(area * corners[:, :, 0], axis=2)[..., None] - area @ places.T
    angle = np.arctan2(2 * triple, (a + b) * (b + c) * (c + a) - a * bc - b * ca - c * ab)
    return np.concatenate([logarithm, angle], axis=1)


def _prism_sensitivity(vertices: Array, shape: int, places: Array, main: Array | None) -> Array:
    """Return the field of polyhedra as a sum over edges and faces (Werner and Scheeres 1996)."""
    _, edges, triangles = _mesh(shape)
    weights, area = _weights(vertices, shape, np.array([0.0, 0, 1]) if main is None else main)
    if main is None:
        on_each = vertices[:, np.append(edges[:, 0], triangles[:, 0])]
        weights = np.concatenate([weights, np.sum(weights * on_each, axis=2, keepdims=True)], axis=2)
    blocks = row_blocks((len(vertices), len(places)), PAIRS_AT_ONCE)
    sums = np.concatenate(
        [np.swapaxes(weights[rows], 1, 2) @ _terms(vertices[rows], shape, area[rows], places) for rows in blocks]
    )
    return G_MGAL * (np.sum(sums[:, :3] * places.T, axis=1) - sums[:, 3])[:, None] if main is None else NANOTESLA * sums


@dataclass(frozen=True)
class Solids:
    """Bodies of one `shape`. `centre` is (n, 3). The columns of each one's `axes` reach along, through and down it."""

    shape: int
    centre: Array
    axes: Array

    @classmethod
    def of(cls, shape: int, top: Array, sizes: Array, angles: Array) -> Solids:
        """Return bodies from the middle of their `top`; their length, thickness and extent down the dip; and their dip,
        its direction and their rake, in radians. Each is (n, 3). A slab or a pipe has a level top, and no rake.
        """
        dip, towards, rake = angles.T
        axes = ellipsoids.frame(dip, towards, rake * (shape == ELLIPSOID)) * sizes[:, None] / 2
        if shape != ELLIPSOID:
            across = sizes[:, 0] if shape == PIPE else sizes[:, 1] / np.sin(dip)
            axes[:, :, 1] = np.column_stack([np.sin(towards), np.cos(towards), 0 * dip]) * across[:, None] / 2
        at_origin = cls(shape, 0 * top, axes)
        return cls(shape, top - at_origin.top, axes)

    def __len__(self) -> int:
        return len(self.centre)

    def take(self, which: Array | slice | list[int]) -> Solids:
        """Return some of the bodies."""
        return Solids(self.shape, self.centre[which], self.axes[which])

    def moved(self, by: Array) -> Solids:
        """Return the bodies shifted by one vector, or by one each."""
        return replace(self, centre=self.centre + by)

    def placed(self, unit: Array) -> Array:
        """Return where (m, 3) points of the unit shape lie in each body, as (n, m, 3)."""
        return self.centre[:, None] + unit @ np.swapaxes(self.axes, 1, 2)

    @property
    def top(self) -> Array:
        """The middle of each level top, or an ellipsoid's highest point, as (n, 3)."""
        if self.shape != ELLIPSOID:
            return self.centre - self.axes[:, :, 2]
        return self.centre - np.einsum("nij,nj->ni", self.axes, _unit(self.axes[:, 2]))

    @property
    def head(self) -> Array:
        """Where each is said to begin: at its `top`, or an ellipsoid's TIP below that."""
        return self.top + 2 * TIP * (self.shape == ELLIPSOID) * (self.centre - self.top)

    @property
    def skin(self) -> Array:
        """Points all over each body's surface, its top among them, as (n, m, 3)."""
        return np.concatenate([self.top[:, None], self.placed(_skin(self.shape))], axis=1)

    @property
    def volume(self) -> Array:
        """Each body's cubic metres."""
        return VOLUMES[self.shape] * np.abs(np.linalg.det(self.axes))

    @property
    def is_level_sheet(self) -> Array:
        """Which are slabs far wider than they are high."""
        return (self.axes[:, 2, 2] < FLAT * np.linalg.norm(self.axes[:, :, 1], axis=1)) & (self.shape == SLAB)

    @property
    def pole(self) -> Array:
        """The upward unit normal of the plane that each body lies in. A pipe's plane dips as the pipe plunges."""
        normal = _unit(np.cross(self.axes[:, :, 0], self.axes[:, :, 2]))
        normal[self.is_level_sheet] = (0, 0, -1)
        return np.where(normal[:, 2:] > 0, -normal, normal)

    def demagnetising_tensor(self) -> Array:
        """Return each body's (3, 3) tensor."""
        return ellipsoids.demagnetising_tensor((self.axes * MOMENTS[self.shape]) @ np.swapaxes(self.axes, 1, 2))

    def sensitivity(self, places: Array, main: MainField | None) -> Array:
        """Return the field at (m, 3) places for each unit of rock, as `ellipsoids.sensitivity` does."""
        unit = None if main is None else main.unit
        if self.shape == ELLIPSOID:
            blocks = row_blocks((len(self), len(places)), 2 * PAIRS_AT_ONCE)
            return np.concatenate([ellipsoids.sensitivity(self.centre[n], self.axes[n], places, unit) for n in blocks])
        return _prism_sensitivity(self.placed(_mesh(self.shape)[0]), self.shape, places, unit)

    def crossings(self, start: Array, direction: Array) -> tuple[Array, Array]:
        """Return the metres along (m, 3) rays at which they enter and leave each body, as (n, m). NaN is a miss."""
        inverse = np.linalg.inv(self.axes)
        place, step = inverse @ (start.T - self.centre[..., None]), inverse @ direction.T + 1e-15
        curved = {SLAB: 0, PIPE: 2, ELLIPSOID: 3}[self.shape]  # the first axes
        first, second = ((side - place[:, curved:]) / step[:, curved:] for side in (-1, 1))
        enters = np.minimum(first, second).max(axis=1, initial=0)
        leaves = np.maximum(first, second).min(axis=1, initial=np.inf)
        if curved:
            place, step = place[:, :curved], step[:, :curved]
            middle = -np.sum(place * step, axis=1) / (pace := np.sum(step**2, axis=1))
            half = np.sqrt(np.maximum(middle**2 - (np.sum(place**2, axis=1) - 1) / pace, 0))
            enters, leaves = np.maximum(enters, middle - half), np.minimum(leaves, middle + half)
        return np.where(leaves > enters, enters, np.nan), np.where(leaves > enters, leaves, np.nan)

    def body(self, rock: Rock) -> Prism | Ellipsoid:
        """Return the first of them as the forward models take it."""
        (along, through, down), top = self.axes[0].T, self.top[0]
        if self.shape != ELLIPSOID:
            dip, towards = np.degrees([np.arctan2(down[2], np.hypot(*down[:2])), np.arctan2(*down[:2])]).tolist()
            ring = top[:2] + OUTLINES[self.shape] @ [along[:2], through[:2]]
            return Prism([ring], -top[2], -top[2] - 2 * down[2], rock, dip, towards % 360)
        dip, towards = attitude(self.pole[0])
        level, _, steepest = ellipsoids.frame(*np.radians([dip, towards, 0])).T
        rake = (np.degrees(np.arctan2(down @ level, down @ steepest)) + 90) % 180 - 90
        length, width, extent = (2 * np.linalg.norm(self.axes[0], axis=0)).tolist()
        return Ellipsoid(self.centre[0, :2], -self.centre[0, 2], length, width, extent, rock, dip, towards, float(rake))


def attitude(pole: Array) -> tuple[float, float]:
    """Return the dip and its direction, in degrees, of the plane with this upward unit normal."""
    return float(np.degrees(np.arccos(min(-pole[2], 1)))), float(np.degrees(np.arctan2(pole[0], pole[1])) % 360)
