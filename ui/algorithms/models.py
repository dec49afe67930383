"""The example models, which are in `resources/models`."""

from __future__ import annotations

from .framework.model import ModelAlgorithm


class DesignAndDrawModel(ModelAlgorithm):
    """The model that designs a projection and draws its distortion."""

    algorithm_id = "design_and_draw"
    keywords = "example model best equideformates tissot"


class CombinedScaleFactorModel(ModelAlgorithm):
    """The model that adds the combined factor to survey points."""

    algorithm_id = "combined_scale_factor"
    keywords = "example model grid ground survey geoid"


class CountyProjectionModel(ModelAlgorithm):
    """The model that designs a low-distortion projection for a county."""

    algorithm_id = "county_projection"
    keywords = "example model low distortion ldp zone survey dem prj"
