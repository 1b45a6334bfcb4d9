"""Processing's own dialog, with what it lacks for us."""

from __future__ import annotations

import importlib
from contextlib import suppress

import qgis.utils
from qgis.core import QgsProcessingAlgorithm, QgsProject
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QWidget

from ... import layers
from ...runtime.translation import right_to_left

CLASSES = (
    ("processing.gui.algorithm_widget", "AlgorithmWidget"),  # from QGIS 4.2
    ("processing.gui.AlgorithmDialog", "AlgorithmDialog"),
)


def _dialog_class() -> type[QWidget] | None:
    for module, name in CLASSES:
        with suppress(ImportError, AttributeError):
            return getattr(importlib.import_module(module), name)
    return None


def _for_showing(algorithm: QgsProcessingAlgorithm) -> QgsProcessingAlgorithm:
    """A copy whose boxes and choices that have a default are not marked optional. Scripts may still leave them out."""
    copy = algorithm.create()
    for definition in copy.parameterDefinitions():
        optional = definition.Flag.FlagOptional
        if definition.type() in ("boolean", "enum") and definition.defaultValue() is not None:
            definition.setFlags(definition.flags() & ~optional)
        elif definition.name() == "INPUT" and not definition.flags() & optional and qgis.utils.iface:
            field = layers.raster.choice.field_layer(QgsProject.instance(), qgis.utils.iface.activeLayer())
            if field is not None:
                definition.setGuiDefaultValueOverride(field.id())
    return copy


def dialog_for(algorithm: QgsProcessingAlgorithm, parent: QWidget | None) -> QWidget | None:
    """With None, as on a QGIS that has moved the class again, Processing makes its usual one."""
    if (dialog_class := _dialog_class()) is None:
        return None
    dialog = dialog_class(_for_showing(algorithm), parent=parent)
    if right_to_left():  # QGIS leaves it left to right in every language
        dialog.setLayoutDirection(Qt.LayoutDirection.RightToLeft)
    return dialog
