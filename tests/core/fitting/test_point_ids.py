"""Two sets of points are paired by their ids, however the layers store those."""

import numpy as np
import pytest

from messages import said
from projection_lab.core.errors import LabError
from projection_lab.core.fitting.point_ids import DUPLICATE_IDS, UNMATCHED_IDS, PointIds, id_text, pair_by_id


def pair(first, second, *, is_first_numeric=False):
    warnings = []
    return *pair_by_id(
        PointIds("OLD", first, is_first_numeric), PointIds("NEW", second, False), warnings.append
    ), warnings


@pytest.mark.parametrize("seed", range(5))
def test_the_shared_ids_pair_in_the_order_of_the_first_set(seed):
    first, second = ([f"P{n}" for n in np.random.default_rng([seed, side]).permutation(20)[:14]] for side in (0, 1))
    in_first, in_second, warnings = pair(first, second)
    assert [first[n] for n in in_first] == [second[n] for n in in_second] == [key for key in first if key in second]
    unmatched = [set(said(warning, UNMATCHED_IDS)["ids"].split(", ")) for warning in warnings]
    assert unmatched == [set(first) - set(second), set(second) - set(first)]


def test_text_is_read_as_a_number_only_if_the_other_layer_has_numbers():
    numbers, texts = [id_text(value) for value in (7.0, 1.5, 100)], [id_text(" 1,50"), "007", "1e2"]
    assert pair(numbers, texts, is_first_numeric=True)[:2] == ([0, 1], [1, 0])
    assert pair(numbers, texts)[:2] == ([], [])


def test_ids_that_are_one_number_are_duplicates():
    with pytest.raises(LabError) as caught:
        pair(["7"], ["7", "07"], is_first_numeric=True)
    assert said(caught.value, DUPLICATE_IDS).groups() == ("NEW", "7")
