"""Translation of what users read, without depending on Qt."""

from __future__ import annotations

import unicodedata
from typing import Callable

_translators: list[Callable[[str], str]] = [str]


def use_translator(translator: Callable[[str], str]) -> None:
    _translators[0] = translator


def right_to_left() -> bool:
    return unicodedata.bidirectional(tr("Settings")[0]) in ("R", "AL")


def tr(text: str, /, **values: object) -> str:
    """Translate a literal, then fill its {placeholders}. scripts/translate.py collects these calls."""
    translated = _translators[0](text)
    return translated.format(**values) if values else translated
