"""The cone of a CRS, whether the plugin or PROJ computes it."""

from __future__ import annotations

from ...errors import LabError
from ...projections import Conic, Krovak
from ...projections.cone import CONES
from ...projections.cone_constants import ConeConstants
from ...projections.conic import ConeRule
from ..crs.proj_string import ProjString
from ..crs.structure import CrsStructure
from ..projectors.base_projector import Projector
from ..projectors.formula_projector import FormulaProjector


def krovak_of(projector: Projector) -> Krovak | None:
    """The oblique conformal cone of a projector, or None if it has none."""
    if isinstance(projector, FormulaProjector):
        return projector.projection if isinstance(projector.projection, Krovak) else None
    proj = ProjString.of(projector.crs)
    if proj.method != "krovak":
        return None
    pole_lon = proj.number("lon_0") + CrsStructure.of(projector.crs).prime_meridian
    return Krovak(projector.ellipsoid, scale=_scale(proj), lat_0=proj.number("lat_0"), pole_lon=pole_lon)


def cone_constants(projector: Projector) -> ConeConstants | None:
    """The constant and the true parallels of a conic projection, or None for any other."""
    if krovak := krovak_of(projector):
        return ConeConstants.of_krovak(krovak)
    if isinstance(projector, FormulaProjector):
        return ConeConstants.of_conic(projector.projection) if isinstance(projector.projection, Conic) else None
    proj = ProjString.of(projector.crs)
    kind = next((kind for kind, cone in CONES.items() if cone.proj == proj.method), None)
    if kind is None:
        return None
    first = proj.number("lat_1")
    second = proj.number("lat_2") if "lat_2" in proj.options else first
    try:
        conic = Conic(projector.ellipsoid, kind=kind, rule=ConeRule.SECANT, lat_1=first, lat_2=second, lat_0=0)
    except LabError:  # a cone that is all but a plane or a cylinder
        return None
    return ConeConstants.of_conic(conic, _scale(proj))


def _scale(proj: ProjString) -> float:
    return proj.number("k_0") or proj.number("k") or 1.0
