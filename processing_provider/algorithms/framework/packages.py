"""Which Python packages are missing or too old, and how to get them on this install of QGIS."""

from __future__ import annotations

import importlib.util
import re
import shutil
import sys
from collections.abc import Sequence
from importlib import metadata
from pathlib import Path

from ...runtime.translation import tr

OLDEST = {"numpy": (1, 20), "scipy": (1, 5), "pyproj": (2, 2), "matplotlib": (3, 3)}


def missing() -> list[str]:
    def found(name: str) -> bool:
        return sys.modules[name] is not None if name in sys.modules else importlib.util.find_spec(name) is not None

    return [name for name in OLDEST if not found(name)]


def _version(name: str) -> str:
    """Without importing the package, which takes time."""
    try:
        return str(getattr(sys.modules.get(name), "__version__", "") or metadata.version(name) or "")
    except metadata.PackageNotFoundError:
        return ""


def too_old() -> dict[str, str]:
    """The version of each."""
    versions = {name: _version(name) for name in OLDEST}
    return {
        name: version
        for name, version in versions.items()
        if (numbers := re.match(r"(\d+)\.(\d+)", version)) and (int(numbers[1]), int(numbers[2])) < OLDEST[name]
    }


def installer() -> str:
    """What installed this QGIS: conda, osgeo4w, macos, apt, or empty for anything else."""
    if (Path(sys.prefix) / "conda-meta").is_dir():
        return "conda"
    return {"win32": "osgeo4w", "darwin": "macos"}.get(sys.platform, "apt" if shutil.which("apt-get") else "")


def _cure(names: Sequence[str], present: bool) -> str:
    packages = " ".join(f"python3-{name}" for name in names)
    source = installer()
    if source == "conda":
        command = f"conda {'update' if present else 'install'} -c conda-forge {' '.join(names)}"
        return tr("In QGIS's conda environment, run: {command}.", command=command)
    if source == "osgeo4w":
        return tr("Run OSGeo4W Setup, choose Advanced Install, and take the latest of: {packages}.", packages=packages)
    if source == "macos":
        return tr("Install the latest official QGIS package for macOS, which includes them.")
    if source == "apt" and not present:
        return tr("Run: sudo apt install {packages}.", packages=packages)
    if present:
        return tr("Upgrade them with the system's package manager, and remove any copy that pip installed.")
    return tr("Install them with the package manager that installed QGIS.")


def complaint() -> str:
    """Empty where all is well."""
    if names := missing():
        return tr(
            "Plumbline needs Python packages that this QGIS lacks: {names}. {cure} Then restart QGIS.",
            names=", ".join(names),
            cure=_cure(names, present=False),
        )
    if old := too_old():
        return tr(
            "This QGIS has {found}, and Plumbline needs at least {needed}. {cure} Then restart QGIS.",
            found=", ".join(f"{name} {version}" for name, version in old.items()),
            needed=", ".join(f"{name} {OLDEST[name][0]}.{OLDEST[name][1]}" for name in old),
            cure=_cure(list(old), present=True),
        )
    return ""


def explain(error: ImportError) -> str:
    name = (error.name or "").partition(".")[0]
    return complaint() or tr(
        "A Python package is installed but does not load: {error}. {cure} Then restart QGIS.",
        error=str(error).strip().rstrip("."),
        cure=_cure([name] if name in OLDEST else list(OLDEST), present=True),
    )
