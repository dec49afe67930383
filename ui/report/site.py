"""The report of a site grid. Every name that comes from a user or a CRS is escaped."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape

import numpy as np

from ...core.distortion.units import PPM
from ...core.gis.crs.description import unit_name
from ...core.gis.crs.projectors import Projector
from ...core.gis.crs.structure import CrsStructure
from ...core.gis.design.comparison import Comparison
from ...core.gis.site.definition import EXACT, SiteCrs
from ...core.gis.site.grid import SiteGrid
from ...core.gis.site.methods import Standard
from ...core.ground.heights import LENGTH_UNITS, LengthUnit
from ...core.site.calibration import DRAWING_UNITS
from ...core.text import format_number, mark, tr
from ...core.transfer.residuals import Residuals
from .details import accuracy_of, details_of
from .html import document, table
from .parameters import Entry, full_angle, method_entries, names_of, plain
from .residuals import residual_parts
from .sheet import Sheet, entry_table, method_rows, sheet_html

_OF_AXIS = {
    1: mark("the easting"),
    1j: mark("the northing"),
    -1: mark("minus the easting"),
    -1j: mark("minus the northing"),
}


def site_report(
    site: SiteCrs, comparison: Comparison, remarks: Sequence[str], residuals: Residuals | None = None
) -> str:
    """The territory of `comparison` is the site. `remarks` are plain text."""
    grid, nearest = site.grid, site.nearest
    unit, candidate = unit_of(grid, grid.unit), comparison.existing(site.projector.crs, site.name)
    method = nearest.method if nearest and site.is_standard else None
    cautions = [
        form_sentence(site),
        axes_sentence(grid),
        tr("The scale is in the CRS. Apply no other ground scale or calibration."),
    ]
    entries = entries_of(nearest, grid) if nearest and method else []
    sheet = Sheet(site.name, site.projector, unit, method, tr("A PROJ pipeline"), entries, cautions)
    parts = [sheet_html(sheet, comparison, accuracy_of(comparison, candidate, PPM, is_zone=False))]
    parts += [f"<h2>{tr('From the base CRS')}</h2>", table((), _relation(grid), "facts")]
    if remarks:
        parts += [f"<h2>{tr('Remarks')}</h2><ul>", *(f"<li>{escape(each)}</li>" for each in remarks), "</ul>"]
    if nearest and not method:
        misfit = tr("Misfit over the site"), length_text(nearest.misfit)
        parts += [f"<h2>{tr('The nearest standard method')}</h2>"]
        parts += [table((), [*method_rows(nearest.method), misfit], "facts"), entry_table(entries_of(nearest, grid))]
    parts += residual_parts(residuals, grid.ellipsoid) if residuals else []
    parts += details_of(comparison, candidate, PPM, with_accuracy=False) or [f"<p>{escape(candidate.note)}</p>"]
    parts += [
        f"<h2>{tr('Definition')}</h2>",
        f"<p>{tr('In QGIS, paste it into Settings ▸ Custom Projections, in the WKT format.')}</p>",
        f"<pre>{escape(site.wkt)}</pre>",
    ]
    return document(escape(site.name), parts)


def entries_of(standard: Standard, grid: SiteGrid) -> list[Entry]:
    return method_entries(standard.method, standard.false_origin, unit_of(grid, grid.unit))


def unit_of(grid: SiteGrid, metres: float) -> LengthUnit:
    """A rare one is that of the base."""
    known = next((each for each in (*LENGTH_UNITS, *DRAWING_UNITS) if abs(each.metres / metres - 1) < 1e-12), None)
    name = "" if known else unit_name(metres, CrsStructure.of(grid.parent.crs))
    return known or LengthUnit(name, name, metres)


def length_text(metres: float) -> str:
    size, suffix = (1e-3, "mm") if metres < 1 else (1, "m") if metres < 1e4 else (1e3, "km")
    return f"{format_number(round(metres / size, 3), 3)} {suffix}"


def form_sentence(site: SiteCrs) -> str:
    """What kind of CRS it is, and how near to the grid."""
    nearest = site.nearest
    method = names_of(nearest.method).epsg if nearest else ""
    if nearest is None or not site.is_standard:
        text = tr(
            "The CRS is a PROJ pipeline, which is exact. GeoPackage, FlatGeobuf and projects hold it; a Shapefile, "
            "CAD and a controller do not."
        )
        other = tr("The nearest standard method is {method}, which is off by up to {misfit} over the site.")
        return f"{text} {other.format(method=method, misfit=length_text(nearest.misfit))}" if nearest else text
    if nearest.is_of_base and site.misfit <= EXACT and not (site.grid.to_local.turn and nearest.misfit > EXACT / 10):
        return tr("The CRS is an ordinary one: {method}, as the base is, with other parameters.").format(method=method)
    text = tr(
        "The CRS is an ordinary one: {method}. It is within {misfit} of the exact grid over the site, and departs "
        "further beyond it."
    )
    return text.format(method=method, misfit=length_text(max(site.misfit, 1e-5)))


def axes_sentence(grid: Projector) -> str:
    """Nothing for the usual ones."""
    x, y = (tr(_OF_AXIS[each]) for each in grid.axes)
    text = tr("Its parameters give an easting and a northing: the grid's x is {x}, and its y is {y}.")
    return "" if grid.is_upright else text.format(x=x, y=y)


def _relation(grid: SiteGrid) -> list[tuple[str, str]]:
    """As a formula between the coordinates as they are written."""
    parent, rotation = grid.parent, grid.to_local.turn
    east, north = parent.to_metres(np.array([1.0, 0.0]), np.array([0.0, 1.0]))
    images = np.append(grid.to_local.direct * (east + 1j * north), grid.to_local.shift)
    images[:2] += grid.to_local.reversing * (east - 1j * north)

    def formula(of_x: float, of_y: float, shift: float) -> str:
        return f"{plain(of_x, 13)} · X + {plain(of_y, 13)} · Y + {plain(shift, 5)}".replace("+ -", "− ")

    x, y = (formula(*each.tolist()) for each in grid.from_metres(images.real, images.imag))
    return [
        (tr("Base CRS"), f"{parent.name}: X, Y ({unit_of(grid, parent.unit).suffix})"),
        (tr("Scale, local over base"), plain(grid.to_local.scale, 10)),
        (tr("Added to every bearing"), f"{plain(rotation, 8)}° = {full_angle(round(rotation * 3.6e6) / 3.6e6, None)}"),
        ("x =", x),
        ("y =", y),
    ]
