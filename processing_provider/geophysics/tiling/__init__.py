"""Work on the pieces of a large grid, in a form that another machine can do as well as this one.

It may import all the rest of geophysics.
"""

from typing import TYPE_CHECKING

from ...runtime.lazy import modules_of

if TYPE_CHECKING:
    from . import basement_map, deep_sources, tasks
else:
    __getattr__ = modules_of(__name__)
