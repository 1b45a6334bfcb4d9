#!/usr/bin/env bash
# Runs the section's widgets under PyQt6, as QGIS 4 will. It needs Qt's system libraries, such as libegl1.
set -euo pipefail
cd "$(dirname "$0")/.."
environment="${PLUMBLINE_ENVIRONMENTS:-/var/tmp}/plumbline-pyqt6"
[ -d "$environment" ] || /usr/bin/python3 -m venv "$environment"
"$environment/bin/pip" install -q PyQt6 numpy scipy pyproj python-dateutil pytest
QT_QPA_PLATFORM=offscreen exec "$environment/bin/python" -m pytest --noconftest tests/plugin/under_pyqt6.py "$@"
