#!/usr/bin/env bash
# Runs the tests that need no QGIS on Python 3.9, with the libraries of the official macOS package up to QGIS 3.42.
# That has scipy 1.5.1 and matplotlib 3.3.0; these are the nearest builds for Python 3.9. Arguments go to pytest.
set -euo pipefail
cd "$(dirname "$0")/.."
environment="${PLUMBLINE_ENVIRONMENTS:-/var/tmp}/plumbline-oldest"
scripts/conda_environment.sh "$environment" python=3.9 numpy=1.20.1 scipy=1.5 matplotlib-base=3.3 python-dateutil pytest pytest-xdist hypothesis
unset PYTHONPATH
export PYTHONNOUSERSITE=1
"$environment/bin/python" -m compileall -q __init__.py plugin processing_provider
exec "$environment/bin/python" -m pytest -n 2 tests/geophysics tests/reports "$@"
