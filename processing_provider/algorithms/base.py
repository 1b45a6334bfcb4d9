"""The one algorithm class. Each algorithm is a Tool: its words, its parameters and a function that runs it."""

from __future__ import annotations

import html
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Callable

from qgis.core import QgsProcessingAlgorithm, QgsProcessingException, QgsProcessingOutputFile
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QIcon

from .. import geophysics
from ..geophysics import journal
from ..geophysics.text import right_to_left, tr
from . import packages
from .parameters import Parameter
from .run import Run

ROOT = Path(__file__).resolve().parents[2]
ICON = ROOT / "icon.svg"


@dataclass(frozen=True)
class Group:
    id: str
    title: str


@dataclass(frozen=True)
class Tool:
    name: str
    title: str
    group: Group
    help: str
    tags: str
    parameters: Sequence[Parameter]
    work: Callable[[Run], None]
    further_files: dict[str, str] = field(default_factory=dict)  # results that are no parameter, with their labels
    in_background: bool = True


def help_html(text: str) -> str:
    start = '<p dir="rtl">' if right_to_left() else "<p>"
    return "".join(f"{start}{html.escape(paragraph, quote=False)}</p>" for paragraph in text.split("\n"))


def help_url(name: str) -> str:
    """A translation names its own copy of the reference."""
    return (ROOT / "docs" / tr("reference.html")).as_uri() + f"#{name}"


def dialog_for(algorithm: Any, parent: Any) -> Any:
    """Processing's own dialog. QGIS leaves it left to right in every language, so a Persian one is made here."""
    if not right_to_left():
        return None
    from processing.gui.AlgorithmDialog import AlgorithmDialog

    dialog = AlgorithmDialog(algorithm.create(), parent=parent)
    dialog.setLayoutDirection(Qt.LayoutDirection.RightToLeft)
    return dialog


class Algorithm(QgsProcessingAlgorithm):
    def __init__(self, tool: Tool) -> None:
        super().__init__()
        self.tool = tool
        self._run: Run | None = None

    def createInstance(self) -> Algorithm:
        return Algorithm(self.tool)

    def name(self) -> str:
        return self.tool.name

    def displayName(self) -> str:
        return self.tool.title

    def group(self) -> str:
        return self.tool.group.title

    def groupId(self) -> str:
        return self.tool.group.id

    def tags(self) -> list[str]:
        return [tag.strip() for tag in self.tool.tags.split(",")]

    def icon(self) -> QIcon:
        return QIcon(str(ICON))

    def shortHelpString(self) -> str:
        return help_html(self.tool.help)

    def helpUrl(self) -> str:
        return help_url(self.tool.name)

    def createCustomParametersWidget(self, parent: Any = None) -> Any:
        return dialog_for(self, parent)

    def flags(self) -> Any:
        flags = super().flags()
        return flags if self.tool.in_background else flags | QgsProcessingAlgorithm.Flag.FlagNoThreading

    def initAlgorithm(self, configuration: Any = None) -> None:
        for parameter in self.tool.parameters:
            self.addParameter(parameter.definition())
        for name, label in self.tool.further_files.items():
            self.addOutput(QgsProcessingOutputFile(name, label))

    def checkParameterValues(self, parameters: dict[str, Any], context: Any) -> tuple[bool, str]:
        for parameter in self.tool.parameters:
            if complaint := parameter.complaint(parameters.get(parameter.name), context):
                return False, complaint
        accepted, message = super().checkParameterValues(parameters, context)
        return accepted, message

    def processAlgorithm(self, parameters: dict[str, Any], context: Any, feedback: Any) -> dict[str, Any]:
        self._run = run = Run(self, self.tool.parameters, parameters, context, feedback)
        try:
            with journal.recording(run.journal), run, geophysics.cores.single_threaded_algebra():
                self.tool.work(run)
                return run.outputs.finish()
        except journal.InputError as error:
            message = str(error)
        except journal.Cancelled:
            message = tr("Cancelled. Nothing was written.")
        except MemoryError:
            message = tr("The computer ran out of memory. Lower Plumbline's memory setting, or work on a smaller area.")
        except ImportError as error:
            message = packages.advice([(error.name or str(error)).split(".")[0]])
        raise QgsProcessingException(message)

    def postProcessAlgorithm(self, context: Any, feedback: Any) -> dict[str, Any]:
        run, self._run = self._run, None
        return run.outputs.dress(context) if run else {}
