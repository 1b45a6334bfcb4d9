"""Lines with level errors, grids with stripes, and surveys that overlap."""

import numpy as np
import pyproj
import pytest
from affine import Affine
from bodies import MAIN, cells, rms, slab, sphere
from flown import SIDE, flown
from hypothesis import given, settings
from hypothesis import strategies as st
from support import (
    EAST,
    NORTH,
    TRUE_METRES,
    Log,
    filtered,
    fresh,
    read_features,
    read_raster,
    refusal,
    run,
    solved,
    transform_of,
    write_grid,
    write_raster,
    write_stations,
)

from plumbline.processing_provider.geophysics.levelling import crossovers, lines, network


def survey(azimuth=90, ties=True, size=6.0, seed=0):
    """East, north, line, the true field, and each line's shift and drift."""
    x, y, line, true = flown(azimuth)
    if ties:
        tie = flown(azimuth - 90)
        kept = tie[2] % 5 == 2
        x, y, line, true = (np.r_[a, b[kept]] for a, b in zip((x, y, line, true), (*tie[:2], tie[2] + 900, tie[3])))
    shift, east, north = np.random.default_rng(seed).normal(0, size, (3, 1000))[:, line]
    return x, y, line, true, shift + east * (x / SIDE - 0.5) + north * (y / SIDE - 0.5)


def levelled(x, y, line, values, log=None, **parameters):
    return solved("levelling", log, STATIONS=write_stations(x, y, line=line, mag=values), **parameters)


@pytest.mark.parametrize(("azimuth", "ties", "left"), [(90, True, 0.28), (115, True, 0.28), (115, False, 0.85)])
def test_level_errors_go_and_geology_stays(azimuth, ties, left):
    """Of 25 short lines with no ties, neighbours share much of their error by chance."""
    x, y, line, true, error = survey(azimuth, ties)
    found = levelled(x, y, line, true + error)
    assert np.std(found["levelled"] - true) < left * np.std(error)
    assert np.array_equal(found["mag"], true + error)
    assert np.allclose(found["mag"] - np.nan_to_num(found["level_corr"]), found["levelled"])
    assert np.std(levelled(x, y, line, true)["levelled"] - true) < 0.01 * np.std(true)


def test_ties_that_stand_off_move_to_the_lines_and_the_misties_show_it():
    x, y, line, true, _ = survey()
    outputs = {"CROSSOVERS": fresh(".gpkg"), "REPORT": fresh(".html")}
    found = levelled(x, y, line, true + 25 * (line >= 900), **outputs)
    crossed = read_features(outputs["CROSSOVERS"])
    assert rms(found["levelled"] - true) < 0.5 and "<svg" in outputs["REPORT"].read_text(encoding="utf-8")
    assert len(crossed["x"]) == len(set(line[line < 900])) * len(set(line[line >= 900]))
    assert np.median(crossed["mistie"]) == pytest.approx(-25, abs=0.2) and rms(crossed["after"]) < 0.5
    assert {int(name) >= 900 for name in crossed["tie"]} == {True} and set(crossed["y"].round()) == set(
        y[line < 900].round()
    )


def test_the_heading_error_of_a_walk():
    x, y, line, true, _ = survey(ties=False)
    there_and_back = np.lexsort((np.where(line % 2, x, -x), line))
    x, y, line, true = (column[there_and_back] for column in (x, y, line, true))
    found = levelled(x, y, line, true + 4 * (line % 2), log := Log())
    assert np.std(found["levelled"] - true) < 0.3 and any("headings" in note for note in log.notes)


def test_what_cannot_be_levelled_is_said():
    x, y, line, true, error = survey()
    found = levelled(x + 9000 * (line >= 900), y, line, true + error, log := Log())
    assert log.warned("never cross") and log.warned(f"{np.sum(line >= 900)} readings were left")
    assert np.array_equal(found["levelled"][line >= 900], (true + error)[line >= 900])
    two = np.isin(line, [10, 11])
    assert "never cross" in refusal("levelling", STATIONS=write_stations(x[two], y[two], line=line[two], mag=true[two]))
    assert "LINE_FIELD" in refusal("levelling", STATIONS=write_stations(x, y, line=0 * line, mag=true))


@given(st.floats(0, 180), st.floats(30, 150), st.integers(0, 1000))
def test_crossovers_of_a_plane_have_no_mistie(azimuth, angle, seed):
    rng, along = np.random.default_rng(seed), np.linspace(-1, 1, 40) * 1000
    places = [along + 100j * n for n in range(-2, 3)] + [
        along * np.exp(1j * np.radians(angle)) + 70 * n for n in (0, 1)
    ]
    z = np.concatenate(places) * np.exp(1j * np.radians(azimuth))
    mixed = rng.permutation(len(z))
    found = crossovers.find(
        lines.sort_into_lines(np.c_[z.real, z.imag][mixed], (z.real + 2 * z.imag)[mixed], mixed // 40)
    )
    assert len(found) == 10 and np.allclose(found.values.T, found.points.real + 2 * found.points.imag, 0, 1e-8)


def wandering(rng, count, length=600):
    turns = np.arange(length)[:, None] * rng.uniform(0.004, 0.02, (count, 2, 1, 2)) + rng.uniform(
        0, 7, (count, 2, 1, 2)
    )
    return [750 * (x + 1j * y) for x, y in np.sin(turns).sum(axis=-1)]


@given(st.integers(0, 1000))
def test_crossings_of_any_tracks_against_every_step_with_every_step(seed):
    tracks = wandering(np.random.default_rng(seed), 3, 300)
    z, number = np.concatenate(tracks), np.repeat(np.arange(3), 300)
    start, step = np.concatenate([one[:-1] for one in tracks]), np.concatenate([np.diff(one) for one in tracks])
    first, second = np.triu_indices(len(step), crossovers.LOOP_READINGS)
    turn, apart = (step[first].conj() * step[second]).imag, start[second] - start[first]
    shares = np.array([(apart.conj() * step[one]).imag / turn for one in (second, first)])
    meet = np.all((shares >= 0) & (shares < 1), axis=0)
    places, sines = (
        (start[first] + shares[0] * step[first])[meet],
        np.abs(turn / np.abs(step[first] * step[second]))[meet],
    )
    found = crossovers.find(lines.sort_into_lines(np.c_[z.real, z.imag], z.real, number))
    apart = np.abs(places[:, None] - found.points)
    assert (apart < 1e-6).any(axis=0).all() and np.abs(found.misties).max(initial=0) < 1e-6
    assert (apart < 1e-6).any(axis=1)[sines > 0.2].all()


@pytest.mark.parametrize(("count", "length"), [(8, 600), (1, 4000)])
def test_wandering_tracks_lose_their_shifts_and_their_drift(count, length):
    rng = np.random.default_rng(0)
    z, number = np.concatenate(wandering(rng, count, length)), np.repeat(np.arange(count), length)
    true = 60 * np.sin(z.real / 310) * np.cos(z.imag / 430)
    error = rng.normal(0, 10, count)[number] + 6 * np.sin(np.arange(len(z)) / 350)
    outputs = {"CROSSOVERS": fresh(".gpkg"), "REPORT": fresh(".html")}
    found = levelled(z.real, z.imag, number, true + error + rng.normal(0, 0.1, len(z)), **outputs)
    crossed = read_features(outputs["CROSSOVERS"])
    assert np.std(found["levelled"] - true) < 0.15 * np.std(error) and rms(crossed["after"]) < 0.1 * rms(
        crossed["mistie"]
    )
    assert np.any(crossed["line"] == crossed["tie"])


def test_a_halt_makes_no_crossovers():
    rng, along = np.random.default_rng(0), np.concatenate([np.arange(500), np.full(300, 500), np.arange(500, 1000)])
    z = np.concatenate([along + 40j * n for n in range(3)]) + rng.normal(0, 0.3, (3900, 2)) @ [1, 1j]
    assert len(crossovers.find(lines.sort_into_lines(np.c_[z.real, z.imag], z.real, np.arange(3900) // 1300))) < 10


@settings(max_examples=3)
@given(st.floats(1e-3, 1e3), st.floats(-5e4, 5e4))
def test_levelling_knows_no_unit_or_datum(scale, datum):
    x, y, line, true, error = survey(ties=False)
    plain, other = (
        network.level(np.c_[x, y], (true + error) * a + b, line).errors for a, b in ((1, 0), (scale, datum))
    )
    assert rms(other / scale - plain) < 0.01 * rms(plain)


X, Y = cells(160, 160, 50)


@pytest.mark.parametrize("azimuth", [90, 30])
def test_stripes_go_and_a_dike_along_the_lines_stays(azimuth):
    across = X * np.cos(np.radians(azimuth)) - Y * np.sin(np.radians(azimuth))
    stripes = np.cos(across / 64) * (1.5 + np.sin(X / 3000)) + np.sin(across / 85 + Y / 4000)
    dike = slab(4000, 4000, 30, 1e5, 120, 2000, azimuth).field(X, Y, MAIN)
    rock = 200 * dike / np.ptp(dike) + sphere(1500, 6500, 600).field(X, Y, MAIN)
    layout = {"LINE_SPACING": 200, "LINE_AZIMUTH": azimuth}
    result = filtered("gridmicrolevel", rock + stripes, REMOVED=(removed := fresh(".tif")), **layout)
    assert np.abs(result - rock).max() < 0.05 * 200  # where the dike leaves the grid
    apart = np.abs(across - across[80, 80]) > 1500
    assert rms((result - rock)[apart]) < 0.2 * rms(stripes) and np.abs(result - rock)[12:-12].max() < 0.025 * 200
    assert np.allclose(result + read_raster(removed)[::-1], rock + stripes, 0, 1e-3)
    assert np.abs(filtered("gridmicrolevel", rock + stripes, LIMIT=0.5, **layout) - rock - stripes).max() < 0.501
    assert "LINE_AZIMUTH" in refusal("gridmicrolevel", INPUT=write_grid(sphere(4000, 4000, 600).field(X, Y, MAIN)))


def field(east, north):
    return sum(sphere(x, y, 500).field(east, north, MAIN) for x, y in ((2000, 2500), (4100, 4000), (6000, 5500)))


def in_degrees(added):
    """The eastern part, on cells of about 100 m."""
    to_degrees = pyproj.Transformer.from_crs(TRUE_METRES, "EPSG:4326", always_xy=True)
    transform = Affine.translation(*to_degrees.transform(EAST + 3400, NORTH + 8000)) * Affine.scale(0.001, -0.0009)
    east, north = to_degrees.transform(
        *(transform * np.meshgrid(np.arange(48) + 0.5, np.arange(80) + 0.5)), direction="INVERSE"
    )
    return write_raster(field(east - EAST, north - NORTH) + added(north - NORTH), transform, "EPSG:4326")


def test_surveys_of_other_level_cell_and_crs_merge_without_a_step():
    size, west = np.ptp(field(X, Y)), write_grid(field(X, Y)[:, :90])
    merged = run(
        "mergegrids", log := Log(), INPUTS=[str(west), str(in_degrees(lambda north: 300 + size * (north - 4400) / 1e5))]
    )
    values, transform = read_raster(merged), transform_of(merged)
    east, north = transform * np.meshgrid(np.arange(values.shape[1]) + 0.5, np.arange(len(values)) + 0.5)
    true, inside = field(east - EAST, north - NORTH), np.s_[10:140, 10:150]
    assert transform.a == 50 and np.allclose(values[inside][:, :50], true[inside][:, :50], 0, 1e-4 * size)
    shifts = [float(note.split()[-1].rstrip(".")) for note in log.notes if "shifted" in note]
    assert shifts == pytest.approx([0, -300], abs=0.01 * size) and not log.warnings
    ours, theirs = (filtered("gridverticalderivative", grid[inside]) for grid in (values, true))
    assert np.abs(ours - theirs)[10:-10, 10:-10].max() < 0.02 * np.ptp(theirs)
    assert not list(west.parent.glob(f"{west.name}.aux.xml"))


def test_grids_that_do_not_belong_together_are_reported():
    def part(values, first):
        return str(
            write_raster(values[::-1, first : first + 70], Affine(50, 0, EAST + 50 * first, 0, -50, NORTH + 8000))
        )

    values = field(X, Y)
    run("mergegrids", log := Log(), INPUTS=[part(values, 0), part(10 * values, 30), part(np.tile(values, 2), 200)])
    assert log.warned("10 times theirs") and log.warned("overlaps none")
    assert "two grids or more" in refusal("mergegrids", INPUTS=[part(values, 0)])
