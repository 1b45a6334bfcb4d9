"""The one algorithm class. Each algorithm is a Tool: its words, its parameters and a function that runs it."""

from __future__ import annotations

import html
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable

from qgis.core import QgsProcessingAlgorithm, QgsProcessingException
from qgis.PyQt.QtGui import QIcon

from ..geophysics import journal
from ..geophysics.text import tr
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
        return "".join(f"<p>{html.escape(paragraph, quote=False)}</p>" for paragraph in self.tool.help.split("\n"))

    def initAlgorithm(self, configuration: Any = None) -> None:
        for parameter in self.tool.parameters:
            self.addParameter(parameter.definition())

    def checkParameterValues(self, parameters: dict[str, Any], context: Any) -> tuple[bool, str]:
        for parameter in self.tool.parameters:
            if complaint := parameter.complaint(parameters.get(parameter.name), context):
                return False, complaint
        accepted, message = super().checkParameterValues(parameters, context)
        return accepted, message

    def processAlgorithm(self, parameters: dict[str, Any], context: Any, feedback: Any) -> dict[str, Any]:
        self._run = run = Run(self, self.tool.parameters, parameters, context, feedback)
        try:
            with journal.recording(run.journal), run:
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
