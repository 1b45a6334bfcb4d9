"""Automatic depth: an ideal body where the readings show one, and elsewhere the top from the local spectrum."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import numpy as np

from ...runtime import progress
from ...runtime.translation import tr
from ..core import log
from ..core.columns import FAIR, GOOD, POOR
from ..core.constants import NINETY
from ..core.findings import Findings
from ..core.samples import Grid, Samples
from ..core.solutions import GRAVITY, MAGNETIC, Solutions
from ..estimators.analytic import base_order
from ..estimators.common import screening
from ..filters import thin_layer
from ..forward.ideal_sources import SHAPES
from ..fourier.field import Field
from ..fourier.local_spectra import LocalSpectra
from ..numerics import nearest
from ..numerics.arrays import Array
from ..surveys import layout
from . import anomalies, buried, candidates, flight_lines, irregular, last_look, pooling, regression, tops, trust
from .ideal import bodies as ideal_bodies
from .ideal import grid_sources, profile_sources
from .ideal.model_choice import Screen

WIDEST_GOOD, WIDEST_FAIR = 1.8, 2.5  # the interval's deep end over its shallow end, both from the sensor
KEPT = ("depth", "depth_low", "depth_high", "si", "strike", "shape", "misfit", "is_irregular", "is_buried")
POOLED_BY = ("chance", "scaled_signal", "height", "resolution", "falloff", "gravity", "on_profile")


def with_layout(field: Field) -> Field:
    """Return the field with a survey layout. A grid that was given none gets the one that it shows."""
    if isinstance(field.samples, Grid) and field.samples.layout is None:
        return Field(replace(field.samples, layout=layout.of_grid(field.samples)), extend=field.extend)
    return field


def from_spectra(field: Field, field_type: int) -> tuple[Solutions, Solutions, LocalSpectra | None]:
    """Return every peak of the analytic signal with the top of the shallowest rock under it, and the buried bodies.

    Last come the spectra, in which each has its `row`, or None where there is no peak.
    """
    with progress.stage(0, 0.4):
        places = anomalies.find(field, base_order(field_type))
    if not len(places):
        return places, places, None
    places = places.with_columns(row=np.arange(len(places)), **tops.survey_columns(field.samples, field_type))
    with progress.stage(0.4, 1):
        spectra = tops.spectra_at(field, places.position)
    rough, top, pool, *for_buried = (
        regression.loaded(stage[field.ndim]) for stage in (tops.GUESS, tops.TOP, pooling.POOL, buried.GUESS, buried.TOP)
    )
    places = pooling.pooled(tops.from_spectra(spectra, places, rough, top), places["row"], pool)
    return places, buried.points(buried.from_spectra(spectra, places, *for_buried), places, field.samples), spectra


def _rest(field: Field, spectra: LocalSpectra, places: Solutions, deep: Solutions, bodies: Solutions) -> Solutions:
    """Return the sources that the `bodies` leave: the shallowest rock's, after a last look, and the `deep` ones."""
    found = buried.among(deep, irregular.points(places, bodies, field.samples), bodies)
    if len(found) and len(shallow := found.take(~found["is_buried"])):
        revision = regression.loaded(last_look.REVISION[field.ndim])
        shallow = last_look.revised(field, spectra.take(shallow["row"]), shallow, places, revision)
        found = Solutions.joined([shallow, found.take(found["is_buried"])], field.ndim)
    if len(found) and field.ndim == 1:
        found["bands"] = flight_lines.bands(spectra.take(found["row"]), found)
    return found


def from_fits(
    field: Field, field_type: int, continuation: float | None, promising: Screen | None = None, shallowest: float = 0.0
) -> tuple[dict[str, Solutions], Solutions]:
    """Return each single method's solutions, and the ideal bodies fitted from them."""
    with progress.stage(0, 0.4):
        answers = candidates.gather(field, field_type, continuation)
    with progress.stage(0.4, 1), log.muted():  # a body that fails here still gets its point from the spectrum
        assume_index = [name in candidates.ASSUME_INDEX for name in answers]
        return answers, ideal_bodies.fit(field, list(answers.values()), assume_index, field_type, promising, shallowest)


def _shallowest(places: Solutions, samples: Samples) -> float:
    """Return the metres to the shallowest source that the spectrum finds on a profile. It is 0 where not known."""
    if samples.ndim == 2 or not len(places):
        return 0.0
    with log.muted():
        return float(min(irregular.points(places, Solutions.none(1), samples)["depth"], default=0.0))


def quality_of(low: Array, high: Array) -> Array:
    """Return GOOD, FAIR or POOR by the ratio of the interval's ends, both in metres below the sensor."""
    return np.select([high <= WIDEST_GOOD * low, high <= WIDEST_FAIR * low], [GOOD, FAIR], POOR)


def graded(found: Solutions) -> Solutions:
    """Give the solutions, in place, the `depth_err` and the `quality` that follow from their intervals."""
    found["depth_err"] = found["depth"] * pooling.log_width(found) / (2 * NINETY)
    found["quality"] = quality_of(found["depth_low"], found["depth_high"])
    found["quality"][found["chance"] < irregular.SURE] = POOR
    return found


def _together(bodies: Solutions, rest: Solutions, ndim: int) -> Solutions:
    parts = []
    if len(bodies):
        bodies["shape"] = np.array([SHAPES[form].words(si) for form, si in zip(bodies["form"], bodies["si"])], object)
        bodies["is_irregular"] = bodies["is_buried"] = False
        parts.append(
            Solutions(bodies.position, **{name: bodies[name] for name in KEPT}, **dict.fromkeys(POOLED_BY, np.nan))
        )
        if ndim == 1:
            parts[-1]["bands"] = np.full((len(bodies), flight_lines.BAND_COUNT), np.nan)
    if len(rest):
        rest["shape"] = tr("irregular")
        rest["si"] = np.clip(rest["falloff"] * (rest["depth"] + rest["height"]) - 1, 0, 3)  # as for a magnetic field
        rest["misfit"], rest["is_irregular"] = np.nan, True
        parts.append(Solutions(rest.position, **{name: rest[name] for name in (*KEPT, *POOLED_BY)}))
        if ndim == 1:
            parts[-1]["bands"] = rest["bands"]
    return Solutions.joined(parts, ndim)


def solve(
    field: Field,
    *,
    field_type: int = MAGNETIC,
    continuation: float | None = None,
    layer_thickness: float | None = None,
    charts: bool = False,
) -> Findings:
    """Return the sources under a grid or a profile, each with its 90% interval, `shape` and `quality`.

    Depths are in metres below the sensor. docs/automatic-depth.md gives the method. `continuation` is the height in
    metres of the single methods that seed the fits. `layer_thickness` is the rock's, in metres, where it is a thin
    layer. With `charts`, a grid's fitted field is made too.
    """
    field = with_layout(field)
    samples, of_tops = field.samples, thin_layer.thickened(field, layer_thickness)
    with progress.stage(0, 0.2):
        places, deep, spectra = from_spectra(of_tops, field_type)
    with progress.stage(0.2, 0.95):
        promising = partial(trust.promising, places, samples, field_type)
        answers, bodies = from_fits(field, field_type, continuation, promising, _shallowest(places, samples))
    if len(bodies):
        bodies = trust.believed(bodies, places, samples, field_type)
    if len(bodies) and len(deep) and field.ndim == 1:
        deep = buried.unexplained(
            deep, field, profile_sources.fitted_field(samples, bodies, Solutions.none(1), field_type)
        )
    with progress.stage(0.95, 1):
        rest, model = _rest(of_tops, spectra, places, deep, bodies) if spectra else places, None
    if len(bodies) and field.ndim == 1:
        model = profile_sources.fitted_field(samples, bodies, rest, field_type)
    elif len(bodies) and charts:
        model = grid_sources.fitted_field(samples, bodies, field_type)
    found = _together(bodies, rest, field.ndim)
    found = screening.without_spikes(found, samples)
    if len(found):
        found["support"], found["methods"] = candidates.agreement(graded(found), answers, found["si"] < 0.5)
        found["amplitude"] = anomalies.amplitudes(field, found.position, found["depth"])
        found = found.with_columns(si=found["si"] - (field_type == GRAVITY))  # it was the magnetic index
    others = [own for name, own in answers.items() if name != candidates.SEEDS_ONLY]
    return Findings(found, model=model, candidates=Solutions.joined(others, field.ndim))


def with_bodies(found: Solutions, bodies: Solutions) -> Solutions:
    """Return the `bodies` that another grid of the survey gave, and the sources that repeat none of them.

    An uneven drape bends a simple body's anomaly, so that body shows best on a level surface. But rough rock shows
    best from near.
    """
    if len(found) and len(bodies):
        depth = bodies["depth"][nearest.one(found.position, bodies.position)[1]]
        found = found.take(~pooling.is_repeat(found, bodies, irregular.CLEAR_OF_A_BODY * depth))
    return Solutions.joined([graded(bodies), found], 2) if len(bodies) else found


def is_shallowest_rock(found: Solutions) -> Array:
    """Return which sources have their depths from the shortest waves. Their errors are of one kind."""
    return found["is_irregular"] & ~found["is_buried"] if len(found) else np.zeros(0, bool)


def across_profiles(found: Solutions, lines: Array) -> Solutions:
    """Return the irregular sources of several profiles revised by those on the lines beside them.

    `found` joins what `solve` gave for each, placed in (n, 2) ground metres. `lines` numbers the profile of each point.
    """
    these = is_shallowest_rock(found)
    if len(np.unique(lines[these])) < 2:
        return found
    revised, found = flight_lines.revised(found.take(these), lines[these]), found.take(np.arange(len(found)))
    for name in ("depth", "depth_low", "depth_high"):
        found[name][these] = revised[name]
    return graded(found)
