"""The record of what a layer is: its typed fields, how each step changes them, and how other sources fill them in.

It may import the modules of formats itself, and geophysics.
"""

from typing import TYPE_CHECKING

from ...runtime.lazy import modules_of

if TYPE_CHECKING:
    from . import columns, effects, geosoft_xml, hints, migration, record, sidecars, units
else:
    __getattr__ = modules_of(__name__)
