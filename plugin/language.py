"""Loads the translation for QGIS's language. It must come before the algorithms, which take their words on import."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QTranslator

from ..processing_provider.geophysics.core import text

FOLDER = Path(__file__).resolve().parents[1] / "i18n"


def install() -> None:
    language = QgsApplication.instance().translation() or QgsApplication.locale()
    translator, file = QTranslator(), FOLDER / f"plumbline_{language[:2]}.qm"
    if file.exists() and translator.load(str(file)):
        text.use_translator(lambda source: translator.translate(b"Plumbline", source.encode()) or source)
