"""Handing a site's CRS over: its .prj, and what the log says of the CRS."""

from __future__ import annotations

from collections.abc import Iterator

from ...site.findings import Finding
from ...site.lengths import length_text
from ...text import mark, tr
from ..export.method_parameters import parameter_lines
from ..export.prj import prj_of
from .definition import ALLOWED, SiteCrs
from .explanations import axes_sentence, form_sentence, unit_of

NEEDS_GEOPACKAGE = mark("A Shapefile or a .prj cannot hold this CRS. Keep its layers in GeoPackage.")
NO_METHOD_IS_NEAR = mark("a .prj holds only a standard method, and the nearest is off by {misfit} over the site")
MIRRORED_GRID = mark("a .prj cannot hold a mirrored grid")
UNUSUAL_METHOD = mark("a .prj cannot hold this CRS's method or the directions of its axes")
DO_WITHOUT_PRJ = mark(
    "Leave [[PRJ]] empty and run it again: the CRS and every other output can be had without it, and [[REPORT]] gives "
    "what to key in"
)


def site_prj(site: SiteCrs) -> str | None:
    """The text of the CRS's .prj, or None if no .prj gives the same coordinates over the site."""
    return prj_of(site.wkt, site.projector, *site.grid.samples(3))


def why_no_prj(site: SiteCrs) -> str:
    """The reason that a .prj cannot hold the CRS, and the way out."""
    first, second = site.grid.axes
    if not (site.is_standard or site.nearest is None or site.nearest.misfit <= ALLOWED):
        reason = tr(NO_METHOD_IS_NEAR).format(misfit=length_text(site.nearest.misfit))
    else:
        reason = tr(MIRRORED_GRID if second / first != 1j else UNUSUAL_METHOD)
    return f"{reason}. {tr(DO_WITHOUT_PRJ)}"


def crs_findings(site: SiteCrs, *, has_prj: bool) -> Iterator[Finding]:
    """The kind of the CRS, its unit and its parameters, and a warning if it is a standard method that has no .prj."""
    yield Finding.remark(f"{site.name}: {form_sentence(site)} {axes_sentence(site)}".strip())
    yield Finding.remark(f"{tr('Unit')}: {tr(unit_of(site.grid, site.grid.unit).title)}")
    if site.is_standard:
        yield from map(Finding.remark, parameter_lines(site.standard_wkt))
        if not has_prj:
            yield Finding(tr(NEEDS_GEOPACKAGE))
