"""Fits the regressions of automatic depth, the magnetic basement and the methods' grades, and stores them.

Usage: scripts/train.sh [FOLDER]    The folder keeps the simulations, for another run.
"""

from __future__ import annotations

import sys
import tempfile
from multiprocessing.pool import Pool
from pathlib import Path

import automatic_depth
import convolutions
import curriculum
import ground_above
import magnetic_basement
import reported_points
import single_grades
import stages

from plumbline.processing_provider.geophysics.autodepth import pattern
from plumbline.processing_provider.geophysics.autodepth.regression import KINDS, Regression
from plumbline.processing_provider.geophysics.basement import near_ground
from plumbline.processing_provider.runtime import threads


def _joined(parts: list[dict[str, Regression]]) -> dict[str, Regression]:
    return {name: one for part in parts for name, one in part.items()}


def _network(pool: Pool, simulations: stages.Simulations, ndim: int) -> pattern.Network:
    jobs = [(simulations, ndim, part, seed) for part, seed in simulations.jobs() if part in curriculum.FOR_LAST_LOOK]
    rows = [row for own in pool.starmap(convolutions.rows_of, jobs, 16) for row in own]
    return convolutions.fitted(rows, convolutions.STEPS[ndim])


def main(folder: str | None = None) -> None:
    threads.WORKERS = 1  # there is a process on every core
    with tempfile.TemporaryDirectory() as scratch, Pool() as pool:
        simulations = stages.Simulations(Path(folder or scratch), curriculum.SEEDS, curriculum.simulated)
        pool.starmap(simulations.simulate, simulations.jobs(), 2)
        convolutions.store({ndim: _network(pool, simulations, ndim) for ndim in KINDS})
        for_points, for_surfaces = (
            _joined(pool.starmap(method.calibrated, [(simulations, "grid"), (simulations, "profile")]))
            for method in (automatic_depth, magnetic_basement)
        )
        for_points = _joined(pool.starmap(reported_points.calibrated, [(simulations, n, for_points) for n in (1, 2)]))
        stages.store(for_points, automatic_depth.STORED)
        stages.store(for_surfaces, magnetic_basement.STORED)
        revision = ground_above.fitted(list(ground_above.surveys_of(simulations, for_points, for_surfaces)))
        stages.store({near_ground.REVISION.name: revision}, [near_ground.REVISION])
        runs = stages.Simulations(Path(folder or scratch), single_grades.SEEDS, single_grades.simulated)
        pool.starmap(runs.simulate, runs.jobs(), 2)
        stages.store(_joined(pool.starmap(single_grades.fitted, [(runs, 2), (runs, 1)])), single_grades.STORED)


if __name__ == "__main__":
    main(*sys.argv[1:])
