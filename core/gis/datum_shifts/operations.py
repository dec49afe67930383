"""The datum operations that a route has applied, and what its user should know about them."""

from __future__ import annotations

import re
from typing import NamedTuple

import numpy as np
from qgis.core import QgsDatumTransform

from ...arrays import Array
from ...geobox import GeoBox
from ...text import mark, tr
from ..crs.lifetime import epoch_of
from ..projector import crs_name
from .routes import DatumTransform, Route

NO_SHIFT = mark("No datum shift is known here, so none was applied ({name}). Places may be off by 100 m or more.")
OUTSIDE_AREA = mark("The datum shift “{name}” was applied outside the area that its accuracy of {accuracy} is for.")
APPLIED_AT_EPOCH = mark("It was applied at the coordinate epoch {epoch}.")
CHANGES_WITH_TIME = mark("The datum shift “{name}” changes with time, and was applied as it stood in {year}.")
GIVE_EPOCH = mark("Give {crs} the coordinate epoch of your points, in the CRS dialog.")
BETTER_SHIFT = mark("QGIS has a more accurate datum shift for this place: “{better}”, good to {accuracy}.")
BETTER_SHIFT_IN_PART = mark(
    "QGIS has a more accurate datum shift for part of the layer: “{better}”, good to {accuracy}."
)
HOW_TO_CHOOSE = mark(
    "The accuracy of the one applied, “{name}”, is {applied}. To choose, open Project ▸ Properties ▸ "
    "Transformations, add one from {source} to {target}, and run this again."
)

_SAME = 1e-9  # in the units of the CRS reached: far less than any two shifts differ
_MARGIN = 0.1  # degrees: areas of use are rounded
_NEARLY_ALL = 0.95


class Operation(NamedTuple):
    """A datum transformation that PROJ knows, with its accuracy and its area of use."""

    name: str
    #: The accuracy in metres, or infinity if it is unknown.
    accuracy: float = np.inf
    definition: str = ""
    area: GeoBox | None = None
    is_available: bool = True

    @classmethod
    def of(cls, details: QgsDatumTransform.TransformDetails) -> Operation:
        box = details.bounds
        sides = box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()
        area = GeoBox.of_bounds(*sides) if sides[1] < sides[3] else None
        return cls(
            details.name, details.accuracy if details.accuracy >= 0 else np.inf, details.proj, area, details.isAvailable
        )

    @property
    def is_ballpark(self) -> bool:
        return "ballpark" in self.name.lower()

    @property
    def stated_accuracy(self) -> str:
        return f"{self.accuracy:g} m" if np.isfinite(self.accuracy) else tr("unknown")

    def covers(self, lon: Array, lat: Array, *, margin: float = 0.0) -> Array:
        return self.area.widened(margin, margin).contains(lon, lat) if self.area else np.ones(lon.shape, bool)


class AppliedOperations:
    """The remarks and warnings about the datum transformations that a route has applied.

    The operations are found by trying each of QGIS's on a sample of the points, since PROJ may choose point by point.
    """

    def __init__(self, route: Route) -> None:
        self.remarks: list[str] = []
        self.warnings: list[str] = []
        self._route = route
        if route.transform:
            self._examine(route.transform)
        elif len({epoch_of(route.source.crs), epoch_of(route.target.base)} - {None}) == 2:
            self.warnings.append(tr("The two coordinate epochs differ, and QGIS does not move points between them."))

    def _examine(self, transform: DatumTransform) -> None:
        start, end = transform.start, transform.end
        points = np.hstack([self._route.sample.columns, self._route.outermost, transform.fallen_back.columns])
        applied = np.array(transform(*points))
        points, applied = (rows[:, np.isfinite(applied[0])] for rows in (points, applied))
        if not points.size:
            return
        known = [Operation.of(details) for details in QgsDatumTransform.operations(start.crs, end.crs)]
        unexplained, places = np.ones(points.shape[1], bool), np.array(start.locate(*points))
        for candidate in known:
            if candidate.is_available and unexplained.any():
                with np.errstate(invalid="ignore"):
                    same = np.abs(transform.by(candidate.definition)(*points) - applied).max(axis=0) <= _SAME
                if (same & unexplained).any():
                    self._describe(transform, candidate, known, places[:, same & unexplained])
                    unexplained &= ~same
        if unexplained.any():
            # PROJ falls back on leaving the coordinates alone, and does not always list that.
            unshifted = np.allclose(places[:, unexplained], end.locate(*applied[:, unexplained]), rtol=0, atol=_SAME)
            chosen = transform.context.calculateCoordinateOperation(start.crs, end.crs)
            unlisted = Operation("Ballpark geographic offset" if unshifted else chosen or "PROJ", definition=chosen)
            # What a user has typed is theirs to vouch for.
            self._describe(transform, unlisted, known if unshifted else [], places[:, unexplained])

    def _describe(self, transform: DatumTransform, applied: Operation, known: list[Operation], places: Array) -> None:
        text = tr("Datum shift: {name}; accuracy: {accuracy}.")
        self.remarks.append(text.format(name=applied.name, accuracy=applied.stated_accuracy))
        covered = applied.covers(*places, margin=_MARGIN)
        if applied.is_ballpark:
            text = tr(NO_SHIFT)
            self.warnings.append(text.format(name=applied.name))
        elif not covered.all():
            text = tr(OUTSIDE_AREA)
            self.warnings.append(text.format(name=applied.name, accuracy=applied.stated_accuracy))
        self._describe_epoch(transform, applied)
        self._suggest(transform, applied, known, places, np.where(covered, applied.accuracy, np.inf))

    def _describe_epoch(self, transform: DatumTransform, applied: Operation) -> None:
        reference = re.search(r"\+t_epoch=([\d.]+)", applied.definition)
        if not reference:
            return
        if transform.epoch is not None:
            text = tr(APPLIED_AT_EPOCH)
            self.remarks.append(text.format(epoch=f"{transform.epoch:.10g}"))
            return
        text = tr(CHANGES_WITH_TIME)
        advice = tr(GIVE_EPOCH)
        dynamic = transform.start if transform.start.crs.isDynamic() else transform.end
        self.warnings.append(f"{text} {advice}".format(name=applied.name, year=reference[1], crs=dynamic.name))

    def _suggest(
        self, transform: DatumTransform, applied: Operation, known: list[Operation], places: Array, accuracy: Array
    ) -> None:
        """Name a more accurate operation, if there is one. `accuracy` is that of the applied one at each place."""
        start, target = transform.start, self._route.target
        shares: dict[Operation, float] = {}
        for operation in known:
            is_better = operation.covers(*places) & (operation.accuracy < accuracy)
            if operation.definition != applied.definition and is_better.any():
                if operation.is_available:  # a grid may not fill its box
                    is_better &= np.isfinite(transform.by(operation.definition)(*start.place(*places))[0])
                if is_better.any():
                    shares[operation] = min(float(is_better.mean()), _NEARLY_ALL)
        ranked = sorted(shares, key=lambda operation: (-shares[operation], operation.accuracy))
        best = next((operation for operation in ranked if operation.is_available), None)
        if ranked and ranked[0] is not best:
            text = tr("“{name}” is good to {accuracy}, but needs a grid that is not installed.")
            self.remarks.append(text.format(name=ranked[0].name, accuracy=ranked[0].stated_accuracy))
        if best is None:
            return
        text = tr(BETTER_SHIFT) if shares[best] == _NEARLY_ALL else tr(BETTER_SHIFT_IN_PART)
        end = target.crs if target.is_transformable and target.crs.authid() else transform.end.crs
        self.warnings.append(
            f"{text} {tr(HOW_TO_CHOOSE)}".format(
                better=best.name,
                accuracy=best.stated_accuracy,
                name=applied.name,
                applied=applied.stated_accuracy if np.isfinite(accuracy).all() else tr("unknown outside its area"),
                source=crs_name(start.crs),
                target=crs_name(end),
            )
        )
