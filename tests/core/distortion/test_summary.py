"""The sentences about maps whose scales are given outright, so that every expected figure is an input."""

import numpy as np
import pytest

from messages import said
from projection_lab.core.distortion import summary
from projection_lab.core.distortion.jacobian import Jacobian
from projection_lab.core.distortion.map_kind import MapKind
from projection_lab.core.distortion.measures import BY_FIELD, Distortion
from projection_lab.core.distortion.ranges import ValueRange
from projection_lab.core.distortion.summary import Summary, describe_constant, direction_warning, void_warning
from projection_lab.core.distortion.units import CM_PER_KM, PPM, RATIO, UNSUITABLE_UNIT, check_unit
from projection_lab.core.errors import ParameterError
from projection_lab.core.text import tr

ONES = np.ones(200)
KROVAK_LIKE = np.linspace(0.9999, 1.00014, 200)


def stretched(east, north, elevation_factor=None):
    return Distortion(Jacobian(east, 0 * east, 0 * east, north), elevation_factor)


def between(low, high):
    return tr("{low} to {high}").format(low=low, high=high)


def test_a_conformal_map_needs_only_its_lengths():
    described = Summary(stretched(KROVAK_LIKE, KROVAK_LIKE), ONES, MapKind.CONFORMAL)
    lengths = tr(summary.LENGTHS_HERE).format(range=between("−10", "+14 cm/km"))
    assert str(described) == f"{tr(summary.OPENINGS[MapKind.CONFORMAL])} {lengths}"
    assert said(described.text(PPM, is_named=True), summary.LENGTHS)["range"] == between("−100", "+140 ppm")
    assert (described.length_unit, described.suggested_measure.field) == (CM_PER_KM, "scale_par")


def test_an_equal_area_map_has_its_angles_and_no_areas():
    east = np.linspace(1, np.sqrt(3), 200)  # sin(ω / 2) = (a − b) / (a + b) reaches 1/2
    text = str(Summary(stretched(east, 1 / east), ONES, MapKind.EQUAL_AREA))
    assert said(text, summary.ANGLES)["angle"] == "60°" and said(text, summary.LENGTH_RATIOS_HERE)
    assert not said(text, summary.AREAS) and not said(text, summary.AREA_RATIOS)


def test_a_singularity_is_left_out_and_that_is_said():
    east = np.append(np.linspace(1, 2, 199), 500)
    text = str(Summary(stretched(east, ONES), ONES, MapKind.OTHER))
    assert said(text, summary.WORST_LEFT_OUT) and said(text, summary.AREA_RATIOS)["range"].endswith(between(1, 2))


def test_lengths_on_the_ground_count_only_where_there_are_heights():
    measured = stretched(ONES, ONES, np.repeat([1 - 1e-5, 1 - 2e-4, np.nan], [30, 70, 100]))
    described = Summary(measured, ONES, MapKind.CONFORMAL)
    text = described.text(PPM, 2e-5, dem="SRTM")
    assert said(text, summary.GROUND_SHARE).group("range", "share") == (between("−200", "−10 ppm"), "30")
    assert said(text, summary.ONLY_WITH_HEIGHTS)["name"] == "SRTM"
    assert said(described.text(RATIO), summary.GROUND_RATIOS)["range"] == between("0.9998", "0.99999")
    assert said(void_warning("SRTM", measured, ONES), summary.VOIDS)["share"] == "50"
    assert void_warning("SRTM", stretched(ONES, ONES, ONES), ONES) == ""


def test_points_off_the_map_have_no_summary():
    assert Summary.of_points(stretched(ONES * np.nan, ONES), MapKind.OTHER) is None
    scales = np.append(KROVAK_LIKE, np.nan)
    assert between("−10", "+14 cm/km") in str(Summary.of_points(stretched(scales, scales), MapKind.CONFORMAL))


def test_a_constant_measure_points_to_one_that_varies():
    text = describe_constant(BY_FIELD["omega"], stretched(KROVAK_LIKE, KROVAK_LIKE), ONES)
    assert said(text, summary.CONSTANT_MEASURE)["value"] == "0°"
    assert said(text, summary.TRY_INSTEAD)["field"] == "scale_par"
    assert not said(describe_constant(BY_FIELD["omega"], stretched(ONES, ONES), ONES), summary.TRY_INSTEAD)


def test_only_a_real_dependence_on_the_direction_is_warned_of():
    assert said(direction_warning("EPSG:3035", 2.5e-4), direction_warning)["spread"] == "25.0 cm/km"
    assert direction_warning("EPSG:5514", 1e-9) == ""


def test_a_unit_of_length_is_refused_for_an_angle():
    with pytest.raises(ParameterError) as caught:
        check_unit(PPM, BY_FIELD["omega"])
    refusal = said(caught.value, UNSUITABLE_UNIT)
    assert refusal["field"] == "omega" and tr("Degrees") in refusal["units"] and "ppm" not in refusal["units"]


def test_weights_count_as_repeated_values():
    rng = np.random.default_rng(3)
    values, weights = rng.normal(size=300), rng.integers(1, 9, 300)
    ordered, value_range = np.sort(np.repeat(values, weights)), ValueRange.of(values, weights, 0.1)
    low, high = (ordered[int(np.ceil(share * ordered.size)) - 1] for share in (0.1, 0.9))
    assert value_range == ValueRange(values.min(), low, high, values.max())


@pytest.mark.parametrize("highest", [6.0, 40.0])
def test_a_small_island_of_less_distortion_counts_for_areas_as_for_lengths(highest):
    scales = np.concatenate([[4.0], np.linspace(5.9, 6.0, 198), [highest]])
    text = str(Summary(stretched(scales, scales), ONES, MapKind.CONFORMAL))
    assert between("4", "6") in text and between("16", "36") in text
    assert bool(said(text, summary.WORST_LEFT_OUT)) == (highest > 6)
