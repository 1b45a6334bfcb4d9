#!/usr/bin/env bash
# Runs the tests in real QGIS. Arguments go to pytest.
set -euo pipefail
cd "$(dirname "$0")/.."
scripts/setup.sh test
exec .venv/bin/python -m pytest -n 2 "$@"
