import re

import numpy as np
import pytest

from support import TEMPORARY, column, logged, points, vertices

UTM, MIDDLE = "EPSG:32633", 500_000 + 5_500_000j


def network(count, noise=0.01):
    rng = np.random.default_rng(count)
    source = MIDDLE + rng.uniform(-2500, 2500, (count, 2)) @ [1, 1j]
    return source, source + 3 - 2j + rng.normal(0, noise, (count, 2)) @ [1, 1j]


def in_degrees(count):
    return [14.5 + 50j + (each - MIDDLE) / 1e5 for each in network(count)]


def fitted(source, target, in_crs=UTM, **options):
    """The results, the warnings and the numbers of the points that are marked."""
    old, new = (points(each.real, each.imag, in_crs) for each in (source, target))
    results, log = logged(
        "fitnetwork", INPUT=old, SOURCE_POINTS=old, TARGET_POINTS=new, ID_FIELD="n", RESIDUALS=TEMPORARY, **options
    )
    return results, log.warnings, np.flatnonzero(column(results["RESIDUALS"], "outlier")).tolist()


def least_squares(source, target):
    """The scale and RMS on the grid, whose metres are 0.9996 of the ground's."""
    (factor, _), squares, *_ = np.polyfit(source - MIDDLE, target - MIDDLE, 1, full=True)
    return abs(factor), np.sqrt(squares[0] / len(source)) / 0.9996


@pytest.mark.parametrize("method", [0, 1])
def test_a_swapped_pair_is_named_and_the_results_keep_all_the_points(method):
    source, target = network(6)
    target[[1, 4]] = target[[4, 1]]
    results, warnings, marked = fitted(source, target, METHOD=method)
    assert marked == [1, 4] and "“1” and “4” seem to be swapped" in warnings and "implausible" in warnings
    assert (1 + results["D_SCALE"], results["RMS"]) == pytest.approx(least_squares(source, target), rel=1e-5)
    misfits = [float(each) for each in re.findall(r"stands out: it is ([\d.]+) m", warnings)]
    assert misfits == pytest.approx([abs(target[1] - target[4]) / 0.9996] * 2, rel=1e-3)
    scale, rms = least_squares(source[[0, 2, 3, 5]], target[[0, 2, 3, 5]])
    said = re.search(r"Without the outliers, RMS would be ([\d.]+) m and the scale ([\d.]+)\.", warnings)
    assert float(said[1]) == pytest.approx(rms, rel=1e-3) and float(said[2]) == pytest.approx(scale, abs=1e-7)


@pytest.mark.parametrize(("order", "words"), [([1, 0, 2, 3], "“0” and “1”"), ([2, 0, 1, 3], "0 → 1 → 2 → 0")])
def test_wrong_ids_among_four_points(order, words):
    source, target = network(4)
    _, warnings, marked = fitted(source, target[order])
    assert words in warnings and marked == [place for place, number in enumerate(order) if place != number]


@pytest.mark.parametrize("options", [{}, {"LAT_0": 50, "LON_0": 14.5}, {"METHOD": 1}])
@pytest.mark.parametrize("side", [0, 1])
@pytest.mark.parametrize("place", [50 + 14.5j, -100 + 40j, -165.5 - 50j])
def test_a_blunder_on_another_continent_hides_no_small_one(place, side, options):
    both = in_degrees(9)
    both[side][2] = place
    both[1][5] += 0.3j / 111_229
    results, warnings, marked = fitted(*both, "EPSG:4326", **options)
    assert marked == [2, 5] and "implausible" in warnings and "even without" not in warnings
    assert float(re.search(r"“5” stands out: it is ([\d.]+) m", warnings)[1]) == pytest.approx(0.3, abs=0.04)
    assert np.isfinite(results["RMS"]) and np.isfinite(vertices(results["OUTPUT"])).all()


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (np.conj, "mirror image"),
        (lambda each: each / 0.3048, "feet and metres"),
        (lambda each: each * 1.005, "scale is 1.005"),
        (lambda each: each * 1j, "turns the network by −90°"),
        (lambda each: each + 0.1 * each.real, "large for points"),
    ],
)
def test_an_implausible_fit(change, words):
    source, target = network(8, noise=0.002)
    _, warnings, marked = fitted(source, MIDDLE + change(target - MIDDLE))
    assert "implausible" in warnings and words in warnings and not marked


@pytest.mark.parametrize(("both", "in_crs"), [(network(6), UTM), (in_degrees(6), "EPSG:4326")])
def test_exchanged_axes_make_a_mirror_image(both, in_crs):
    _, warnings, marked = fitted(both[0], 1j * both[1].conj(), in_crs)
    assert "mirror image" in warnings and not marked


@pytest.mark.parametrize(("count", "words"), [(2, "no redundancy"), (3, "little redundancy")])
def test_too_few_points_to_check(count, words):
    warnings = fitted(*network(count))[1]
    assert words in warnings and "implausible" not in warnings


@pytest.mark.parametrize("noise", [0, 0.01])
@pytest.mark.parametrize("count", [4, 7, 500])
def test_a_clean_network_has_no_warning(count, noise):
    assert fitted(*network(count, noise))[1:] == ("", [])


@pytest.mark.parametrize("count", [12, 30, 200])
def test_only_the_blunder_is_marked_in_a_distorted_network(count):
    source, target = network(count)
    place = (source - MIDDLE) / 2500
    source, target = (each + 79 * (source - MIDDLE) for each in (source, target))
    target += 0.5j * place.real**3 + 0.5 * np.exp(2 * place.imag - 2)
    assert fitted(source, target)[1:] == ("", [])
    target[3] += 5
    assert fitted(source, target)[2] == [3]


def test_centimetres_of_rounding_have_no_warning():
    source = network(8)[0].round(2)
    assert fitted(source, source + np.array([0, 0.01, 0, 0, -0.01j, 0, 0.01 + 0.01j, 0]))[1:] == ("", [])


def test_a_shift_near_the_pole_is_no_turn():
    source, target = (each - MIDDLE + 3000 for each in network(6))
    assert not fitted(source, target + 200j, "EPSG:3031")[1]


def test_a_long_list_of_outliers_is_cut_short():
    source, target = network(400)
    target[:60] += 5
    _, warnings, marked = fitted(source, target)
    assert marked == list(range(60)) and warnings.count("stands out") == 50 and "residuals: 10." in warnings
