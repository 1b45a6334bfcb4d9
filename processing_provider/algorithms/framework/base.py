"""The one algorithm class. Each algorithm is a Tool: its words, its parameters and a function that runs it."""

from __future__ import annotations

import html
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Callable

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputFile,
)
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QWidget

from ...geophysics.core import errors
from ...runtime import progress
from ...runtime.translation import right_to_left, tr
from . import in_models, packages
from .dialogs import dialog_for
from .parameters import Given, Parameter, raster_file
from .run import Run

ROOT = Path(__file__).resolve().parents[3]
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


def raster_files(algorithm: QgsProcessingAlgorithm, parameters: Given, context: QgsProcessingContext) -> dict[str, str]:
    """The raster inputs that were given as files, by parameter."""
    names = [definition.name() for definition in algorithm.parameterDefinitions() if definition.type() == "raster"]
    return {name: file for name in names if (file := raster_file(parameters.get(name), context))}


@contextmanager
def _plain_messages() -> Iterator[None]:
    """Processing shows any other exception as a traceback."""
    try:
        yield
    except errors.InputError as error:
        message = str(error)
    except progress.Cancelled:
        message = tr("Cancelled. Nothing was written.")
    except MemoryError:
        message = tr("The computer ran out of memory. Lower Plumbline's memory setting, or work on a smaller area.")
    except ImportError as error:
        message = packages.explain(error)
    except Exception:
        if not (complaint := packages.complaint()):
            raise
        message = complaint  # an old package fails in all sorts of ways
    else:
        return
    raise QgsProcessingException(message)


class Algorithm(QgsProcessingAlgorithm):
    def __init__(self, tool: Tool) -> None:
        super().__init__()
        self.tool = tool
        self._run: Run | None = None
        self._refusal: str | None = None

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

    def createCustomParametersWidget(self, parent: QWidget | None = None) -> QWidget | None:
        return dialog_for(self, parent)

    def flags(self) -> QgsProcessingAlgorithm.Flags:
        flags = super().flags()
        return flags if self.tool.in_background else flags | QgsProcessingAlgorithm.Flag.FlagNoThreading

    def initAlgorithm(self, configuration: Given | None = None) -> None:
        for parameter in self.tool.parameters:
            self.addParameter(parameter.definition())
        for name, label in self.tool.further_files.items():
            self.addOutput(QgsProcessingOutputFile(name, label))

    def checkParameterValues(self, parameters: Given, context: QgsProcessingContext) -> tuple[bool, str]:
        for parameter in self.tool.parameters:
            if complaint := parameter.complaint(parameters.get(parameter.name), context):
                return False, complaint
        accepted, message = super().checkParameterValues(parameters, context)
        return accepted, message

    def validateInputCrs(self, parameters: Given, context: QgsProcessingContext) -> bool:
        """Inputs may each have their own."""
        return True

    def prepareAlgorithm(
        self, parameters: Given, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> bool:
        """A refusal waits for the run itself: from here, `processing.run` would lose its message."""
        self._run, self._refusal = None, None
        try:
            with _plain_messages():
                self._run = Run(self, self.tool.parameters, parameters, context, feedback)
        except QgsProcessingException as refusal:
            self._refusal = str(refusal)
        return True

    def processAlgorithm(
        self, parameters: Given, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> dict[str, str]:
        if self._run is None and self._refusal is None:  # called directly, by a script
            self.prepareAlgorithm(parameters, context, feedback)
        if self._run is None:
            raise QgsProcessingException(self._refusal)
        with _plain_messages():
            try:
                return self._run.perform(self.tool.work, context)
            except errors.InputError as error:
                own = [parameter.name for parameter in self.tool.parameters]
                raise errors.InputError(in_models.within_reach(str(error), own, is_error=True)) from None

    def postProcessAlgorithm(self, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> dict[str, str]:
        run, self._run = self._run, None
        return run.outputs.style_layers(context) if run else {}
