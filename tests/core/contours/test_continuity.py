"""Cuts and rims that a formula puts in known places."""

import numpy as np
import pytest

from projection_lab.core.arrays import NOWHERE
from projection_lab.core.contours.continuity import intact_shares, map_size, runs
from projection_lab.core.cutting.resampling import trace_lines


def in_unit_disc(points):
    return np.where(np.abs(points) <= 1, points, NOWHERE)


@pytest.mark.parametrize("seed", range(4))
def test_a_cut_is_found_from_both_ends_of_an_edge_and_a_bend_is_no_cut(seed):
    cut = np.random.default_rng(seed).uniform(0.05, 0.95)

    def place(points):
        return np.exp(points) + 1j * (points.real > cut)

    shares = intact_shares(place, np.array([0j, 1 + 0j]), np.ones(2, complex), 1.0)
    assert shares == pytest.approx(np.array([[cut, 1], [1 - cut, 1]]), abs=1e-7)


@pytest.mark.parametrize("seed", range(4))
def test_lines_end_on_the_rim_of_a_disc(seed):
    heights = np.append(np.random.default_rng(seed).uniform(-0.9, 0.9, 5), 1.5)
    pieces = list(trace_lines(in_unit_disc, np.linspace(-2, 2, 15) + 1j * heights[:, None], 2.0, 1e-4))
    assert [row for row, _ in pieces] == list(range(5))
    for row, piece in pieces:
        assert piece[[0, -1]].real == pytest.approx(np.sqrt(1 - heights[row] ** 2) * np.array([-1, 1]), abs=1e-7)


def test_a_parallel_is_parted_at_the_antimeridian_of_its_map():
    @np.errstate(invalid="ignore")
    def centred_on_150(points):
        return (points.real + 30) % 360 - 180 + 1j * points.imag

    pieces = trace_lines(centred_on_150, np.linspace(-180, 180, 12)[None] + 10j, 360.0, 1e-4)
    assert np.array([piece[[0, -1]].real for _, piece in pieces]) == pytest.approx(
        np.array([[30, 180], [-180, 30]]), abs=1e-5
    )


@pytest.mark.parametrize("smoothness", [1e-2, 1e-4])
def test_the_chords_of_a_circle_sag_by_no_more_than_is_asked_and_not_by_far_less(smoothness):
    ((_, circle),) = trace_lines(np.exp, 1j * np.linspace(0, 2 * np.pi, 7)[None], 1.0, smoothness)
    sagittas = 1 - np.abs(circle[1:] + circle[:-1]) / 2
    assert smoothness / 4 < sagittas.max() <= smoothness
    assert np.abs(circle) == pytest.approx(1) and circle[0] == pytest.approx(circle[-1])


def test_the_size_of_a_map_ignores_a_few_far_points():
    diagonal = np.linspace(0, 3 + 4j, 1001)
    assert map_size(np.append(diagonal, [1e30 + 1e30j, NOWHERE])) == pytest.approx(0.9 * 5, rel=0.01)
    assert map_size(np.full(3, NOWHERE)) == 0


def test_runs_of_flags():
    assert list(runs(np.array([1, 1, 0, 0, 1, 0, 1], bool))) == [slice(0, 2), slice(4, 5), slice(6, 7)]
