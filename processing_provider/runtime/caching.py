"""An attribute that is worked out on first use."""

from __future__ import annotations

import threading
from typing import TYPE_CHECKING, Any, Callable

__all__ = ["cached_property"]
_locks: dict[tuple[int, str], threading.RLock] = {}  # of the attributes that are being worked out

if TYPE_CHECKING:
    from functools import cached_property
else:

    class cached_property:
        """As `functools.cached_property`, but a thread waits only for the very attribute that it asks for.

        Up to Python 3.11, that has one lock for all instances, so one run's large grid stalls every other run. From
        3.12 it has none, so two threads would transform one array in place.
        """

        def __init__(self, function: Callable[[Any], Any]) -> None:
            self._function, self.__doc__ = function, function.__doc__

        def __get__(self, instance: Any, owner: type | None = None) -> Any:
            if instance is None:
                return self
            name, known = self._function.__name__, vars(instance)
            with _locks.setdefault(key := (id(instance), name), threading.RLock()):
                try:
                    if name not in known:
                        known[name] = self._function(instance)
                finally:
                    _locks.pop(key, None)
            return known[name]
