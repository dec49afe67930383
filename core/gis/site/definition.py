"""A site grid as a CRS: a standard method wherever one is near enough, and otherwise a pipeline."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ...arrays import as_complex
from ...errors import LabError
from ...text import mark, tr
from ..compat.qgis_versions import wkt_of
from ..crs.description import (
    EAST_NORTH,
    NORTH_EAST,
    PIPELINE,
    SOUTH_WEST,
    by_method,
    by_pipeline,
    completed,
    mark_as_swapped,
)
from ..crs.lifetime import at_epoch, epoch_of
from ..crs.parsing import crs_from, wkt_from
from ..crs.structure import SWAPPED, CrsStructure, Json
from ..projector import projector_of
from ..projectors.base_projector import Projector
from .grid import SiteGrid
from .standard_methods import StandardFit, half_rotated, proj_string_of, standard_methods

NO_CRS = mark("No CRS that QGIS reads gives this grid on {base}. Choose a simpler [[BASE_CRS]], such as a zone of UTM.")
#: The metres by which a CRS may depart from its grid over the site, and within which it counts as exact.
ALLOWED, EXACT = 1e-3, 1e-4
_CONVERSION = "Projection Lab site grid"
_NOT_OF_PROJECTION = {"datum", "towgs84", "nadgrids", "geoidgrids", "no_defs", "wktext", "type"}
_OF_AXES = {"units", "to_meter", "vunits", "axis"}
_LATTICE = 21


@dataclass(frozen=True, eq=False)
class SiteCrs:
    """A site grid, and the CRS that QGIS knows it by."""

    grid: SiteGrid
    name: str
    projector: Projector
    #: The standard method that the CRS is, or else the one that came nearest.
    nearest: StandardFit | None
    is_standard: bool
    #: The maximum distance of QGIS's coordinates from the grid's over the site, in metres.
    misfit: float

    @property
    def wkt(self) -> str:
        return wkt_of(self.projector.crs)

    @property
    def standard_wkt(self) -> str:
        """The CRS to key in: this one if it is a standard method, or else the nearest, or else nothing.

        A grid whose x is the northing is stored rotated by 180°, so it is given here as the upright one that it is.
        """
        grid, nearest = self.grid, self.nearest
        if nearest is None:
            return ""
        if self.is_standard and grid.axes != NORTH_EAST:
            return self.wkt
        structure, axes = CrsStructure.of(grid.parent.crs), EAST_NORTH if grid.axes == NORTH_EAST else grid.axes
        projected = by_method(nearest.method, nearest.false_origin, axes, structure, grid.ellipsoid)
        return wkt_from(completed(projected, structure, self.name, grid.area_of_use, grid.unit, has_epoch=False))


def site_crs(grid: SiteGrid, name: str) -> SiteCrs:
    """The simplest CRS that gives the grid: the base's own method, or Hotine's, or else a PROJ pipeline."""
    structure, epoch = CrsStructure.of(grid.parent.crs), epoch_of(grid.parent.crs)
    lon, lat = grid.samples(_LATTICE)
    is_swapped = grid.axes == NORTH_EAST
    stored_grid = SiteGrid(grid.parent, -grid.to_local, SOUTH_WEST, grid.unit, grid.area_of_use) if is_swapped else grid

    def made(projected: Json, nearest: StandardFit | None, *, is_standard: bool) -> SiteCrs | None:
        """The CRS of this PROJJSON, or None unless it gives the grid when QGIS reads it."""
        if is_swapped:
            mark_as_swapped(projected)
            nearest = nearest and half_rotated(nearest, grid)
        described = completed(projected, structure, name, grid.area_of_use, grid.unit, epoch is not None)
        try:
            projector = projector_of(at_epoch(crs_from(described), epoch))
        except LabError:
            return None
        misfit = np.abs(as_complex(*projector.place(lon, lat)) - as_complex(*grid.place(lon, lat))).max() * grid.unit
        stored = str(described.get("source_crs", described)["name"])
        return SiteCrs(grid, stored, projector, nearest, is_standard, float(misfit)) if misfit <= ALLOWED else None

    def ordinary(standard: StandardFit) -> SiteCrs | None:
        projected = by_method(standard.method, standard.false_origin, stored_grid.axes, structure, grid.ellipsoid)
        return made(projected, standard, is_standard=True)

    inexact = []
    for fit in standard_methods(stored_grid, structure):
        if fit.misfit > EXACT:
            inexact.append(fit)
        elif site := ordinary(fit):
            return site
    inexact.sort(key=lambda fit: fit.misfit)
    if site := next(filter(None, (ordinary(fit) for fit in inexact if fit.misfit <= ALLOWED)), None):
        return site
    nearest = next((fit for fit in inexact if math.isfinite(fit.misfit)), None)
    steps, constants = _steps_of(structure), _constants(stored_grid)
    if steps and SWAPPED in structure.parameters:
        steps = (*steps, "+proj=affine +s11=-1 +s22=-1")
    affine = " ".join(["+proj=affine", *(f"+{key}={value!r}" for key, value in constants.items())])
    projected = by_pipeline(_CONVERSION, (*steps, affine), constants, stored_grid.axes, structure)
    if steps and (site := made(projected, nearest, is_standard=False)):
        return site
    raise LabError(tr(NO_CRS).format(base=grid.parent.name))


def _constants(grid: SiteGrid) -> dict[str, float]:
    values = (grid.to_local.translation.real, grid.to_local.translation.imag, *grid.to_local.matrix)
    return {key: float(value) + 0.0 for key, value in zip(("xoff", "yoff", "s11", "s12", "s21", "s22"), values)}


def _steps_of(structure: CrsStructure) -> tuple[str, ...]:
    """The PROJ steps from Greenwich longitudes and latitudes to the metres east and north of a CRS."""
    if structure.method.startswith(PIPELINE):
        return tuple(structure.method.split(" +step ")[1:])
    options = proj_string_of(structure).options
    if "proj" not in options or structure.parent:
        return ()
    words = [
        f"+{key}={value}".rstrip("=") for key, value in options.items() if key not in _NOT_OF_PROJECTION | _OF_AXES
    ]
    has_shape = bool({"ellps", "a", "R"} & set(options))
    return (" ".join(words if has_shape else [*words, structure.ellipsoid.proj]),)
