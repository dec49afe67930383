"""Lines and bands of functions on the square from −1 − i to 1 + i, whose level lines are circles and straight lines."""

from dataclasses import replace

import numpy as np
import pytest

from projection_lab.core.contours.crossings import crossings
from projection_lab.core.contours.mesh import Mesh
from projection_lab.core.contours.mesh_function import MeshFunction
from projection_lab.core.contours.tracing import ACCEPTED, Contours
from projection_lab.core.distortion.measures import DEFAULT_MEASURE
from projection_lab.core.errors import Cancelled

PIXEL, INTERVAL, NOISE = 0.002, 0.1, DEFAULT_MEASURE.noise


def function_of(evaluate, *, has_kinks=False):
    mesh = Mesh.over_rectangle(lambda points: points, -1 - 1j, 1 + 1j, 20)
    function = MeshFunction.over(mesh, evaluate(mesh.points), evaluate, lambda points: points, PIXEL)
    return replace(function, highest_kink=np.inf) if has_kinks else function


def contours_of(evaluate, *levels, has_kinks=False):
    function = function_of(evaluate, has_kinks=has_kinks)
    return Contours(function, np.array(levels, float), np.full(len(levels), INTERVAL), NOISE)


def lines_of(evaluate, *levels, has_kinks=False):
    return [line for _, line in contours_of(evaluate, *levels, has_kinks=has_kinks).lines()]


def length(line):
    return np.abs(np.diff(line)).sum()


def band_areas(contours):
    """The area of each band, by the shoelace formula."""
    return {
        number: sum((ring[:-1].conj() * ring[1:]).imag.sum() / 2 for ring in rings)
        for number, rings in contours.bands()
    }


def seeded_circle(rng):
    return complex(*rng.uniform(-0.2, 0.2, 2)), rng.uniform(0.3, 0.7)


@pytest.mark.parametrize("seed", range(6))
def test_a_valley_narrower_than_the_mesh_gives_two_whole_circles(seed):
    rng = np.random.default_rng(seed)
    (centre, radius), half_width = seeded_circle(rng), rng.uniform(0.01, 0.04)
    lines = lines_of(lambda points: (np.abs(points - centre) - radius) ** 2, half_width**2)
    assert len(lines) == 2
    for line, expected in zip(sorted(lines, key=lambda line: abs(line[0] - centre)), (-half_width, half_width)):
        assert np.abs(line - centre) == pytest.approx(radius + expected, abs=PIXEL)
        assert length(line) == pytest.approx(2 * np.pi * (radius + expected), rel=0.01)


@pytest.mark.parametrize("sign", [1, -1])
def test_a_valley_or_a_ridge_of_less_than_a_pixel_has_both_of_its_lines(sign):
    def across(points):
        return (points * np.exp(0.3j)).real - 0.1234

    half_width = PIXEL / 4
    lines = lines_of(lambda points: sign * across(points) ** 2, sign * half_width**2)
    assert sorted(across(line).mean() for line in lines) == pytest.approx([-half_width, half_width], rel=0.05)
    assert [length(line) for line in lines] == pytest.approx([2 / np.cos(0.3)] * 2, abs=PIXEL)


@pytest.mark.parametrize("seed", range(3))
def test_the_bands_of_a_paraboloid_are_rings_that_fill_the_square(seed):
    centre, _ = seeded_circle(np.random.default_rng(seed))
    contours = contours_of(lambda points: np.abs(points - centre) ** 2, 0.1, 0.3, 0.6)
    lines, areas = list(contours.lines()), band_areas(contours)
    assert [level for level, _ in lines] == [0.1, 0.3, 0.6]
    for level, line in lines:
        assert line[0] == line[-1]
        assert np.abs(line - centre) == pytest.approx(np.sqrt(level), abs=PIXEL)
    assert np.cumsum([areas[number] for number in range(3)]) == pytest.approx(
        np.pi * np.array([0.1, 0.3, 0.6]), rel=0.01
    )
    assert sum(areas.values()) == pytest.approx(4, abs=1e-12)


@pytest.mark.parametrize("seed", range(4))
def test_every_vertex_among_random_waves_is_on_its_level_and_every_line_is_closed_or_reaches_the_edge(seed):
    rng = np.random.default_rng(seed)
    wave_vectors, phases = rng.uniform(2, 5, 3) * np.exp(2j * np.pi * rng.random(3)), rng.uniform(0, 6, 3)

    def waves(points):
        return np.sin((points[:, None] * wave_vectors).real + phases).sum(axis=1)

    contours = contours_of(waves, -1, 0, 1)
    lines = list(contours.lines())
    assert {level for level, _ in lines} == {-1, 0, 1}
    for level, line in lines:
        ends = line[[0, -1]]
        assert waves(line) == pytest.approx(level, abs=ACCEPTED * INTERVAL)
        assert ends[0] == ends[1] or np.maximum(np.abs(ends.real), np.abs(ends.imag)) == pytest.approx(1)
    assert sum(band_areas(contours).values()) == pytest.approx(4, abs=1e-12)


@pytest.mark.parametrize(("sign", "power"), [(1, 2), (-1, 2), (1, 1)], ids=["valley", "ridge", "kink"])
@pytest.mark.parametrize("seed", range(2))
def test_a_level_that_is_only_touched_is_one_circle_and_divides_no_bands(sign, power, seed):
    centre, radius = seeded_circle(np.random.default_rng(seed))
    contours = contours_of(
        lambda points: sign * np.abs(np.abs(points - centre) - radius) ** power, 0, has_kinks=power == 1
    )
    ((_, line),) = contours.lines()
    assert np.abs(line - centre) == pytest.approx(radius, abs=PIXEL)
    assert length(line) == pytest.approx(2 * np.pi * radius, rel=0.01)
    assert band_areas(contours) == {0: pytest.approx(4)}


@pytest.mark.parametrize(
    "evaluate",
    [
        lambda points: (points.real - 0.123) ** 2 + 1e-6,
        lambda points: np.abs(points - 0.123) ** 2,
        lambda points: points.real + 9,
    ],
    ids=["nearly reached", "reached at one point", "far away"],
)
def test_a_level_that_no_line_reaches_is_not_drawn(evaluate):
    assert lines_of(evaluate, 0) == []


def test_a_plateau_is_drawn_by_its_edge():
    (line,) = lines_of(lambda points: np.maximum(np.abs(points) - 0.53, 0), 0, has_kinks=True)
    assert np.abs(line) == pytest.approx(0.53, abs=3 * PIXEL)
    assert length(line) == pytest.approx(2 * np.pi * 0.53, rel=0.02)


def test_the_levels_within_a_jump_have_no_lines_and_their_bands_no_area():
    contours = contours_of(lambda points: points.real + 2 * (points.real > 0.123), -0.55, 0.5, 1, 1.5, 2.55)
    assert {level: line.real.mean() for level, line in contours.lines()} == pytest.approx({-0.55: -0.55, 2.55: 0.55})
    expected = {0: 2 * 0.45, 1: 2 * (0.55 + 0.123), 4: 2 * (0.55 - 0.123), 5: 2 * 0.45}
    assert band_areas(contours) == pytest.approx(expected, abs=2 * PIXEL)


def test_bands_reach_a_row_of_nodes_that_have_no_value():
    contours = contours_of(lambda points: np.where(points.imag == 1, np.nan, points.imag), 0.55)
    assert band_areas(contours) == pytest.approx({0: 2 * 1.55, 1: 2 * 0.45})


def test_the_mesh_leaves_out_a_region_with_no_values():
    function = function_of(lambda points: np.where(points.real > 0.001, np.nan, points.imag))
    assert np.isfinite(function.values).all()
    assert function.mesh.node_areas().sum() == pytest.approx(2)


@pytest.mark.parametrize("rate", [1, 30, 100])
def test_false_position_solves_an_exponential_however_steep(rate):
    function = function_of(lambda points: np.exp(rate * points.real))
    start, end = function.mesh.points[function.mesh.edges].T.real
    edges = np.flatnonzero((start < 0.03) & (end > 0.03))
    targets = np.full(edges.size, np.exp(rate * 0.03))
    shares, values = crossings(function, edges, targets, 1e-9 * targets, NOISE)
    assert edges.size == 41
    assert function.points_on(edges, shares).real == pytest.approx(0.03, abs=1e-8)
    assert values == pytest.approx(targets, rel=1e-9)


def test_tracing_can_be_cancelled():
    def cancel(_share):
        raise Cancelled

    with pytest.raises(Cancelled):
        Contours(function_of(np.real), np.zeros(1), np.ones(1), NOISE, cancel)
