"""Each fault that is planted in a network gets its own warning."""

import numpy as np
import pytest

from messages import said
from projection_lab.core.fitting import fit_warnings as warned
from projection_lab.core.fitting.diagnosis import diagnose
from projection_lab.core.fitting.helmert import Similarity

SOURCE = np.random.default_rng(1).uniform(-2500, 2500, (8, 2)) @ [1, 1j]


def warnings_of(target, source=SOURCE, **options):
    source = source[: len(target)]
    ids = [f"P{number}" for number in range(len(source))]
    return list(warned.fit_warnings(ids, Similarity.of(source, target), diagnose(source, target), **options))


def test_a_clean_network_and_an_expected_scale_get_none():
    assert not warnings_of(SOURCE + 5) and not warnings_of(SOURCE * 1.04, expected_scale=1.04)


def test_few_points_leave_no_or_little_redundancy():
    (of_two,), (of_three,) = warnings_of(SOURCE[:2]), warnings_of(SOURCE[:3])
    assert said(of_two, warned.NO_REDUNDANCY) and said(of_three, warned.LITTLE_REDUNDANCY)


def test_an_outlier_is_named_with_its_misfit():
    outlier, without = warnings_of(SOURCE + 0.25j * (np.arange(8) == 3))
    assert said(outlier, warned.OUTLIER).groups() == ("P3", "0.25")
    assert said(without, warned.WITHOUT_OUTLIERS).groups() == ("0", "1")


def test_swapped_ids_and_a_cycle_are_named():
    text = "\n".join(warnings_of(SOURCE[[1, 0, 4, 2, 3, 5, 6, 7]]))
    assert said(text, warned.SWAPPED_IDS).groups() == ("P0", "P1")
    assert said(text, warned.CYCLE_OF_IDS)["ids"] == "P2 → P3 → P4 → P2" and said(text, warned.WITH_RIGHT_IDS)


@pytest.mark.parametrize(
    ("target", "rotation", "reason"),
    [
        (SOURCE.conj(), 0, warned.MIRROR_IMAGE),
        (SOURCE * 1.005, 0, warned.OFF_SCALE),
        (SOURCE / 0.3048, 0, warned.FEET_FOR_METRES),
        (SOURCE + 0.1 * SOURCE.real, 0, warned.LARGE_RMS),
        (SOURCE * 1j, -90, warned.LARGE_ROTATION),
    ],
    ids=["mirrored", "scaled", "feet", "stretched", "rotated"],
)
def test_an_implausible_fit_gives_its_reason(target, rotation, reason):
    (warning,) = warnings_of(target, rotation=rotation)
    assert said(warning, warned.IMPLAUSIBLE) and said(warning, reason)


def test_a_wrong_unit_shows_behind_an_outlier():
    last = warnings_of(SOURCE / 0.3048 + 5 * (np.arange(8) == 3))[-1]
    assert said(last, warned.STILL_IMPLAUSIBLE) and said(last, warned.FEET_FOR_METRES)
