"""Whether a layer lies where a CRS is meant to be used."""

from __future__ import annotations

import numpy as np

from ..arrays import Array, Sample
from ..geobox import GeoBox
from ..text import tr
from .projector import Projector

_MARGIN = 0.1  # degrees: areas of use are rounded, and on another datum
# Czechia reaches 60 km past its UTM zone, and its points lie 100 km or more outside with their axes swapped.
_FAR_KM = 75
_KM_PER_DEGREE = 111.2


class AreaOfUseCheck:
    """Of a layer in `own`, against the `area` of the CRS with this `name`."""

    def __init__(self, own: Projector, name: str, area: GeoBox) -> None:
        self._own, self._name, self._area = own, name, area
        self._near = area.widened(_MARGIN, _MARGIN)
        self._outside = Sample(2)
        self._is_reached = False
        #: The number of features that are far outside, in whole or in part.
        self.far_count = 0

    def add(self, x: Array, y: Array, lon: Array, lat: Array, owners: Array) -> None:
        """`owners` has the number of each point's feature. No feature is in two batches."""
        inside = self._near.contains(lon, lat)
        self._is_reached = self._is_reached or bool(inside.any())
        if inside.all():
            return
        outside = np.flatnonzero(~inside & np.isfinite(x))
        with np.errstate(invalid="ignore"):
            far = outside[self._area.distance(lon[outside], lat[outside]) > _FAR_KM / _KM_PER_DEGREE]
        self.far_count += len(np.unique(owners[far]))
        noted = far if self._is_reached else outside
        self._outside.add(x[noted], y[noted])

    @property
    def is_missed(self) -> bool:
        return not self._is_reached and bool(self._outside.columns.size)

    @property
    def warning(self) -> str:
        if self.is_missed:
            text = tr("The layer lies wholly outside the area of use of {crs}.")
        elif self.far_count:
            text = tr("Features far outside the area of use of {crs}, by over {distance} km: {count}.")
        else:
            return ""
        return f"{text.format(crs=self._name, distance=_FAR_KM, count=self.far_count)} {self._likely_cause()}".strip()

    def _likely_cause(self) -> str:
        x, y = self._outside.columns
        for first, second, cause in (
            (-x, -y, tr("The signs are probably wrong: the coordinates fit when both are negated.")),
            (
                -y,
                -x,
                tr(
                    "The signs and the axis order are probably wrong: it fits with x and y swapped and negated, "
                    "as between EPSG:5513 and EPSG:5514."
                ),
            ),
            (y, x, tr("The axis order is probably wrong: it fits with x and y swapped.")),
        ):
            if self._area.contains(*self._own.locate(first, second)).mean() > 0.5:
                return cause
        if self._name != self._own.name:
            return ""
        return tr("Check that this is the layer's true CRS, and check the signs and the axis order.")
