"""The errors of a single CRS in detail: as a map, as a histogram and along the chainage."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ...core.distortion.units import Unit
from ...core.gis.assessment.assessed_crs import AssessedCrs
from ...core.gis.assessment.assessor import Assessor
from ...core.text import tr
from .figures.charts import chainage_charts, histogram
from .figures.error_classes import ErrorClasses
from .figures.regional_maps import large_map
from .rendering.markup import Markup


class DetailsView(NamedTuple):
    """The view of parts/details.html."""

    title: str
    is_on_ground: bool
    #: The errors in words. The text is empty if a parameter sheet gives them already.
    accuracy: str
    map: Markup
    caption: str
    histogram: Markup
    chainage_charts: Sequence[Markup]


def details_view(
    assessor: Assessor, crs: AssessedCrs, unit: Unit, *, accuracy: str = "", length_unit: float = 1.0
) -> DetailsView:
    """The details of a CRS, with errors in `unit`. Heights and the chainage follow `length_unit`, in metres."""
    assessment, area, territory = crs.assessment, assessor.area, assessor.area.territory
    classes = ErrorClasses(assessment, unit, is_equal_area=crs.is_equal_area)
    error_map, generalisation = large_map(assessor, crs, classes)
    direction = (
        tr("It is equal-area, so this is the error in the direction that is stretched most.")
        if crs.is_equal_area
        else tr("It is not conformal, so this is the mean over all directions.")
    )
    share_title = tr("% of the weight") if territory.even else tr("% of the territory")
    return DetailsView(
        title=crs.title,
        is_on_ground=bool(assessor.ground),
        accuracy=accuracy,
        map=error_map,
        caption=" ".join([generalisation, "" if crs.is_conformal else direction]).strip(),
        histogram=histogram(assessment, classes, area.tolerance, share_title),
        chainage_charts=chainage_charts(assessor, assessment, unit, length_unit) if territory.has_length else (),
    )
