"""What a parameter sheet says, as plain text: all that it takes to key a CRS into a controller and check the result.

Every name and number of a standard method is read from the CRS's WKT or from its .prj, so the three cannot disagree.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ...territory.territory import Territory
from ...text import mark, tr
from ..crs.conversion import HOTINE_A, HOTINE_B, epsg_conversion, esri_conversion
from ..crs.description import is_pipeline
from ..crs.names import name_in_wkt
from ..crs.structure import CrsStructure, projjson
from ..projectors.base_projector import Projector
from ..projectors.formula_projector import FormulaProjector
from .check_points import CheckTable, check_places, check_table
from .keying_advice import keying_hints, keying_warnings, prime_meridian_name
from .method_parameters import Entry, conversion_entries, method_title, parameters_of
from .notation import length_unit, plain
from .prj import esri_form

#: A label and its value.
Fact = tuple[str, str]

NO_STANDARD_METHOD = mark(
    "This is no standard method, so a controller cannot take it. The family “Best standard method, for "
    "surveying” gives one that any can."
)
HEIGHT_IS_INCLUDED = mark("The scale factor already takes in the height of the ground. Apply no other ground scale.")
#: What controllers and the textbooks call the methods, by the EPSG's codes.
_OTHER_NAMES = {
    9801: "Lambert 1 parallel",
    9802: "Lambert 2 parallel",
    9807: "Gauss–Krüger",
    9809: "Double Stereographic",
    HOTINE_A: "Oblique Mercator, Rectified Skew Orthomorphic",
    HOTINE_B: "Oblique Mercator, Rectified Skew Orthomorphic",
}


class Sheet(NamedTuple):
    """The CRS that a parameter sheet is about."""

    #: The name as the user spells it.
    name: str
    projector: Projector
    #: The CRS whose parameters are printed.
    wkt: str
    cautions: Sequence[str]
    #: What is printed for a pipeline, in place of a method and its parameters.
    title: str
    entries: Sequence[Entry] = ()

    def method(self, territory: Territory, datum: str) -> MethodListing:
        """The method and its parameters, with the datum, the ellipsoid and the unit among the facts."""
        facts = _datum_and_unit(datum, CrsStructure.described(projjson(self.wkt)))
        if (stored_name := name_in_wkt(self.wkt)) != self.name:
            facts.insert(0, (tr("Name of the CRS"), stored_name))
        if is_pipeline(self.wkt):
            return MethodListing([(tr("Method"), self.title), *facts], self.entries, is_standard=False)
        return standard_listing(self.wkt, territory, facts)

    def checks(self, territory: Territory) -> CheckTable:
        """The table of three check points in or near the territory."""
        return check_table(check_places(territory), self.projector, CrsStructure.described(projjson(self.wkt)))


class MethodListing(NamedTuple):
    """A method, its parameters, and the advice on keying them in."""

    facts: list[Fact]
    #: The parameters, by the EPSG's names if the method is a standard one.
    entries: Sequence[Entry]
    is_standard: bool
    #: The parameters by Esri's names, or None if Esri's WKT cannot hold the CRS.
    esri_entries: Sequence[Entry] | None = None
    warnings: Sequence[str] = ()
    hints: Sequence[str] = ()


def sheet_of_design(name: str, projector: FormulaProjector, wkt: str, warning: str, *, is_on_ground: bool) -> Sheet:
    """The sheet of a designed projection. `warning` is the design's own."""
    cautions = [tr(NO_STANDARD_METHOD) * is_pipeline(wkt), tr(HEIGHT_IS_INCLUDED) * is_on_ground, warning]
    title, entries = tr(projector.projection.title), parameters_of(projector.projection, projector.unit)
    return Sheet(name, projector, wkt, cautions, title, entries)


def standard_listing(wkt: str, territory: Territory, facts: Sequence[Fact]) -> MethodListing:
    """The listing of a CRS that is a standard method, with further `facts` after the method's names."""
    structure, epsg, points = CrsStructure.described(projjson(wkt)), epsg_conversion(wkt), check_places(territory)
    unit, prj = length_unit(structure.unit, structure), esri_form(wkt, points.lon, points.lat)
    esri = esri_conversion(prj) if prj else None
    names = [(tr("Method"), method_title(epsg))]
    names += [(tr("Also called"), _OTHER_NAMES[epsg.code])] if epsg.code in _OTHER_NAMES else []
    names += [(tr("Esri method"), esri.method)] if esri else []
    return MethodListing(
        [*names, *facts],
        conversion_entries(epsg, unit),
        is_standard=True,
        esri_entries=conversion_entries(esri, unit) if esri else None,
        warnings=keying_warnings(epsg, structure),
        hints=keying_hints(epsg),
    )


def _datum_and_unit(datum: str, structure: CrsStructure) -> list[Fact]:
    shape, unit = structure.ellipsoid, length_unit(structure.unit, structure)
    size = f"a = {plain(shape.a, 6)} m" + (f", 1/f = {plain(1 / shape.f, 9)}" if shape.f else "")
    meridian = tr("{name}, {longitude}° from Greenwich").format(
        name=prime_meridian_name(structure), longitude=plain(structure.prime_meridian, 12)
    )
    return [
        (tr("Datum"), datum),
        (tr("Ellipsoid"), ", ".join(filter(None, (shape.name, size)))),
        *([(tr("Prime meridian"), meridian)] if structure.prime_meridian else []),
        (tr("Unit"), f"{tr(unit.title)} ({plain(unit.metres, 15)} m)"),
    ]
