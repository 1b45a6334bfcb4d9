"""A model as an ordinary layer of polygons, in a file that the project holds. The layer carries its settings too."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsExpressionContext,
    QgsFeature,
    QgsFields,
    QgsGeometry,
    QgsProject,
    QgsVectorFileWriter,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...processing_provider.geophysics.core.errors import InputError
from ...processing_provider.geophysics.forward.bodies import Rock
from ...processing_provider.geophysics.forward.mainfield import MainField
from ...processing_provider.geophysics.sections.drawing import SectionBody
from ...processing_provider.layers import compat
from ...processing_provider.layers.snapshots import VectorInput
from ...processing_provider.layers.vector import polygons
from ...processing_provider.layers.vector.bodies import Bodies
from ...processing_provider.layers.writing.staging import cannot_write
from ...processing_provider.runtime.translation import tr
from ...processing_provider.styles import renderers

SETTINGS = "plumbline/model"  # a model's layer has this property
NUMBERS = ("density", "suscept", "remanence", "rem_inc", "rem_dec", "strike_len", "offset", "strike")
FIELDS = {"name": "s", "colour": "s", **dict.fromkeys(NUMBERS, "f"), "fixed": "i"}
GREY = "#9aa5b1"


@dataclass(frozen=True)
class DrawnBody:
    """A body with its colour, and with the values of any fields that the user added to the layer."""

    body: SectionBody
    colour: str
    others: Mapping[str, object] = field(default_factory=dict)

    @property
    def numbers(self) -> dict[str, float]:
        """Its NUMBERS, NaN where they are empty."""
        body, rock = self.body, self.body.rock
        length = np.nan if np.isinf(body.strike_length) else body.strike_length
        strike = np.nan if body.strike is None else body.strike
        values = (rock.density, rock.susceptibility, *rock.remanence_with_angles, length, body.offset, strike)
        return dict(zip(NUMBERS, map(float, values)))


def with_numbers(body: SectionBody, numbers: Mapping[str, float], main: MainField | None) -> SectionBody:
    """Return a body with these NUMBERS. Remanence with no direction takes the main field's."""
    density, susceptibility, strength, offset = (
        float(np.nan_to_num(numbers[name])) for name in (*NUMBERS[:3], "offset")
    )
    inclination, declination, strike = (
        None if np.isnan(numbers[name]) else numbers[name] for name in ("rem_inc", "rem_dec", "strike")
    )
    remanence = strength * (main or MainField(90, 0)).turned_to(inclination, declination).unit
    length = numbers["strike_len"] if numbers["strike_len"] > 0 else np.inf
    return SectionBody(
        body.parts, Rock(density, susceptibility, remanence.tolist()), body.name, length, offset, strike, body.fixed
    )


def models_in(project: QgsProject) -> list[QgsVectorLayer]:
    """Return the project's models, the uppermost first."""
    layers = (node.layer() for node in project.layerTreeRoot().findLayers())
    return [layer for layer in layers if isinstance(layer, QgsVectorLayer) and layer.customProperty(SETTINGS)]


def new_layer(project: QgsProject, name: str) -> QgsVectorLayer:
    """Add an empty model to the project. It is not shown, since its coordinates are no places on the map."""
    path, fields, options = (
        project.createAttachedFile("section.sqlite"),
        QgsFields(),
        QgsVectorFileWriter.SaveVectorOptions(),
    )
    for column, kind in FIELDS.items():
        fields.append(compat.make_field(column, kind))
    # A GeoPackage would keep the latest edits in a second file, which the project does not hold.
    options.driverName, options.layerName = "SQLite", "bodies"
    writer = QgsVectorFileWriter.create(
        path, fields, QgsWkbTypes.Type.MultiPolygon, QgsCoordinateReferenceSystem(), project.transformContext(), options
    )
    failure = writer.errorMessage()
    del writer
    quiet = QgsVectorLayer.LayerOptions(False)
    quiet.skipCrsValidation = True
    if failure or not (layer := QgsVectorLayer(path, name, "ogr", quiet)).isValid():
        raise cannot_write(path, failure)
    renderers.section_bodies(layer)
    project.addMapLayer(layer, False)
    project.layerTreeRoot().insertLayer(0, layer).setItemVisibilityChecked(False)
    return layer


def _own(layer: QgsVectorLayer) -> list[str]:
    return [*FIELDS, *(layer.fields().at(index).name() for index in layer.primaryKeyAttributes())]


def read(layer: QgsVectorLayer) -> list[DrawnBody]:
    """Return a model's bodies. Raise InputError for one that cannot be modelled."""
    features = [feature for feature in layer.getFeatures() if not feature.geometry().isEmpty()]
    if not features:
        return []
    bodies = Bodies(VectorInput(layer, QgsExpressionContext()), lambda _: None, None).sections(None)
    added = [name for name in layer.fields().names() if name not in _own(layer)]
    return [
        DrawnBody(body, str(compat.plain(feature["colour"]) or GREY), {name: feature[name] for name in added})
        for feature, (_, body) in zip(features, bodies)
    ]


def _feature(piece: DrawnBody, fields: QgsFields) -> QgsFeature:
    feature, geometry = QgsFeature(fields), QgsGeometry()
    geometry.fromWkb(polygons.wkb(piece.body.parts, True))
    feature.setGeometry(geometry)
    numbers = {name: value for name, value in piece.numbers.items() if not np.isnan(value)}
    for name, value in {
        **piece.others,
        **numbers,
        "name": piece.body.name,
        "colour": piece.colour,
        "fixed": piece.body.fixed,
    }.items():
        if fields.lookupField(name) >= 0:
            feature[name] = value
    return feature


def write(layer: QgsVectorLayer, pieces: Sequence[DrawnBody]) -> None:
    """Make these the layer's bodies. The old ones go only once the new are stored."""
    if layer.isEditable():
        raise InputError(tr("“{name}” is being edited in QGIS. Save or discard those edits first.", name=layer.name()))
    provider, before = layer.dataProvider(), layer.allFeatureIds()
    is_added, _ = provider.addFeatures([_feature(piece, provider.fields()) for piece in pieces])
    if not is_added or not provider.deleteFeatures(before):
        raise cannot_write(layer.name(), " ".join(provider.errors()))
    layer.updateExtents()
    layer.triggerRepaint()
    QgsProject.instance().setDirty(True)
