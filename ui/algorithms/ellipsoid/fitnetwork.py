"""Joining two networks through their identical points."""

from __future__ import annotations

from qgis.core import QgsProcessingOutputNumber, QgsProcessingParameterField

from ....core.arrays import Pair
from ....core.geobox import BoxFinder
from ....core.gis.layers.reader import Batch, Reader
from ....core.gis.projectors.base_projector import Projector
from ....core.gis.transfer.network import Network, NetworkFit, NetworkMethod
from ....core.text import format_number, mark, tr
from ..framework.algorithm import POINTS, Results
from ..identical_points.reading import PointSet, paired, read_points
from ..identical_points.residual_layer import write_residuals
from ..identical_points.sameness import check_distinct
from ..job.job import Job
from ..outputs.moving import write_moved
from ..outputs.sinks import is_wanted
from .centred_algorithm import CentredAlgorithm

_NUMBERS = {
    "D_LAT": mark("Translation of the central point in latitude (″)"),
    "D_LON": mark("Translation of the central point in longitude (″)"),
    "D_AZIMUTH": mark("Rotation of the azimuths, clockwise (″)"),
    "D_SCALE": mark("Change of scale (ratio − 1)"),
    "RMS": mark("RMS of the residuals (m)"),
}


class FitNetworkAlgorithm(CentredAlgorithm):
    """The algorithm that moves a layer from one survey network onto another."""

    algorithm_id = "fitnetwork"
    title = mark("Fit one network to another")
    keywords = "helmert elznic identical control points affine triangles residuals"
    explanation = (
        mark("Moves a layer from one survey network onto another, through points that are known in both."),
        mark(
            "Helmert's four constants are fitted by least squares: a translation of the central point in latitude and "
            "longitude, a rotation, and a scale. The affine step then spreads the residuals over the triangles between "
            "the identical points, so that those land exactly on their targets."
        ),
        mark(
            "No datum shift is applied first, since finding it is the point. The residuals and RMS are those of "
            "the four constants, before the affine step."
        ),
    )

    def declare(self) -> None:
        self.add_layer("INPUT", tr("Layer to move"))
        self.add_layer("SOURCE_POINTS", tr("Identical points in the old network"), POINTS)
        self.add_layer("TARGET_POINTS", tr("Identical points in the new network"), POINTS)
        self.add(QgsProcessingParameterField("ID_FIELD", tr("Field that pairs them"), None, "SOURCE_POINTS"))
        self.add_centre()
        self.add_choice("METHOD", tr("Method"), NetworkMethod.titles(), NetworkMethod.HELMERT)
        self.add_sink("OUTPUT", tr("Fitted"))
        self.add_sink("RESIDUALS", tr("Residuals"), POINTS, optional=True, usual=True)
        for name, title in _NUMBERS.items():
            self.addOutput(QgsProcessingOutputNumber(name, tr(title)))

    def perform(self, job: Job) -> Results:
        method = job.option("METHOD", NetworkMethod)
        layer, own = job.source("INPUT")
        (old, old_points), (new, new_points) = (_located(job, "SOURCE_POINTS"), _located(job, "TARGET_POINTS"))
        old_points, new_points = paired(job, old_points, new_points)
        if old.crs == new.crs:  # the same numbers in two CRSs are different places
            check_distinct(job, old_points, new_points, may_be_one_table=True)  # an identity is a valid fit here
        source, target = Network(old.ellipsoid, *old_points.places[2:]), Network(new.ellipsoid, *new_points.places[2:])
        centre = self.centre(job, BoxFinder().add(source.lon, source.lat).box)
        centre_given = all(job.given(name) is not None for name in ("LAT_0", "LON_0"))
        fit = NetworkFit(old_points.ids, source, target, centre, method, centre_given=centre_given)
        numbers = dict(zip(_NUMBERS, (fit.d_lat, fit.d_lon, fit.d_azimuth, fit.d_scale, fit.residuals.rms)))
        for name, value in numbers.items():
            job.log(f"{tr(_NUMBERS[name])}: {format_number(value, 8)}")
        for warning in fit.warnings:
            job.warn(warning)

        def move(batch: Batch) -> Pair:
            return new.place(*fit(batch.lon, batch.lat))

        results: Results = {**numbers}
        results["OUTPUT"] = write_moved(
            job, Reader(layer, own, old, job.transforms), move, new.crs, tr("fitted"), job.progress
        )
        if is_wanted(job, "RESIDUALS"):
            results["RESIDUALS"] = write_residuals(job, fit.residuals, new, job.source("SOURCE_POINTS")[0].sourceName())
        return results


def _located(job: Job, name: str) -> tuple[Projector, PointSet]:
    source, own = job.source(name)
    return own, read_points(job, name, source, Reader(source, own, own, job.transforms))
