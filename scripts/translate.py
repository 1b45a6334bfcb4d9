#!/usr/bin/env python3
"""Brings each i18n/*.ts up to date, and compiles it. Translate new entries in Qt Linguist, and run it again.

Usage: scripts/translate.py [NEW_LANGUAGE_CODE]
"""

from __future__ import annotations

import ast
import shutil
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[1]


def sources() -> list[str]:
    """Every literal given to tr(), and the labels and help of the models' parameters."""
    found: list[str] = []
    for path in sorted(
        path for folder in ("plugin", "processing_provider", "scripts") for path in (ROOT / folder).rglob("*.py")
    ):
        calls = [node for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))) if isinstance(node, ast.Call)]
        for call in sorted(calls, key=lambda node: (node.lineno, node.col_offset)):
            if getattr(call.func, "id", "") == "tr" and isinstance(call.args[0], ast.Constant):
                found.append(str(call.args[0].value))
    for path in sorted((ROOT / "processing_provider/models").glob("*.model3")):
        definitions = ElementTree.parse(path).findall("./Option[@name='parameterDefinitions']/Option/Option")
        found += [option.get("value", "") for option in definitions if option.get("name") in ("description", "help")]
    return list(dict.fromkeys(filter(None, found)))


def translations(path: Path) -> dict[str, str]:
    """The finished ones."""
    messages = ElementTree.parse(path).findall("context/message") if path.exists() else []
    finished = [message for message in messages if message.find("translation[@type]") is None]
    return {message.findtext("source", ""): message.findtext("translation", "") for message in finished}


def write(path: Path, known: dict[str, str]) -> int:
    """Returns how many entries still need translating."""
    document = ElementTree.Element("TS", version="2.1", language=path.stem.split("_")[1], sourcelanguage="en")
    context, wanted = ElementTree.SubElement(document, "context"), sources()
    ElementTree.SubElement(context, "name").text = "Plumbline"
    for source in wanted:
        message = ElementTree.SubElement(context, "message")
        ElementTree.SubElement(message, "source").text = source
        ElementTree.SubElement(
            message, "translation", {} if known.get(source) else {"type": "unfinished"}
        ).text = known.get(source)
    ElementTree.indent(document)
    path.write_text(
        '<?xml version="1.0" encoding="utf-8"?>\n<!DOCTYPE TS>\n' + ElementTree.tostring(document, "unicode") + "\n",
        encoding="utf-8",
    )
    return sum(not known.get(source) for source in wanted)


def main(new_languages: list[str]) -> None:
    compiler = shutil.which("lrelease", path="/usr/lib/qt5/bin") or shutil.which("lrelease")
    if compiler is None:
        sys.exit("Qt's lrelease is missing. Run scripts/setup.sh test.")
    for path in sorted(
        {*(ROOT / "i18n").glob("*.ts"), *(ROOT / f"i18n/plumbline_{code}.ts" for code in new_languages)}
    ):
        print(f"{path.name}: {write(path, translations(path))} entries to translate")
        subprocess.run([compiler, "-silent", str(path)], check=True)


if __name__ == "__main__":
    main(sys.argv[1:])
