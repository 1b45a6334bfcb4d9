"""Plumbline: gravity and magnetic interpretation for QGIS. Licensed under GPL-2.0-or-later."""

from __future__ import annotations

from typing import Any


def classFactory(iface: Any) -> Any:
    from .plugin.main import Plugin

    return Plugin(iface)
