"""The best oblique conformal cone: what Křovák looked for with a pair of compasses."""

from ...assessment.purpose import Purpose
from ...projections import ObliqueCone
from .bay_cone_search import BayConeSearch
from .conformal_conic import CONFORMAL_CONIC
from .family import FAMILIES, Family
from .hotine import HOTINE
from .oblique_conic_search import ObliqueConicSearch
from .stereographic import STEREOGRAPHIC

OBLIQUE_CONIC = FAMILIES.add(
    Family(
        2,
        ObliqueCone.title,
        [ObliqueConicSearch, BayConeSearch],
        [Purpose.CONFORMAL],
        special_cases=[CONFORMAL_CONIC, STEREOGRAPHIC],
        hard_limits=[HOTINE],
    )
)
