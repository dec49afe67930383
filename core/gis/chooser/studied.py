"""The projector of whatever has been chosen in the dock, with the values of its parameters."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Union

from ...projections import Projection
from ...projections.well_known import WellKnown
from ..crs.own_projections import definition_of
from ..crs.readable_name import readable_name
from ..projector import projector_named, projector_of
from ..projectors.base_projector import Projector
from ..projectors.formula_projector import FormulaProjector
from .adjustable_crs import AdjustableCrs
from .well_known_crs import draft_crs, well_known_crs

#: What the chooser has parameters for.
Chosen = Union[type[Projection], WellKnown, AdjustableCrs]


def chosen_projector(
    chosen: Chosen, given: Mapping[str, float], beside: Projector, *, is_draft: bool = False
) -> Projector:
    """The projector for the `given` values. `beside` is the project's CRS, whose datum the plugin's projections use."""
    if isinstance(chosen, AdjustableCrs):
        return projector_of(chosen.crs(given, is_draft=is_draft))
    if isinstance(chosen, WellKnown):
        return projector_of(well_known_crs(chosen, given, beside, is_draft=is_draft))
    globe = projector_named(chosen.default_base) if chosen.default_base else projector_of(beside.base)
    projection = chosen.restored(globe.ellipsoid, given)
    projector = FormulaProjector(projection, globe.crs)
    projector.name = readable_name(projector.name)
    if is_draft and projection.surface == projection.ellipsoid:
        projector.crs = draft_crs(definition_of(projection, globe.crs, "", None, 1.0))
    return projector
