"""Every algorithm of the provider."""

from __future__ import annotations

from . import estimators, filters, mapping
from .base import Tool


def tools() -> list[Tool]:
    twins = [tool for declared in filters.FILTERS for tool in declared.tools()]
    twins += [tool for declared in estimators.ESTIMATORS for tool in declared.tools()]
    return [*twins, *mapping.TOOLS]
