"""The Persian translation is whole, and compiled."""

import ast
import re

import translate
from qgis.PyQt.QtCore import QTranslator
from support import ROOT

PERSIAN = translate.translations(ROOT / "i18n/plumbline_fa.ts")
NOT_WORDS = {"reference.html"}


def test_every_string_is_translated_with_its_placeholders():
    for source in translate.sources():
        assert source in NOT_WORDS or re.search("[\u0600-\u06ff]", PERSIAN.get(source, "")), (
            f"run scripts/translate.py, and translate: {source}"
        )
        for kept in (r"\{[^}]*\}", r"\n", r"\b[A-Z]+_[A-Z_]+\b"):
            assert sorted(re.findall(kept, source)) == sorted(re.findall(kept, PERSIAN[source])), source


def test_the_compiled_file_matches():
    translator = QTranslator()
    assert translator.load(str(ROOT / "i18n/plumbline_fa.qm"))
    assert {source: translator.translate(b"Plumbline", source.encode()) for source in PERSIAN} == PERSIAN


def test_no_message_bypasses_translation():
    speakers = {"InputError", "Unusable", "warn", "note", "rejected", "setText", "setToolTip"}
    for path in [*(ROOT / "plugin").rglob("*.py"), *(ROOT / "processing_provider").rglob("*.py")]:
        for call in (
            node
            for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
            if isinstance(node, ast.Call) and node.args
        ):
            name, first = getattr(call.func, "attr", getattr(call.func, "id", "")), call.args[0]
            literal = isinstance(first, ast.JoinedStr) or (isinstance(first, ast.Constant) and first.value)
            assert not (name in speakers and literal), f"{path}:{call.lineno}"
            assert not (name == "tr" and isinstance(first, ast.JoinedStr)), f"{path}:{call.lineno}"
