"""One page with all that it takes to key a design into a controller, and to check the result."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from html import escape

import numpy as np

from ...core.design.territory import Points, Territory, offset
from ...core.gis.crs.projectors import FormulaProjector
from ...core.gis.crs.structure import CrsStructure
from ...core.gis.design.candidates import Candidate, Comparison
from ...core.projections import Hotine, Projection
from ...core.text import tr
from .parameters import full_angle, length_unit, method_names, parameters_of, plain

_REACH = 0.5  # of the territory's radius


def parameter_sheet(comparison: Comparison, candidate: Candidate, accuracy: str) -> str:
    """Empty for a CRS that is no design. `accuracy` is HTML."""
    projector = candidate.projector
    if not candidate.design or not isinstance(projector, FormulaProjector):
        return ""
    projection, unit = projector.projection, length_unit(projector.unit)
    general = [
        *_method(projection),
        *_datum(comparison),
        (tr("Unit"), f"{tr(unit.title)} ({plain(unit.metres, 12)} m)"),
    ]
    headings = tr("Parameter"), tr("Decimal"), tr("Degrees, minutes, seconds")
    parts = [
        f"<h1>{escape(candidate.crs_name)}</h1>",
        accuracy,
        _table((), general, "facts"),
        _table(headings, parameters_of(projection, unit.metres)),
        *(f'<p class="method">{each}</p>' for each in (*_cautions(comparison, projection), candidate.warning) if each),
        f"<h2>{tr('Check points')}</h2>",
        f"<p>{tr('Convert these on the datum above, with no datum shift. They must agree to a millimetre.')}</p>",
        _check_points(comparison.problem.territory, projector),
    ]
    return '<section class="sheet">\n' + "\n".join(parts) + "\n</section>"


def _method(projection: Projection) -> list[tuple[str, str]]:
    names = method_names(projection)
    if names is None:
        return [(tr("Method"), tr(projection.title))]
    others = "; ".join(filter(None, (names.others, f"{names.esri} (Esri)")))
    return [(tr("Method"), f"{names.epsg}, EPSG {names.code}"), (tr("Also called"), others)]


def _datum(comparison: Comparison) -> list[tuple[str, str]]:
    shape = comparison.globe.ellipsoid
    size = f"a = {plain(shape.a, 4)} m" + (f", 1/f = {plain(1 / shape.f, 9)}" if shape.f else "")
    return [(tr("Datum"), comparison.globe.name), (tr("Ellipsoid"), ", ".join(filter(None, (shape.name, size))))]


def _cautions(comparison: Comparison, projection: Projection) -> list[str]:
    azimuth = projection.azimuth if isinstance(projection, Hotine) else 0.0
    said = {
        tr("If your program takes no negative angle, enter {angle}° for both.").format(
            angle=plain(azimuth + 360, 12)
        ): azimuth < 0,
        tr("This is no standard method, so a controller cannot take it. FAMILY 8 gives one that any can."): (
            method_names(projection) is None
        ),
        tr("The false origin and the azimuth are at the centre, and not at the equator."): isinstance(
            projection, Hotine
        ),
        tr("Longitudes here count from Greenwich, and not from the datum's own meridian."): bool(
            CrsStructure.of(comparison.globe.crs).prime_meridian
        ),
        tr("The scale factor already takes in the height of the ground. Apply no other ground scale."): bool(
            comparison.ground
        ),
    }
    return [text for text, is_so in said.items() if is_so]


def _check_points(territory: Territory, projector: FormulaProjector) -> str:
    points, suffix = _far_apart(territory), length_unit(projector.unit).suffix
    (x, y), measured = projector.place(points.lon, points.lat), projector.measure(points.lon, points.lat)
    headings = (
        tr("Latitude"),
        tr("Longitude"),
        f"{tr('Easting')} ({suffix})",
        f"{tr('Northing')} ({suffix})",
        tr("Grid factor"),
    )
    columns = points.lat, points.lon, x, y, np.sqrt(measured["scale_area"])
    rows = (
        (full_angle(lat, "lat"), full_angle(lon, "lon"), f"{east:.4f}", f"{north:.4f}", f"{scale:.9f}")
        for lat, lon, east, north, scale in zip(*columns)
    )
    return _table(headings, rows, "checks")


def _far_apart(territory: Territory) -> Points:
    """Three, in round minutes or seconds. They are not on one line, so that no wrong parameter can pass."""
    lon, lat, radius = territory.cap
    reach, turns = _REACH * radius + 2e-5, np.exp(1j * np.radians([215, 100, 340]))
    lons, lats = offset(lon, lat, reach * turns)
    parts = 60 if math.degrees(reach) > 0.05 else 3600
    return Points(np.round(lons * parts) / parts, np.round(lats * parts) / parts, np.ones(3))


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]], kind: str = "") -> str:
    def cells(tag: str, texts: Sequence[str]) -> str:
        return "<tr>" + "".join(f"<{tag}>{escape(each)}</{tag}>" for each in texts) + "</tr>" if texts else ""

    return (
        f'<table class="{kind}">' + "\n".join([cells("th", headings), *(cells("td", row) for row in rows)]) + "</table>"
    )
