"""How a declared estimator becomes its grid and profile algorithms."""

from __future__ import annotations

from functools import partial

from ...runtime.translation import tr
from ..framework import groups
from ..framework.base import Tool
from ..framework.parameters import REPORT, FeaturesOut
from . import estimator_runs, inputs, survey
from .depth_inputs import CONTINUATION, SETTING, STRIKE_CORRECTION, WHERE
from .estimator import Estimator
from .field_kind import FIELD_TYPE


def tool(declared: Estimator, kind: str) -> Tool:
    """Return the estimator's algorithm for a "grid" or a "profile"."""
    parameters = [
        *inputs.SHARED[kind],
        FIELD_TYPE,
        *declared.settings,
        *SETTING,
        *WHERE,
        survey.LINE_SPACING,
        survey.LINE_AZIMUTH,
        CONTINUATION,
        STRIKE_CORRECTION,
        FeaturesOut(
            "OUTPUT",
            tr("Depth solutions"),
            tr("3D points, with depth in metres below the ground or the sensor, as datum says."),
            required=True,
        ),
        *declared.outputs,
        REPORT,
    ]
    work = partial(estimator_runs.on_grid if kind == "grid" else estimator_runs.on_profiles, declared)
    title = inputs.twin_title(kind, declared.title)
    return Tool(
        kind + declared.name,
        title,
        declared.group or groups.DEPTHS[kind],
        declared.help,
        declared.tags,
        inputs.for_kind(kind, parameters),
        work,
    )
