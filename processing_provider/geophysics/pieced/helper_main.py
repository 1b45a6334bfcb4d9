"""A helper process: does the jobs that come on its standard input, until that ends.

It is run by its path. The arguments are the name of the module `jobs`, and the folders that its parent imports from.
"""

from __future__ import annotations

import importlib
import sys
import types
from pathlib import Path


def main(module: str, *folders: str) -> None:
    """Imports what the parent would, and serves it."""
    sys.path[:] = folders
    plugin = types.ModuleType(module.partition(".")[0])  # its folder may have any name
    plugin.__path__ = [str(Path(__file__).resolve().parents[3])]
    sys.modules[plugin.__name__] = plugin
    importlib.import_module(module).serve(sys.stdin.buffer, sys.stdout.buffer)


if __name__ == "__main__":
    main(*sys.argv[1:])
