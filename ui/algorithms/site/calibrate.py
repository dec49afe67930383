"""Fitting a local grid to control points."""

from __future__ import annotations

from qgis.core import QgsProcessingOutputNumber, QgsProcessingParameterField

from ....core.arrays import as_complex
from ....core.fitting.degeneracy import refuse_too_few
from ....core.gis.ground.ground import Ground
from ....core.gis.layers.reader import Reader
from ....core.gis.site.site_fit import ControlPoints, SiteFit, missing_height_warning
from ....core.ground.surfaces import ScatteredHeights
from ....core.site.calibration_method import CalibrationMethod
from ....core.text import format_number, mark, tr
from ..framework.algorithm import POINTS, Results
from ..heights.height_parameters import HEIGHTS_HELP, Heights, Layer, add_heights
from ..identical_points.reading import PointSet, paired, read_points
from ..identical_points.residual_layer import write_residuals
from ..identical_points.sameness import check_distinct
from ..job.job import Job
from ..outputs.sinks import is_wanted
from .assigning import write_assigned
from .site_algorithm import SiteAlgorithm, base_crs, chosen_unit

_NUMBERS = {
    "RMS": mark("RMS of the residuals (m)"),
    "SCALE": mark("Scale, local over base"),
    "ROTATION": mark("Rotation from the base grid (°)"),
}


class CalibrateAlgorithm(SiteAlgorithm):
    """The algorithm that makes a site grid by calibration to control points."""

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
            "that only translates and rotates."
        ),
        HEIGHTS_HELP,
    )

    def declare(self) -> None:
        self.add_layer("LOCAL_POINTS", tr("Points in the site's coordinates"), POINTS)
        self.add_layer("CONTROL_POINTS", tr("The same points on the map"), POINTS)
        self.add(QgsProcessingParameterField("ID_FIELD", tr("Field that pairs them"), None, "LOCAL_POINTS"))
        self.add_layer("INPUT", tr("Drawing in the site's coordinates"), optional=True)
        self.add_choice("METHOD", tr("Method"), CalibrationMethod.titles(), CalibrationMethod.HELMERT)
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
        method, unit, chosen_base = job.option("METHOD", CalibrationMethod), chosen_unit(job), base_crs(job)
        drawing = None if job.given("INPUT") is None else job.any_source("INPUT")[0]
        (unplaced, _), (source, own) = job.any_source("LOCAL_POINTS"), job.source("CONTROL_POINTS")
        local, placed = paired(
            job,
            read_points(job, "LOCAL_POINTS", unplaced),
            read_points(job, "CONTROL_POINTS", source, Reader(source, own, chosen_base or own, job.transforms)),
        )
        check_distinct(job, local, placed)
        refuse_too_few(len(local.ids), method.model().least_points)
        control = ControlPoints(local.ids, placed.places, own, chosen_base)
        base = control.base
        job.log(f"{tr('Base CRS')}: {base.name}")
        control.refuse_unprojected()
        heights = Heights.of(job, base, Layer(source, own, "CONTROL_POINTS", str(job.given("ID_FIELD"))))
        height, grounds = _site_height(job, placed, control, heights) if heights else (None, [])
        job.warn(missing_height_warning(method, height))

        fit = SiteFit(as_complex(*local.places), control, method, height, unit)
        grid, residuals = fit.grid, fit.residuals
        if heights and grid.is_in_feet:
            heights.doubt_metres(tr("the site grid"))
        numbers = dict(zip(_NUMBERS, (residuals.rms, grid.to_local.scale, grid.to_local.rotation)))
        for name, value in numbers.items():
            job.log(f"{tr(_NUMBERS[name])}: {format_number(round(value, 6) if name == 'RMS' else value, 10)}")
        job.tell(fit.findings())

        site, prj = self.crs_of(job, grid, f"{(drawing or unplaced).sourceName()} site grid")
        results: Results = {**numbers}
        if drawing is not None and is_wanted(job, "OUTPUT"):
            results["OUTPUT"] = write_assigned(job, drawing, site)
        if is_wanted(job, "RESIDUALS"):
            title = unplaced.sourceName() if job.given("NAME") is None else self._title
            results["RESIDUALS"] = write_residuals(
                job, residuals, own if own.datum == base.datum else base, title, grid.to_local.rotation
            )
        return {**results, **self.files(job, site, prj, grounds, heights, residuals, fit.cautions)}


def _site_height(job: Job, placed: PointSet, control: ControlPoints, heights: Heights) -> tuple[float, list[Ground]]:
    """The control points' mean ellipsoidal height, and the grounds that the report may take."""
    at_points = heights.at_points(placed.features, [point.geometry() for point in placed.features], *placed.places)
    heights.report()
    mean, warning = control.mean_height(at_points, heights.name)
    job.warn(warning)
    lon, lat = control.lon, control.lat
    among_points = ScatteredHeights(lon, lat, at_points - heights.conversion.rise(lon, lat))
    return mean, [ground for ground in (heights.ground, Ground(among_points, heights.conversion)) if ground]
