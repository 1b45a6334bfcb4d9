"""Lets a package import its modules on first use, so that QGIS starts without scipy or matplotlib."""

from __future__ import annotations

import importlib
from types import ModuleType
from typing import Callable


def modules_of(package: str) -> Callable[[str], ModuleType]:
    """Return a `__getattr__` for the package that imports the module asked for."""

    def load(name: str) -> ModuleType:
        try:
            return importlib.import_module(f"{package}.{name}")
        except ModuleNotFoundError as error:
            if error.name == f"{package}.{name}":
                raise AttributeError(name) from None
            raise

    return load
