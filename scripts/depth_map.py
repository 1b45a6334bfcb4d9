"""From a grid or a table of readings, or the synthetic demo, to depths, ranked targets and holes over the geology.

It leaves a QGIS project, a map and a report.
"""

from __future__ import annotations

import argparse
import os
import re
import sys
import tempfile
from pathlib import Path
from typing import TYPE_CHECKING

import headless
import survey_grid
from qgis import core
from qgis.PyQt.QtGui import QColor

from plumbline.processing_provider import styles
from plumbline.processing_provider.formats.provenance.record import UNITS
from plumbline.processing_provider.layers.snapshots import VectorInput

if TYPE_CHECKING:
    from qgis.core import QgsMapLayer, QgsProject, QgsVectorLayer

PLAN = {"BODIES": "Fitted bodies", "TARGETS": "Targets: depth to top", "HOLES": "Holes: dip → azimuth, length, chance"}
OPTIONS = "SENSOR_HEIGHT|DATE|FLIGHT_SURFACE|COUNT|VALUE_FIELD|LINE_FIELD|HEIGHT_FIELD|UTC_OFFSET"


def in_flags(message: object) -> str:
    """Return a message with this script's options in place of the parameters that they set."""
    text = str(message).replace("FIELD_TYPE=0", "--magnetic").replace("FIELD_TYPE=1", "--gravity")
    text = text.replace("FIELD_TYPE", "--gravity or --magnetic")
    text = re.sub(r"\b([Gg]ive|[Ss]et) (CRS|DEM)\b", lambda words: f"{words[1]} --{words[2].lower()}", text)
    return re.sub(rf"\b({OPTIONS})\b", lambda name: "--" + name[0].lower().replace("_", "-"), text)


class Console(core.QgsProcessingFeedback):
    def pushInfo(self, info: str) -> None:
        if not info.startswith("Results:"):
            print(in_flags(info))

    def pushWarning(self, warning: str) -> None:
        print("Warning:", in_flags(warning))

    def reportError(self, error: str, fatalError: bool = False) -> None:
        pass  # it comes again as the exception


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/run.sh", description=__doc__)
    parser.add_argument("survey", nargs="?", type=Path, help="a grid, or a table of readings; without one, the demo")
    kinds = parser.add_mutually_exclusive_group()
    for number, kind in enumerate(("magnetic", "gravity")):
        kinds.add_argument(
            f"--{kind}",
            dest="field_type",
            action="store_const",
            const=number,
            help=f"the data are {kind}, where they do not say so; a table of gravity must hold anomalies",
        )
    parser.add_argument(
        "--sensor-height", type=float, help="metres above the ground, where the grid does not record them"
    )
    parser.add_argument("--date", help="of the survey, as 2019-03-26, where the data do not record it")
    parser.add_argument("--dem", type=Path, help="the ground's elevation")
    parser.add_argument("--flight-surface", type=Path, help="a grid of the sensor's elevation")
    parser.add_argument("--geology", type=Path, help="polygons to lay the results over")
    parser.add_argument("--crs", help="such as EPSG:32640, where the file has none")
    parser.add_argument("--count", type=int, help="targets to find (default: 10)")
    parser.add_argument("--method", default="autodepth", help="another estimator, such as euler, gives depths alone")
    table = parser.add_argument_group("for a table")
    table.add_argument("--value-field", help="the column of readings, where its name does not tell")
    table.add_argument("--line-field", help="the column of line names, likewise")
    table.add_argument("--height-field", help="the column of the sensor's elevation above sea level")
    table.add_argument("--base", type=Path, help="a magnetic base station's file")
    table.add_argument("--utc-offset", type=float, help="hours by which the survey's clock is ahead of UTC")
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
    """Return the grid and the geological map, in the project. Any heights that come with them are put in `given`."""
    if given.survey is None:
        project.read(headless.run("demo", FOLDER=given.folder)["PROJECT"])
        by_file = {Path(layer.source()).stem: layer for layer in project.mapLayers().values()}
        project.layerTreeRoot().findLayer(by_file["synthetic_profiles"]).setItemVisibilityChecked(False)
        given.dem = given.dem or by_file["synthetic_dem"]
        if not given.field_type and given.sensor_height is None:
            given.flight_surface = given.flight_surface or by_file["synthetic_flight"]
        return by_file["synthetic_gravity" if given.field_type else "synthetic_magnetic"], by_file["synthetic_geology"]
    with tempfile.TemporaryDirectory() as scratch:
        file, given.flight_surface = survey_grid.make(given, Console(), Path(scratch))
    grid = _on_top(project, core.QgsRasterLayer(file, given.survey.stem))
    grid.setOpacity(0.7)  # so that the symbols stand out
    project.setCrs(grid.crs())
    project.viewSettings().setDefaultViewExtent(core.QgsReferencedRectangle(grid.extent(), grid.crs()))
    geology = core.QgsVectorLayer(str(given.geology.resolve()), given.geology.stem) if given.geology else None
    if geology is not None:
        if not geology.isValid() or not geology.isSpatial():
            raise core.QgsProcessingException(f"{given.geology} is not a map that QGIS can open.")
        _by_unit(_on_top(project, geology))
    return grid, geology


def interpret(given: argparse.Namespace, grid: QgsMapLayer, geology: QgsMapLayer | None, stem: Path) -> dict[str, str]:
    """Return the results' files by output. Where no drill plan can be made, the depths come alone."""
    settings = {"INPUT": grid, "GEOLOGY": geology, "OUTPUT": f"{stem}_depths.gpkg", "REPORT": f"{stem}_depths.html"}
    for name in ("FIELD_TYPE", "SENSOR_HEIGHT", "DATE", "DEM", "FLIGHT_SURFACE", "COUNT"):
        if (value := getattr(given, name.lower())) is not None:
            settings[name] = value
    if given.method != "autodepth":
        return headless.run(f"grid{given.method}", Console(), **settings)
    plan = {name: f"{stem}_{name.lower()}.gpkg" for name in PLAN}
    plan.update({name: f"{stem}_{name.lower()}.csv" for name in ("COLLARS", "SURVEYS")})
    try:
        return headless.run("drillplan", Console(), **settings, **plan)
    except core.QgsProcessingException as refusal:
        found = headless.run("gridautodepth", Console(), **settings)
        print("Warning: there are no targets or holes.", in_flags(refusal))
        return found


def draw(project: QgsProject, title: str, grid: QgsMapLayer, listed: list[QgsMapLayer], path: Path) -> None:
    styles.renderers.name_in_legend(grid)
    layout = styles.printed_map.add(project, f"{title}: {grid.name()}", grid, listed)
    settings = core.QgsLayoutExporter.ImageExportSettings()
    settings.dpi = 130
    if core.QgsLayoutExporter(layout).exportToImage(str(path), settings) != core.QgsLayoutExporter.ExportResult.Success:
        raise core.QgsProcessingException(f"Cannot write {path}.")


def main(given: argparse.Namespace) -> None:
    given.folder = given.folder.resolve()
    given.folder.mkdir(parents=True, exist_ok=True)
    project = core.QgsProject.instance()
    grid, geology = open_survey(given, project)
    stem = given.folder / (given.survey.stem if given.survey else "demo")
    picture, document = Path(f"{stem}_depths.png"), Path(f"{stem}_depths.qgz")
    found = interpret(given, grid, geology, stem)
    depths = _on_top(project, core.QgsVectorLayer(found["OUTPUT"]))
    depths.setName(depths.attributeDisplayName(depths.fields().lookupField("depth")))  # which says below what
    record = VectorInput(depths, core.QgsExpressionContext()).record
    styles.renderers.give_unit(grid, UNITS[record.columns["depth"].field_type])  # as the run took it
    plan = [_on_top(project, core.QgsVectorLayer(found[name], title)) for name, title in PLAN.items() if name in found]
    listed = [one for one in plan[::-1] if one.featureCount()] + [depths, grid if geology is None else geology]
    draw(project, "Drill plan" if plan else "Depths to sources", grid, listed, picture)
    if not project.write(str(document)):
        raise core.QgsProcessingException(project.error())
    print(f"Project: {document}\nMap:     {picture}\nReport:  {found['REPORT']}")


if __name__ == "__main__":
    options = arguments()
    os.environ.setdefault("CPL_LOG", os.devnull)  # GDAL's own complaints come again as the algorithms' messages
    headless.start()
    try:
        main(options)
    except (core.QgsProcessingException, OSError) as error:
        print(in_flags(error), file=sys.stderr)
        headless.leave(1)
    headless.leave()
