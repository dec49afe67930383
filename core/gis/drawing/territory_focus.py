"""The distortion of a CRS over a territory, as the focus of a picture."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ...assessment.assessment import Assessment
from ...assessment.design_area import DesignArea
from ...errors import LabError
from ...territory.territory import Territory
from ...text import tr
from ..datum_shifts.routes import datum_shift
from ..ground.ground import Ground
from ..projectors.base_projector import Projector
from .focus import Focus


def territory_focus(
    name: str,
    territory: Territory,
    own: Projector,
    study: Projector,
    context: QgsCoordinateTransformContext,
    ground: Ground | None,
) -> Focus:
    """Measures `study` over a territory on the datum of `own`. A LabError is raised if no point of it has a value."""
    shift = datum_shift(own, study, context)
    assessment = Assessment(DesignArea(territory, own.ellipsoid), shift, study.measure, study.ellipsoid)
    if np.isnan(assessment.errors).all():
        raise LabError(tr("{layer} is off the map of {crs}.").format(layer=name, crs=study.name))
    focus = Focus.of_territory(name, territory, assessment, ground.factors(*assessment.places) if ground else None)
    if ground and np.isnan(focus.errors).all():
        raise LabError(tr("{name} has no heights in {layer}.").format(name=ground.name, layer=name))
    return focus
