"""Blunders and wrong ids that are planted in seeded networks are found, and clean networks are left alone."""

import numpy as np
import pytest

from projection_lab.core.fitting.diagnosis import diagnose, diagnose_affine
from projection_lab.core.fitting.outliers import outliers

SQUARE = 1000 * np.array([0, 1, 1 + 1j, 1j])


def network(count, seed=0, noise=0.01, source=None):
    """Far from the origin and turned, as a local grid is against a national one."""
    rng = np.random.default_rng([count, seed])
    source = rng.uniform(0, 5000, (count, 2)) @ [1, 1j] if source is None else source
    return source, 5e5 + 5e6j + np.exp(0.3j) * source + rng.normal(0, noise, (count, 2)) @ [1, 1j]


@pytest.mark.parametrize(
    ("count", "blunders"),
    [
        (4, [30]),
        (5, [500, 500]),
        (6, [9e6, 40j, -7000]),
        (8, [3, 3, 3]),
        (12, [0.1, 9e6]),
        (30, [0.1, 0.1, 0.1j]),
        (3000, np.full(1200, 0.5)),
    ],
)
def test_blunders_do_not_mask_each_other(count, blunders):
    source, target = network(count)
    target[: len(blunders)] += blunders
    found = diagnose(source, target)
    assert sorted(found.outliers) == list(range(len(blunders))) and not found.cycles and not found.mirrored
    assert found.misfits[: len(blunders)] == pytest.approx(np.abs(blunders), abs=0.1)


def test_a_remote_point_does_not_hide_its_blunder():
    source, target = network(7, source=np.append(network(6)[0], 2e5))
    assert not outliers(source, target)
    target[6] += 10
    assert outliers(source, target) == [6]


@pytest.mark.parametrize(
    ("count", "chains"),
    [(count, [[0, 1]]) for count in (3, 4, 5, 6, 500)]
    + [(count, [[0, 1], [2, 3]]) for count in (4, 6, 40)]
    + [(count, [[0, 1, 2]]) for count in (4, 5, 40)]
    + [(9, [list(range(9))])],
)
def test_wrong_ids_are_traced(count, chains):
    source, target = network(count)
    for chain in chains:
        target[np.roll(chain, -1)] = target[chain]
    found = diagnose(source, target)
    assert found.cycles == chains and sorted(found.outliers) == np.ravel(chains).tolist() and found.mended.rms < 0.02


@pytest.mark.parametrize("pair", [[0, 1], [0, 2], [1, 3]])
def test_a_swapped_pair_in_a_square(pair):
    source, target = network(4, source=SQUARE)
    target[pair] = target[pair[::-1]]
    assert diagnose(source, target).cycles == [pair]


@pytest.mark.parametrize("blunder", [2, 20_000])
def test_a_swapped_pair_beside_a_blunder(blunder):
    source, target = network(7)
    target[:3] = target[1], target[0], target[2] + blunder
    found = diagnose(source, target)
    assert found.cycles == [[0, 1]] and sorted(found.outliers) == [0, 1, 2]


@pytest.mark.parametrize(("count", "source"), [(3, None), (4, None), (4, SQUARE), (6, None), (100, None)])
def test_a_mirror_image(count, source):
    source, target = network(count, source=source)
    found = diagnose(source, target.conj())
    assert found.mirrored and not found.outliers and not diagnose(source, target).mirrored


def test_a_row_of_points_does_not_hide_a_stretched_mirror_image():
    source, target = network(6, source=np.array([0, 300, 1000, 200 + 500j, 900 + 800j, 500 - 700j]))
    assert diagnose(source, target.real - 1.5j * target.imag).mirrored


def test_points_on_a_line_are_no_mirror_image():
    assert not any(diagnose(*network(4, seed, source=np.array([0j, 100, 250, 700]))).mirrored for seed in range(30))


@pytest.mark.parametrize("decimals", [3, 12])
def test_rounding_is_no_blunder(decimals):
    for count in range(4, 31):
        source = network(count)[0]
        assert not outliers(source.round(decimals), (5e6 + (1 + 1e-8) * source).round(decimals))


@pytest.mark.parametrize("count", [4, 8, 20, 200])
def test_a_step_of_the_last_centimetre_is_no_blunder(count):
    for seed in range(20):
        source = network(count, seed)[0].round(2)
        noise = np.random.default_rng(seed).normal(0, 0.003, (count, 2)) @ [1, 1j]
        assert not outliers(source, (source + noise).round(2))


def test_a_few_centimetres_stand_out_among_exact_points():
    source, target = network(8, noise=0)
    target[3] += 0.05
    assert outliers(source, target) == [3]


def distorted(count, seed, side):
    """The east of the network bends by up to 1 m, so that the west agrees far better than the whole."""
    source = network(count, seed)[0] * side / 5000
    return source, network(count, seed + 1000, source=source)[1] + 1j * (source.real / side) ** 3


@pytest.mark.parametrize(("side", "counts"), [(3e4, (30, 50, 100, 200)), (4e5, (6, 12, 30, 200))])
@pytest.mark.slow
def test_smooth_distortion_is_no_blunder(side, counts):
    found = [diagnose(*distorted(count, seed, side)) for count in counts for seed in range(25)]
    # At a rate of 3%, more than 8 in 100 has a chance of 0.3%.
    assert sum(bool(case.outliers or case.mirrored) for case in found) <= 8


@pytest.mark.parametrize("side", [3e4, 4e5])
@pytest.mark.parametrize("count", [12, 30, 200, 3000])
def test_blunders_stand_out_of_smooth_distortion(count, side):
    source, target = distorted(count, 0, side)
    target[:2] += [4, -5j]
    assert sorted(diagnose(source, target).outliers) == [0, 1]


def test_false_alarms_are_rare():
    found = [diagnose(*network(count, seed)) for count in (4, 5, 6, 10) for seed in range(100)]
    # At a rate of 1%, more than 10 in 400 has a chance of 0.3%.
    assert sum(bool(case.outliers or case.mirrored) for case in found) <= 10


def test_pure_noise_is_seldom_taken_for_a_blunder():
    rng = np.random.default_rng(5)
    networks = rng.normal(size=(400, 2, 10, 2)) @ [1, 1j]
    assert sum(bool(outliers(1e4 * places, 1e4 * places + 0.02 * noise)) for places, noise in networks) <= 12


@pytest.mark.parametrize("seed", range(4))
def test_an_affine_search_tells_a_blunder_from_a_shear(seed):
    source, target = network(10, seed)
    target += 0.01 * source.imag
    assert not diagnose_affine(source, target).outliers
    target[seed] += 1
    assert diagnose_affine(source, target).outliers == [seed]
