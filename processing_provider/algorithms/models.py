"""The models that ship with the plugin. Their files, in models/, also open in the model designer."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from qgis.core import (
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingModelAlgorithm,
    QgsProcessingUtils,
    QgsRasterLayer,
)
from qgis.PyQt.QtWidgets import QWidget

from ..layers import gdal_files
from ..runtime.translation import tr
from .framework import groups, in_models
from .framework.base import Group, help_html, help_url, raster_files
from .framework.dialogs import dialog_for
from .framework.parameters import Given, RasterDefinition, evaluated

FOLDER = Path(__file__).resolve().parents[1] / "models"
EMPTY_RASTER = (
    '<VRTDataset rasterXSize="1" rasterYSize="1"><GeoTransform>0, 1, 0, 1, 0, -1</GeoTransform>'
    '<VRTRasterBand dataType="Byte" band="1"/></VRTDataset>'
)


@dataclass(frozen=True)
class Workflow:
    name: str
    title: str
    help: str
    group: Group = groups.START


WORKFLOWS = [
    Workflow(
        "groundsurvey",
        tr("Ground magnetic survey to drill plan"),
        tr(
            "From a rover's file and any base's: import, diurnal correction, IGRF, gridding, depths, targets and holes."
        ),
    ),
    Workflow(
        "airbornesurvey",
        tr("Airborne magnetic survey to drill plan"),
        tr(
            "From a file of the total field along lines: import, diurnal correction, IGRF, levelling, gridding, "
            "depths, targets and holes. With the sensor's heights and a DEM, depths are below the real ground."
        ),
    ),
    Workflow(
        "gravitysurvey",
        tr("Gravimeter survey to drill plan"),
        tr(
            "From a gravimeter's file: import, tide and drift, Bouguer and terrain reduction, gridding on a level "
            "surface, depths, targets and holes."
        ),
    ),
    Workflow(
        "aeromagnetic",
        tr("Aeromagnetic grid to maps and depths"),
        tr(
            "Reduction to the pole, its tilt, and automatic depth. The depths come from the grid as given, so "
            "remanence does not bias them."
        ),
    ),
    Workflow(
        "bouguer",
        tr("Bouguer grid to residual and depths"),
        tr("Takes off a robust polynomial regional, and runs automatic depth on the residual."),
        groups.WORKFLOWS,
    ),
    Workflow(
        "basementmap",
        tr("Bouguer grid to basement map"),
        tr(
            "Depth to basement with its 90% interval, contours and a report. Leave the regional in the grid: the wells "
            "find it, where a trend surface would take part of the basin too."
        ),
        groups.WORKFLOWS,
    ),
]


def _loaded(file: str, context: QgsProcessingContext) -> QgsMapLayer | None:
    """Return a raster's layer, where a model's expressions will find it.

    For a file that GDAL cannot open, such as Geosoft's, an empty one goes under its name. QGIS would try all its
    providers at each step, and each would print an error.
    """
    if gdal_files.is_raster(file):
        return QgsProcessingUtils.mapLayerFromString(file, context)
    return context.temporaryLayerStore().addMapLayer(QgsRasterLayer(EMPTY_RASTER, file, "gdal"))


class Model(QgsProcessingModelAlgorithm):
    """A model's own name is both its id and its title, and cannot be translated; this gives it both."""

    def __init__(self, workflow: Workflow) -> None:
        super().__init__()
        self.workflow = workflow
        self.fromFile(str(FOLDER / f"{workflow.name}.model3"))
        self._name_outputs_for_scripts()
        for definition in self.parameterDefinitions():
            definition.setDescription(tr(definition.description()))
            definition.setHelp(tr(definition.help()))
            if definition.type() == "enum":
                definition.setOptions([tr(option) for option in definition.options()])
        self._accept_files_unopened()

    def _name_outputs_for_scripts(self) -> None:
        """Call each output by its step and parameter, such as depths:OUTPUT. The file has words, for the designer."""
        for name, step in self.childAlgorithms().items():
            outputs = {output.childOutputName(): output for output in step.modelOutputs().values()}
            self.childAlgorithm(name).setModelOutputs(outputs)
        self.updateDestinationParameters()

    def _accept_files_unopened(self) -> None:
        """Make each raster input one of our own kind. All are added again, since that alone keeps their order."""
        for definition in [one.clone() for one in self.parameterDefinitions()]:
            self.removeParameter(definition.name())
            if definition.type() == "raster":
                settings, definition = definition.toVariantMap(), RasterDefinition(definition.name())
                definition.fromVariantMap(settings)
            self.addParameter(definition)

    def createInstance(self) -> Model:
        return Model(self.workflow)

    def name(self) -> str:
        return self.workflow.name

    def displayName(self) -> str:
        return self.workflow.title

    def group(self) -> str:
        return self.workflow.group.title

    def groupId(self) -> str:
        return self.workflow.group.id

    def tags(self) -> list[str]:
        return ["model", "workflow", "depth"]

    def shortHelpString(self) -> str:
        return help_html(self.workflow.help)

    def createCustomParametersWidget(self, parent: QWidget | None = None) -> QWidget | None:
        return dialog_for(self, parent)

    def helpUrl(self) -> str:
        return help_url(self.workflow.name)

    def validateInputCrs(self, parameters: Given, context: QgsProcessingContext) -> bool:
        return True

    def _subject(self, parameters: Given, context: QgsProcessingContext) -> str:
        given = evaluated(parameters.get("FILE") or parameters.get("INPUT"), context)
        layer = QgsProcessingUtils.mapLayerFromString(given, context, False) if isinstance(given, str) else given
        return str(layer.name()) if isinstance(layer, QgsMapLayer) else Path(str(given)).stem

    def processAlgorithm(
        self, parameters: Given, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> dict[str, object]:
        """A model loads each raster for its expressions. Loaded here first, it leaves no statistics on disk."""
        with gdal_files.without_sidecars():
            files = raster_files(self, parameters, context).values()
            loaded = [_loaded(file, context) for file in files]
        names = [definition.name() for definition in self.parameterDefinitions()]
        try:
            with in_models.running(names, self._subject(parameters, context)):
                return dict(super().processAlgorithm(parameters, context, feedback))
        finally:
            context.temporaryLayerStore().removeMapLayers([layer for layer in loaded if layer is not None])
