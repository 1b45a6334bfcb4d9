"""Automatic depth. `sources.solve` is the way in.

It may import all the rest of geophysics.
"""

from typing import TYPE_CHECKING

from ..released import modules_and_names_of

if TYPE_CHECKING:
    from . import anomalies, candidates, irregular, pooling, regression, sources, tops, trust
else:
    __getattr__, __dir__ = modules_and_names_of(__name__)
