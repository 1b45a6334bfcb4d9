#!/usr/bin/env bash
# Runs the tests in real QGIS. Arguments go to pytest.
set -euo pipefail
cd "$(dirname "$0")/.."
scripts/setup.sh test
unset PYTHONDONTWRITEBYTECODE # the tests start many processes, and each would compile the plugin again
exec .venv/bin/python -m pytest -n 2 "$@"
