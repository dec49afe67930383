from collections import namedtuple

import pytest

from projection_lab.core.catalogue import Catalogue

Entry = namedtuple("Entry", "number title")


def test_entries_are_in_the_order_of_their_numbers_however_they_were_added():
    catalogue, entries = Catalogue(), [Entry(2, "c"), Entry(0, "a"), Entry(1, "b")]
    assert [catalogue.add(entry) for entry in entries] == entries
    assert (catalogue.titles(), len(catalogue), catalogue[2]) == (["a", "b", "c"], 3, entries[0])


def test_a_number_that_is_taken_is_refused_and_its_holder_is_named():
    catalogue = Catalogue()
    catalogue.add(Entry(0, "Holder"))
    with pytest.raises(ValueError, match="Holder"):
        catalogue.add(Entry(0, "Newcomer"))
    assert catalogue.titles() == ["Holder"]


def test_a_gap_fails_rather_than_renumber_the_options_after_it():
    catalogue = Catalogue()
    catalogue.add(Entry(1, "b"))
    with pytest.raises(KeyError):
        catalogue.titles()
