"""The ways in which a site grid can be fitted to control points."""

from __future__ import annotations

from ..fitting.fit_model import FitModel
from ..options import Option
from ..text import mark


class CalibrationMethod(Option):
    """The METHOD of `calibrate`. Everything else asks a method's `model`, so a new method is added here alone."""

    HELMERT = 0, mark("Helmert: translation, rotation and scale")
    RIGID = 1, mark("Translation and rotation, with the scale true on the ground")
    AFFINE = 2, mark("Affine: translation, rotation, two scales and shear")

    def model(self, ground_scale: float = 1.0) -> FitModel:
        """What is fitted. `ground_scale` is a length on the ground over the same length in the base."""
        return {
            CalibrationMethod.HELMERT: FitModel(),
            CalibrationMethod.RIGID: FitModel(fixed_scale=ground_scale),
            CalibrationMethod.AFFINE: FitModel(is_affine=True),
        }[self]

    @property
    def needs_height(self) -> bool:
        """True if the scale comes from the height of the site."""
        return self is CalibrationMethod.RIGID
