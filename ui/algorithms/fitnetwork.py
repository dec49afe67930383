"""Joining two networks through their identical points."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY, QgsProcessingOutputNumber, QgsProcessingParameterField, QgsWkbTypes

from ...core.arrays import Pair
from ...core.errors import LabError, ParameterError
from ...core.geobox import BoxFinder
from ...core.gis.compat import is_null, make_fields
from ...core.gis.crs.projectors import Projector
from ...core.gis.layers.reader import Batch, Reader
from ...core.gis.layers.shapes import points_on
from ...core.gis.layers.tables import Table
from ...core.gis.transfer.network import Network, NetworkFit
from ...core.text import format_number, mark, tr
from ..styles import style_residuals
from .fit_warnings import fit_warnings
from .framework.base import POINTS, Results
from .framework.job import Job
from .framework.moving import write_moved
from .framework.outputs import is_wanted, write_table
from .transfer import CentredAlgorithm

_AFFINE = 1
_MOST_LISTED = 50
_NUMBERS = {
    "D_LAT": mark("Shift of the central point in latitude (″)"),
    "D_LON": mark("Shift of the central point in longitude (″)"),
    "D_AZIMUTH": mark("Turn of the azimuths, clockwise (″)"),
    "D_SCALE": mark("Change of scale (ratio − 1)"),
    "RMS": mark("Root mean square of the residuals' lengths (m)"),
}


class FitNetworkAlgorithm(CentredAlgorithm):
    algorithm_id = "fitnetwork"
    title = mark("Fit one network to another")
    keywords = "helmert elznic identical control points affine triangles residuals"
    explanation = (
        mark("Moves a layer from one survey network onto another, through points that are known in both."),
        mark(
            "Helmert's four constants are fitted by least squares: a shift of the central point in latitude and "
            "longitude, a turn, and a scale. The affine step then spreads what is left over the triangles between "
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
        methods = mark("Helmert's four constants"), mark("Those, then affine within each triangle")
        self.add_choice("METHOD", tr("Method"), methods, 0)
        self.add_sink("OUTPUT", tr("Fitted"))
        self.add_sink("RESIDUALS", tr("Residuals"), POINTS, optional=True, usual=True)
        for name, title in _NUMBERS.items():
            self.addOutput(QgsProcessingOutputNumber(name, tr(title)))

    def perform(self, job: Job) -> Results:
        affine = job.choice("METHOD") == _AFFINE
        layer, own = job.source("INPUT")
        (old, old_points), (new, new_points) = (_read_points(job, "SOURCE_POINTS"), _read_points(job, "TARGET_POINTS"))
        for name, points, others in (
            ("SOURCE_POINTS", old_points, new_points),
            ("TARGET_POINTS", new_points, old_points),
        ):
            unmatched = [each for each in points if each not in others]
            if unmatched:
                job.warn(tr("Unmatched ids, found only in {name}: {ids}.").format(name=name, ids=_listed(unmatched)))
        ids = [each for each in old_points if each in new_points]
        source, target = (
            Network(projector.ellipsoid, *np.reshape([points[each] for each in ids], (-1, 2)).T)
            for projector, points in ((old, old_points), (new, new_points))
        )
        centre = self.centre(job, BoxFinder().add(source.lon, source.lat).box)
        centre_given = all(job.given(name) is not None for name in ("LAT_0", "LON_0"))
        fit = NetworkFit(ids, source, target, centre, affine=affine, centre_given=centre_given)
        results: Results = dict(zip(_NUMBERS, (fit.d_lat, fit.d_lon, fit.d_azimuth, fit.d_scale, fit.rms)))
        for name, value in results.items():
            job.log(f"{tr(_NUMBERS[name])}: {format_number(value, 8)}")
        for warning in fit_warnings(ids, fit.similarity, fit.diagnosis, fit.turn):
            job.warn(warning)

        def move(batch: Batch) -> Pair:
            return new.place(*fit(batch.lon, batch.lat))

        results["OUTPUT"] = write_moved(
            job, Reader(layer, own, old, job.transforms), move, new.crs, tr("fitted"), job.progress
        )
        if is_wanted(job, "RESIDUALS"):
            sink, longest = (
                write_table(job, "RESIDUALS", _residuals(ids, fit, target, new), new.crs),
                np.abs(fit.residuals).max(),
            )
            title = f"{tr('Residuals')}: {job.source('SOURCE_POINTS')[0].sourceName()}"
            results["RESIDUALS"] = sink.close(title, lambda arrows: style_residuals(arrows, float(longest)))
        return results


def _read_points(job: Job, name: str) -> tuple[Projector, dict[str, tuple[float, float]]]:
    source, own = job.source(name)
    field = source.fields().lookupField(str(job.given("ID_FIELD")))
    if field < 0:
        allowed = tr("it must be a field of both point layers, and {name} has: {names}")
        raise ParameterError(
            "ID_FIELD", job.given("ID_FIELD"), allowed.format(name=name, names=", ".join(source.fields().names()))
        )
    reader = Reader(source, own, own, job.transforms)
    rows: list[tuple[str, float, float]] = []
    for features, geometries in reader.features(lambda _fraction: job.check_cancelled()):
        rows += zip((_as_id(each.attribute(field)) for each in features), *reader.locate(*points_on(geometries)))
    job.report(reader)
    repeated = [key for key, count in Counter(key for key, *_ in rows).items() if key and count > 1]
    if repeated:
        raise LabError(
            tr("{name} has duplicate ids: {ids}. Each point needs its own.").format(name=name, ids=_listed(repeated))
        )
    points = {key: (lon, lat) for key, lon, lat in rows if key and np.isfinite(lon)}
    if len(points) < len(rows):
        text = tr("Points of {name} with no id or no position, which are left out: {count}.")
        job.warn(text.format(name=name, count=len(rows) - len(points)))
    return own, points


def _as_id(value: object) -> str:
    """7, 7.0 and " 7" are one id, since the two layers may store it differently."""
    if is_null(value):
        return ""
    return str(int(value) if isinstance(value, float) and value.is_integer() else value).strip()


def _listed(ids: Iterable[str]) -> str:
    ids = list(ids)
    return ", ".join(ids[:_MOST_LISTED]) + (f" … ({len(ids)})" if len(ids) > _MOST_LISTED else "")


def _residuals(ids: list[str], fit: NetworkFit, target: Network, projector: Projector) -> Table:
    # The arrow's direction on the map differs from its azimuth by the convergence, and by a mirrored CRS.
    east, north = fit.residuals.real, fit.residuals.imag
    xe, ye, xn, yn = projector.measure(target.lon, target.lat).jacobian
    on_map = np.degrees(np.arctan2(*projector.from_metres(xe * east + xn * north, ye * east + yn * north)))
    columns = (
        east,
        north,
        np.abs(fit.residuals),
        np.degrees(np.arctan2(east, north)) % 360,
        np.nan_to_num(on_map) % 360,
    )
    outliers = set(fit.diagnosis.outliers)
    rows = [
        (QgsGeometry.fromPointXY(QgsPointXY(x, y)), (key, *map(float, values), int(number in outliers)))
        for number, (key, x, y, *values) in enumerate(zip(ids, *projector.place(target.lon, target.lat), *columns))
    ]
    fields = make_fields(id=str, d_east=float, d_north=float, residual=float, azimuth=float, bearing=float, outlier=int)
    return Table(fields, QgsWkbTypes.Type.Point, rows)
