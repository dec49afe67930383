"""Everything that the dock draws for one view, computed away from the interface."""

from __future__ import annotations

from dataclasses import asdict, dataclass, field

import numpy as np
from qgis.core import QgsFeature

from ...arrays import Array
from ...contours.levels import NO_LEVELS, LevelRequest, Levels
from ...design.assessment import Assessment
from ...distortion.measures import DEFAULT_MEASURE, Measure
from ...distortion.ranges import ValueRange
from ...distortion.summary import Summary
from ...distortion.units import AUTOMATIC, Unit, suits
from ...geobox import GeoBox
from ...progress import Progress, stage
from ...text import format_number, tr
from ..crs.projectors import Projector
from ..layers.tables import Table
from .equideformates import Equideformates
from .graticule import Graticule
from .sampled import SampledDistortion
from .scene import Scene
from .tissot import Indicatrices, Sizes

#: What can be drawn, from the top of the legend down.
ROLES = ("lines", "ellipses", "references", "graticule", "bands")

#: The sizes of one picture, and the step of its measure, by name. The next keeps those that still suit it.
Choices = dict[str, float]

_CELLS = 38
_VERTICES = 48
_MOST_ELLIPSES = 5000  # more would hold up the interface
_MOSTLY = 0.33


@dataclass(frozen=True)
class DrawingOptions:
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
    canvas: Projector
    measure: Measure = DEFAULT_MEASURE
    levels: Levels = NO_LEVELS
    sizes: Sizes = field(default_factory=lambda: Sizes(exaggeration=None))
    tables: dict[str, Table] = field(default_factory=dict)
    features: dict[str, list[QgsFeature]] = field(default_factory=dict)
    drawn_levels: list[float] = field(default_factory=list)
    drawn_bands: list[tuple[float, float, str]] = field(default_factory=list)
    summary: str = ""
    remarks: list[str] = field(default_factory=list)

    @property
    def choices(self) -> Choices:
        sizes = {name: value for name, value in asdict(self.sizes).items() if value}
        return {**sizes, self.measure.field: self.levels.step}

    @property
    def key(self) -> str:
        """What the lines, the colours and the sizes mean."""
        factor = self.sizes.exaggeration if "ellipses" in self.tables else None
        sentences = [tr("Drawn: {measure}.").format(measure=tr(self.measure.title))] if self.tables else []
        if factor and factor != 1:
            sentences.append(tr("The ellipses are exaggerated {factor}×.").format(factor=format_number(factor)))
        return " ".join(sentences)


@dataclass(frozen=True)
class TerritorySummary:
    """A territory that the summary is about, and that the picture is made to suit while it is in view."""

    name: str
    box: GeoBox
    assessment: Assessment

    @property
    def summary(self) -> str:
        text = f"{self.name}: {Summary(self.assessment.measured, self.assessment.weights)}"
        return text if self.assessment.is_complete else f"{text} {tr('Part of it is off the map.')}"

    def fills_part_of(self, view: GeoBox) -> bool:
        return self.box.overlaps(view) and view.height / 10 < self.box.height < 2 * view.height


def draw_picture(
    scene: Scene,
    corners: Array,
    options: DrawingOptions,
    progress: Progress,
    usual: Choices,
    focus: TerritorySummary | None = None,
) -> Picture:
    """`corners` are those of the view, which may be rotated within the scene."""
    sampled = SampledDistortion(scene, _CELLS)
    progress(0.3)
    picture, summary = Picture(scene.study, scene.canvas), sampled.summary
    visible = _within(corners, sampled.mesh.images) & np.isfinite(sampled.measured["scale_area"])
    if visible.any() and not visible.all():
        summary = Summary(sampled.measured.take(visible), sampled.weights[visible])
    picture.summary, picture.measure = (
        focus.summary if focus else str(summary),
        options.measure or summary.telling_measure,
    )
    _warn_of_area(picture, scene)

    suited = focus.assessment if focus and focus.fills_part_of(scene.area.box) else None
    # A unit and levels that were chosen for another kind of measure do not apply to this one.
    chosen = (
        (options.unit, options.interval, options.levels)
        if suits(options.unit, picture.measure)
        else (AUTOMATIC, None, ())
    )
    found = Equideformates(
        sampled,
        LevelRequest(picture.measure, *chosen, supplementary=True),
        stage(progress, 0.3, 0.7),
        usual.get(picture.measure.field, 0.0),
        ValueRange.of(suited.measured[picture.measure.field], np.ones(len(suited.weights)), tail=0) if suited else None,
    )
    picture.levels = found.levels
    if "lines" in options.roles:
        picture.tables["lines"], picture.drawn_levels = found.lines, found.drawn_levels
    if "bands" in options.roles:
        picture.tables["bands"], picture.drawn_bands = found.bands, found.drawn_bands
    if picture.tables and found.remark:
        picture.remarks.append(found.remark)
    progress(0.7)

    if options.roles & {"ellipses", "graticule"}:
        drawn = Indicatrices(
            scene,
            options.sizes,
            Sizes(*map(usual.get, ("spacing", "radius", "exaggeration"))),
            _MOST_ELLIPSES,
            suited.measured if suited else None,
        )
        picture.sizes = drawn.sizes
        if "ellipses" in options.roles:
            picture.tables["ellipses"] = drawn.table(vertices=_VERTICES)
            picture.remarks += [drawn.remark] if drawn.remark else []
            if "references" in options.roles:
                picture.tables["references"] = drawn.references(_VERTICES)
        if "graticule" in options.roles:
            picture.tables["graticule"] = Graticule(scene, drawn.spacing, thinned=not options.sizes.spacing).table()
    progress(0.9)
    picture.features = {role: list(table.features()) for role, table in picture.tables.items()}
    return picture


def _within(corners: Array, points: Array) -> Array:
    sides = np.roll(corners, -1) - corners
    reach = ((points - corners[:, None]) / sides[:, None]).imag
    return (reach >= -1e-9).all(axis=0) | (reach <= 1e-9).all(axis=0)


def _warn_of_area(picture: Picture, scene: Scene) -> None:
    meant, name = scene.study.area_of_use, scene.study.name
    if scene.area.warning:
        picture.remarks.append(tr("The view is outside the area of use of {crs}.").format(crs=name))
    elif meant and scene.share_within(meant) < _MOSTLY:
        picture.remarks.append(tr("Most of the view is outside the area of use of {crs}.").format(crs=name))
