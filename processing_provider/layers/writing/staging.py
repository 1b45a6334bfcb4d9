"""A new file is written beside its destination, and moved there only once the whole run has succeeded."""

from __future__ import annotations

import os
import secrets
import shutil
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from ...formats.provenance import sidecars
from ...geophysics.core.errors import InputError
from ...runtime.translation import tr

# After a file's whole name. They are stale once it is replaced.
CACHE_TAILS = (".aux.xml", ".ovr", ".msk", "-wal", "-shm", sidecars.TAIL)
SHAPEFILE_PARTS = (".shx", ".dbf", ".prj", ".cpg", ".qix", ".sbn", ".sbx")
PROBE_BYTES = 1 << 18  # more than any format's smallest file


def cannot_write(path: Path | str, reason: object) -> InputError:
    return InputError(
        tr(
            "Cannot write “{path}”: {reason}. Check the folder, its permissions and the free disk space.",
            path=path,
            reason=getattr(reason, "strerror", None) or str(reason).strip().rstrip("."),
        )
    )


def in_use(path: Path) -> InputError:
    return InputError(
        tr(
            "“{path}” is open in QGIS or another program, so it cannot be replaced. Remove its layer from the "
            "project or close that program, or choose another name.",
            path=path,
        )
    )


def require_closed(paths: Sequence[Path]) -> None:
    """Windows refuses to move a file that is open, even onto itself. Elsewhere this does nothing."""
    for path in paths:
        try:
            if path.exists():
                path.replace(path)
        except PermissionError:
            raise in_use(path) from None
        except OSError as error:
            raise cannot_write(path, error) from None


def require_room(target: Path, folder: Path) -> None:
    """GDAL reports a full disk as a fault of the format or of the file, so ask the disk itself."""
    probe = folder / f".unfinished-{secrets.token_hex(6)}"
    try:
        probe.write_bytes(bytes(PROBE_BYTES))
    except OSError as error:
        raise cannot_write(target, error) from None
    finally:
        with suppress(OSError):
            probe.unlink()


class Staged:
    """Write to `path`, companion files too."""

    def __init__(self, target: Path) -> None:
        self.target = Path(os.path.realpath(target))
        # Not mkdtemp: on Windows it retries for hours where access is denied, and its files are the owner's alone.
        self.folder = self.target.with_name(f".unfinished-{secrets.token_hex(6)}")
        self.path = self.folder / self.target.name
        try:
            if self.target.is_dir():
                raise cannot_write(target, tr("it is a folder"))
            if self.target.exists() and not os.access(self.target, os.W_OK):
                raise cannot_write(target, tr("it is read-only"))
            self.folder.mkdir()
        except OSError as error:
            raise cannot_write(target, error) from None

    @contextmanager
    def trial(self) -> Iterator[Path]:
        """A place for a small file of the same name."""
        folder = self.folder / "trial"
        try:
            folder.mkdir()
        except OSError as error:
            raise cannot_write(self.target, error) from None
        require_room(self.target, folder)
        try:
            yield folder / self.target.name
        finally:
            shutil.rmtree(folder, ignore_errors=True)

    def _stale(self) -> list[Path]:
        stale = [self.target.with_name(self.target.name + tail) for tail in CACHE_TAILS]
        if self.target.suffix.lower() == ".shp" and self.target.exists():
            stale += [self.target.with_suffix(suffix) for suffix in SHAPEFILE_PARTS]
        return stale

    def replace(self) -> None:
        """Move everything into place, or nothing where a file is in use."""
        companions = [file for file in self.folder.iterdir() if file != self.path]
        places = [self.target.with_name(file.name) for file in companions]
        stale = [file for file in self._stale() if file not in places]
        require_closed([self.target, *places, *stale])
        try:
            self.path.replace(self.target)
            for file, place in zip(companions, places):
                file.replace(place)
            for file in stale:
                file.unlink(missing_ok=True)
        except OSError as error:
            raise cannot_write(self.target, error) from None

    def discard(self) -> None:
        shutil.rmtree(self.folder, ignore_errors=True)


@contextmanager
def writing(target: Path) -> Iterator[Staged]:
    """One file on its own: moved into place if the enclosed work succeeds."""
    staged = Staged(target)
    try:
        yield staged
        staged.replace()
    finally:
        staged.discard()
