"""One page with all that it takes to key a CRS into a controller, and to check the result.

Every name and number of a standard method is read from the CRS's WKT or from its .prj, so the three cannot disagree.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from html import escape
from typing import NamedTuple

import numpy as np

from ...core.angles import wrap
from ...core.distortion.map_kind import MapKind
from ...core.gis.crs.conversion import HOTINE_A, HOTINE_B, epsg_conversion, esri_conversion
from ...core.gis.crs.description import is_pipeline
from ...core.gis.crs.structure import CrsStructure, projjson
from ...core.gis.design.candidates import Candidate
from ...core.gis.design.comparison import Comparison
from ...core.gis.export.prj import esri_form
from ...core.gis.projectors.kinds import FormulaProjector, Projector
from ...core.territory.territory import Points, Territory, offset
from ...core.text import mark, tr
from .html import table
from .keying import (
    Entry,
    conversion_entries,
    full_angle,
    keying_hints,
    keying_warnings,
    length_unit,
    method_title,
    parameters_of,
    plain,
    prime_meridian_name,
)

#: The coordinate that grows in each direction, with east as 1 and north as i.
COORDINATE_NAMES = {1: mark("Easting"), 1j: mark("Northing"), -1: mark("Westing"), -1j: mark("Southing")}
_REACH = 0.5  # of the territory's radius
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
    #: As the user spells it.
    name: str
    projector: Projector
    #: The CRS whose parameters are printed.
    wkt: str
    cautions: Sequence[str]
    #: What is printed for a pipeline, in place of a method and its parameters.
    title: str
    entries: Sequence[Entry] = ()


def design_sheet(comparison: Comparison, candidate: Candidate, accuracy: str) -> str:
    """Empty for a CRS that is no design. `accuracy` is HTML."""
    projector = candidate.projector
    if not candidate.design or not isinstance(projector, FormulaProjector):
        return ""
    cautions = [
        tr(
            "This is no standard method, so a controller cannot take it. The family “Best standard method, for "
            "surveying” gives one that any can."
        )
        * is_pipeline(candidate.wkt),
        tr("The scale factor already takes in the height of the ground. Apply no other ground scale.")
        * bool(comparison.ground),
        candidate.warning,
    ]
    title, entries = tr(projector.projection.title), parameters_of(projector.projection, projector.unit)
    sheet = Sheet(candidate.written_name or candidate.crs_name, projector, candidate.wkt, cautions, title, entries)
    return sheet_html(sheet, comparison, accuracy)


def sheet_html(sheet: Sheet, comparison: Comparison, accuracy: str) -> str:
    structure, territory = CrsStructure.described(projjson(sheet.wkt)), comparison.problem.territory
    facts = _datum_and_unit(comparison.globe.name, structure)
    if (stored_name := sheet.wkt.split('"')[1]) != sheet.name:
        facts.insert(0, (tr("Name of the CRS"), stored_name))
    if is_pipeline(sheet.wkt):
        method = [table((), [(tr("Method"), sheet.title), *facts], "facts")]
        method += [_entry_table(tr("Parameter"), sheet.entries)] if sheet.entries else []
    else:
        method = method_parts(sheet.wkt, territory, facts)
    parts = [
        f"<h1>{escape(sheet.name)}</h1>",
        accuracy,
        *method,
        _paragraph(sheet.cautions, "method"),
        f"<h2>{tr('Check points')}</h2>",
        f"<p>{tr('Convert these on the datum above, with no datum shift. They must agree to a millimetre.')} "
        f"{tr('They may lie outside the territory.')}</p>",
        *_check_points(_far_apart(territory), sheet.projector, structure),
    ]
    return '<section class="sheet">\n' + "\n".join(parts) + "\n</section>"


def method_parts(wkt: str, territory: Territory, facts: Sequence[tuple[str, str]]) -> list[str]:
    """A standard method and these further `facts`, its parameters by the EPSG's names and by Esri's, and cautions."""
    structure, epsg, points = CrsStructure.described(projjson(wkt)), epsg_conversion(wkt), _far_apart(territory)
    unit, prj = length_unit(structure.unit, structure), esri_form(wkt, points.lon, points.lat)
    names = [(tr("Method"), method_title(epsg))]
    names += [(tr("Also called"), _OTHER_NAMES[epsg.code])] if epsg.code in _OTHER_NAMES else []
    tables = [_entry_table(tr("EPSG parameter"), conversion_entries(epsg, unit), "epsg")]
    if prj:
        esri = esri_conversion(prj)
        names.append((tr("Esri method"), esri.method))
        rows = (each[:2] for each in conversion_entries(esri, unit))
        tables.append(table((tr("Esri parameter"), tr("Decimal")), rows, "esri"))
    return [
        table((), [*names, *facts], "facts"),
        *(_paragraph([each], "warning") for each in keying_warnings(epsg, structure)),
        f'<div class="parameters">{"".join(tables)}</div>',
        _paragraph(keying_hints(epsg), "method"),
    ]


def _paragraph(sentences: Sequence[str], kind: str) -> str:
    text = " ".join(filter(None, sentences))
    return f'<p class="{kind}">{escape(text, quote=False)}</p>' if text else ""


def _entry_table(heading: str, entries: Sequence[Entry], kind: str = "") -> str:
    return table((heading, tr("Decimal"), tr("Degrees, minutes, seconds")), entries, kind)


def _datum_and_unit(datum: str, structure: CrsStructure) -> list[tuple[str, str]]:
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


def _check_points(points: Points, projector: Projector, structure: CrsStructure) -> list[str]:
    columns = {tr("Latitude"): [full_angle(each, "lat") for each in points.lat]}
    meridians = {prime_meridian_name(structure): structure.prime_meridian} if structure.prime_meridian else {}
    for name, meridian in {"Greenwich": 0.0, **meridians}.items():
        heading = tr("Longitude from {meridian}").format(meridian=name) if meridians else tr("Longitude")
        columns[heading] = [full_angle(float(each), "lon") for each in wrap(points.lon - meridian)]
    suffix = length_unit(structure.unit, structure).suffix
    decimals = 4 + max(math.ceil(math.log10(structure.unit)), 0)  # a tenth of a millimetre, also in chains
    for axis, values in zip(projector.axes, projector.place(points.lon, points.lat)):
        columns[f"{tr(COORDINATE_NAMES[axis])} ({suffix})"] = [f"{each:.{decimals}f}" for each in values]
    measured = projector.measure(points.lon, points.lat)
    least, greatest = measured["scale_min"], measured["scale_max"]
    has_one_factor = projector.kind is MapKind.CONFORMAL
    factors = (
        {tr("Grid factor"): np.sqrt(measured["scale_area"])}
        if has_one_factor
        else {tr("Least scale"): least, tr("Greatest scale"): greatest}
    )
    columns.update({heading: [f"{each:.9f}" for each in values] for heading, values in factors.items()})
    note = tr("The scale depends on the direction, so no single grid factor converts a distance.")
    return [table(list(columns), zip(*columns.values()), "checks"), _paragraph([note] * (not has_one_factor), "method")]


def _far_apart(territory: Territory) -> Points:
    """Three, in round minutes or seconds. They are not on one line, so that no wrong parameter can pass."""
    lon, lat, radius = territory.cap
    reach, turns = _REACH * radius + 2e-5, np.exp(1j * np.radians([215, 100, 340]))
    lons, lats = offset(lon, lat, reach * turns)
    parts = 60 if math.degrees(reach) > 0.05 else 3600
    return Points(np.round(lons * parts) / parts, np.round(lats * parts) / parts, np.ones(3))
