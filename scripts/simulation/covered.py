"""Random magnetic surveys over covered basement, each with the true depth under every sample."""

from __future__ import annotations

from dataclasses import dataclass, replace

import examples
import numpy as np
import surveyed
from lattice import Draw, between
from scipy import fft

from plumbline.processing_provider.geophysics.core.samples import Profile, Samples
from plumbline.processing_provider.geophysics.numerics.arrays import Array

RED_NOISE_SHARE = 0.2


@dataclass
class Survey:
    """`top` is below the sensor, and NaN where there is no basement."""

    samples: Samples
    top: Array


def red(draw: Draw, shape: tuple[int, ...], slope: float) -> Array:
    """Unit variance, with power that falls as k^-slope."""
    cycles = np.sqrt(sum(axis**2 for axis in np.meshgrid(*map(fft.fftfreq, shape), indexing="ij")))
    values = fft.ifftn(fft.fftn(draw.normal(size=shape)) * (cycles + 1 / max(shape)) ** (-slope / 2)).real
    return (values - values.mean()) / values.std()


def with_red_noise(scene: surveyed.Scene, seed: int) -> surveyed.Scene:
    """Some scenes get noise that is not white: a faintly magnetic cover, or the day's variation."""
    draw, samples = np.random.default_rng([seed, 5]), scene.samples
    if draw.random() >= RED_NOISE_SHARE:
        return scene
    noise = between(draw, 0.1, 6) * red(draw, samples.shape, draw.uniform(1, 2.3) + samples.ndim - 1)
    return replace(scene, samples=samples.with_values(samples.values + noise))


def of_scene(scene: surveyed.Scene, seed: int) -> Survey:
    samples = examples.as_known(with_red_noise(scene, seed), seed)
    position = samples.to_ground(np.indices(samples.shape).reshape(samples.ndim, -1).T)
    return Survey(samples, scene.truth(position)[0].reshape(samples.shape))


def airborne(seed: int, kind: str = "basement") -> Survey:
    return of_scene(surveyed.airborne(seed, kind), seed)


def traverse(seed: int) -> Survey:
    """A long line square to the grain, over beds of basement or a layer of lavas with reversals."""
    draw = np.random.default_rng([seed, 7])
    depth = between(draw, 2, 30)  # in samples, which are four cells of the model
    count = 4 * int(np.clip(depth * between(draw, 40, 400), 200, 3000))
    k, unit = 2 * np.pi * fft.rfftfreq(count, 0.25), depth * 4
    relief = fft.irfft(fft.rfft(draw.normal(size=count)) / (1 + (k * depth * between(draw, 4, 40)) ** 2) ** 1.3, count)
    top = depth * between(draw, 1.1, 3.5) ** ((relief - relief.min()) / np.ptp(relief) - 0.5)
    top *= np.exp(between(draw, 0.005, 0.06) * red(draw, (count,), 2))
    is_lava = draw.random() < 0.4
    bed = np.searchsorted(np.cumsum(draw.lognormal(np.log(unit * between(draw, 0.5, 6)), 0.9, count)), np.arange(count))
    rock = (-1.0) ** bed if is_lava else draw.lognormal(0, draw.uniform(0.5, 1.5), count + 1)[bed]
    rock = rock * np.exp(between(draw, 0.1, 0.7) * red(draw, (count,), draw.uniform(1, 2)))
    if is_lava:  # flows overlap, so a reversal is no sharp step
        rock = fft.irfft(fft.rfft(rock) * np.exp(-((k * depth * between(draw, 0.02, 0.35)) ** 2) / 2), count)
    thickness = depth * (between(draw, 0.12, 1) if is_lava else between(draw, 1.5, 20))
    levels = np.geomspace(top.min(), top.max() * 1.001, 24)
    place = np.interp(top, levels, np.arange(len(levels)))
    spectrum = sum(fft.rfft(rock * np.maximum(1 - np.abs(place - n), 0)) * np.exp(-k * z) for n, z in enumerate(levels))
    values = fft.irfft(spectrum * -np.expm1(-k * thickness) * np.exp(7j * draw.random()), count)[::4]
    values /= 3 * depth * np.diff(values).std()
    values += between(draw, 2e-4, 0.05) * draw.normal(size=len(values))
    if draw.random() < 0.6:
        values += between(draw, 0.003, 0.15) * red(draw, values.shape, draw.uniform(1, 2.5))
    return Survey(Profile.regular(100 * values, surveyed.CELL), surveyed.CELL * top[::4])
