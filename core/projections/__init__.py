"""The plugin's projections, one to a file. Importing this package registers them all."""

from .azimuthal import AzimuthalEqualArea
from .complex_polynomial import Polynomial
from .conic import Conic
from .gausskruger import GaussKruger, TransverseMercator
from .hotine import Hotine
from .krovak import Krovak
from .nadenik import Nadenik
from .oblique_conic import ObliqueCone
from .projection import KNOWN, REGISTRY, Parameter, Projection, register
from .scaled_conic import ScaledConic
from .smahel import Smahel
from .stereographic import Stereographic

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
