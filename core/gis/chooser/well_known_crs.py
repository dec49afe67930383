"""The well-known projections as CRSs with readable names."""

from __future__ import annotations

from collections.abc import Mapping

from qgis.core import QgsApplication, QgsCoordinateReferenceSystem

from ...ellipsoid import WGS84
from ...projections.well_known import GROUPS, WellKnown
from ..crs.description import plain_base
from ..crs.lifetime import lasting_crs
from ..crs.name_in_words import name_in_words
from ..crs.names import plain_name
from ..crs.parsing import crs_from, wkt_from
from ..crs.structure import CrsStructure, Json, projjson, without_id
from ..projectors.base_projector import Projector

_EARTH_LIKE = 0.01  # of the radius: Venus is 5% smaller


def offered_groups() -> dict[str, list[WellKnown]]:
    """The projections that the running PROJ has, by group. QGIS cannot draw one that has no inverse."""
    known = QgsApplication.coordinateReferenceSystemRegistry().projOperations()
    drawable = {method for method, operation in known.items() if "no inv" not in operation.details().lower()}
    return {title: [each for each in group if each.method in drawable] for title, group in GROUPS.items()}


def well_known_crs(
    projection: WellKnown, given: Mapping[str, float], beside: Projector, *, is_draft: bool = False
) -> QgsCoordinateReferenceSystem:
    """The projection of WGS 84, or of the datum of `beside` if that is on another body than the Earth."""
    is_earth = abs(beside.ellipsoid.a / WGS84.a - 1) < _EARTH_LIKE
    base = CrsStructure.of(lasting_crs("EPSG:4326") if is_earth else beside.base)
    described = projjson(f"{projection.proj_string(given)} {base.ellipsoid.proj} +type=crs")
    return named_crs({**described, "base_crs": plain_base(base)}, base, is_draft=is_draft)


def named_crs(described: Json, datum: CrsStructure, *, is_draft: bool = False) -> QgsCoordinateReferenceSystem:
    """The projected CRS, named in words. A draft has no name."""
    described = {**without_id(described), "name": "unknown"}
    draft = draft_crs(wkt_from(datum.bound(described)))
    if is_draft and draft.isValid():
        return draft
    nameless = draft if draft.isValid() else crs_from(datum.bound(described))
    return crs_from(datum.bound({**described, "name": plain_name(name_in_words(nameless))}))


def draft_crs(wkt: str) -> QgsCoordinateReferenceSystem:
    """A CRS for one frame of a drag, which is never stored.

    QGIS spends a tenth of a second looking for the code of a CRS, unless that has one, even of an unknown authority.
    """
    return lasting_crs(f'{wkt[:-1]},ID["ProjectionLab","draft"]]')
