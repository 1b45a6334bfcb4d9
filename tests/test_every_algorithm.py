"""Rules that hold for every algorithm of the provider, present and future."""

import contextlib
import resource
import signal
from pathlib import Path

import headless
import numpy as np
import processing
import pytest
import typical
from qgis.core import (
    QgsProcessingException,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)
from support import Log, algorithms, fresh, read_features, read_raster, write_features, write_grid

pytestmark = pytest.mark.parametrize("algorithm", algorithms(), ids=lambda algorithm: algorithm.name())
AWKWARD = ' it\'s "دو" <script>&$x$'


def is_model(algorithm):
    return hasattr(algorithm, "childAlgorithms")


class Messages(Log):
    def reportError(self, error, fatalError=False):
        self.warnings.append(error)


def attempt(algorithm, given, log=None):
    """Whether it ran. A refusal must be a plain message, and leave no output."""
    log = log or Messages()
    try:
        headless.run(algorithm.id(), log, **given)
    except QgsProcessingException as error:
        assert "Traceback" not in str(error) and not log.warned("Traceback"), (given, str(error), log.warnings)
        assert is_model(algorithm) or not any(path.is_file() for path in typical.outputs(algorithm, given))
        return False
    finally:
        assert not list(Path().rglob(".unfinished*"))
    return True


def content(path):
    if path.suffix == ".tif":
        return read_raster(path).tobytes()
    return (
        str({name: column.tolist() for name, column in read_features(path).items()}) if path.suffix == ".gpkg" else None
    )


def test_it_is_documented(algorithm):
    assert algorithm.shortHelpString() and algorithm.tags() and algorithm.group()
    assert all(definition.help() for definition in algorithm.parameterDefinitions() if not definition.isDestination())
    assert f'id="{algorithm.name()}"' in (headless.ROOT / "docs/reference.html").read_text(encoding="utf-8")


def test_awkward_names_stay_text_and_the_same_input_gives_the_same_output(algorithm):
    given = typical.parameters(algorithm, AWKWARD, every_output=True)
    results = []
    for _ in range(2):
        headless.run(algorithm.id(), Log(), **given)
        results.append([content(path) for path in typical.outputs(algorithm, given)])
    assert results[0] == results[1]
    for path in Path().iterdir():
        assert path.suffix not in (".html", ".qml") or "<script>" not in path.read_text(encoding="utf-8")


def test_degenerate_input(algorithm):
    for name, values in typical.DEGENERATE.items():
        given = typical.parameters(algorithm, values=values)
        if (
            attempt(algorithm, given)
            and "depths" in algorithm.groupId()
            and name in ("constant", "all nodata", "all infinite", "a plane")
        ):
            assert len(read_features(given["OUTPUT"])["x"]) == 0, name


def test_tiny_and_empty_input(algorithm):
    for shape in ((1, 1), (2, 56), (6, 7)):
        attempt(
            algorithm, {**typical.parameters(algorithm), "INPUT": write_grid(typical.VALUES[: shape[0], : shape[1]])}
        )
    (nothing := fresh(".csv")).touch()
    for name in ("PROFILES", "STATIONS", "BASE", "BODIES", "SOLUTIONS", "GEOLOGY", "FILE"):
        if algorithm.parameterDefinition(name):
            attempt(
                algorithm,
                {
                    **typical.parameters(algorithm),
                    name: nothing if name == "FILE" else write_features([], depth=[], mag=[], time=[]),
                },
            )


def test_absurd_numbers(algorithm):
    sound = typical.parameters(algorithm)
    for definition in algorithm.parameterDefinitions():
        if definition.type() == "number" and not is_model(algorithm):
            for value in (definition.minimum(), definition.maximum(), float("nan"), 1e300):
                given = {**sound, definition.name(): value}
                ran = attempt(algorithm, given)
                assert not ran or abs(value) < 1e300
                for path in typical.outputs(algorithm, given) if ran else []:
                    assert path.suffix != ".tif" or not np.isinf(read_raster(path)).any()
                    path.unlink()


class Impatient(Messages):
    def __init__(self, after):
        super().__init__()
        self.progressChanged.connect(lambda percent: percent >= after and self.cancel())
        if not after:
            self.cancel()


@contextlib.contextmanager
def full_disk(size):
    before, handler = resource.getrlimit(resource.RLIMIT_FSIZE), signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)
        signal.signal(signal.SIGXFSZ, handler)


@pytest.mark.parametrize("mishap", ["cancel at once", "cancel midway", "full disk"])
def test_a_mishap_leaves_the_earlier_result(algorithm, mishap, capfd):
    given = typical.parameters(algorithm)
    headless.run(algorithm.id(), Log(), **given)
    files = {
        path: path.read_bytes()
        for path in Path().rglob("*")
        if path.is_file() and path.suffix in (".tif", ".gpkg", ".html", ".qgz")
    }
    log = {"cancel at once": Impatient(0), "cancel midway": Impatient(1), "full disk": Messages()}[mishap]
    failure = "no failure"
    with capfd.disabled(), full_disk(1500) if mishap == "full disk" else contextlib.nullcontext():
        try:
            headless.run(algorithm.id(), log, **given)
        except QgsProcessingException as error:
            failure = str(error)
    assert "Traceback" not in failure and not list(Path().rglob(".unfinished*"))
    if not is_model(algorithm) and (mishap != "cancel midway" or log.isCanceled()):
        assert ("Cannot write" if mishap == "full disk" else "Cancelled") in failure
        assert all(path.read_bytes() == before for path, before in files.items())


def test_temporary_outputs_arrive_named_and_styled(algorithm):
    project, given = QgsProject.instance(), typical.parameters(algorithm)
    project.removeAllMapLayers()
    layers = [
        one.name()
        for one in algorithm.destinationParameterDefinitions()
        if one.name() in given and one.type() in ("sink", "rasterDestination")
    ]
    given = {name: str(value) if isinstance(value, Path) else value for name, value in given.items()}
    given.update({name: QgsProcessingOutputLayerDefinition("TEMPORARY_OUTPUT", project) for name in layers})
    processing.runAndLoadResults(algorithm.id(), given, feedback=Log())
    assert len(project.mapLayers()) == len(layers)
    for layer in project.mapLayers().values():
        assert (
            layer.isValid()
            and layer.renderer().type()
            == {QgsRasterLayer: "singlebandpseudocolor", QgsVectorLayer: "graduatedSymbol"}[type(layer)]
        )
        assert is_model(algorithm) or "file" in layer.name()
