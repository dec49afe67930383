"""The unit and the handedness of a site's own coordinates, as its control points show them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..errors import LabError
from ..fitting.affine import Affine
from ..fitting.degeneracy import is_thin, refuse_coincident, width_over_length
from ..fitting.diagnosis import Diagnosis, diagnose, diagnose_affine
from ..fitting.helmert import LEAST_CHECKED, NEGLIGIBLE, Similarity
from ..fitting.plausibility import is_loose
from ..text import mark, tr
from .lengths import DRAWING_UNITS

COLLINEAR_FOR_AFFINE = mark(
    "The identical points are collinear, so they tell nothing of the scale across their line. Add a point off it, or "
    "choose another [[METHOD]]."
)
COLLINEAR = mark(
    "The identical points are collinear, so they cannot tell the grid from its mirror image. Add a point "
    "off their line, or use only its two ends if you know that x is east and y is north."
)
_LIKE_A_UNIT = 0.02  # a ratio
_MOST_COMPARED = 60  # points, of which every pair gives a scale
_ON_A_LINE = 0.01  # metres from it, in root mean square
_MUCH_BETTER = 3  # a ratio of RMS


@dataclass(frozen=True, eq=False)
class LocalFrame:
    """How the local coordinates are understood."""

    #: The local points in metres, with any mirroring undone.
    points: Array
    #: The unit that is taken, in metres, and whether the user chose it.
    unit: float
    is_unit_given: bool
    #: The unit that the lengths suggest, if any.
    seeming_unit: float | None
    is_mirrored: bool
    #: True if the points show that the grid is not the mirror image of what it is taken for.
    is_handedness_sure: bool
    #: Chains of points whose ids, if swapped, would explain a mirror image just as well, as in a symmetric figure.
    other_reading: list[list[int]]
    #: The outliers and the wrong ids in this frame.
    diagnosis: Diagnosis


def find_frame(
    ids: Sequence[str],
    local: Array,
    control: Array,
    ground_scale: float,
    unit: float,
    *,
    is_unit_given: bool,
    is_affine: bool,
) -> LocalFrame:
    """The frame of `local`, which is x + iy as it is written. `control` is east + i·north in the metres of the base.

    `unit` is in metres. Unless it is given, it holds only if the lengths suggest no other.
    """
    refuse_coincident(ids, control)
    size = _size_of_unit(local, control)
    refuse_coincident(ids, local * size)
    sizes = (unit, *(known.metres for known in DRAWING_UNITS))
    seeming_unit = next((metres for metres in sizes if abs(size * ground_scale / metres - 1) < _LIKE_A_UNIT), None)
    unit = unit if is_unit_given else seeming_unit or unit

    as_written = diagnose(local * size, control)
    is_mirrored = as_written.mirrored or _is_clearly_mirrored(local, control, is_affine=is_affine)
    upright = _unmirrored(local) if is_mirrored else local
    diagnosis = diagnose(upright * size, control) if is_mirrored else as_written
    good, targets = diagnosis.pairs
    points = upright * unit
    _refuse_collinear(points, good, control, is_affine=is_affine)
    is_sure = is_affine or _is_much_better(
        Similarity.of(upright[good], control[targets]), Similarity.of(upright[good].conj(), control[targets])
    )
    return LocalFrame(
        points=points,
        unit=unit,
        is_unit_given=is_unit_given,
        seeming_unit=seeming_unit,
        is_mirrored=is_mirrored,
        is_handedness_sure=is_sure,
        other_reading=as_written.cycles if is_mirrored else [],
        diagnosis=diagnose_affine(upright * size, control) if is_affine else diagnosis,
    )


def _unmirrored(points: Array) -> Array:
    """Points whose x is south and whose y is west, as east + i·north."""
    return -1j * points.conj()


def _size_of_unit(local: Array, control: Array) -> float:
    """The local unit in the metres of the base: the median over pairs of points, which a blunder does not move far."""
    chosen = np.unique(np.linspace(0, len(local) - 1, _MOST_COMPARED).astype(np.intp))
    starts, ends = (chosen[numbers] for numbers in np.triu_indices(len(chosen), 1))
    apart = np.abs(local[starts] - local[ends])
    ratios = np.abs(control[starts] - control[ends])[apart > 0] / apart[apart > 0]
    return float(np.median(ratios)) if ratios.size else 1.0


def _is_clearly_mirrored(local: Array, control: Array, *, is_affine: bool) -> bool:
    if is_affine:
        return Affine.of(_unmirrored(local), control).determinant > 0 and not is_thin(control)
    mirrored = Similarity.of(_unmirrored(local), control)
    return _is_much_better(mirrored, Similarity.of(local, control)) and not is_loose(mirrored)


def _is_much_better(fit: Similarity, rival: Similarity) -> bool:
    return rival.rms > _MUCH_BETTER * max(fit.rms, 2 * NEGLIGIBLE)


def _refuse_collinear(local: Array, good: Array, control: Array, *, is_affine: bool) -> None:
    if is_affine:
        # One far blunder makes any network look thin, and is better named than refused.
        if any(is_thin(points) and is_thin(points[good]) for points in (local, control)):
            raise LabError(tr(COLLINEAR_FOR_AFFINE))
    elif len(control) >= LEAST_CHECKED and width_over_length(control) * control.std() < _ON_A_LINE:
        raise LabError(tr(COLLINEAR))
