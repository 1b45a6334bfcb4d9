#!/usr/bin/env bash
# Installs what is missing on Debian 12 or 13, and says so.
# Usage: scripts/setup.sh [run|test|benchmark]. Each level includes those before it.
set -euo pipefail
root="$(cd "$(dirname "$0")/.." && pwd)"
level="${1:-run}"

packages=(qgis python3-qgis qgis-providers python3-rasterio python3-scipy python3-pyproj python3-matplotlib python3-charset-normalizer fonts-dejavu-core)
if [ "$level" != run ]; then
    packages+=(python3-pytest python3-affine python3-hypothesis python3-venv xvfb xauth qttools5-dev-tools git openssl)
fi
if [ "$level" = benchmark ]; then
    packages+=(gmt gdal-bin)
fi

if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian. Install QGIS with scipy, pyproj and matplotlib yourself (see docs/install.md)." >&2
    exit 0
fi
missing=()
for package in "${packages[@]}"; do
    [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] || missing+=("$package")
done
if [ ${#missing[@]} -gt 0 ]; then
    echo "Installing with apt: ${missing[*]}"
    as_root=(env DEBIAN_FRONTEND=noninteractive)
    [ "$(id -u)" = 0 ] || as_root=(sudo "${as_root[@]}")
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
fi

[ "$level" != run ] || exit 0
venv="$root/.venv"
wanted="$(/usr/bin/python3 --version; cat "$root/scripts/requirements.txt" "$0")"
if [ "$(cat "$venv/installed" 2>/dev/null)" != "$wanted" ]; then
    echo "Installing the test tools into .venv"
    /usr/bin/python3 -m venv --clear --system-site-packages "$venv"
    # QGIS is built against the system's numpy, so pip must not replace it.
    /usr/bin/python3 -c 'import numpy, scipy; print(f"numpy=={numpy.__version__}\nscipy=={scipy.__version__}")' >"$venv/constraints"
    "$venv/bin/pip" install -q --no-compile -c "$venv/constraints" -r "$root/scripts/requirements.txt"
    # A cluster's worker, as docs/cluster.md has users make it: with today's numpy, whichever QGIS has.
    /usr/bin/python3 -m venv --without-pip "$venv/worker"
    "$venv/bin/pip" install -q --no-compile --ignore-installed --prefix "$venv/worker" --no-warn-script-location \
        "numpy>=2" scipy "$("$venv/bin/pip" freeze | grep '^distributed==')"
    echo "$wanted" >"$venv/installed"
fi
