"""Every algorithm of the provider."""

from __future__ import annotations

from . import basement, comparing, corrections, demo, estimators, filters, gridding, importing, mapping, modelling
from .framework.base import Tool


def tools() -> list[Tool]:
    twins = [tool for declared in filters.FILTERS for tool in declared.tools()]
    twins += [tool for declared in estimators.ESTIMATORS for tool in declared.tools()]
    singles = (basement, mapping, importing, corrections, gridding, modelling, comparing, demo)
    return [*twins, *(tool for module in singles for tool in module.TOOLS)]
