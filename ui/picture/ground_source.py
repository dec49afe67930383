"""The ground that a picture's settings ask for."""

from __future__ import annotations

import math
from contextlib import suppress
from dataclasses import dataclass, field

from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransformContext, QgsProject, QgsRasterLayer

from ...core.errors import LabError
from ...core.gis.compat.qgis_versions import crs_text
from ...core.gis.ground.datums import first_in_feet
from ...core.gis.ground.ground import Ground
from ...core.gis.ground.height_source import ASSUMED_METRES, HeightSource, InputNames
from ...core.gis.ground.rasters import RasterSource
from ...core.gis.projector import projector_of
from ...core.gis.projectors.base_projector import Projector
from ...core.ground.height_reference import resolve_reference
from ...core.ground.heights import SEA_LEVEL, is_beyond_land
from ...core.ground.typed_heights import ambiguity_warning, is_ambiguous
from ...core.ground.unit_options import HeightKind, HeightUnit
from ...core.text import mark, tr
from .settings import GroundChoices, Settings

#: The datum of a typed height in the dock, if its kind is automatic. In the toolbox it is the CRS's ellipsoid.
TYPED_HEIGHT_DATUM = SEA_LEVEL

NOTHING_CHOSEN = mark("For “On the ground”, type a height or choose a DEM.")
LAYER_REMOVED = mark("{name}: the layer is no longer in the project. Choose another.")


@dataclass(frozen=True)
class GroundSource:
    """The heights that the dock's settings choose. They are read on the interface thread, and opened on any."""

    heights: HeightSource
    #: The CRSs of the project and of the territory, which show whether the user works in feet.
    crss_in_use: tuple[QgsCoordinateReferenceSystem, ...] = field(default=(), compare=False)

    @classmethod
    def of(cls, settings: Settings, project: QgsProject) -> GroundSource | None:
        """The heights that `settings` choose, or None if “On the ground” is not ticked."""
        if not settings.on_ground:
            return None
        names = InputNames(tr("Height"), tr("DEM"), tr("Geoid"))
        geoid = _raster(project, settings.geoid, names.geoid) if settings.geoid else None
        if not (settings.dem or settings.height.strip()):
            raise LabError(tr(NOTHING_CHOSEN))
        values = _raster(project, settings.dem, names.dem) if settings.dem else settings.height
        heights = HeightSource(values, HeightKind(settings.height_kind), HeightUnit(settings.height_unit), geoid, names)
        if heights.typed:
            heights.typed_metres()  # refuses a bad height before any work starts
        owners = project, project.mapLayer(settings.territory)
        return cls(heights, tuple(owner.crs() for owner in owners if owner is not None))

    def open(self, study: Projector, context: QgsCoordinateTransformContext) -> Ground:
        """The ground under the CRS `study`, for use on the calling thread."""
        ground = self.heights.resolve(study, context, TYPED_HEIGHT_DATUM).ground
        if ground is None:
            raise LabError(tr(NOTHING_CHOSEN))
        return ground

    def doubts(self, ground: Ground) -> list[str]:
        """The remarks that tell the user how the heights of the opened `ground` are read, and what is doubtful."""
        heights, dem, remarks = self.heights, ground.dem, []
        metadata = dem.metadata if dem else None
        reference = resolve_reference(heights.kind, heights.unit, TYPED_HEIGHT_DATUM, metadata, heights.typed)
        if reference.is_unit_assumed and (in_feet := self._named_in_feet(ground)):
            remarks.append(f"{tr(ASSUMED_METRES).format(crs=in_feet)} {tr('Choose the unit of height.')}")
        for raster in filter(None, (dem, ground.conversion.geoid)):
            elevation, about = raster.source.elevation, (raster.name, raster.declared.unit)
            remarks += filter(None, [elevation.doubt(*about) or elevation.remark(*about)])
        if isinstance(ground.surface, float) and is_beyond_land(ground.surface):
            remarks.append(tr("No ground has a height of {height} m.").format(height=math.trunc(ground.surface)))
        return remarks + [ambiguity_warning(heights.typed)] * is_ambiguous(heights.typed, reference.unit)

    def _named_in_feet(self, ground: Ground) -> str:
        crss = [ground.conversion.study, *([ground.dem.projector] if ground.dem else [])]
        for crs in self.crss_in_use:
            with suppress(LabError):  # there is none, or it is no map of the globe
                crss.append(projector_of(crs))
        return first_in_feet(crss)


def raster_state(project: QgsProject, choices: GroundChoices) -> str:
    """Text that changes whenever the layer of the DEM or of the geoid is set to be read differently."""
    sources = []
    for layer_id in (choices.dem, choices.geoid):
        with suppress(LabError):
            source = _raster(project, layer_id, "")
            sources.append(
                (source.path, source.band, crs_text(source.crs), source.voids, source.uses_no_data, source.elevation)
            )
    return repr(sources)


def _raster(project: QgsProject, layer_id: str, name: str) -> RasterSource:
    """The raster of a layer of the project, with the band that the layer shows."""
    layer = project.mapLayer(layer_id)
    if not isinstance(layer, QgsRasterLayer):
        raise LabError(tr(LAYER_REMOVED).format(name=name))
    bands = layer.renderer().usesBands() if layer.renderer() else []
    return RasterSource.of_layer(layer, bands[0] if len(bands) == 1 else 1, name)
