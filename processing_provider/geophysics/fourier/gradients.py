"""What is built from the components of a field's gradients."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce

import numpy as np

from ..numerics.arrays import Array, row_blocks

SAFE_SQUARE = 1e-20  # beside this, any that underflows single precision is far below rounding


def magnitude(parts: Sequence[Array] | Array) -> Array:
    """Return the length of a vector given as its components, whose squares may be too small for single precision."""
    length = np.empty_like(parts[0])
    for rows in row_blocks(length.shape) if length.size else []:
        with np.errstate(over="ignore"):
            squares = reduce(np.add, (np.square(part[rows]) for part in parts))
        if not SAFE_SQUARE < squares.max() < np.inf:
            squares = reduce(np.add, (np.square(part[rows], dtype=float) for part in parts))
        np.sqrt(squares, out=length[rows])
    return length


def local_wavenumber(gradient: Sequence[Array] | Array, next_gradient: Sequence[Array] | Array) -> Array:
    """Return ∂ ln A / ∂z = ∇f·∇fz / |∇f|² in rad/m, from the gradients of a field and of its vertical derivative."""
    wavenumber = np.empty_like(gradient[0])
    for rows in row_blocks(wavenumber.shape, 1 << 15) if wavenumber.size else []:
        parts = [part[rows].astype(float) for part in gradient]
        product = sum(part * other[rows] for part, other in zip(parts, next_gradient))
        wavenumber[rows] = product / np.maximum(sum(part * part for part in parts), 1e-200)
    return wavenumber
