"""The best conformal projection of all. By Chebyshev's theorem, its scale is constant along the boundary."""

from __future__ import annotations

import copy
import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np
from numpy.polynomial import polynomial

from ...arrays import Array
from ...assessment.purpose import Purpose
from ...numbers import round_up
from ...optimisation.simplex import linear_minimax
from ...projections import Polynomial, Projection, Stereographic
from ...territory.territory_heights import on_trend_surface
from ..criteria.least_squares import LEAST_SQUARES
from ..search.family_search import FamilySearch, Fit
from ..search.problem import DesignProblem, FitPoints
from ..search.rounding import DefiningNumbers
from .conformal_conic import CONFORMAL_CONIC
from .family import FAMILIES, Family
from .hotine import HOTINE
from .oblique_conic import OBLIQUE_CONIC
from .stereographic import STEREOGRAPHIC
from .transverse_mercator import TRANSVERSE_MERCATOR

DEGREE = 12  # of the derivative
_TERMS = [f"{part} {power}" for power in range(1, DEGREE + 1) for part in ("real", "imaginary")]
_TREND_DEGREE = 3
_MARGIN = 0.15  # of the territory's reach
_LEAST_MARGIN = 2000.0  # metres
# A derivative that stays this near 1 all over the square makes the map one-to-one there (Noshiro and
# Warschawski), and lets PROJ's fixed-point inverse converge.
_DERIVATIVE_BOUND = 0.25
_BOUND_PER_ERROR = 60  # less for a small territory, which would gain little from a wild margin
_SIDE = np.linspace(-1, 1, 40, endpoint=False) + 1j
_SQUARE = np.concatenate([_SIDE * 1j**turn for turn in range(4)])
_WIDEST = 1.9  # radians
_PASSES = 8
_REWEIGHTINGS = 50
_RIDGE = 1e-4  # of the error: the penalty for reaching the bound outside, which settles what few points leave open


class OptimalConformalSearch(FamilySearch):
    """The parameters are the real and imaginary terms of a polynomial derivative on the stereographic plane."""

    rounded_together = _TERMS

    def __init__(self, problem: DesignProblem) -> None:
        super().__init__(problem)
        is_polar = self.box.is_ring and abs(self.lat) > 80
        lon_0 = 0.0 if is_polar else self.round_freely(self.lon)
        self._plain = Stereographic(self.ellipsoid, lat_0=self.round_freely(self.lat), lon_0=lon_0)
        plane, scales = self._plane(FitPoints(self.territory.dense, self.area))
        needed = float(np.abs([plane.real, plane.imag]).max())
        wanted = needed + max(_MARGIN * needed, _LEAST_MARGIN)
        step = round_up(wanted / 50)
        self.reach = math.ceil(wanted / step) * step
        self.derivative_bound = min(_DERIVATIVE_BOUND, _BOUND_PER_ERROR * self.error_size)
        self.margin = (self.reach - needed) / 2 / float(scales.max())

    def starts(self, sample: FitPoints) -> list[Array]:
        return [np.zeros(2 * DEGREE)]

    def numbers(self, x: Array) -> DefiningNumbers:
        """The terms and the scale. The derivative is 1 + x[-1] at the centre, times the scale for the height."""
        terms = (x[:DEGREE] + 1j * x[DEGREE : 2 * DEGREE]) / (1 + x[-1])
        return {**dict(zip(_TERMS, terms.view(float).tolist())), "scale": self.height_scale * (1 + x[-1])}

    def scales(self, numbers: DefiningNumbers, sample: FitPoints) -> Array:
        plane, scales = self._plane(sample)
        return (scales * np.abs(polynomial.polyval(plane / self.reach, [1, *_terms_of(numbers)])))[None]

    def powers(self, sample: FitPoints) -> tuple[Array, Array, Array]:
        """The unknowns' shares in the derivative at the points and round the square, and the scale without them."""
        plane, scales = self._plane(sample)
        return _columns(plane / self.reach), _columns(_SQUARE), scales * sample.ground * self.height_scale

    def fit(self, sample: FitPoints, previous: Fit | None = None) -> Fit:
        """The best member by successive linearisation. The scale is nearly linear in the unknowns."""
        if self.radius > _WIDEST:
            raise self.refusal()
        at_points, at_square, scales = self.powers(sample)
        at_square[:, -1] = 0  # a change of scale alone is not bounded
        constraints = np.vstack([at_square.real, at_square.imag]) / self.derivative_bound
        # Powers are nearly dependent over a narrow territory. In these unknowns they are orthogonal.
        stacked = np.vstack(
            [at_points.real / (self.error_size * math.sqrt(len(scales))), constraints / math.sqrt(len(constraints))]
        )
        basis = np.linalg.inv(np.linalg.qr(stacked, mode="r"))
        x = previous.x if previous else np.zeros(2 * DEGREE + 1)
        for _ in range(_PASSES):
            slope = 1 + at_points @ x
            slopes = (at_points * (scales * slope.conj() / np.abs(slope))[:, None]).real / self.error_size
            values = (scales * np.abs(slope) - 1) / self.error_size - slopes @ x
            x = basis @ self._solve(slopes @ basis, values, constraints @ basis, sample.weights)
            numbers = self.numbers(x)
            errors = self.residuals(numbers, sample)[0]
            if np.abs(errors - self.error_size * (values + slopes @ x)).max() <= 1e-3 * np.abs(errors).max() + 1e-13:
                break
        return Fit(numbers, x)

    def _solve(self, slopes: Array, values: Array, constraints: Array, weights: Array) -> Array:
        shares = np.full(len(values), 1 / len(values)) if self.is_minimax else weights / weights.sum()
        normal, right_side = (slopes.T * shares) @ slopes, -(slopes.T * shares) @ values
        # Iteratively reweighted least squares: a constraint's quadratic penalty grows while it is violated.
        penalties = np.full(len(constraints), _RIDGE**2 / len(constraints))
        for round_ in range(2 * _REWEIGHTINGS):
            smooth = np.linalg.solve(normal + (constraints.T * penalties) @ constraints, right_side)
            violations = np.abs(constraints @ smooth)
            if violations.max() <= 1 and not 0 < round_ < _REWEIGHTINGS:
                break
            penalties *= np.clip((violations / 0.97) ** 2, 0.7, 4) if round_ < _REWEIGHTINGS else 1.3
        left = values + slopes @ smooth
        if not self.is_minimax or np.abs(left).max() < _RIDGE:
            return smooth
        slack = np.concatenate([1 - constraints @ smooth, 1 + constraints @ smooth])
        return smooth + linear_minimax(slopes, left, 10.0, (np.vstack([constraints, -constraints]), slack))

    def search(self, dense: FitPoints) -> tuple[Fit, FitPoints]:
        """The shape is fitted to the trend of any terrain, or so many terms would chase single hills."""
        if not self.area.is_on_terrain and self.criterion.is_smooth:
            return super().search(dense)
        area = self.area
        area = replace(area, territory=on_trend_surface(area.territory, _TREND_DEGREE)) if area.is_on_terrain else area
        smooth = copy.copy(self)  # which keeps the centre, the reach and the bound that the real terrain gave
        smooth.area, smooth.territory = area, area.territory
        smooth.criterion = self.criterion if self.criterion.is_smooth else LEAST_SQUARES
        return self.rescaled(FamilySearch.search(smooth, FitPoints(area.territory.dense, area))[0], dense)

    def round_shapes(self, numbers: DefiningNumbers) -> Iterable[Sequence[DefiningNumbers]]:
        return ()

    def build(self, numbers: DefiningNumbers) -> Projection:
        lat_0, lon_0, scale = self._plain.lat_0, self._plain.lon_0, numbers["scale"]
        terms = tuple(_terms_of(numbers).tolist())
        if not terms:
            return Stereographic(self.ellipsoid, lat_0=lat_0, lon_0=lon_0, scale=scale)
        return Polynomial(self.ellipsoid, lat_0=lat_0, lon_0=lon_0, scale=scale, reach=self.reach, terms=terms)

    def _plane(self, sample: FitPoints) -> tuple[Array, Array]:
        return self._plain.plane_and_scale(np.radians(sample.lon - self._plain.lon_0), sample.q, sample.r)


def _terms_of(numbers: DefiningNumbers) -> Array:
    """The complex terms, less any zeros at the end."""
    return np.trim_zeros(np.array([numbers[name] for name in _TERMS]).view(complex), "b")


def _columns(z: Array) -> Array:
    powers = polynomial.polyvander(z, DEGREE)
    return np.hstack([powers[:, 1:], 1j * powers[:, 1:], powers[:, :1]])


OPTIMAL_CONFORMAL = FAMILIES.add(
    Family(
        6,
        Polynomial.title,
        [OptimalConformalSearch],
        [Purpose.CONFORMAL],
        special_cases=[CONFORMAL_CONIC, STEREOGRAPHIC, TRANSVERSE_MERCATOR, OBLIQUE_CONIC],
        hard_limits=[HOTINE],
    )
)
