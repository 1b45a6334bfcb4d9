#!/usr/bin/env bash
# Makes an environment from conda-forge, unless it is there with the same packages. Needs micromamba.
# Usage: scripts/conda_environment.sh FOLDER PACKAGE...
set -euo pipefail
folder="$1"
shift
[ "$(cat "$folder/installed" 2>/dev/null)" != "$*" ] || exit 0
if ! command -v micromamba >/dev/null; then
    echo "This needs micromamba on the PATH. scripts/test.sh does not." >&2
    exit 1
fi
echo "Installing into $folder: $*"
action=create
[ ! -d "$folder/conda-meta" ] || action=install
micromamba "$action" -q -y -p "$folder" --override-channels -c conda-forge "$@" >/dev/null
echo "$*" >"$folder/installed"
