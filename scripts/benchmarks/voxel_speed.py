"""Times `voxelinversion` beside SimPEG on the same scenes, and on larger meshes.

Usage: scripts/benchmark.sh voxel_speed [peer|growth]
"""

from __future__ import annotations

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import blocks
import headless
import numpy as np
import rasterio
import workloads
from timing import Cost, measured

from plumbline.processing_provider.geophysics.numerics.arrays import Array

SIMPEG = "simpeg==0.25.*"
MESHES = ((64, 24), (128, 19), (256, 48))  # cells along a side, and layers; the last has ten times the second's cells
FREE = 2  # MAGNETISATION


def _simpeg_python() -> Path:
    """Return the interpreter of an environment that holds SimPEG, which needs a newer numpy than QGIS's."""
    folder = headless.ROOT / ".venv" / "simpeg"
    if not (folder / "installed").exists():
        subprocess.run(["/usr/bin/python3", "-m", "venv", "--clear", folder], check=True)
        subprocess.run([folder / "bin/pip", "install", "-q", SIMPEG, "choclo"], check=True)
        (folder / "installed").touch()
    return folder / "bin/python"


def _correlation(scene: blocks.BlockScene, model: Array) -> float:
    rock, true = np.isfinite(model), blocks.on_cells(scene.boxes, scene.ground.shape, _edges(len(model)))
    return float(np.corrcoef(model[rock], true[rock])[0, 1])


def _edges(layers: int) -> Array:
    return -blocks.CELL * np.arange(layers + 1)


def _ours(folder: Path, scene: blocks.BlockScene, layers: int, tries: int, **more: Any) -> tuple[Cost, float]:
    given = {
        "INPUT": workloads.write_local(folder / "field.tif", scene.values, blocks.CELL),
        "DEM": workloads.write_local(folder / "dem.tif", scene.ground, blocks.CELL),
        "SENSOR_HEIGHT": blocks.CLEARANCE,
        "LAYER_THICKNESS": blocks.CELL,
        "MAX_DEPTH": layers * blocks.CELL + scene.ground.min() - 1,
        **workloads.field_settings(scene.main),
    }
    cost = measured("voxelinversion", tries, OUTPUT=folder / "model.tif", LOWEST=0, **given, **more)
    with rasterio.open(folder / "model.tif") as file:
        return cost, _correlation(scene, file.read()[:, ::-1])


def _theirs(folder: Path, scene: blocks.BlockScene, layers: int) -> tuple[Cost, float]:
    main = [] if scene.main is None else [scene.main.inclination, scene.main.declination, scene.main.intensity]
    arrays = {"ground": scene.ground, "values": scene.values, "edges": _edges(layers), "main": np.array(main)}
    np.savez(folder / "scene.npz", cell=blocks.CELL, clearance=blocks.CLEARANCE, noise=scene.noise, **arrays)
    command = [
        _simpeg_python(),
        Path(__file__).with_name("simpeg_inversion.py"),
        folder / "scene.npz",
        folder / "model.npy",
    ]
    every_core = {name: text for name, text in os.environ.items() if name != "OPENBLAS_NUM_THREADS"}
    done = subprocess.run(command, capture_output=True, text=True, env=every_core)
    if done.returncode:
        sys.exit(done.stderr)
    seconds, megabytes = json.loads(done.stdout.splitlines()[-1])
    return Cost(seconds, megabytes, np.nan), _correlation(scene, np.load(folder / "model.npy"))


def _show(label: str, cost: Cost, correlation: float, remark: str = "") -> None:
    wait = f"{cost.cancel_wait:.1f}".replace("nan", "–")
    print(
        f"| {label} | {cost.seconds:.1f} | {cost.megabytes:.0f} | {wait} | {correlation:.2f} | {remark} |", flush=True
    )


def peer(folder: Path) -> None:
    side, layers = MESHES[0]
    for kind in ("magnetics", "gravity"):
        scene = blocks.scene(side, kind == "gravity")
        (theirs, their_match), (ours, our_match) = _theirs(folder, scene, layers), _ours(folder, scene, layers, 3)
        _show(f"SimPEG, {kind}", theirs, their_match)
        speed, memory = theirs.seconds / ours.seconds, theirs.megabytes / ours.megabytes
        ratios = f"{speed:.0f} times as fast, 1/{memory:.0f} of the memory"
        _show(f"Plumbline, {kind}", ours, our_match, ratios)


def growth(folder: Path) -> None:
    for side, layers in MESHES[1:]:
        scene = blocks.scene(side, False)
        _show(f"{side} × {side} × {layers}", *_ours(folder, scene, layers, 1))
    _show("the same, any direction", *_ours(folder, scene, layers, 1, MAGNETISATION=FREE))


if __name__ == "__main__":
    print(
        "| | Seconds | MB | Longest wait for a cancel (s) | Correlation with the truth | |\n|---|--:|--:|--:|--:|---|"
    )
    with tempfile.TemporaryDirectory() as scratch:
        for part in sys.argv[1:] or ["peer", "growth"]:
            {"peer": peer, "growth": growth}[part](Path(scratch))
