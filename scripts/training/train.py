"""Fits the regressions of automatic depth, the magnetic basement and the methods' grades, and stores them.

Usage: scripts/train.sh [FOLDER]    The folder keeps the simulations, for another run.
"""

from __future__ import annotations

import sys
import tempfile
from multiprocessing import Pool
from pathlib import Path

import automatic_depth
import curriculum
import ground_above
import magnetic_basement
import single_grades
import stages

from plumbline.processing_provider.geophysics.basement import near_ground
from plumbline.processing_provider.runtime import threads


def main(folder: str | None = None) -> None:
    threads.WORKERS = 1  # there is a process on every core
    with tempfile.TemporaryDirectory() as scratch, Pool() as pool:
        simulations = stages.Simulations(Path(folder or scratch), curriculum.SEEDS, curriculum.simulated)
        pool.starmap(simulations.simulate, simulations.jobs(), 2)
        fitted = []
        for method in (automatic_depth, magnetic_basement):
            grids, profiles = pool.starmap(method.calibrated, [(simulations, "grid"), (simulations, "profile")])
            fitted.append({**grids, **profiles})
            stages.store(fitted[-1], method.STORED)
        revision = ground_above.fitted(list(ground_above.surveys_of(simulations, *fitted)))
        stages.store({near_ground.REVISION.name: revision}, [near_ground.REVISION])
        runs = stages.Simulations(Path(folder or scratch), single_grades.SEEDS, single_grades.simulated)
        pool.starmap(runs.simulate, runs.jobs(), 2)
        grids, profiles = pool.starmap(single_grades.fitted, [(runs, 2), (runs, 1)])
        stages.store({**grids, **profiles}, single_grades.STORED)


if __name__ == "__main__":
    main(*sys.argv[1:])
