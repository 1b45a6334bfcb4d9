"""The provider's settings."""

from __future__ import annotations

import os
from typing import Any

from qgis.core import QgsSettings


def stated(name: str, default: object) -> Any:
    """An environment variable of the same name wins, for qgis_process and scripts."""
    return os.environ.get(name) or QgsSettings().value(f"Processing/Configuration/{name}", default)
