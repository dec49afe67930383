"""The ground that a picture's settings ask for."""

from __future__ import annotations

import math
from contextlib import suppress
from dataclasses import dataclass, field

from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransformContext, QgsProject, QgsRasterLayer

from ...core.errors import LabError
from ...core.gis.compat.qgis_versions import crs_text
from ...core.gis.ground.datums import counts_in_feet
from ...core.gis.ground.ground import Ground, HeightConversion
from ...core.gis.ground.rasters import HeightRaster, RasterSource
from ...core.gis.projector import projector_of
from ...core.gis.projectors.kinds import Projector
from ...core.ground.heights import HIGHEST_GROUND, KINDS, LENGTH_UNITS, LOWEST_GROUND, SEA_LEVEL, HeightDatum
from ...core.ground.typed_heights import ambiguity_warning, is_ambiguous, parse_height, split_unit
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
    #: Those of the project and of the territory, which show whether the user works in feet.
    crss_in_use: tuple[QgsCoordinateReferenceSystem, ...] = field(default=(), compare=False)

    @classmethod
    def of(cls, settings: Settings, project: QgsProject) -> GroundSource | None:
        if not settings.on_ground:
            return None
        unit = LENGTH_UNITS[settings.height_unit - 1].metres if settings.height_unit else None
        kind, geoid = (
            KINDS[settings.height_kind],
            _raster(project, settings.geoid, tr("Geoid")) if settings.geoid else None,
        )
        in_use = tuple(each.crs() for each in (project, project.mapLayer(settings.territory)) if each is not None)
        if settings.dem:
            return cls(_raster(project, settings.dem, tr("DEM")), kind, unit, geoid, crss_in_use=in_use)
        if not settings.height.strip():
            raise LabError(tr("For “On the ground”, type a height or choose a DEM."))
        height = parse_height(settings.height, tr("Height"), unit or 1.0)
        return cls(height, kind, split_unit(settings.height)[1] or unit, geoid, settings.height, in_use)

    def open(self, study: Projector, context: QgsCoordinateTransformContext) -> Ground:
        surface = self.surface if isinstance(self.surface, float) else HeightRaster(self.surface, tr("DEM"), self.unit)
        declared = None if isinstance(surface, float) else surface.declared.datum
        geoid = HeightRaster(self.geoid, tr("Geoid")) if self.geoid else None
        return Ground(surface, HeightConversion(self.kind or declared or SEA_LEVEL, study, context, geoid))

    def doubts(self, ground: Ground) -> list[str]:
        """What the user should know of how the heights are read."""
        dem, found = ground.dem, []
        if not (dem.is_unit_known if dem else self.unit) and (in_feet := self._named_in_feet(ground)):
            text = tr("Heights are assumed to be in metres, but {crs} counts in feet. Choose the unit of height.")
            found.append(text.format(crs=in_feet))
        for raster in filter(None, (dem, ground.conversion.geoid)):
            elevation, about = raster.source.elevation, (raster.name, raster.declared.unit)
            found += filter(None, [elevation.doubt(*about) or elevation.remark(*about)])
        if isinstance(self.surface, float) and not LOWEST_GROUND <= self.surface <= HIGHEST_GROUND:
            found.append(tr("No ground has a height of {height} m.").format(height=math.trunc(self.surface)))
        return found + [ambiguity_warning(self.typed)] * is_ambiguous(self.typed, self.unit or 1.0)

    def _named_in_feet(self, ground: Ground) -> str:
        crss = [ground.conversion.study, *([ground.dem.projector] if ground.dem else [])]
        for crs in self.crss_in_use:
            with suppress(LabError):  # there is none, or it is no map of the globe
                crss.append(projector_of(crs))
        return next((each.name for each in crss if counts_in_feet(each)), "")


def raster_state(project: QgsProject, settings: Settings) -> str:
    """Text that changes whenever the layer of the DEM or of the geoid is set to be read differently."""
    sources = []
    for layer_id in (settings.dem, settings.geoid):
        with suppress(LabError):
            source = _raster(project, layer_id, "")
            sources.append(
                (source.path, source.band, crs_text(source.crs), source.voids, source.uses_no_data, source.elevation)
            )
    return repr(sources)


def _raster(project: QgsProject, layer_id: str, name: str) -> RasterSource:
    """The band is the one that the layer shows."""
    layer = project.mapLayer(layer_id)
    if not isinstance(layer, QgsRasterLayer):
        raise LabError(tr("{name}: the layer is no longer in the project. Choose another.").format(name=name))
    bands = layer.renderer().usesBands() if layer.renderer() else []
    return RasterSource.of_layer(layer, bands[0] if len(bands) == 1 else 1, name)
