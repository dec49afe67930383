"""A new family or criterion is one module, which the rest of the code need not know of."""

import sys

import numpy as np
import pytest
from territories import EARTH, RADIUS, designer, disc, errors, level

from projection_lab.core.assessment.purpose import Purpose
from projection_lab.core.catalogue import import_modules
from projection_lab.core.design import criteria, families
from projection_lab.core.design.criteria.criterion import CRITERIA
from projection_lab.core.design.criteria.least_squares import LEAST_SQUARES
from projection_lab.core.design.criteria.minimax import MINIMAX
from projection_lab.core.design.families.family import FAMILIES, Family, families_for
from projection_lab.core.design.families.transverse_mercator import TRANSVERSE_MERCATOR

NEW_FAMILY = """
import numpy as np

from ...assessment.purpose import Purpose
from ...projections import GaussKruger
from ...projections.kruger import Kruger
from ..search.family_search import FamilySearch
from .family import FAMILIES, Family


class TrueMeridianSearch(FamilySearch):
    has_free_scale = False

    def starts(self, sample):
        return [np.array([0.3])]

    def numbers(self, x):
        return {"lon_0": self.lon + x[0] * self.box.width}

    def scales(self, numbers, sample):
        lam = np.radians(sample.lon - numbers["lon_0"])
        return Kruger(self.ellipsoid).scale(lam, np.sinh(sample.q), sample.r)[None]

    def build(self, numbers):
        return GaussKruger(self.ellipsoid, lon_0=numbers["lon_0"], scale=numbers["scale"])


FAMILIES.add(Family(len(FAMILIES), "True central meridian", [TrueMeridianSearch], [Purpose.CONFORMAL]))
"""
NEW_CRITERION = """
import numpy as np

from .criterion import CRITERIA, Criterion


class MeanAbsolute(Criterion):
    number, title = len(CRITERIA), "Mean absolute error"
    heading = explanation = reason = ranked_by = title
    is_smooth = False

    def cost(self, residuals, points, area):
        return float(np.average(np.abs(residuals).max(axis=0), weights=points.weights))

    def best_scale(self, scales, points, area):
        return 1 / float(np.median(scales[:, points.weights > 0]))

    def error(self, assessment):
        return float(np.average(assessment.errors, weights=assessment.weights))

    def column_title(self, area):
        return self.title


CRITERIA.add(MeanAbsolute())
"""


@pytest.fixture
def added(tmp_path, monkeypatch):
    """A function that puts a module into a package for this test alone, and returns the catalogue's new entry."""

    def add(package, catalogue, source):
        count, name = len(catalogue), f"{package.__name__}.newcomer"
        (tmp_path / "newcomer.py").write_text(source, encoding="utf-8")
        monkeypatch.setattr(package, "__path__", [*package.__path__, str(tmp_path)])
        monkeypatch.setattr(catalogue, "_entries", dict(catalogue._entries))
        import_modules(package.__name__)
        del sys.modules[name], package.newcomer
        return catalogue[count]

    return add


def test_a_new_family_competes_and_is_designed_by_every_criterion(added):
    family, territory = added(families, FAMILIES, NEW_FAMILY), disc(count=200)
    assert family in families_for(Purpose.CONFORMAL) and family not in families_for(Purpose.EQUAL_AREA)
    designs = {criterion: designer(level(territory), criterion).best(family) for criterion in CRITERIA}
    assert all(design.family is family and design.projection.scale == 1 for design in designs.values())
    worst = errors(designs[MINIMAX].projection.forward, territory.edge).max()
    assert worst == pytest.approx((RADIUS / EARTH) ** 2 / 2, rel=0.01)  # a tangent cylinder's, on a sphere


def test_a_new_criterion_wins_by_its_own_measure(added):
    criterion, territory = added(criteria, CRITERIA, NEW_CRITERION), disc()
    own, *rivals = (
        errors(designer(level(territory), rule).best(TRANSVERSE_MERCATOR).projection.forward, territory.inside).mean()
        for rule in (criterion, LEAST_SQUARES, MINIMAX)
    )
    assert own < 0.97 * np.min(rivals)


def test_two_families_may_share_a_search():
    best, twin = designer(level(disc()), MINIMAX).best, Family(len(FAMILIES), "Twin", TRANSVERSE_MERCATOR.searches)
    assert [best(family).family for family in (TRANSVERSE_MERCATOR, twin)] == [TRANSVERSE_MERCATOR, twin]


@pytest.mark.parametrize("catalogue", [FAMILIES, CRITERIA], ids=["families", "criteria"])
def test_the_numbers_have_no_gaps_and_every_entry_is_the_plugins_own(catalogue):
    assert [entry.number for entry in catalogue] == list(range(len(catalogue)))
    assert len(set(catalogue.titles())) == len(catalogue)
    assert not {"True central meridian", "Mean absolute error"} & set(catalogue.titles())
