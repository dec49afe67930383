"""A drawing written again with a site grid as its CRS, and with every coordinate as it was."""

from __future__ import annotations

import re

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
from ....core.gis.site.grid_checks import check_reach
from ....core.progress import stage
from ....core.text import tr
from ..job.job import Job
from ..job.references import reference_in
from ..outputs.destinations import destination_of
from ..outputs.loading import like_input
from ..outputs.sinks import Sink


def write_assigned(job: Job, source: QgsProcessingFeatureSource, site: SiteCrs) -> str:
    """Write the drawing to OUTPUT with the site's CRS, and return its destination."""
    kind, is_mixed, extent = _inspected(job, source)
    if is_mixed:
        _away_from_memory(job)
    sink = Sink(job, "OUTPUT", source.fields(), kind, site.projector.crs)
    for features, _ in feature_batches(source, stage(job.progress, 0.4, 0.8)):
        sink.add(features)
    if extent is not None:
        job.tell(check_reach(site.grid, extent))
    written = sink.close(f"{source.sourceName()} ({tr('on the map')})", like_input(job))
    if is_mixed:
        job.warn(tr("The drawing mixes points, lines and polygons. Add the output's file to the project to get each."))
        _declare_any_geometry(job, written)
    return written


def _inspected(job: Job, source: QgsProcessingFeatureSource) -> tuple[QgsWkbTypes.Type, bool, QgsRectangle | None]:
    """A type that keeps all of the drawing's geometries, whether they are mixed as in a DXF, and their extent."""
    types, extent, kind = set(), None, source.wkbType()
    for _, geometries in feature_batches(source, stage(job.progress, 0.2, 0.4), attributes=False):
        for geometry in (shape for shape in geometries if not shape.isEmpty()):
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
    """Replace a temporary layer as the destination by a temporary file, since the layer holds one kind of geometry."""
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
    """Mark a GeoPackage's table as holding any geometry, or its readers would look for one kind only."""
    path, _, table = written.partition("|layername=")
    if destination_of(job, "OUTPUT").extension != "gpkg":
        return
    with quiet_gdal():
        package = ogr.Open(path, update=True)
        if package is not None:
            name = QgsSqliteUtils.quotedString(table or package.GetLayer(0).GetName())
            update = "UPDATE gpkg_geometry_columns SET geometry_type_name = 'GEOMETRY' WHERE table_name = "
            package.ExecuteSQL(update + name)
