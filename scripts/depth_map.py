"""Finds the depths under a grid, or under the synthetic demo, and leaves a QGIS project, a map and a report."""

from __future__ import annotations

import argparse
import os
import re
import sys
from pathlib import Path
from typing import TYPE_CHECKING

import headless
from qgis import core
from qgis.PyQt.QtGui import QColor

from plumbline.processing_provider import styles

if TYPE_CHECKING:
    from qgis.core import QgsMapLayer, QgsProject, QgsVectorLayer


class Console(core.QgsProcessingFeedback):
    def pushInfo(self, info: str) -> None:
        if not info.startswith("Results:"):
            print(info)

    def pushWarning(self, warning: str) -> None:
        print("Warning:", warning)

    def reportError(self, error: str, fatalError: bool = False) -> None:
        pass  # it comes again as the exception


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/run.sh", description=__doc__)
    parser.add_argument("raster", nargs="?", type=Path, help="a grid of the field; without one, the demo is used")
    kinds = parser.add_mutually_exclusive_group()
    for number, kind in enumerate(("magnetic", "gravity")):
        kinds.add_argument(
            f"--{kind}",
            dest="field_type",
            action="store_const",
            const=number,
            help=f"the grid is {kind} data, where it does not say so itself",
        )
    parser.add_argument(
        "--sensor-height", type=float, help="metres above the ground, where the grid does not record them"
    )
    parser.add_argument("--geology", type=Path, help="polygons to lay the depths over")
    parser.add_argument("--method", default="autodepth", help="autodepth, euler, or another estimator's name")
    parser.add_argument("--folder", type=Path, default=Path("output"), help="where the results go (default: output)")
    return parser.parse_args()


def _on_top(project: QgsProject, layer: QgsMapLayer) -> QgsMapLayer:
    project.addMapLayer(layer, False)
    project.layerTreeRoot().insertLayer(0, layer)
    return layer


def _by_unit(layer: QgsVectorLayer) -> None:
    """Pale colours for a map that has no style of its own."""
    field = next((field.name() for field in layer.fields() if not field.isNumeric()), None)
    if field and layer.renderer().type() == "singleSymbol":
        names = sorted(layer.uniqueValues(layer.fields().lookupField(field)), key=str)
        fills = [core.QgsFillSymbol.createSimple({"outline_color": "#77706a"}) for _ in names]
        for number, fill in enumerate(fills):
            fill.setColor(QColor.fromHslF(number * 0.381 % 1, 0.45, 0.82))
        categories = [core.QgsRendererCategory(name, fill, str(name)) for name, fill in zip(names, fills)]
        layer.setRenderer(core.QgsCategorizedSymbolRenderer(field, categories))
        layer.setOpacity(0.8)


def open_survey(given: argparse.Namespace, project: QgsProject) -> tuple[QgsMapLayer, QgsMapLayer | None]:
    """The grid and the geological map, in the project."""
    if given.raster is None:
        project.read(headless.run("demo", FOLDER=given.folder)["PROJECT"])
        by_file = {Path(layer.source()).stem: layer for layer in project.mapLayers().values()}
        return by_file["synthetic_gravity" if given.field_type else "synthetic_magnetic"], by_file["synthetic_geology"]
    copy = headless.run(
        "importgrid", Console(), FILE=given.raster, OUTPUT=given.folder / f"{given.raster.stem}_imported.tif"
    )
    grid = _on_top(project, core.QgsRasterLayer(copy["OUTPUT"], given.raster.stem))
    project.setCrs(grid.crs())
    project.viewSettings().setDefaultViewExtent(core.QgsReferencedRectangle(grid.extent(), grid.crs()))
    geology = core.QgsVectorLayer(str(given.geology.resolve()), given.geology.stem) if given.geology else None
    if geology is not None:
        if not geology.isValid() or not geology.isSpatial():
            raise core.QgsProcessingException(f"{given.geology} is not a map that QGIS can open.")
        _by_unit(_on_top(project, geology))
    return grid, geology


def draw(project: QgsProject, grid: QgsMapLayer, listed: list[QgsMapLayer], path: Path) -> None:
    styles.renderers.name_in_legend(grid)
    layout = styles.printed_map.add(project, f"Depths to sources: {grid.name()}", grid, listed)
    settings = core.QgsLayoutExporter.ImageExportSettings()
    settings.dpi = 110
    if core.QgsLayoutExporter(layout).exportToImage(str(path), settings) != core.QgsLayoutExporter.ExportResult.Success:
        raise core.QgsProcessingException(f"Cannot write {path}.")


def main(given: argparse.Namespace) -> None:
    given.folder = given.folder.resolve()
    given.folder.mkdir(parents=True, exist_ok=True)
    project = core.QgsProject.instance()
    grid, geology = open_survey(given, project)
    stem = given.folder / f"{given.raster.stem if given.raster else 'demo'}_depths"
    points, report, picture, document = (Path(f"{stem}.{suffix}") for suffix in ("gpkg", "html", "png", "qgz"))
    settings = {"FIELD_TYPE": given.field_type, "SENSOR_HEIGHT": given.sensor_height, "GEOLOGY": geology}
    found = headless.run(f"grid{given.method}", Console(), INPUT=grid, OUTPUT=points, REPORT=report, **settings)
    depths = _on_top(project, core.QgsVectorLayer(found["OUTPUT"]))
    depths.setName(depths.attributeDisplayName(depths.fields().lookupField("depth")))  # which says below what
    draw(project, grid, [depths, grid if geology is None else geology], picture)
    if not project.write(str(document)):
        raise core.QgsProcessingException(project.error())
    print(f"Project: {document}\nMap:     {picture}\nReport:  {report}")


if __name__ == "__main__":
    options = arguments()
    os.environ.setdefault("CPL_LOG", os.devnull)  # GDAL's own complaints come again as the algorithms' messages
    headless.start()
    try:
        main(options)
    except (core.QgsProcessingException, OSError) as error:
        flags = {"FIELD_TYPE": "--gravity or --magnetic", "SENSOR_HEIGHT": "--sensor-height"}
        print(re.sub("|".join(flags), lambda name: flags[name[0]], str(error)), file=sys.stderr)
        headless.leave(1)
    headless.leave()
