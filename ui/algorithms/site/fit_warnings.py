"""What the log and the parameter sheet say of the control points that a site grid does not fit."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ....core.site.calibration import Calibration
from ....core.site.lengths import length_text
from ....core.text import tr

_MOST_WARNED, _MOST_LISTED = 10, 5


def quoted(ids: Sequence[str], numbers: Sequence[int]) -> str:
    """The ids of the first few of these points, for use in a sentence."""
    shown = ", ".join(f"“{ids[number]}”" for number in numbers[:_MOST_LISTED])
    return shown + (f" … ({len(numbers)})" if len(numbers) > _MOST_LISTED else "")


def quality_warnings(fit: Calibration, ids: Sequence[str]) -> Iterator[str]:
    """About a poor fit and remote points. Outliers have their own warnings."""
    if fit.is_poor:
        text = (
            tr("The fit is poor even without the outliers: site control usually fits to an RMS under {limit}.")
            if fit.diagnosis.outliers
            else tr("The fit is poor: its RMS is {rms}, and site control usually fits to under {limit}.")
        )
        cause = (
            tr(
                "The likeliest cause is point {ids}, which is {misfit} from the fit of the others, but they are too "
                "few to prove it. Check its coordinates, or add points."
            )
            if fit.suspects
            else tr("No single point accounts for that. Check the residuals, or add points.")
        )
        yield f"{text} {cause}".format(
            rms=length_text(fit.figures.rms),
            limit=length_text(round(fit.poor_rms, 3)),
            ids=quoted(ids, fit.suspects),
            misfit=length_text(max(map(fit.misfit, fit.suspects), default=0)),
        )
    for number in fit.remote[:_MOST_WARNED]:
        text = tr("Point “{id}” lies {gap} from the others, and misses their fit by {misfit}.")
        cause = (
            tr(
                "So far away, a correct point can do that if the local grid comes from another projection than the "
                "base."
            )
            if number in fit.excused
            else tr("Check its coordinates, or add points in between.")
        )
        figures = {"gap": length_text(fit.gap(number)), "misfit": length_text(fit.misfit(number))}
        yield f"{text} {cause}".format(id=ids[number], **figures)
    if fit.excused:
        yield tr(
            "To tell a blunder from that, set “Projected CRS to fit to” (BASE_CRS) to the CRS that the local grid was "
            "derived from, or add points in between."
        )


def sheet_cautions(fit: Calibration, ids: Sequence[str]) -> list[str]:
    """The same and the outliers, in the few words that the parameter sheet has room for."""
    named = {
        tr("Outliers that are in the fit: {ids}."): fit.diagnosis.outliers,
        tr("Probably wrong, and in the fit: {ids}."): fit.suspects,
        tr("Remote points that disagree with the others, and are in the fit: {ids}."): fit.remote,
    }
    cautions = [text.format(ids=quoted(ids, numbers)) for text, numbers in named.items() if numbers]
    cautions += [tr("The fit is poor.")] * fit.is_poor
    return cautions + [tr("No point is spare, so RMS checks nothing.")] * (not fit.has_redundancy)
