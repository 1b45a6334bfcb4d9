"""Each kind of figure, drawn into a page from plain arrays. These also run on the oldest supported libraries."""

from operator import attrgetter

import numpy as np
import pytest
from bodies import MAIN, cells, long_body, sphere
from matplotlib.figure import Figure

from plumbline.processing_provider import geophysics, reports
from plumbline.processing_provider.geophysics.core.log import Log
from plumbline.processing_provider.geophysics.core.samples import Grid, Profile
from plumbline.processing_provider.geophysics.core.solutions import Solutions
from plumbline.processing_provider.geophysics.forward.bodies import Rock
from plumbline.processing_provider.geophysics.fourier.field import Field
from plumbline.processing_provider.geophysics.sections.drawing import Land, SectionBody
from plumbline.processing_provider.geophysics.sections.fields import Curves, Traverse

ALONG, AWKWARD = np.arange(300) * 20.0, "<b>$x_$ سنگ"
PROFILE = Profile.regular(long_body("dike", 3130, 300).field(ALONG, 90, MAIN), 20)


def html_of(figures):
    page = reports.page.Page(AWKWARD, {"INPUT": AWKWARD}, Log())
    page.figures(figures)
    text = page.html()
    assert text.count("<svg") == len(figures) == text.count("<figcaption>Figure ") and "<b>" not in text
    assert all(figure.get_label() for figure in figures)
    return text


def test_a_grids_depths():
    grid = Grid.regular(sphere(1500, 1400, 300).field(*cells(60, 70), MAIN), 50)
    findings = geophysics.autodepth.sources.solve(Field(grid), charts=True)
    outline = [np.array([[0.0, 0.0], [900, 0], [900, 900], [0, 0]])]
    found, placed, geology = (
        findings.solutions,
        (-25, 50, 0, -25, 0, 50),
        reports.maps.Geology([outline], {AWKWARD: outline[0][1]}),
    )
    figures = [reports.maps.solutions_on(grid.values, placed, found, found, geology, False)]
    figures += reports.depths.of_grid(grid.values, placed, found, findings.candidates, findings)
    field, fit, _ = (axes.images[0].get_clim() for axes in figures[2].axes if axes.images)
    assert field == fit
    text = html_of(figures)
    assert all(f">{label}</text>" in text for label in ("Depth below ground (m)", "Misfit", "Easting"))


@pytest.mark.parametrize(
    "method",
    [
        "autodepth.sources.solve",
        "estimators.dexp.automatic",
        "estimators.ridges.wavelet_maxima",
        "estimators.analytic.ispi",
    ],
)
def test_a_profiles_section(method):
    findings = attrgetter(method)(geophysics)(Field(PROFILE))
    found, others = findings.solutions, findings.candidates or Solutions.none(1)
    for points in (found, others):
        points["distance"] = points.position[:, 0]
    assert ">Depth below ground (m)</text>" in html_of(
        reports.depths.of_profile(ALONG, PROFILE, found, others, findings, 0)
    )


def test_curves_and_a_model_keep_a_users_text():
    ring = np.array([[3000.0, 300], [3200, 300], [3200, 900]])
    curves = reports.sections.curves(ALONG, {AWKWARD: PROFILE.values}, PROFILE.known)
    traverse, land = Traverse(ALONG, 0 * ALONG, PROFILE.values, 90, None), Land(ALONG, 0 * ALONG)
    bodies = [SectionBody([[ring * (1, -1)]], Rock(300), AWKWARD)]
    model = reports.modelling.models.section([Curves(traverse, PROFILE.values, 0 * ALONG)], bodies, land)
    assert "&lt;b&gt;$x_$ سنگ, 300 kg/m³" in html_of([model])
    assert "&lt;b&gt;$x_$ سنگ\u202c</text>" in html_of([curves, model])


def test_a_comparison():
    position = np.arange(20.0).reshape(10, 2) * 500
    sets = {
        name: Solutions(position, depth=depth, x=position[:, 0], y=position[:, 1], unit=np.full(10, AWKWARD, object))
        for name, depth in (("first", 100.0), ("second", np.repeat([105.0, 300], 5)))
    }
    for name, found in sets.items():  # as a layer's are read
        found["elevation"] = found["si"] = found["strike"] = found["depth_err"] = found["quality"] = np.nan
        found["method"] = found["profile"] = np.full(10, name, object)
    page = reports.page.Page("", {}, Log())
    reports.comparison.fill(page, sets)
    text = page.html()
    assert "<bdi>50%</bdi>" in text and text.count("<svg") == 3 and "<b>" not in text


def test_the_best_point_of_each_group_comes_first():
    position = np.array([[0, 0], [50, 0], [5000, 0], [9000, 0.0]])
    found = Solutions(
        position, depth=100.0, depth_low=np.array([50, 90, 95, 99.0]), depth_high=120.0, quality=np.array([2, 1, 1, 3])
    )
    best = reports.sources.best_first(found, position)
    assert list(best.position[:, 0]) == [5000, 50, 9000] and list(best["points"]) == [1, 2, 1]


def test_the_strongest_anomaly_comes_first_and_a_deep_body_has_its_own_row():
    position, depth = np.array([[0, 0], [5000, 0], [5100, 0], [5050, 0.0]]), np.array([100, 100, 110, 600.0])
    found = Solutions(position, depth=depth, depth_low=depth / 1.3, depth_high=depth * 1.3)
    found = found.with_columns(quality=np.array([1, 3, 2, 2]), amplitude=np.array([4, 5000, 900, 300.0]))
    best = reports.sources.best_first(found, position)
    assert list(best["amplitude"]) == [5000, 300, 4] and list(best["points"]) == [2, 1, 1]


def sets_of(*methods):
    draw = np.random.default_rng(0)
    return [
        Solutions(draw.normal(0, 500, (30, 2)), depth=draw.normal(100 * 4**number, 5, 30), method=method)
        for number, method in enumerate(methods)
    ]


def test_a_method_keeps_its_symbol_whatever_stands_beside_it():
    def looks(*methods):
        return [(style["marker"], style["color"], style["fillstyle"]) for style in reports.drawing.markers(methods)]

    assert looks("spi", "euler") == looks("euler", "aneul", "spi")[::-2]
    methods = [*geophysics.core.columns.method_names(), "another program's", "euler"]
    assert len(set(looks(*methods))) == len(methods)


def test_no_methods_median_falls_off_the_axis():
    found, *others = sets_of("autodepth", "euler", "dexp")
    others, findings = Solutions.joined(others, 2), geophysics.core.findings.Findings(found)
    (spread,) = reports.depths.of_grid(np.zeros((4, 4)), (0, 1, 0, 0, 0, 1), found, others, findings)
    along = [one.with_columns(distance=3000 + one.position[:, 0]) for one in (found, others)]
    section = reports.depths.of_profile(ALONG, PROFILE, *along, findings, 0)[0]
    assert spread.axes[0].get_ylim()[0] > 1600 < section.axes[-1].get_ylim()[0]


def test_a_field_s_colours_reach_its_extremes_and_still_part_its_quiet_ground():
    values = 50_000 + np.random.default_rng(0).normal(0, 20, (40, 40))
    values[5, 5:8] += (1000, 2500, 6000)
    image = reports.maps.field(Figure().add_subplot(), values, (0, 1, 0, 0, 0, -1), "RdYlBu_r", "nT")
    shades = np.asarray(image.norm(np.array([49_980.0, 50_020, 51_000, 52_500, 55_900]))) / image.cmap.N
    assert np.all(np.diff(shades) > 0.08) and shades[-1] > 0.95
