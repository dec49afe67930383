"""Whether a layer lies where a CRS is meant to be used."""

from __future__ import annotations

import numpy as np

from ...arrays import Array, Subsample
from ...geobox import GeoBox
from ...text import mark, tr
from ..crs.projectors import Projector

_MARGIN = 0.1  # degrees: areas of use are rounded, and on another datum
# Degrees of arc. Germany and Spain each use one UTM zone, and reach up to 270 km past it. Czech points lie only
# 100 km or more outside with their axes swapped, so the lesser distance holds where such a mix-up would explain it.
_FAR, _SUSPECT = 2.7, 0.7
_MIX_UPS = (
    mark("The signs are probably wrong: the coordinates fit when both are negated."),
    mark(
        "The signs and the axis order are probably wrong: it fits with x and y swapped and negated, "
        "as between EPSG:5513 and EPSG:5514."
    ),
    mark("The axis order is probably wrong: it fits with x and y swapped."),
)


class AreaOfUseCheck:
    """Of a layer in `own`, against the `area` of the CRS with this `name`."""

    def __init__(self, own: Projector, name: str, area: GeoBox) -> None:
        self._own, self._name, self._area = own, name, area
        self._near = area.widened(_MARGIN, _MARGIN)
        self._outside, self._far = Subsample(2), Subsample(2)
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
            distances = self._area.distance(lon[outside], lat[outside])
            is_far = distances > _FAR
            suspects = np.flatnonzero((distances > _SUSPECT) & ~is_far)
        if suspects.size:
            is_far[suspects] = self._fits(x[outside[suspects]], y[outside[suspects]]).any(axis=0)
        self.far_count += len(np.unique(owners[outside[is_far]]))
        self._outside.add(x[outside], y[outside])
        self._far.add(x[outside[is_far]], y[outside[is_far]])

    @property
    def is_missed(self) -> bool:
        return not self._is_reached and bool(self._outside.columns.size)

    @property
    def warning(self) -> str:
        if self.is_missed:
            text, points = tr("The layer lies wholly outside the area of use of {crs}."), self._outside
        elif self.far_count:
            text, points = tr("Features far outside the area of use of {crs}: {count}."), self._far
        else:
            return ""
        causes = [cause for cause, fits in zip(_MIX_UPS, self._fits(*points.columns)) if fits.mean() > 0.5]
        if self._name == self._own.name:
            causes.append(mark("Check that this is the layer's true CRS, and check the signs and the axis order."))
        return " ".join([text.format(crs=self._name, count=self.far_count), *map(tr, causes[:1])])

    def _fits(self, x: Array, y: Array) -> Array:
        """A row for each of the mix-ups: whether undoing it puts a point in the area."""
        return self._area.contains(*self._own.locate(np.array([-x, -y, y]), np.array([-y, -x, x])))
