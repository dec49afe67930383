"""Local points with their control points, and the fit of any selection of them. Points are complex, in metres."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..fitting.affine import Affine
from ..fitting.fit_model import FitModel
from ..fitting.helmert import Similarity

_LEAST_NOISE = 0.005  # metres, which a few points may beat by luck


@dataclass(frozen=True, eq=False)
class ControlPairs:
    """The same points in the local grid and in the base, and the model that is fitted to them."""

    local: Array
    control: Array
    model: FitModel
    #: A length on the ground over the same length in the base.
    ground_scale: float

    def select(self, local_numbers: Array, control_numbers: Array) -> ControlPairs:
        """The pairs that these indices make. The two differ where ids are put right."""
        return ControlPairs(self.local[local_numbers], self.control[control_numbers], self.model, self.ground_scale)

    def to_base(self) -> Affine:
        """The least squares transformation from the local grid to the base."""
        return self.model.fit(self.local, self.control)

    def figures(self) -> Similarity:
        """The fit's RMS on the ground, and its scale, local over base, in the form that `fit_warnings` takes."""
        fit = self.to_base()
        rms = float(np.sqrt(np.mean(np.abs(self.control - fit(self.local)) ** 2))) * self.ground_scale
        return Similarity(0j, 1 / fit.scale, rms, len(self.local), float(self.control.std()))

    def free_scale(self) -> tuple[float, float]:
        """The scale that the points give, local over base, even if the model fixes it; and its standard error."""
        fit = Similarity.of(self.local, self.control)
        noise = max(math.sqrt(fit.variance / 2), _LEAST_NOISE)
        scale = self.figures().factor if self.model.is_affine else 1 / fit.factor
        return abs(scale), noise / (math.sqrt(fit.count) * float(self.control.std()))
