"""Lays out a mesh's layers, foresees its memory, and brings a grid onto its columns. Lengths are in metres."""

from __future__ import annotations

import numpy as np
from scipy import sparse

from ...runtime.translation import tr
from ..core.errors import InputError
from ..numerics.arrays import Array, rounded
from ..numerics.interpolation import sample_raster
from . import sensitivity
from .mesh import VoxelMesh, padding_for

MOST_LAYERS, MOST_PLANES = 400, 400
EVEN_LAYERS = 4  # under the lowest ground, before they thicken
GROWTH, MOST_EVEN = 8.0, 100  # per cent; and the layers of a typed thickness that are left even
IN_RELIEF = 24  # the most layers that are chosen for it
DEPTH_SHARE, DEEPEST = 0.4, 30_000.0  # of the grid's shorter side
# Measured: bytes for each cell and for each of its components, for each column, and for each near cell's component.
CELL_BYTES, COMPONENT_BYTES, COLUMN_BYTES, NEAR_BYTES = 22, 18, 1400, 12
FEWEST_LINES, LEAST_WIDTH = 3, 2  # across an area: in spacings, and in heights of the sensor
FEWEST_VALUES, LEAST_SPREAD, WIDEST_RANGE = 60, 2.0, 1e6  # the second is a standard deviation, in cells
LEAST_COVERED = 0.6  # of a column, by cells with values


def require_room(width: float, spacing: float, clearance: float) -> None:
    """Raise InputError for an area too narrow to hold an anomaly, at this spacing of lines and this height."""
    if width < max(FEWEST_LINES * spacing, LEAST_WIDTH * clearance):
        raise InputError(
            tr(
                "An area {width:.0f} m wide is too small for readings {spacing:g} m apart and {height:.0f} m up. Use a "
                "larger one, or check LINE_SPACING and the height.",
                width=width,
                spacing=spacing,
                height=clearance,
            )
        )


def require_area(values: Array) -> None:
    """Raise InputError for values on a mesh's columns that cover no area, or that can be no field in nT or mGal."""
    cells = np.argwhere(np.isfinite(values))
    if len(cells) < FEWEST_VALUES or np.linalg.eigvalsh(np.cov(cells.T))[0] < LEAST_SPREAD**2:
        raise InputError(tr("The grid's values cover too little area for a 3D model. For one line, model a section."))
    if (span := np.nanmax(values) - np.nanmin(values)) > WIDEST_RANGE:
        raise InputError(
            tr("The grid's values span {span:.3g}, which is no field in nT or mGal. Check its nodata.", span=span)
        )


def usual_thickness(cell: float, ground: Array, sensor: Array) -> float:
    """Return half a cell, or more where the sensor is high or the relief great."""
    return rounded(max(cell / 2, float(np.min(sensor - ground)) / 4, float(np.ptp(ground)) / IN_RELIEF), 2)


def usual_depth(shorter_side: float) -> float:
    """Return the depth below which a source's anomaly is too wide for the grid to tell from a regional."""
    return rounded(min(DEPTH_SHARE * shorter_side, DEEPEST), 2)


def layer_edges(highest: float, lowest: float, thickness: float, depth: float, growth: float) -> Array:
    """Return the elevations between layers, from the `highest` ground down to `depth` under the `lowest`.

    Under the relief, each layer is `growth` per cent thicker than the last. Raise InputError for too many, or too few.
    """
    edges, step = [highest], thickness
    while edges[-1] > lowest - depth + 1e-6 * thickness:
        if len(edges) > MOST_LAYERS:
            raise InputError(
                tr(
                    "The mesh would have over {most} layers. Raise LAYER_THICKNESS, or lower MAX_DEPTH.",
                    most=MOST_LAYERS,
                )
            )
        if edges[-1] < lowest - EVEN_LAYERS * thickness:
            step *= 1 + growth / 100
        edges.append(edges[-1] - step)
    if len(edges) < 4 or edges[-3] > lowest:
        raise InputError(
            tr("The mesh would have too few layers in the ground. Lower LAYER_THICKNESS, or raise MAX_DEPTH.")
        )
    return np.array(edges)


def needed_bytes(sample: VoxelMesh, shape: tuple[int, ...], components: int) -> float:
    """Return the memory that an inversion takes on a grid of this shape, whose relief a small mesh samples."""
    spacing, pad = sensitivity.plane_spacing(sample), padding_for(shape)
    if np.ptp(sample.sensor) > MOST_PLANES * spacing:
        return np.inf
    planes, rows, columns = sensitivity.planes_for(sample), float(shape[0]), float(shape[1])
    pairs = np.broadcast_arrays(planes[:, None] - sample.middles, sample.thickness)
    distances = np.unique(np.round(np.reshape(pairs, (2, -1)), 4), axis=1)[0]
    kept = np.clip(4.5 * sample.cell / np.maximum(np.abs(distances), 1e-9), min(25 / rows, 1), 1).sum()
    spectra = 16 * (rows + pad) * (columns + pad) * (components * (kept + 20) + 2 * len(planes))
    within = sensitivity.NEAR * spacing - float(np.mean(sample.sensor - sample.ground))
    near = 9 * (max(within, 0) / sample.thickness[0] + 1) * (len(planes) > 1)
    cells = len(sample.middles) * (rows + 2 * pad) * (columns + 2 * pad)
    by_column = COLUMN_BYTES + components * NEAR_BYTES * near + 4 * len(planes)
    return float(cells * (CELL_BYTES + components * COMPONENT_BYTES) + spectra + rows * columns * by_column)


def _overlaps(count: int, first: float, factor: float, size: int) -> sparse.csr_matrix:
    """Return the share of each of `count` wide cells that each of `size` narrow ones covers."""
    starts = first + factor * np.arange(count)[:, None]
    narrow = np.floor(starts).astype(int) + np.arange(int(factor) + 2)
    shares = np.clip(np.minimum(narrow + 1, starts + factor) - np.maximum(narrow, starts), 0, None) / factor
    inside = (narrow >= 0) & (narrow < size)
    return sparse.csr_matrix((shares[inside], (np.nonzero(inside)[0], narrow[inside])), (count, size))


def on_columns(values: Array, corner: Array, factors: Array, shape: tuple[int, ...]) -> Array:
    """Return a grid's values on cells that are `factors` times as long, from a `corner` given in its own cells.

    Larger cells take the mean, and are NaN where too little of them is known. Smaller ones are interpolated.
    """
    if factors.max() < 1:
        index = corner + (np.indices(shape).reshape(2, -1).T + 0.5) * factors - 0.5
        return np.concatenate([sample_raster(values, part) for part in np.array_split(index, shape[0])]).reshape(shape)
    rows, columns = (_overlaps(*along) for along in zip(shape, corner, factors, values.shape))
    total, covered = (
        (columns @ (rows @ one).T).T for one in (np.nan_to_num(values), np.isfinite(values).astype(float))
    )
    return np.where(covered >= LEAST_COVERED, total / np.maximum(covered, LEAST_COVERED), np.nan)


def spread_of(factors: Array) -> float:
    """Return `VoxelMesh.spread` for cells that are the means of so many along each side."""
    return float(np.sqrt(max(1 - 1 / factors.prod(), 0) / 12))
