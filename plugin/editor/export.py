"""A model's bodies in map coordinates: as a layer for the 3D view, and as DXF."""

from __future__ import annotations

import re
from pathlib import Path

import numpy as np
from qgis.core import QgsGeometry, QgsMemoryProviderUtils, QgsVectorLayer, QgsWkbTypes

from ...processing_provider.formats import drill_plans
from ...processing_provider.geophysics.numerics.arrays import Array
from ...processing_provider.geophysics.sections import sketches
from ...processing_provider.layers.modelling import sections, solids
from ...processing_provider.layers.vector import attributes
from ...processing_provider.layers.vector.features import Table
from ...processing_provider.layers.writing import vector_files
from ...processing_provider.layers.writing.staging import cannot_write, writing
from ...processing_provider.styles import targets
from . import storage
from .model import EditedModel


def _faces(model: EditedModel) -> list[Array]:
    """Return for each body its faces, as (faces, 4, 3) x, y and elevation."""
    every = (np.array(sketches.faces(body, model.land, model.traverse.azimuth)) for body in model.bodies)
    return [sections.on_map(model.line, faces.reshape(-1, 3)).reshape(faces.shape) for faces in every]


def as_layer(model: EditedModel, name: str) -> QgsVectorLayer:
    """Return the bodies as a scratch layer of closed surfaces."""
    columns = {"name": attributes.objects([body.name for body in model.bodies])}
    columns.update({column: np.array([one.numbers[column] for one in model.pieces]) for column in storage.NUMBERS})
    shapes: list[bytes | None] = [bytes(QgsGeometry(solids.closed(list(faces))).asWkb()) for faces in _faces(model)]
    table = Table(columns, model.line.ground.crs, QgsWkbTypes.Type.MultiPolygonZ, shapes)
    layer = QgsMemoryProviderUtils.createMemoryLayer(name, table.definitions(), table.wkb_type, table.crs)
    vector_files.fill(layer.dataProvider(), table, name)
    layer.updateExtents()
    targets.solids(layer)
    return layer


def save_dxf(model: EditedModel, path: Path) -> str:
    """Write a wireframe of each body, on a layer with its number and its name. Return the name of the CRS."""
    crs, in_metres = solids.metric_map(model.line.ground, model.line.points[0])
    names = [f"{n}_{re.sub('[^A-Za-z0-9]+', '_', body.name)}"[:31].strip("_") for n, body in enumerate(model.bodies, 1)]
    bodies = {
        name: list(in_metres(faces.reshape(-1, 3)).reshape(faces.shape)) for name, faces in zip(names, _faces(model))
    }
    with writing(path) as staged:
        try:
            staged.path.write_text(drill_plans.dxf(bodies, {}), encoding="ascii")
        except OSError as error:
            raise cannot_write(path, error) from None
    return crs
