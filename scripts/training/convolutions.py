"""Fits the convolutional network that reads depths from pictures of a grid. This alone needs PyTorch."""

from __future__ import annotations

import networks
import numpy as np
import torch
from examples import Examples
from stages import Simulations
from torch import nn

from plumbline.processing_provider.geophysics.autodepth import irregular, pattern
from plumbline.processing_provider.geophysics.autodepth.regression import Regression, stacked
from plumbline.processing_provider.geophysics.core.solutions import Solutions
from plumbline.processing_provider.geophysics.fourier import views
from plumbline.processing_provider.geophysics.fourier.field import Field
from plumbline.processing_provider.geophysics.numerics.arrays import Array

CHANNELS, WIDTHS = (len(views.ORDERS) + 1, 24, 40, 40, 56), (64, 16)
STEPS, BATCH, RATE, DECAY = 66_000, 128, 3e-3, 0.1
WAVER = 0.27  # in ln depth, of the guess that sets a picture's scale
PICTURES = {"bodies": 45, "bedrock": 25, "nodes": 50}  # the most from a survey
REPEATS = 5  # the most pictures of one place
SHADES = 20  # to a unit; pictures are kept as bytes, or they would not fit in memory


def _places(survey: Examples, is_surface: bool, draw: np.random.Generator) -> Solutions:
    """Return some of a survey's real sources or nodes, each with a guess at its `depth`."""
    places = survey.places.take(np.isfinite(survey.places["true"]))
    if is_surface:
        places = places.with_columns(owner=-1)
        groups = {"nodes": places["clearance"] > 0}
    else:
        ratio, is_lowest = places["height"] / places["true"], places["height"] == survey.places["height"].min()
        suits = (ratio > irregular.LOWEST / 2) & ((ratio < irregular.HIGHEST) | is_lowest)
        groups = {"bodies": suits & (places["owner"] >= 0), "bedrock": suits & (places["owner"] < 0)}
    some = [draw.permutation(np.flatnonzero(own).repeat(REPEATS))[: PICTURES[name]] for name, own in groups.items()]
    places = places.take(np.concatenate(some))
    return places.with_columns(depth=places["true"] * np.exp(draw.normal(0, WAVER, len(places))))


def rows_of(simulations: Simulations, part: str, seed: int) -> list[list[Array]]:
    """Return for each grid of a seed the pictures, their setting, ln(truth / guess) and whether each is of a body."""
    draw, rows = np.random.default_rng(seed), []
    for kind, is_surface in (("grid peaks", False), ("grid nodes", True)):
        for survey in simulations.of(part, seed)[kind]:
            if len(places := _places(survey, is_surface, draw)):
                patches = views.Pyramid(Field(survey.samples)).patches(places.position, places["depth"])
                pictures, powers = views.pictures(patches)
                pictures = np.clip(np.rint(SHADES * pictures), -127, 127).astype(np.int8)
                setting = stacked(pattern.setting(places, powers, is_surface)).astype(np.float32)
                rows.append([pictures, setting, np.log(places["true"] / places["depth"]), places["owner"] >= 0])
    return rows


class Learner(nn.Module):
    """`pattern.Network`, with batch normalisation (Ioffe and Szegedy 2015), which is later folded into its kernels."""

    def __init__(self, settings: int) -> None:
        super().__init__()
        self.convolutions = nn.ModuleList(
            nn.Sequential(nn.Conv2d(before, after, side, stride, 1, bias=False), nn.BatchNorm2d(after), nn.ReLU())
            for before, after, (side, stride) in zip(CHANNELS, CHANNELS[1:], pattern.LAYERS)
        )
        sizes = [2 * CHANNELS[-1] + settings, *WIDTHS, 4]
        self.head = nn.ModuleList(nn.Linear(before, after) for before, after in zip(sizes, sizes[1:]))
        self.head[-1].bias.data[1:3] = -1

    def forward(self, pictures: torch.Tensor, setting: torch.Tensor) -> torch.Tensor:
        values = pictures.permute(0, 3, 1, 2)
        for layer in self.convolutions:
            values = layer(values)
        values = torch.cat([values.mean((2, 3)), values[..., 1:-1, 1:-1].mean((2, 3)), setting], 1)
        for layer in self.head[:-1]:
            values = layer(values).relu()
        return self.head[-1](values)

    def exported(self) -> pattern.Network:
        """Return the same network in numpy."""
        kernels = []
        for convolution, scaling, _ in self.convolutions:
            gain = scaling.weight / torch.sqrt(scaling.running_var + scaling.eps)
            matrix = convolution.weight.permute(2, 3, 1, 0).reshape(-1, len(gain)) * gain
            kernels.append(torch.vstack([matrix, scaling.bias - gain * scaling.running_mean]).detach().numpy())
        head = [torch.vstack([layer.weight.T, layer.bias]).detach().numpy() for layer in self.head]
        return pattern.Network(kernels, Regression(head))


def _mirrored(pictures: Array, draw: np.random.Generator) -> Array:
    """Return the pictures as they would be of a field that was mirrored and negated at random."""
    along, across, sign = draw.choice([-1, 1], 3).tolist()
    signs = [sign * along**first * across**second for first, second in views.ORDERS]
    return pictures[:, ::across, ::along] * np.tile(np.array([*signs, 1], np.float32) / SHADES, (views.SIZE, 1))


def fitted(rows: list[list[Array]], steps: int = STEPS) -> pattern.Network:
    """Return the network that these `rows_of` teach."""
    pictures, setting, target, is_body = (np.concatenate(column) for column in zip(*rows))
    draw, no_floor = np.random.default_rng(0), np.full(BATCH, -np.inf)
    torch.manual_seed(0)
    learner = Learner(setting.shape[1]).to(memory_format=torch.channels_last)
    optimiser = torch.optim.AdamW(learner.parameters(), RATE, (0.9, 0.99), weight_decay=DECAY, fused=True)
    schedule = torch.optim.lr_scheduler.LambdaLR(optimiser, lambda step: min((step + 1) / 200, 1 - step / steps))
    for _ in range(steps):
        own = draw.integers(len(target), size=BATCH)
        outputs = learner(torch.from_numpy(_mirrored(pictures[own], draw)), torch.from_numpy(setting[own]))
        upstream = networks.loss_gradient(outputs.detach().numpy(), target[own], is_body[own, None], no_floor)
        optimiser.zero_grad()
        outputs.backward(torch.from_numpy(upstream / BATCH))
        optimiser.step()
        schedule.step()
    return learner.exported()


def store(fitted: pattern.Network) -> None:
    """Write the network into the plugin."""
    np.savez_compressed(pattern.KERNELS, *fitted.kernels)
    np.savez_compressed(pattern.WEIGHTS, **pattern.HEAD.entries(fitted.head))  # type: ignore[arg-type,unused-ignore]
    pattern.loaded.cache_clear()
