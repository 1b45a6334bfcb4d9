"""Finding anomalies, fitting bodies to them, and planning holes."""

from dataclasses import replace

import numpy as np
import pytest
from bodies import MAIN, cells, sphere
from hypothesis import given
from hypothesis import strategies as st
from prospects import MIDDLE, dipping_slab, flown, hill, level, met

from plumbline.processing_provider.geophysics.core.columns import GOOD, POOR
from plumbline.processing_provider.geophysics.core.errors import InputError
from plumbline.processing_provider.geophysics.core.observations import Observations
from plumbline.processing_provider.geophysics.core.samples import Grid, Layout
from plumbline.processing_provider.geophysics.core.solutions import MAGNETIC
from plumbline.processing_provider.geophysics.forward.bodies import Ellipsoid, Prism, Rock
from plumbline.processing_provider.geophysics.fourier.field import Field
from plumbline.processing_provider.geophysics.surveys import gridding
from plumbline.processing_provider.geophysics.targets import finding, holes, tables, target, windows
from plumbline.processing_provider.geophysics.targets.finding import Anomaly
from plumbline.processing_provider.geophysics.targets.fitting import Known
from plumbline.processing_provider.geophysics.targets.shapes import ELLIPSOID, PIPE, SLAB, Solids, unit_faces

SHAPES, ANGLES = (
    st.sampled_from([SLAB, ELLIPSOID, PIPE]),
    st.tuples(st.floats(0.2, 2.9), st.floats(0, 6.2), st.floats(-1.5, 1.5)),
)
SIZES = st.tuples(*[st.floats(20, 600)] * 3)
PLACES = np.column_stack([np.random.default_rng(0).uniform(-800, 800, (40, 2)), np.linspace(-60, 0, 40)])


def solid(shape, sizes, angles):
    return Solids.of(shape, np.array([[30.0, -20, 90]]), np.array([sizes]), np.array([angles]))


def gridded(readings):
    index = np.column_stack([readings.north, readings.east]) / 25
    return Grid(gridding.surface(index.clip(0, 120), readings.value, (121, 121)), 25 * np.eye(2)[::-1], Layout(100, 90))


def fitted(bodies, main=MAIN, ground=level, known=Known(), at=MIDDLE, **options):  # noqa: B008
    readings = flown(bodies, main, ground)
    summits = finding.find(Field(gridded(readings)), int(main is None))
    anomaly = summits.at(at)
    found = target.fit(windows.around(anomaly, readings, ground, None, summits.beside(anomaly)), main, known, **options)
    return found, tables.of_target(found)


def hole_meets(found, body):
    return met(
        body, *((end + np.append(found.window.origin, 0)) * (1, 1, -1) for end in (found.hole.collar, found.hole.end))
    )


@given(SHAPES, SIZES, ANGLES, st.sampled_from([None, MAIN]))
def test_the_quick_form_of_a_body_gives_the_forward_models_field(shape, sizes, angles, main):
    quick, rock = solid(shape, sizes, angles), Rock(300, 0, (1, -2, 3))
    expected = quick.body(rock).predict(Observations(*(PLACES * (1, 1, -1)).T), main)
    field = np.array([300] if main is None else rock.remanence) @ quick.sensitivity(PLACES, main)[0]
    assert field == pytest.approx(expected, abs=1e-6 * np.abs(expected).max())
    assert quick.body(rock).hindrance(1) == pytest.approx(np.eye(3) + quick.demagnetising_tensor()[0], abs=1e-3)


@given(st.sampled_from([SLAB, ELLIPSOID]), SIZES, ANGLES)
def test_a_ray_enters_and_leaves_where_the_body_begins_and_ends(shape, sizes, angles):
    quick = solid(shape, sizes, angles)
    body, aims = quick.body(Rock()), quick.placed(np.random.default_rng(1).uniform(-0.5, 0.5, (5, 3)))[0]
    directions = (aims - PLACES[:5]) / np.linalg.norm(aims - PLACES[:5], axis=1, keepdims=True)
    for start, direction, enters, leaves in zip(
        PLACES, directions, *(ends[0] for ends in quick.crossings(PLACES[:5], directions))
    ):
        points = (start + np.outer([enters - 0.1, enters + 0.1, leaves - 0.1, leaves + 0.1], direction)) * (1, 1, -1)
        assert [body._holds(Observations(*point[:, None])) for point in points] == [False, True, True, False]
    assert np.isnan(quick.crossings(PLACES[:5], -directions)).all()


@given(SHAPES, SIZES, ANGLES)
def test_a_bodys_faces_close_round_it_and_face_outward(shape, sizes, angles):
    body = solid(shape, sizes, angles)
    faces = [body.placed(face)[0] * (1, 1, -1) for face in unit_faces(shape)]
    volume = sum(np.linalg.det(face[[0, n, n + 1]]) for face in faces for n in range(1, len(face) - 1)) / 6
    assert volume == pytest.approx(body.volume[0], rel=0.06 if shape == ELLIPSOID else 1e-6)


def test_a_slab_is_recovered_and_hit_from_its_hanging_wall():
    found, row = fitted([body := dipping_slab()])
    assert (found.solid.shape, found.quality, row["remanence"]) == (SLAB, GOOD, 0)
    assert row["depth"] == pytest.approx(120, abs=8) and row["depth_low"] < 120 < row["depth_high"]
    assert [row["dip"], row["dip_dir"]] == pytest.approx([60, 110], abs=3)
    assert row["length"] == pytest.approx(500, rel=0.05)
    assert row["suscept"] * row["width"] == pytest.approx(0.08 * 70 * np.sin(np.radians(60)), rel=0.1)
    assert found.hole.azimuth == pytest.approx(290, abs=20) and found.hole.dip >= 50
    assert found.hole.entry[0] < hole_meets(found, body) < found.hole.entry[2] < found.hole.length


def test_remanence_is_found_unasked():
    _, row = fitted([dipping_slab(Rock(remanence=(2, -1, -2)))])
    assert [row["rem_inc"], row["rem_dec"], row["dip"]] == pytest.approx([-41.8, 116.6, 60], abs=6)
    assert row["depth"] == pytest.approx(120, abs=10) and np.isnan(row["suscept"])


def test_self_demagnetisation_is_not_taken_for_remanence_or_for_dip():
    _, row = fitted([dipping_slab(Rock(susceptibility=3), dip=40, towards=10, size=(600, 130, 300))])
    assert row["remanence"] == 0 and row["dip"] == pytest.approx(40, abs=4) and 2 < row["suscept"] < 4.5


def test_the_evidence_chooses_the_shape():
    lens = Ellipsoid(MIDDLE, -330, 800, 150, 480, Rock(0, 0.08), 55, 80, 25)
    found, row = fitted([lens])
    assert found.solid.shape == ELLIPSOID and row["depth_low"] - 8 < -lens.top < row["depth"]
    assert [found.body.top, found.body.dip, found.body.rake] == pytest.approx([lens.top, 55, 25], abs=8)
    turn = np.arange(24) * np.pi / 12
    pipe = Prism([MIDDLE + 130 * np.column_stack([np.cos(turn), np.sin(turn)])], -90, -1200, Rock(0, 0.03), 70, 200)
    found, row = fitted([pipe])
    assert found.solid.shape == PIPE and np.isnan(row["strike"])
    assert [row["depth"], row["dip"], row["dip_dir"], row["width"]] == pytest.approx([90, 70, 200, 260], abs=12)


def test_gravity_gives_a_light_body_too():
    found, row = fitted([body := dipping_slab(Rock(-400), size=(500, 200, 350))], None)
    assert row["depth"] == pytest.approx(120, abs=20) and row["dip"] == pytest.approx(60, abs=6)
    assert row["density"] * row["volume"] == pytest.approx(-400 * 500 * 200 * 350, rel=0.15)
    assert np.isfinite(hole_meets(found, body))


def test_under_a_hill_the_depth_is_below_the_ground_and_the_collar_on_it():
    found, row = fitted([body := dipping_slab(top=880)], ground=hill)
    assert row["elevation"] == pytest.approx(880, abs=8) and row["depth"] == pytest.approx(hill(MIDDLE) - 880, abs=10)
    assert -found.hole.collar[2] == pytest.approx(hill(found.hole.collar[:2] + found.window.origin), abs=0.5)
    assert np.isfinite(hole_meets(found, body))


def test_no_body_rises_above_the_ground_though_the_data_ask_for_it():
    readings, anomaly = flown([dipping_slab(top=-5)]), Anomaly(MIDDLE, np.diag([130.0, 300]))

    def valley(points):
        return -15 - 40 * np.exp(-((points[:, 1] - 1600) ** 2) / 100**2)

    found = target.fit(windows.around(anomaly, readings, valley), MAIN, Known())
    for body in (found.solid, *found.others):
        points = body.placed(np.random.default_rng(0).uniform(-1, 1, (3000, 3)) / (1 if body.shape == SLAB else 1.8))[0]
        assert np.all(-points[:, 2] < valley(points[:, :2] + MIDDLE) + 0.5)


def test_what_is_known_is_kept():
    known = Known(dip=(70, 70), cover=(130, 140), susceptibility=(0.05, 0.05), dip_direction=100, shapes=(SLAB,))
    _, row = fitted([dipping_slab()], known=known)
    assert [row["dip"], row["dip_dir"], row["suscept"]] == pytest.approx([70, 100, 0.05])
    assert 130 - 1e-6 <= row["depth_low"] <= row["depth"] <= row["depth_high"] <= 140 + 1e-6


def test_a_stronger_neighbour_is_solved_for():
    beside = dipping_slab(Rock(remanence=(6, 9, -5)), -100, 80, 20, MIDDLE + (-650, 250), (300, 90, 300))
    _, row = fitted([dipping_slab(), beside])
    assert row["misfit"] < 10 and row["depth"] == pytest.approx(120, abs=15) and row["dip"] == pytest.approx(60, abs=8)


def test_a_cluster_that_no_body_explains_is_poor_and_gets_no_hole():
    draw = np.random.default_rng(2)
    pods = [sphere(*(MIDDLE + draw.uniform(-450, 450, 2)), 110, Rock(remanence=draw.normal(0, 3, 3))) for _ in range(9)]
    found = target.fit(windows.around(Anomaly(MIDDLE, 400 * np.eye(2)), flown(pods), level), MAIN, Known())
    assert (found.quality, found.hole) == (POOR, None) and "leaves much" in found.fault


def test_an_anomaly_that_is_half_surveyed_or_blurred_is_poor():
    readings, anomaly = flown([dipping_slab()]), Anomaly(MIDDLE, np.diag([200.0, 300]))
    half = replace(readings, value=np.where(readings.east < 1530, readings.value, np.nan))
    assert "not surveyed" in target.fit(windows.around(anomaly, half, level), MAIN, Known(shapes=(SLAB,))).fault
    assert "low pass" in fitted([dipping_slab()], known=Known(shapes=(SLAB,)), blurred_to=300)[0].fault
    with pytest.raises(InputError, match="Too few"):
        windows.around(Anomaly(MIDDLE + 50, 10 * np.eye(2)), readings, level)


def test_three_lines_across_a_body_are_enough_for_a_hole():
    readings = flown([body := dipping_slab()])
    three = replace(readings, value=np.where(np.abs(readings.line - 15) < 2, readings.value, np.nan))
    found = target.fit(windows.around(Anomaly(MIDDLE, np.diag([200.0, 300])), three, level), MAIN, Known())
    assert found.depth[0] < 120 < found.depth[2] and np.isfinite(hole_meets(found, body))


def test_an_anomaly_that_hardly_stands_out_may_be_much_shallower_rock():
    readings, known = flown([dipping_slab()]), Known(shapes=(SLAB,))
    alone, crowded = (
        target.fit(windows.around(Anomaly(MIDDLE, np.diag([200.0, 300]), contrast), readings, level), MAIN, known)
        for contrast in (10, 2.2)
    )
    assert crowded.depth[1:] == pytest.approx(alone.depth[1:]) and crowded.depth[0] < alone.depth[0] / 3
    assert alone.hole and not crowded.hole and "stands out" in crowded.fault


@pytest.mark.parametrize("flattest", [20, 62, 90])
def test_a_hole_is_as_square_as_the_rig_allows(flattest):
    body, terrain = (
        solid(SLAB, (500, 40, 400), np.radians([70, 90, 0])),
        windows.GroundSurface.about(np.zeros(2), 2000, level),
    )
    hole = holes.plan(body, [body], terrain, holes.Rig(flattest))
    assert flattest <= hole.dip <= flattest + 25 and hole.chance == 1 and hole.collar[2] == pytest.approx(0, abs=1e-6)
    assert hole.azimuth == (0 if flattest == 90 else 270)


def test_a_hole_goes_through_a_thin_body_and_only_some_way_into_a_great_one():
    terrain = windows.GroundSurface.about(np.zeros(2), 8000, level)
    thin, great = (solid(SLAB, (3000, width, 3000), np.radians([70, 90, 0])) for width in (40, 2000))
    hole = holes.plan(thin, [thin], terrain, holes.Rig())
    assert hole.length > thin.crossings(hole.collar[None], hole.direction[None])[1].item()
    hole = holes.plan(great, [great], terrain, holes.Rig())
    assert 200 < hole.length - hole.entry[2] < 600


def test_a_short_rig_drills_steeper_and_is_less_likely_to_hit():
    usual, short = (
        fitted([dipping_slab()], known=Known(shapes=(SLAB,)), rig=holes.Rig(longest=longest))[0].hole
        for longest in (2000, 200)
    )
    assert short.length == 200 < usual.length and short.dip > usual.dip and 0.3 < short.chance < usual.chance - 0.05


def test_a_deep_anomaly_is_found_beside_and_under_shallow_ones():
    east, north = cells(161, 161)
    places = [(4000, 4000, 700), (4300, 4500, 120), (6500, 1500, 120)]
    fields = [sphere(*place).field(east, north, MAIN) for place in places]
    values = sum(size * one / np.ptp(one) for size, one in zip((300, 900, 900), fields))
    values += np.random.default_rng(0).normal(0, 1, east.shape)
    found = list(finding.find(Field(Grid.regular(values, 50)), MAGNETIC).ranked())[:3]
    for *position, depth in places:
        [own] = [one for one in found if np.hypot(*(one.position - position)) < depth / 2]
        assert 0.5 < own.radii[0] / depth < 2


def test_only_the_cells_on_a_grids_lines_are_read():
    rows = np.nonzero(windows.measured(gridded(flown([dipping_slab()]))))[0]
    assert np.mean(rows % 4 == 0) > 0.85 and len(rows) > 0.2 * 121**2
