#!/usr/bin/env bash
# Runs the tests on QGIS 3.44 from conda-forge (4 GB, installed on first use). Arguments go to pytest.
# It has the newest numpy and, like the Windows installer, no rasterio.
set -euo pipefail
cd "$(dirname "$0")/.."
scripts/setup.sh test # for Xvfb, and for the README's own command
environment="${PLUMBLINE_ENVIRONMENTS:-/var/tmp}/plumbline-qgis-344"
scripts/conda_environment.sh "$environment" qgis=3.44.7 scipy pyproj matplotlib pytest pytest-xdist hypothesis affine pip
python="$environment/bin/python"
if ! "$python" -c 'import discretize, harmonica, ppigrf, vtk' 2>/dev/null; then
    "$python" -m pip install -q -c scripts/requirements.txt discretize harmonica ppigrf vtk \
        "numpy==$("$python" -c 'import numpy; print(numpy.__version__)')"
fi
# Conda turns PROJ's network on. tests/test_datums.py tries that, against a closed port of its own.
# SpatiaLite stays on, as users have it: without it, this QGIS fails to open GeoPackages after a run on a .sqlite file.
exec micromamba run -p "$environment" env PROJ_NETWORK=OFF SPATIALITE_LOAD=YES python -m pytest -n 2 "$@"
