"""The check that a layer lies within the area of use of a CRS."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property

import numpy as np
from qgis.core import QgsGeometry

from ...arrays import Array, Subsample, as_complex
from ...geobox import GeoBox
from ...text import mark, tr
from ..geometry.shapes import Shapes, multi_line
from ..projectors.base_projector import Projector

_MARGIN = 0.1  # degrees: areas of use are rounded, and on another datum
# Degrees of arc. Germany and Spain each use one UTM zone, and reach up to 270 km past it. Czech points lie only
# 100 km or more outside with their axes swapped, so the lesser distance holds where such a mix-up would explain it.
_FAR, _SUSPECT = 2.7, 0.7
_LEAST_SPAN = 2000.0  # metres: a smaller shape cannot reach an area from beyond its margin
_MOST_VERTICES = 20_000  # of a shape: a more detailed one goes by its box, since GEOS would take seconds
_NET = 17  # lines each way
_JUMP = 10  # times the usual side of the net, on the map: such a side crosses a cut
_ROUNDING = 1e-3  # of a shape's size, by which it may overhang the edge of the map
WHOLLY_OUTSIDE = mark("The layer lies wholly outside the area of use of {crs}.")
FAR_OUTSIDE = mark("Features wholly or partly far outside the area of use of {crs}: {count}.")
#: The likely causes of a layer that lies outside, in the order of the rows of `_fits`.
MIX_UPS = (
    mark("The signs are probably wrong: the coordinates fit when both are negated."),
    mark(
        "The signs and the axis order are probably wrong: it fits with x and y swapped and negated, "
        "as between EPSG:5513 and EPSG:5514."
    ),
    mark("The axis order is probably wrong: it fits with x and y swapped."),
)


class AreaOfUseCheck:
    """A check of a layer, whose CRS is `own`, against the `area` of use of the CRS called `name`."""

    def __init__(self, own: Projector, name: str, area: GeoBox) -> None:
        self._own, self._name, self._area = own, name, area
        self._near = area.widened(_MARGIN, _MARGIN)
        self._outside, self._far = Subsample(2), Subsample(2)
        self._is_reached = False
        #: The number of features that are far outside, in whole or in part.
        self.far_count = 0

    def add(self, x: Array, y: Array, lon: Array, lat: Array, owners: Array) -> None:
        """Takes in a batch of points. `owners` has the number of each point's feature, which is in no other batch."""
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

    def add_shapes(self, geometries: Iterable[QgsGeometry]) -> None:
        """Notes whether a line or polygon reaches the area, as a large one may with none of its vertices."""
        self._is_reached = self._is_reached or any(map(self._reaches, geometries))

    def _reaches(self, geometry: QgsGeometry) -> bool:
        box = geometry.boundingBox()
        if not max(box.width(), box.height()) * self._own.unit > _LEAST_SPAN:
            return False
        stride = 1 + geometry.constGet().nCoordinates() // _MOST_VERTICES
        if not (geometry if stride == 1 else QgsGeometry.fromRect(box)).intersects(self._net):
            return False
        # With a wrong CRS, a shape may cover the whole map and much more.
        shapes, middle = Shapes([geometry]), complex(box.center().x(), box.center().y())
        shrunk = middle + (as_complex(shapes.x[::stride], shapes.y[::stride]) - middle) * (1 - _ROUNDING)
        return bool(np.isfinite(self._own.locate(shrunk.real, shrunk.imag)[0]).all())

    @cached_property
    @np.errstate(invalid="ignore")
    def _net(self) -> QgsGeometry:
        """A net of meridians and parallels over the area, in the layer's CRS."""
        own, nodes = self._own, as_complex(*self._own.place(*self._near.lattice(_NET)))
        nodes = np.where(self._near.contains(*own.locate(nodes.real, nodes.imag)), nodes, np.nan).reshape(_NET, _NET)
        sides = np.vstack([np.transpose([grid[:-1].ravel(), grid[1:].ravel()]) for grid in (nodes, nodes.T)])
        sides = sides[np.isfinite(sides).all(axis=1)]
        lengths = np.abs(sides[:, 1] - sides[:, 0])
        sides = sides[(lengths > 0) & (lengths <= _JUMP * np.median(lengths))] if lengths.size else sides
        turns = [0, -1, 1] if own.is_geographic else [0]  # longitudes may count beyond ±180°
        return multi_line([side + turn * 2 * np.pi * own.ellipsoid.a / own.unit for turn in turns for side in sides])

    @property
    def is_missed(self) -> bool:
        """True if the layer lies wholly outside the area."""
        return not self._is_reached and bool(self._outside.columns.size)

    @property
    def warning(self) -> str:
        """The warning about what lies outside, with its likely cause. It is empty if all is well."""
        if self.is_missed:
            text, points = tr(WHOLLY_OUTSIDE), self._outside
        elif self.far_count:
            text, points = tr(FAR_OUTSIDE), self._far
        else:
            return ""
        causes = [cause for cause, fits in zip(MIX_UPS, self._fits(*points.columns)) if fits.mean() > 0.5]
        if self._name == self._own.name:
            causes.append(mark("Check that this is the layer's true CRS, and check the signs and the axis order."))
        return " ".join([text.format(crs=self._name, count=self.far_count), *map(tr, causes[:1])])

    def _fits(self, x: Array, y: Array) -> Array:
        """A row for each mix-up of signs or axes, true where undoing it puts a point in the area."""
        return self._area.contains(*self._own.locate(np.array([-x, -y, y]), np.array([-y, -x, x])))
