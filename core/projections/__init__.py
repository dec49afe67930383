"""The plugin's projections, one to a file. Importing this package registers them all."""

from .base import REGISTRY, Parameter, Projection, register
from .conic import Conic
from .krovak import Krovak
from .smahel import Smahel

__all__ = ["REGISTRY", "Conic", "Krovak", "Parameter", "Projection", "Smahel", "register"]
