"""Clusters, and the report on several layers."""

import re
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import polygon, refusal, run, solved, write_features, write_stations

from plumbline.processing_provider.geophysics.numerics import nearest


def two_groups(scale=1.0, method="euler"):
    draw = np.random.default_rng(0)
    east, north = np.repeat([0, 2000.0], 30) + draw.normal(0, 20, 60), draw.normal(0, 20, 60)
    depth = scale * np.repeat([200, 400.0], 30) + draw.normal(0, 10, 60)
    return write_stations(
        [*east, 5000],
        [*north, 0],
        depth=[*depth, 90],
        method=[method] * 61,
        strike=[178, 2] * 30 + [0],
        unit=["<b>shale"] * 30 + ["granite"] * 31,
    )


def test_clusters_have_their_count_and_spread():
    found = solved("clustersolutions", SOLUTIONS=two_groups(), RADIUS=200, MIN_COUNT=2)
    assert list(found["count"]) == [30, 30] and list(found["unit"]) == ["<b>shale", "granite"]
    assert found["depth"] == pytest.approx([200, 400], abs=6) and found["x"] == pytest.approx([0, 2000], abs=10)
    assert found["spread"] == pytest.approx([28, 28], rel=0.3) and found["depth_sd"] == pytest.approx([10, 10], rel=0.3)
    assert np.abs((found["strike"] + 90) % 180 - 90).max() < 1


def test_the_report_says_where_layers_agree_and_lists_units():
    page = Path(run("solutionreport", SOLUTIONS=[str(two_groups(scale)) for scale in (1, 1.05, 3)])).read_text(
        encoding="utf-8"
    )
    assert re.findall(r"<bdi>(\d+)%", page)[:3] == ["100", "100", "2"]
    assert "&lt;b&gt;shale" in page and "<b>shale" not in page


def test_a_layer_without_depths_is_refused():
    assert "no field “depth”" in refusal("clustersolutions", SOLUTIONS=write_stations([0], [0], value=[1]))


def test_a_crowded_report_draws_a_sample_and_counts_them_all():
    east, north, depth = np.random.default_rng(0).uniform(100, 900, (3, 21_000))
    crowded, sparse = (
        Path(run("solutionreport", SOLUTIONS=[str(layer)])).read_text(encoding="utf-8")
        for layer in (write_stations(east, north, depth=depth), two_groups())
    )
    assert "random sample" in crowded and "<bdi>21000<" in crowded and "random sample" not in sparse


@given(st.sampled_from([0, 1, 50, nearest.BATCH + 1]), st.integers(1, 12), st.integers(1, 8), st.integers(0, 99))
def test_nearest_neighbours_are_those_of_a_full_search(count, others, most, seed):
    points, among = np.split(np.random.default_rng(seed).normal(size=(count + others, 2)), [count])
    apart = np.linalg.norm(points[:, None] - among, axis=2)
    distance, index = nearest.several(points, among, most)
    assert np.array_equal(index, apart.argsort(axis=1)[:, :most]) and np.allclose(distance, np.sort(apart)[:, :most])


def rows_of(**given):
    page = Path(run("solutionreport", **given)).read_text(encoding="utf-8")
    return [re.findall("<bdi>(.*?)</bdi>", row) for row in re.findall("<tr>(.*?)</tr>", page)]


def two_methods():
    return [
        str(write_stations([100, 130, 2000, 5000], depth=[210, 230, 300, 90])),
        str(write_stations([90], depth=[150])),
    ]


def test_each_source_gets_a_row_and_each_method_a_column():
    rows = [row[1:] for row in rows_of(SOLUTIONS=two_methods())]
    assert rows.index(["220.0", "150.0"]) < rows.index(["300.0", "–"])


def test_errors_against_bodies_and_wells():
    outlines = [polygon((a, -900), (a + 900, -900), (a + 900, 900), (a, 900)) for a in (-300, 2100)]
    bodies = write_features(
        outlines, top=[200, 400], bottom=[900, 900], name=["<A>", ""], dip=[60, 90], dip_dir=[90, 0]
    )
    wells = write_stations([2050, 5000], basement=[250, 50], hole=["DH1", "DH2"], short=[0, 1])
    rows = rows_of(SOLUTIONS=two_methods(), BODIES=bodies, WELLS=wells, WELL_FIELD="basement", SHORT_FIELD="short")
    assert ["&lt;A&gt;", "200.0", "220.0 (+10%)", "150.0 (-25%)"] in rows and [
        "#2",
        "400.0",
        "300.0 (-25%)",
        "–",
    ] in rows
    assert ["2 / 2", "17.5%", "-7.5%", "1"] in [row[1:] for row in rows]
    assert ["DH1", "250.0", "300.0 (+20%)", "–"] in rows and not any("DH2" in row for row in rows)


def test_errors_are_drawn_as_bars_and_the_solutions_in_3d():
    wells = write_stations([100], depth=[200.0])
    page = Path(run("solutionreport", SOLUTIONS=two_methods(), WELLS=wells)).read_text(encoding="utf-8")
    bars = next(figure for figure in page.split("<figure>") if "A positive bias is too deep" in figure)
    assert re.findall(r">(-?\d+)%</text>", bars) == ["10", "25", "10", "-25"] and "All the solutions in 3D" in page


def test_errors_against_a_section():
    section = write_features([polygon((900, -200), (1100, -200), (1500, -900), origin=(0, 0))], density=[100])
    on_a_line = write_stations([0, 0], [1000, 3000], depth=[180, 100], distance=[1000, 3000])
    assert ["#1", "200.0", "180.0 (-10%)"] in rows_of(SOLUTIONS=[str(on_a_line)], BODIES=section)
    assert "taken as a section" in refusal("solutionreport", SOLUTIONS=two_methods(), BODIES=section)
