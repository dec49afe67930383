"""The warnings about a fit to identical points: its blunders, its redundancy, and whether it can be believed."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ....core.text import format_number, tr
from ....core.transfer.diagnosis import Diagnosis
from ....core.transfer.helmert import Similarity
from ....core.transfer.plausibility import is_feet_for_metres, is_loose, is_off_scale, is_turned

_MOST_NAMED = 50
_LITTLE = 3


def fit_warnings(
    ids: Sequence[str], fit: Similarity, diagnosis: Diagnosis, turn: float = 0, unknowns: int = 4, expected: float = 1
) -> Iterator[str]:
    """`fit` is that of all the points. `turn` is the good ones', in degrees, if both sets should face north.

    The method fits so many `unknowns`, and its scale should be about the `expected` one.
    """
    if not diagnosis.outliers:
        yield from _redundancy(2 * len(ids) - unknowns, max(_LITTLE, unknowns - 2))
    yield from _outliers(ids, diagnosis)
    yield from _wrong_ids(ids, diagnosis)
    if reasons := list(_doubts(fit, diagnosis.mirrored, 0 if diagnosis.outliers else turn, expected)):
        yield " ".join([tr("The fit is implausible."), *reasons])
    if diagnosis.outliers and (reasons := list(_doubts(diagnosis.reference, False, turn, expected))):
        yield " ".join([tr("The fit is implausible even without the outliers."), *reasons])


def _redundancy(spare: int, little: int) -> Iterator[str]:
    """`spare` counts the coordinates beyond those that the constants use up."""
    if spare <= 0:
        yield tr(
            "So few identical points leave no redundancy: they fit exactly even if one is wrong, so RMS checks "
            "nothing. Add more points."
        )
    elif spare <= little:
        yield tr(
            "So few identical points leave little redundancy: a blunder may show in RMS, but cannot be traced to its "
            "point. Add more points."
        )


def _outliers(ids: Sequence[str], diagnosis: Diagnosis) -> Iterator[str]:
    for number in diagnosis.outliers[:_MOST_NAMED]:
        text = tr(
            "Point “{id}” stands out: it is {length} m from the fit of the good points. Check its coordinates and id."
        )
        yield text.format(id=ids[number], length=format_number(diagnosis.misfits[number], 4))
    if len(diagnosis.outliers) > _MOST_NAMED:
        text = tr("Further outliers, which are marked in the residuals: {count}.")
        yield text.format(count=len(diagnosis.outliers) - _MOST_NAMED)
    if diagnosis.outliers and diagnosis.good:
        text = tr("The results use all the points. Without the outliers, RMS would be {rms} m and the scale {scale}.")
        yield text.format(**_figures(diagnosis.good))


def _wrong_ids(ids: Sequence[str], diagnosis: Diagnosis) -> Iterator[str]:
    for chain in diagnosis.cycles[:_MOST_NAMED]:
        if len(chain) == 2:
            text = tr("The ids “{first}” and “{second}” seem to be swapped: each point fits the other's place.")
            yield text.format(first=ids[chain[0]], second=ids[chain[1]])
        else:
            text = tr("These ids seem to be swapped in a cycle, in which each point fits the next one's place: {ids}.")
            names = [ids[number] for number in [*chain, chain[0]]]
            yield text.format(ids=" → ".join(names[:_MOST_NAMED]) + " …" * (len(names) > _MOST_NAMED))
    if diagnosis.cycles:
        text = tr("With the ids put right and no other outlier, RMS would be {rms} m and the scale {scale}.")
        yield text.format(**_figures(diagnosis.mended))


def _doubts(fit: Similarity, mirrored: bool, turn: float, expected: float) -> Iterator[str]:
    relative = replace(fit, factor=fit.factor / expected)
    if mirrored:
        yield tr("One network is a mirror image of the other. Check the order and the signs of the axes.")
    if is_off_scale(relative):
        yield tr("Its scale is {scale}, far from 1.").format(**_figures(fit))
        if is_feet_for_metres(relative) and not is_loose(fit):
            yield tr("That is the ratio of feet and metres. Check the units.")
    if is_loose(fit):
        text = tr("Its RMS of {rms} m is large for points that lie about {radius} m from their centre.")
        yield text.format(radius=format_number(fit.radius, 2), **_figures(fit))
    elif is_turned(turn):
        yield tr("It turns the network by {angle}°. Check the CRS of both layers.").format(angle=format_number(turn, 4))


def _figures(fit: Similarity) -> dict[str, str]:
    # Digits below a micrometre are those of the arithmetic.
    return {"rms": format_number(round(fit.rms, 6), 4), "scale": format_number(abs(fit.factor), 8)}
