"""A mesh's field on its grid, with no matrix: each layer's is a convolution (Hogue, Renaut and Vatankhah 2020).

A draped sensor's field is interpolated between level planes. The cells close to it, for which that is too coarse, are
put right one by one.
"""

from __future__ import annotations

import sys
from functools import lru_cache

import numpy as np
from scipy import fft, ndimage, sparse

from ...runtime import progress, threads
from ..numerics.arrays import Array, row_blocks
from .mesh import VoxelMesh
from .prisms import PrismField

STENCIL, BEYOND = 8, 4  # planes round each sensor; and more than span the sensors
NEAR = 8  # planes' spacings, within which the nearest 3 by 3 columns are exact
DROPPED = 3e-4  # of a kernel's peak: the most that leaving out its short waves may change it


def plane_spacing(mesh: VoxelMesh) -> float:
    """Return the metres between planes. They fall in step with the upper layers, so that kernels repeat."""
    clearance = float(np.min(mesh.sensor - ndimage.maximum_filter(mesh.ground, 5)))
    widest, layer = max(float(mesh.sides.min()) / 2, clearance / NEAR), float(mesh.thickness[0])
    return layer * np.floor(widest / layer + 0.1) if layer < widest else layer / np.ceil(layer / widest - 0.1)


def planes_for(mesh: VoxelMesh) -> Array:
    """Return the elevations of the level planes between which the sensor's field is interpolated."""
    low, high, spacing = float(mesh.sensor.min()), float(mesh.sensor.max()), plane_spacing(mesh)
    if high - low < 1e-4 * spacing:
        return np.array([high])
    if high - low < 2 * spacing:
        return np.linspace(low, high, 3 + int(2 * (high - low) / spacing))
    count = int(np.ceil((high - low) / spacing)) + BEYOND
    return (low + high) / 2 + spacing * (np.arange(count) - (count - 1) / 2)


def _plane_weights(planes: Array, sensor: Array) -> Array:
    """Return Lagrange's weights, by plane and cell."""
    count, weights = min(STENCIL, len(planes)), np.zeros((len(planes), *sensor.shape), np.float32)
    first = np.clip(np.searchsorted(planes, sensor) - count // 2, 0, len(planes) - count)[None]
    for own in range(count):
        others = (planes[first + other] for other in range(count) if other != own)
        factors = [(sensor - other) / (planes[first + own] - other) for other in others]
        np.put_along_axis(weights, first + own, np.prod(factors, axis=0), axis=0)
    return weights


class Sensitivity:
    """The linear map from a model, by component, layer, row and column, to its field on the grid; and its transpose.

    Spectra are by component, rows' wavenumber and columns' wavenumber. Those of deep layers keep only their long waves.
    """

    def __init__(self, mesh: VoxelMesh, prisms: PrismField) -> None:
        self.mesh, self.prisms, self._planes = mesh, prisms, planes_for(mesh)
        self._weights = _plane_weights(self._planes, mesh.sensor)
        self._size = [fft.next_fast_len(2 * (count + mesh.padding), True) for count in mesh.ground.shape]
        self._least = 2 if mesh.is_large else sys.maxsize
        self._kernels = self._all_kernels()
        self._kept = [max(kernel.shape[1] for kernel in layer) for layer in self._kernels]
        self._near = self._near_cells() if len(self._planes) > 1 else None

    def _all_kernels(self) -> list[list[Array]]:
        """Return the spectra by layer and plane."""
        mesh, offsets, tapers = self.mesh, [], []
        for size, count in zip(self._size, mesh.ground.shape):
            offsets.append(-np.rint(fft.fftfreq(size, 1 / size)).astype(int))
            # Only the padding lies further from a sensor than the grid is wide. A smooth end has few short waves.
            share = np.clip((np.abs(offsets[-1]) - count + 1) / (size / 2 - count + 1), 0, 1)
            tapers.append(np.cos(np.pi / 2 * share) ** 2)
        taper, reach = np.outer(*tapers).astype(np.float32), (self._size[0] // 2, self._size[1] // 2)

        relief = float(np.ptp(mesh.sensor))

        @lru_cache(maxsize=4)
        def face(depth: float) -> Array:
            return self.prisms.face(depth, reach)

        def spectrum(depths: tuple[float, float]) -> Array:
            kernel = taper * self.prisms.field(face(depths[0]) - face(depths[1]), *offsets)
            terms = fft.fft(fft.rfft(kernel, axis=1), axis=2, overwrite_x=True)
            beyond = np.cumsum(np.abs(terms).sum(axis=2).max(axis=0)[::-1]) * 2 / taper.size
            # A cell under a hill may lie this near a plane, and yet far from every sensor.
            distance = max(abs(depths[0]), mesh.cell)
            peak = np.abs(kernel).max() * (distance / (distance + relief)) ** 3
            return terms[:, : max(np.count_nonzero(beyond > DROPPED * peak), 1)].copy()

        depths = np.round(self._planes[:, None] - mesh.edges, 5).tolist()
        pairs = [list(zip(own, own[1:])) for own in depths]
        distinct = list(dict.fromkeys(pair for own in pairs for pair in own))
        spectra = dict(zip(distinct, threads.in_parallel(distinct, spectrum, self._least)))
        return [[spectra[pair] for pair in layer] for layer in zip(*pairs)]

    def _near_cells(self) -> sparse.csr_matrix:
        """Return the exact field of the cells near each sensor, less the interpolated one."""
        mesh, around, within = self.mesh, np.arange(-1, 2), NEAR * plane_spacing(self.mesh)
        cells, shape = np.prod(mesh.shape), mesh.ground.shape
        rock = mesh.under_grid(ndimage.maximum_filter(mesh.rock, (1, 3, 3)))
        parts = []

        def exact(elevations: Array, layer: int) -> Array:
            top, bottom = (self.prisms.face(elevations - edge, (1, 1)) for edge in mesh.edges[layer : layer + 2])
            return self.prisms.field(top - bottom, around, around)

        on_planes = [exact(self._planes, layer) for layer in range(mesh.shape[0])]
        for strip in progress.watched(row_blocks(shape, 8000), 1):
            values, sensor = [np.zeros(0, np.float32)], mesh.sensor[strip]
            sensors, unknowns = [np.zeros(0, int)], [np.zeros(0, int)]
            for layer, (top, bottom) in enumerate(zip(mesh.edges, mesh.edges[1:])):
                row, column = np.nonzero(rock[layer, strip] & (sensor - top < within) & (bottom - sensor < within))
                if not len(row):
                    continue
                guessed = np.einsum("pn,cpij->cnij", self._weights[:, strip][:, row, column], on_planes[layer])
                values.append((exact(sensor[row, column], layer) - guessed).ravel())
                own = np.ravel_multi_index((layer, row + strip.start + mesh.padding, column + mesh.padding), mesh.shape)
                block = own[:, None, None] + around[:, None] * mesh.shape[2] + around
                unknowns.append(np.add.outer(cells * np.arange(self.prisms.components), block).ravel())
                sensors.append(np.broadcast_to((row * shape[1] + column)[:, None, None], guessed.shape).ravel())
            where = np.concatenate(sensors), np.concatenate(unknowns)
            parts.append(
                sparse.csr_matrix((np.concatenate(values), where), (sensor.size, cells * self.prisms.components))
            )
        return sparse.vstack(parts, "csr")

    def predict(self, model: Array) -> Array:
        """Return the field of a single-precision model on the grid's cells."""
        (rows, columns), pad, size = self.mesh.ground.shape, self.mesh.padding, self._size

        def transformed(layer: int) -> Array:
            return fft.fft(fft.rfft(model[:, layer], size[0], axis=1)[:, : self._kept[layer]], size[1], axis=2)

        def on_plane(plane: int) -> Array:
            total = np.zeros((size[0] // 2 + 1, size[1]), np.complex64)
            for spectrum, kernels in zip(spectra, self._kernels):
                for own, kernel in zip(spectrum, kernels[plane]):
                    total[: len(kernel)] += kernel * own[: len(kernel)]
            field = fft.irfft(fft.ifft(total, axis=1, overwrite_x=True)[:, pad : pad + columns], size[0], axis=0)
            return self._weights[plane] * field[pad : pad + rows]

        spectra = threads.in_parallel(range(len(self._kernels)), transformed, self._least)
        field = np.sum(threads.in_parallel(range(len(self._planes)), on_plane, self._least), axis=0)
        return field if self._near is None else field + (self._near @ model.ravel()).reshape(field.shape)

    def transposed(self, values: Array) -> Array:
        """Return the transpose's product with values on the grid's cells, in a model's shape."""
        (_, rows, columns), pad, size = self.mesh.shape, self.mesh.padding, self._size
        values, shape = values.astype(np.float32), (self.prisms.components, *self.mesh.shape)
        model = np.zeros(shape, np.float32) if self._near is None else (self._near.T @ values.ravel()).reshape(shape)

        def transformed(weights: Array) -> Array:
            return fft.fft(fft.rfft(np.pad(weights * values, (pad, 0)), size[0], axis=0), size[1], axis=1).conj()

        def add_layer(layer: int) -> None:
            total = np.zeros((shape[0], self._kept[layer], size[1]), np.complex64)
            for spectrum, kernel in zip(spectra, self._kernels[layer]):
                total[:, : kernel.shape[1]] += kernel * spectrum[: kernel.shape[1]]
            along = fft.ifft(total.conj(), axis=2, overwrite_x=True)[..., :columns]
            model[:, layer] += fft.irfft(along, size[0], axis=1)[:, :rows]

        spectra = threads.in_parallel(list(self._weights), transformed, self._least)
        threads.in_parallel(range(len(self._kernels)), add_layer, self._least)
        return model
