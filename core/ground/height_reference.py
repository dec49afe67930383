"""The rule that settles the datum and the unit of heights, for the toolbox and the dock alike."""

from __future__ import annotations

from typing import NamedTuple

from .elevation_scale import ElevationScale
from .heights import HeightDatum
from .typed_heights import split_unit
from .unit_options import HeightKind, HeightUnit


class Declared(NamedTuple):
    """The datum and the unit of heights as a CRS or a raster band declares them, with None for what it does not."""

    datum: HeightDatum | None = None
    #: The size of the unit in metres, which is negative for depths.
    unit: float | None = None


class HeightMetadata(NamedTuple):
    """What a layer says about the heights in its cells or its Z: by its CRS or band, and on its Elevation tab."""

    declared: Declared = Declared()
    elevation: ElevationScale = ElevationScale()


class HeightReference(NamedTuple):
    """The datum and the unit in which heights are read."""

    datum: HeightDatum
    #: The size of the unit in metres, after the layer's elevation scale. It is negative for depths.
    unit: float
    #: True if nothing states a unit, so that metres are a guess.
    is_unit_assumed: bool


def resolve_reference(
    kind: HeightKind, unit: HeightUnit, default: HeightDatum, metadata: HeightMetadata | None = None, typed: str = ""
) -> HeightReference:
    """The datum and the unit of some heights: as the user chose, else as their layer declares, else the default.

    The default unit is the metre. A unit within the `typed` height, as in "1350 ft", wins over the chosen one.
    """
    declared, elevation = metadata or HeightMetadata()
    stated_unit = split_unit(typed)[1] or unit.metres
    return HeightReference(
        kind.datum or declared.datum or default,
        elevation.unit(stated_unit, declared.unit),
        not (stated_unit or declared.unit or elevation.converted_unit(None)),
    )
