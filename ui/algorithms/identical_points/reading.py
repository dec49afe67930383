"""Two layers of identical points, paired by their ids."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from qgis.core import QgsFeature, QgsProcessingFeatureSource

from ....core.arrays import Array
from ....core.errors import LabError, ParameterError
from ....core.gis.compat.qgis_versions import is_null
from ....core.gis.geometry.shapes import points_on
from ....core.gis.layers.reader import Reader, feature_batches
from ....core.numbers import read_number
from ....core.text import tr
from ..job.job import Job

_MOST_LISTED = 50


class PointSet(NamedTuple):
    #: That of the parameter.
    name: str
    ids: list[str]
    has_numeric_ids: bool
    features: list[QgsFeature]
    #: Rows of x and y as the layer has them, and then of longitude and latitude if it was located.
    places: Array

    def take(self, numbers: list[int]) -> PointSet:
        ids, features = [self.ids[each] for each in numbers], [self.features[each] for each in numbers]
        return self._replace(ids=ids, features=features, places=self.places[:, numbers])


def read_points(job: Job, name: str, source: QgsProcessingFeatureSource, reader: Reader | None = None) -> PointSet:
    """Those that have an id and a position. Without a `reader`, the layer's CRS is ignored."""
    field = source.fields().lookupField(str(job.given("ID_FIELD")))
    if field < 0:
        allowed = tr("it must be a field of both point layers, and {name} has: {names}")
        raise ParameterError(
            "ID_FIELD", job.given("ID_FIELD"), allowed.format(name=name, names=", ".join(source.fields().names()))
        )
    features = [
        QgsFeature(each) for batch, _ in feature_batches(source, lambda _: job.check_cancelled()) for each in batch
    ]
    x, y = points_on([each.geometry() for each in features])
    places = np.array([x, y, *(reader.locate(x, y) if reader else ())])
    if reader:
        job.report(reader)
    if reader and np.isfinite(x).any() and not np.isfinite(places[2]).any():
        text = tr("No point of {name} is on the map of its CRS, {crs}. Check that CRS.")
        raise LabError(text.format(name=name, crs=reader.own.name))
    ids = [_as_id(each.attribute(field)) for each in features]
    _refuse_duplicates(name, ids)
    kept = [number for number, is_placed in enumerate(np.isfinite(places).all(axis=0)) if is_placed and ids[number]]
    if len(kept) < len(ids):
        text = tr("Points of {name} with no id or no position, which are left out: {count}.")
        job.warn(text.format(name=name, count=len(ids) - len(kept)))
    return PointSet(name, ids, source.fields().field(field).isNumeric(), features, places).take(kept)


def paired(job: Job, one: PointSet, other: PointSet) -> tuple[PointSet, PointSet]:
    """The points that are in both, in the order of the first."""
    # A CSV's 007 becomes the number 7 wherever QGIS finds no letter in the column.
    as_numbers = one.has_numeric_ids != other.has_numeric_ids
    first, second = ([_as_number(key) if as_numbers else key for key in each.ids] for each in (one, other))
    for points, keys, others in ((one, first, set(second)), (other, second, set(first))):
        _refuse_duplicates(points.name, keys)
        if unmatched := [shown for shown, key in zip(points.ids, keys) if key not in others]:
            job.warn(tr("Unmatched ids, found only in {name}: {ids}.").format(name=points.name, ids=_listed(unmatched)))
    number_of = {key: number for number, key in enumerate(second)}
    shared = [number for number, key in enumerate(first) if key in number_of]
    return one.take(shared), other.take([number_of[first[number]] for number in shared])


def _refuse_duplicates(name: str, ids: list[str]) -> None:
    if repeated := [key for key, count in Counter(ids).items() if key and count > 1]:
        raise LabError(
            tr("{name} has duplicate ids: {ids}. Each point needs its own.").format(name=name, ids=_listed(repeated))
        )


def _as_number(key: str) -> str:
    if key.isdecimal():  # a float would lose the last digits of a long one
        return str(int(key))
    number = None if "e" in key.lower() else read_number(key)
    return key if number is None else _as_id(number)


def _as_id(value: object) -> str:
    """7, 7.0 and " 7" are one id, since the two layers may store it differently."""
    if is_null(value):
        return ""
    return str(int(value) if isinstance(value, float) and value.is_integer() else value).strip()


def _listed(ids: Iterable[str]) -> str:
    ids = list(ids)
    return ", ".join(ids[:_MOST_LISTED]) + (f" … ({len(ids)})" if len(ids) > _MOST_LISTED else "")
