"""The warnings about a fit to identical points: its blunders, its redundancy, and whether it can be believed."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..text import format_number, mark, tr
from .diagnosis import Diagnosis
from .helmert import Similarity
from .plausibility import is_feet_for_metres, is_loose, is_off_scale, is_rotated

NO_REDUNDANCY = mark(
    "So few identical points leave no redundancy: they fit exactly even if one is wrong, so RMS checks "
    "nothing. Add more points."
)
LITTLE_REDUNDANCY = mark(
    "So few identical points leave little redundancy: a blunder may show in RMS, but cannot be traced to its "
    "point. Add more points."
)
OUTLIER = mark(
    "Point “{id}” is an outlier: it is {length} m from the fit of the good points. Check its coordinates and id."
)
FURTHER_OUTLIERS = mark("Further outliers, which are marked in the residuals: {count}.")
WITHOUT_OUTLIERS = mark(
    "The results use all the points. Without the outliers, RMS would be {rms} m and the scale {scale}."
)
SWAPPED_IDS = mark("The ids “{first}” and “{second}” seem to be swapped: each point fits the other's place.")
CYCLE_OF_IDS = mark("These ids seem to be swapped in a cycle, in which each point fits the next one's place: {ids}.")
WITH_RIGHT_IDS = mark("With the ids put right and no other outlier, RMS would be {rms} m and the scale {scale}.")
IMPLAUSIBLE = mark("The fit is implausible.")
STILL_IMPLAUSIBLE = mark("The fit is implausible even without the outliers.")
MIRROR_IMAGE = mark("One network is a mirror image of the other. Check the order and the signs of the axes.")
OFF_SCALE = mark("Its scale is {scale}, far from 1.")
FEET_FOR_METRES = mark("That is the ratio of feet and metres. Check the units.")
LARGE_RMS = mark("Its RMS of {rms} m is large for points that lie about {radius} m from their centre.")
LARGE_ROTATION = mark("It rotates the network by {angle}°. Check the CRS of both layers.")
_MOST_NAMED = 50
_LITTLE = 3  # spare coordinates


def fit_warnings(
    ids: Sequence[str],
    fit: Similarity,
    diagnosis: Diagnosis,
    *,
    rotation: float = 0,
    unknowns: int = 4,
    expected_scale: float = 1,
) -> Iterator[str]:
    """The warnings about `fit`, which is that of all the points and has so many `unknowns`.

    `rotation` is that of the good points, in degrees. It is given only if both sets should face north.
    """
    if not diagnosis.outliers:
        yield from _redundancy(2 * len(ids) - unknowns, max(_LITTLE, unknowns - 2))
    yield from _outliers(ids, diagnosis)
    yield from _wrong_ids(ids, diagnosis)
    if reasons := list(_doubts(fit, diagnosis.mirrored, 0 if diagnosis.outliers else rotation, expected_scale)):
        yield " ".join([tr(IMPLAUSIBLE), *reasons])
    if diagnosis.outliers and (reasons := list(_doubts(diagnosis.reference, False, rotation, expected_scale))):
        yield " ".join([tr(STILL_IMPLAUSIBLE), *reasons])


def _redundancy(spare: int, little: int) -> Iterator[str]:
    """A warning if there are few `spare` coordinates, beyond those that the unknowns use up."""
    if spare <= 0:
        yield tr(NO_REDUNDANCY)
    elif spare <= little:
        yield tr(LITTLE_REDUNDANCY)


def _outliers(ids: Sequence[str], diagnosis: Diagnosis) -> Iterator[str]:
    for number in diagnosis.outliers[:_MOST_NAMED]:
        yield tr(OUTLIER).format(id=ids[number], length=format_number(diagnosis.misfits[number], 4))
    if len(diagnosis.outliers) > _MOST_NAMED:
        yield tr(FURTHER_OUTLIERS).format(count=len(diagnosis.outliers) - _MOST_NAMED)
    if diagnosis.outliers and diagnosis.good:
        yield tr(WITHOUT_OUTLIERS).format(**_figures(diagnosis.good))


def _wrong_ids(ids: Sequence[str], diagnosis: Diagnosis) -> Iterator[str]:
    for chain in diagnosis.cycles[:_MOST_NAMED]:
        if len(chain) == 2:
            yield tr(SWAPPED_IDS).format(first=ids[chain[0]], second=ids[chain[1]])
        else:
            names = [ids[number] for number in [*chain, chain[0]]]
            yield tr(CYCLE_OF_IDS).format(ids=" → ".join(names[:_MOST_NAMED]) + " …" * (len(names) > _MOST_NAMED))
    if diagnosis.cycles:
        yield tr(WITH_RIGHT_IDS).format(**_figures(diagnosis.mended))


def _doubts(fit: Similarity, mirrored: bool, rotation: float, expected_scale: float) -> Iterator[str]:
    relative = replace(fit, factor=fit.factor / expected_scale)
    if mirrored:
        yield tr(MIRROR_IMAGE)
    if is_off_scale(relative):
        yield tr(OFF_SCALE).format(**_figures(fit))
        if is_feet_for_metres(relative) and not is_loose(fit):
            yield tr(FEET_FOR_METRES)
    if is_loose(fit):
        yield tr(LARGE_RMS).format(radius=format_number(fit.radius, 2), **_figures(fit))
    elif is_rotated(rotation):
        yield tr(LARGE_ROTATION).format(angle=format_number(rotation, 4))


def _figures(fit: Similarity) -> dict[str, str]:
    # Digits below a micrometre are those of the arithmetic.
    return {"rms": format_number(round(fit.rms, 6), 4), "scale": format_number(abs(fit.factor), 8)}
