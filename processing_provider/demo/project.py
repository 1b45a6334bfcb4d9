"""Writes the demo's grids, map layers and project into one folder."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

import numpy as np
from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsCoordinateTransformContext,
    QgsFillSymbol,
    QgsGeometry,
    QgsLineSymbol,
    QgsMapLayer,
    QgsMarkerSymbol,
    QgsPointXY,
    QgsProject,
    QgsRasterLayer,
    QgsReferencedRectangle,
    QgsRendererCategory,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ..formats.provenance import units
from ..formats.provenance.record import Record, Step
from ..geophysics.forward import igrf
from ..geophysics.forward.bodies import Body, Prism, Sphere
from ..geophysics.forward.mainfield import MainField
from ..geophysics.forward.models import on_grid, with_noise
from ..geophysics.numerics.arrays import Array
from ..layers import coordinates
from ..layers.raster import new_lattice
from ..layers.raster.lattice import Lattice
from ..layers.vector import attributes
from ..layers.vector.features import Table
from ..layers.writing import vector_files
from ..layers.writing.raster_writer import RasterWriter
from ..layers.writing.staging import Staged, cannot_write, writing
from ..runtime.translation import tr
from ..styles import printed_map, renderers
from . import basin, flight_lines, iron_district

CRS, CORNER = "EPSG:32640", np.array([496_000.0, 3_500_000.0])
DATE, YEAR = "2020-06-01", 2020.416


def _polygon(ring: Array) -> QgsGeometry:
    return QgsGeometry.fromPolygonXY([[QgsPointXY(*point) for point in (ring + CORNER).tolist()]])


def _properties(bodies: Mapping[str, Sphere | Prism], **sizes: list[float]) -> dict[str, Array]:
    east, north, down = np.array([body.rock.remanence for body in bodies.values()]).T
    return {
        "name": attributes.objects(list(bodies)),
        **{size: np.array(values, float) for size, values in sizes.items()},
        "density": np.array([body.rock.density for body in bodies.values()], float),
        "suscept": np.array([body.rock.susceptibility for body in bodies.values()], float),
        "remanence": np.sqrt(east**2 + north**2 + down**2),
        "rem_inc": np.degrees(np.arctan2(down, np.hypot(east, north))),
        "rem_dec": np.degrees(np.arctan2(east, north)),
    }


class _Writer:
    def __init__(self, folder: Path, context: QgsCoordinateTransformContext) -> None:
        self.folder, self.context, self.crs = folder, context, coordinates.Crs(CRS)
        self.lattice = self._lattice(CORNER, iron_district.WIDTH, iron_district.HEIGHT, iron_district.CELL)
        north, east = np.indices(self.lattice.shape) * iron_district.CELL  # row 0 is in the south
        self._ground, self._sensor = iron_district.ground(east, north), iron_district.sensor(east, north)

    def _lattice(self, corner: Array, width: float, height: float, cell: float) -> Lattice:
        corners = np.array([(0, 0), (width, height)]) + corner
        return new_lattice.around(corners, cell, coordinates.Ground(self.crs, self.context))

    def _raster(
        self, stem: str, title: str, values: Array, lattice: Lattice, unit: str, height: float | None = 0.0
    ) -> QgsRasterLayer:
        record = Record(units.quantity_in(unit), sensor_height=height, date=DATE, steps=(Step("demo"),))
        with writing(self.folder / f"{stem}.tif") as staged:
            writer = RasterWriter(staged, lattice, np.float32, record)
            writer.write(values)
            writer.finish(title.partition(" (")[0])
        layer = QgsRasterLayer(str(staged.target), title, "gdal")
        renderers.raster(values.ravel(), "depth" if unit == "m" else "field", unit=unit)(layer)
        return layer

    def _field(self, bodies: list[Body], main: MainField | None, elevation: Array) -> Array:
        """With row 0 in the north."""
        steps = iron_district.CELL * np.eye(2)[::-1]
        return on_grid(bodies, steps, self.lattice.shape, main, elevation)[::-1]

    def magnetic(self) -> QgsRasterLayer:
        """Write the airborne survey as a table of its lines, and return its grid."""
        longitude, latitude = self.lattice.middle_lonlat()
        main = MainField(*igrf.elements(longitude, latitude, iron_district.PLAIN, YEAR)[:, 0].tolist())
        field = self._field([*iron_district.bodies().values(), *iron_district.outcrop()], main, self._sensor)
        places = self.lattice.to_map(np.indices(field.shape).reshape(2, -1).T)
        lonlat = self.lattice.ground.lonlat(places).reshape(*field.shape, 2)
        with writing(self.folder / "synthetic_lines.csv") as staged:
            try:
                staged.path.write_text(flight_lines.table(lonlat, self._sensor[::-1], field, DATE, YEAR), "utf-8")
            except OSError as error:
                raise cannot_write(staged.target, error) from None
        [noisy], title = with_noise([field], iron_district.NOISE_NT, 0), tr("Magnetic anomaly (synthetic, nT)")
        return self._raster("synthetic_magnetic", title, noisy, self.lattice, "nT", iron_district.CLEARANCE)

    def gravity(self) -> QgsRasterLayer:
        field = self._field(list(iron_district.bodies().values()), None, self._ground)
        [noisy], title = with_noise([field], iron_district.NOISE_MGAL, 0), tr("Gravity anomaly (synthetic, mGal)")
        return self._raster("synthetic_gravity", title, noisy, self.lattice, "mGal")

    def heights(self) -> list[QgsRasterLayer]:
        return [
            self._raster("synthetic_dem", tr("Terrain (DEM)"), self._ground[::-1], self.lattice, "m", None),
            self._raster("synthetic_flight", tr("Flight surface"), self._sensor[::-1], self.lattice, "m", None),
        ]

    def basin(self) -> list[QgsMapLayer]:
        corner, (places, depths, is_short) = CORNER + basin.OFFSET, basin.wells()
        lattice = self._lattice(corner, basin.WIDTH, basin.HEIGHT, basin.CELL)
        columns = {
            "name": attributes.objects([f"W{number + 1}" for number in range(len(places))]),
            "depth": depths,
            "short": is_short.astype(int),
        }
        wells = self.vector(
            "synthetic_wells", tr("Wells (synthetic)"), Table.of_points(places + corner, columns, self.crs)
        )
        wells.renderer().setSymbol(QgsMarkerSymbol.createSimple({"color": "white", "outline_color": "black"}))
        renderers.labelled(wells, "if(\"short\", '> ', '') || \"depth\" || ' m'")
        gravity = with_noise([basin.bouguer(lattice.shape)[::-1]], basin.NOISE_MGAL, 0)[0]
        floor = basin.floor(*np.indices(lattice.shape)[::-1] * basin.CELL)[::-1]
        return [
            wells,
            self._raster("synthetic_bouguer", tr("Bouguer anomaly (synthetic, mGal)"), gravity, lattice, "mGal"),
            self._raster("synthetic_floor", tr("True depth to basement"), floor, lattice, "m"),
        ]

    def vector(self, stem: str, title: str, table: Table) -> QgsVectorLayer:
        with writing(self.folder / f"{stem}.gpkg") as staged:
            vector_files.write(table, staged, stem, self.context, {})
        return QgsVectorLayer(str(staged.target), title, "ogr")

    def geology(self) -> QgsVectorLayer:
        units, shapes, cover = iron_district.geology()[::-1], [], None
        for _, _, ring in units:
            whole = _polygon(ring)
            shape = whole if cover is None else whole.difference(cover)
            cover = whole if cover is None else cover.combine(whole)
            shape.convertToMultiType()
            shapes.append(bytes(shape.asWkb()))
        table = Table(
            {"unit": attributes.objects([unit[0] for unit in units])},
            self.crs,
            QgsWkbTypes.Type.MultiPolygon,
            list(shapes),
        )
        layer = self.vector("synthetic_geology", tr("Geology (synthetic)"), table)
        fills = [
            (name, QgsFillSymbol.createSimple({"color": colour, "outline_color": "#77706a", "outline_width": "0.15"}))
            for name, colour, _ in units
        ]
        layer.setRenderer(
            QgsCategorizedSymbolRenderer("unit", [QgsRendererCategory(name, fill, name) for name, fill in fills])
        )
        return layer

    def profiles(self) -> QgsVectorLayer:
        lines = iron_district.profiles()
        shapes: list[bytes | None] = [coordinates.line_wkb(line + CORNER) for line in lines.values()]
        table = Table({"profile": attributes.objects(list(lines))}, self.crs, QgsWkbTypes.Type.LineString, shapes)
        layer = self.vector("synthetic_profiles", tr("Profile lines"), table)
        layer.renderer().setSymbol(QgsLineSymbol.createSimple({"line_color": "#33404d", "line_width": "0.35"}))
        renderers.labelled(layer, '"profile"')
        return layer

    def true_bodies(self) -> list[QgsVectorLayer]:
        bodies = iron_district.bodies()
        spheres = {name: body for name, body in bodies.items() if isinstance(body, Sphere)}
        prisms = {name: body for name, body in bodies.items() if isinstance(body, Prism)}
        centres = np.array([sphere.centre for sphere in spheres.values()]) + CORNER
        sizes = {size: [getattr(one, size) for one in spheres.values()] for size in ("depth", "radius")}
        depths = {
            **{
                face: [iron_district.ground_over(one) - getattr(one, face) for one in prisms.values()]
                for face in ("top", "bottom")
            },
            "dip": [one.dip for one in prisms.values()],
            "dip_dir": [one.dip_direction for one in prisms.values()],
        }
        points = self.vector(
            "synthetic_spheres",
            tr("True bodies: spheres"),
            Table.of_points(centres, _properties(spheres, **sizes), self.crs),
        )
        shapes: list[bytes | None] = [bytes(_polygon(prism.rings[0]).asWkb()) for prism in prisms.values()]
        outlines = self.vector(
            "synthetic_prisms",
            tr("True bodies: prisms"),
            Table(_properties(prisms, **depths), self.crs, QgsWkbTypes.Type.Polygon, shapes),
        )
        points.renderer().setSymbol(
            QgsMarkerSymbol.createSimple({"color": "0,0,0,0", "outline_color": "#b3261e", "size": "5"})
        )
        outlines.renderer().setSymbol(QgsFillSymbol.createSimple({"style": "no", "outline_color": "#b3261e"}))
        renderers.labelled(points, "\"name\" || ', ' || \"depth\" || ' m'")
        renderers.labelled(outlines, "\"name\" || ', ' || round(\"top\") || ' m'")
        return [points, outlines]


def write(staged: Staged, context: QgsCoordinateTransformContext) -> None:
    """The layers go beside the staged project, and move into place with it."""
    writer = _Writer(staged.path.parent, context)
    magnetic, hidden = writer.magnetic(), [writer.gravity(), *writer.heights()]
    project, answers, geology = QgsProject(), writer.true_bodies(), writer.geology()
    project.setTitle(tr("Plumbline demo: a synthetic iron-ore survey, not a real place"))
    project.setCrs(writer.crs)
    for layer in (*answers, writer.profiles(), geology, magnetic, *hidden):
        project.addMapLayer(layer, False)
        node = project.layerTreeRoot().addLayer(layer)
        node.setItemVisibilityChecked(layer not in (*answers, *hidden))
        node.setExpanded(layer is geology)
    group = project.layerTreeRoot().addGroup(tr("Basin (synthetic)"))
    for layer in writer.basin():
        project.addMapLayer(layer, False)
        group.addLayer(layer).setExpanded(False)
    group.setItemVisibilityChecked(False)
    for layer in project.mapLayers().values():
        if isinstance(layer, QgsRasterLayer):
            renderers.name_in_legend(layer)
    project.viewSettings().setDefaultViewExtent(QgsReferencedRectangle(magnetic.extent().buffered(200), writer.crs))
    printed_map.add(project, project.title(), magnetic)
    printed_map.decorate(project)
    written, error = project.write(str(staged.path)), project.error()
    project.clear()  # closes the files, so that they can be moved
    if not written:
        raise cannot_write(staged.target, error)
