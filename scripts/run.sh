#!/usr/bin/env bash
# The main job: depths over the geology, as a QGIS project and a PNG. See --help.
set -euo pipefail
here="$(dirname "$0")"
"$here/setup.sh" run
exec /usr/bin/python3 "$here/depth_map.py" "$@"
