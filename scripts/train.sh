#!/usr/bin/env bash
# Fits a method's regressions again, and stores them in the plugin. FOLDER keeps the simulations, for another run.
# Usage: scripts/train.sh automatic_depth|magnetic_basement [FOLDER]
set -euo pipefail
here="$(cd "$(dirname "$0")" && pwd)"
script="$here/training/${1:?automatic_depth or magnetic_basement}.py"
shift
"$here/setup.sh" test
export OPENBLAS_NUM_THREADS=1 # there is a process on every core
PYTHONPATH="$here:$here/simulation${PYTHONPATH:+:$PYTHONPATH}" exec "$here/../.venv/bin/python" "$script" "$@"
