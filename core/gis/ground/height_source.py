"""Heights as the user gives them, resolved into heights above the ellipsoid of a CRS."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from qgis.core import QgsCoordinateTransformContext

from ...ground.height_reference import HeightMetadata, HeightReference, resolve_reference
from ...ground.heights import SEA_LEVEL, HeightDatum
from ...ground.typed_heights import parse_height
from ...ground.unit_options import HeightKind, HeightUnit
from ...text import mark
from ..projectors.base_projector import Projector
from .ground import Ground, HeightConversion
from .rasters import HeightRaster, RasterSource

ASSUMED_METRES = mark("Heights are assumed to be in metres, but {crs} counts in feet.")


class InputNames(NamedTuple):
    """The names by which errors refer to the inputs: parameter ids in the toolbox, and labels in the dock."""

    height: str = "HEIGHT"
    dem: str = "DEM"
    geoid: str = "GEOID"


class ResolvedHeights(NamedTuple):
    """The way in which heights are read, and their conversion to the ellipsoid. One thread at a time may use it."""

    reference: HeightReference
    metadata: HeightMetadata
    conversion: HeightConversion
    #: The height at every place, from a typed height or a DEM. Heights that belong to features give none.
    ground: Ground | None


@dataclass(frozen=True)
class HeightSource:
    """The user's choice of heights. No file is open, so it may be made on one thread and resolved on another."""

    #: A typed height, a DEM, the metadata of a layer's Z, or None for the values of a field or an expression.
    values: str | RasterSource | HeightMetadata | None
    kind: HeightKind = HeightKind.AUTOMATIC
    unit: HeightUnit = HeightUnit.AUTOMATIC
    #: The user's own geoid, or None for EGM96.
    geoid: RasterSource | None = None
    names: InputNames = field(default_factory=InputNames)

    @property
    def typed(self) -> str:
        """The typed height, or an empty string if the heights come from a layer."""
        return self.values if isinstance(self.values, str) else ""

    def typed_metres(self) -> float:
        """The typed height in metres. Text that is no height raises a ParameterError."""
        return parse_height(self.typed, self.names.height, self.unit.metres or 1.0)

    def resolve(
        self, study: Projector, context: QgsCoordinateTransformContext, default: HeightDatum
    ) -> ResolvedHeights:
        """Opens the rasters, and settles the datum and the unit of the heights.

        If the kind of height is automatic, a typed height or a field is above `default`. Z and a DEM are then as they
        declare, or else above sea level.
        """
        dem, metadata = None, self.values if isinstance(self.values, HeightMetadata) else None
        if isinstance(self.values, RasterSource):
            dem = HeightRaster(self.values, self.names.dem, self.unit.metres)
            metadata = dem.metadata
        reference = resolve_reference(self.kind, self.unit, SEA_LEVEL if metadata else default, metadata, self.typed)
        geoid = HeightRaster(self.geoid, self.names.geoid) if self.geoid else None
        conversion = HeightConversion(reference.datum, study, context, geoid)
        surface = self.typed_metres() if self.typed else dem
        ground = None if surface is None else Ground(surface, conversion)
        return ResolvedHeights(reference, metadata or HeightMetadata(), conversion, ground)
