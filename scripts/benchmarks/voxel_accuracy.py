"""Scores the bodies of `voxelinversion` on rough ones, which were surveyed and gridded, with nothing else given.

Usage: scripts/benchmark.sh voxel_accuracy [BODIES]
"""

from __future__ import annotations

import sys
import tempfile
from multiprocessing import get_context
from pathlib import Path

import headless
import numpy as np
import ore_bodies
import workloads
from osgeo import ogr

from plumbline.processing_provider.geophysics.numerics.arrays import Array
from plumbline.processing_provider.runtime import threads

FIRST_SEED = 100_000  # the weights were chosen on seeds under 100
KINDS = ("magnetics, induced", "magnetics, remanent", "gravity")
NEAR = 0.75  # of its distance below the sensor: how far aside a body may be found, beyond its own width
HEADS = [
    "Bodies",
    "Found",
    "Taken as remanent",
    "Centre, aside",
    "Centre's depth",
    "Its bias",
    "Top",
    "Its bias",
    "Mass",
]


def _bodies(scene: ore_bodies.Prospect, ground: Array) -> list[dict[str, float]]:
    grid, threads.WORKERS = scene.grid, 1
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        headless.run(
            "voxelinversion",
            INPUT=workloads.write_local(folder / "field.tif", grid.values, grid.spacing),
            DEM=workloads.write_local(folder / "dem.tif", ground, grid.spacing),
            SENSOR_HEIGHT=float(np.mean(grid.sensor - ground)),
            LINE_SPACING=grid.resolution,
            OUTPUT=folder / "model.tif",
            BODIES=folder / "bodies.gpkg",
            **workloads.field_settings(scene.main),
        )
        file = ogr.Open(str(folder / "bodies.gpkg"))
        return [feature.items() for feature in file.GetLayer(0)]


def scored(job: tuple[int, bool]) -> tuple[str, list[float]]:
    """Return the kind of scene, and the errors of the strongest body over the true one: NaN if there is none."""
    headless.start()
    scene, (_, is_gravity) = ore_bodies.prospect(*job), job
    cells, step = scene.grid.observations(), scene.lattice.step
    ground = scene.ground(np.stack([cells.east, cells.north], axis=-1) + scene.corner)
    (down, north, east), weights = np.nonzero(scene.share), scene.share[scene.share > 0]
    places = np.column_stack([east, north]) * step - ore_bodies.BOX // 2 * step - scene.corner
    middle, centre = np.average(places, 0, weights), scene.top - step * (np.average(down, 0, weights) + 0.5)
    sensor, kind = float(np.mean(scene.grid.sensor)), KINDS[2 if is_gravity else scene.is_remanent]
    for body in _bodies(scene, ground):
        place = np.array([body["x_centre"], body["y_centre"]])
        if np.linalg.norm(places - place, axis=1).min() < NEAR * (sensor - centre) and body.get("density", 1) > 0:
            total = 1000 * body["mass"] if is_gravity else body["moment"] * 50_000 / (400 * np.pi)
            return kind, [
                body.get("mag_inc") is not None,
                float(np.linalg.norm(place - middle)) / (sensor - centre),
                (centre - body["z_centre"]) / (sensor - centre),
                (scene.top - body["elevation"]) / (sensor - scene.top),
                total / scene.total - 1,
            ]
    return kind, [np.nan] * 5


def _row(errors: Array) -> list[str]:
    found = errors[np.isfinite(errors[:, 0])]
    is_free, aside, centre, top, total = 100 * found.T

    def spread(values: Array) -> str:
        return "{:.0f}; {:.0f}".format(*np.percentile(np.abs(values), [50, 90]))

    biases = [f"{np.median(one):+.0f}" for one in (centre, top)]
    counts = [len(errors), len(found), np.count_nonzero(is_free)]
    return [*map(str, counts), spread(aside), spread(centre), biases[0], spread(top), biases[1], spread(total)]


if __name__ == "__main__":
    seeds = range(FIRST_SEED, FIRST_SEED + int((sys.argv[1:] or ["50"])[0]))
    with get_context("spawn").Pool() as pool:
        scores = pool.map(scored, [(seed, False) for seed in seeds] + [(seed, True) for seed in seeds[::2]], 1)
    print("Errors are per cent, of the distance below the sensor or of the mass: the median; and the 90th percentile.")
    print(f"| | {' | '.join(HEADS)} |\n|---|{'--:|' * len(HEADS)}")
    for name in KINDS:
        print(f"| {name} | {' | '.join(_row(np.array([row for kind, row in scores if kind == name], float)))} |")
