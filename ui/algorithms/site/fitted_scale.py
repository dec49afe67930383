"""The scale of a fitted site grid, held against what its base and the height of the site call for."""

from __future__ import annotations

from collections.abc import Sequence

from ....core.arrays import Pair
from ....core.gis.projectors.kinds import Projector
from ....core.gis.site.ground_scale import ground_scale, height_of_true_scale
from ....core.ground.heights import HIGHEST_GROUND, LOWEST_GROUND
from ....core.site.calibration import RIGID, Calibration
from ....core.text import format_number, tr
from ..job.job import Job
from .checks import USUAL_SCALE_ERROR
from .fit_warnings import quoted

_STANDARD_ERRORS = 3
_MOST_EXPLAINED = 50e-6  # a ratio: 300 m of height. However rough the points, a greater difference is not agreement
_GROSS = 1e-3  # a ratio, which the height of no site accounts for
_NOTICEABLE = 1e-6  # a ratio: a millimetre in a kilometre


class _Verdict:
    """On a `scale`, local over base, with its standard `error`, at a place whose `height` may be unknown."""

    def __init__(
        self, base: Projector, place: Pair, height: float | None, scale: float, error: float, *, is_noise: bool
    ) -> None:
        """Unless the residuals are mere noise, their size excuses no difference."""
        implied = float(height_of_true_scale(base, *place, scale)[0])
        # With no height, the scale is held against the nearest at which there is any ground.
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
        """What follows a sentence that gives the scale."""
        if self.is_explained:
            text = (
                tr("The base's grid factor of {grid} and the height of {height} m together explain it, to {apart} ppm.")
                if self._has_height
                else tr(
                    "It is known to ±{error} ppm, and is true on the ground at {implied} m above the ellipsoid. Give "
                    "the height of the site to have that checked."
                )
            )
            return text.format(**self._figures)
        rough = tr(
            "The points are too few, too close together or too inconsistent to check the scale: they fix it only to "
            "±{error} ppm."
        )
        if not self.is_wrong:
            calls_for = tr("The height of the site calls for {expected}, and they differ by {ppm} ppm.")
            return f"{calls_for * self._has_height} {rough}".strip().format(**self._figures)
        finding = (
            tr(
                "The height of the site does not explain it: {height} m above the ellipsoid calls for {expected}, and "
                "they differ by {ppm} ppm."
            )
            if self._has_height
            else tr("No height of the site would explain that.")
        )
        return f"{finding} {rough * self._is_rough}".strip().format(**self._figures)


def check_fitted_scale(
    job: Job, fit: Calibration, ids: Sequence[str], base: Projector, place: Pair, height: float | None
) -> list[str]:
    """Judges the scale of the CRS, and then that without its doubtful points. Returns cautions for the sheet."""
    scale, doubtful = fit.to_local.scale, quoted(ids, fit.doubtful)
    trusted_scale, trusted_error = fit.free_scale(trusted_only=True)
    trusted = _Verdict(
        base, place, height, trusted_scale, trusted_error, is_noise=not fit.is_poor or bool(fit.suspects)
    )
    figures = {
        "scale": format_number(scale, 9),
        "other": format_number(trusted_scale, 9),
        "ppm": format_number(round(1e6 * (trusted_scale / scale - 1), 1), 6, signed=True),
        "ids": doubtful,
    }
    others = tr("Without {ids}, the points give a scale of {other}, which differs from the CRS's by {ppm} ppm.")
    if fit.method == RIGID:
        job.log(
            tr("The CRS has a scale of {scale}, which this method does not take from the points.").format(**figures)
        )
        text = others if doubtful else tr("The points give a scale of {other}.")
        _tell(job, text.format(**figures), trusted, _hint(trusted, fit, ids))
        return [tr("The points disagree with its scale.")] * trusted.is_wrong

    own = _Verdict(base, place, height, *fit.free_scale(trusted_only=False), is_noise=not (doubtful or fit.is_poor))
    is_moved = bool(doubtful) and abs(trusted_scale / scale - 1) > _NOTICEABLE
    _tell(job, tr("The CRS has a scale of {scale}.").format(**figures), own, "" if is_moved else _hint(own, fit, ids))
    if is_moved:
        advice = tr("For a CRS with that scale, correct or remove {ids} and run it again.").format(**figures)
        job.warn(" ".join(filter(None, (others.format(**figures), trusted.text, advice, _hint(trusted, fit, ids)))))
    return [tr("The height of the site does not explain its scale.")] * own.is_wrong


def _tell(job: Job, scale_sentence: str, verdict: _Verdict, hint: str) -> None:
    (job.warn if verdict.is_wrong else job.log)(f"{scale_sentence} {verdict.text} {hint}".strip())


def _hint(verdict: _Verdict, fit: Calibration, ids: Sequence[str]) -> str:
    """The likely cause of a wrong scale."""
    if not verdict.is_wrong:
        return ""
    if verdict.is_that_of_base:
        return tr("The local grid seems to have the scale of the base, and not that of the ground.")
    usual = tr("Check the units, the heights and the CRS of the control points.")
    if not fit.isolated:
        return usual
    remote = tr("The scale rests mostly on {ids}, far from the other points: try the fit without that too.")
    return f"{remote.format(ids=quoted(ids, fit.isolated))} {usual}"
