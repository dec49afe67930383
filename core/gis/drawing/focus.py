"""The part of a view that its picture and its summary are made to suit: a territory, or the CRS's area of use."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...arrays import Array
from ...design.assessment import Assessment
from ...design.territory import Territory
from ...distortion.map_kind import MapKind
from ...distortion.measures import Distortion, Measure
from ...distortion.ranges import ValueRange
from ...distortion.summary import Summary
from ...distortion.units import Unit
from ...geobox import GeoBox
from ...text import tr
from .sampled import SampledDistortion
from .view import View

GOOD_PART = 0.2  # of the view
_LEAST_ACROSS = 0.3  # of the view, that a territory spans
_BORDER = 60  # points on each side of an area of use
_CORNERS = 0.25  # of an area of use, which is a box: so much of it may well be abroad


@dataclass(frozen=True, eq=False)
class Focus:
    name: str
    measured: Distortion
    weights: Array
    #: The errors of lengths that the ellipses are to tell apart.
    errors: Array
    territory: Territory | None = None
    #: Of the view. A territory is taken to fill so much.
    share: float = 0.6

    @classmethod
    def of_territory(cls, name: str, territory: Territory, found: Assessment, factors: Array | None = None) -> Focus:
        """`factors` are the height factors at the points that were assessed."""
        measured = Distortion(found.measured.jacobian, factors)
        return cls(name, measured, found.weights, measured.on_ground["error"], territory)

    @classmethod
    def of_area_of_use(cls, sampled: SampledDistortion, view: View, inside: Array, share: float) -> Focus:
        """As far as it is in view. The mesh has the nodes that are `inside`, but would miss the extremes."""
        scene, weights = sampled.scene, sampled.weights[inside]
        lon, lat = _border(scene.study.area_of_use or scene.area.box)
        images = scene.draw(lon, lat)
        seen, within = view.contains(images), sampled.measured.take(inside)
        measured, errors = within + sampled.at(lon[seen], lat[seen], images[seen]), within.on_ground["error"]
        usual = errors[errors <= np.nanquantile(errors, 1 - _CORNERS)]
        return cls(tr("In the area of use"), measured, np.append(weights, np.zeros(seen.sum())), usual, share=share)

    def summary(self, kind: MapKind) -> Summary:
        return Summary(self.measured, self.weights, kind)

    def text(self, kind: MapKind, unit: Unit, tolerance: float | None = None) -> str:
        text = f"{self.name}: {self.summary(kind).text(unit, tolerance, is_named=True)}"
        is_cut = self.territory and np.isnan(self.measured["error"]).any()
        return f"{text} {tr('Part of it is off the map.')}" if is_cut else text

    def value_range(self, measure: Measure) -> ValueRange:
        """All of a territory counts. An area of use may take in a pole, where the measure soars."""
        if self.territory:
            return ValueRange.of(self.measured[measure.field], np.ones(len(self.weights)), tail=0)
        return ValueRange.of(self.measured[measure.field], self.weights, tail=0.04)

    def lies_in(self, area: GeoBox | None) -> bool:
        """Whether the middle of the territory does."""
        return bool(area and self.territory and area.contains(*map(np.array, self.territory.box.middle)))

    def is_in_view(self, view: GeoBox) -> bool:
        """Whether it is neither a small part of the view nor much larger."""
        box = self.territory.box if self.territory else view
        share = max(box.width / view.width, box.height / view.height)
        return box.overlaps(view) and share > _LEAST_ACROSS and box.height < 2 * view.height

    def fills_part_of(self, view: GeoBox, errors_in_view: Array) -> bool:
        # The view may take in a corner of the territory's box, and nothing like the territory itself.
        return self.is_in_view(view) and bool(np.nanmin(errors_in_view) < np.nanmax(self.errors))


def _border(box: GeoBox) -> tuple[Array, Array]:
    side = np.linspace(0, 1, _BORDER)
    shares = np.concatenate([side, 1 + 1j * side, 1j + side, 1j * side])
    return box.west + box.width * shares.real, box.south + box.height * shares.imag
