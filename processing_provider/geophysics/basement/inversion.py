"""From the gravity of a cover to its floor: Bott's (1960) iteration, damped by the data's own signal and noise."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy import fft, ndimage, special

from ...runtime import progress, threads
from ..core.samples import Samples
from ..forward.cover import SLAB, Cover, FloorResponse
from ..fourier.filling import fill
from ..fourier.spectrum import Wavenumbers
from ..numerics.arrays import Array, thinned
from .nodes import Nodes

RINGS = 28
SLOPES = np.arange(3.0, 5.6, 0.5)  # of the floor's power on a grid, from faulted to smooth
CORNERS = np.array([0.0, 2.0, 4.0, 8.0])  # cycles across the survey, under which that power is flat
NOISE_SHARES = np.geomspace(1e-14, 1, 85)  # of the strongest ring
LEAST_NOISE = 2e-4  # of the anomaly; the fill round the data is no better than this
DEEPEST = 4.0  # times the greatest depth that a slab would give
SPENT = 3.0  # compaction times depth, at which the cover is all but as dense as the basement
MOST_STEPS, MEMORY = 30, 5
SETTLED = 3e-4  # the last step over the relief
RUNAWAY = 30.0  # times the least step so far
FAINTEST = 0.01  # exp(-k z); no survey is good enough to show relief that is dimmed more
RING_REACH = 0.7  # of the depth
GREATEST_GAIN, MOST_DAMPING = 40.0, 1e3
SKETCH_CELLS, FEWEST_SKETCHED = 120_000, 10_000


@dataclass
class FloorSpectrum:
    """The floor's power and the noise's, by ring, each as its part of the variance."""

    k: Array
    floor: Array
    noise: Array
    finest: float  # the survey's Nyquist wavenumber
    depths: Array  # a fair sample, below the sensor

    def damping(self, k: Array) -> Array:
        """Return the damping at wavenumbers k, in rad/m. The floor is resolved where exp(-k z) is above it.

        At the usual depth z, that makes Wiener's filter.
        """
        log_seen = special.logsumexp(-np.outer(self.depths, self.k), axis=0, b=1 / len(self.depths))
        wiener = np.minimum(np.log(self.noise / self.floor) - log_seen, np.log(MOST_DAMPING))
        longest = np.minimum(k / self.k[0], 1) ** 2  # the level and the trend are kept whole
        return (np.exp(np.interp(k, self.k, wiener)) * longest + (k / self.finest) ** 8 / 2).astype(np.float32)

    def kept(self, below_sensor: Array) -> Array:
        """Return the share of the damped floor that Wiener's filter keeps at each depth, as (depths, rings)."""
        seen = np.exp(-np.outer(below_sensor, self.k))
        dimmest = np.maximum(self.noise / self.floor, FAINTEST**2) * np.minimum(self.k / self.k[0] - 1, 1)
        return np.minimum((seen * (seen + self.damping(self.k)) + 1e-300) / (seen**2 + dimmest + 1e-300), 1)

    def unresolved(self, below_sensor: Array) -> Array:
        """Return the floor's standard error at these depths, in metres: the detail lost, and the noise let in."""
        seen = np.exp(-np.outer(below_sensor, self.k))
        gain = self.kept(below_sensor) / (seen + self.damping(self.k))
        return np.sqrt(np.sum(self.floor * (1 - gain * seen) ** 2 + self.noise * gain**2, axis=1))


@dataclass
class Floor:
    """A floor on the samples, with its `gravity` in mGal.

    `thickness` is that of a slab of the same mass, in metres, and is negative where no cover is needed.
    """

    thickness: Array
    gravity: Array
    spectrum: FloorSpectrum
    deepest: float


def _accelerated(trials: list[Array], steps: list[Array]) -> Array:
    """The blend of the latest trials whose step is least (Anderson 1965)."""
    products = np.array([[np.vdot(one, other) for one in steps] for other in steps], float)
    weights = np.linalg.solve(products + np.diag(1e-5 * np.diag(products) + 1e-30), np.ones(len(steps)))
    blend = np.zeros_like(trials[0])
    for weight, trial in zip((weights / weights.sum()).tolist(), trials):
        blend += weight * trial
    return blend


class Inversion:
    """The lattice of an inversion, and the last floor, from which the next begins.

    `height` is the sensor's above ground, in metres.
    """

    def __init__(self, samples: Samples, height: float) -> None:
        self.samples, self.height, self._shape = samples, height, fill.padded_shape(samples.shape)
        starts = [(whole - size) // 2 for whole, size in zip(self._shape, samples.shape)]
        self._inside = tuple(slice(start, start + size) for start, size in zip(starts, samples.shape))
        cycles = [fft.fftfreq(size) for size in self._shape[:-1]] + [fft.rfftfreq(self._shape[-1])]
        phases = np.meshgrid(*[(2 * np.pi * axis).astype(np.float32) for axis in cycles], indexing="ij", sparse=True)
        self._k = Wavenumbers(phases, samples.steps).k
        self._detail: Array | float = 0.0
        self._last = np.zeros(self._shape, np.float32)

    def _filled(self, values: Array) -> Array:
        lattice, level = np.full(self._shape, np.nan, np.float32), float(np.nanmean(values))
        lattice[self._inside] = values - level
        return fill.fill(lattice) + np.float32(level)

    def _spectrum(self, data: Array, below_sensor: Array) -> FloorSpectrum:
        """A self-similar floor at these depths, and white noise, fitted to the rings that the survey measured."""
        samples, k = self.samples, self._k.ravel()
        edges = np.geomspace(2 * np.pi / (samples.spacings * samples.shape).max(), 1.001 * float(k.max()), RINGS + 1)
        ring = np.digitize(k, edges)
        power = np.abs(fft.rfftn(data - data.mean())).ravel().astype(float) ** 2 / data.size**2
        count, middle, power = (np.bincount(ring, weights)[1:] for weights in (None, k, power))
        middle, power, count = (middle / np.maximum(count, 1))[count > 0], power[count > 0], count[count > 0]
        power, finest = power / count + 1e-300, np.pi / samples.resolution
        used = middle <= max(finest, middle[min(3, len(middle) - 1)])
        cycles = np.hypot(middle / middle[0], CORNERS[:, None]) / np.hypot(1, CORNERS[:, None])
        floors = (cycles ** -(SLOPES + samples.ndim - 2)[:, None, None]).reshape(-1, len(middle))
        seen = np.mean(np.exp(-2 * np.outer(below_sensor, middle - middle[0])), axis=0)
        models = (floors * seen)[:, None] + NOISE_SHARES[:, None]
        misses, weight = np.log(power / models)[..., used], np.minimum(np.sqrt(count), 4)[used]
        levels = np.average(misses, axis=-1, weights=weight)
        misfit = np.average((misses - levels[..., None]) ** 2, axis=-1, weights=weight)
        shape, share = np.unravel_index(misfit.argmin(), misfit.shape)
        level = np.exp(levels[shape, share])
        noise = max(level * NOISE_SHARES[share], (LEAST_NOISE * float(data.std())) ** 2 / data.size, 1e-300)
        floor = level * floors[shape] / np.mean(np.exp(-2 * below_sensor * middle[0]))
        terms = 2 * count * data.size / samples.known.sum()  # the fill is smoother than the data, so it adds none
        return FloorSpectrum(middle, floor * terms, noise * terms, finest, below_sensor)

    def _resolved(self, thickness: Array, spectrum: FloorSpectrum, cover: Cover, deepest: float) -> Array:
        """The damping suits the usual depth. Where the floor is deeper, its finest relief is noise, so it goes."""
        terms = fft.rfftn(thickness)

        def as_at(below_sensor: float) -> Array:
            kept = np.interp(self._k, spectrum.k, spectrum.kept(np.array([below_sensor]))[0], left=1)
            return fft.irfftn(terms * kept.astype(np.float32), self._shape, workers=threads.WORKERS)

        first = max(float(spectrum.depths[0]), self.samples.spacing / 2)
        below = self.height + np.clip(cover.depth(as_at(float(spectrum.depths[-1]))), 0, deepest)
        octave = np.log2(np.maximum(below / first, 1))
        result = coarser = as_at(first * 2 ** (deepest_level := int(octave.max()) + 1))
        for level in reversed(range(deepest_level)):
            progress.checkpoint()
            # The flanks of a deep are smoothed as its middle is, or they would stand round it as a deeper ring.
            reach = 2 * np.rint(RING_REACH * first * 2**level / self.samples.spacings).astype(int) + 1
            share = ndimage.minimum_filter(np.clip(level + 1 - octave, 0, 1), reach, mode="wrap")
            finer = as_at(first * 2**level)
            result, coarser = result + ndimage.uniform_filter(share, reach, mode="wrap") * (finer - coarser), finer
        return result

    def floor(self, anomaly: Array, cover: Cover) -> Floor:
        """Return the floor whose cover gives an anomaly, by Bott's (1960) iteration: t ← t + (g - g(t)) / (2π G ρ).

        `anomaly` is the cover's own, in mGal, with no regional. Each step is damped by wavenumber.
        """
        data = self._filled(anomaly / (SLAB * cover.density))
        as_slab = np.maximum(cover.depth(thinned(data[self._inside])[thinned(self.samples.known)].astype(float)), 0)
        deepest = min(DEEPEST * as_slab.max() + self.samples.spacing, SPENT / max(cover.compaction, 1e-9))
        below_sensor = self.height + np.minimum(np.percentile(as_slab, np.arange(2.5, 100, 5)), self.samples.extent)
        spectrum = self._spectrum(data, below_sensor)
        response, damping = FloorResponse(self._k, cover, self.height, deepest), spectrum.damping(self._k)
        gain = 1 / (np.maximum(np.exp(-self._k * float(below_sensor[0])), 1 / GREATEST_GAIN) + damping)
        thickness = data + self._detail
        trials: list[Array] = []
        steps: list[Array] = []
        least, best = np.inf, thickness
        for _ in progress.steps(range(MOST_STEPS)):
            residual = fft.rfftn(data - response(thickness)) - damping * fft.rfftn(thickness)
            step = fft.irfftn(gain * residual, self._shape, workers=threads.WORKERS)
            if (size := float(step.std())) > RUNAWAY * least:
                break
            trials, steps = [*trials[1 - MEMORY :], thickness + step], [*steps[1 - MEMORY :], step]
            if size < least:
                least, best = size, trials[-1]
            if size < SETTLED * data.std():
                break
            thickness = _accelerated(trials, steps)
        thickness = self._resolved(best, spectrum, cover, deepest)
        self._detail, self._last = thickness - data, thickness
        gravity = SLAB * cover.density * response(thickness)[self._inside]
        return Floor(thickness[self._inside], gravity, spectrum, deepest)

    def gravity_of(self, depth: Array, cover: Cover) -> Array:
        """Return the mGal of a floor at these depths. Past the data, it goes on as the last `floor` did."""
        past = np.maximum(self._last, 0)
        thickness = np.maximum(past + self._filled(cover.thickness(depth) - past[self._inside]), 0)
        response = FloorResponse(self._k, cover, self.height, float(np.nanmax(depth)) + self.samples.spacing)
        return SLAB * cover.density * response(thickness)[self._inside]


class Sketch:
    """An inversion of every few samples of a large grid, which is enough to find the density and the regional."""

    def __init__(self, nodes: Nodes, height: float) -> None:
        self.samples, self.height, self._nodes = nodes.samples, height, nodes
        few = replace(self.samples, values=self._few(self.samples.values), steps=self.samples.steps * nodes.stride)
        self._inversion = Inversion(few, height)

    def _few(self, values: Array) -> Array:
        return values[self._nodes.cells].reshape(self._nodes.shape)

    def floor(self, anomaly: Array, cover: Cover) -> Floor:
        """Return `Inversion.floor` of the few samples, spread over all of them."""
        few, spread = self._inversion.floor(self._few(anomaly), cover), self._nodes.spread
        return replace(few, thickness=spread(few.thickness), gravity=spread(few.gravity))


def sketch_of(inversion: Inversion) -> Inversion | Sketch:
    """Return a quicker stand-in for an inversion, or itself where it is small, narrow or mostly gaps."""
    samples = inversion.samples
    nodes = Nodes(samples, int(np.ceil((samples.values.size / SKETCH_CELLS) ** (1 / samples.ndim))))
    is_fair = min(nodes.shape) ** 2 >= FEWEST_SKETCHED and samples.known[nodes.cells].sum() >= FEWEST_SKETCHED
    return Sketch(nodes, inversion.height) if nodes.stride > 1 and is_fair else inversion
