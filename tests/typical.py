"""Working parameters for any algorithm, by the names of its inputs. A new kind of input needs an entry here."""

import numpy as np
from affine import Affine
from bodies import ANGLES, MAIN, cells, slab, sphere, with_noise
from support import EAST, NORTH, fresh, line, polygon, write_features, write_grid, write_raster, write_stations

X, Y = cells(44, 56)
VALUES = with_noise(
    sphere(700, 1200, 200).field(X, Y, MAIN) + slab(1900, 0, 20, 1e5, 150, 1e4).field(X, Y, MAIN), 0.002
)
SUFFIXES = {"rasterDestination": ".tif", "sink": ".gpkg", "fileDestination": ".html", "folderDestination": ""}
OWN_SUFFIXES = {"EXPORT": ".vtr", "COLLARS": ".csv", "SURVEYS": ".csv", "DXF": ".dxf"}


def _timed(values):
    x, y = X[::3, ::3].ravel(), Y[::3, ::3].ravel()
    times = [f"{10 + number // 60}:{number % 60:02}:00" for number in range(x.size)]
    return x, y, {"date": ["2019-03-26"] * x.size, "time": times, "mag": values[::3, ::3].ravel() + 47_000}


def _table(values, path, name=""):
    x, y, columns = _timed(values)
    columns = {"lon": 57 + x / 1e5, "lat": 32 + y / 1e5, **columns, **_for_surveys(name, values)}
    path.write_text("\n".join(",".join(map(str, row)) for row in (columns, *zip(*columns.values()))))
    return path


def _for_surveys(name, values):
    """The further columns that these algorithms need."""
    x, y, columns = _timed(values)
    names = [f"S{number if number % 10 else 0}" for number in range(x.size)]
    readings = np.where(np.array(names) == "S0", columns["mag"][0], columns["mag"]) - 47_000
    with np.errstate(invalid="ignore"):
        small = readings / max(np.abs(readings[np.isfinite(readings)]).max(initial=0), 1)
    if name in ("gravimeter", "gravitysurvey"):
        return {"station": names, "grav": 3000 + small, "height": 900 + x / 100}
    if name == "gridding":
        return {"height": 900 + x / 100}
    if name == "gravityreduction":
        return {"gravity": 979_300 + small, "height": 900 + x / 100}
    return {"line": (y / 150).astype(int)} if name in ("levelling", "airbornesurvey") else {}


def parameters(algorithm, stem="", every_output=False, values=VALUES):
    def path(suffix):
        return fresh(stem + suffix)

    def stations(readings):
        x, y, columns = _timed(readings)
        return write_stations(x, y, path=path(".gpkg"), **columns, **_for_surveys(algorithm.name(), readings))

    def solutions():
        return write_stations(
            [0, 30, 900],
            [0, 0, 0],
            path=path(".gpkg"),
            depth=values[0, :3] + 200,
            method=["a" + stem, "b", "b"],
            unit=[stem or "u"] * 3,
        )

    section = polygon((600, -100), (900, -100), (900, -400), origin=(0, 0))
    makers = {
        "INPUT": lambda: write_grid(values, path=path(".tif")),
        "PROFILES": lambda: write_features([line((0, 1200), (2750, 1200))], path=path(".gpkg"), profile=["A" + stem]),
        "GEOLOGY": lambda: write_features(
            [polygon((0, 0), (3000, 0), (3000, 3000), (0, 3000))], path=path(".gpkg"), name=["rock" + stem]
        ),
        "FILE": lambda: (
            write_grid(values, path=path(".tif"))
            if algorithm.name() == "importgrid"
            else _table(values, path(".csv"), algorithm.name())
        ),
        "BASE_FILE": lambda: _table(X / 1000, path(".csv")),
        "STATIONS": lambda: stations(values),
        "BASE": lambda: stations(X / 1000),
        "SOLUTIONS": solutions if algorithm.name() != "solutionreport" else lambda: [str(solutions())],
        "BODIES": lambda: write_features(
            [
                section
                if algorithm.name() in ("profileforward", "profilefit")
                else polygon((600, 600), (900, 600), (900, 900))
            ],
            path=path(".gpkg"),
            top=[100],
            bottom=[400],
            suscept=[0.1],
            density=[100],
        ),
        "INPUTS": lambda: [str(write_grid(part, path=path(".tif"))) for part in (values[:, :40], values + 5)],
        "DATE": lambda: "2019-03-26",
        **{name: lambda value=value: value for name, value in ANGLES.items()},
    }
    if algorithm.name() == "basementmap":  # a few mGal
        makers.update(INPUT=lambda: write_grid(values / 100, path=path(".tif")), DENSITY=lambda: -400)
    if algorithm.name() == "gridcuriedepth":  # which makes the layer thin enough for so small a grid
        makers.update(BETA=lambda: 4)
    if algorithm.name() == "gridmicrolevel":
        makers.update(LINE_SPACING=lambda: 150, LINE_AZIMUTH=lambda: 90)
    if algorithm.name() == "gravitysurvey":
        makers.update(HEIGHT_FIELD=lambda: "height")
    if algorithm.name() in ("gravimeter", "gravitysurvey"):  # the readings are made up, and hold no tide
        makers.update(TIDE=lambda: 2)
    if algorithm.name() == "gridding" and every_output:
        makers.update(HEIGHT_FIELD=lambda: "height", METHOD=lambda: 1)
    if algorithm.name() == "gridisostatic":
        wide = Affine(20_000, 0, EAST - 300_000, 0, -20_000, NORTH + 300_000)
        makers.update(DEM=lambda: write_raster(900 + X[:30, :30] / 2, wide, path=path(".tif")))
    if algorithm.name() == "gridbasement" and every_output:
        makers.update(DEM=lambda: write_grid(900 + X / 100, path=path(".tif")), SENSOR_HEIGHT=lambda: 0)
    if algorithm.name() == "profilefit" and every_output:
        makers.update(SECOND_INPUT=lambda: write_grid(values / 100, path=path(".tif")), SECOND_HEIGHT=lambda: 0)
    if algorithm.name() == "fittargets":  # one target of one shape, since each takes a second
        makers.update(
            TARGETS=lambda: write_stations([700], [1200], path=path(".gpkg"), name=["T" + stem]), SHAPE=lambda: 2
        )
        makers.update(SENSOR_HEIGHT=lambda: 0)
        del makers["STATIONS"]
    if algorithm.name() == "drillplan":
        makers.update(COUNT=lambda: 1, SHAPE=lambda: 2, SENSOR_HEIGHT=lambda: 0)
        del makers["STATIONS"]
    if algorithm.name().endswith("survey"):
        makers.update(COUNT=lambda: 1)
    if algorithm.name() == "voxelinversion":  # few cells and rounds, since it is run so often
        makers.update(CELL_SIZE=lambda: 100, STYLE=lambda: 1, MAGNETISATION=lambda: 1)
    given = {}
    for definition in algorithm.parameterDefinitions():
        required = not definition.flags() & definition.Flag.FlagOptional
        if definition.isDestination() and (required or every_output):
            own = ".grd" if algorithm.name() == "exportgrid" else OWN_SUFFIXES.get(definition.name())
            given[definition.name()] = path(own or SUFFIXES[definition.type()])
        elif definition.name() in makers and not definition.isDestination():
            given[definition.name()] = makers[definition.name()]()
    return given


def without_reports(algorithm, given):
    """They take longer to draw than most algorithms take to run."""
    reports = [one for one in algorithm.parameterDefinitions() if one.name().endswith("REPORT")]
    optional = [one.name() for one in reports if one.flags() & one.Flag.FlagOptional]
    return {name: value for name, value in given.items() if name not in optional}


def outputs(algorithm, given):
    return [
        given[definition.name()]
        for definition in algorithm.destinationParameterDefinitions()
        if definition.name() in given
    ]


DEGENERATE = {
    "constant": np.full(X.shape, 5.0),
    "all nodata": np.full(X.shape, np.nan),
    "all infinite": np.full(X.shape, np.inf),
    "partly infinite": np.where(X == 500, -np.inf, VALUES),
    "one reading": np.where((X == 600) & (Y == 1200), 1.0, np.nan),
    "one row of readings": np.where(Y == 1200, VALUES, np.nan),
    "one spike": np.where((X == 600) & (Y == 1200), 1.0, 0),
    "a plane": X / 50 + Y / 25,
    "huge": VALUES * 1e26,
    "minute": VALUES * 1e-30,
}
