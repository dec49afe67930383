"""One page with all that it takes to key a design into a controller, and to check the result."""

from __future__ import annotations

import math
from collections.abc import Sequence
from html import escape
from typing import NamedTuple

import numpy as np

from ...core.design.territory import Points, Territory, offset
from ...core.gis.crs.projectors import FormulaProjector, Projector
from ...core.gis.crs.structure import CrsStructure
from ...core.gis.design.candidates import Candidate
from ...core.gis.design.comparison import Comparison
from ...core.ground.heights import LengthUnit
from ...core.projections.base import Method
from ...core.text import tr
from .html import table
from .parameters import Entry, full_angle, length_unit, names_of, parameters_of, plain, standard_method

_REACH = 0.5  # of the territory's radius


class Sheet(NamedTuple):
    name: str
    projector: Projector
    unit: LengthUnit
    #: None for what is no standard method, which has this `title`.
    method: Method | None
    title: str
    entries: Sequence[Entry]
    cautions: Sequence[str]


def design_sheet(comparison: Comparison, candidate: Candidate, accuracy: str) -> str:
    """Empty for a CRS that is no design. `accuracy` is HTML."""
    projector = candidate.projector
    if not candidate.design or not isinstance(projector, FormulaProjector):
        return ""
    projection, unit, method = projector.projection, length_unit(projector.unit), standard_method(projector.projection)
    cautions = [
        ""
        if method
        else tr("This is no standard method, so a controller cannot take it. FAMILY 8 gives one that any can."),
        tr("The scale factor already takes in the height of the ground. Apply no other ground scale.")
        * bool(comparison.ground),
        candidate.warning,
    ]
    entries = parameters_of(projection, unit.metres)
    sheet = Sheet(candidate.crs_name, projector, unit, method, tr(projection.title), entries, cautions)
    return sheet_html(sheet, comparison, accuracy)


def sheet_html(sheet: Sheet, comparison: Comparison, accuracy: str) -> str:
    unit, cautions = sheet.unit, (*_cautions(comparison, sheet.method), *sheet.cautions)
    general = [
        *(method_rows(sheet.method) if sheet.method else [(tr("Method"), sheet.title)]),
        *_datum(comparison),
        (tr("Unit"), f"{tr(unit.title)} ({plain(unit.metres, 12)} m)"),
    ]
    parts = [
        f"<h1>{escape(sheet.name)}</h1>",
        accuracy,
        table((), general, "facts"),
        entry_table(sheet.entries) if sheet.entries else "",
        *(f'<p class="method">{escape(each, quote=False)}</p>' for each in cautions if each),
        f"<h2>{tr('Check points')}</h2>",
        f"<p>{tr('Convert these on the datum above, with no datum shift. They must agree to a millimetre.')}</p>",
        _check_points(comparison.problem.territory, sheet.projector, unit.suffix),
    ]
    return '<section class="sheet">\n' + "\n".join(parts) + "\n</section>"


def entry_table(entries: Sequence[Entry]) -> str:
    return table((tr("Parameter"), tr("Decimal"), tr("Degrees, minutes, seconds")), entries)


def method_rows(method: Method) -> list[tuple[str, str]]:
    names = names_of(method)
    others = "; ".join(filter(None, (names.others, f"{names.esri} (Esri)")))
    return [
        (tr("Method"), f"{names.epsg}, EPSG {names.code}" if names.code else names.epsg),
        (tr("Also called"), others),
    ]


def _datum(comparison: Comparison) -> list[tuple[str, str]]:
    shape = comparison.globe.ellipsoid
    size = f"a = {plain(shape.a, 4)} m" + (f", 1/f = {plain(1 / shape.f, 9)}" if shape.f else "")
    return [(tr("Datum"), comparison.globe.name), (tr("Ellipsoid"), ", ".join(filter(None, (shape.name, size))))]


def _cautions(comparison: Comparison, method: Method | None) -> list[str]:
    options = method.options if method and method.name == "omerc" else {}
    azimuth, skew = options.get("alpha", 0.0), options.get("gamma", 0.0)
    negative = (
        tr("If your program takes no negative angle, enter {angle}° for both.").format(angle=plain(azimuth + 360, 12))
        if azimuth == skew
        else tr("If your program takes no negative angle, add 360° to it.")
    )
    said = {
        negative: min(azimuth, skew) < 0,
        tr("The false origin and the azimuth are at the centre, and not at the equator."): (
            bool(options) and "no_uoff" not in options
        ),
        tr("Longitudes here count from Greenwich, and not from the datum's own meridian."): bool(
            CrsStructure.of(comparison.globe.crs).prime_meridian
        ),
    }
    return [text for text, is_so in said.items() if is_so]


def _check_points(territory: Territory, projector: Projector, suffix: str) -> str:
    points = _far_apart(territory)
    (x, y), measured = projector.place(points.lon, points.lat), projector.measure(points.lon, points.lat)
    axes = (tr("Easting"), tr("Northing")) if projector.is_upright else ("x", "y")
    headings = tr("Latitude"), tr("Longitude"), *(f"{each} ({suffix})" for each in axes), tr("Grid factor")
    columns = points.lat, points.lon, x, y, np.sqrt(measured["scale_area"])
    rows = (
        (full_angle(lat, "lat"), full_angle(lon, "lon"), f"{east:.4f}", f"{north:.4f}", f"{scale:.9f}")
        for lat, lon, east, north, scale in zip(*columns)
    )
    return table(headings, rows, "checks")


def _far_apart(territory: Territory) -> Points:
    """Three, in round minutes or seconds. They are not on one line, so that no wrong parameter can pass."""
    lon, lat, radius = territory.cap
    reach, turns = _REACH * radius + 2e-5, np.exp(1j * np.radians([215, 100, 340]))
    lons, lats = offset(lon, lat, reach * turns)
    parts = 60 if math.degrees(reach) > 0.05 else 3600
    return Points(np.round(lons * parts) / parts, np.round(lats * parts) / parts, np.ones(3))
