"""A designed projection as a CRS, and as a candidate for its territory."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import astuple, dataclass
from functools import cached_property, partial
from typing import Callable

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ...design.families.family import Design, Family
from ...design.tilt import tilt_warning
from ...errors import LabError
from ...geobox import GeoBox
from ...projections.projection import Pipeline, Projection
from ...territory.points import Points
from ...text import mark, tr
from ..crs.names import name_in_wkt, name_warning, usable_name
from ..crs.own_projections import crs_of, definition_of
from ..projectors.formula_projector import FormulaProjector
from ..projectors.transforms import pipeline
from .candidate import Candidate
from .comparison import Comparison

NEEDS_NEWER_PROJ = mark(
    "This QGIS cannot transform the design both ways: the optimal family needs PROJ 9.1 or later. The oblique "
    "conformal conic works with any."
)
BEST_METHOD = mark("The best method here is: {family}.")
SPECIAL_CASE = mark("The best of the family “{asked}” here is a special case: {family}.")
LIMITED_DOMAIN = mark(
    "It works over the territory and at least {distance} km around it. Points far outside cannot be projected."
)
APEX_IN_BAY = mark("The cone's apex lies in a bay. It and the cut keep at least {distance} km from the territory.")


@dataclass(frozen=True, eq=False)
class DesignedCrs(Candidate):
    """The best member of a family."""

    projector: FormulaProjector
    design: Design
    #: A function that makes the CRS. That takes longer than finding the design, so it waits until it is wanted.
    make_crs: Callable[[], QgsCoordinateReferenceSystem]
    #: The name as the user spells it, which the CRS may be unable to hold.
    written_name: str
    warning: str

    @property
    def plain_name(self) -> str:
        """The name of the method that is delivered, which may be a special case of the family."""
        return designed_name(self.design.family)

    @cached_property
    def crs(self) -> QgsCoordinateReferenceSystem:
        return self.make_crs()

    @cached_property
    def area_factor(self) -> None:
        """A design reports no area factor, since its area scale is chosen to suit the ground."""


def designed_name(family: Family) -> str:
    return tr("{family} (designed)").format(family=tr(family.title))


def design_crs(comparison: Comparison, family: Family, crs_name: str = "") -> DesignedCrs:
    """The best member of a family, measured with its parameters as they are delivered."""
    assessor, design = comparison.assessor, comparison.designer.best(family)
    if not _has_inverse(design.projection, assessor.territory.coarse.take(slice(2))):
        raise LabError(tr(NEEDS_NEWER_PROJ))
    box = GeoBox(*(round(side, 6) for side in astuple(assessor.territory.box.widened(1e-4, 1e-4))))
    usual_name = f"{assessor.name} / {design.projection.label()}"
    defining = design.projection, assessor.globe.crs, usable_name(crs_name, usual_name), box, comparison.unit
    wkt, projector = definition_of(*defining), FormulaProjector(design.projection, assessor.globe.base, comparison.unit)
    stored_name = name_in_wkt(wkt)
    renamed = name_warning(crs_name or assessor.name, stored_name)
    return DesignedCrs(
        name=designed_name(family if family.searches else design.family),
        code="",
        wkt=wkt,
        projector=projector,
        assessment=assessor.assess(projector, must_cover=True),
        note=" ".join(_notes(family, design)),
        design=design,
        make_crs=partial(crs_of, *defining),
        written_name=(crs_name or usual_name) if renamed else stored_name,
        warning=f"{tilt_warning(design.projection, assessor.area)} {renamed}".strip(),
    )


def _notes(asked: Family, design: Design) -> Iterator[str]:
    if design.family is not asked:
        text = SPECIAL_CASE if asked.searches else BEST_METHOD
        yield tr(text).format(asked=tr(asked.title), family=tr(design.family.title))
    if design.margin:
        yield tr(LIMITED_DOMAIN).format(distance=f"{math.floor(design.margin / 100) / 10:g}")
    if design.clearance:
        yield tr(APEX_IN_BAY).format(distance=f"{design.clearance / 1000:g}")


def _has_inverse(projection: Projection, points: Points) -> bool:
    """True if this PROJ can run the projection's pipeline backwards."""
    definition = projection.definition()
    if not isinstance(definition, Pipeline):
        return True
    back = pipeline("+proj=unitconvert +xy_in=deg +xy_out=rad", *definition.steps, is_reversed=True)
    x, y = projection.forward(points.lon, points.lat)
    return bool(np.isfinite(back(x - projection.false_easting, y - projection.false_northing)).all())
