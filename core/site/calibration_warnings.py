"""What the log and the parameter sheet say of a calibration's local frame and of its control points."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from ..fitting.fit_warnings import fit_warnings
from ..ground.heights import FOOT
from ..text import mark, tr
from .calibration import Calibration
from .lengths import length_text

UNIT_IS_DOUBTED = mark("The local coordinates seem to be in {seeming}, but [[UNITS]] says {unit}.")
UNIT_IS_RECOGNISED = mark("The local coordinates are in {unit}, by their scale, and so is the CRS.")
WHICH_FOOT = mark("If they are US survey feet, which are 2 ppm longer, set [[UNITS]].")
MIRRORED = mark(
    "The local grid is mirrored: {reading}. The CRS allows for that. If it was not meant, check the X and Y "
    "fields of both layers."
)
AXES_SWAPPED = mark("its axes are swapped, with x as the northing and y as the easting")
AXES_SOUTH_WEST = mark("its x counts to the south and its y to the west, as in Czech grids")
SYMMETRIC = mark("The points form a symmetric figure, so mixing up these ids would look the same: {ids}.")
HANDEDNESS_UNKNOWN = mark(
    "These points cannot tell the grid from its mirror image, so it is taken not to be mirrored. Check a "
    "point off their line."
)
POOR = mark("The fit is poor: its RMS is {rms}, and site control usually fits to under {limit}.")
STILL_POOR = mark("The fit is poor even without the outliers: site control usually fits to an RMS under {limit}.")
SUSPECT = mark(
    "The likeliest cause is point {ids}, which is {misfit} from the fit of the others, but they are too "
    "few to prove it. Check its coordinates, or add points."
)
NO_SUSPECT = mark("No single point accounts for that. Check the residuals, or add points.")
REMOTE = mark("Point “{id}” lies {gap} from the others, and misses their fit by {misfit}.")
REMOTE_MAY_BE_RIGHT = mark(
    "So far away, a correct point can do that if the local grid comes from another projection than the base."
)
CHECK_REMOTE = mark("Check its coordinates, or add points in between.")
CHOOSE_BASE = mark(
    "To tell a blunder from that, set [[BASE_CRS]] to the CRS that the local grid was derived from, or add points in "
    "between."
)
SHEET_OUTLIERS = mark("Outliers that are in the fit: {ids}.")
SHEET_SUSPECTS = mark("Probably wrong, and in the fit: {ids}.")
SHEET_REMOTE = mark("Remote points that disagree with the others, and are in the fit: {ids}.")
SHEET_POOR = mark("The fit is poor.")
SHEET_NO_REDUNDANCY = mark("There is no redundancy, so the RMS checks nothing.")
_MOST_WARNED, _MOST_LISTED = 10, 5


def quoted(ids: Sequence[str], numbers: Sequence[int]) -> str:
    """The ids of the first few of these points, for use in a sentence."""
    shown = ", ".join(f"“{ids[number]}”" for number in numbers[:_MOST_LISTED])
    return shown + (f" … ({len(numbers)})" if len(numbers) > _MOST_LISTED else "")


def calibration_warnings(fit: Calibration, base_unit: float, unit_title: Callable[[float], str]) -> Iterator[str]:
    """The warnings for the log. `unit_title` names a unit that is given in metres, as `base_unit` is."""
    yield from _unit_warnings(fit, base_unit, unit_title)
    yield from _handedness_warnings(fit)
    yield from fit_warnings(
        fit.ids,
        fit.pairs.figures(),
        fit.review.diagnosis,
        unknowns=fit.pairs.model.unknowns,
        expected_scale=fit.pairs.ground_scale,
    )
    yield from _poor_fit_warnings(fit)
    yield from _remote_point_warnings(fit)


def sheet_cautions(fit: Calibration) -> list[str]:
    """The doubtful points and the quality of the fit, in the few words that the parameter sheet has room for."""
    review = fit.review
    named = {SHEET_OUTLIERS: review.diagnosis.outliers, SHEET_SUSPECTS: review.suspects, SHEET_REMOTE: review.remote}
    cautions = [tr(text).format(ids=quoted(fit.ids, numbers)) for text, numbers in named.items() if numbers]
    return cautions + [tr(SHEET_POOR)] * review.is_poor + [tr(SHEET_NO_REDUNDANCY)] * (not fit.has_redundancy)


def _unit_warnings(fit: Calibration, base_unit: float, unit_title: Callable[[float], str]) -> Iterator[str]:
    frame = fit.frame
    if frame.seeming_unit and frame.seeming_unit != frame.unit:
        yield tr(UNIT_IS_DOUBTED).format(seeming=unit_title(frame.seeming_unit), unit=unit_title(frame.unit))
    elif not frame.is_unit_given and frame.unit != base_unit:
        recognised = tr(UNIT_IS_RECOGNISED).format(unit=unit_title(frame.unit))
        yield f"{recognised} {tr(WHICH_FOOT)}" if frame.unit == FOOT.metres else recognised


def _handedness_warnings(fit: Calibration) -> Iterator[str]:
    frame = fit.frame
    if frame.is_mirrored:
        yield tr(MIRRORED).format(reading=tr(AXES_SWAPPED if fit.is_swapped else AXES_SOUTH_WEST))
    if frame.other_reading:
        chains = (" ↔ ".join(fit.ids[number] for number in chain) for chain in frame.other_reading)
        yield tr(SYMMETRIC).format(ids="; ".join(chains))
    if not frame.is_handedness_sure and not frame.is_mirrored:
        yield tr(HANDEDNESS_UNKNOWN)


def _poor_fit_warnings(fit: Calibration) -> Iterator[str]:
    review = fit.review
    if review.is_poor:
        verdict, cause = STILL_POOR if review.diagnosis.outliers else POOR, SUSPECT if review.suspects else NO_SUSPECT
        yield f"{tr(verdict)} {tr(cause)}".format(
            rms=length_text(fit.pairs.figures().rms),
            limit=length_text(round(review.poor_rms, 3)),
            ids=quoted(fit.ids, review.suspects),
            misfit=length_text(max(map(review.misfit, review.suspects), default=0)),
        )


def _remote_point_warnings(fit: Calibration) -> Iterator[str]:
    review = fit.review
    for number in review.remote[:_MOST_WARNED]:
        cause = REMOTE_MAY_BE_RIGHT if number in review.excused else CHECK_REMOTE
        gap, misfit = length_text(review.gap(number)), length_text(review.misfit(number))
        yield f"{tr(REMOTE)} {tr(cause)}".format(id=fit.ids[number], gap=gap, misfit=misfit)
    if review.excused:
        yield tr(CHOOSE_BASE)
