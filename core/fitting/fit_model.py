"""The models of a plane transformation: Helmert, fixed scale and affine. Points are complex, in metres."""

from __future__ import annotations

from dataclasses import dataclass

from ..arrays import Array
from ..errors import LabError
from ..text import mark, tr
from .affine import Affine
from .helmert import similarity

NO_COMMON_SHAPE = mark("The two sets of points have nothing of their shape in common. Check the ids.")


@dataclass(frozen=True)
class FitModel:
    """A Helmert transformation, unless it is affine or has a fixed scale."""

    is_affine: bool = False
    #: The scale that is not fitted but given: a length among the sources over the same length among the targets.
    fixed_scale: float | None = None

    @property
    def unknowns(self) -> int:
        """The number of constants that are fitted."""
        return 6 if self.is_affine else 4 if self.fixed_scale is None else 3

    @property
    def least_points(self) -> int:
        """The number of points that determine the constants."""
        return (self.unknowns + 1) // 2

    def fit(self, source: Array, target: Array) -> Affine:
        """The transformation from `source` to `target`, by least squares."""
        if self.is_affine:
            return Affine.of(source, target)
        factor = similarity(source, target)[1]
        if not abs(factor) > 1e-9 * target.std() / source.std():
            raise LabError(tr(NO_COMMON_SHAPE))
        if self.fixed_scale is not None:
            factor /= abs(factor) * self.fixed_scale
        return Affine(complex(target.mean() - factor * source.mean()), factor)
