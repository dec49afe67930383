"""A site grid and its CRS, explained in the plain text that the log and the report share."""

from __future__ import annotations

import numpy as np

from ...ground.heights import LengthUnit
from ...site.lengths import length_text
from ...text import format_number, mark, tr
from ..crs.conversion import epsg_conversion
from ..crs.structure import CrsStructure
from ..export.notation import AXIS_LETTERS, COORDINATE_NAMES, full_angle, length_unit, plain
from ..export.sheet_contents import Fact, Sheet
from .definition import EXACT, SiteCrs
from .grid import SiteGrid
from .ground_scale import heights_of_true_scale

_OF_AXIS = {
    1: mark("the easting"),
    1j: mark("the northing"),
    -1: mark("minus the easting"),
    -1j: mark("minus the northing"),
}


def sheet_of_site(site: SiteCrs, title: str) -> Sheet:
    """The parameter sheet of a site grid. `title` is its name as the user spells it."""
    cautions = [
        form_sentence(site),
        axes_sentence(site),
        tr("The scale is in the CRS. Apply no other ground scale or calibration."),
    ]
    wkt = site.standard_wkt if site.is_standard else site.wkt
    return Sheet(title, site.projector, wkt, cautions, tr("A PROJ pipeline"))


def whole_zone_sentence(grid: SiteGrid) -> str:
    """A reminder that the site is the base's whole area of use, or an empty string if it is not."""
    text = tr("The site is taken to be the whole area of use of {crs}. A project in one part of it varies less.")
    return text.format(crs=grid.parent.name) if grid.covers_base else ""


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


def relation_to_base(grid: SiteGrid) -> list[Fact]:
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
