#!/usr/bin/env bash
# Fits the regressions again, and stores them in the plugin. FOLDER keeps the simulations, for another run.
# Usage: scripts/train.sh [FOLDER]
set -euo pipefail
here="$(cd "$(dirname "$0")" && pwd)"
"$here/setup.sh" test
"$here/../.venv/bin/pip" install -q -c "$here/../.venv/constraints" "torch==2.*"
export OPENBLAS_NUM_THREADS=1 # there is a process on every core
PYTHONPATH="$here:$here/simulation${PYTHONPATH:+:$PYTHONPATH}" exec "$here/../.venv/bin/python" "$here/training/train.py" "$@"
