"""Two checks of automatic depth on real grids, where the truth is not known.

It plants spheres and dikes in each grid and looks for them. Then it continues the grid upward by 100 m, which should
deepen the same sources by 100 m.

Usage: scripts/benchmark.sh real_accuracy MAGNETIC_GRID... [--gravity GRID]...
"""

from __future__ import annotations

import argparse
from pathlib import Path

import accuracy
import headless
import numpy as np
import scenes
from scipy import ndimage, spatial

from plumbline.processing_provider import layers
from plumbline.processing_provider.geophysics import autodepth
from plumbline.processing_provider.geophysics.core.samples import Grid
from plumbline.processing_provider.geophysics.core.solutions import Solutions
from plumbline.processing_provider.geophysics.forward.bodies import Prism, Rock, Sphere
from plumbline.processing_provider.geophysics.forward.mainfield import MainField
from plumbline.processing_provider.geophysics.fourier.field import Field

PLANTED = 8
STRENGTH = 10  # times the grid's own root-mean-square gradient
RISE = 100.0


def planted(grid: Grid, field_type: int) -> scenes.Scene:
    draw, cell, main = np.random.default_rng(0), grid.spacing, None if field_type else MainField(60, 5, 50_000)
    east, north = np.moveaxis(grid.to_ground(np.moveaxis(np.indices(grid.shape), 0, -1)), -1, 0)
    room = np.argwhere(ndimage.distance_transform_edt(np.pad(grid.known, 1))[1:-1, 1:-1] > 25)
    usual = float(np.sqrt(np.nanmean(np.sum(np.square(np.gradient(grid.values, cell)), axis=0))))
    values, sources = grid.values.astype(float), list[scenes.Source]()
    for x, y in grid.to_ground(draw.permutation(room)[:500]).tolist():
        centre, depth = complex(x, y), cell * draw.uniform(4, 8)
        if len(sources) == PLANTED or any(source.distance(np.array([centre]))[0] < 50 * cell for source in sources):
            continue
        half = np.exp(1j * draw.uniform(0, np.pi)) * 20 * cell * (len(sources) % 2)
        ring = centre + half * (np.array([1, 1, -1, -1]) + 0.02j * np.array([-1, 1, 1, -1]))
        rock = Rock(100, 0.01)
        body = (
            Prism([np.stack([ring.real, ring.imag], 1)], -depth, -30 * depth, rock)
            if half
            else Sphere(np.array([x, y]), depth, cell, rock)
        )
        field = body.field(east, north, main)
        values += field * STRENGTH * usual / np.hypot(*np.gradient(field, cell)).max()
        sources.append(scenes.Source(depth, 1 if half else 3, centre - half, centre + half))
    return scenes.Scene(grid.with_values(values), sources, field_type)


def _solved_twice(grid: Grid, field_type: int) -> list[Solutions]:
    """As it is, and continued upward."""
    higher = grid.with_values(np.where(grid.known, Field(grid).derivative(height=RISE), np.nan))
    return [autodepth.sources.solve(Field(one), field_type=field_type).solutions for one in (grid, higher)]


def _on_planted(scene: scenes.Scene) -> list[str]:
    low, high = _solved_twice(scene.samples, scene.field_type)  # type: ignore[arg-type]
    marks, deepened = accuracy.tally(scene, low), []
    for source in scene.sources:
        before, after = (
            found["depth"][source.distance(found.position @ [1, 1j]) < accuracy.REACH * source.depth]
            for found in (low, high)
        )
        deepened += [np.median(after) - np.median(before)] if len(before) and len(after) else []
    found = f"{sum(marks['found'])} of {len(scene.sources)}"
    return [
        found,
        f"{100 * np.median(marks['error']):.1f}%",
        str(sum(marks["covered"])),
        f"{np.median(deepened):.0f} m",
    ]


def _on_its_own(grid: Grid, field_type: int) -> list[str]:
    low, high = _solved_twice(grid, field_type)
    apart, partner = spatial.cKDTree(high.position).query(low.position)
    same = apart < (low["depth"] + RISE) / 2
    before, after = low.take(same), high.take(partner[same])
    deepened = np.percentile(after["depth"] - before["depth"], [25, 50, 75])
    overlap = (after["depth_low"] - RISE <= before["depth_high"]) & (after["depth_high"] - RISE >= before["depth_low"])
    return [
        f"{same.sum()} of {len(low)}",
        f"{deepened[1]:.0f} m ({deepened[0]:.0f} to {deepened[2]:.0f})",
        f"{overlap.mean():.0%}",
    ]


def row(path: Path, field_type: int) -> str:
    from qgis.core import QgsCoordinateTransformContext

    source = layers.snapshots.RasterInput.of_file(str(path))
    if source is None:
        raise SystemExit(f"{path} is not a raster.")
    grid = layers.raster.rasters.Raster(source, 1, QgsCoordinateTransformContext()).grid(True)
    return (
        "| " + " | ".join([path.stem, *_on_planted(planted(grid, field_type)), *_on_its_own(grid, field_type)]) + " |"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("magnetic", nargs="*", type=Path)
    parser.add_argument("--gravity", action="append", default=[], type=Path)
    given = parser.parse_args()
    headless.start()
    print(
        "| Grid | Planted, found | Median error | Interval holds | Deeper by | Own sources seen again | Deeper "
        "by (middle half) | Intervals agree |"
    )
    print("|---" + "|--:" * 7 + "|")
    for field_type, paths in enumerate((given.magnetic, given.gravity)):
        for path in paths:
            print(row(path, field_type), flush=True)
    headless.leave()


if __name__ == "__main__":
    main()
