"""The plugin's projections, one to a file. Importing this package registers them all."""

from .base import KNOWN, REGISTRY, Parameter, Projection, register
from .conic import Conic
from .krovak import Krovak
from .smahel import Smahel

__all__ = ["KNOWN", "REGISTRY", "Conic", "Krovak", "Parameter", "Projection", "Smahel", "register"]
