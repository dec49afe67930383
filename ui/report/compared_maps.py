"""The maps on which a ranking report compares its best few CRSs, over a region or over the world."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ...core.distortion.units import Unit
from ...core.errors import OffTheMap
from ...core.gis.assessment.assessed_crs import AssessedCrs
from ...core.gis.assessment.assessor import Assessor
from ...core.progress import Progress
from .figures.charts import share_chart
from .figures.regional_maps import small_map
from .figures.world_maps import world_legends, world_maps, world_outlines
from .rendering.markup import Markup


class CaptionedFigure(NamedTuple):
    """A picture and the text under it."""

    picture: Markup
    caption: str


class RegionView(NamedTuple):
    """A map of equideformates for each CRS, and one chart of the share of the territory within each error."""

    figures: Sequence[CaptionedFigure]
    share_chart: Markup


class MappedCrs(NamedTuple):
    """A CRS with its world maps of angles and of areas, or with none if they cannot be drawn."""

    title: str
    maps: Sequence[Markup]


class WorldView(NamedTuple):
    """The world maps of each CRS, and the legends that they share."""

    legends: Sequence[Markup]
    crss: Sequence[MappedCrs]


def region_view(assessor: Assessor, crss: Sequence[AssessedCrs], unit: Unit, progress: Progress) -> RegionView:
    """The figures that compare CRSs over a territory that is smaller than the world."""
    figures = []
    for number, crs in enumerate(crss):
        progress(number / len(crss))
        figures.append(CaptionedFigure(small_map(assessor, crs, unit), crs.title))
    return RegionView(figures, share_chart(crss, unit))


def world_view(assessor: Assessor, crss: Sequence[AssessedCrs], progress: Progress) -> WorldView:
    """The figures that compare CRSs over a worldwide territory."""
    outlines, mapped = world_outlines(assessor.territory), []
    for number, crs in enumerate(crss):
        progress(number / len(crss))
        try:
            maps = world_maps(assessor, crs.projector, outlines)
        except OffTheMap:
            maps = []
        mapped.append(MappedCrs(crs.title, maps))
    return WorldView(world_legends(), mapped)
