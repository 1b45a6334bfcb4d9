"""Rules that hold for every algorithm of the provider, present and future."""

import contextlib
import json
import os
import re
import resource
import signal
from collections import defaultdict
from pathlib import Path

import headless
import numpy as np
import processing
import pytest
import typical
from osgeo import gdal, ogr
from qgis.core import (
    QgsProcessingException,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)
from support import (
    Log,
    algorithms,
    fresh,
    read_features,
    read_raster,
    write_features,
    write_grid,
)

pytestmark = pytest.mark.parametrize("algorithm", algorithms(), ids=lambda algorithm: algorithm.name())
AWKWARD = ' it\'s "دو" <script>&$x$'

ON_GRIDS = ("aeromagnetic", "bouguer", "basementmap", "fittargets", "drillplan", "voxelinversion")
SURFACES = ("gridbasement", "profilebasement")


def is_model(algorithm):
    return hasattr(algorithm, "childAlgorithms")


class Messages(Log):
    def reportError(self, error, fatalError=False):
        self.warnings.append(error)


def outcome(algorithm, given):
    """None if it ran, or else the refusal, which must be a plain message and leave no output."""
    log = Messages()
    try:
        headless.run(algorithm.id(), log, **given)
    except QgsProcessingException as error:
        assert "Traceback" not in str(error) and not log.warned("Traceback"), (given, str(error), log.warnings)
        assert is_model(algorithm) or not any(path.is_file() for path in typical.outputs(algorithm, given))
        return " ".join([str(error), *log.warnings])  # a model logs its step's message
    finally:
        assert not list(Path().rglob(".unfinished*"))
    return None


def expect(algorithm, given, refusal, case):
    """`refusal` is words of the message, or None where the run must succeed."""
    message = outcome(algorithm, given)
    assert message is None if refusal is None else refusal in (message or "it ran"), (case, message)


def family(algorithm):
    """grid and profile for those that work on the field as one, and the algorithm's own name for the rest."""
    name = algorithm.name()
    if name in ("gridding", "gridigrf", "gridisostatic", "gridforward", "profileforward"):
        return name
    if name.startswith("grid") or name in ON_GRIDS:
        return "grid"
    return "profile" if name.startswith("profile") else name


def finds_depths(algorithm):
    return "depths" in algorithm.groupId() and algorithm.name() not in ("gridworms", *SURFACES)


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


def test_awkward_names_stay_text_and_the_same_input_gives_the_same_recorded_output(algorithm):
    given = typical.parameters(algorithm, AWKWARD, every_output=True)
    results = []
    for these in (given, typical.without_reports(algorithm, given)):
        headless.run(algorithm.id(), Log(), **these)
        results.append([content(path) for path in typical.outputs(algorithm, given)])
    assert results[0] == results[1]
    for path in typical.outputs(algorithm, given) if not is_model(algorithm) else []:
        if path.suffix in (".tif", ".gpkg"):
            file = gdal.OpenEx(str(path))
            record = json.loads((file if file.RasterCount else file.GetLayer(0)).GetMetadataItem("PLUMBLINE_RECORD"))
            assert record["steps"][-1]["algorithm"] == algorithm.name()
    for path in Path().iterdir():
        assert path.suffix not in (".html", ".qml") or "<script>" not in path.read_text(encoding="utf-8")
    for page in (path.read_text(encoding="utf-8") for path in Path().glob("*.html")):  # which must work offline
        assert "<h1>" in page and "<script" not in page and not re.search(r"""(href|src)=["']?(http|//)""", page)


ALONG_LINES = ("profile", "sampleprofiles", "profileforward")
TOO_FEW = {
    **dict.fromkeys(("gridding", "groundsurvey", "levelling", "airbornesurvey"), "too few"),
    "solutionreport": "no solutions",
}
NO_DATA = {
    **TOO_FEW,
    **dict.fromkeys(ALONG_LINES, "lies off the data"),
    **dict.fromkeys(("grid", "gridigrf", "groundsurvey", "airbornesurvey"), "Every value is nodata"),
    **dict.fromkeys(("gravimeter", "gravitysurvey"), "no reading"),
    "gravityreduction": "No station has",
    **dict.fromkeys(("mergegrids", "gridisostatic"), "has no data"),
}
NO_ANOMALY = "stands above the noise"
# By family, or by name. Any other must run.
REFUSED = {
    "constant": {"grid": "constant", "profile": "constant"},
    "all nodata": NO_DATA,
    "all infinite": NO_DATA,
    "one reading": {
        **TOO_FEW,
        **dict.fromkeys(ALONG_LINES, "fewer than 8"),
        **dict.fromkeys(("gravimeter", "gravitysurvey"), "no reading"),
        "grid": "constant",
    },
    "one row of readings": {
        **TOO_FEW,
        "gridbasement": "under three cells wide",
        "voxelinversion": "too little area",
        **dict.fromkeys(("gravimeter", "gravitysurvey"), "no reading"),
    },
    "one spike": {
        **dict.fromkeys(("gridbasement", "profilebasement"), "no magnetic rock"),
        "basementmap": "must be taken off first",
        "voxelinversion": NO_ANOMALY,
    },
    "a plane": {**dict.fromkeys(SURFACES, "no magnetic rock"), "voxelinversion": NO_ANOMALY},
    "huge": {
        "voxelinversion": "no field in nT",
        "basementmap": "no basin's gravity",
        **dict.fromkeys(("gridigrf", "groundsurvey", "airbornesurvey"), "in nT"),
    },
    "minute": {"basementmap": "no basin's gravity", "voxelinversion": NO_ANOMALY},
}


def test_degenerate_input(algorithm):
    for name, values in typical.DEGENERATE.items() if algorithm.name() != "demo" else ():  # it takes no data
        given = typical.parameters(algorithm, values=values)
        refusals = REFUSED.get(name, {})
        expect(algorithm, given, refusals.get(algorithm.name(), refusals.get(family(algorithm))), name)
        no_sources = name == "a plane" or (family(algorithm) == "grid" and name in ("one spike", "one row of readings"))
        if finds_depths(algorithm) and no_sources:
            assert len(read_features(given["OUTPUT"])["x"]) == 0, name


EMPTY = {
    "PROFILES": "no profiles with data",
    "STATIONS": {
        "gridding": "too few",
        "diurnal": "no times",
        "igrf": "No station has a position",
        "gravimeter": "no times",
        "gravityreduction": "No field could be found",
        "levelling": "No field could be found",
    },
    "BASE": "no times",
    "BODIES": "no bodies",
    "SOLUTIONS": {"clustersolutions": None, "solutionreport": "no solutions"},
    "GEOLOGY": None,
    "FILE": {
        "importgrid": "not a grid",
        **dict.fromkeys(("importsurvey", "groundsurvey", "airbornesurvey", "gravitysurvey"), "no rows"),
    },
}


def test_tiny_and_empty_input(algorithm):
    for shape in ((1, 1), (2, 56), (6, 7)) if algorithm.parameterDefinition("INPUT") else ():
        given = {**typical.parameters(algorithm), "INPUT": write_grid(typical.VALUES[: shape[0], : shape[1]])}
        refusals = {**dict.fromkeys(ALONG_LINES, "lies off the data"), "grid": "too small" if min(shape) < 5 else None}
        if algorithm.name() == "gridbasement" and shape == (6, 7):  # too few cells to tell rock from noise
            refusals["grid"] = "no magnetic rock"
        if algorithm.name() == "voxelinversion":
            refusals["grid"] = "at least 12 columns"
        expect(algorithm, given, refusals.get(family(algorithm)), shape)
        if finds_depths(algorithm) and given["OUTPUT"].exists():
            assert len(read_features(given["OUTPUT"])["x"]) == 0
    (nothing := fresh(".csv")).touch()
    for name, refusal in EMPTY.items():
        if name in typical.parameters(algorithm):
            kind = ogr.wkbPolygon if name in ("BODIES", "GEOLOGY") else ogr.wkbPoint
            empty = nothing if name == "FILE" else write_features([], kind=kind, depth=[], mag=[], time=[])
            refusal = refusal[algorithm.name()] if isinstance(refusal, dict) else refusal
            expect(algorithm, {**typical.parameters(algorithm), name: empty}, refusal, name)


VOXEL_LIMITS = {
    "CELL_SIZE": ("the budget", "at least 12 columns"),
    "LAYER_THICKNESS": (None, "too few layers"),
    "MAX_DEPTH": ("too few layers", None),
    "HIGHEST": ("more than LOWEST", None),
    **dict.fromkeys(("SENSOR_HEIGHT", "LINE_SPACING"), (None, "too small for readings")),
    **dict.fromkeys(("NOISE", "LOWEST"), (None, NO_ANOMALY)),
}


IS_THOROUGH = os.environ.get("PLUMBLINE_FUZZ") == "long"
FITS_OWN_BOUNDS = {("DIP_MIN", 0), ("DIP_MAX", 90), ("COVER_MIN", 0), ("SUSCEPTIBILITY_MIN", 0)}
TAKEN_BY = defaultdict(list)
for one in algorithms():
    for parameter in one.parameterDefinitions() if not is_model(one) else ():
        TAKEN_BY[parameter.name()].append(one.name())


def refusals_at_the_limits(algorithm, name):
    """At a number's least and greatest value, on the typical data. Any other must run."""
    if algorithm.name() == "voxelinversion":
        return VOXEL_LIMITS.get(name, (None, None))
    if name == "WINDOW":
        return None, "smaller than the window" if algorithm.name().endswith("euler") else None
    if name == "CELL_SIZE" and algorithm.name() == "gridding":
        return "the budget", "too few cells"
    if name == "LINE_SPACING" and algorithm.name() == "gridding":  # which sets the cells
        return None, "too few cells"
    if name == "CELL_SIZE" and algorithm.name() == "mergegrids":
        return "the budget", "has no data"
    if name.endswith("UTC_OFFSET") and algorithm.name() == "diurnal":
        return "the other's is not", "the other's is not"
    if name == "BETA" and algorithm.name() == "gridcuriedepth":
        return "too small for the bottom", None
    if name in ("DENSITY", "COMPACTION") and algorithm.name() in SURFACES:  # which point to gravity
        return "Set FIELD_TYPE", "Set FIELD_TYPE"
    if name == "CONTINUATION" and algorithm.name() in SURFACES:  # which leaves a plane
        return None, "no magnetic rock"
    if name == "LINE_SPACING" and algorithm.name() in ("profilebasement", "gridbasement"):
        return None, "no magnetic rock"
    if name in ("DENSITY", "CONTRAST") and algorithm.name() == "gridisostatic":
        return "is in kg/m³", None
    if name == "SUSCEPTIBILITY_MAX":
        return "no contrast", None
    if name == "WATER_LEVEL" and algorithm.name() == "gravityreduction":
        return None, "may be soundings"
    return {
        "LEVEL": ("needs the heights", "needs the heights"),
        "SCALE": (None, "set SCALE"),
        "BAND": (None, "no band"),
        "LEVELS": (None, "at most 4"),
        "MAX_HEIGHT": ("well above", None),
        "SPACING": ("more than 2000000", "shorter than 8"),
        "WINDOW_SIZE": ("must be between", "must be between"),
    }.get(name, (None, None))


def is_left_to_others(algorithm, name, value):
    """A limit that runs costs a whole run. That of a shared parameter is tried on a third of those that share it."""
    is_same_as_empty = algorithm.name() == "fittargets" and (name, value) in FITS_OWN_BOUNDS
    is_shared = len(sharing := TAKEN_BY[name]) >= 9
    return not IS_THOROUGH and (is_same_as_empty or (is_shared and sharing.index(algorithm.name()) % 3 > 0))


def test_absurd_numbers(algorithm):
    sound = typical.parameters(algorithm)
    for definition in algorithm.parameterDefinitions():
        if definition.type() == "number" and not is_model(algorithm):
            name, values = definition.name(), (definition.minimum(), definition.maximum(), float("nan"), 1e300)
            for value, refusal in zip(values, (*refusals_at_the_limits(algorithm, name), "Give a", "Give a")):
                if value == definition.defaultValue():  # every other test runs that
                    continue
                if refusal is None and is_left_to_others(algorithm, name, value):
                    continue
                expect(algorithm, {**sound, name: value}, refusal, (name, value))
                for path in typical.outputs(algorithm, sound) if refusal is None else []:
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


def test_a_mishap_leaves_the_earlier_result(algorithm, capfd):
    given = typical.parameters(algorithm)
    headless.run(algorithm.id(), Log(), **given)
    for mishap in ("cancel at once", "cancel midway", "full disk"):
        expect_no_loss(algorithm, given, mishap, capfd)


def expect_no_loss(algorithm, given, mishap, capfd):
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
        assert ("Cannot write" if mishap == "full disk" else "Cancelled") in failure, mishap
        assert all(path.read_bytes() == before for path, before in files.items()), mishap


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
