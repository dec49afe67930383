"""The example models, which are in `resources/models`."""

from __future__ import annotations

from .framework.model import ModelAlgorithm


class DesignAndDrawModel(ModelAlgorithm):
    algorithm_id = "design_and_draw"
    keywords = "example model best equideformates tissot"


class CombinedScaleFactorModel(ModelAlgorithm):
    algorithm_id = "combined_scale_factor"
    keywords = "example model grid ground survey geoid"
