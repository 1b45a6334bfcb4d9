"""Random bedrock under uneven cover, as the spectrum of its field at the pole. Depths are below the sensor."""

from __future__ import annotations

import numpy as np
from lattice import Draw, Lattice, any_direction, anywhere, between, lobed
from scipy import fft, spatial

from plumbline.processing_provider.geophysics.numerics.arrays import Array

LAYER_SHARE = 0.17  # of basements, that are a thin layer such as lavas


def texture(lattice: Lattice, draw: Draw, depth: float, strike: complex) -> Array:
    """Magnetisation or density over the basement's top."""
    style, contrast = (
        draw.choice(["beds", "terranes", "fractal", "patches"], p=[0.4, 0.2, 0.28, 0.12]),
        draw.uniform(0.5, 1.6),
    )
    folds = depth * between(draw, 0.3, 4) * lattice.random(draw, depth * between(draw, 5, 25), draw.uniform(4.5, 7))
    across = (lattice.places / strike).imag + folds
    for _ in range(draw.integers(0, 5)):  # faults
        across += draw.normal(0, 2 * depth) * (
            ((lattice.places - anywhere(draw, lattice.side)) * any_direction(draw)).real > 0
        )
    if style == "beds":
        contacts = np.cumsum(draw.lognormal(np.log(depth * between(draw, 0.4, 5)), draw.uniform(0.5, 1.2), 3000))
        rock = draw.lognormal(0, contrast, 3001)[np.searchsorted(contacts, across - across.min())]
    elif style == "terranes":
        count = int(np.clip((lattice.side / depth / between(draw, 2, 10)) ** 2, 8, 1500))
        warped = np.stack([(lattice.places / strike).real / between(draw, 1, 4), across], axis=-1)
        seeds = warped.reshape(-1, 2)[draw.integers(0, across.size, count)]
        rock = draw.lognormal(0, contrast, count)[spatial.cKDTree(seeds).query(warped)[1]]
    else:
        smooth = lattice.random(draw, depth * between(draw, 2, 30), draw.uniform(2.3, 3.8))
        rock = np.exp(draw.uniform(0.2, 1.1) * smooth) if style == "fractal" else 0.1 + (smooth > draw.uniform(0, 1.3))
    usual = float(rock.std())
    for _ in range(draw.integers(0, 7)):  # intrusions
        size = depth * between(draw, 0.5, 6)
        inside = lobed(lattice, draw, anywhere(draw, lattice.side), size, size * draw.uniform(0.4, 1)) < 1
        rock[inside] = usual * draw.lognormal(0.3, 1)
    swarm = any_direction(draw)
    for _ in range(draw.choice([0, 0, 1, 3, 10])):  # dikes, some reversed
        off = ((lattice.places - anywhere(draw, lattice.side)) * swarm * np.exp(0.3j * draw.normal())).real + folds / 6
        rock += usual * draw.normal(1.5, 2) * np.exp(-((off / max(lattice.step, 0.15 * depth)) ** 2))
    return rock * np.exp(
        between(draw, 0.1, 0.6) * lattice.random(draw, depth * between(draw, 1, 6), draw.uniform(2.5, 3.5))
    )


def under(lattice: Lattice, rock: Array, top: Array) -> Array:
    """The spectrum, at the pole, of rock from an uneven top downward: each cell is shared between two levels."""
    levels = np.geomspace(top.min(), top.max() * 1.001, int(np.log(top.max() / top.min()) / np.log(1.1)) + 2)
    place = np.interp(top, levels, np.arange(len(levels))).astype(np.float32)
    rock = rock.astype(np.float32)
    slices = (
        fft.rfft2(rock * np.maximum(1 - np.abs(place - n), 0)) * np.exp(-lattice.k * z) for n, z in enumerate(levels)
    )
    return np.sum(list(slices), axis=0)


def leaning(lattice: Lattice, lean: complex) -> Array:
    """Rock that shifts by `lean` for each metre down, over rock that stands upright."""
    return 1 / (1 + 1j * lattice.along(lean) / lattice.k)


def basement(
    lattice: Lattice, draw: Draw, shallowest: float, relief: float, strike: complex, thickness: float = 0.0
) -> tuple[Array, Array]:
    """Return the spectrum and the top. With a `thickness` in metres it is a layer, which pinches and swells."""
    usual = shallowest * np.sqrt(relief)
    shape = lattice.random(draw, usual * between(draw, 5, 30), draw.uniform(4.5, 7))
    if draw.random() < 0.25:  # a fault block
        shape += 2 * np.tanh((lattice.random(draw, lattice.side, 8) - draw.normal(0, 0.4)) * lattice.side / usual / 4)
    top = shallowest * relief ** ((shape - shape.min()) / np.ptp(shape))
    top *= np.exp(between(draw, 0.003, 0.05) * lattice.random(draw, 2 * usual, 4))
    rock = texture(lattice, draw, usual, strike)
    rock = rock + rock.std() * draw.choice([0, 0, 0, 2, 6])  # a contrast with the cover, so that relief shows too
    spectrum = under(lattice, rock, top)
    if thickness:
        spectrum -= under(lattice, rock, top + thickness * np.exp(0.25 * lattice.random(draw, 8 * usual, 5)))
    elif draw.random() < LAYER_SHARE:
        spectrum -= under(lattice, rock, top * (1 + between(draw, 0.1, 1.5)))
    else:
        spectrum -= fft.rfft2(rock) * np.exp(-lattice.k * top.max() * between(draw, 1.5, 20))
    spectrum *= leaning(lattice, 1j * strike * draw.normal(0, 0.45))
    if draw.random() < 0.3:  # stronger rock further down
        deep = fft.rfft2(lattice.random(draw, 10 * usual, 3.5)) * np.exp(-lattice.k * top.max() * between(draw, 1.5, 5))
        spectrum += deep * fft.irfft2(spectrum).std() * between(draw, 0.3, 3) / fft.irfft2(deep).std()
    return spectrum, top
