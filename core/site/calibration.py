"""Site calibration: a local grid fitted to control points."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ..arrays import Array
from ..fitting.affine import Affine
from ..fitting.fit_model import FitModel
from .control_pairs import ControlPairs
from .control_review import ControlReview
from .local_frame import LocalFrame, find_frame


@dataclass(frozen=True, eq=False)
class Calibration:
    """The result of fitting a local grid to all of its control points."""

    ids: Sequence[str]
    frame: LocalFrame
    pairs: ControlPairs
    review: ControlReview
    #: The transformation from the base to the local grid, both in metres east and north.
    to_local: Affine
    #: True if a mirrored grid is nearer to x north and y east than to x south and y west.
    is_swapped: bool
    #: The control points minus the fitted points, in the metres of the base.
    residuals: Array

    @property
    def has_redundancy(self) -> bool:
        return 2 * len(self.ids) > self.pairs.model.unknowns


def calibrate(
    ids: Sequence[str],
    local: Array,
    control: Array,
    model: FitModel,
    ground_scale: float,
    unit: float,
    *,
    is_unit_given: bool,
    is_base_given: bool = True,
) -> Calibration:
    """The least squares fit of `local`, x + iy as written, to `control`, east + i·north in the metres of the base.

    There must be enough points for the model. `ground_scale` is a length on the ground over the same length in the
    base. `unit` is the local one, in metres.
    """
    frame = find_frame(ids, local, control, ground_scale, unit, is_unit_given=is_unit_given, is_affine=model.is_affine)
    pairs = ControlPairs(frame.points, control, model, ground_scale)
    review = ControlReview(pairs, frame.diagnosis, is_base_given=is_base_given)
    to_base = pairs.to_base()
    is_swapped = frame.is_mirrored and abs(to_base.rotation) > 90
    to_local = -to_base.inverse if is_swapped else to_base.inverse
    return Calibration(ids, frame, pairs, review, to_local, is_swapped, control - to_base(frame.points))
