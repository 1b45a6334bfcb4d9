"""SimPEG's sparse inversion of a scene that voxel_speed.py wrote. It runs in an environment of its own.

It is given the noise, there is no base level, and its mesh has no padding. It prints its seconds and added megabytes.
"""

from __future__ import annotations

import contextlib
import json
import sys
import time
from pathlib import Path
from typing import Any

import numpy as np
import simpeg
from discretize import TensorMesh
from simpeg.potential_fields import gravity, magnetics


def _megabytes(name: str) -> float:
    return int(Path("/proc/self/status").read_text().split(f"{name}:")[1].split()[0]) / 1024


def _simulation(given: Any, mesh: TensorMesh, places: Any, active: Any) -> Any:
    shared = {"active_cells": active, "engine": "choclo", "sensitivity_dtype": np.float32}
    mapping = simpeg.maps.IdentityMap(nP=int(active.sum()))
    if not given["main"].size:
        survey = gravity.Survey(gravity.SourceField([gravity.Point(places, "gz")]))
        return gravity.Simulation3DIntegral(mesh, survey=survey, rhoMap=mapping, **shared)
    field = dict(zip(("inclination", "declination", "amplitude"), given["main"].tolist()))
    survey = magnetics.Survey(magnetics.UniformBackgroundField([magnetics.Point(places, "tmi")], **field))
    return magnetics.Simulation3DIntegral(mesh, survey=survey, chiMap=mapping, **shared)


def inverted(given: Any, side: int) -> Any:
    """Return the model under so many rows and columns, by layer (top first), north and east."""
    ground, edges, cell = given["ground"][:side, :side], given["edges"], float(given["cell"])
    mesh = TensorMesh([[(cell, side)], [(cell, side)], -np.diff(edges)[::-1]], (-cell / 2, -cell / 2, edges[-1]))
    active = mesh.cell_centers[:, 2] < np.tile(ground.ravel(), len(edges) - 1)
    north, east = np.indices(ground.shape) * cell
    simulation = _simulation(
        given, mesh, np.c_[east.ravel(), north.ravel(), ground.ravel() + given["clearance"]], active
    )
    sign, unit = (1, 1) if given["main"].size else (-1, 1000)  # its gravity is upward, and its density in g/cm³
    data = simpeg.Data(
        simulation.survey, sign * given["values"][:side, :side].ravel(), noise_floor=float(given["noise"])
    )
    directives = simpeg.directives
    problem = simpeg.inverse_problem.BaseInvProblem(
        simpeg.data_misfit.L2DataMisfit(data, simulation),
        simpeg.regularization.Sparse(mesh, active_cells=active, norms=[0, 2, 2, 2]),
        simpeg.optimization.ProjectedGNCG(maxIter=60, lower=0, maxIterLS=20, cg_maxiter=10, cg_rtol=1e-3),
    )
    steps = [
        directives.UpdateSensitivityWeights(every_iteration=False),
        directives.UpdateIRLS(f_min_change=1e-4, max_irls_iterations=20),
        directives.BetaEstimate_ByEig(beta0_ratio=10, random_seed=0),
        directives.UpdatePreconditioner(),
    ]
    model = np.full(mesh.n_cells, np.nan)
    model[active] = unit * simpeg.inversion.BaseInversion(problem, steps).run(np.full(active.sum(), 1e-4))
    return model.reshape(-1, side, side)[::-1]


if __name__ == "__main__":
    scene = dict(np.load(sys.argv[1]))
    with contextlib.redirect_stdout(sys.stderr):
        inverted(scene, 8)  # so that compiling its kernels is not counted
        before, start = _megabytes("VmRSS"), time.perf_counter()
        np.save(sys.argv[2], inverted(scene, len(scene["ground"])))
    print(json.dumps([time.perf_counter() - start, _megabytes("VmHWM") - before]))
