"""The ground that a picture's settings ask for."""

from __future__ import annotations

import math
from dataclasses import dataclass

from qgis.core import QgsCoordinateTransformContext, QgsProject, QgsRasterLayer

from ...core.errors import LabError
from ...core.gis.crs.projectors import Projector
from ...core.gis.ground.ground import Ground, HeightConversion
from ...core.gis.ground.rasters import HeightRaster, RasterSource
from ...core.ground.heights import HIGHEST_GROUND, KINDS, LENGTH_UNITS, LOWEST_GROUND, SEA_LEVEL, HeightDatum
from ...core.ground.typed import ambiguity_warning, is_ambiguous, parse_height, split_unit
from ...core.text import tr
from .settings import Settings


@dataclass(frozen=True)
class GroundSource:
    """Made on the interface thread, and opened on any."""

    surface: float | RasterSource
    kind: HeightDatum | None
    #: In metres, if the user has said.
    unit: float | None
    geoid: RasterSource | None
    typed: str = ""

    @classmethod
    def of(cls, settings: Settings, project: QgsProject) -> GroundSource | None:
        if not settings.on_ground:
            return None
        unit = LENGTH_UNITS[settings.height_unit - 1].metres if settings.height_unit else None
        kind, geoid = (
            KINDS[settings.height_kind],
            _raster(project, settings.geoid, tr("Geoid")) if settings.geoid else None,
        )
        if settings.dem:
            return cls(_raster(project, settings.dem, tr("DEM")), kind, unit, geoid)
        if not settings.height.strip():
            raise LabError(tr("For “On the ground”, type a height or choose a DEM."))
        height = parse_height(settings.height, tr("Height"), unit or 1.0)
        return cls(height, kind, split_unit(settings.height)[1] or unit, geoid, settings.height)

    def open(self, study: Projector, context: QgsCoordinateTransformContext) -> Ground:
        surface = self.surface if isinstance(self.surface, float) else HeightRaster(self.surface, tr("DEM"), self.unit)
        declared = None if isinstance(surface, float) else surface.declared.datum
        geoid = HeightRaster(self.geoid, tr("Geoid")) if self.geoid else None
        return Ground(surface, HeightConversion(self.kind or declared or SEA_LEVEL, study, context, geoid))

    def doubts(self, ground: Ground) -> list[str]:
        dem, found = ground.dem, []
        crs = dem.projector if dem else ground.conversion.study
        if crs.is_in_feet and not (self.unit or (dem and dem.declared.unit)):
            text = tr("Heights are assumed to be in metres, but {crs} counts in feet. Choose the unit of height.")
            found.append(text.format(crs=crs.name))
        if isinstance(self.surface, float) and not LOWEST_GROUND <= self.surface <= HIGHEST_GROUND:
            found.append(tr("No ground has a height of {height} m.").format(height=math.trunc(self.surface)))
        return found + [ambiguity_warning(self.typed)] * is_ambiguous(self.typed, self.unit or 1.0)


def _raster(project: QgsProject, layer_id: str, name: str) -> RasterSource:
    """The band is the one that the layer shows."""
    layer = project.mapLayer(layer_id)
    if not isinstance(layer, QgsRasterLayer):
        raise LabError(tr("{name}: the layer is no longer in the project. Choose another.").format(name=name))
    bands = layer.renderer().usesBands() if layer.renderer() else []
    return RasterSource.of_layer(layer, bands[0] if len(bands) == 1 else 1, name)
