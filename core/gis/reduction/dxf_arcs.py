"""The true arcs of a DXF. GDAL turns them into chords of 4° before QGIS sees them, and a circle loses 812 ppm."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from osgeo import gdal
from qgis.core import QgsFeature, QgsFields, QgsGeometry, QgsProviderRegistry

from ..compat.gdal_errors import attempt_gdal, quiet_gdal
from ..geometry.shapes import from_wkb
from ..layers.snapshot import LayerOrigin

#: Degrees of arc to a chord, at which a circle loses 0.02 ppm.
FINE_STEP = 0.02
_STEP_OPTION = "OGR_ARC_STEPSIZE"
_SAME_LENGTH = 0.01  # a share, by which no chords fall short


class DxfArcs:
    """A DXF that is read a second time, beside QGIS, with far shorter chords for its arcs."""

    def __init__(self, dataset: gdal.Dataset, table: str | int) -> None:
        self._dataset, self._table = dataset, dataset.GetLayer(table)
        self._last_id = -1
        #: How many of the features asked for were splines, which GDAL always gives as chords.
        self.splines = 0

    def close(self) -> None:
        self._table = self._dataset = None

    def true_shape(self, feature: QgsFeature) -> QgsGeometry | None:
        """The geometry of one of the layer's features with short chords, or None if it has no arcs."""
        fine, coarse = self._geometry_of(feature.id()), feature.geometry()
        if fine is None or not 0 < _vertex_count(coarse) < _vertex_count(fine):
            return None
        return fine if _are_alike(fine, coarse) else None  # a layer that is a query may number its features otherwise

    def _geometry_of(self, feature_id: int) -> QgsGeometry | None:
        """The finely stroked geometry of a feature. A DXF is read only from its start, which is QGIS's order too."""
        with _short_chords():
            if feature_id <= self._last_id:
                self._table.ResetReading()
            self._last_id, entity = feature_id, attempt_gdal(self._table.GetNextFeature)
            while entity is not None and entity.GetFID() < feature_id:
                entity = attempt_gdal(self._table.GetNextFeature)
            if entity is None or entity.GetFID() != feature_id or entity.GetGeometryRef() is None:
                return None
            self.splines += "Spline" in (entity.GetFieldAsString("SubClasses") or "")
            return from_wkb(bytes(entity.GetGeometryRef().ExportToIsoWkb(1)))


@contextmanager
def dxf_arcs(origin: LayerOrigin) -> Iterator[DxfArcs | None]:
    """The arcs of a layer, or None unless it is read from a DXF."""
    path, arcs = origin.uri.split("|")[0], None
    if origin.provider == "ogr" and path.lower().endswith(".dxf"):
        parts = QgsProviderRegistry.instance().decodeUri("ogr", origin.uri)
        with _short_chords():  # blocks are read when the file is opened
            arcs = _opened(path, parts.get("layerName") or parts.get("layerId") or 0, parts.get("openOptions") or [])
    try:
        yield arcs
    finally:
        if arcs:
            arcs.close()


def has_cad_fields(fields: QgsFields) -> bool:
    """Whether a layer has the attributes of a DXF's, also as a Shapefile shortens them."""
    return any(name.lower().startswith("entityhand") for name in fields.names())


def _opened(path: str, table: str | int, options: list[str]) -> DxfArcs | None:
    dataset = attempt_gdal(gdal.OpenEx, path, gdal.OF_VECTOR, open_options=options)
    return None if dataset is None or attempt_gdal(dataset.GetLayer, table) is None else DxfArcs(dataset, table)


@contextmanager
def _short_chords() -> Iterator[None]:
    """Makes GDAL stroke arcs finely, on this thread alone, so that QGIS reads its layers as before."""
    before = gdal.GetThreadLocalConfigOption(_STEP_OPTION, None)
    gdal.SetThreadLocalConfigOption(_STEP_OPTION, str(FINE_STEP))
    try:
        with quiet_gdal():
            yield
    finally:
        gdal.SetThreadLocalConfigOption(_STEP_OPTION, before)


def _vertex_count(geometry: QgsGeometry) -> int:
    return 0 if geometry.isEmpty() else int(geometry.constGet().nCoordinates())


def _are_alike(fine: QgsGeometry, coarse: QgsGeometry) -> bool:
    is_as_long = abs(fine.length() - coarse.length()) <= _SAME_LENGTH * fine.length()
    return bool(is_as_long and fine.boundingBox().intersects(coarse.boundingBox()))
