"""Fits the convolutional networks that read depths from pictures of the field. This alone needs PyTorch."""

from __future__ import annotations

import networks
import numpy as np
import stages
import torch
from examples import Examples
from stages import Simulations
from torch import nn

from plumbline.processing_provider.geophysics.autodepth import irregular, pattern
from plumbline.processing_provider.geophysics.autodepth.regression import KINDS, Regression, stacked
from plumbline.processing_provider.geophysics.core.solutions import Solutions
from plumbline.processing_provider.geophysics.fourier import grid_pictures, profile_pictures
from plumbline.processing_provider.geophysics.fourier.field import Field, fill_together
from plumbline.processing_provider.geophysics.numerics.arrays import Array

# By number of axes: the channels of the pictures and after each convolution, and the steps of the fit.
CHANNELS = {1: (profile_pictures.CHANNELS, 40, 48, 48, 56), 2: (grid_pictures.CHANNELS, 24, 40, 40, 56)}
STEPS = {1: 70_000, 2: 66_000}
WIDTHS, BATCH, RATE, DECAY = (64, 16), 128, 3e-3, 0.1
WAVER = 0.27  # in ln depth, of the guess that sets a picture's scale
PICTURES = {1: {"bodies": 10, "bedrock": 16, "nodes": 8}, 2: {"bodies": 45, "bedrock": 25, "nodes": 50}}  # of a survey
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
    most = PICTURES[survey.samples.ndim]
    some = [draw.permutation(np.flatnonzero(own).repeat(REPEATS))[: most[name]] for name, own in groups.items()]
    places = places.take(np.concatenate(some))
    return places.with_columns(depth=places["true"] * np.exp(draw.normal(0, WAVER, len(places))))


def rows_of(simulations: Simulations, ndim: int, part: str, seed: int) -> list[list[Array]]:
    """Return for each survey of a seed the pictures, their setting, ln(truth / guess) and whether each is of a body."""
    draw, made, rows = np.random.default_rng(seed), simulations.of(part, seed), []
    for kind, is_surface in ((f"{KINDS[ndim]} peaks", False), (f"{KINDS[ndim]} nodes", True)):
        fill_together(fields := [Field(survey.samples) for survey in made[kind]])
        for survey, field in zip(made[kind], fields):
            if len(places := _places(survey, is_surface, draw)):
                pictures, powers = pattern.camera(field, places["depth"].max())(places)
                pictures = np.clip(np.rint(SHADES * pictures), -127, 127).astype(np.int8)
                setting = stacked(pattern.setting(places, powers, is_surface)).astype(np.float32)
                rows.append([pictures, setting, np.log(places["true"] / places["depth"]), places["owner"] >= 0])
    return rows


class Learner(nn.Module):
    """`pattern.Network`, with batch normalisation (Ioffe and Szegedy 2015), which is later folded into its kernels."""

    def __init__(self, ndim: int, settings: int) -> None:
        super().__init__()
        convolution, scaling = (nn.Conv1d, nn.BatchNorm1d) if ndim == 1 else (nn.Conv2d, nn.BatchNorm2d)
        self.convolutions = nn.ModuleList(
            nn.Sequential(convolution(before, after, side, stride, 1, bias=False), scaling(after), nn.ReLU())
            for before, after, (side, stride) in zip(CHANNELS[ndim], CHANNELS[ndim][1:], pattern.LAYERS)
        )
        sizes = [2 * CHANNELS[ndim][-1] + settings, *WIDTHS, 4]
        self.head = nn.ModuleList(nn.Linear(before, after) for before, after in zip(sizes, sizes[1:]))
        self.head[-1].bias.data[1:3] = -1

    def forward(self, pictures: torch.Tensor, setting: torch.Tensor) -> torch.Tensor:
        values = pictures.movedim(-1, 1)
        for layer in self.convolutions:
            values = layer(values)
        middle = values[(..., *pattern.middle(values.shape[2:]))]
        values = torch.cat([values.flatten(2).mean(2), middle.flatten(2).mean(2), setting], 1)
        for layer in self.head[:-1]:
            values = layer(values).relu()
        return self.head[-1](values)

    def exported(self) -> pattern.Network:
        """Return the same network in numpy."""
        kernels = []
        for convolution, scaling, _ in self.convolutions:
            gain = scaling.weight / torch.sqrt(scaling.running_var + scaling.eps)
            matrix = convolution.weight.movedim((1, 0), (-2, -1)).reshape(-1, len(gain)) * gain
            kernels.append(torch.vstack([matrix, scaling.bias - gain * scaling.running_mean]).detach().numpy())
        head = [torch.vstack([layer.weight.T, layer.bias]).detach().numpy() for layer in self.head]
        return pattern.Network(kernels, Regression(head))


def _mirrored(pictures: Array, draw: np.random.Generator) -> Array:
    """Return the pictures as they would be of a field that was mirrored and negated at random."""
    if pictures.ndim == 3:
        return (profile_pictures.mirrored(pictures) if draw.random() < 0.5 else pictures).astype(np.float32) / SHADES
    along, across, sign = draw.choice([-1, 1], 3).tolist()
    signs = [sign * along**first * across**second for first, second in grid_pictures.ORDERS]
    return pictures[:, ::across, ::along] * np.tile(np.array([*signs, 1], np.float32) / SHADES, (pictures.shape[2], 1))


def fitted(rows: list[list[Array]], steps: int) -> pattern.Network:
    """Return the network that these `rows_of` teach."""
    pictures, setting, target, is_body = (np.concatenate(column) for column in zip(*rows))
    draw, no_floor = np.random.default_rng(0), np.full(BATCH, -np.inf)
    torch.manual_seed(0)
    learner = Learner(pictures.ndim - 2, setting.shape[1]).to(memory_format=torch.channels_last)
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


def store(fitted: dict[int, pattern.Network]) -> None:
    """Write the networks, which are by number of axes, into the plugin."""
    kernels = {f"{KINDS[ndim]} {n}": kernel for ndim, one in fitted.items() for n, kernel in enumerate(one.kernels)}
    np.savez_compressed(pattern.KERNELS, **kernels)  # type: ignore[arg-type,unused-ignore]
    stages.store({pattern.HEAD[ndim].name: one.head for ndim, one in fitted.items()}, list(pattern.HEAD.values()))
    pattern.loaded.cache_clear()
