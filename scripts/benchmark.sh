#!/usr/bin/env bash
# Speed and memory. Usage: scripts/benchmark.sh [peers|filters|growth|large]
set -euo pipefail
here="$(dirname "$0")"
"$here/setup.sh" benchmark
exec "$here/../.venv/bin/python" "$here/speed.py" "$@"
