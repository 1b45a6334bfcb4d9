#!/usr/bin/python3
"""Writes the algorithm reference that the help buttons open, from the provider, in each language.

Usage: scripts/reference.py [FOLDER]
"""

from __future__ import annotations

import subprocess
import sys
from collections import Counter
from html import escape
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING

import headless

from plumbline.plugin import language
from plumbline.processing_provider.runtime.translation import right_to_left, tr

if TYPE_CHECKING:
    from qgis.core import QgsProcessingAlgorithm, QgsProcessingParameterDefinition


COMMON = 12  # algorithms; a parameter that more of them share is described once
STYLE = """
body { font: 15px/1.5 system-ui, sans-serif; color: #1d2733; max-width: 62em; margin: 1.5em auto; padding: 0 1em }
table { border-collapse: collapse; width: 100% }
td, th { border-top: 1px solid #d5dae0; padding: .25em .6em; text-align: start; vertical-align: top }
h3 { margin: 2em 0 0 } code { direction: ltr; unicode-bidi: isolate } nav { columns: 2 } nav a { display: block }"""


def _row(definition: QgsProcessingParameterDefinition) -> str:
    default = definition.defaultValue()
    required = not definition.flags() & definition.Flag.FlagOptional
    shown = tr("required") if required else "" if default is None else str(default).lower()
    options = "".join(
        f"<br>{number}: {escape(option)}" for number, option in enumerate(getattr(definition, "options", list)())
    )
    cells = [
        f"<code>{definition.name()}</code>",
        escape(definition.description()),
        shown,
        escape(definition.help()) + options,
    ]
    return "<tr>" + "".join(f"<td>{cell}</td>" for cell in cells) + "</tr>"


def _table(rows: list[str]) -> list[str]:
    heads = "".join(f"<th>{head}</th>" for head in (tr("Parameter"), "", tr("Default"), ""))
    return [f"<table><tr>{heads}</tr>", *rows, "</table>"] if rows else []


def page(algorithms: list[QgsProcessingAlgorithm]) -> str:
    algorithms = sorted(algorithms, key=lambda algorithm: (algorithm.group(), algorithm.name()))
    rows = {
        one.name(): {_row(definition): definition.name() for definition in one.parameterDefinitions()}
        for one in algorithms
    }
    common = [row for row, count in Counter(row for own in rows.values() for row in own).items() if count > COMMON]
    contents, body = [], []
    for group, members in groupby(algorithms, lambda algorithm: algorithm.group()):
        contents.append(f"<h4>{escape(group)}</h4>")
        body.append(f"<h2>{escape(group)}</h2>")
        for algorithm in members:
            name, title = algorithm.name(), escape(algorithm.displayName())
            contents.append(f'<a href="#{name}">{title}</a>')
            body += [f'<h3 id="{name}">{title}</h3><code>{algorithm.id()}</code>', algorithm.shortHelpString()]
            body += _table([row for row in rows[name] if row not in common])
            if shared := [f"<code>{parameter}</code>" for row, parameter in rows[name].items() if row in common]:
                body.append(f'<p><a href="#shared">{tr("Shared parameters")}</a>: {" ".join(shared)}</p>')
    title = "Plumbline: " + tr("Algorithm reference")
    return "\n".join(
        [
            "<!DOCTYPE html>\n<!-- Written by scripts/reference.py. -->",
            (
                f'<html dir="{"rtl" if right_to_left() else "ltr"}"><head><meta '
                f'charset="utf-8"><title>{title}</title><style>{STYLE}</style></head>'
            ),
            f"<body><h1>{title}</h1><nav>",
            *contents,
            "</nav>",
            *body,
            f'<h2 id="shared">{tr("Shared parameters")}</h2>',
            *_table(common),
            "</body></html>\n",
        ]
    )


def main(folder: str = str(headless.ROOT / "docs"), code: str = "") -> None:
    if not code:  # the algorithms take their words on import, so each language needs its own process
        for code in ("en", *(path.stem.split("_")[1] for path in language.FOLDER.glob("*.qm"))):
            subprocess.run([sys.executable, __file__, folder, code], check=True)
        return
    from qgis.core import QgsApplication

    headless.start(code)
    algorithms = QgsApplication.processingRegistry().providerById("plumbline").algorithms()
    (Path(folder) / tr("reference.html")).write_text(page(algorithms), encoding="utf-8")
    headless.leave()


if __name__ == "__main__":
    main(*sys.argv[1:])
