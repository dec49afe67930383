"""The part of a view that its picture and its summary are made to suit: a territory, or the CRS's area of use."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from ...arrays import Array
from ...assessment.assessment import Assessment
from ...distortion.map_kind import MapKind
from ...distortion.measures import Distortion, Measure
from ...distortion.ranges import ValueRange
from ...distortion.summary import Summary
from ...distortion.units import Unit
from ...geobox import GeoBox
from ...territory.territory import Territory
from ...text import tr
from ..scene.sampled import SampledDistortion
from ..scene.scene import Scene
from ..scene.view import View

GOOD_PART = 0.2  # of the view
_LEAST_ACROSS = 0.3  # of the view, that a territory spans
_BORDER = 60  # points on each side of an area of use
_CORNERS = 0.25  # of an area of use, which is a box: so much of it may well be abroad
#: The ends of the ranges that a summary quotes: a field, and 1 for its minimum or -1 for its maximum.
_ENDS = (("scale_min", 1), ("scale_max", -1), ("scale_area", 1), ("scale_area", -1))
_SLIGHT_END = 0.1  # of a range: an end that is so near to no distortion may have the wrong sign at the nodes
_SEARCH_STEPS, _SEARCH_ROUNDS = np.linspace(-1, 1, 9), 5


@dataclass(frozen=True, eq=False)
class Focus:
    """The distortion over the part of a view that the levels, the ellipses and the summary are to suit."""

    name: str
    measured: Distortion
    weights: Array
    #: The errors of lengths that the ellipses are to tell apart.
    errors: Array
    territory: Territory | None = None
    #: The share of the view that the focus fills. A territory is taken to fill the default.
    share: float = 0.6
    #: The summaries made so far, which are kept because each sorts all the points several times.
    _summaries: dict[MapKind, Summary] = field(default_factory=dict, init=False, repr=False)

    @classmethod
    def of_territory(
        cls, name: str, territory: Territory, assessment: Assessment, factors: Array | None = None
    ) -> Focus:
        """The focus on an assessed territory. `factors` are the elevation factors at the assessed points."""
        measured = Distortion(assessment.measured.jacobian, factors)
        return cls(name, measured, assessment.weights, measured.on_ground["error"], territory)

    @classmethod
    def of_area_of_use(cls, sampled: SampledDistortion, view: View, inside: Array, share: float) -> Focus:
        """The focus on the visible part of the CRS's area of use.

        The nodes that are `inside` would miss the extremes, so points on the border are added.
        """
        scene, weights = sampled.scene, sampled.weights[inside]
        lon, lat = _border(scene.study.area_of_use or scene.area.box)
        images = scene.draw(lon, lat)
        seen, within = view.contains(images), sampled.measured.take(inside)
        measured, errors = within + sampled.at(lon[seen], lat[seen], images[seen]), within.on_ground["error"]
        usual = errors[errors <= np.nanquantile(errors, 1 - _CORNERS)]
        name = tr("In the area of use") if seen.all() else tr("In the visible part of the area of use")
        return cls(name, measured, np.append(weights, np.zeros(seen.sum())), usual, share=share)

    def summary(self, kind: MapKind) -> Summary:
        if kind not in self._summaries:
            self._summaries[kind] = Summary(self.measured, self.weights, kind)
        return self._summaries[kind]

    def text(self, kind: MapKind, unit: Unit, tolerance: float | None = None, dem: str = "") -> str:
        text = f"{self.name}: {self.summary(kind).text(unit, tolerance, is_named=True, dem=dem)}"
        is_cut = self.territory and np.isnan(self.measured["error"]).any()
        return f"{text} {tr('Part of it is off the map.')}" if is_cut else text

    def value_range(self, measure: Measure) -> ValueRange:
        """The range of a measure over all of a territory, or over the bulk of an area of use, which may hold a pole."""
        if self.territory:
            return ValueRange.of(self.measured[measure.field], np.ones(len(self.weights)), tail=0)
        return ValueRange.of(self.measured[measure.field], self.weights, tail=0.04)

    def middle_on(self, scene: Scene) -> complex | None:
        """The point of the territory that is nearest to its centre of gravity, on the map of `scene`."""
        if not self.territory:
            return None
        points = self.territory.unweighted
        images = scene.draw(points.lon, points.lat)
        weights = points.weights * np.isfinite(images)
        images, weights = images[weights > 0], weights[weights > 0]
        return complex(images[np.abs(images - np.average(images, weights=weights)).argmin()]) if len(images) else None

    def lies_in(self, area: GeoBox | None) -> bool:
        """True if the middle of the territory lies in `area`."""
        return bool(area and self.territory and area.contains(*map(np.array, self.territory.box.middle)))

    def is_in_view(self, view: GeoBox) -> bool:
        """True if the focus overlaps the view, and is neither a small part of it nor much larger."""
        box = self.territory.box if self.territory else view
        share = max(box.width / view.width, box.height / view.height)
        return box.overlaps(view) and share > _LEAST_ACROSS and box.height < 2 * view.height

    def fills_part_of(self, view: GeoBox, errors_in_view: Array) -> bool:
        # The view may take in a corner of the territory's box, and nothing like the territory itself.
        return self.is_in_view(view) and bool(np.nanmin(errors_in_view) < np.nanmax(self.errors))


def summary_of_view(sampled: SampledDistortion, view: View, visible: Array) -> Summary:
    """The summary of the `visible` points.

    From far off, all that a grid shrinks may lie between them, so that is searched for.
    """
    at_nodes = measured = sampled.measured.take(visible)
    for name, sign in _ENDS:
        values = sign * (at_nodes[name] - 1)
        if abs(np.nanmin(values)) < _SLIGHT_END * (np.nanmax(values) - np.nanmin(values)):
            start = sampled.points[visible][[np.nanargmin(values)]]
            point = _extreme_near(sampled, view, start, name, sign)
            factor = sampled.terrain.true(point) if sampled.terrain else None
            measured = measured + Distortion(sampled.interpolation.distortion(point).jacobian, factor)
    weights = np.append(sampled.weights[visible], np.zeros(len(measured["error"]) - visible.sum()))
    return Summary(measured, weights, sampled.scene.study.kind)


def _extreme_near(sampled: SampledDistortion, view: View, point: Array, name: str, sign: int) -> Array:
    """The point in view where `sign` times the named field is least, by ever finer lattices round `point`."""
    nodes = sampled.mesh.points
    offsets = (np.ptp(nodes.real) * _SEARCH_STEPS + 1j * np.ptp(nodes.imag) * _SEARCH_STEPS[:, None]).ravel()
    offsets *= 2 / np.sqrt(len(nodes))  # two cells each way
    for _ in range(_SEARCH_ROUNDS):
        tried = point + offsets
        tried = np.append(point, tried[view.contains(sampled.scene.place_inside(tried))])
        values = sign * sampled.interpolation.distortion(tried)[name]
        point, offsets = tried[[np.where(np.isnan(values), np.inf, values).argmin()]], offsets / 4
    return point


def _border(box: GeoBox) -> tuple[Array, Array]:
    side = np.linspace(0, 1, _BORDER)
    shares = np.concatenate([side, 1 + 1j * side, 1j + side, 1j * side])
    return box.west + box.width * shares.real, box.south + box.height * shares.imag
