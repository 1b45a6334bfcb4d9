"""Opens files with QGIS's own GDAL, whether or not another plugin has turned its exceptions on."""

from __future__ import annotations

import html
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path

from osgeo import gdal

from ..formats import files
from ..geophysics.core.errors import InputError
from ..runtime.translation import tr

SURFER = {b"DSAA": "GSAG", b"DSBB": "GSBG", b"DSRB": "GS7BG"}  # drivers, by how a file begins
_SUBDATASET = re.compile(r'\w{2,}:(?:"(.+?)"|((?:[A-Za-z]:)?[^:]+)):(.*)')  # NETCDF:"in.nc":z or GPKG:in.gpkg:grid
_VRT_SOURCE = re.compile(r"<(?:SourceFilename|SourceDataset|SrcDataSource)\b[^>]*>([^<]+)<")
_SLOW_TO_OPEN = ("XYZ", "CSV", "GeoJSON", "GeoJSONSeq", "GML", "KML", "LIBKML", "XLSX", "ODS")  # and of one file


@contextmanager
def quiet() -> Iterator[None]:
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    try:
        yield
    finally:
        gdal.PopErrorHandler()


@contextmanager
def configured(options: Mapping[str, str]) -> Iterator[None]:
    """For this thread alone, and quietly."""
    before = {name: gdal.GetThreadLocalConfigOption(name, None) for name in options}
    try:
        for name, value in options.items():
            gdal.SetThreadLocalConfigOption(name, value)
        with quiet():
            yield
    finally:
        for name, value in before.items():
            gdal.SetThreadLocalConfigOption(name, value)


def without_sidecars() -> AbstractContextManager[None]:
    """Rasters that this thread opens meanwhile neither read nor write an .aux.xml file."""
    return configured({"GDAL_PAM_ENABLED": "NO"})


def opened(name: Path | str, flags: int = 0, options: Sequence[str] = ()) -> gdal.Dataset | None:
    try:
        with quiet():
            return gdal.OpenEx(str(name), flags, open_options=list(options))
    except RuntimeError:
        return None


def file_and_part(name: str) -> tuple[Path, str | None]:
    """The file on disk behind one of GDAL's names, and the table or variable that the name picks in it."""
    part = None
    if subdataset := _SUBDATASET.fullmatch(name):
        name, part = subdataset[1] or subdataset[2], subdataset[3].strip('"')
    if name.startswith("vrt://"):
        name = name.removeprefix("vrt://").partition("?")[0]
    if not name.startswith("/vsi"):
        return Path(name), part
    inner = Path(re.sub(r"^(/vsi\w+/)+|[{}]", "", name))
    return next((path for path in (inner, *inner.parents) if path.is_file()), Path(name)), part


def is_on_disk(uri: str) -> bool:
    try:
        return bool(uri) and file_and_part(uri.partition("|")[0])[0].exists()
    except (OSError, ValueError):  # too long for a path
        return False


def files_behind(name: str) -> set[Path]:
    """Every file that a dataset is read from: its own, its companions, and a VRT's sources to any depth."""
    found: set[Path] = set()
    waiting = [name]
    while waiting:
        name = waiting.pop()
        path = file_and_part(name)[0]
        if not path.is_file() or path.resolve() in found:
            continue
        found.add(path.resolve())
        with quiet():
            driver = gdal.IdentifyDriverEx(name)
        if driver is None or driver.ShortName in _SLOW_TO_OPEN:
            continue
        if driver.ShortName in ("VRT", "OGR_VRT"):
            sources = map(html.unescape, _VRT_SOURCE.findall(path.read_text(encoding="utf-8", errors="replace")))
            for source in sources:
                named = str(file_and_part(source)[0])
                waiting += [source, source.replace(named, str(path.parent / named), 1)]
        elif (dataset := opened(name)) is not None:
            found.update(file_and_part(file)[0].resolve() for file in dataset.GetFileList() or [])
    return found


def format_of(path: Path) -> str:
    with quiet():
        driver = gdal.IdentifyDriverEx(str(path))
    return str(driver.LongName) if driver else path.suffix


def is_raster(path: Path | str) -> bool:
    """Return whether GDAL opens a file as a raster."""
    return opened(path, gdal.OF_RASTER) is not None


def subdatasets(name: Path | str) -> dict[str, str]:
    """The rasters of a file that holds several: GDAL's names, by their own."""
    file = opened(name, gdal.OF_RASTER)
    return {str(file_and_part(uri)[1]).strip("/"): uri for uri, _ in (file.GetSubDatasets() if file else [])}


def lacks_surfer(mark: bytes = b"DSRB") -> bool:
    """Return whether a file that begins so is a Surfer grid, for which this build of GDAL has no driver."""
    return mark[:4] in SURFER and gdal.GetDriverByName(SURFER[mark[:4]]) is None


def require_driver(path: Path) -> None:
    """Raise InputError for a Surfer grid that this build of GDAL cannot open."""
    if path.is_file() and lacks_surfer(files.head(path)):
        raise InputError(
            tr(
                "“{name}” is a Surfer grid, and the GDAL of this QGIS has no Surfer driver. Save it as a GeoTIFF, or "
                "use another version of QGIS.",
                name=path.name,
            )
        )
