"""Everything that the dock draws for one view, computed away from the interface."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsFeature

from ..arrays import Array
from ..distortion.levels import NO_LEVELS, LevelRequest, Levels
from ..distortion.measures import DEFAULT_MEASURE, Measure
from ..distortion.units import AUTOMATIC, Unit, suits
from ..distortion.verdict import Verdict
from ..progress import Progress, stage
from ..text import tr
from .extents import Extent
from .graticule import Graticule
from .projector import Projector
from .scene import Scene
from .survey import Equideformates, Survey
from .tables import Table
from .tissot import Indicatrices, Sizes

#: What can be drawn, from the top of the legend down.
ROLES = ("lines", "ellipses", "references", "graticule", "bands")

_CELLS = 44
_VERTICES = 48
_MOST_ELLIPSES = 5000  # more would hold up the interface
_MOSTLY = 0.5


@dataclass(frozen=True)
class Wishes:
    """What to draw. Whatever is None or empty is chosen to suit the view."""

    roles: frozenset[str]
    measure: Measure | None = None
    unit: Unit = AUTOMATIC
    interval: float | None = None
    levels: tuple[float, ...] = ()
    sizes: Sizes = field(default_factory=lambda: Sizes(exaggeration=None))


@dataclass
class Picture:
    study: Projector
    view: Extent
    measure: Measure = DEFAULT_MEASURE
    levels: Levels = NO_LEVELS
    sizes: Sizes = field(default_factory=lambda: Sizes(exaggeration=None))
    tables: dict[str, Table] = field(default_factory=dict)
    features: dict[str, list[QgsFeature]] = field(default_factory=dict)
    drawn_levels: list[float] = field(default_factory=list)
    drawn_bands: list[tuple[float, float, str]] = field(default_factory=list)
    summary: str = ""
    remarks: list[str] = field(default_factory=list)


def draw_picture(
    study: Projector,
    view: Extent,
    corners: Array,
    wishes: Wishes,
    context: QgsCoordinateTransformContext,
    previous: Picture | None,
    progress: Progress,
) -> Picture:
    """`corners` are those of the view, which may be rotated within its extent. `previous` steadies the choices."""
    scene = Scene(study, view.projector, view, context)
    survey = Survey(scene, _CELLS)
    progress(0.3)
    picture = Picture(study, view)
    visible = _within(corners, survey.mesh.images) & np.isfinite(survey.measured["scale_area"])
    verdict = (
        survey.verdict
        if visible.all() or not visible.any()
        else Verdict(survey.measured.take(visible), survey.weights[visible])
    )
    picture.summary, picture.measure = str(verdict), wishes.measure or verdict.telling_measure
    _warn_of_area(picture, survey)

    # A unit and levels that were chosen for another kind of measure do not apply to this one.
    chosen = (wishes.unit, wishes.interval, wishes.levels) if suits(wishes.unit, picture.measure) else ()
    usual_step = previous.levels.step if previous and previous.measure is picture.measure else 0.0
    found = Equideformates(
        survey, LevelRequest(picture.measure, *chosen), stage(progress, 0.3, 0.7), usual_step
    )
    picture.levels = found.levels
    if "lines" in wishes.roles:
        picture.tables["lines"], picture.drawn_levels = found.lines, found.drawn_levels
    if "bands" in wishes.roles:
        picture.tables["bands"], picture.drawn_bands = found.bands, found.drawn_bands
    if picture.tables and found.remark:
        picture.remarks.append(found.remark)
    progress(0.7)

    if wishes.roles & {"ellipses", "graticule"}:
        drawn = Indicatrices(scene, wishes.sizes, previous.sizes if previous else None, limit=_MOST_ELLIPSES)
        picture.sizes = drawn.sizes
        if "ellipses" in wishes.roles:
            picture.tables["ellipses"] = drawn.table(vertices=_VERTICES)
            picture.remarks += [drawn.remark] if drawn.remark else []
            if "references" in wishes.roles:
                picture.tables["references"] = drawn.references(_VERTICES)
        if "graticule" in wishes.roles:
            picture.tables["graticule"] = Graticule(
                scene, drawn.spacing, thinned=not wishes.sizes.spacing
            ).table()
    progress(0.9)
    picture.features = {role: list(table.features()) for role, table in picture.tables.items()}
    return picture


def _within(corners: Array, points: Array) -> Array:
    sides = np.roll(corners, -1) - corners
    reach = ((points[:, None] - corners) / sides).imag
    return (reach >= -1e-9).all(axis=1) | (reach <= 1e-9).all(axis=1)


def _warn_of_area(picture: Picture, survey: Survey) -> None:
    meant, name = picture.study.area_of_use, picture.study.name
    if meant is None:
        return
    inside = meant.contains(*survey.places)
    if not inside.any() and survey.scene.warning:
        picture.remarks.append(tr("The view is outside the area of use of {crs}.").format(crs=name))
    elif np.average(inside, weights=survey.weights) < _MOSTLY:
        picture.remarks.append(tr("Most of the view is outside the area of use of {crs}.").format(crs=name))
