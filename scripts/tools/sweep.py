"""Every current EPSG projected CRS, at nine points of its area of use, against an independent computation."""

from __future__ import annotations

from collections import defaultdict
from typing import Any, NamedTuple

import numpy as np
import pyproj
from qgis.core import QgsCoordinateReferenceSystem

from projection_lab.core.distortion.measures import COMBINED, MEASURES
from projection_lab.core.errors import LabError
from projection_lab.core.geobox import GeoBox
from projection_lab.core.gis.crs.registry import current_projected_crss
from projection_lab.core.gis.projector import projector_of

from .peer import Peer
from .session import headless_qgis

AGREES, NO_FORMULA = "agrees", "PROJ has no formula, and the plugin says so"
ROUGH = "PROJ's own function is too rough to tell"
_SCALES, _DEGREES = 1e-9, 1e-6
_SHARES = np.array([0.13, 0.47, 0.89])


class Outcome(NamedTuple):
    verdict: str
    #: The greatest difference of a scale, relative to the scale.
    difference: float = 0.0


def check(code: str, area: GeoBox) -> Outcome:
    lon, lat = (
        part.ravel() for part in np.meshgrid(area.west + area.width * _SHARES, area.south + area.height * _SHARES)
    )
    try:
        peer = Peer(code)
        expected, again = peer.measure(lon, lat), peer.measure(lon, lat, step=400.0)
    except pyproj.exceptions.ProjError:
        expected = again = {}
    is_known = bool(expected) and np.isfinite(expected["scale_area"]).any()
    try:
        found = projector_of(QgsCoordinateReferenceSystem(code)).measure(lon, lat)
    except LabError:
        return Outcome("refused, though pyproj computes it" if is_known else NO_FORMULA)
    if not is_known:
        return Outcome("computed, though pyproj cannot")

    def misses(values: Any) -> Any:
        """For each measure and point, in units of the tolerance."""
        return np.array(
            [
                np.abs((values[each.field] - expected[each.field] + 180) % 360 - 180) / _DEGREES
                if each.is_angle
                else np.abs(values[each.field] / expected[each.field] - 1) / _SCALES
                for each in MEASURES
                if each is not COMBINED
            ]
        )

    ours, its_own = misses(found), misses(again)
    difference = float(np.nanmax(ours[:5]) * _SCALES)
    if (ours <= 1).all():
        return Outcome(AGREES, difference)
    # Where the peer disagrees with itself at two step lengths, it cannot judge.
    is_explained = (ours <= 1).all(axis=0) | ~(its_own <= 0.5).all(axis=0)
    return Outcome(ROUGH if is_explained.all() else "disagrees", difference)


def main() -> None:
    with headless_qgis():
        outcomes: dict[str, list[tuple[str, float]]] = defaultdict(list)
        for code, area in current_projected_crss():
            verdict, difference = check(code, area)
            outcomes[verdict].append((code, difference))
    for verdict, found in outcomes.items():
        print(f"{len(found)}: {verdict}. Greatest difference of a scale: {max(each for _, each in found):.1e}")
        by_method = defaultdict(list)
        for code, _ in found if verdict != AGREES else ():
            by_method[pyproj.CRS(code).coordinate_operation.method_name].append(code.removeprefix("EPSG:"))
        for method, codes in by_method.items():
            print(f"    {method}: {' '.join(codes)}")
    raise SystemExit(bool(set(outcomes) - {AGREES, NO_FORMULA, ROUGH}))


if __name__ == "__main__":
    main()
