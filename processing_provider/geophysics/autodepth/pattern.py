"""Depth from the pattern of a grid in plan, by a small convolutional network (LeCun and others 1998).

A thin lens and a shallower blob can have much the same power spectrum, but they do not look alike.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np

from ...runtime import threads
from ..core.solutions import Solutions
from ..fourier import views
from ..fourier.field import Field
from ..numerics import nearest
from ..numerics.arrays import Array
from . import pooling, probes, regression, tops
from .regression import Features, Regression

KERNELS, WEIGHTS = (Path(__file__).with_name(name) for name in ("pattern_kernels.npz", "pattern.npz"))
LAYERS = ((4, 2), (4, 2), (3, 1), (3, 2))  # the side of each kernel, and its stride
AT_ONCE = 64  # pictures
RADII, NEIGHBOURS = (0.5, 2.5, 8.0), 48  # depths; and the nearest pictures that count


def convolved(pictures: Array, kernel: Array, side: int, stride: int) -> Array:
    """Return square (n, rows, columns, channels) pictures, with a rim of zeros, under a kernel and a rectifier.

    The kernel's rows run over its own rows, its columns and the channels, and end with the constant.
    """
    padded = np.pad(pictures, ((0, 0), (1, 1), (1, 1), (0, 0)))
    last = padded.shape[1] - side + 1
    shifts = np.ndindex(side, side)
    windows = np.concatenate([padded[:, a : a + last : stride, b : b + last : stride] for a, b in shifts], axis=3)
    rows = windows.reshape(-1, len(kernel) - 1)
    return np.maximum(rows @ kernel[:-1] + kernel[-1], 0).reshape(*windows.shape[:3], -1)


def setting(places: Solutions, powers: Array, is_surface: bool) -> Features:
    """Return what the network is told beside the pictures, whose channels had these ln `powers`."""
    return {
        "powers": powers / 4 + 1,
        **tops.survey_features(places, places["depth"], 10),
        "gravity": places["gravity"],
        "is surface": np.full(len(places), is_surface),
    }


def features(pyramid: views.Pyramid, places: Solutions, is_surface: bool, kernels: list[Array]) -> Features:
    """Return what the convolutions find round each place, at the scale of its `depth`, and its `setting`."""
    pictures, powers = views.pictures(views.upright(pyramid.patches(places.position, places["depth"])))
    for kernel, (side, stride) in zip(kernels, LAYERS):
        pictures = convolved(pictures, kernel, side, stride)
    found = {"whole": pictures.mean(axis=(1, 2)), "middle": pictures[:, 1:-1, 1:-1].mean(axis=(1, 2))}
    return {**found, **setting(places, powers, is_surface)}


@dataclass
class Network:
    """Convolutions, and the regression that follows them."""

    kernels: list[Array]
    head: Regression

    def __call__(self, field: Field, places: Solutions, is_surface: bool) -> Solutions:
        """Return the depth and interval that the pattern round each place shows, from a guess at its `depth` in metres.

        `chance` is that of a body rather than bedrock, and `traits` are the last hidden layer.
        """
        pyramid = views.Pyramid(field)

        def on_batch(which: Array) -> Solutions:
            these = places.take(which)
            measured = features(pyramid, these, is_surface, self.kernels)
            found = Solutions(these.position, traits=self.head.hidden(measured))
            return self.head(measured).applied_to(found, these["depth"])

        batches = np.array_split(np.arange(len(places)), -(-len(places) // AT_ONCE))
        return Solutions.joined(threads.each_in_parallel(batches, on_batch), 2)


def _stored_kernels() -> list[Array]:
    with np.load(KERNELS, allow_pickle=False) as file:
        return [file[name] for name in file.files]


def _example() -> Features:
    return features(views.Pyramid(probes.field(2)), probes.places(2), False, _stored_kernels())


HEAD = regression.Stored(WEIGHTS, "pattern", _example)


@cache
def loaded() -> Network:
    """Return the stored network."""
    return Network(_stored_kernels(), HEAD.read())


def surroundings(places: Solutions, seen: Solutions) -> Features:
    """Return at each radius the means of what the network has `seen` round the places, against their own depths."""
    depth = places["depth"][:, None]
    distance, near = nearest.several(places.position, seen.position, NEIGHBOURS)
    deeper, width = np.log(seen["depth"][near] / depth), pooling.log_width(seen)[near]
    shallow_side = np.log(seen["depth"] / seen["depth_low"])[near]
    marks = np.dstack([deeper, deeper**2, width, shallow_side, seen["chance"][near], seen["traits"][near]])
    columns = {}
    for radius in RADII:
        remoteness = np.square(distance / (radius * depth)) / 2
        if radius > RADII[0]:  # rock of another scale is no guide
            remoteness += (deeper / np.log(pooling.ONE_SCALE)) ** 4
        weight = np.exp(remoteness.min(axis=1, keepdims=True) - remoteness) / width**2
        means = np.einsum("pn,pnm->pm", weight / weight.sum(axis=1, keepdims=True), marks)
        own = {
            "depth": means[:, 0],
            "scatter": np.sqrt(np.maximum(means[:, 1] - means[:, 0] ** 2, 0) + 0.01),
            "weight": np.log(weight.sum(axis=1)),
            "look": means[:, 2:],
        }
        columns.update({f"pattern's {name} within {radius:g}": values for name, values in own.items()})
    return columns
