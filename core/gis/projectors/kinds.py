"""The base class and the two projectors that need no transform of QGIS, under one import."""

from .base_projector import Projector
from .formula_projector import FormulaProjector
from .geographic_projector import GeographicProjector

__all__ = ["FormulaProjector", "GeographicProjector", "Projector"]
