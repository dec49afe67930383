"""A drawing written again with a site grid as its CRS, and with every coordinate as it was."""

from __future__ import annotations

import re
from typing import Any

import numpy as np
from osgeo import ogr
from qgis.core import (
    QgsProcessingFeatureSource,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProperty,
    QgsRectangle,
    QgsSqliteUtils,
    QgsWkbTypes,
)

from ....core.gis.compat.gdal_errors import quiet_gdal
from ....core.gis.layers.reader import feature_batches
from ....core.gis.site.definition import SiteCrs
from ....core.progress import stage
from ....core.site.lengths import length_text
from ....core.text import tr
from ..job.job import Job
from ..job.references import reference_in
from ..outputs.destinations import destination_of
from ..outputs.loading import like_input
from ..outputs.sinks import Sink

_FAR = 3  # times the size of the site


def write_assigned(job: Job, source: QgsProcessingFeatureSource, site: SiteCrs) -> str:
    kind, is_mixed, extent = _inspected(job, source)
    if is_mixed:
        _away_from_memory(job)
    sink = Sink(job, "OUTPUT", source.fields(), kind, site.projector.crs)
    for features, _ in feature_batches(source, stage(job.progress, 0.4, 0.8)):
        sink.add(features)
    job.warn(_reach_warning(site, extent))
    written = sink.close(f"{source.sourceName()} ({tr('on the map')})", like_input(job))
    if is_mixed:
        job.warn(tr("The drawing mixes points, lines and polygons. Add the output's file to the project to get each."))
        _declare_any_geometry(job, written)
    return written


def _inspected(job: Job, source: QgsProcessingFeatureSource) -> tuple[Any, bool, QgsRectangle | None]:
    """A type that keeps all of its geometries, whether they are mixed as in a DXF, and their extent."""
    types, extent, kind = set(), None, source.wkbType()
    for _, geometries in feature_batches(source, stage(job.progress, 0.2, 0.4), attributes=False):
        for geometry in (each for each in geometries if not each.isEmpty()):
            types.add(geometry.wkbType())
            extent = extent or geometry.boundingBox()
            extent.combineExtentWith(geometry.boundingBox())
    is_mixed = len(set(map(QgsWkbTypes.geometryType, types))) > 1
    if types and QgsWkbTypes.geometryType(kind) not in map(QgsWkbTypes.geometryType, types):
        kind = max(types)
    # QGIS drops Z and M from a layer whose type has none, as that for any geometry has not.
    for has, add in ((QgsWkbTypes.hasZ, QgsWkbTypes.addZ), (QgsWkbTypes.hasM, QgsWkbTypes.addM)):
        kind = add(kind) if any(map(has, types)) else kind
    is_flat = not (QgsWkbTypes.hasZ(kind) or QgsWkbTypes.hasM(kind))
    return QgsWkbTypes.Type.Unknown if is_mixed and is_flat else kind, is_mixed, extent


def _away_from_memory(job: Job) -> None:
    """A temporary layer holds one kind of geometry, so a temporary file takes its place."""
    value = job.parameters.get("OUTPUT")
    if not re.match(r"TEMPORARY_OUTPUT$|memory:", reference_in(value, job.context)):
        return
    file = QgsProcessingUtils.generateTempFilename("drawing.gpkg")
    if isinstance(value, QgsProcessingOutputLayerDefinition):
        value = QgsProcessingOutputLayerDefinition(value)
        value.sink = QgsProperty.fromValue(file)
    job.parameters = {
        **job.parameters,
        "OUTPUT": value if isinstance(value, QgsProcessingOutputLayerDefinition) else file,
    }


def _declare_any_geometry(job: Job, written: str) -> None:
    """Or a reader of the GeoPackage would look for one kind only."""
    path, _, table = written.partition("|layername=")
    if destination_of(job, "OUTPUT").extension != "gpkg":
        return
    with quiet_gdal():
        package = ogr.Open(path, update=True)
        if package is not None:
            name = QgsSqliteUtils.quotedString(table or package.GetLayer(0).GetName())
            update = "UPDATE gpkg_geometry_columns SET geometry_type_name = 'GEOMETRY' WHERE table_name = "
            package.ExecuteSQL(update + name)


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
