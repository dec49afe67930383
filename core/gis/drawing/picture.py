"""Draws everything that is shown live for one view. Nothing here touches the interface, so any thread may run it."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsFields, QgsWkbTypes

from ...arrays import Array
from ...contours.levels import LevelRequest
from ...distortion.measures import COMBINED, Measure
from ...distortion.summary import Summary, void_warning
from ...distortion.units import AUTOMATIC, suits
from ...errors import NoHeights, OffTheMap
from ...progress import Progress, stage
from ...territory.surroundings import Surroundings
from ...text import mark, tr
from ..chooser.cones import krovak_of
from ..ground.ground import Ground
from ..layers.tables import Table
from ..projectors.base_projector import Projector
from ..scene.sampled import PAPER, SCREEN, SampledDistortion
from ..scene.scene import Scene
from ..scene.view import View
from .cartographic_graticule import CartographicGraticule
from .equideformates import Equideformates
from .focus import GOOD_PART, Focus, summary_of_view
from .graticule import Graticule
from .neatline import within_neatline
from .picture_contents import Choices, Picture
from .picture_options import FINER_CELLS, DrawingOptions
from .tissot import IndicatrixSizes
from .tissot_lattice import LatticeIndicatrices

_TERRAIN_CELLS = 78
_VERTICES = 48
_NEARLY_ALL = 0.97  # of the view
_LEAST_SHARE = 0.15  # of the view: heights that cover less still get the levels that suit so much
_LABELLED_SHARE = 0.02  # of a main map: labels would hide heights that cover less
_MOST_FOLDED_LINES = 20
_MOST_ELLIPSES = 5000  # more would hold up the interface
_TRACED = ("lines", QgsWkbTypes.Type.LineString), ("bands", QgsWkbTypes.Type.MultiPolygon)

NEEDS_HEIGHTS = mark("The combined factor needs heights. See “On the ground”.")
LINES_ON_ELLIPSOID = mark("This CRS is not conformal, so the lines show its own distortion, on the ellipsoid.")
VIEW_OUTSIDE = mark("The view is outside the area of use of {crs}.")
VIEW_MOSTLY_OUTSIDE = mark("Most of the view is outside the area of use of {crs}.")


def draw_picture(
    view: View,
    study: Projector,
    options: DrawingOptions,
    context: QgsCoordinateTransformContext,
    progress: Progress,
    usual: Choices,
    territory: Focus | None = None,
    ground: Ground | None = None,
) -> Picture:
    """The picture of the distortion of `study` over a view. `usual` holds the choices of the previous picture."""
    picture, near, is_ended = Picture(study, view.extent.projector), None, options.ends_with_outline
    if study.domain and study.area_of_use:  # a polynomial runs wild soon past the territory that it was fitted to
        near = Surroundings.of(study.area_of_use, territory.territory if territory else None)
    try:
        scene = Scene(study, picture.canvas, view.extent, context, near, ground, is_ended=is_ended)
        cells = _TERRAIN_CELLS if ground and ground.dem else FINER_CELLS if near else options.cells
        sampled = SampledDistortion(scene, cells, PAPER if options.cells >= FINER_CELLS else SCREEN)
    except NoHeights as error:
        picture = draw_picture(view, study, options, context, progress, usual, territory)
        picture.remarks.insert(0, f"{error} {tr('The map shows the distortion on the ellipsoid.')}")
        return picture
    except OffTheMap as error:
        picture.is_elsewhere = study.area_of_use is not None
        text = tr("{crs} is drawn only near its territory.").format(crs=study.name)
        picture.remarks.append(text if near else str(error))
        return picture
    progress(0.3)
    visible = view.contains(sampled.images) & np.isfinite(sampled.measured["scale_area"])
    visible = visible if visible.any() else np.isfinite(sampled.measured["scale_area"])
    picture.greatest_error = float(sampled.measured["error"][visible].max())
    x, y = sampled.images[visible].real, sampled.images[visible].imag
    picture.bounds = complex(x.min(), y.min()), complex(x.max(), y.max())
    errors = sampled.measured.on_ground["error"]
    suited = territory if territory and territory.fills_part_of(scene.area.box, errors) else None
    picture.is_of_territory = suited is not None
    picture.on_territory = suited.middle_on(scene) if suited else None
    if not near and not (suited and suited.lies_in(study.area_of_use)):
        of_use = _area_of_use(picture, sampled, view, visible)
        suited = suited or of_use
    kind = study.kind
    summary = suited.summary(kind) if suited else summary_of_view(sampled, view, visible)
    picture.ground = ground
    _choose_measure(picture, options.measure, summary)
    _note_ground(picture, sampled, visible, suited if picture.is_of_territory else None)
    _draw_lines(picture, sampled, options, stage(progress, 0.3, 0.7), usual, suited)
    progress(0.7)

    picture.length_unit = options.length_unit
    if picture.length_unit is AUTOMATIC:
        picture.length_unit = summary.length_unit if picture.measure.is_angle else picture.levels.unit
    about = territory or suited
    wording, dem = (picture.length_unit, options.tolerance), ground.name if ground else ""
    picture.summary = about.text(kind, *wording, dem) if about else summary.text(*wording, dem=dem)
    krovak = krovak_of(study) if options.is_cartographic else None
    if krovak or options.roles & {"ellipses", "graticule"}:
        spacing = _draw_ellipses(picture, sampled, options, usual, suited)
        if krovak:
            picture.tables["graticule"] = CartographicGraticule(sampled.scene, krovak, spacing).table()
        elif "graticule" in options.roles:
            scene = Scene(study, picture.canvas, view.extent, context, is_ended=is_ended) if near else sampled.scene
            graticule = Graticule(scene, spacing, thinned=not options.sizes.spacing)
            picture.tables["graticule"], picture.meridian_labels = graticule.table(), graticule.label_share
    progress(0.9)
    picture.features = {role: list(table.features()) for role, table in picture.tables.items()}
    return picture


def _choose_measure(picture: Picture, wanted: Measure | None, summary: Summary) -> None:
    """Sets the picture's measure to the `wanted` one if that can be drawn, and else to the most informative one."""
    picture.measure = wanted or summary.suggested_measure
    if picture.ground and not wanted:
        if summary.keeps_angles:
            picture.measure = COMBINED
        else:  # as a mean over all directions, the combined factor would make an equal-area map look true
            picture.remarks.append(tr(LINES_ON_ELLIPSOID))
    if picture.measure is COMBINED and not picture.ground:
        picture.measure = summary.suggested_measure
        picture.remarks.append(tr(NEEDS_HEIGHTS))


def _note_ground(picture: Picture, sampled: SampledDistortion, visible: Array, territory: Focus | None) -> None:
    """Adds remarks on what limits the picture on the ground, over the territory or else over the view."""
    ground, terrain = picture.ground, sampled.terrain
    if not ground or not terrain:
        return
    measured, weights = (
        (territory.measured, territory.weights) if territory else (sampled.measured, sampled.weights * visible)
    )
    remarks = [void_warning(ground.name, measured, weights), terrain.coarseness]
    if picture.measure is COMBINED:
        picture.averaged_over = terrain.width
        if measured.spread > COMBINED.perceptible:
            remarks.append(tr("This CRS is not conformal, so the combined factor is only a mean over all directions."))
    picture.remarks += filter(None, [*remarks, *(ground.dem.warnings if ground.dem else ())])


def _area_of_use(picture: Picture, sampled: SampledDistortion, view: View, visible: Array) -> Focus | None:
    """The CRS's area of use as a focus, if it fills a good part of the view but not all.

    If it fills less, the picture says so.
    """
    scene = sampled.scene
    meant, name = scene.study.area_of_use, scene.study.name
    if meant is None or meant.contains(*scene.area.box.lattice(5)).all():
        return None
    inside = visible & meant.contains(*sampled.interpolation.roughly_located(sampled.points))
    share = sampled.weights[inside].sum() / (sampled.weights[visible].sum() or 1)
    if share >= GOOD_PART:
        is_focus = share < _NEARLY_ALL and np.isfinite(sampled.measured.on_ground["scale_area"][inside]).any()
        return Focus.of_area_of_use(sampled, view, inside, float(share)) if is_focus else None
    picture.is_elsewhere = True
    text = tr(VIEW_OUTSIDE) if scene.area.warning else tr(VIEW_MOSTLY_OUTSIDE)
    picture.remarks.append(text.format(crs=name))
    return None


def _draw_lines(
    picture: Picture,
    sampled: SampledDistortion,
    options: DrawingOptions,
    progress: Progress,
    usual: Choices,
    suited: Focus | None,
) -> None:
    measure = picture.measure
    # Whoever asks for an angle by name may well be after its thousandths of a second, as the papers are.
    request = LevelRequest(measure, supplementary=True, perceptible=not (options.measure and measure.is_angle))
    share = sampled.share_with_heights if measure is COMBINED else 1.0
    picture.has_line_labels = share * options.room >= _LABELLED_SHARE
    request = replace(request, share=min(suited.share if suited else 1.0, max(share, _LEAST_SHARE)), room=options.room)
    if suits(options.unit, measure):  # levels that were typed for another kind of measure do not apply to this one
        request = replace(request, unit=options.unit, interval=options.interval, levels=options.levels)
    if request.unit is AUTOMATIC and not (measure.is_angle or request.interval or request.levels):
        request = replace(request, unit=options.length_unit)
    focus, goes_on = suited.value_range(measure) if suited else None, bool(suited and not suited.territory)
    step = usual.get(measure.field, 0.0)
    traced = Equideformates(sampled, request, progress, step, focus, goes_on=goes_on)
    if not options.traces_lines:
        picture.levels, picture.is_uniform = traced.levels, traced.is_uniform
        picture.tables.update({role: Table(QgsFields(), kind, ()) for role, kind in _TRACED if role in options.roles})
        return
    if not (request.interval or request.levels) and _is_crowded_by_folds(traced, options.room):
        traced = Equideformates(sampled, replace(request, is_folded=True), progress, 0, focus, goes_on=goes_on)
    picture.levels, picture.is_uniform = traced.levels, traced.is_uniform
    if "lines" in options.roles:
        picture.tables["lines"], picture.drawn_levels = traced.lines, traced.drawn_levels
    if "bands" in options.roles:
        picture.tables["bands"], picture.drawn_bands = traced.bands, traced.drawn_bands
    if picture.tables and traced.remark and not (traced.is_uniform and options.measure is None):
        picture.remarks.append(traced.remark)


def _is_crowded_by_folds(traced: Equideformates, room: float) -> bool:
    """True if the lines are too many because the measure has no sign.

    Such a measure has each level on both sides of each line of no distortion: four times on a cone.
    """
    measure = traced.measure
    is_folded = measure.least == measure.neutral and measure.neutral in traced.drawn_levels
    return is_folded and len(traced.drawn_levels) > _MOST_FOLDED_LINES * room**0.5


def _draw_ellipses(
    picture: Picture, sampled: SampledDistortion, options: DrawingOptions, usual: Choices, suited: Focus | None
) -> float:
    """Adds the indicatrices if they are wanted, and returns their spacing in degrees, which the graticule shares."""
    sizes = IndicatrixSizes(*map(usual.get, ("spacing", "radius", "exaggeration")))
    drawn = LatticeIndicatrices(
        sampled.scene,
        options.sizes,
        sizes,
        _MOST_ELLIPSES,
        suited.errors if suited else None,
        is_sparse=picture.is_uniform,
        fallback=sampled.amid_heights(),
        share_with_heights=sampled.share_with_heights,
        is_held=options.holds_sizes,
    )
    picture.sizes = drawn.sizes
    if "ellipses" in options.roles:
        picture.tables["ellipses"] = drawn.table(vertices=_VERTICES)
        picture.remarks += [drawn.remark] if drawn.remark else []
        if len(drawn) and len(picture.levels.values):
            values = drawn.measured[picture.measure.field]
            picture.levels = replace(picture.levels, span=(float(values.min()), float(values.max())))
        if "references" in options.roles:
            picture.tables["references"] = drawn.references(_VERTICES)
        if options.ends_with_outline and options.traces_lines and not sampled.scene.is_flat:
            with suppress(OffTheMap):  # a map whose outline cannot be found has no neatline
                for role in picture.tables.keys() & {"ellipses", "references"}:
                    picture.tables[role] = within_neatline(picture.tables[role], drawn.centres, picture.canvas)
    return drawn.spacing
