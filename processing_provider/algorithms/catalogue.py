"""Every algorithm of the provider."""

from __future__ import annotations

from . import basement, comparing, demo, drill_plan, estimators, filters, mapping
from .common import estimator_tools
from .framework.base import Tool
from .modelling import grids, sections
from .surveys import (
    corrections,
    exporting,
    gravimeter,
    gravity_reduction,
    gridding,
    importing,
    isostatic,
    levelling,
    merging,
)
from .targets import declaration as targets
from .voxels import declaration as voxels


def tools() -> list[Tool]:
    twins = [tool for declared in filters.FILTERS for tool in declared.tools()]
    twins += [estimator_tools.tool(declared, kind) for declared in estimators.ESTIMATORS for kind in declared.kinds]
    surveys = (
        importing,
        exporting,
        corrections,
        levelling,
        gravimeter,
        gravity_reduction,
        isostatic,
        gridding,
        merging,
    )
    singles = (basement, mapping, *surveys, grids, sections, targets, drill_plan, voxels, comparing, demo)
    return [*twins, *(tool for module in singles for tool in module.TOOLS)]
