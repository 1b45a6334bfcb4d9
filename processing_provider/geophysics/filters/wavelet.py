"""Wavelet denoising and regional-residual separation (after Fedi and Quarta 1998)."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
from scipy import fft, ndimage

from ...runtime import progress, threads
from ...runtime.translation import tr
from ..core import log
from ..core.errors import InputError
from ..fourier.field import Field
from ..fourier.filling import fill
from ..numerics.arrays import BLOCK_CELLS, Array, rounded, row_blocks
from ..numerics.solver import conjugate_gradients
from . import wavelet_coefficients
from .passes import noise_wavelength
from .wavelet_levels import approximation_rows, band, noise_share, parse_levels, rim, smoothing

STEEPEST_WEIGHTS = 256.0  # between one level and the next; any less leaves kinks at the rim, which pass for corners
AREA_ITERATIONS = 300  # the steep weights make this solve converge slowly
NOISY_LEVELS = 5  # coarser ones hold too little of white noise's variance to matter
CELLS_AT_ONCE = 1 << 22  # of a level, that are held apart before they take the finer one's place
RIDGE = 1e-3  # of the weakest level's weight


def detail(field: Field, level: int) -> Array:
    """Return one wavelet level of the field, on its cells and in its unit. Level 1 is the finest."""
    return field.apply(lambda wavenumbers: band(wavenumbers.phases, level), keeps=0)


def level_count(field: Field, levels: int | None) -> int:
    """Return `levels`, checked against the size of the data, or else as many as those hold."""
    most = max(1, int(np.log2(min(field.survey.shape[: field.ndim]))) - 1)
    if levels is None:
        log.chose("LEVELS", most)
        return most
    if levels > most:
        raise InputError(tr("These data hold at most {most} wavelet levels. Ask for fewer.", most=most))
    return levels


def separate(
    field: Field,
    *,
    levels: int | None = None,
    mute: str | None = None,
    area_mute: str | None = None,
    area: Array | None = None,
    mute_coefficients: str | None = None,
    start: float = 0.0,
) -> Array:
    """Return the field less the levels that are muted, in its own unit (after Fedi and Quarta 1998).

    Those of `mute` go everywhere, and those of `area_mute` inside the mask `area`. A profile, whose first sample
    lies `start` metres along its line, first loses its `mute_coefficients`. With none of these, it is denoised.
    """
    count = level_count(field, levels)
    everywhere, inside = parse_levels(mute, count), parse_levels(area_mute, count)
    if area is None and inside:
        raise InputError(tr("Levels to mute inside an area were given, but no area. Choose a polygon layer."))
    if mute_coefficients:
        muted = wavelet_coefficients.of_profile(field, count, mute_coefficients, start)
        field = _less(field, wavelet_coefficients.muted_part(muted, field.samples.shape[0]))
    elif area is None and not everywhere:
        return _denoised(field, count)
    if area is not None and not area.any():
        log.warn(tr("The area does not touch the data, so nothing was muted in it."))
    elif area is not None:
        inside = inside or _levels_that_fit(area, count)
        local = _local_part(field, area, sorted({*inside, *(j for j in everywhere if j < inside[0])}))
        field = _less(field, local)
    return field.apply(
        lambda wavenumbers: 1 - sum((band(wavenumbers.phases, j) for j in everywhere), np.zeros_like(wavenumbers.k))
    )


def _less(field: Field, part: Array) -> Field:
    return Field(field.samples.with_values(field.samples.values - part), extend=field.extend)


def _levels_that_fit(area: Array, count: int) -> list[int]:
    width = 2 * float(ndimage.distance_transform_edt(np.pad(area, 1)).max())
    coarsest = int(np.clip(np.ceil(np.log2(width)), 1, count))
    log.chose("AREA_MUTE", f"1-{coarsest}")
    return list(range(1, coarsest + 1))


def _level_weights(field: Field, area: Array, muted: list[int]) -> list[float]:
    """Inverse to each level's power outside the area: smooth data join its rim smoothly, noisy data loosely."""
    outside = field.samples.known & ~area
    if not outside.any():
        raise InputError(tr("The area covers all the data. Draw it round one anomaly, or mute the levels everywhere."))
    power = [np.mean(detail(field, j)[outside].astype(float) ** 2) / noise_share(j, field.ndim) + 1e-60 for j in muted]
    rises = np.clip(np.divide(power[1:], power[:-1]), 1, STEEPEST_WEIGHTS ** np.diff(muted))
    return [1.0, *(1 / np.cumprod(rises)).tolist()]


def _local_part(field: Field, area: Array, muted: list[int]) -> Array:
    """The anomaly confined to the area whose removal empties the muted levels there.

    Muting coefficients once would leave the body's mean behind in the coarser levels, smeared far past the area.
    """
    weights = _level_weights(field, area, muted)

    def penalty(phases: Sequence[Array]) -> Array:
        return np.asarray(sum(band(phases, level) * weight for level, weight in zip(muted, weights)))

    box = ndimage.find_objects(area.astype(np.int8))[0]
    shape = [fill.fast_length(part.stop - part.start + 6 * 2 ** muted[-1]) for part in box]
    axes = [fft.fftfreq(size) for size in shape[:-1]] + [fft.rfftfreq(shape[-1])]
    response = penalty(np.meshgrid(*[2 * np.pi * axis for axis in axes], indexing="ij", sparse=True))
    response += RIDGE * weights[-1]  # levels that are not muted stay as they are
    cells, lattice = np.nonzero(area[box]), np.zeros(shape)

    def operator(vector: Array) -> Array:
        lattice[cells] = vector
        return fft.irfftn(fft.rfftn(lattice) * response, shape)[cells]

    target = field.apply(lambda wavenumbers: penalty(wavenumbers.phases), keeps=0)[box][cells].astype(float)
    local = np.zeros(area.shape)
    local[box][cells] = conjugate_gradients(operator, target, iterations=AREA_ITERATIONS)
    return local


def _denoised(field: Field, count: int) -> Array:
    """Shrink each level by the universal threshold (Donoho and Johnstone 1994), as a garrote (Gao 1998)."""
    log.note(tr("Denoising against white noise of {noise:.3g}.", noise=field.noise))
    levels = range(1, min(count, NOISY_LEVELS) + 1)
    margin = sum(map(rim, levels))
    approximation = field.with_rim(margin)
    inside = approximation[(slice(margin, -margin),) * field.ndim]
    kept = field.assembled(lambda rows: field.plane.put_back(inside[rows], rows))
    room = np.empty([size - 2 * rim(1) for size in approximation.shape], kept.dtype)  # for each level in turn
    for level in progress.steps(levels):
        variance = field.noise**2 * noise_share(level, field.ndim)
        independent = max(math.prod(field.survey.shape) / 2 ** (level * field.ndim), 2)
        coarser = room[tuple(slice(size - 2 * rim(level)) for size in approximation.shape)]
        _shrink(kept, approximation, coarser, level, float(np.sqrt(2 * np.log(independent) * variance)))
        approximation = coarser
    return kept


def _shrink(values: Array, finer: Array, coarser: Array, level: int, threshold: float) -> None:
    """Takes one level's noise off the values, and fills `coarser`, which may lie over the first cells of `finer`."""
    alike = finer[(slice(rim(level), -rim(level)),) * finer.ndim]
    margin = (len(coarser) - len(values)) // 2
    columns = [slice(margin, margin + size) for size in values.shape[1:]]
    least = np.full(values.shape[1:], threshold, values.dtype)  # numpy compares with a row thrice as fast

    def on_block(rows: slice) -> tuple[slice, Array]:
        smooth = approximation_rows(finer, level, rows)
        top, bottom = (min(max(row, margin), margin + len(values)) for row in (rows.start, rows.stop))
        part = alike[(slice(top, bottom), *columns)] - smooth[(slice(top - rows.start, bottom - rows.start), *columns)]
        values[top - margin : bottom - margin] -= part * np.square(threshold / np.maximum(np.abs(part), least))
        return rows, smooth

    def store(block: tuple[slice, Array]) -> None:
        coarser[block[0]] = block[1]

    blocks = row_blocks(coarser.shape)
    for group in row_blocks([len(blocks)], CELLS_AT_ONCE // BLOCK_CELLS):  # a row needs only those after it
        threads.in_parallel(threads.in_parallel(blocks[group], on_block), store)


def all_levels(field: Field, levels: int | None) -> dict[str, Array]:
    """Return every level, by the label that a report gives it."""
    step, count = field.samples.spacing, level_count(field, levels)
    parts = {
        tr(
            "Level {level}: {short:.6g} to {long:.6g} m",
            level=j,
            short=rounded(step * 2**j),
            long=rounded(step * 2 ** (j + 1)),
        ): detail(field, j)
        for j in range(1, count + 1)
    }
    return {**parts, tr("Longer waves"): field.apply(lambda wavenumbers: smoothing(wavenumbers.phases, count))}


def cut_off(field: Field, mute: str | None, is_local: bool) -> float:
    """Return the wavelength in metres under which `separate` takes the waves out everywhere, or zero."""
    if muted := parse_levels(mute, int(np.log2(max(field.survey.shape)))):
        return field.samples.spacing * 2 ** (muted[-1] + 1)
    return 0.0 if is_local else noise_wavelength(field)
