#!/usr/bin/env bash
# Runs mypy on the source. The clone's own name may not be a module name, so it is checked through a link.
set -euo pipefail
root="$(cd "$(dirname "$0")/.." && pwd)"
scratch="$(mktemp -d)"
trap 'rm -rf "$scratch"' EXIT
ln -s "$root" "$scratch/plumbline"
cd "$scratch"
"$root/.venv/bin/mypy" --config-file plumbline/pyproject.toml --cache-dir "$root/.mypy_cache" \
    plumbline/__init__.py plumbline/plugin plumbline/processing_provider plumbline/scripts/*.py plumbline/scripts/*/*.py
