"""What can be wrong with a density, with wells and with an inversion, and how the user is told."""

from __future__ import annotations

import numpy as np

from ...runtime.translation import tr
from ..core import log
from ..core.errors import InputError
from ..core.samples import Samples
from ..forward.cover import Cover
from ..numerics.arrays import Array
from . import wells
from .inversion import Floor
from .results import Surface

FEWEST_FOR_DENSITY = 3
CLEARLY = 2.0  # standard errors
FAINTEST, STRONGEST = 20.0, 3000.0  # kg/m³; air against dense rock is the most that there can be
WEAK = 150.0  # kg/m³; usual sediments have 200 to 700, and depths in feet would give a third of that
MISMATCH = 1.8  # ratio of densities
FEET_RATIOS = (2.4, 8.0)  # of densities; above 3.3 too, since a narrow basin pulls less than a slab
SPANS = (1e-3, 3000.0)  # mGal, from the lowest reading to the highest
TOO_DEEP_SHARE = 0.02  # of the samples
POOR_FIT, NO_FIT = 0.12, 0.6  # of the anomaly


def require_milligals(samples: Samples) -> None:
    """Raise InputError for readings that no cover on Earth could make."""
    span = float(np.nanmax(samples.values)) - float(np.nanmin(samples.values))
    if not SPANS[0] < span < SPANS[1]:
        raise InputError(
            tr(
                "The readings span {span:.3g}, so they are no basin's gravity in mGal. "
                "Check their unit and FIELD_TYPE.",
                span=span,
            )
        )


def can_give_density(reached: wells.Wells) -> bool:
    """Return whether enough wells reached basement, at different depths."""
    return len(reached) >= FEWEST_FOR_DENSITY and bool(np.ptp(reached.depth) > 0)


def _check_given(density: float, implied: float, error: float) -> None:
    if abs(density) < FAINTEST:
        raise InputError(
            tr(
                "DENSITY is {density:g}, which is next to no contrast. Give it in kg/m³, not g/cm³: -350, say.",
                density=density,
            )
        )
    wrong_sign = tr(
        "DENSITY is positive, which may be the wrong sign. It is the cover's density less the basement's, so it is "
        "negative for sediments, water and ice."
    )
    if implied * density < 0 and abs(implied) > CLEARLY * error:
        if density > 0:
            raise InputError(wrong_sign + " " + tr("The wells give {implied:.0f} kg/m³.", implied=implied))
        raise InputError(wells.as_elevations() + " " + tr("Or else DENSITY has the wrong sign."))
    if density > 0 and implied < CLEARLY * error:
        log.warn(wrong_sign)
    ratio = density / implied if implied * density > 0 else np.inf
    too_strong = abs(density) > MISMATCH * (abs(implied) + CLEARLY * error)
    if too_strong and FEET_RATIOS[0] < ratio < FEET_RATIOS[1]:
        cause = tr("They may be in feet, DENSITY may be too strong, or deeper rock may offset the cover.")
        log.warn(wells.too_deep(ratio) + " " + cause)  # no refusal: real sea floor in metres does this too
    elif too_strong or MISMATCH * abs(density) < abs(implied) - CLEARLY * error:
        log.warn(
            tr(
                "The wells suggest a DENSITY near {implied:.0f} kg/m³, and {density:g} was given. Check both, and that "
                "the grid is in mGal, or leave DENSITY empty.",
                implied=implied,
                density=density,
            )
        )


def first_density(given: float | None, implied: tuple[float, float] | None) -> float:
    """Return the density contrast to start from, in kg/m³. Raise InputError where none can be trusted.

    `implied` is what the wells give, with its standard error, where there are enough of them.
    """
    if given is not None:
        _check_given(given, *(implied or (0.0, np.inf)))
        return given
    if implied is None:
        raise InputError(
            tr(
                "Gravity needs DENSITY, or at least {count} WELLS that reached basement at different depths. "
                "Sediments are usually -200 to -700 kg/m³.",
                count=FEWEST_FOR_DENSITY,
            )
        )
    density, error = implied
    if density > CLEARLY * error:
        raise InputError(wells.as_elevations() + " " + tr("If the cover is the denser rock, give a positive DENSITY."))
    if not FAINTEST < -density < STRONGEST or -density < error:
        raise InputError(
            tr(
                "The wells do not fix the density: they give {density:.0f} ± {error:.0f} kg/m³. Give DENSITY, or check "
                "that the depths are in metres and the grid in mGal.",
                density=density,
                error=error,
            )
        )
    return density


def say_what_is_assumed() -> None:
    """Warn that the level and the regional are assumed, as no well reached basement."""
    log.warn(
        tr(
            "No well or outcrop ties this surface, so its level and the regional are assumed: the basement was put at "
            "the ground where gravity is high, and the regional taken as flat. The interval is wide for that. Give "
            "WELLS or OUTCROP."
        )
    )


def _misfit(samples: Samples, fit: Array | None) -> float:
    return float(np.sqrt(np.nanmean(np.square(samples.values - fit))))


def require_convergence(samples: Samples, floor: Floor, cover: Cover, surface: Surface, fit: Array) -> None:
    """Raise InputError where no floor under this cover makes the anomaly. `fit` is the inversion's own, in mGal."""
    too_deep = np.mean(floor.thickness[samples.known] > cover.thickness(np.array(floor.deepest)))
    is_beyond = surface.usual_depth() > (samples.spacings * samples.shape).max()
    if too_deep > TOO_DEEP_SHARE or is_beyond or not _misfit(samples, fit) < NO_FIT * np.nanstd(samples.values):
        raise InputError(
            tr(
                "The inversion diverges: no floor under a cover of {density:.0f} kg/m³ and COMPACTION {compaction:.2g} "
                "makes this anomaly. DENSITY may be too weak, COMPACTION or SENSOR_HEIGHT too great, or the wells in "
                "feet. Or the grid holds a regional, or sources within the cover, that must be taken off first.",
                density=cover.density,
                compaction=cover.compaction,
            )
        )


def check_fit(samples: Samples, surface: Surface, fit: Array) -> None:
    """Log the surface's misfit, and warn of what casts doubt on it. `fit` is the inversion's own, in mGal."""
    misfit = _misfit(samples, surface.fit)
    log.note(
        tr("The floor and the regional fit the readings within {misfit:.2g} mGal (root mean square).", misfit=misfit)
    )
    if _misfit(samples, fit) > POOR_FIT * np.nanstd(samples.values):
        log.warn(
            tr(
                "Much of the anomaly is too sharp for a floor this deep. There may be noise or sources within the "
                "cover, DENSITY may be too weak, or the wells may be in feet."
            )
        )


def check_found(density: float, may_be_feet: bool) -> None:
    """Raise InputError, or warn, where the wells have given a density as weak as depths in feet would."""
    if abs(density) < WEAK:
        cause = tr("The wells give a DENSITY of {density:.0f} kg/m³, which is weak for sediments.", density=density)
        wells.suspect_feet(cause, may_be_feet)
