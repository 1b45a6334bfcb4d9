"""Fills gaps and margin as one unknown region of a periodic lattice.

The fill has the least norm under the data's own spectrum, and is solved coarse to fine. Small levels are solved
whole, under their radial spectrum. Large ones are solved only in a band beside the data, with the spectrum held as
prediction-error filters (Claerbout 1992), so that their cost follows the length of the outline and not the area.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Callable

import numpy as np
from scipy import fft, ndimage, sparse

from . import journal
from .samples import Array, row_blocks

SOLVED_WHOLE = 200_000  # cells
ITERATIONS, BAND_ITERATIONS = 40, 60
SPECTRAL_RANGE = 1e-8  # weakest power over strongest
BAND = 6  # cells beside the data that are solved for at a large level
FILTER_LENGTH = 4
TRAINING_PATCHES = 40_000
WHITE_FRACTION = 3e-3  # of the gradient's power; keeps noise-free data from asking for a wild extrapolation
COARSEST = 12  # cells along the shortest side
RINGS = 8  # per unit of ln k


def fill(values: Array, coarse: Array | None = None, halvings: int = 0, stencil: Array | None = None) -> Array:
    """Replace NaN in place. Values should scatter about zero, to which the fill returns far from them.

    `coarse` is the filled lattice after so many `halvings`, where that is known already. A piece takes the whole
    lattice's `stencil`.
    """
    unknown = np.isnan(values)
    if not unknown.any():
        return values
    if stencil is None and (coarse is not None or values.size > SOLVED_WHOLE):
        stencil = stencil_of(values.shape, lambda row: values[row:])
    if coarse is not None:
        _start_from(values, unknown, coarse if halvings == 1 else fill(halved(values), coarse, halvings - 1))
    elif can_halve(values.shape) and not unknown.all():
        _start_from(values, unknown, fill(halved(values)))
    else:
        values[unknown] = 0
        _solve_whole(values, unknown, lambda k: (1 + k * k) ** -2.0)
    if stencil is None:
        _solve_whole(values, unknown, _radial_power(values))
    else:
        _solve_band(values, unknown, stencil)
    return values


def padded_shape(shape: Sequence[int]) -> tuple[int, ...]:
    """Room for a margin, in lengths that transform fast and halve down to the coarsest level."""
    if len(shape) == 1:
        wanted: list[float] = [shape[0] + 2 * max(shape[0], min(3 * shape[0], 2000))]
    else:
        wanted = [n + 2 * max(16, min(n / 2, 64), min(n / 4, 256), n / 16) for n in shape]
    unit = 2 ** max(1, int(np.log2(min(wanted) / COARSEST)))
    return tuple(unit * fft.next_fast_len(int(np.ceil(n / unit)), real=True) for n in wanted)


def can_halve(shape: Sequence[int]) -> bool:
    return min(shape) >= 2 * COARSEST and not any(size % 2 for size in shape)


def halved(values: Array) -> Array:
    """Block means, NaN where a block is incomplete; of any readings where the data are too speckled for that."""
    coarse = np.empty([size // 2 for size in values.shape], values.dtype)

    def complete_blocks(rows: slice) -> None:
        coarse[rows] = _block_sum(values[2 * rows.start : 2 * rows.stop]) / 2**values.ndim

    journal.in_parallel(row_blocks(coarse.shape), complete_blocks)
    known = values == values
    if np.count_nonzero(coarse == coarse) * 2**values.ndim >= 0.5 * np.count_nonzero(known):
        return coarse
    count = _block_sum(known.astype(values.dtype))
    return _block_sum(np.where(known, values, 0)) / np.where(count > 0, count, np.nan)


def _block_sum(values: Array) -> Array:
    values = values[0::2] + values[1::2]
    return values if values.ndim == 1 else values[:, 0::2] + values[:, 1::2]


def dilated(mask: Array, reach: int) -> Array:
    """True within so many cells, along each axis, of a true cell."""
    mask = mask.copy()
    for axis in range(mask.ndim):
        view, done = np.moveaxis(mask, axis, 0), 0
        while done < reach:
            shift = min(done + 1, reach - done)
            before = view.copy(order="K")
            view[shift:] |= before[:-shift]
            view[:-shift] |= before[shift:]
            done += shift
    return mask


def _doubled(rim: Array, axis: int) -> Array:
    """Cubic interpolation of block means to blocks half the size; `rim` has two spare cells at each end."""
    rim = np.moveaxis(rim, axis, 0)
    tilt = (rim[3:-1] - rim[1:-3]) * (22 / 128) - (rim[4:] - rim[:-4]) * (3 / 128)
    fine = np.empty_like(rim, shape=(2 * len(tilt), *rim.shape[1:]))
    np.subtract(rim[2:-2], tilt, out=fine[0::2])
    np.add(rim[2:-2], tilt, out=fine[1::2])
    return np.moveaxis(fine, 0, axis)


def _start_from(values: Array, unknown: Array, coarse: Array) -> None:
    rim = np.pad(coarse, 2, "wrap")
    tile = 256 if values.ndim == 2 else len(coarse)

    def interpolate(corner: tuple[int, ...]) -> None:
        target = tuple(slice(2 * tile * c, 2 * tile * (c + 1)) for c in corner)
        if unknown[target].any():
            part = rim[tuple(slice(tile * c, tile * (c + 1) + 4) for c in corner)]
            for axis in reversed(range(values.ndim)):
                part = _doubled(part, axis)
            np.copyto(values[target], part, where=unknown[target])

    journal.in_parallel(list(np.ndindex(*(-(-size // tile) for size in coarse.shape))), interpolate)


def _cycles(shape: Sequence[int]) -> Array:
    """Radial wavenumber of each term of a real transform, in cycles along the longest side."""
    axes = [fft.fftfreq(size) for size in shape[:-1]] + [fft.rfftfreq(shape[-1])]
    return max(shape) * np.sqrt(sum(axis**2 for axis in np.meshgrid(*axes, indexing="ij", sparse=True)))


def _radial_power(values: Array) -> Callable[[Array], Array]:
    """A smooth curve through the radially averaged power of a filled lattice."""
    log_k = np.log(np.maximum(_cycles(values.shape), 1)).ravel()
    # Terms off the last axis's ends stand for two, which keeps the average the same for a transposed lattice.
    twins = np.where((2 * np.arange(values.shape[-1] // 2 + 1)) % values.shape[-1], 2.0, 1.0)
    power = np.abs(fft.rfftn(values.astype(float))) ** 2
    weight, ring = np.broadcast_to(twins, power.shape).ravel(), (log_k * RINGS + 0.4).astype(int)
    count = np.bincount(ring, weight)
    mean_k, mean_power = (np.bincount(ring, weight * v)[count > 0] / count[count > 0] for v in (log_k, power.ravel()))
    smooth = ndimage.gaussian_filter1d(np.log(mean_power + 1e-300), 2, mode="nearest")
    return lambda k: np.exp(np.interp(np.log(np.maximum(k, 1)), mean_k, smooth - smooth.max())) + SPECTRAL_RANGE


def _solve_whole(values: Array, unknown: Array, power_at: Callable[[Array], Array]) -> None:
    power = power_at(_cycles(values.shape))
    cells, lattice = np.flatnonzero(unknown), np.zeros(values.shape)

    def filtered(vector: Array, response: Array) -> Array:
        lattice.reshape(-1)[cells] = vector
        return _convolved(lattice, response, cells)

    precision = 1 / power
    values.reshape(-1)[cells] -= conjugate_gradients(
        lambda vector: filtered(vector, precision),
        _convolved(values.astype(float), precision, cells),
        precondition=lambda vector: filtered(vector, power),
        steady=True,
    )


def _convolved(lattice: Array, response: Array, cells: Array) -> Array:
    return fft.irfftn(fft.rfftn(lattice) * response, lattice.shape, overwrite_x=True).reshape(-1)[cells]


def _patches(shape: Sequence[int], rows_from: Callable[[int], Array]) -> Array:
    """Complete blocks of readings, spread evenly over the lattice. `rows_from` gives it from that row on."""
    length, ndim = FILTER_LENGTH, len(shape)
    if min(shape) < length:
        return np.empty((0, length**ndim))
    stride, picks = max(1, int((np.prod(shape, dtype=float) / (3 * TRAINING_PATCHES)) ** (1 / ndim))), []
    for size in shape:  # picked from both ends, so that a flipped lattice trains on the same patches
        half = np.arange(0, (size - length) // 2 + 1, stride)
        picks.append(np.union1d(half, size - length - half))
    along = picks[-1][:, None] + np.arange(length)
    if ndim == 1:
        blocks = rows_from(0)[along]
    else:
        blocks = np.concatenate([rows_from(row)[:length, along].transpose(1, 0, 2) for row in picks[0].tolist()])
    blocks = blocks.reshape(-1, length**ndim)
    return blocks[np.isfinite(blocks).all(axis=1)].astype(float)


def _autocorrelation(kernel: Array) -> Array:
    shape = [2 * size - 1 for size in kernel.shape]
    return fft.fftshift(fft.irfftn(np.abs(fft.rfftn(kernel, shape)) ** 2, shape))


def _curvature_stencil(ndim: int, size: int) -> Array:
    """Minimum curvature with some tension, for levels with too few readings to learn from."""
    laplacian = np.array([-1.0, 2, -1]) if ndim == 1 else np.array([[0.0, -1, 0], [-1, 4, -1], [0, -1, 0]])
    stencil = _autocorrelation(laplacian) + 0.3 * np.pad(laplacian, 1)
    stencil[(2,) * ndim] += 0.01
    return np.pad(stencil, (size - 5) // 2)


def stencil_of(shape: Sequence[int], rows_from: Callable[[int], Array]) -> Array:
    """The inverse of the data's power spectrum, as a small symmetric kernel."""
    length = FILTER_LENGTH
    patches = _patches(shape, rows_from)
    roughness = np.mean(patches.var(axis=1)) if len(patches) else 0.0
    prior = _curvature_stencil(len(shape), 2 * length - 1)
    if len(patches) < 4 * patches.shape[1] or not roughness > 0:
        return prior
    gram = patches.T @ patches / (len(patches) * roughness)
    gram = (gram + gram[::-1, ::-1]) / 2 + WHITE_FRACTION * np.eye(len(gram))
    stencil = np.zeros_like(prior)
    for lead in (0, length - 1):  # predict each of two corners from the rest of the block
        weights = np.linalg.solve(gram, np.eye(len(gram))[lead])
        kernel = (weights / np.sqrt(weights[lead])).reshape((length,) * len(shape))
        stencil += _autocorrelation(kernel)
    return stencil / stencil.max()


def _solve_band(values: Array, unknown: Array, stencil: Array) -> None:
    cells = np.flatnonzero(unknown & dilated(~unknown, BAND))
    if not cells.size:
        return
    system = _by_transform if cells.size > values.size / 16 else _by_matrix
    operator, pull = system(values, cells, stencil)
    values.reshape(-1)[cells] -= conjugate_gradients(operator, pull, iterations=BAND_ITERATIONS)


def _by_transform(values: Array, cells: Array, stencil: Array) -> tuple[Callable[[Array], Array], Array]:
    kernel = np.zeros_like(values)
    offsets = np.indices(stencil.shape).reshape(values.ndim, -1) - len(stencil) // 2
    np.add.at(kernel, tuple(offsets % np.array(values.shape)[:, None]), stencil.ravel())
    response = fft.rfftn(kernel).real
    kernel[...] = 0

    def operator(vector: Array) -> Array:
        kernel.reshape(-1)[cells] = vector
        return _convolved(kernel, response, cells)

    return operator, _convolved(values, response, cells)


def _by_matrix(values: Array, cells: Array, stencil: Array) -> tuple[Callable[[Array], Array], Array]:
    reach, weights = len(stencil) // 2, stencil.ravel().astype(values.dtype)
    neighbours = np.zeros((cells.size,) + (1,) * values.ndim, np.int32)
    for axis, index in enumerate(np.unravel_index(cells, values.shape)):
        along = ((index[:, None] + np.arange(-reach, reach + 1)) % values.shape[axis]).astype(np.int32)
        neighbours = neighbours * values.shape[axis] + np.expand_dims(along, (2 - axis,) * (values.ndim - 1))
    neighbours = neighbours.reshape(cells.size, -1)
    pull = values.reshape(-1)[neighbours] @ weights
    number = np.zeros(values.size, np.int32)  # 0 stands for every cell that is held fixed
    number[cells] = np.arange(1, cells.size + 1)
    columns = number[neighbours].ravel()
    starts = np.arange(0, columns.size + 1, weights.size, dtype=np.int32)
    matrix = sparse.csr_matrix((np.tile(weights, cells.size), columns, starts), (cells.size, cells.size + 1))
    held = np.zeros(1, values.dtype)
    return lambda vector: matrix @ np.concatenate([held, vector]), pull


def conjugate_gradients(
    operator: Callable[[Array], Array],
    target: Array,
    precondition: Callable[[Array], Array] = np.copy,
    iterations: int = ITERATIONS,
    tolerance: float = 1e-7,
    steady: bool = False,
) -> Array:
    """`steady` keeps each direction conjugate to all before it, or an unfinished solve would vary with rounding."""
    earlier = np.empty((2, iterations * steady, target.size))
    scale = float(np.abs(target).max()) or 1.0  # squares of tiny derivatives would underflow
    solution, residual = np.zeros_like(target), target / scale
    direction = precondition(residual)
    size = float(np.sum(residual * direction))
    enough = size * tolerance**2
    for step in range(iterations):
        journal.checkpoint()
        image = operator(direction)
        curvature = float(np.sum(direction * image))
        if size <= enough or curvature <= 0:
            break
        solution += size / curvature * direction
        residual -= size / curvature * image
        descent = precondition(residual)
        size, before = float(np.sum(residual * descent)), size
        if steady:
            earlier[0, step], earlier[1, step] = direction, image / curvature
            direction = descent - (earlier[1, : step + 1] @ descent) @ earlier[0, : step + 1]
        else:
            direction = descent + size / before * direction
    return solution * scale
