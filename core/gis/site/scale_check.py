"""The scale of a fitted site grid, checked against what its base and the height of the site call for."""

from __future__ import annotations

from typing import NamedTuple

from ...arrays import Pair
from ...ground.heights import HIGHEST_GROUND, LOWEST_GROUND
from ...site.calibration import Calibration
from ...site.calibration_warnings import quoted
from ...site.findings import Finding
from ...text import format_number, mark, tr
from ..projectors.base_projector import Projector
from .ground_scale import USUAL_SCALE_ERROR, ground_scale, height_of_true_scale

SCALE_OF_CRS = mark("The CRS has a scale of {scale}.")
FIXED_SCALE_OF_CRS = mark("The CRS has a scale of {scale}, which this method does not take from the points.")
SCALE_OF_POINTS = mark("The points give a scale of {other}.")
SCALE_OF_TRUSTED = mark("Without {ids}, the points give a scale of {other}, which differs from the CRS's by {ppm} ppm.")
RUN_AGAIN = mark("For a CRS with that scale, correct or remove {ids} and run it again.")
EXPLAINED = mark("The base's grid factor of {grid} and the height of {height} m together explain it, to {apart} ppm.")
IMPLIED_HEIGHT = mark(
    "It is known to ±{error} ppm, and is true on the ground at {implied} m above the ellipsoid. Give "
    "the height of the site to have that checked."
)
TOO_ROUGH = mark(
    "The points are too few, too close together or too inconsistent to check the scale: they fix it only to "
    "±{error} ppm."
)
HEIGHT_CALLS_FOR = mark("The height of the site calls for {expected}, and they differ by {ppm} ppm.")
UNEXPLAINED = mark(
    "The height of the site does not explain it: {height} m above the ellipsoid calls for {expected}, and "
    "they differ by {ppm} ppm."
)
NO_HEIGHT_EXPLAINS = mark("No height of the site would explain that.")
SCALE_OF_BASE = mark("The local grid seems to have the scale of the base, and not that of the ground.")
USUAL_CAUSES = mark("Check the units, the heights and the CRS of the control points.")
RESTS_ON_REMOTE = mark("The scale rests mostly on {ids}, far from the other points: try the fit without that too.")
SHEET_POINTS_DISAGREE = mark("The points disagree with its scale.")
SHEET_UNEXPLAINED = mark("The height of the site does not explain its scale.")
_STANDARD_ERRORS = 3
_MOST_EXPLAINED = 50e-6  # a ratio: 300 m of height. However rough the points, a greater difference is not agreement
_GROSS = 1e-3  # a ratio, which the height of no site accounts for
_NOTICEABLE = 1e-6  # a ratio: a millimetre in a kilometre


class ScaleCheck(NamedTuple):
    """What the log says of the scale, and what the parameter sheet says."""

    findings: list[Finding]
    cautions: list[str]


class _Verdict:
    """The judgement of a `scale`, local over base, with its standard `error`. The `height` may be unknown."""

    def __init__(
        self, base: Projector, place: Pair, height: float | None, scale: float, error: float, *, is_noise: bool
    ) -> None:
        """`is_noise` says that the residuals are mere noise. Otherwise their size excuses no difference."""
        implied = float(height_of_true_scale(base, *place, scale)[0])
        # With no height, the scale is compared with the nearest at which there is any ground.
        nearest = min(max(implied, LOWEST_GROUND), HIGHEST_GROUND) if height is None else height
        expected = float(ground_scale(base, *place, nearest)[0])
        difference, uncertainty = abs(scale / expected - 1), _STANDARD_ERRORS * error
        allowed = USUAL_SCALE_ERROR + uncertainty if is_noise else max(USUAL_SCALE_ERROR, uncertainty)
        agreement = min(allowed, _MOST_EXPLAINED if is_noise else USUAL_SCALE_ERROR) if allowed < _GROSS else -1.0
        self._has_height = height is not None
        self.is_explained, self.is_that_of_base = difference <= agreement, abs(scale - 1) <= agreement
        self._is_rough = difference <= allowed
        self.is_wrong = not self.is_explained and not (self._is_rough and difference < _GROSS)
        self._figures = {
            "grid": format_number(1 / float(ground_scale(base, *place, 0.0)[0]), 9),
            "implied": format_number(round(implied), 9),
            "height": format_number(round(nearest), 9),
            "expected": format_number(expected, 9),
            "ppm": format_number(round(1e6 * (scale / expected - 1), 1), 6, signed=True),
            "apart": format_number(round(1e6 * difference, 1), 6),
            "error": format_number(1e6 * _STANDARD_ERRORS * error, 2),
        }

    @property
    def text(self) -> str:
        """The sentences that follow one that gives the scale."""
        if self.is_explained:
            sentences = [EXPLAINED if self._has_height else IMPLIED_HEIGHT]
        elif not self.is_wrong:
            sentences = [HEIGHT_CALLS_FOR] * self._has_height + [TOO_ROUGH]
        else:
            sentences = [UNEXPLAINED if self._has_height else NO_HEIGHT_EXPLAINS] + [TOO_ROUGH] * self._is_rough
        return " ".join(map(tr, sentences)).format(**self._figures)

    def finding(self, scale_sentence: str, hint: str) -> Finding:
        return Finding(f"{scale_sentence} {self.text} {hint}".strip(), self.is_wrong)


def check_fitted_scale(fit: Calibration, base: Projector, place: Pair, height: float | None) -> ScaleCheck:
    """Judge the scale of the CRS, and then the scale without its doubtful points, at a place's ellipsoidal height."""
    review, scale = fit.review, fit.to_local.scale
    trusted_scale, trusted_error = review.trusted.free_scale()
    is_noise = not review.is_poor or bool(review.suspects)
    trusted = _Verdict(base, place, height, trusted_scale, trusted_error, is_noise=is_noise)

    def told(sentence: str) -> str:
        return tr(sentence).format(
            scale=format_number(scale, 9),
            other=format_number(trusted_scale, 9),
            ppm=format_number(round(1e6 * (trusted_scale / scale - 1), 1), 6, signed=True),
            ids=quoted(fit.ids, review.doubtful),
        )

    if fit.pairs.model.fixed_scale is not None:
        of_points = told(SCALE_OF_TRUSTED if review.doubtful else SCALE_OF_POINTS)
        findings = [Finding.remark(told(FIXED_SCALE_OF_CRS)), trusted.finding(of_points, _hint(trusted, fit))]
        return ScaleCheck(findings, [tr(SHEET_POINTS_DISAGREE)] * trusted.is_wrong)

    own = _Verdict(base, place, height, *fit.pairs.free_scale(), is_noise=not (review.doubtful or review.is_poor))
    is_moved = bool(review.doubtful) and abs(trusted_scale / scale - 1) > _NOTICEABLE
    findings = [own.finding(told(SCALE_OF_CRS), "" if is_moved else _hint(own, fit))]
    if is_moved:
        sentences = told(SCALE_OF_TRUSTED), trusted.text, told(RUN_AGAIN), _hint(trusted, fit)
        findings.append(Finding(" ".join(filter(None, sentences))))
    return ScaleCheck(findings, [tr(SHEET_UNEXPLAINED)] * own.is_wrong)


def _hint(verdict: _Verdict, fit: Calibration) -> str:
    """The likely cause of a wrong scale."""
    if not verdict.is_wrong:
        return ""
    if verdict.is_that_of_base:
        return tr(SCALE_OF_BASE)
    if not fit.review.isolated:
        return tr(USUAL_CAUSES)
    return f"{tr(RESTS_ON_REMOTE).format(ids=quoted(fit.ids, fit.review.isolated))} {tr(USUAL_CAUSES)}"
