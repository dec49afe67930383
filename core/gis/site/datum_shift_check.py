"""The check that QGIS gives a site grid the same datum shift as it gives the grid's base."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransformContext

from ...arrays import as_complex
from ...errors import LabError
from ...text import format_number, tr
from ..datum_shifts.routes import DatumTransform
from ..projector import projector_named, projector_of
from ..projectors.base_projector import Projector
from .definition import SiteCrs

_SAME = 0.005  # metres


def shift_warning(
    site: SiteCrs, project_crs: QgsCoordinateReferenceSystem, context: QgsCoordinateTransformContext
) -> str:
    """A warning if the grid and its base land apart on a map in another datum, or else an empty string.

    QGIS chooses by a CRS's area of use, which files do not keep, and a user's choice holds for one CRS only.
    """
    parent, target = site.grid.parent, _map_crs(site, project_crs)
    if target.datum == parent.datum or not target.is_transformable:
        return ""
    lon, lat = (np.array([angle]) for angle in site.grid.area_of_use.middle)
    ends = [DatumTransform(source, target, context)(*source.place(lon, lat)) for source in (parent, site.projector)]
    by_base, by_grid = (as_complex(*target.locate(*end))[0] for end in ends)
    step = by_base - by_grid
    degrees = abs(complex(step.real * np.cos(np.radians(by_base.imag)), step.imag))
    metres = float(np.radians(degrees)) * target.ellipsoid.a
    if not metres > _SAME:
        return ""
    text = tr(
        "On a map in {target}, QGIS gives this CRS another datum shift than it gives {base}, so their layers lie "
        "{distance} m apart. Choose the same one for both in Project ▸ Properties ▸ Transformations, or keep the map "
        "in one of the two."
    )
    return text.format(target=target.name, base=parent.name, distance=format_number(metres, 2))


def _map_crs(site: SiteCrs, project_crs: QgsCoordinateReferenceSystem) -> Projector:
    """The project's CRS if that is on another datum, or else WGS 84, the datum of most maps from the web."""
    try:
        project = projector_of(project_crs)
    except LabError:
        return projector_named("EPSG:4326")
    return projector_named("EPSG:4326") if project.datum == site.grid.datum else project
