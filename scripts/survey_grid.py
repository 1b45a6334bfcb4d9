"""Makes the grid that scripts/run.sh interprets, from a grid's file in any format or from a table of readings."""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import Any

import headless
from qgis.core import QgsProcessingFeedback, QgsVectorLayer

from plumbline.processing_provider import formats, layers
from plumbline.processing_provider.algorithms.surveys import gridding, stations


def is_grid(path: Path) -> bool:
    """Return whether a file holds a grid, and not readings."""
    return formats.grids.recognition.is_ours(path) or layers.gdal_files.is_raster(path)


def _corrected(given: argparse.Namespace, console: QgsProcessingFeedback, scratch: Path) -> str:
    """Return the file of a table's stations. Magnetic ones lose the daily variation, the main field and line errors."""

    def step(name: str, file: str, **parameters: Any) -> str:
        return str(headless.run(name, console, OUTPUT=scratch / f"{file}.gpkg", **parameters)["OUTPUT"])

    done = step("importsurvey", given.survey.stem, FILE=given.survey, CRS=given.crs)
    if given.field_type:
        return done
    base = given.base and step("importsurvey", f"{given.survey.stem}_base", FILE=given.base)
    clock = {"BASE": base, "UTC_OFFSET": given.utc_offset}
    done = step("diurnal", f"{given.survey.stem}_diurnal", STATIONS=done, VALUE_FIELD=given.value_field, **clock)
    place = {"DATE": given.date, "HEIGHT_FIELD": given.height_field}
    done = step("igrf", f"{given.survey.stem}_igrf", STATIONS=done, VALUE_FIELD="corrected", **place)
    if given.line_field or stations.named_like(QgsVectorLayer(done).fields().names(), *stations.LINE_NAMES):
        lines = {"VALUE_FIELD": "anomaly", "LINE_FIELD": given.line_field}
        done = step("levelling", f"{given.survey.stem}_levelled", STATIONS=done, **lines)
    return done


def make(given: argparse.Namespace, console: QgsProcessingFeedback, scratch: Path) -> tuple[str, Path | None]:
    """Return the grid's new file in the results' folder, and any flight surface."""
    stem = given.folder / given.survey.stem
    if is_grid(given.survey):
        copy = headless.run("importgrid", console, FILE=given.survey, CRS=given.crs, OUTPUT=f"{stem}_imported.tif")
        return copy["OUTPUT"], given.flight_surface
    settings = {"FIELD_TYPE": given.field_type or 0, "VALUE_FIELD": given.value_field if given.field_type else None}
    flight = given.flight_surface
    if given.height_field:  # as flown, which gives the surer depths in hills
        flight = Path(f"{stem}_flight.tif")
        settings.update(HEIGHT_FIELD=given.height_field, METHOD=gridding.MINIMUM_CURVATURE, FLIGHT_SURFACE=flight)
    readings = _corrected(given, console, scratch)
    return headless.run("gridding", console, STATIONS=readings, OUTPUT=f"{stem}_grid.tif", **settings)["OUTPUT"], flight
