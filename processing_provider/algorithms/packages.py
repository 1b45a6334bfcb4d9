"""Which Python packages are missing, and how to get them on this system."""

from __future__ import annotations

import importlib.util
import sys
from collections.abc import Sequence

from ..geophysics.text import tr

NEEDED = ("numpy", "scipy", "pyproj", "matplotlib")


def missing() -> list[str]:
    return [name for name in NEEDED if name not in sys.modules and importlib.util.find_spec(name) is None]


def advice(names: Sequence[str]) -> str:
    packages = " ".join(f"python3-{name}" for name in names)
    if sys.platform == "win32":
        cure = tr("Run OSGeo4W Setup, choose Advanced Install, and add: {packages}.", packages=packages)
    elif sys.platform == "darwin":
        cure = tr("Install the official QGIS package for macOS, which includes them.")
    else:
        cure = tr(
            "Install them with the system's package manager, as in: sudo apt install {packages}.", packages=packages
        )
    return tr(
        "Plumbline needs Python packages that this QGIS lacks: {names}. {cure} Then restart QGIS.",
        names=", ".join(names),
        cure=cure,
    )
