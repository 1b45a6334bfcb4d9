"""One HTML file that works offline. Users' text is escaped here, and nowhere else."""

from __future__ import annotations

import io
import re
import threading
import warnings
from collections.abc import Sequence
from html import escape

import matplotlib
from matplotlib.figure import Figure
from matplotlib.text import Text

from ..geophysics.core import log
from ..runtime import progress
from ..runtime.translation import right_to_left, tr

MOST_PROFILES = 30
MOST_MESSAGES = 200
_RIGHT_TO_LEFT = re.compile("[\u0590-\u08ff]")
_drawing = threading.Lock()  # matplotlib's settings and fonts are shared by all threads
_STYLE = """
body { font: 15px/1.5 system-ui, sans-serif; color: #1d2733; max-width: 62em; margin: 1.5em auto; padding: 0 1em }
h1 { font-size: 1.5em; margin-bottom: 0.2em } h2 { font-size: 1.15em; margin-top: 1.6em; break-after: avoid }
figure { margin: 1em 0; break-inside: avoid } svg { width: 100%; height: auto; direction: ltr }
figcaption, .about { color: #55616e; font-size: 0.9em } .about span { margin-inline-end: 1.5em; display: inline-block }
.summary { font-size: 1.1em } table { border-collapse: collapse } tr { break-inside: avoid }
td, th { border-bottom: 1px solid #d5dae0; padding: 0.2em 0.6em; text-align: start }
.warning { background: #fff4d6; border-inline-start: 4px solid #e0a100; padding: 0.4em 0.8em }
@page { size: A4; margin: 15mm }
@media print { body { font-size: 9.5pt; margin: 0; padding: 0 } svg { max-height: 200mm } table { font-size: 8.5pt } }
"""


def _isolated(match: re.Match[str]) -> str:
    return f">\u202b{match[1]}\u202c</text>" if _RIGHT_TO_LEFT.search(match[1]) else match[0]


def svg(figure: Figure) -> str:
    """Text stays text, for the browser to lay out: matplotlib does not join Persian letters."""
    for text in figure.findobj(Text):  # a user's dollar signs would start mathematics
        text.set_text(re.sub(r"(?<!\\)\$", r"\\$", text.get_text()))
    buffer = io.StringIO()
    settings = {"svg.fonttype": "none", "svg.hashsalt": "plumbline", "svg.image_inline": True}
    with _drawing, matplotlib.rc_context(settings), warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*(Glyph|does not support).*")
        figure.savefig(buffer, format="svg", dpi=110, metadata=dict.fromkeys(["Creator", "Date", "Format", "Type"]))
    drawing = buffer.getvalue()
    drawing = re.sub(r' xmlns(:\w+)?="[^"]*"', "", drawing[drawing.index("<svg") :])
    drawing = drawing.replace("'DejaVu Sans'", "'DejaVu Sans', Tahoma, sans-serif")
    return re.sub(r">([^<]*)</text>", _isolated, drawing)


class Page:
    """`settings` and `about` are in words. `labels` are the parameters', by name. `summary` is what was found.

    Figures are drawn for depths below ground. A page that `is_below_sensor` relabels them.
    """

    def __init__(
        self,
        title: str,
        settings: dict[str, str],
        log: log.Log,
        about: dict[str, str] | None = None,
        labels: dict[str, str] | None = None,
        is_below_sensor: bool = False,
    ) -> None:
        self._title, self._settings, self._log, self._about, self._labels = (
            title,
            settings,
            log,
            about or {},
            labels or {},
        )
        self.summary, self._figures, self.is_below_sensor = "", 0, is_below_sensor
        self.history: list[tuple[str, dict[str, str]]] = []  # the algorithms that made the input, and their settings
        self._body: list[str] = []

    def heading(self, text: str) -> None:
        self._body.append(f"<h2>{escape(text)}</h2>")

    def paragraph(self, text: str) -> None:
        self._body.append(f"<p>{escape(text)}</p>")

    def table(self, head: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
        names = "".join(f"<th>{escape(cell)}</th>" for cell in head)
        lines = ["".join(f"<td><bdi>{escape(str(cell))}</bdi></td>" for cell in row) for row in rows]
        body = "".join(f"<tr>{line}</tr>" for line in lines)
        self._body.append(f"<table><thead><tr>{names}</tr></thead>{body}</table>")

    def figure(self, figure: Figure) -> None:
        progress.checkpoint()
        self._figures += 1
        for axes in figure.axes if self.is_below_sensor else []:
            if axes.get_ylabel() == tr("Depth below ground (m)"):
                axes.yaxis.label.set_text(tr("Depth below the sensor (m)"))
        caption = tr("Figure {number}. {caption}", number=self._figures, caption=figure.get_label())
        self._body.append(f"<figure>{svg(figure)}<figcaption>{escape(caption)}</figcaption></figure>")

    def figures(self, figures: Sequence[Figure]) -> None:
        for figure in figures:
            self.figure(figure)

    def profiles(self, drawn: Sequence[tuple[str, Sequence[Figure]]], total: int) -> None:
        if total > len(drawn):
            self.paragraph(tr("The first {shown} of {total} profiles are drawn.", shown=len(drawn), total=total))
        for name, figures in drawn:
            self.heading(tr("Profile “{name}”", name=name))
            self.figures(figures)

    def _closing(self) -> None:
        if self.history:
            self.heading(tr("How the data were prepared"))
            steps = [(name, ", ".join(map("=".join, settings.items()))) for name, settings in self.history]
            self.table([tr("Algorithm"), tr("Settings")], steps)
        self.heading(tr("Settings"))
        rows = [(name, value, "") for name, value in self._settings.items()]
        rows += [
            (self._labels.get(name, name), ", ".join(values[:MOST_PROFILES]), tr("chosen from the data"))
            for name, values in self._log.choices.items()
        ]
        self.table([tr("Parameter"), tr("Value"), ""], rows)
        if self._log.rejections:
            self.heading(tr("Rejected solutions"))
            self.table([tr("Test"), tr("Count")], self._log.rejections.most_common())
        if notes := [note for note in self._log.notes if tr("Chosen from the data: {setting}", setting="") not in note]:
            self.heading(tr("Log"))
            for note in notes[:MOST_MESSAGES]:
                self.paragraph(note)

    def html(self) -> str:
        self._closing()
        direction = "rtl" if right_to_left() else "ltr"
        cautions = "".join(f'<p class="warning">{escape(text)}</p>' for text in self._log.warnings[:MOST_MESSAGES])
        summary = f'<p class="summary">{escape(self.summary)}</p>' if self.summary else ""
        about = "".join(f"<span>{escape(name)}: <bdi>{escape(text)}</bdi></span>" for name, text in self._about.items())
        return (
            f'<!DOCTYPE html>\n<html dir="{direction}"><head><meta charset="utf-8"><title>{escape(self._title)}</title>'
            f"<style>{_STYLE}</style></head>\n<body><h1>{escape(self._title)}</h1>"
            f'{summary}{cautions}<p class="about">{about}</p>\n' + "\n".join(self._body) + "\n</body></html>\n"
        )
