"""Translation of what users read, without depending on Qt."""

from __future__ import annotations

import contextvars
import unicodedata
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Callable

_translate: Callable[[str], str] = str
_phrases: contextvars.ContextVar[Mapping[str, str]] = contextvars.ContextVar("phrases")


def use_translator(translator: Callable[[str], str]) -> None:
    """For every later `tr`."""
    global _translate
    _translate = translator


@contextmanager
def speaking(phrases: Mapping[str, str]) -> Iterator[None]:
    """These translations serve the enclosed work, on a worker that may serve other users too."""
    token = _phrases.set(phrases)
    try:
        yield
    finally:
        _phrases.reset(token)


def right_to_left() -> bool:
    """Whether the language in use is."""
    return unicodedata.bidirectional(tr("Settings")[0]) in ("R", "AL")


def tr(text: str, /, **values: object) -> str:
    """Translate a literal, then fill its {placeholders}. scripts/translate.py collects these calls."""
    translated = _phrases.get({}).get(text) or _translate(text)
    return translated.format(**values) if values else translated


def isolated(name: str) -> str:
    """Keeps a Latin name's brackets and figures in their order within right-to-left text."""
    letters = [way for way in map(unicodedata.bidirectional, name) if way in ("L", "R", "AL")]
    return f"\u202a{name}\u202c" if right_to_left() and letters[:1] == ["L"] else name


def directed(sentence: str) -> str:
    """Return words for QGIS's own widgets, which run left to right and would put a last stop on the wrong side."""
    return f"\u202b{sentence}\u202c" if right_to_left() else sentence
