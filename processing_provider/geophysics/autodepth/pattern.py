"""Depth from the pattern of the field round a place, by a small convolutional network (LeCun and others 1998).

A thin lens and a shallower blob can have much the same power spectrum, but they do not look alike.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from itertools import product
from pathlib import Path
from typing import Callable

import numpy as np

from ...runtime import threads
from ..core.solutions import Solutions
from ..fourier import grid_pictures, profile_pictures
from ..fourier.field import Field
from ..numerics import nearest
from ..numerics.arrays import Array
from . import pooling, probes, regression, tops
from .regression import KINDS, Features, Regression

KERNELS, WEIGHTS = (Path(__file__).with_name(name) for name in ("pattern_kernels.npz", "pattern.npz"))
LAYERS = ((4, 2), (4, 2), (3, 1), (3, 2))  # the side of each kernel, and its stride
AT_ONCE = 64  # pictures
RADII, NEIGHBOURS = (0.5, 2.5, 8.0), 48  # depths; and the nearest pictures that count
Camera = Callable[[Solutions], "tuple[Array, Array]"]  # the pictures round some places, and their channels' ln powers


def camera(field: Field, deepest: float) -> Camera:
    """Return what takes pictures of a grid or a profile round places whose `depth` is at most `deepest` metres."""
    if field.ndim == 1:
        scalogram = profile_pictures.Scalogram(field, deepest)
        return lambda places: scalogram.pictures(places.position, places["depth"], places["gravity"])
    pyramid = grid_pictures.Pyramid(field, deepest)
    return lambda places: grid_pictures.pictures(
        grid_pictures.upright(pyramid.patches(places.position, places["depth"]))
    )


def convolved(pictures: Array, kernel: Array, side: int, stride: int) -> Array:
    """Return (n, *axes, channels) pictures, with a rim of zeros, under a kernel and a rectifier.

    All axes have one length. The kernel's rows run over its own axes, then the channels, and end with the constant.
    """
    axes = pictures.ndim - 2
    padded = np.pad(pictures, [(0, 0), *[(1, 1)] * axes, (0, 0)])
    shifts = [slice(first, first + padded.shape[1] - side + 1, stride) for first in range(side)]
    windows = np.concatenate([padded[(slice(None), *shift)] for shift in product(shifts, repeat=axes)], axis=-1)
    rows = windows.reshape(-1, len(kernel) - 1)
    return np.maximum(rows @ kernel[:-1] + kernel[-1], 0).reshape(*windows.shape[:-1], -1)


def middle(shape: tuple[int, ...]) -> tuple[slice, ...]:
    """Return the two middle pixels along each axis of a picture."""
    return tuple(slice(size // 2 - 1, size // 2 + 1) for size in shape)


def setting(places: Solutions, powers: Array, is_surface: bool) -> Features:
    """Return what the network is told beside the pictures, whose channels had these ln `powers`."""
    return {
        "powers": powers / 4 + 1,
        **tops.survey_features(places, places["depth"], 10),
        "gravity": places["gravity"],
        "is surface": np.full(len(places), is_surface),
    }


def features(pictures_of: Camera, places: Solutions, is_surface: bool, kernels: list[Array]) -> Features:
    """Return what the convolutions find round each place, at the scale of its `depth`, and its `setting`."""
    pictures, powers = pictures_of(places)
    for kernel, (side, stride) in zip(kernels, LAYERS):
        pictures = convolved(pictures, kernel, side, stride)
    parts = {"whole": pictures, "middle": pictures[(slice(None), *middle(pictures.shape[1:-1]))]}
    found = {name: part.mean(axis=tuple(range(1, part.ndim - 1))) for name, part in parts.items()}
    return {**found, **setting(places, powers, is_surface)}


@dataclass
class Network:
    """Convolutions, and the regression that follows them."""

    kernels: list[Array]
    head: Regression

    def __call__(self, field: Field, places: Solutions, is_surface: bool) -> Solutions:
        """Return the depth and interval that the pattern round each place shows, from a guess at its `depth` in metres.

        `chance` is that of a body rather than bedrock, and `hidden` is the last hidden layer.
        """
        pictures_of = camera(field, places["depth"].max())

        def on_batch(which: Array) -> Solutions:
            these = places.take(which)
            hidden = self.head.hidden(features(pictures_of, these, is_surface, self.kernels))
            return self.head.estimate(hidden).applied_to(Solutions(these.position, hidden=hidden), these["depth"])

        batches = np.array_split(np.arange(len(places)), -(-len(places) // AT_ONCE))
        return Solutions.joined(threads.each_in_parallel(batches, on_batch), field.ndim)


def _stored_kernels(ndim: int) -> list[Array]:
    with np.load(KERNELS, allow_pickle=False) as file:
        return [file[f"{KINDS[ndim]} {number}"] for number in range(len(LAYERS))]


def _example(ndim: int) -> Features:
    places = probes.places(ndim)
    return features(camera(probes.field(ndim), places["depth"].max()), places, False, _stored_kernels(ndim))


HEAD = regression.by_axes(WEIGHTS, "pattern", _example)


@cache
def loaded(ndim: int) -> Network:
    """Return the stored network for profiles or for grids, by their number of axes."""
    return Network(_stored_kernels(ndim), HEAD[ndim].read())


def surroundings(places: Solutions, read: Solutions) -> Features:
    """Return at each radius the means of what the network has `read` round the places, against their own depths."""
    depth = places["depth"][:, None]
    distance, near = nearest.several(places.position, read.position, NEIGHBOURS)
    deeper, width = np.log(read["depth"][near] / depth), pooling.log_width(read)[near]
    shallow_side = np.log(read["depth"] / read["depth_low"])[near]
    marks = np.dstack([deeper, deeper**2, width, shallow_side, read["chance"][near], read["hidden"][near]])
    columns = {}
    for radius in RADII:
        remoteness = np.square(distance / (radius * depth)) / 2
        if radius > RADII[0]:  # rock of another scale is no guide
            remoteness += pooling.off_scale(deeper)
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
