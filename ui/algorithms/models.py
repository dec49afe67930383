"""The example models, which are in `resources/models`."""

from __future__ import annotations

from .framework.model import ModelAlgorithm


class DesignAndDrawModel(ModelAlgorithm):
    algorithm_id = "design_and_draw"
    keywords = "example model best equideformates tissot"


class CombinedScaleFactorModel(ModelAlgorithm):
    algorithm_id = "combined_scale_factor"
    keywords = "example model grid ground survey geoid"


class CountyProjectionModel(ModelAlgorithm):
    algorithm_id = "county_projection"
    keywords = "example model low distortion ldp zone survey dem prj"
