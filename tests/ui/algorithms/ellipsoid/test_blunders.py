import numpy as np
import pytest

from messages import said
from projection_lab.core.fitting import fit_warnings as warned
from sites import each_said, figure
from support import TEMPORARY, column, logged, points, vertices

UTM, MIDDLE = "EPSG:32633", 500_000 + 5_500_000j


def network(count, noise=0.01):
    rng = np.random.default_rng(count)
    source = MIDDLE + rng.uniform(-2500, 2500, (count, 2)) @ [1, 1j]
    return source, source + 3 - 2j + rng.normal(0, noise, (count, 2)) @ [1, 1j]


def in_degrees(count):
    return [14.5 + 50j + (places - MIDDLE) / 1e5 for places in network(count)]


def fitted(source, target, in_crs=UTM, **options):
    """The results, the warnings and the numbers of the points that are marked."""
    old, new = (points(places.real, places.imag, in_crs) for places in (source, target))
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
    assert marked == [1, 4] and said(warnings, warned.SWAPPED_IDS).groups() == ("1", "4")
    assert said(warnings, warned.IMPLAUSIBLE)
    assert (1 + results["D_SCALE"], results["RMS"]) == pytest.approx(least_squares(source, target), rel=1e-5)
    misfits = [float(length) for length in each_said(warnings, warned.OUTLIER, "length")]
    assert misfits == pytest.approx([abs(target[1] - target[4]) / 0.9996] * 2, rel=1e-3)
    scale, rms = least_squares(source[[0, 2, 3, 5]], target[[0, 2, 3, 5]])
    assert figure(warnings, warned.WITHOUT_OUTLIERS, "rms") == pytest.approx(rms, rel=1e-3)
    assert figure(warnings, warned.WITHOUT_OUTLIERS, "scale") == pytest.approx(scale, abs=1e-7)


@pytest.mark.parametrize(
    ("order", "message", "ids"),
    [([1, 0, 2, 3], warned.SWAPPED_IDS, ("0", "1")), ([2, 0, 1, 3], warned.CYCLE_OF_IDS, ("0 → 1 → 2 → 0",))],
)
def test_wrong_ids_among_four_points(order, message, ids):
    source, target = network(4)
    _, warnings, marked = fitted(source, target[order])
    assert said(warnings, message).groups() == ids
    assert marked == [place for place, number in enumerate(order) if place != number]


@pytest.mark.parametrize("options", [{}, {"LAT_0": 50, "LON_0": 14.5}, {"METHOD": 1}])
@pytest.mark.parametrize("side", [0, 1])
@pytest.mark.parametrize("place", [50 + 14.5j, -100 + 40j, -165.5 - 50j])
def test_a_blunder_on_another_continent_hides_no_small_one(place, side, options):
    both = in_degrees(9)
    both[side][2] = place
    both[1][5] += 0.3j / 111_229
    results, warnings, marked = fitted(*both, "EPSG:4326", **options)
    assert marked == [2, 5] and said(warnings, warned.IMPLAUSIBLE) and not said(warnings, warned.STILL_IMPLAUSIBLE)
    lengths = dict(zip(*(each_said(warnings, warned.OUTLIER, name) for name in ("id", "length"))))
    assert float(lengths["5"]) == pytest.approx(0.3, abs=0.04)
    assert np.isfinite(results["RMS"]) and np.isfinite(vertices(results["OUTPUT"])).all()


@pytest.mark.parametrize(
    ("change", "message", "fact"),
    [
        (np.conj, warned.MIRROR_IMAGE, ""),
        (lambda z: z / 0.3048, warned.FEET_FOR_METRES, ""),
        (lambda z: z * 1.005, warned.OFF_SCALE, " 1.005"),
        (lambda z: z * 1j, warned.LARGE_ROTATION, " −90°"),
        (lambda z: z + 0.1 * z.real, warned.LARGE_RMS, ""),
    ],
    ids=["mirrored", "feet", "scaled", "rotated", "stretched"],
)
def test_an_implausible_fit(change, message, fact):
    source, target = network(8, noise=0.002)
    _, warnings, marked = fitted(source, MIDDLE + change(target - MIDDLE))
    assert said(warnings, warned.IMPLAUSIBLE) and fact in said(warnings, message)[0] and not marked


@pytest.mark.parametrize(("both", "in_crs"), [(network(6), UTM), (in_degrees(6), "EPSG:4326")])
def test_exchanged_axes_make_a_mirror_image(both, in_crs):
    _, warnings, marked = fitted(both[0], 1j * both[1].conj(), in_crs)
    assert said(warnings, warned.MIRROR_IMAGE) and not marked


@pytest.mark.parametrize(
    ("count", "message"), [(2, warned.NO_REDUNDANCY), (3, warned.LITTLE_REDUNDANCY)], ids=["2", "3"]
)
def test_too_few_points_to_check(count, message):
    warnings = fitted(*network(count))[1]
    assert said(warnings, message) and not said(warnings, warned.IMPLAUSIBLE)


@pytest.mark.parametrize("noise", [0, 0.01])
@pytest.mark.parametrize("count", [4, 7, 500])
def test_a_clean_network_has_no_warning(count, noise):
    assert fitted(*network(count, noise))[1:] == ("", [])


@pytest.mark.parametrize("count", [12, 30, 200])
def test_only_the_blunder_is_marked_in_a_distorted_network(count):
    source, target = network(count)
    place = (source - MIDDLE) / 2500
    source, target = (places + 79 * (source - MIDDLE) for places in (source, target))
    target += 0.5j * place.real**3 + 0.5 * np.exp(2 * place.imag - 2)
    assert fitted(source, target)[1:] == ("", [])
    target[3] += 5
    assert fitted(source, target)[2] == [3]


def test_centimetres_of_rounding_have_no_warning():
    source = network(8)[0].round(2)
    assert fitted(source, source + np.array([0, 0.01, 0, 0, -0.01j, 0, 0.01 + 0.01j, 0]))[1:] == ("", [])


def test_a_translation_near_the_pole_is_no_rotation():
    source, target = (places - MIDDLE + 3000 for places in network(6))
    assert not fitted(source, target + 200j, "EPSG:3031")[1]


def test_a_long_list_of_outliers_is_cut_short():
    source, target = network(400)
    target[:60] += 5
    _, warnings, marked = fitted(source, target)
    assert marked == list(range(60)) and len(each_said(warnings, warned.OUTLIER, "id")) == 50
    assert figure(warnings, warned.FURTHER_OUTLIERS, "count") == 10
