"""The drawing of the main map's picture, as work for another thread."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from typing import Callable, NamedTuple

from qgis.core import QgsProject

from ....core.errors import LabError
from ....core.gis.chooser.framing import shows_world
from ....core.gis.drawing.picture import draw_picture
from ....core.gis.drawing.picture_contents import Picture
from ....core.gis.drawing.picture_options import COARSER_CELLS
from ....core.gis.projectors.base_projector import Projector
from ....core.gis.scene.view import View
from ....core.progress import Progress, stage
from ...picture.ground_source import GroundSource
from ...picture.settings import Settings
from ...picture.territory_source import TerritorySource


class AutomaticValues(NamedTuple):
    """The levels and sizes that were computed for a picture, which the next one keeps after a pan."""

    by_name: Mapping[str, float] = {}
    #: The view for which they were computed afresh. It is not known for values that come from a project.
    view: View | None = None

    def kept_for(self, view: View) -> AutomaticValues:
        """The values to start from in a view. Only a pan keeps any, so a picture does not depend on the way there."""
        is_pan = bool(self.by_name) and (self.view is None or view.is_pan_of(self.view))
        return AutomaticValues(self.by_name, self.view or view) if is_pan else AutomaticValues({}, view)


def prepare_main_picture(
    settings: Settings,
    view: View,
    choose_study: Callable[[Projector], Projector],
    territory: TerritorySource | None,
    automatic_values: Mapping[str, float],
    *,
    holds_sizes: bool = False,
    is_rough: bool = False,
) -> Callable[[Progress], Picture]:
    """Reads what is needed from the project, and returns the function that draws the picture on any thread.

    A territory or heights that cannot be used are left out, and the picture's remarks say why. A rough picture
    is for one frame of a drag.
    """
    project, options, usual = QgsProject.instance(), settings.options(), dict(automatic_values)
    options = replace(options, holds_sizes=holds_sizes)
    if is_rough:
        options = replace(options, cells=COARSER_CELLS, traces_lines=not shows_world(view))
    context, source = project.transformContext(), None
    remarks: list[str] = []
    with _noting_failure(remarks):
        source = GroundSource.of(settings, project)

    def draw(progress: Progress) -> Picture:
        study, focus, ground = choose_study(view.extent.projector), None, None
        if source:
            with _noting_failure(remarks):
                ground = source.open(study, context)
                remarks.extend(source.doubts(ground))
        if territory:
            with _noting_failure(remarks):
                focus = territory.focus(study, context, stage(progress, 0, 0.2), source if ground else None)
        picture = draw_picture(view, study, options, context, stage(progress, 0.2, 1), usual, focus, ground)
        picture.remarks += remarks
        return picture

    return draw


@contextmanager
def _noting_failure(remarks: list[str]) -> Iterator[None]:
    """Turns a LabError in the block into a remark."""
    try:
        yield
    except LabError as error:
        remarks.append(str(error))
