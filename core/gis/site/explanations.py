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

TRUE_AT_HEIGHT = mark("Over the site, the grid is true to the ground at a height of {low} m above the ellipsoid.")
TRUE_AT_HEIGHTS = mark(
    "Over the site, the grid is true to the ground at heights of {low} to {high} m above the ellipsoid."
)
WHOLE_ZONE = mark("The site is taken to be the whole area of use of {crs}. A project in one part of it varies less.")
AXES = mark("Its parameters give an easting and a northing: the grid's x is {x}, and its y is {y}.")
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
    return tr(WHOLE_ZONE).format(crs=grid.parent.name) if grid.covers_base else ""


def true_heights_sentence(grid: SiteGrid) -> str:
    """A sentence that gives the ellipsoidal heights at which the grid is true to the ground."""
    low, high = (format_number(round(height)) for height in heights_of_true_scale(grid))
    text = tr(TRUE_AT_HEIGHT) if low == high else tr(TRUE_AT_HEIGHTS)
    return text.format(low=low, high=high)


def unit_of(grid: SiteGrid, metres: float) -> LengthUnit:
    """The unit of this size. A rare unit takes the name that it has in the grid's base."""
    return length_unit(metres, CrsStructure.of(grid.parent.crs))


def form_sentence(site: SiteCrs) -> str:
    """A sentence that says whether the CRS is a standard method or a pipeline, and how near it is to the grid."""
    nearest = site.nearest
    method = epsg_conversion(site.standard_wkt).method if nearest else ""
    if nearest is None or not site.is_standard:
        text = tr(
            "The CRS is a PROJ pipeline, which is exact. GeoPackage, FlatGeobuf and projects hold it; a Shapefile, "
            "CAD and a controller do not."
        )
        other = tr("The nearest standard method is {method}, which is off by up to {misfit} over the site.")
        return f"{text} {other.format(method=method, misfit=length_text(nearest.misfit))}" if nearest else text
    if (
        nearest.is_of_base
        and site.misfit <= EXACT
        and not (site.grid.to_local.rotation and nearest.misfit > EXACT / 10)
    ):
        return tr("The CRS is an ordinary one: {method}, as the base is, with other parameters.").format(method=method)
    text = tr(
        "The CRS is an ordinary one: {method}. It is within {misfit} of the exact grid over the site, and departs "
        "further beyond it."
    )
    return text.format(method=method, misfit=length_text(max(site.misfit, 1e-5)))


def axes_sentence(site: SiteCrs) -> str:
    """A sentence on how the grid's coordinates follow from its method's, or an empty string if they are the same."""
    axes = site.grid.axes
    if site.grid.is_upright or (site.nearest and epsg_conversion(site.standard_wkt).axes == axes):
        return ""
    x, y = (tr(_OF_AXIS[axis]) for axis in axes)
    return tr(AXES).format(x=x, y=y)


def relation_to_base(grid: SiteGrid) -> list[Fact]:
    """The scale, the rotation, and the formula from the base's coordinates to the grid's as they are written."""
    parent, rotation = grid.parent, grid.to_local.rotation
    east, north = parent.to_metres(np.array([1.0, 0.0]), np.array([0.0, 1.0]))
    images = np.append(grid.to_local.direct * (east + 1j * north), grid.to_local.translation)
    images[:2] += grid.to_local.reversing * (east - 1j * north)

    first, second = (AXIS_LETTERS[axis] for axis in parent.axes)

    def formula(of_first: float, of_second: float, constant: float) -> str:
        terms = f"{plain(of_first, 13)} · {first}", f"+ {plain(of_second, 13)} · {second}", f"+ {plain(constant, 5)}"
        # A line may break between terms, but never after a sign.
        return " ".join(term.replace("+ -", "− ").replace(" ", "\N{NO-BREAK SPACE}") for term in terms)

    legend = ", ".join(f"{AXIS_LETTERS[axis]} = {tr(COORDINATE_NAMES[axis]).lower()}" for axis in parent.axes)
    suffix, rows = unit_of(grid, grid.unit).suffix, grid.from_metres(images.real, images.imag)
    return [
        (tr("Base CRS"), f"{parent.name}: {legend} ({unit_of(grid, parent.unit).suffix})"),
        (tr("Scale, local over base"), plain(grid.to_local.scale, 10)),
        (
            tr("Rotation, added to every bearing"),
            f"{plain(rotation, 8)}° = {full_angle(round(rotation * 3.6e6) / 3.6e6, None)}",
        ),
        *(
            (tr("Local {axis} ({unit}) =").format(axis=AXIS_LETTERS[axis], unit=suffix), formula(*row.tolist()))
            for axis, row in zip(grid.axes, rows)
        ),
    ]
