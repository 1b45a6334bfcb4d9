"""Plumbline: gravity and magnetic interpretation for QGIS. Licensed under GPL-2.0-or-later."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from qgis.gui import QgisInterface

    from .plugin.main import Plugin


def classFactory(iface: QgisInterface | None) -> Plugin:
    from .plugin.main import Plugin

    return Plugin(iface)
