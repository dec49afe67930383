"""A drawing written again with a site grid as its CRS, and with every coordinate as it was."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import QgsProcessingFeatureSource, QgsRectangle, QgsWkbTypes

from ....core.gis.layers.reader import feature_batches
from ....core.gis.site.definition import SiteCrs
from ....core.progress import stage
from ....core.text import tr
from ...report.site import length_text
from ..framework.job import Job
from ..framework.loading import like_input
from ..framework.outputs import Sink

_FAR = 3  # times the size of the site


def write_assigned(job: Job, source: QgsProcessingFeatureSource, site: SiteCrs) -> str:
    kind, extent = _inspected(job, source)
    sink = Sink(job, "OUTPUT", source.fields(), kind, site.projector.crs)
    for features, _ in feature_batches(source, stage(job.progress, 0.4, 0.8)):
        sink.add(features)
    job.warn(_reach_warning(site, extent))
    return sink.close(f"{source.sourceName()} ({tr('on the map')})", like_input(job))


def _inspected(job: Job, source: QgsProcessingFeatureSource) -> tuple[Any, QgsRectangle | None]:
    """A type that holds all of its geometries, and their extent. A DXF mixes points, lines and polygons."""
    kinds, extent = set(), None
    for _, geometries in feature_batches(source, stage(job.progress, 0.2, 0.4), attributes=False):
        for geometry in (each for each in geometries if not each.isEmpty()):
            kinds.add(geometry.type())
            extent = extent or geometry.boundingBox()
            extent.combineExtentWith(geometry.boundingBox())
    is_plain = kinds <= {QgsWkbTypes.geometryType(source.wkbType())}
    return source.wkbType() if is_plain else QgsWkbTypes.Type.Unknown, extent


def _reach_warning(site: SiteCrs, extent: QgsRectangle | None) -> str:
    if extent is None:
        return ""
    x, y = site.grid.place(*site.grid.samples(2))
    beyond = [x.min() - extent.xMinimum(), extent.xMaximum() - x.max()]
    beyond += [y.min() - extent.yMinimum(), extent.yMaximum() - y.max()]
    text = tr(
        "The drawing reaches {distance} beyond the control points, and errors of the fit grow out there. Check that "
        "it has the same coordinates and unit as the local points."
    )
    is_far = max(beyond) > _FAR * np.hypot(np.ptp(x), np.ptp(y))
    return text.format(distance=length_text(max(beyond) * site.grid.unit)) if is_far else ""
