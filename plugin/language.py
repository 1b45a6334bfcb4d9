"""Loads the translation. It must come before the algorithms, which take their words on import."""

from __future__ import annotations

import sys
from pathlib import Path

import qgis.utils
from qgis.core import QgsApplication, QgsSettings
from qgis.PyQt.QtCore import QTranslator

from ..processing_provider.runtime import translation

FOLDER = Path(__file__).resolve().parents[1] / "i18n"
SETTING = "plumbline/language"
NAMES = {"en": "English", "fa": "فارسی"}


def chosen() -> str:
    """Empty to follow QGIS, whose own list may lack Persian."""
    return str(QgsSettings().value(SETTING, "") or "")


def switch(code: str) -> None:
    """Loads the plugin afresh. QGIS would keep the modules that were imported on first use."""
    QgsSettings().setValue(SETTING, code)
    package = __name__.rsplit(".", 2)[0]
    qgis.utils.unloadPlugin(package)
    for name in [name for name in sys.modules if name.partition(".")[0] == package]:
        del sys.modules[name]
    qgis.utils.loadPlugin(package)
    qgis.utils.startPlugin(package)


def install() -> None:
    language = chosen() or QgsApplication.instance().translation() or QgsApplication.locale()
    translator, file = QTranslator(), FOLDER / f"plumbline_{language[:2]}.qm"
    if file.exists() and translator.load(str(file)):
        translation.use_translator(lambda source: translator.translate(b"Plumbline", source.encode()) or source)
