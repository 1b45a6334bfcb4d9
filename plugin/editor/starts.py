"""Bodies to start a model from: the map's contacts, a basement, automatic depths, or fitted targets."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from qgis.core import QgsExpressionContext, QgsProject, QgsVectorLayer

from ...processing_provider.geophysics.core.errors import InputError
from ...processing_provider.geophysics.estimators.common.scoring import KnownSource
from ...processing_provider.geophysics.forward.bodies import Rock, Sphere
from ...processing_provider.geophysics.sections import sketches
from ...processing_provider.geophysics.sections.drawing import MOST_OBLIQUE, SectionBody
from ...processing_provider.layers.snapshots import VectorInput
from ...processing_provider.layers.vector.bodies import Bodies
from ...processing_provider.runtime.translation import tr
from ..section.content import Section
from .model import EditedModel
from .storage import DrawnBody

COVER_DENSITY = -350.0  # kg/m³
TARGET_FIELDS = {"rank", "top", "bottom", "ell_length"}  # of the bodies of `fittargets`
ELONGATED = 1.5  # a target's length over its width on the map, from which it has a strike


def _some(pieces: list[DrawnBody], advice: str) -> list[DrawnBody]:
    if not pieces:
        raise InputError(advice)
    return pieces


def contacts(model: EditedModel, section: Section, deepest: float) -> list[DrawnBody]:
    """Return a block with no contrast under each unit that the line crosses."""
    floor = model.land.ground.min() - 0.6 * (deepest - np.ptp(model.land.ground))
    pieces = [
        DrawnBody(
            SectionBody([[sketches.block(model.land, unit.start, unit.end, floor)]], Rock(), unit.name or "?"),
            unit.colour.name(),
        )
        for unit in section.units
    ]
    return _some(pieces, tr("The line crosses no unit. Choose a geological map under Data."))


def basement(model: EditedModel, section: Section, deepest: float) -> list[DrawnBody]:
    """Return a light cover for gravity, or magnetic basement, from the first surface that the section shows."""
    pieces = []
    for surface in section.basements[:1]:
        above, below = sketches.cover_and_basement(model.land, surface.distance, surface.depth)
        piece = model.new_piece(below if model.traverse.main else above)
        rock, name = (piece.body.rock, tr("Basement")) if model.traverse.main else (Rock(COVER_DENSITY), tr("Cover"))
        pieces.append(replace(piece, body=replace(piece.body, rock=rock, name=name)))
    return _some(
        pieces, tr("The section shows no basement. Run Depth to basement, tick its layer, and draw the line again.")
    )


def depths(model: EditedModel, section: Section, deepest: float) -> list[DrawnBody]:
    """Return an upright body under each automatic depth."""
    pieces = [
        model.new_piece(sketches.dike(model.land, one.distance, one.depth), n) for n, one in enumerate(section.depths)
    ]
    return _some(pieces, tr("The section has no automatic depths, or they are not ready yet."))


def _crossed(model: EditedModel, layer: QgsVectorLayer, more: int) -> list[DrawnBody]:
    line, pieces = model.line, list[DrawnBody]()
    bodies = Bodies(VectorInput(layer, QgsExpressionContext()), lambda _: None, None)
    names = [f"T{feature['rank']}" for feature in layer.getFeatures()]
    for number, solid in bodies.solids_about(line.ground, line.points[0]):
        points = KnownSource.of_solid("", solid).corners @ model.traverse.frame.T + (line.start, 0, 0)
        if isinstance(solid, Sphere) or (outline := sketches.cut_of(model.land, points)) is None:
            continue
        piece, top = model.new_piece(outline, more + len(pieces)), points[points[:, 2] <= np.median(points[:, 2]), :2]
        sizes, directions = np.linalg.svd(top - top.mean(axis=0), full_matrices=False)[1:]
        turn = np.degrees(np.arctan2(*directions[0, ::-1])) % 180
        turn = turn if sizes[0] > ELONGATED * sizes[1] and abs(turn - 90) < 90 - 2 * MOST_OBLIQUE else 90.0
        left, strike = top[:, 1], None if turn == 90 else (model.traverse.azimuth - turn) % 180
        length, offset = float(np.ptp(left) / np.sin(np.radians(turn))), float(left.min() + left.max()) / 2
        pieces.append(replace(piece, body=SectionBody([[outline]], solid.rock, names[number], length, offset, strike)))
    return pieces


def targets(model: EditedModel, section: Section, deepest: float) -> list[DrawnBody]:
    """Return the sections of the fitted bodies that the line crosses, from the layers that the map shows."""
    pieces: list[DrawnBody] = []
    for layer in QgsProject.instance().layerTreeRoot().checkedLayers():
        if isinstance(layer, QgsVectorLayer) and set(layer.fields().names()) >= TARGET_FIELDS and layer.featureCount():
            pieces += _crossed(model, layer, len(pieces))
    return _some(pieces, tr("The line crosses no fitted target. Run Fit targets, and tick its layer of bodies."))
