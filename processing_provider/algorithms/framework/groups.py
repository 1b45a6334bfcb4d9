"""The toolbox's groups. It sorts them by title, so they are numbered as the work goes."""

from __future__ import annotations

from ...runtime.translation import tr
from .base import Group

START = Group("start", "0. " + tr("Start here"))
FILES = Group("files", "1. " + tr("Import and export"))
CORRECTIONS = Group("surveys", "2. " + tr("Correct and level"))
GRIDDING = Group("gridding", "3. " + tr("Grid and merge"))
FILTERS = {
    "grid": Group("gridfilters", "4. " + tr("Grid filters")),
    "profile": Group("profilefilters", "4. " + tr("Profile filters")),
}
AUTOMATIC_DEPTHS = Group("automaticdepths", "5. " + tr("Automatic depth and basement"))
DEPTHS = {
    "grid": Group("griddepths", "6. " + tr("Single depth methods, grids")),
    "profile": Group("profiledepths", "6. " + tr("Single depth methods, profiles")),
}
COMPARING = Group("solutions", "7. " + tr("Comparing solutions"))
MODELLING = Group("modelling", "7. " + tr("Forward models"))
TARGETS = Group("targets", "8. " + tr("Targets and drill holes"))
WORKFLOWS = Group("workflows", tr("Workflows (models)"))
