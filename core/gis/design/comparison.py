"""One territory, and the measuring of candidates over it: designed ones, and those that exist."""

from __future__ import annotations

import math
import re
import textwrap
from dataclasses import astuple, replace
from functools import cached_property, partial

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransformContext

from ...arrays import Array
from ...assessment.assessment import Assessment
from ...assessment.ngs_rule import Places, Spreads
from ...design.designer import Designer, StandardFamily
from ...design.search.family_search import Family
from ...design.search.problem import ANY, SURVEYING, DesignProblem
from ...design.tilt import tilt_warning
from ...errors import LabError
from ...geobox import GeoBox
from ...projections.projection import Pipeline, Projection
from ...territory.sampling import LightSample
from ...territory.territory import Points
from ...text import tr
from ..compat.qgis_versions import wkt_of
from ..crs.names import name_warning, usable_name
from ..crs.own_projections import crs_of, definition_of
from ..crs.parsing import options_of
from ..crs.registry import registered_as
from ..datum_shifts.routes import datum_shift
from ..export.prj import prj_of
from ..ground.datums import height_datum
from ..ground.ground import Ground, HeightConversion
from ..projector import projector_named, projector_of
from ..projectors.kinds import FormulaProjector, Projector
from ..projectors.transforms import pipeline
from ..territory.countries import HomeCountries
from .candidates import Candidate, designed_name
from .cuts import central_meridian, splits

_INTERRUPTED = re.compile(r"\+proj=(igh|imoll|peirce_q|spilhaus|healpix|isea)")
_NO_NAME = re.compile(r"(unknown|unnamed|unknown crs)?", re.IGNORECASE)
_LONGEST_UNKNOWN, _LONGEST_AREA = 80, 120  # characters
_PRJ_STRIDE = 10
#: Degrees by which an area of use is widened.
WIDENING = 0.25
_LEAST_HELD = 0.5  # the share of the territory in an area of use
_WORLDWIDE = 150.0  # degrees of latitude in the area of use of a world projection


class Comparison:
    """The territory of `problem` is on the datum of `globe`, which is also that of the designs."""

    def __init__(
        self,
        problem: DesignProblem,
        globe: Projector,
        name: str,
        context: QgsCoordinateTransformContext,
        ground: Ground | None = None,
        places: Places | None = None,
        purpose: int = ANY,
        warning: str = "",
    ) -> None:
        """`ground` is what gave the problem its heights. They are converted to each candidate's ellipsoid."""
        self.places, self.purpose = places, purpose
        #: About how the territory and its heights were read.
        self.warning = f"{problem.territory.warning} {warning}".strip()
        problem = replace(problem, is_for_surveying=True) if purpose == SURVEYING else problem
        self.problem, self.globe, self.name, self.context, self.ground = problem, globe, name, context, ground
        self._designer, self._countries = Designer(problem), HomeCountries(problem.territory)

    def design(self, family: type[Family], crs_name: str = "") -> Candidate:
        """The best of a family, measured with its parameters as they are delivered."""
        design = self._designer.best(family)
        box = GeoBox(*(round(side, 6) for side in astuple(self.problem.territory.box.widened(1e-4, 1e-4))))
        usual_name = f"{self.name} / {design.projection.label()}"
        defining = (
            design.projection,
            self.globe.crs,
            usable_name(crs_name, usual_name),
            box,
            self.problem.unit,
        )
        if not _has_inverse(design.projection, self.problem.territory.coarse.take(slice(2))):
            raise LabError(
                tr(
                    "This QGIS cannot transform the design both ways: the optimal family needs PROJ 9.1 or later. "
                    "FAMILY 2 works with any."
                )
            )
        notes = []
        if family is StandardFamily:
            notes.append(tr("The best method here is: {family}.").format(family=tr(design.family.title)))
        elif design.family is not family:
            text = tr("The best of the family “{asked}” here is a special case: {family}.")
            notes.append(text.format(asked=tr(family.title), family=tr(design.family.title)))
        if design.margin:
            text = tr(
                "It works over the territory and at least {distance} km around it. Far outside, points have no image."
            )
            notes.append(text.format(distance=f"{math.floor(design.margin / 100) / 10:g}"))
        if design.clearance:
            text = tr("The cone's apex lies in a bay. It and the cut keep at least {distance} km from the territory.")
            notes.append(text.format(distance=f"{design.clearance / 1000:g}"))
        name = designed_name(design.family if family is StandardFamily else family)
        projector = FormulaProjector(design.projection, self.globe.base, self.problem.unit)
        wkt, make_crs = definition_of(*defining), partial(crs_of, *defining)
        renamed = name_warning(crs_name or self.name, wkt.split('"')[1])
        warning = f"{tilt_warning(design.projection, self.problem)} {renamed}".strip()
        return Candidate(
            name,
            self.measure(projector, is_design=True),
            " ".join(notes),
            wkt,
            "",
            make_crs,
            projector,
            design,
            warning=warning,
            written_name=crs_name or usual_name if renamed else "",
        )

    def existing(self, crs: QgsCoordinateReferenceSystem, identifier: str) -> Candidate:
        if not crs.isValid():
            return Candidate(_name_of_unknown(identifier), note=tr("QGIS does not know this CRS."))
        known = Candidate(_name_of(crs, identifier), wkt=wkt_of(crs), code=crs.authid(), make_crs=lambda: crs)
        try:
            projector = projector_of(crs)
            known = replace(
                known,
                assessment=self.measure(projector),
                projector=projector,
                oddities=(not projector.is_upright, _has_own_meridian(crs)),
            )
        except LabError as error:
            return replace(known, note=str(error))
        if _INTERRUPTED.search(crs.toProj()):
            known = replace(known, note=tr("It is interrupted, and no figure here counts the tears."))
        elif splits(central_meridian(options_of(crs.toProj())), self.problem.territory.box):
            note = tr("Its cut runs through the territory, whose parts land on opposite edges of the map.")
            known = replace(known, note=note, is_split=True)
        share = self.share_within(projector.area_of_use) if projector.area_of_use else 1.0
        if share >= _LEAST_HELD:
            area = textwrap.shorten(self._countries.foreign_area(known.wkt), _LONGEST_AREA, placeholder="…")
            text = tr("It is meant for another country, so use it only to match data from there: {area}")
            return replace(known, foreign_note=text.format(area=area)) if area else known
        note = (
            tr("It is meant for only a part: its area of use holds {share} of the territory.")
            if share >= 0.01
            else tr("It is meant for another place: its area of use holds {share} of the territory.")
        )
        return replace(known, note=note.format(share=f"{math.floor(100 * share)}%"), is_for_elsewhere=True)

    def spreads(self, found: Assessment) -> Spreads:
        return Spreads.of(found, self.problem.territory, self.places)

    def shares(self, found: Assessment) -> tuple[float, float | None, float | None]:
        """Within the tolerance: of the territory's weight, of the towns and of their people."""
        if self.places is None:
            return found.share, None, None
        towns = self.places.points
        is_within = self._are_within(found, towns)
        people = float(np.average(is_within, weights=towns.weights)) if self.places.have_population else None
        return found.share, float(is_within.mean()), people

    def unweighted_share(self, found: Assessment) -> float:
        """The share of the territory's area, length or points that is within the tolerance, whatever their weights."""
        territory = self.problem.territory
        if territory.even is None:
            return found.share
        if territory.all_points:
            return float(self._are_within(found, territory.edge).mean())
        return float(np.average(self._are_within(found, territory.even), weights=territory.even.weights))

    @np.errstate(invalid="ignore")
    def _are_within(self, found: Assessment, points: Points) -> Array:
        return found.errors_at(points) <= self.problem.tolerance

    def prj(self, candidate: Candidate) -> str:
        projector, points = candidate.projector or projector_of(candidate.crs), self.problem.territory.coarse
        lon, lat = datum_shift(self.globe, projector, self.context)(
            points.lon[::_PRJ_STRIDE], points.lat[::_PRJ_STRIDE]
        )
        prj = prj_of(candidate.wkt, projector, lon, lat)
        if prj is None:
            text = tr("a .prj cannot hold this CRS, but holds any of the family “{family}” (FAMILY 8)")
            raise LabError(text.format(family=tr(StandardFamily.title)))
        return prj

    def share_within(self, area: GeoBox) -> float:
        inside, wide = self.problem.territory.inside, area.widened(WIDENING, WIDENING)
        return float(np.average(wide.contains(inside.lon, inside.lat), weights=inside.weights))

    @cached_property
    def _light_sample(self) -> LightSample:
        return LightSample(self.problem.territory)

    def measure(self, projector: Projector, *, is_design: bool = False) -> Assessment:
        """Over a continent or the world, a pole or a cut fails only a design."""
        territory = self.problem.territory
        sample = self._light_sample if territory.is_continental and is_for_world(projector) else territory
        shift = datum_shift(self.globe, _from_greenwich(projector), self.context)
        geoid = self.ground.conversion.geoid if self.ground else None
        own = HeightConversion(height_datum(self.globe), projector, self.context, geoid) if self.ground else None

        def heights(points: Points, lon: Array, lat: Array) -> Array | float:
            rise = own.rise(lon, lat) if own else 0.0
            if geoid and (np.isnan(rise) & np.isfinite(lon)).any():
                raise LabError(tr("{name} does not cover all of the territory.").format(name=geoid.name))
            return self.problem.height_of(points) + rise

        on_ground = heights if self.ground or self.problem.height else None
        found = Assessment(sample, shift, projector.measure, projector.ellipsoid, on_ground, self.problem.tolerance)
        found.release()
        if not (found.is_complete or (territory.is_continental and not is_design and found.holds_inside)):
            raise LabError(tr("Part of the territory is off its map, or at a singular point."))
        return found


def is_for_world(projector: Projector) -> bool:
    area = projector.area_of_use
    return bool(area and area.is_ring and area.height > _WORLDWIDE)


def _name_of(crs: QgsCoordinateReferenceSystem, identifier: str) -> str:
    """One with no name goes by its whole PROJ string, since two may differ only in their last digit."""
    if identifier.startswith("+") and not crs.authid():
        return identifier
    name = crs.description()
    return str((crs.toProj() or tr("unnamed CRS")) if _NO_NAME.fullmatch(name) else name)


def _name_of_unknown(identifier: str) -> str:
    text = " ".join(identifier.split())
    return text if len(text) <= _LONGEST_UNKNOWN or text.startswith("+") else f"{text[:_LONGEST_UNKNOWN]}…"


def _has_inverse(projection: Projection, points: Points) -> bool:
    """Whether this PROJ can run the projection's pipeline backwards."""
    definition = projection.definition()
    if not isinstance(definition, Pipeline):
        return True
    back = pipeline("+proj=unitconvert +xy_in=deg +xy_out=rad", *definition.steps, is_reversed=True)
    x, y = projection.forward(points.lon, points.lat)
    return bool(np.isfinite(back(x - projection.false_easting, y - projection.false_northing)).all())


def _has_own_meridian(crs: QgsCoordinateReferenceSystem) -> bool:
    return "+pm=" in crs.toProj()


def _from_greenwich(projector: Projector) -> Projector:
    """The same datum with its longitudes from Greenwich, where the EPSG names one so, as S-JTSK for S-JTSK (Ferro).

    PROJ would shift the territory a little differently for each meridian, and that would decide between twins.
    """
    name, _, meridian = projector.base.description().rpartition(" (")
    named = registered_as(name) if meridian and _has_own_meridian(projector.base) else None
    plain = projector_named(named.code) if named and not named.is_projected else projector
    return plain if plain.ellipsoid == projector.ellipsoid else projector
