"""The plugin's projections, one to a file. Importing this package registers them all."""

from .azimuthal import AzimuthalEqualArea
from .conic import Conic
from .designed_cones import ObliqueCone, ScaledConic
from .gausskruger import GaussKruger, TransverseMercator
from .hotine import Hotine
from .krovak import Krovak
from .nadenik import Nadenik
from .projection import KNOWN, REGISTRY, Parameter, Projection, register
from .smahel import Smahel
from .stereographic import Polynomial, Stereographic

__all__ = [
    "KNOWN",
    "REGISTRY",
    "AzimuthalEqualArea",
    "Conic",
    "GaussKruger",
    "Hotine",
    "Krovak",
    "Nadenik",
    "ObliqueCone",
    "Parameter",
    "Polynomial",
    "Projection",
    "ScaledConic",
    "Smahel",
    "Stereographic",
    "TransverseMercator",
    "register",
]
