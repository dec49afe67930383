"""Two layers of identical points, paired by their ids."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from qgis.core import QgsFeature, QgsProcessingFeatureSource

from ....core.arrays import Array
from ....core.errors import LabError, ParameterError
from ....core.fitting.point_ids import PointIds, id_text, pair_by_id, refuse_duplicates
from ....core.gis.compat.qgis_versions import is_null
from ....core.gis.geometry.shapes import points_on
from ....core.gis.layers.reader import Reader, feature_batches
from ....core.text import mark, parameter_name, tr
from ..job.job import Job

NO_ID_FIELD = mark("it must be a field of both point layers, and {name} has: {names}")
NONE_ON_THE_MAP = mark("No point of {name} is on the map of its CRS, {crs}. Check that CRS.")
LEFT_OUT = mark("Points of {name} with no id or no position, which are left out: {count}.")


class PointSet(NamedTuple):
    """The identical points of one layer."""

    #: The id of the parameter that gave the layer.
    name: str
    ids: list[str]
    has_numeric_ids: bool
    features: list[QgsFeature]
    #: Rows of x and y as the layer has them, and then of longitude and latitude if it was located.
    places: Array

    def take(self, numbers: list[int]) -> PointSet:
        ids, features = [self.ids[number] for number in numbers], [self.features[number] for number in numbers]
        return self._replace(ids=ids, features=features, places=self.places[:, numbers])


def read_points(job: Job, name: str, source: QgsProcessingFeatureSource, reader: Reader | None = None) -> PointSet:
    """The points that have an id and a position. Without a `reader`, the layer's CRS is ignored."""
    field = source.fields().lookupField(str(job.given("ID_FIELD")))
    if field < 0:
        allowed = tr(NO_ID_FIELD).format(name=parameter_name(name), names=", ".join(source.fields().names()))
        raise ParameterError("ID_FIELD", job.given("ID_FIELD"), allowed)
    features = [
        QgsFeature(point) for batch, _ in feature_batches(source, lambda _: job.check_cancelled()) for point in batch
    ]
    x, y = points_on([point.geometry() for point in features])
    places = np.array([x, y, *(reader.locate(x, y) if reader else ())])
    if reader:
        job.log_findings(reader)
    if reader and np.isfinite(x).any() and not np.isfinite(places[2]).any():
        raise LabError(tr(NONE_ON_THE_MAP).format(name=parameter_name(name), crs=reader.own.name))
    ids = ["" if is_null(value) else id_text(value) for value in (point.attribute(field) for point in features)]
    refuse_duplicates(name, ids)
    kept = [number for number, is_placed in enumerate(np.isfinite(places).all(axis=0)) if is_placed and ids[number]]
    if len(kept) < len(ids):
        job.warn(tr(LEFT_OUT).format(name=parameter_name(name), count=len(ids) - len(kept)))
    return PointSet(name, ids, source.fields().field(field).isNumeric(), features, places).take(kept)


def paired(job: Job, first: PointSet, second: PointSet) -> tuple[PointSet, PointSet]:
    """The points that are in both sets, in the order of the first."""
    first_ids, second_ids = (PointIds(points.name, points.ids, points.has_numeric_ids) for points in (first, second))
    in_first, in_second = pair_by_id(first_ids, second_ids, job.warn)
    return first.take(in_first), second.take(in_second)
