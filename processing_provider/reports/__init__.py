"""Figures and self-contained HTML pages."""

from typing import TYPE_CHECKING

from ..geophysics.lazy import modules_of

if TYPE_CHECKING:
    from . import (  # noqa: F401
        comparison,
        depths,
        maps,
        page,
        sections,
    )
else:
    __getattr__ = modules_of(__name__)
