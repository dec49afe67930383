"""A site grid fitted to control points that are in a CRS."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from ...arrays import Array, as_complex
from ...errors import LabError
from ...fitting.residuals import Residuals
from ...site.calibration import calibrate
from ...site.calibration_method import CalibrationMethod
from ...site.calibration_warnings import calibration_warnings, quoted, sheet_cautions
from ...site.findings import Finding
from ...text import format_number, mark, tr
from ..crs.description import EAST_NORTH, NORTH_EAST, SOUTH_WEST
from ..projectors.base_projector import Projector
from .explanations import unit_of
from .grid import SiteGrid, can_be_base, central_place, centred_base, site_of_points
from .grid_checks import check_conformality
from .ground_scale import ground_scale
from .scale_check import check_fitted_scale

OFF_THE_BASE = mark("Some control points could not be projected to {crs}.")
NO_HEIGHT_AT_ALL = mark("{name} gives none of the control points a height.")
SOME_WITHOUT_HEIGHT = mark("Control points with no height: {ids}. The others give the site's.")
TRUE_ON_ELLIPSOID = mark("With no heights, the scale is true on the ellipsoid, and not on the ground.")
ANISOTROPY = mark("Its scale differs by {ppm} ppm from one direction to another.")


class ControlPoints:
    """The control points of a site, and the base CRS in whose plane they are fitted."""

    def __init__(self, ids: Sequence[str], places: Array, own: Projector, chosen_base: Projector | None) -> None:
        """`places` has rows of x and y in the layer's `own` CRS, and of longitude and latitude on the base's datum."""
        self.ids, self._own = ids, own
        self._x, self._y, self.lon, self.lat = places
        self.middle = central_place(self.lon, self.lat)
        self.is_base_given = chosen_base is not None
        self.base = chosen_base or (own if can_be_base(own) else centred_base(own, *self.middle))

    @cached_property
    def in_base(self) -> Array:
        """The points as east + i·north, in the metres of the base."""
        base = self.base
        return as_complex(
            *(base.to_metres(self._x, self._y) if base is self._own else base.forward(self.lon, self.lat))
        )

    def refuse_unprojected(self) -> None:
        """Raise an error unless every point can be projected to the base."""
        if not np.isfinite(self.in_base).all():
            raise LabError(tr(OFF_THE_BASE).format(crs=self.base.name))

    def mean_height(self, heights: Array, source_name: str) -> tuple[float, str]:
        """The mean of the points' known heights, and a warning that names any point that has none."""
        missing = np.flatnonzero(~np.isfinite(heights)).tolist()
        if len(missing) == len(heights):
            raise LabError(tr(NO_HEIGHT_AT_ALL).format(name=source_name))
        warning = tr(SOME_WITHOUT_HEIGHT).format(ids=quoted(self.ids, missing)) if missing else ""
        return float(np.nanmean(heights)), warning

    def on_ellipsoid(self, steps: Array) -> Array:
        """Small steps from the points in the base, as metres east + i·north on the ellipsoid."""
        xe, ye, xn, yn = self.base.measure(self.lon, self.lat).jacobian
        east, north = yn * steps.real - xn * steps.imag, xe * steps.imag - ye * steps.real
        return as_complex(east, north) / (xe * yn - xn * ye)


def missing_height_warning(method: CalibrationMethod, height: float | None) -> str:
    """A warning if the method takes its scale from a height and there is none, or else an empty string."""
    return tr(TRUE_ON_ELLIPSOID) if method.needs_height and height is None else ""


class SiteFit:
    """The fitted grid, its residuals, and what the log and the parameter sheet must say of them."""

    def __init__(
        self, local: Array, control: ControlPoints, method: CalibrationMethod, height: float | None, unit: float | None
    ) -> None:
        """`local` is x + iy as it is written. The ellipsoidal `height` and the local `unit` are in metres, if known."""
        base, lon, lat = control.base, control.lon, control.lat
        scale = float(ground_scale(base, *control.middle, height or 0.0)[0])
        self._calibration = fit = calibrate(
            control.ids,
            local,
            control.in_base,
            method.model(scale),
            scale,
            unit or base.unit,
            is_unit_given=bool(unit),
            is_base_given=control.is_base_given,
        )
        axes = NORTH_EAST if fit.is_swapped else SOUTH_WEST if fit.frame.is_mirrored else EAST_NORTH
        self.grid = SiteGrid(base, fit.to_local, axes, fit.frame.unit, site_of_points(lon, lat))
        outliers = set(fit.review.diagnosis.outliers)
        self.residuals = Residuals(control.ids, lon, lat, control.on_ellipsoid(fit.residuals), outliers)
        self._scale_check = check_fitted_scale(fit, base, control.middle, height)

    @property
    def cautions(self) -> list[str]:
        """The sentences that the parameter sheet must carry."""
        return sheet_cautions(self._calibration) + self._scale_check.cautions

    def findings(self) -> Iterator[Finding]:
        """The remarks and the warnings for the log."""
        fit, grid = self._calibration, self.grid
        if not fit.pairs.model.is_affine:
            yield from check_conformality(grid)
        warnings = calibration_warnings(fit, grid.parent.unit, lambda metres: tr(unit_of(grid, metres).title))
        yield from map(Finding, warnings)
        if fit.pairs.model.is_affine:
            ppm = 2e6 * abs(fit.to_local.reversing / fit.to_local.direct)
            yield Finding.remark(tr(ANISOTROPY).format(ppm=format_number(round(ppm, 1), 4)))
        yield from self._scale_check.findings
