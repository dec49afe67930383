import numpy as np

from projection_lab.core.arrays import Subsample, counted, identity, in_chunks, only_where, then


def test_chunks_give_what_one_call_gives():
    x, y = np.random.default_rng(1).normal(size=(2, 7, 11))
    function = then(identity, lambda x, y: (x + y, x * y))
    assert np.array_equal(in_chunks(function, x, y, size=10), [x + y, x * y])


def test_a_point_is_dropped_whole():
    kept = only_where(np.array([True, True, False]), np.array([1.0, np.inf, 3.0]), np.array([4.0, 5.0, 6.0]))
    np.testing.assert_array_equal(kept, [[1, np.nan, np.nan], [4, np.nan, np.nan]])


def test_groups_and_ranks_are_those_of_nested_loops():
    counts = np.random.default_rng(2).integers(0, 4, 30)
    assert list(zip(*counted(counts))) == [(group, rank) for group, count in enumerate(counts) for rank in range(count)]


def test_a_subsample_stays_small_and_spans_all_batches():
    sample = Subsample(2, size=64)
    for batch in np.arange(10_000.0).reshape(20, -1):
        sample.add(batch, -batch)
    first, second = sample.columns
    assert 32 <= first.size <= 65 and np.array_equal(first, -second)
    assert np.diff([0, *first, 10_000]).max() < 1000
