"""Keeps the first release's flat module names importable, for users' scripts. Plumbline itself does not use them."""

from __future__ import annotations

import importlib
import sys
from types import ModuleType
from typing import Callable

from .core.lazy import modules_of

# Each old name, and the modules that now hold what it held.
MODULES = {
    "analytic": ["estimators.analytic"],
    "autodepth": ["autodepth.sources"],
    "comparison": ["estimators.comparison"],
    "cores": ["core.blas_threads"],
    "dexp": ["estimators.dexp"],
    "diurnal": ["surveys.diurnal"],
    "euler": ["estimators.euler"],
    "field": ["fourier.field", "fourier.gradients"],
    "filters": ["filters.continuation", "filters.derivatives", "filters.passes"],
    "forward": ["forward.bodies"],
    "gridding": ["surveys.gridding"],
    "igrf": ["forward.igrf"],
    "located": ["estimators.located"],
    "mainfield": ["forward.mainfield"],
    "pieces": ["core.pieces", "fourier.overview"],
    "reduction": ["filters.reduction"],
    "ridges": ["estimators.ridges"],
    "samples": ["core.samples"],
    "solutions": ["core.solutions"],
    "spectral": ["estimators.spectral"],
    "trend": ["filters.trend"],
    "wavelet": ["filters.wavelet"],
    "worms": ["estimators.worms"],
}
_GEOPHYSICS = __name__.rpartition(".")[0]


def _public_names(old_name: str) -> dict[str, object]:
    modules = [importlib.import_module(f"{_GEOPHYSICS}.{path}") for path in MODULES[old_name]]
    return {name: value for module in modules for name, value in vars(module).items() if not name.startswith("_")}


def _look_up(old_name: str, name: str) -> object:
    if name == "__all__":
        return list(_public_names(old_name))
    # Tools that walk sys.modules ask for private names, which must not load scipy.
    if name.startswith("_") or name not in _public_names(old_name):
        raise AttributeError(f"module '{_GEOPHYSICS}.{old_name}' has no attribute '{name}'")
    return _public_names(old_name)[name]


class _Alias(ModuleType):
    """Loads its modules on first use."""

    def __getattr__(self, name: str) -> object:
        return _look_up(self.__name__.rpartition(".")[2], name)

    def __dir__(self) -> list[str]:
        return list(_public_names(self.__name__.rpartition(".")[2]))


def register() -> None:
    """All but the names that are now packages, which use `modules_and_names_of`."""
    for old_name, paths in MODULES.items():
        if not paths[0].startswith(f"{old_name}."):
            sys.modules[f"{_GEOPHYSICS}.{old_name}"] = _Alias(f"{_GEOPHYSICS}.{old_name}")


def modules_and_names_of(package: str) -> tuple[Callable[[str], object], Callable[[], list[str]]]:
    """`__getattr__` and `__dir__` for a package that has taken an old module's name."""
    old_name, load = package.rpartition(".")[2], modules_of(package)

    def look_up(name: str) -> object:
        try:
            return load(name)
        except AttributeError:
            return _look_up(old_name, name)

    return look_up, lambda: list(_public_names(old_name))
