"""Fitting a local grid to control points."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from qgis.core import QgsProcessingOutputNumber, QgsProcessingParameterField

from ....core.arrays import Array, as_complex
from ....core.errors import LabError
from ....core.gis.crs.description import EAST_NORTH, NORTH_EAST, SOUTH_WEST
from ....core.gis.ground.ground import Ground
from ....core.gis.layers.reader import Reader
from ....core.gis.projectors.kinds import Projector
from ....core.gis.site.explanations import unit_of
from ....core.gis.site.grid import SiteGrid, central_place, centred_base, site_of_points
from ....core.gis.site.ground_scale import ground_scale
from ....core.ground.heights import FOOT
from ....core.ground.surfaces import ScatteredHeights
from ....core.site.calibration import AFFINE, METHODS, RIGID, UNKNOWNS, Calibration
from ....core.text import format_number, mark, tr
from ....core.transfer.degeneracy import refuse_too_few
from ....core.transfer.residuals import Residuals
from ..framework.algorithm import POINTS, Results
from ..heights.height_parameters import HEIGHTS_HELP, Heights, Layer, add_heights
from ..identical_points.reading import PointSet, paired, read_points
from ..identical_points.residual_layer import write_residuals
from ..identical_points.sameness import check_distinct
from ..identical_points.warnings import fit_warnings
from ..job.job import Job
from ..outputs.sinks import is_wanted
from .assigning import write_assigned
from .checks import check_conformality
from .fit_warnings import quality_warnings, quoted, sheet_cautions
from .fitted_scale import check_fitted_scale
from .site_algorithm import SiteAlgorithm, base_crs, chosen_unit, is_base

_NUMBERS = {
    "RMS": mark("Root mean square of the residuals' lengths (m)"),
    "SCALE": mark("Scale, local over base"),
    "ROTATION": mark("Local bearing less the base's (°)"),
}


class CalibrateAlgorithm(SiteAlgorithm):
    algorithm_id = "calibrate"
    title = mark("Fit a site grid to control points")
    keywords = "calibration localisation localization local grid helmert georeference dxf cad drawing mine crs prj"
    explanation = (
        mark("Makes a CRS of a site's own coordinates, from points that are known both in them and on the map."),
        mark(
            "A drawing with that CRS overlays every other layer, and its coordinates stay as they are. The fit names "
            "the points that do not agree with the others, and recognises a grid that is mirrored or in another unit."
        ),
        mark(
            "The heights are those of the control points. They check the fitted scale, or give it to the method "
            "that only shifts and turns."
        ),
        HEIGHTS_HELP,
    )

    def declare(self) -> None:
        self.add_layer("LOCAL_POINTS", tr("Points in the site's coordinates"), POINTS)
        self.add_layer("CONTROL_POINTS", tr("The same points on the map"), POINTS)
        self.add(QgsProcessingParameterField("ID_FIELD", tr("Field that pairs them"), None, "LOCAL_POINTS"))
        self.add_layer("INPUT", tr("Drawing in the site's coordinates"), optional=True)
        self.add_choice("METHOD", tr("Method"), METHODS, 0)
        self.add_naming()
        add_heights(self, has_input=True)
        tip = tr("If those are in degrees, it is a transverse Mercator centred on them.")
        self.add_crs("BASE_CRS", tr("Projected CRS to fit to"), tr("the control points'"), tip, advanced=True)
        self.add_units(tr("Unit of the site's coordinates (empty: as the fit shows)"), None)
        self.add_sink("OUTPUT", tr("Drawing with its CRS"), optional=True, usual=True)
        self.add_sink("RESIDUALS", tr("Residuals"), POINTS, optional=True, usual=True)
        self.add_delivery()
        for name, title in _NUMBERS.items():
            self.addOutput(QgsProcessingOutputNumber(name, tr(title)))

    def perform(self, job: Job) -> Results:
        method, unit, base = job.choice("METHOD"), chosen_unit(job), base_crs(job)
        drawing = None if job.given("INPUT") is None else job.any_source("INPUT")[0]
        (unplaced, _), (source, own) = job.any_source("LOCAL_POINTS"), job.source("CONTROL_POINTS")
        local, control = paired(
            job,
            read_points(job, "LOCAL_POINTS", unplaced),
            read_points(job, "CONTROL_POINTS", source, Reader(source, own, base or own, job.transforms)),
        )
        check_distinct(job, local, control)
        refuse_too_few(len(local.ids), (UNKNOWNS[method] + 1) // 2)
        (x, y, lon, lat), middle = control.places, central_place(*control.places[2:])
        is_base_given = base is not None
        base = base or (own if is_base(own) else centred_base(own, *middle))
        job.log(f"{tr('Base CRS')}: {base.name}")
        in_base = as_complex(*(base.to_metres(x, y) if base is own else base.forward(lon, lat)))
        if not np.isfinite(in_base).all():
            raise LabError(tr("Some control points are off the map of {crs}.").format(crs=base.name))
        heights = Heights.of(job, base, Layer(source, own, "CONTROL_POINTS", str(job.given("ID_FIELD"))))
        height, grounds = _site_height(job, control, heights) if heights else (None, [])
        if method == RIGID and height is None:
            job.warn(tr("With no heights, the scale is true on the ellipsoid, and not on the ground."))
        expected = float(ground_scale(base, *middle, height or 0.0)[0])

        fit = Calibration(
            local.ids,
            as_complex(*local.places),
            in_base,
            method,
            expected,
            unit or base.unit,
            is_unit_given=bool(unit),
            is_base_given=is_base_given,
        )
        axes = NORTH_EAST if fit.is_swapped else SOUTH_WEST if fit.is_mirrored else EAST_NORTH
        grid = SiteGrid(base, fit.to_local, axes, fit.unit, site_of_points(lon, lat))
        if heights and grid.is_in_feet:
            heights.doubt_metres(tr("the site grid"))
        residuals = Residuals(local.ids, lon, lat, _on_globe(base, lon, lat, fit.misfits), set(fit.diagnosis.outliers))
        results: Results = dict(zip(_NUMBERS, (residuals.rms, fit.to_local.scale, fit.to_local.turn)))
        for name, value in results.items():
            job.log(f"{tr(_NUMBERS[name])}: {format_number(round(value, 6) if name == 'RMS' else value, 10)}")
        if method != AFFINE:
            check_conformality(job, grid)
        for warning in (
            *_readings(fit, grid, local.ids),
            *fit_warnings(local.ids, fit.figures, fit.diagnosis, 0, UNKNOWNS[method], expected),
            *quality_warnings(fit, local.ids),
        ):
            job.warn(warning)
        if method == AFFINE:
            stretch = 2e6 * abs(fit.to_local.reversing / fit.to_local.direct)
            text = tr("Its scale differs by {ppm} ppm from one direction to another.")
            job.log(text.format(ppm=format_number(round(stretch, 1), 4)))
        cautions = sheet_cautions(fit, local.ids) + check_fitted_scale(job, fit, local.ids, base, middle, height)

        site, prj = self.crs_of(job, grid, f"{(drawing or unplaced).sourceName()} site grid")
        if drawing is not None and is_wanted(job, "OUTPUT"):
            results["OUTPUT"] = write_assigned(job, drawing, site)
        if is_wanted(job, "RESIDUALS"):
            results["RESIDUALS"] = write_residuals(
                job, residuals, own if own.datum == base.datum else base, unplaced.sourceName(), fit.to_local.turn
            )
        return {**results, **self.files(job, site, prj, grounds, residuals, cautions)}


def _site_height(job: Job, control: PointSet, heights: Heights) -> tuple[float, list[Ground]]:
    """The control points' mean height above the ellipsoid, and the grounds that the report may take."""
    lon, lat = control.places[2:]
    found = heights.at_points(control.features, [each.geometry() for each in control.features], *control.places)
    heights.report()
    missing = np.flatnonzero(~np.isfinite(found)).tolist()
    if len(missing) == len(found):
        raise LabError(tr("{name} gives none of the control points a height.").format(name=heights.name))
    if missing:
        text = tr("Control points with no height: {ids}. The others give the site's.")
        job.warn(text.format(ids=quoted(control.ids, missing)))
    among_points = ScatteredHeights(lon, lat, found - heights.conversion.rise(lon, lat))
    grounds = [heights.ground, Ground(among_points, heights.conversion)]
    return float(np.nanmean(found)), [each for each in grounds if each]


def _on_globe(base: Projector, lon: Array, lat: Array, steps: Array) -> Array:
    """Small steps on the map as metres east and north on the ellipsoid."""
    xe, ye, xn, yn = base.measure(lon, lat).jacobian
    return as_complex(yn * steps.real - xn * steps.imag, xe * steps.imag - ye * steps.real) / (xe * yn - xn * ye)


def _readings(fit: Calibration, grid: SiteGrid, ids: list[str]) -> Iterator[str]:
    """How the local coordinates were understood, where that is not as they seemed."""
    if fit.seeming_unit and fit.seeming_unit != fit.unit:
        text = tr("The local coordinates seem to be in {seeming}, but UNITS says {unit}.")
        yield text.format(seeming=tr(unit_of(grid, fit.seeming_unit).title), unit=tr(unit_of(grid, fit.unit).title))
    elif not fit.is_unit_given and fit.unit != grid.parent.unit:
        text = tr("The local coordinates are in {unit}, by their scale, and so is the CRS.")
        which = tr("If they are US survey feet, which are 2 ppm longer, set UNITS.") * (fit.unit == FOOT.metres)
        yield f"{text.format(unit=tr(unit_of(grid, fit.unit).title))} {which}".strip()
    if fit.is_mirrored:
        reading = (
            tr("its axes are swapped, with x as the northing and y as the easting")
            if fit.is_swapped
            else tr("its x counts to the south and its y to the west, as in Czech grids")
        )
        text = tr(
            "The local grid is mirrored: {reading}. The CRS takes that in. If it was not meant, check the X and Y "
            "fields of both layers."
        )
        yield text.format(reading=reading)
    if fit.other_reading:
        text = tr("The points form a symmetric figure, so mixing up these ids would look the same: {ids}.")
        yield text.format(ids="; ".join(" ↔ ".join(ids[each] for each in chain) for chain in fit.other_reading))
    if not fit.is_handedness_sure and not fit.is_mirrored:
        yield tr(
            "These points cannot tell the grid from its mirror image, so it is taken not to be mirrored. Check a "
            "point off their line."
        )
