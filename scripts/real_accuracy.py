#!/usr/bin/python3
"""Two checks of automatic depth on real grids, where the truth is not known.

It plants spheres and dikes in each grid and looks for them. Then it continues the grid upward by 100 m, which should
deepen the same sources by 100 m.

Usage: scripts/real_accuracy.py MAGNETIC_GRID... [--gravity GRID]...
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
from plumbline.processing_provider.geophysics import autodepth, cores
from plumbline.processing_provider.geophysics.field import Field
from plumbline.processing_provider.geophysics.forward import Prism, Rock, Sphere
from plumbline.processing_provider.geophysics.mainfield import MainField
from plumbline.processing_provider.geophysics.samples import Grid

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
        body = Prism([np.stack([ring.real, ring.imag], 1)], depth, 30 * depth, rock) if half else Sphere(np.array([x, y]), depth, cell, rock)
        field = body.field(east, north, main)
        values += field * STRENGTH * usual / np.hypot(*np.gradient(field, cell)).max()
        sources.append(scenes.Source(depth, 1 if half else 3, centre - half, centre + half))
    return scenes.Scene(grid.with_values(values), sources, field_type)


def row(path: Path, field_type: int) -> str:
    from qgis.core import QgsCoordinateTransformContext, QgsRasterLayer

    grid = layers.rasters.Raster(QgsRasterLayer(str(path)), 1, QgsCoordinateTransformContext()).grid(True)
    scene, field = planted(grid, field_type), Field(grid)
    higher = grid.with_values(np.where(grid.known, field.derivative(height=RISE), np.nan))
    with_planted, low, high = (autodepth.solve(Field(one), field_type=field_type).solutions for one in (scene.samples, grid, higher))
    marks = accuracy.tally(scene, with_planted)
    apart, partner = spatial.cKDTree(high.position).query(low.position)
    same = apart < low["depth"] / 2
    after = high.take(partner[same])
    deepened = np.percentile(after["depth"] - low["depth"][same], [25, 50, 75])
    overlap = (after["depth_low"] - RISE <= low["depth_high"][same]) & (after["depth_high"] - RISE >= low["depth_low"][same])
    return (
        f"| {path.stem} | {sum(marks['found'])} of {len(scene.sources)} | {100 * np.median(marks['error']):.1f}% | {sum(marks['covered'])} "
        f"| {same.sum()} of {len(low)} | {deepened[1]:.0f} m ({deepened[0]:.0f} to {deepened[2]:.0f}) | {overlap.mean():.0%} |"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("magnetic", nargs="*", type=Path)
    parser.add_argument("--gravity", action="append", default=[], type=Path)
    given = parser.parse_args()
    headless.start()
    print("| Grid | Planted, found | Median error | Interval holds | Seen again 100 m up | Deeper by (middle half) | Intervals agree |")
    print("|---" + "|--:" * 6 + "|")
    with cores.single_threaded_algebra():
        for field_type, paths in enumerate((given.magnetic, given.gravity)):
            for path in paths:
                print(row(path, field_type), flush=True)
    headless.leave()


if __name__ == "__main__":
    main()
