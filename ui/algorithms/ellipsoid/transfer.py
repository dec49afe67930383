"""Elznic's change of ellipsoid."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsWkbTypes

from ....core.arrays import Array
from ....core.ellipsoid import Ellipsoid
from ....core.errors import ParameterError
from ....core.gis.compat.qgis_versions import make_fields
from ....core.gis.crs.own_projections import geographic_crs
from ....core.gis.layers.reader import Batch, Reader
from ....core.gis.transfer.ellipsoid_change import Transfer, TransferMethod
from ....core.numbers import parse_number, parse_positive
from ....core.progress import stage
from ....core.text import mark, tr
from ....core.transfer.ellipsoids import ELLIPSOIDS
from ..framework.algorithm import Results
from ..job.job import Job
from ..outputs.moving import write_moved
from .centred_algorithm import CentredAlgorithm

_FIELDS = ("d_lat", "d_lon", "d_azim", "d_omega", "d_converg")
_FLATTEST = 10.0  # 1/f of Saturn: PROJ's geodesics lose accuracy on anything flatter


class TransferAlgorithm(CentredAlgorithm):
    """The algorithm that moves a layer to another ellipsoid."""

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
            "They also gain d_omega, the maximum change of an angle at the point, and d_converg, the convergence: "
            "the azimuth that the old meridian has on the new ellipsoid. Both are in arc seconds, and are those of "
            "the exact method, whichever one moves the points."
        ),
    )

    def declare(self) -> None:
        names = [ellipsoid.name for ellipsoid in ELLIPSOIDS]
        self.add_layer("INPUT", tr("Input layer"))
        self.add_centre()
        self.add_choice("ELLIPSOID", tr("New ellipsoid"), names, 0)
        tip = tr("Give both of these in place of an ellipsoid from the list. An inverse flattening of 0 is a sphere.")
        self.add_number("SEMI_MAJOR", tr("Semi-major axis of the new ellipsoid (m)"), tip, advanced=True)
        self.add_number("INV_FLATTENING", tr("Inverse flattening of the new ellipsoid"), tip, advanced=True)
        self.add_choice("SOURCE_ELLIPSOID", tr("Old ellipsoid, if not the layer's"), names, None, advanced=True)
        self.add_choice("METHOD", tr("Method"), TransferMethod.titles(), TransferMethod.EXACT)
        self.add_sink("OUTPUT", tr("Transferred"))

    def perform(self, job: Job) -> Results:
        new, method = _new_ellipsoid(job), job.option("METHOD", TransferMethod)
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
            changes[:, owners] = transfer.changes(batch.lon[first], batch.lat[first], lon[first], lat[first])
            return [lon, lat, *changes]

        fields = make_fields(**dict.fromkeys(_FIELDS, float)) if has_points else None
        title = (new.name or tr("transferred")) + ("" if method is TransferMethod.EXACT else f", {tr(method.title)}")
        output = write_moved(job, reader, move, geographic_crs(new), title, stage(job.progress, 0.1, 1), fields)
        remarks, warnings = transfer.findings()
        for remark in remarks:
            job.log(remark)
        for warning in warnings:
            job.warn(warning)
        return {"OUTPUT": output}


def _new_ellipsoid(job: Job) -> Ellipsoid:
    listed = ELLIPSOIDS[job.choice("ELLIPSOID")]
    a, inverse = job.optional("SEMI_MAJOR", parse_positive), job.optional("INV_FLATTENING", parse_number)
    if a is None and inverse is None:
        return listed
    if a is None or inverse is None:
        allowed = tr("give both [[SEMI_MAJOR]] and [[INV_FLATTENING]], or neither")
        raise ParameterError("SEMI_MAJOR" if a is None else "INV_FLATTENING", "", allowed)
    if inverse and inverse < _FLATTEST:
        raise ParameterError("INV_FLATTENING", inverse, tr("it must be at least 10, such as 297, or 0 for a sphere"))
    return Ellipsoid(a, inverse)
