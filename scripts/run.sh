#!/usr/bin/env bash
# The main job: depths, targets and holes over the geology, as a QGIS project, a map and a report. See --help.
set -euo pipefail
here="$(dirname "$0")"
"$here/setup.sh" run
exec /usr/bin/python3 "$here/depth_map.py" "$@"
