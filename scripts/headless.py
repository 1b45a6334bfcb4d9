"""Loads this checkout as the package `plumbline`, whatever its folder is called, and starts QGIS without a screen."""

from __future__ import annotations

import importlib
import importlib.util
import os
import sys
import tempfile
from pathlib import Path
from typing import Any, NoReturn

ROOT = Path(__file__).resolve().parents[1]
_alive: list[Any] = []


def _import_checkout() -> None:
    spec = importlib.util.spec_from_file_location(
        "plumbline", ROOT / "__init__.py", submodule_search_locations=[str(ROOT)]
    )
    if spec is None or spec.loader is None:
        raise ImportError(ROOT)
    sys.modules["plumbline"] = module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)


def start(language: str = "en", with_plugin: bool = True) -> None:
    """In a scratch profile."""
    if _alive:
        return
    profile = tempfile.TemporaryDirectory(prefix="plumbline-profile-")
    _alive.append(profile)
    if ROOT.name != "plumbline":
        Path(profile.name, "plumbline").symlink_to(ROOT)
    sys.path.append(str(ROOT.parent) if ROOT.name == "plumbline" else profile.name)  # for worker processes
    os.environ.update(QT_QPA_PLATFORM="offscreen", QGIS_CUSTOM_CONFIG_PATH=profile.name)
    os.environ.setdefault("XDG_RUNTIME_DIR", profile.name)
    os.environ.setdefault("QGIS_PREFIX_PATH", "/usr")
    from qgis.core import QgsApplication

    application = QgsApplication([], True)
    application.initQgis()
    application.setTranslation(language)
    sys.path.append(application.pkgDataPath() + "/python/plugins")
    importlib.import_module("processing.core.Processing").Processing.initialize()
    _alive.append(application)
    if with_plugin:
        load_plugin()


def load_plugin() -> None:
    _alive.append(sys.modules["plumbline"].classFactory(None))
    _alive[-1].initProcessing()


def run(name: str, feedback: Any = None, **parameters: Any) -> dict[str, Any]:
    import processing

    plain = {key: str(value) if isinstance(value, Path) else value for key, value in parameters.items()}
    return dict(processing.run(name if ":" in name else f"plumbline:{name}", plain, feedback=feedback))


def leave(status: int = 0) -> NoReturn:
    """QGIS may crash while Python tears it down."""
    sys.stdout.flush()
    sys.stderr.flush()
    if _alive:
        _alive[0].cleanup()
    os._exit(status)


if "plumbline" not in sys.modules:
    _import_checkout()
