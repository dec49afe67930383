"""The report of a site grid. Every name that comes from a user or a CRS is escaped."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from html import escape

import numpy as np

from ...core.distortion.units import PPM
from ...core.gis.crs.conversion import epsg_conversion
from ...core.gis.crs.structure import CrsStructure
from ...core.gis.design.candidates import Candidate
from ...core.gis.design.comparison import Comparison
from ...core.gis.site.definition import EXACT, SiteCrs
from ...core.gis.site.grid import SiteGrid
from ...core.gis.site.ground_scale import heights_of_true_scale
from ...core.ground.heights import LengthUnit
from ...core.text import format_number, mark, tr
from ...core.transfer.residuals import Residuals
from .details import accuracy_of, details_of
from .html import document, table
from .keying import full_angle, length_unit, plain
from .parameter_sheet import COORDINATE_NAMES, Sheet, method_parts, sheet_html
from .residual_plot import fit_summary, residual_parts

#: Surveyors in many countries call the northing X, so coordinates go by the initial of their direction.
AXIS_LETTERS = {1: "E", 1j: "N", -1: "W", -1j: "S"}
_OF_AXIS = {
    1: mark("the easting"),
    1j: mark("the northing"),
    -1: mark("minus the easting"),
    -1j: mark("minus the northing"),
}


def site_report(
    site: SiteCrs,
    title: str,
    comparison: Comparison,
    remarks: Sequence[str],
    residuals: Residuals | None = None,
    fit_cautions: Sequence[str] = (),
) -> str:
    """The territory of `comparison` is the site. `title`, `remarks` and `fit_cautions` are plain text."""
    grid, nearest = site.grid, site.nearest
    candidate = replace(comparison.existing(site.projector.crs, site.name), name=title)
    cautions = [
        form_sentence(site),
        axes_sentence(site),
        tr("The scale is in the CRS. Apply no other ground scale or calibration."),
    ]
    wkt = site.standard_wkt if site.is_standard else site.wkt
    sheet = Sheet(title, site.projector, wkt, cautions, tr("A PROJ pipeline"))
    fit = fit_summary(residuals, fit_cautions) if residuals else ""
    parts = [sheet_html(sheet, comparison, fit + _headline(grid, comparison, candidate))]
    parts += [f"<h2>{tr('From the base CRS')}</h2>", table((), _relation(grid), "facts")]
    if remarks:
        parts += [f"<h2>{tr('Remarks')}</h2><ul>", *(f"<li>{escape(each)}</li>" for each in remarks), "</ul>"]
    if nearest and not site.is_standard:
        misfit = tr("Misfit over the site"), length_text(nearest.misfit)
        parts += [f"<h2>{tr('The nearest standard method')}</h2>"]
        parts += method_parts(site.standard_wkt, comparison.problem.territory, [misfit])
    parts += residual_parts(residuals, grid.ellipsoid) if residuals else []
    parts += details_of(comparison, candidate, PPM, with_accuracy=False) or [f"<p>{escape(candidate.note)}</p>"]
    parts += [
        f"<h2>{tr('Definition')}</h2>",
        f"<p>{tr('In QGIS, paste it into Settings ▸ Custom Projections, in the WKT format.')}</p>",
        f"<pre>{escape(site.wkt)}</pre>",
    ]
    return document(escape(title), parts)


def _headline(grid: SiteGrid, comparison: Comparison, candidate: Candidate) -> str:
    """A grid that is scaled to the ground is meant to be off on the ellipsoid, so only heights allow a verdict."""
    if comparison.ground:
        verdict = accuracy_of(comparison, candidate, PPM, is_zone=False)
    else:
        text = tr("No heights were given, so the distortion on the ground is not known.")
        verdict = f"<p>{escape(text)} {escape(true_heights_sentence(grid))}</p>"
    if not grid.covers_base:
        return verdict
    text = tr("The site is taken to be the whole area of use of {crs}. A project in one part of it varies less.")
    return f"{verdict}<p>{escape(text.format(crs=grid.parent.name))}</p>"


def true_heights_sentence(grid: SiteGrid) -> str:
    low, high = (format_number(round(each)) for each in heights_of_true_scale(grid))
    text = (
        tr("Over the site, the grid is true to the ground at a height of {low} m above the ellipsoid.")
        if low == high
        else tr("Over the site, the grid is true to the ground at heights of {low} to {high} m above the ellipsoid.")
    )
    return text.format(low=low, high=high)


def unit_of(grid: SiteGrid, metres: float) -> LengthUnit:
    """A rare one is that of the base."""
    return length_unit(metres, CrsStructure.of(grid.parent.crs))


def length_text(metres: float) -> str:
    size, suffix = (1e-3, "mm") if metres < 1 else (1, "m") if metres < 1e4 else (1e3, "km")
    return f"{format_number(round(metres / size, 3), 3)} {suffix}"


def form_sentence(site: SiteCrs) -> str:
    """What kind of CRS it is, and how near to the grid."""
    nearest = site.nearest
    method = epsg_conversion(site.standard_wkt).method if nearest else ""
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


def axes_sentence(site: SiteCrs) -> str:
    """How the grid's coordinates follow from those that its method gives. Nothing if they are the same."""
    axes = site.grid.axes
    if site.grid.is_upright or (site.nearest and epsg_conversion(site.standard_wkt).axes == axes):
        return ""
    x, y = (tr(_OF_AXIS[each]) for each in axes)
    return tr("Its parameters give an easting and a northing: the grid's x is {x}, and its y is {y}.").format(x=x, y=y)


def _relation(grid: SiteGrid) -> list[tuple[str, str]]:
    """As a formula between the coordinates as they are written."""
    parent, rotation = grid.parent, grid.to_local.turn
    east, north = parent.to_metres(np.array([1.0, 0.0]), np.array([0.0, 1.0]))
    images = np.append(grid.to_local.direct * (east + 1j * north), grid.to_local.shift)
    images[:2] += grid.to_local.reversing * (east - 1j * north)

    first, second = (AXIS_LETTERS[each] for each in parent.axes)

    def formula(of_first: float, of_second: float, shift: float) -> str:
        terms = f"{plain(of_first, 13)} · {first}", f"+ {plain(of_second, 13)} · {second}", f"+ {plain(shift, 5)}"
        # A line may break between terms, but never after a sign.
        return " ".join(each.replace("+ -", "− ").replace(" ", "\N{NO-BREAK SPACE}") for each in terms)

    legend = ", ".join(f"{AXIS_LETTERS[each]} = {tr(COORDINATE_NAMES[each]).lower()}" for each in parent.axes)
    suffix, rows = unit_of(grid, grid.unit).suffix, grid.from_metres(images.real, images.imag)
    return [
        (tr("Base CRS"), f"{parent.name}: {legend} ({unit_of(grid, parent.unit).suffix})"),
        (tr("Scale, local over base"), plain(grid.to_local.scale, 10)),
        (tr("Added to every bearing"), f"{plain(rotation, 8)}° = {full_angle(round(rotation * 3.6e6) / 3.6e6, None)}"),
        *(
            (tr("Local {axis} ({unit}) =").format(axis=AXIS_LETTERS[axis], unit=suffix), formula(*row.tolist()))
            for axis, row in zip(grid.axes, rows)
        ),
    ]
