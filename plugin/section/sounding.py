"""The profile under a line and its automatic depths, straight from `geophysics`. It may run in any thread."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import cast

import numpy as np
from qgis.core import QgsMemoryProviderUtils, QgsVectorLayer

from ...processing_provider.algorithms.common import depth_inputs, heights
from ...processing_provider.algorithms.estimators import AUTOMATIC_DEPTH
from ...processing_provider.algorithms.framework.arguments import Arguments
from ...processing_provider.formats.provenance.record import UNITS, Record, Step, setting
from ...processing_provider.geophysics.autodepth import sources
from ...processing_provider.geophysics.core import checks, log
from ...processing_provider.geophysics.estimators.common import screening
from ...processing_provider.geophysics.fourier.field import Field
from ...processing_provider.layers import stored_records
from ...processing_provider.layers.raster.rasters import Raster
from ...processing_provider.layers.vector import depths
from ...processing_provider.layers.vector.features import Table
from ...processing_provider.layers.writing import vector_files
from ...processing_provider.styles import renderers, solutions
from .content import Depth, Section

SHOWN = ("distance", "depth", "depth_low", "depth_high", "shape")


@dataclass
class DepthPoints:
    """A section's depths, as `profileautodepth` would write them."""

    table: Table
    record: Record
    style: renderers.Style

    def layer(self, name: str) -> QgsVectorLayer:
        """Return them as a styled scratch layer. Call it on the main thread."""
        table = self.table
        layer = QgsMemoryProviderUtils.createMemoryLayer(name, table.definitions(), table.wkb_type, table.crs)
        vector_files.fill(layer.dataProvider(), table, name)
        layer.updateExtents()
        self.style(layer)
        stored_records.put_in_layer(layer, self.record)
        return layer


class Sounding:
    """One line, sampled from a grid. `args` are named as the parameters of `profileautodepth` are."""

    def __init__(self, args: Arguments) -> None:
        profiles = depth_inputs.surveyed_profiles(args)
        self._args, self._record, self._name = args, profiles.record, profiles.name
        self._line, self._raster = profiles.lines[0], cast(Raster, profiles.raster)
        self._site = depth_inputs.site_of(args, self._line.ground.crs, self._record)
        self._line.profile = replace(self._line.profile, ground=self._site.ground(self._line.points))

    def section(self, letter: str) -> Section:
        """Return the section with its readings and its ground, and no depths yet."""
        line, profile, unit = self._line, self._line.profile, self._record.quantity.unit
        section = Section(self._name, letter, line.ground.crs, line.distance, profile.values, line.points)
        section.unit, section.azimuth = "" if unit.startswith("unit") else unit, profile.azimuth
        if (known := np.isfinite(ground := np.asarray(profile.ground))).any():
            section.ground = np.interp(line.distance, line.distance[known], ground[known])
        return section

    def solved(self, section: Section) -> tuple[Section, DepthPoints]:
        """Return the section with its depths and the fitted curve, and those depths as points on the map."""
        args, line, site = self._args, self._line, self._site
        record = AUTOMATIC_DEPTH.accepted(args, self._record, self._name)
        height = site.height_at(line.points, heights.settled(args, record))
        checks.require_usable(line.profile)
        field = Field(line.profile)
        field.allow_for_noise(record.quantity.noise)
        findings = sources.solve(field, field_type=args["FIELD_TYPE"])
        found = depths.across_strike(findings.solutions, line, self._raster, None)
        found = screening.graded_by_cut_off(depths.on_line(found, line), record.quantity.cut_off)
        found = site.below_ground(found, height)

        cell = self._raster.lattice.cell
        table = site.table(found, AUTOMATIC_DEPTH.name, ["profile", "distance", *AUTOMATIC_DEPTH.fields], height.datum)
        table.columns["isolation"] = depths.isolation(found, line.ground)
        points = DepthPoints(
            table,
            replace(self._recorded(record), datum=height.datum, cell=cell),
            solutions.solutions(found, args["FIELD_TYPE"], cell, height.datum),
        )
        return replace(
            section,
            depths=[Depth(*row) for row in zip(*(found.or_unknown(name).tolist() for name in SHOWN))],
            fit=findings.model if findings.model is not None and np.isfinite(findings.model).any() else None,
            unit=section.unit or UNITS[record.quantity.field_type],
        ), points

    def _recorded(self, record: Record) -> Record:
        given = {name: self._args[name] for name in ("FIELD_TYPE", "SENSOR_HEIGHT") if self._args[name] is not None}
        chosen = {name: setting(values[0]) for name, values in log.current().choices.items()}
        step = Step("profile" + AUTOMATIC_DEPTH.name, {"INPUT": self._name, **given, **chosen})
        return replace(record.of_depths(AUTOMATIC_DEPTH.name), steps=(*record.steps, step)).as_column("depth")
