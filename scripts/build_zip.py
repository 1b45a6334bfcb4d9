#!/usr/bin/env python3
"""Builds the zip that QGIS installs. The QGIS plugin repository also wants the four optional values."""

from __future__ import annotations

import argparse
import configparser
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
SHIPPED = (
    "__init__.py",
    "icon.svg",
    "LICENSE",
    "README.md",
    "CHANGELOG.md",
    "plugin",
    "processing_provider",
    "i18n",
    "docs",
)
LINKS = ("email", "homepage", "repository", "tracker")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--folder", type=Path, default=ROOT / "dist")
    for name in LINKS:
        parser.add_argument(f"--{name}")
    given, text = parser.parse_args(), (ROOT / "metadata.txt").read_text(encoding="utf-8")
    metadata = configparser.ConfigParser()
    metadata.read_string(text)
    text += "".join(f"{name}={getattr(given, name).replace('%', '%%')}\n" for name in LINKS if getattr(given, name))
    given.folder.mkdir(parents=True, exist_ok=True)
    target = given.folder / f"plumbline-{metadata['general']['version']}.zip"
    files = [path for name in SHIPPED for path in (ROOT / name, *sorted((ROOT / name).rglob("*"))) if path.is_file()]
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        for path in files:
            inside = path.relative_to(ROOT)
            if not any(part == "__pycache__" or part.startswith(".") for part in inside.parts):
                archive.write(path, f"plumbline/{inside.as_posix()}")
        archive.writestr("plumbline/metadata.txt", text)
    print(target)


if __name__ == "__main__":
    main()
