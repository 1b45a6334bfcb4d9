"""Keeps what a run in the background has to say."""

from __future__ import annotations

from qgis.core import QgsProcessingFeedback


class Feedback(QgsProcessingFeedback):
    def __init__(self) -> None:
        super().__init__(False)
        self.cautions: list[str] = []
        self.errors: list[str] = []

    def pushWarning(self, warning: str) -> None:
        self.cautions.append(warning)

    def reportError(self, error: str, fatalError: bool = False) -> None:
        self.errors.append(
            error.strip().splitlines()[-1].removeprefix("_core.QgsProcessingException: ") if error.strip() else ""
        )
