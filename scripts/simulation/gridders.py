"""The many ways in which readings become a grid."""

from __future__ import annotations

import numpy as np
from lattice import Draw, between
from scipy import interpolate, ndimage, sparse, spatial
from scipy.sparse import linalg

from plumbline.processing_provider.geophysics.numerics.arrays import Array
from plumbline.processing_provider.geophysics.surveys import gridding

CELL = 50.0  # every method is free of scale, so depths and spacings vary against this


def _bilinear_curvature(index: Array, values: Array, count: int, draw: Draw) -> Array:
    """Minimum curvature that reads the grid bilinearly, and meets the readings loosely or closely."""
    first = np.clip(np.floor(index), 0, count - 2).astype(int)
    (down, across), rows = (index - first).T, np.tile(np.arange(len(index)), 4)
    weights = np.concatenate([(1 - down) * (1 - across), (1 - down) * across, down * (1 - across), down * across])
    nodes = np.add.outer([0, 1, count, count + 1], first @ [count, 1]).ravel()
    reader = sparse.csr_matrix((weights, (rows, nodes)), (len(index), count**2))
    trust = between(draw, 3, 1000)
    matrix = trust * reader.T @ reader + gridding._roughness((count, count), draw.uniform(0, 0.35))
    factors = linalg.splu(matrix.tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})
    return factors.solve(trust * reader.T @ values).reshape(count, count)


def gridded(places: Array, values: Array, count: int, cell: float, spacing: float, draw: Draw) -> Array:
    """On `count` cells square, about the origin."""
    index = np.stack([places.imag.ravel(), places.real.ravel()], axis=1) / cell + (count - 1) / 2
    inside = np.all((index > -0.5) & (index < count - 0.5), axis=1)
    index, values = gridding.block_means(index[inside], values.ravel()[inside], (count, count))
    nodes = np.moveaxis(np.indices((count, count)), 0, -1)
    way = draw.choice(
        ["ours", "snapped", "bilinear", "triangles", "cubic", "distance"], p=[0.34, 0.1, 0.3, 0.1, 0.1, 0.06]
    )
    if way in ("ours", "snapped"):
        return gridding.surface(
            index if way == "ours" else np.rint(index),
            values,
            (count, count),
            tension=draw.choice([0, 0.1, 0.25, 0.25, 0.5]),
        )
    if way == "bilinear":
        return _bilinear_curvature(index, values, count, draw)
    if way == "distance":
        distance, near = spatial.cKDTree(index).query(nodes, min(int(4 * spacing / cell) + 6, len(index)))
        weight = 1 / (distance**2 + 0.05) ** draw.uniform(1, 1.5)
        return np.sum(weight * values[near], axis=-1) / weight.sum(axis=-1)
    return interpolate.griddata(index, values, nodes, "linear" if way == "triangles" else "cubic")


def bidirectional(lines: Array, offsets: Array, step: float, heading: complex, cells: Array, draw: Draw) -> Array:
    """Splines along the lines, then across them."""
    local = cells / heading
    spline = interpolate.Akima1DInterpolator if draw.random() < 0.5 else interpolate.CubicSpline
    fine = np.arange(offsets[0], offsets[-1], CELL / 2)
    index = [(local.imag - fine[0]) / (CELL / 2), local.real / step + (lines.shape[1] - 1) / 2]
    return ndimage.map_coordinates(spline(offsets, lines)(fine), index, order=3, mode="nearest")
