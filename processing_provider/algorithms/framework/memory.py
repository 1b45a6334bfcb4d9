"""The memory budget of one run."""

from __future__ import annotations

from ...geophysics.core.errors import InputError
from ...runtime.translation import tr
from . import settings

SETTING = "PLUMBLINE_MEMORY_MB"
DEFAULT_MB = 2048
ROW_BYTES, CELL_BYTES = 400, 50  # of a table in memory


def budget() -> float:
    """In bytes."""
    stated = settings.stated(SETTING, DEFAULT_MB)
    try:
        if float(stated) > 0:
            return float(stated) * 2**20
    except (TypeError, ValueError):
        pass
    raise InputError(
        tr("The memory setting {name} is “{value}”. Set it to a number of MB.", name=SETTING, value=stated)
    )


def of_rows(rows: int, columns: int) -> int:
    """Return the bytes that a table takes as features in memory."""
    return rows * (ROW_BYTES + CELL_BYTES * columns)


def too_large(needed: float, cure: str | None = None) -> InputError:
    return InputError(
        tr(
            "This needs about {needed:.0f} MB, and the budget is {budget:.0f} MB. {cure}, or raise the budget under "
            "Settings, Options, Processing, Providers, Plumbline.",
            needed=needed / 2**20,
            budget=budget() / 2**20,
            cure=cure or tr("Use a smaller area or larger cells"),
        )
    )


def require(needed: float, cure: str | None = None) -> None:
    if not needed <= budget():
        raise too_large(needed, cure)
