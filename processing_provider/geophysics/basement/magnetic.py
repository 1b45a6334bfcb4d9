"""The top of magnetic rock everywhere: automatic depth's local spectra, read on a lattice and pooled over it.

Its regressions are fitted on covered basement alone, so they are surer than those for a source of any kind.
"""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import Callable, TypeVar

import numpy as np
from scipy import ndimage

from ...runtime import progress, threads
from ...runtime.translation import tr
from ..autodepth import last_look, pattern, probes, regression, tops
from ..autodepth.regression import Features, Regression
from ..core import log
from ..core.errors import InputError
from ..core.samples import Samples, distance_to_edge
from ..core.solutions import MAGNETIC, Solutions
from ..filters import thin_layer
from ..fourier.field import Field
from ..fourier.local_spectra import LocalSpectra
from ..numerics.arrays import Array
from . import calibration, near_ground, ties
from . import wells as well_checks
from .nodes import Nodes
from .results import Surface
from .wells import Wells

WEIGHTS = Path(__file__).with_name("calibration.npz")
STRIDES, NODES_ALONG = (2, 6), 24  # the least and the most samples between nodes, and the nodes wanted along a side
MEAN_WINDOWS, TYPICAL_WINDOWS = (1.5, 4.0), (2.0, 5.0, 16.0)  # depths
WIDER = [1, 3, 3, 4]  # the window that each of those is set against; the widest has none
NODES_AT_ONCE = 4000
FINER = 3  # times as many nodes along a side take in the ground
RADII = (1.5, 4.0, 12.0)  # depths
WELL_ERROR = 0.003
ROUNDING = 1e-5  # of the field; what is left of a plane
NO_ROCK = 0.5  # the chance of magnetic rock, under which there is taken to be none
PICTURES_APART = 3.0  # depths, at most; each picture is nine wide
Result = TypeVar("Result")


def nodes_of(samples: Samples) -> Nodes:
    """Return the nodes at which the spectrum is read."""
    return Nodes(samples, int(np.clip(min(samples.shape) // NODES_ALONG, *STRIDES)))


def places_at(nodes: Nodes) -> Solutions:
    """Return the nodes as places, with the columns that tell the regressions of the survey."""
    columns = tops.survey_columns(nodes.samples, MAGNETIC)
    return Solutions(nodes.position, clearance=distance_to_edge(nodes.samples)[nodes.cells], **columns)


def features(spectra: LocalSpectra, places: Solutions, guess: Array) -> Features:
    """Return each place's features, in units of a guess at the depth.

    Depth shows in the fall from band to band, and relief in how each window differs from a wider one.
    """
    power = tops.relative_power(spectra, guess, MEAN_WINDOWS, TYPICAL_WINDOWS, places["gravity"], tops.BANDS)
    table = power.reshape(len(guess), len(WIDER) + 1, len(tops.BANDS), -1)
    table[:, :-1] -= table[:, WIDER]
    return {
        "fall of power": np.diff(table, axis=2, prepend=0).reshape(len(guess), -1),
        **tops.survey_features(places, guess, 100),
        "clearance": tops.log_ratio(places["clearance"], guess, 0.3, 8),
    }


def start(places: Solutions) -> Array:
    """Return the depth in metres from which the first guess sets out: midway in those that the survey can show."""
    return np.sqrt(places["resolution"] * np.minimum(places["extent"] / 10, 60 * places["resolution"]))


def first_guess(spectra: LocalSpectra, places: Solutions, rough: Regression) -> Array:
    """Return a rough depth for each place, in metres below the sensor."""
    return tops.improved(start(places), places, lambda guess: rough(features(spectra, places, guess)))


def _in_batches(places: Solutions, on_batch: Callable[[Array], Result]) -> list[Result]:
    return threads.each_in_parallel(np.array_split(np.arange(len(places)), len(places) // NODES_AT_ONCE + 1), on_batch)


def local(spectra: LocalSpectra, places: Solutions, rough: Regression, top: Regression) -> Solutions:
    """Return each node's own depth and interval in metres, its `chance` of magnetic rock, and ln of its `power`."""

    def on_batch(which: Array) -> Solutions:
        own, these = spectra.take(which), places.take(which)
        guess = first_guess(own, these, rough)
        found = top(features(own, these, guess)).applied_to(these, guess)
        found["power"] = own.at(own.mean, tops.BANDS[tops.central(tops.BANDS)] / guess[:, None], guess).mean(
            axis=(1, 2)
        )
        return found

    return Solutions.joined(_in_batches(places, on_batch), places.position.shape[1])


def _around(nodes: Nodes, rows: list[Array], weight: Array, radii: Array) -> Array:
    """(radii, rows, nodes): weighted means within each node's own radii, from blurs an octave apart."""
    octave = np.log2(np.maximum(radii / (nodes.stride * nodes.samples.spacing), 1))
    means = np.zeros((len(radii), len(rows), len(weight)))
    for level in range(int(octave.max()) + 2):
        progress.checkpoint()
        metres = 2**level * nodes.stride * nodes.samples.spacing
        blurred = np.array([nodes.blurred(weight * row, metres) for row in rows]) / nodes.blurred(weight, metres)
        means += np.maximum(1 - np.abs(octave - level), 0)[:, None] * blurred
    return means


def surroundings(nodes: Nodes, found: Solutions) -> tuple[Features, Array, Array]:
    """Return the features of each node's surroundings, and the nearest nodes' mean depth and ln width.

    The revision is relative to those two.
    """
    depth, width = np.log(found["depth"]), np.log(found["depth_high"] / found["depth_low"])
    weight = (nodes.samples.known[nodes.cells] + 1e-6) / width**2
    rows = [depth, depth**2, width, found["power"], found["chance"]]
    around = _around(nodes, rows, weight, np.outer(RADII, found["depth"]))
    centre = around[0, 0]
    edge = tops.log_ratio(found["clearance"], found["depth"], 0.3, 8)
    columns = {"depth": depth - centre, "interval": width, "chance": found["chance"], "clearance": edge}
    for radius, (mean, square, usual_width, power, chance) in zip(RADII, around):
        own = {
            "depth": mean - centre,
            "scatter": np.sqrt(np.maximum(square - mean**2, 0)),
            "interval": usual_width,
            "power": np.clip(found["power"] - power, -6, 6),
            "chance": chance,
        }
        columns.update({f"{name} within {radius:g}": values for name, values in own.items()})
    return {**columns, **tops.survey_features(found, found["depth"], 100)}, np.exp(centre), around[0, 2]


def patterns(field: Field, nodes: Nodes, found: Solutions) -> Solutions | None:
    """Return what a grid's pattern shows at some of the nodes, from their depths. A profile has none."""
    if field.ndim == 1:
        return None
    apart = PICTURES_APART * found["depth"] / (nodes.stride * nodes.samples.spacing)
    step = 2 ** np.log2(np.maximum(apart, 1)).astype(int)
    is_pictured = np.all(np.indices(nodes.shape).reshape(2, -1) % step == step // 2, axis=0) & (found["clearance"] > 0)
    is_pictured[found["clearance"].argmax()] = True
    return pattern.loaded()(field, found.take(is_pictured), True)


def pool_features(
    spectra: LocalSpectra, centred: Solutions, around: Features, seen: Solutions | None, which: Array
) -> Features:
    """Return the `surroundings` of some nodes, their spectra at the depth of those, and the `patterns` near them."""
    these = centred.take(which)
    return {
        **{name: values[which] for name, values in around.items()},
        "power": last_look.power(spectra.take(which), these["depth"], these["gravity"]),
        **(pattern.surroundings(these, seen) if seen else {}),
    }


def pooled(field: Field, nodes: Nodes, spectra: LocalSpectra, found: Solutions, pool: Regression) -> Solutions:
    """Return the nodes with their `local` depths and intervals revised by their surroundings."""
    around, centre, width = surroundings(nodes, found)
    centred = found.with_columns(depth=centre)
    with progress.stage(0, 0.7):
        seen = patterns(field, nodes, centred)

    def on_batch(which: Array) -> Array:
        estimate = pool(pool_features(spectra, centred, around, seen, which), width[which])
        return np.array([estimate.low, estimate.middle, estimate.high])

    with progress.stage(0.7, 1):
        factors = np.concatenate(_in_batches(found, on_batch), axis=1)
    weight = nodes.samples.known[nodes.cells] + 1e-6
    (factors,) = _around(nodes, list(factors), weight, RADII[0] * centre[None])  # the narrowest window is noisy
    ends = dict(zip(near_ground.ENDS, centre * np.exp(factors)))
    return found.with_columns(**ends, chance=around[f"chance within {RADII[1]:g}"])


def _example(ndim: int) -> Features:
    places = probes.places(ndim)
    return features(probes.spectra(ndim), places, places["depth"])


def _example_surroundings(ndim: int) -> Features:
    nodes = Nodes(probes.samples(ndim), 8)
    rows = np.arange(len(nodes.position))
    spectra, found = probes.spectra(ndim).take(rows % probes.COUNT), probes.places(ndim).take(rows % probes.COUNT)
    around, centre, _ = surroundings(nodes, found)
    centred = found.moved_to(nodes.position).with_columns(depth=centre)
    return pool_features(spectra, centred, around, patterns(probes.field(ndim), nodes, centred), rows)


GUESS, TOP = (regression.by_axes(WEIGHTS, stage, _example) for stage in ("guess", "top"))
POOL = regression.by_axes(WEIGHTS, "pool", _example_surroundings)


def prepared(field: Field, height: float | None, layer_thickness: float | None) -> Field:
    """Return the field continued upward by `height` metres, and as of thick rock. The gaps stay."""
    if height:
        field = Field(field.samples.with_values(np.where(field.samples.known, field.derivative(height=height), np.nan)))
    return thin_layer.thickened(field, layer_thickness)


def estimate(field: Field) -> tuple[Nodes, Solutions]:
    """Return nodes, and at each the top of magnetic rock with its 90% interval, in metres below the sensor."""
    nodes = nodes_of(field.samples)
    rough, top, pool = (regression.loaded(stage[field.ndim]) for stage in (GUESS, TOP, POOL))
    with progress.stage(0, 0.5):
        spectra = tops.spectra_at(field, nodes.position)
    with progress.stage(0.5, 0.6):
        found = local(spectra, places_at(nodes), rough, top)
    with progress.stage(0.6, 1):
        return nodes, pooled(field, nodes, spectra, found, pool)


def _require_rock(share: float) -> None:
    if share < 0.1:
        raise InputError(
            tr("The data show noise, but no magnetic rock beneath it, so they give no basement. Check the field.")
        )
    if share < 0.8:
        log.warn(
            tr(
                "Over {percent:.0f}% of the data there is no sign of magnetic rock. The surface is a guess there.",
                percent=100 * (1 - share),
            )
        )


def _on_samples(nodes: Nodes, found: Solutions) -> Array:
    """Return the nodes' intervals and depths under every sample, as (3, *shape) metres."""
    return np.exp([nodes.spread(np.log(found[name])) for name in near_ground.ENDS])


def _by_the_ground(nodes: Nodes, ends: Array, outcrop: Array, heights: Array, is_measured: bool) -> Array:
    """Return the samples' `ends` revised by the ground and the outcrop, on nodes fine enough to follow the hills."""
    fine = Nodes(nodes.samples, max(nodes.stride // FINER, 1))
    columns = dict(zip(near_ground.ENDS, (layer[fine.cells] for layer in ends)))
    survey = tops.survey_columns(fine.samples, MAGNETIC)
    found = Solutions(fine.position, sensor_height=heights[fine.cells], **columns, **survey)
    known = fine.samples.known[fine.cells]
    bare = near_ground.usable(outcrop[fine.cells], found)
    if not known.any() or not (is_measured or bare.any()):
        return ends
    revised, factors = near_ground.revised(found.take(known), bare[known], True), np.ones((3, len(found)))
    factors[:, known] = [revised[name] / found[name][known] for name in near_ground.ENDS]
    return ends * np.array([fine.spread(layer) for layer in factors])


def _by_wells(nodes: Nodes, found: Solutions, depth: Array, wells: Wells, may_be_feet: bool) -> tuple[Array, Array]:
    """Return the samples' intervals round a `depth` that is tied to the wells, and each well's from the others.

    `found` is the nodes' own estimate. All depths are metres below the sensor.
    """
    samples, (deviation, lean), mean = nodes.samples, calibration.spread_of(found), np.log(depth)
    cells, error = wells.cells(samples), np.full(len(wells), WELL_ERROR)
    if (reached := ~wells.is_least).any():
        well_checks.compare(wells.take(reached), (wells.depth / depth[cells])[reached], may_be_feet)
    shift, left, others = calibration.corrections(
        calibration.Estimates(wells.position, mean[cells], nodes.spread(deviation)[cells]),
        wells,
        error,
        calibration.Estimates(nodes.position, mean[nodes.cells], deviation),
        float((samples.spacings * samples.shape).max()),
    )
    mean, left = ties.honoured(nodes, mean + nodes.spread(shift), nodes.spread(left), wells, np.log(wells.depth), error)
    return calibration.interval(mean, left, nodes.spread(lean)), others


def solve(
    field: Field,
    wells: Wells,
    outcrop: Array,
    height: Array | float,
    found: Solutions | None = None,
    may_be_feet: bool = False,
    is_measured: bool = False,
) -> Surface:
    """Return the top of magnetic rock under every sample, corrected by the ground, outcrop and wells.

    `wells` are one to a cell, and `outcrop` is a mask. `height` is the sensor's above ground in metres, for all
    samples or for each. The ground revises the depths only if that `is_measured`, or with outcrop. `found` is the
    `estimate` at every sample, where that has been made already.
    """
    samples = field.samples
    heights = np.broadcast_to(height, samples.shape)
    if samples.ndim == 2 and not ndimage.minimum_filter(samples.known, 3).any():
        raise InputError(
            tr("The readings lie in strips under three cells wide. Grid them first, or use the profile algorithm.")
        )
    rest = field.plane.take_off(samples.values, slice(0, samples.shape[0]), np.empty(samples.shape))
    spread = np.nanstd(samples.values.astype(float))  # squares may overflow single precision
    usual = np.nanquantile(np.abs(rest - np.nanmedian(rest)), 0.75)  # which a lone spike does not raise
    _require_rock(float(usual > ROUNDING * spread))  # the spectra know no scale
    with progress.stage(0, 0.9):
        nodes, found = estimate(field) if found is None else (Nodes(samples, 1), found)
    _require_rock(float(np.mean(nodes.spread(found["chance"])[samples.known] > NO_ROCK)))
    ends, without_each = _on_samples(nodes, found), np.empty((3, 0))
    if np.mean((ends[2] < heights)[samples.known]) > 0.1:
        log.warn(
            tr("Magnetic rock comes out above the ground in places, and was put at the ground. Check SENSOR_HEIGHT.")
        )
    if is_measured or outcrop.any():
        ends = _by_the_ground(nodes, ends, outcrop, heights, is_measured)
    if len(wells):
        over_wells = heights[wells.cells(samples)]
        below_sensor = replace(wells, depth=np.maximum(wells.depth + over_wells, samples.spacing / 100))
        ends, without_each = _by_wells(nodes, found, ends[1], below_sensor, may_be_feet)
        without_each -= over_wells
    return Surface(np.maximum(ends - heights, 0).astype(np.float32), wells, np.maximum(without_each, 0))
