"""Reading the Elevation tab of a layer's properties, which rasters and vectors have from QGIS 3.26."""

from __future__ import annotations

from qgis.core import Qgis, QgsRasterLayer, QgsVectorLayer

from ...ground.elevation_scale import ElevationScale


def raster_elevation_scale(layer: QgsRasterLayer, band: int) -> ElevationScale:
    """The scale and offset of a raster. They count only if the tab makes this band an elevation surface."""
    tab = layer.elevationProperties()
    if not hasattr(tab, "bandNumber"):
        return ElevationScale()
    is_surface = not hasattr(tab, "mode") or tab.mode() == Qgis.RasterElevationMode.RepresentsElevationSurface
    return ElevationScale(tab.zScale(), tab.zOffset(), tab.isEnabled() and is_surface and tab.bandNumber() == band)


def z_elevation_scale(layer: QgsVectorLayer | None) -> ElevationScale:
    """The scale and offset of Z. They count only if Z is absolute, and not clamped to the terrain or relative to it."""
    tab = None if layer is None else layer.elevationProperties()
    if tab is None or not hasattr(tab, "clamping"):
        return ElevationScale()
    return ElevationScale(tab.zScale(), tab.zOffset(), tab.clamping() == Qgis.AltitudeClamping.Absolute)
