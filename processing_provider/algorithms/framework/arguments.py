"""The values that a piece of work was given. They owe nothing to Processing, so the section dock makes them too."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import ExitStack
from typing import TYPE_CHECKING, Any

from qgis.core import QgsCoordinateTransformContext

from ... import layers
from ...layers.snapshots import RasterInput
from .parameters import Parameter

if TYPE_CHECKING:
    from ...layers.raster.rasters import Dem, Raster


class Arguments:
    """`args["NAME"]` is a parameter's value, or None where it was left empty.

    Rasters that are opened from them stay open until `inputs` is closed.
    """

    def __init__(self, values: dict[str, Any], transforms: QgsCoordinateTransformContext) -> None:
        self._values, self.transforms, self.inputs = values, transforms, ExitStack()

    def __getitem__(self, name: str) -> Any:
        return self._values[name]

    def settle(self, name: str, value: object) -> None:
        """Give a parameter the value that the rest of the run is to use."""
        self._values[name] = value

    def but(self, **changes: object) -> Arguments:
        """Return these arguments with some values changed. What is opened from them is closed with these."""
        other = Arguments({**self._values, **changes}, self.transforms)
        other.inputs = self.inputs
        return other

    def declares(self, name: str) -> bool:
        """Return whether this algorithm has such an input."""
        return name in self._values

    def if_declared(self, name: str) -> Any:
        """Return a value, or None for a parameter that this algorithm does not have."""
        return self._values.get(name)

    def keywords(self, parameters: Sequence[Parameter]) -> dict[str, Any]:
        """Return those of these parameters that are set, as a function's keyword arguments."""
        return {p.name.lower(): self[p.name] for p in parameters if self.if_declared(p.name) is not None}

    def raster(self, name: str, band: int = 1) -> Raster:
        return self.opened(self[name], band)

    def opened(self, source: RasterInput, band: int = 1) -> Raster:
        raster = layers.raster.rasters.Raster(source, band, self.transforms)
        self.inputs.callback(raster.close)
        return raster

    def dem(self) -> Dem | None:
        """Return the ground's elevation in metres, if DEM was given."""
        return self.elevations("DEM") if self["DEM"] else None

    def elevations(self, name: str) -> Dem:
        """Return a raster of elevations that was given, in metres."""
        dem = layers.raster.rasters.Dem(self[name], self.transforms)
        self.inputs.callback(dem.close)
        return dem
