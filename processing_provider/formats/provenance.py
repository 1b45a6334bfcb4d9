"""What Plumbline's outputs record of how they were made, and what that means for a depth drawn from them."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ..geophysics.core.samples import Layout

NOT_HARMONIC = ("horizontalgradient", "analyticsignal", "tilt", "localwavenumber", "gaincontrol", "dexp", "autodexp")
DERIVATIVES = ("verticalderivative", "horizontalderivative")
_LINE = re.compile(r"plumbline:(?:(?:grid|profile)(?!ding))?(\w+); (.*); (.*)")


@dataclass(frozen=True)
class Step:
    """One run. `name` is the algorithm's, less "grid" or "profile"."""

    name: str
    parameters: str
    unit: str

    def text(self, parameter: str) -> str:
        given = re.findall(rf"(?:^| ){parameter}=(\S*)", self.parameters)
        return given[-1] if given else ""

    def number(self, parameter: str) -> float | None:
        try:
            value = float(self.text(parameter))
        except ValueError:
            return None
        return value if math.isfinite(value) else None

    @property
    def is_regional(self) -> bool:
        return self.text("RESULT") == "REGIONAL"

    @property
    def is_low_pass(self) -> bool:
        is_cut = self.name == "bandpass" and self.number("MIN_WAVELENGTH") is not None
        is_smoothed = self.name == "wavelet" and self.text("RESULT") != "REMOVED"
        return is_cut or is_smoothed or (self.name == "ringaverage" and self.is_regional)


def line_of(algorithm: str, parameters: str, unit: str) -> str:
    return " ".join(f"{algorithm}; {parameters}; {unit}".splitlines())


class History:
    """The runs that led to a layer, oldest first, a line each."""

    def __init__(self, lines: Sequence[str] = ()) -> None:
        matches = [match for match in map(_LINE.fullmatch, lines) if match]
        self.lines = [match[0] for match in matches]
        self.steps = [Step(*match.groups()) for match in matches]

    @classmethod
    def of_raster(cls, metadata: Mapping[str, str]) -> History:
        """Some formats put a prefix of their own before each name."""
        tags = {name.rpartition("PLUMBLINE_")[2]: value for name, value in metadata.items() if "PLUMBLINE_" in name}
        last = line_of(*(tags.get(name, "") for name in ("ALGORITHM", "PARAMETERS", "UNIT")))
        return cls([*re.split(r" \| (?=plumbline:)", tags.get("EARLIER", "")), last])

    def tags(self) -> dict[str, str]:
        """For a raster that is made from this layer."""
        return {"PLUMBLINE_EARLIER": " | ".join(self.lines)} if self.lines else {}

    def layout(self) -> Layout | None:
        """As it was when the readings were gridded."""
        for step in reversed(self.steps):
            if step.name in ("gridding", "mergegrids") and (spacing := step.number("LINE_SPACING") or 0) > 0:
                return Layout(spacing, step.number("LINE_AZIMUTH"))
        return None

    def cell(self) -> float | None:
        """Of the data that a layer of depths came from."""
        return self.steps[-1].number("CELL") if self.steps else None

    def level(self) -> tuple[float, float] | None:
        """For a field that was put on a level surface: its height now, and the readings' mean height."""
        for step in reversed(self.steps):
            level, flown = step.number("LEVEL"), step.number("MEAN_HEIGHT")
            if step.name == "gridding" and level is not None and flown is not None:
                return level + self.raised(), flown
        return None

    def no_potential_field(self) -> str | None:
        """The step since which the values obey no Laplace equation, if there is one."""
        for step in self.steps:
            is_depth = step.name == "basement" or (step.name == "gridding" and step.unit == "m")
            if step.name in NOT_HARMONIC or is_depth or (step.name == "trend" and step.is_regional):
                return step.name
        return None

    def is_derivative(self) -> bool:
        return any(step.name in DERIVATIVES and step.number("ORDER") != 0 for step in self.steps)

    def is_at_the_pole(self) -> bool:
        return any(step.name in ("rtp", "pseudogravity") for step in self.steps)

    def is_low_passed(self) -> bool:
        return any(step.is_low_pass for step in self.steps)

    def cut_off(self) -> float:
        """The wavelength in metres under which filters have taken the waves out; zero where none is recorded."""
        cuts = [step.number("CUT_OFF") or step.number("MIN_WAVELENGTH") for step in self.steps if step.is_low_pass]
        return max(filter(None, cuts), default=0.0)

    def noise(self) -> float:
        """The white noise that the readings had before a low pass hid it. Its long waves are still in them."""
        steps = [step for step in self.steps if step.is_low_pass and step.unit == self.steps[-1].unit]
        return max((step.number("NOISE_BEFORE") or 0.0 for step in steps), default=0.0)

    def raised(self) -> float:
        """Metres by which the field was continued upward, less those downward."""
        up = sum(step.number("HEIGHT") or 0.0 for step in self.steps if step.name == "upward")
        return up - sum(step.number("DISTANCE") or 0.0 for step in self.steps if step.name == "downward")
