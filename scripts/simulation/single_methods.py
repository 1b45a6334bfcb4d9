"""Runs the single methods on a simulated survey, and sets the truth beside their solutions."""

from __future__ import annotations

from functools import partial
from typing import Callable

import examples
import numpy as np
import scenes
from surveyed import Scene

from plumbline.processing_provider.geophysics.core.findings import Findings
from plumbline.processing_provider.geophysics.core.solutions import Solutions
from plumbline.processing_provider.geophysics.estimators import (
    analytic,
    dexp,
    euler,
    euler_inversion,
    located,
    ridges,
    spectral,
    tilt_depth,
    werner,
)
from plumbline.processing_provider.geophysics.forward.mainfield import MainField

ON_BOTH: dict[str, Callable[..., Findings]] = {
    "euler": euler.moving_window,
    "locatedeuler": located.located_euler,
    "eulerinversion": euler_inversion.solve,
    "aneul": analytic.aneul,
    "analyticdepth": analytic.analytic_depth,
    "spi": analytic.spi,
    "ispi": analytic.ispi,
    "elw": located.elw,
    "dexp": dexp.dexp,
    "autodexp": dexp.automatic,
    "spectrum": spectral.depths,
}
ON_PROFILES: dict[str, Callable[..., Findings]] = {
    "werner": werner.solve,
    "multiridge": ridges.multiridge,
    "cwt": ridges.wavelet_maxima,
}
TAKE_AN_INDEX = ("euler", "locatedeuler", "eulerinversion", "analyticdepth", "dexp")


def functions(ndim: int, main: MainField | None) -> dict[str, Callable[..., Findings]]:
    """Return each method's, by its id."""
    return {**ON_BOTH, **(ON_PROFILES if ndim == 1 else {}), "tiltdepth": partial(tilt_depth.solve, main_field=main)}


def _tops(scene: Scene | scenes.Scene) -> list[float]:
    """The depths that a spectrum of the whole survey may mean: the host's, or else the bodies'."""
    if isinstance(scene, scenes.Scene):
        return [source.depth for source in scene.sources]
    cells = np.argwhere(scene.samples.known)
    depth = scene.truth(scene.samples.to_ground(cells[:: len(cells) // 2000 + 1]))[0]
    return depth[np.isfinite(depth)].tolist()


def labelled(scene: Scene | scenes.Scene, method: str, found: Solutions) -> Solutions:
    """Return the solutions with their `true` depth and whether they are `real`. A spectrum's is the median top."""
    if method == "spectrum":
        tops = _tops(scene)
        return found.with_columns(true=float(np.median(tops)) if tops else np.nan, real=float(bool(tops)), owner=-1)
    judged = Solutions(
        found.position, depth=found["depth"], height=np.maximum(found.or_unknown("height"), found["depth"] / 16)
    )
    examples.label(scene, judged)
    return found.with_columns(**{name: judged[name] for name in ("true", "real", "owner")})
