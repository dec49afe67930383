"""Elznic's change of ellipsoid."""

from __future__ import annotations

from typing import Callable

import numpy as np
from qgis.core import QgsWkbTypes

from ....core.angles import format_angle, parse_latitude, parse_longitude
from ....core.arrays import Array
from ....core.ellipsoid import Ellipsoid
from ....core.errors import ParameterError
from ....core.geobox import GeoBox
from ....core.gis.compat.qgis_versions import make_fields
from ....core.gis.crs.own_projections import geographic_crs
from ....core.gis.layers.reader import Batch, Reader
from ....core.gis.transfer.ellipsoid_change import EXACT, METHODS, Transfer
from ....core.numbers import parse_number, parse_positive
from ....core.progress import stage
from ....core.text import format_number, mark, tr
from ....core.transfer.approximations import RANGE
from ....core.transfer.ellipsoids import ELLIPSOIDS
from ..framework.algorithm import LabAlgorithm, Results
from ..job.job import Job
from ..outputs.moving import write_moved
from ..projections.projection_algorithm import ANGLE_TIP

_FIELDS = ("d_lat", "d_lon", "d_azim", "d_omega", "d_converg")
_FLATTEST = 10.0  # 1/f of Saturn: PROJ's geodesics lose accuracy on anything flatter


class CentredAlgorithm(LabAlgorithm):
    """One that works outwards from a central point."""

    group_id, page = "ellipsoid", "ellipsoid"

    def add_centre(self) -> None:
        tip = f"{tr(ANGLE_TIP)} {tr('Empty takes it from the layer.')}"
        self.add_text("LAT_0", tr("Latitude of the central point"), tip)
        self.add_text("LON_0", tr("Longitude of the central point"), tip)

    @staticmethod
    def centre(job: Job, find_box: Callable[[], GeoBox | None]) -> tuple[float, float]:
        lon, lat = job.optional("LON_0", parse_longitude), job.optional("LAT_0", parse_latitude)
        if lon is None or lat is None:
            box = find_box()
            middle_lon, middle_lat = (round(angle, 9) for angle in box.centre) if box else (0.0, 0.0)
            lon, lat = middle_lon if lon is None else lon, middle_lat if lat is None else lat
            text = tr("The central point was taken from the layer: {lat}, {lon}.")
            job.log(text.format(lat=format_angle(lat, "lat"), lon=format_angle(lon, "lon")))
        return lon, lat


class TransferAlgorithm(CentredAlgorithm):
    algorithm_id = "transfer"
    title = mark("Change of ellipsoid")
    keywords = "elznic bessel hayford jordan helmert geodesic"
    explanation = (
        mark(
            "Moves a layer to another ellipsoid, so that each point keeps its distance and azimuth from a central "
            "point."
        ),
        mark(
            "This is not a datum transformation. The result has no known tie to WGS 84, and will not overlay "
            "other layers correctly. To change the datum, use Reproject layer."
        ),
        mark(
            "The exact method follows geodesics. The others are the approximations in Elznic's paper of 1947, made "
            "for 600 km around the central point, and the log says how far they depart from the exact one. "
            "Points gain d_lat, d_lon and d_azim (of the back azimuth), new minus old, in arc seconds."
        ),
        mark(
            "They also gain d_omega, the greatest change of an angle at the point, and d_converg, the convergence: "
            "the azimuth that the old meridian has on the new ellipsoid. Both are in arc seconds, and are those of "
            "the exact method, whichever one moves the points."
        ),
    )

    def declare(self) -> None:
        names = [each.name for each in ELLIPSOIDS]
        self.add_layer("INPUT", tr("Input layer"))
        self.add_centre()
        self.add_choice("ELLIPSOID", tr("New ellipsoid"), names, 0)
        tip = tr("Give both of these in place of an ellipsoid from the list. An inverse flattening of 0 is a sphere.")
        self.add_number("SEMI_MAJOR", tr("Semi-major axis of the new ellipsoid (m)"), tip, advanced=True)
        self.add_number("INV_FLATTENING", tr("Inverse flattening of the new ellipsoid"), tip, advanced=True)
        self.add_choice("SOURCE_ELLIPSOID", tr("Old ellipsoid, if not the layer's"), names, None, advanced=True)
        self.add_choice("METHOD", tr("Method"), METHODS, EXACT)
        self.add_sink("OUTPUT", tr("Transferred"))

    def perform(self, job: Job) -> Results:
        new, method = _new_ellipsoid(job), job.choice("METHOD")
        source, own = job.source("INPUT")
        old = own.ellipsoid if job.given("SOURCE_ELLIPSOID") is None else ELLIPSOIDS[job.choice("SOURCE_ELLIPSOID")]
        reader = Reader(source, own, own, job.transforms)
        transfer = Transfer(old, new, *self.centre(job, lambda: reader.box(stage(job.progress, 0, 0.1))), method)
        has_points = QgsWkbTypes.geometryType(source.wkbType()) == QgsWkbTypes.GeometryType.PointGeometry

        def move(batch: Batch) -> list[Array]:
            lon, lat = transfer(batch.lon, batch.lat)
            if not has_points:
                return [lon, lat]
            changes = np.full((len(_FIELDS), len(batch.features)), np.nan)
            owners, first = np.unique(batch.shapes.owner, return_index=True)
            before, after = (batch.lon[first], batch.lat[first]), (lon[first], lat[first])
            changes[:3, owners] = (after[1] - before[1], after[0] - before[0], transfer.azimuth_change(*before, *after))
            changes[3:, owners] = np.where(np.isfinite(after[0]), transfer.angular_change(*before), np.nan)
            return [lon, lat, *(3600 * changes)]

        fields = make_fields(**dict.fromkeys(_FIELDS, float)) if has_points else None
        title = (new.name or tr("transferred")) + ("" if method == EXACT else f", {tr(METHODS[method])}")
        output = write_moved(job, reader, move, geographic_crs(new), title, stage(job.progress, 0.1, 1), fields)
        reach, departure = transfer.check()
        if method != EXACT:
            seconds = np.degrees(departure / new.a) * 3600
            text = tr("The greatest departure from the exact method is {metres} m ({seconds}″).")
            job.log(text.format(metres=format_number(departure, 2), seconds=format_number(seconds, 2)))
        if reach > RANGE:
            text = tr(
                "The layer reaches {distance} km from the central point, and this method was made for 600 km. Use "
                "the exact one."
            )
            job.warn(text.format(distance=round(reach / 1000)))
        return {"OUTPUT": output}


def _new_ellipsoid(job: Job) -> Ellipsoid:
    listed = ELLIPSOIDS[job.choice("ELLIPSOID")]
    a, inverse = job.optional("SEMI_MAJOR", parse_positive), job.optional("INV_FLATTENING", parse_number)
    if a is None and inverse is None:
        return listed
    if a is None or inverse is None:
        allowed = tr("give both SEMI_MAJOR and INV_FLATTENING, or neither")
        raise ParameterError("SEMI_MAJOR" if a is None else "INV_FLATTENING", "", allowed)
    if inverse and inverse < _FLATTEST:
        raise ParameterError("INV_FLATTENING", inverse, tr("it must be at least 10, such as 297, or 0 for a sphere"))
    return Ellipsoid(a, inverse)
