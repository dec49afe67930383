"""The map after “Use for project”, for every country and every purpose, rendered and held to PROJ's inverse."""

from __future__ import annotations

import sys

import numpy as np
from qgis.core import (
    QgsCoordinateTransformContext,
    QgsFillSymbol,
    QgsRectangle,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtGui import QImage

from projection_lab.core.assessment.purpose import Purpose
from projection_lab.core.gis.advice.recommendation import recommend
from projection_lab.core.gis.assessment.assessor import Assessor
from projection_lab.core.gis.chooser.framing import MapSubject, next_extent, whole_extent
from projection_lab.core.gis.cutting.map_outline import map_outline
from projection_lab.core.gis.cutting.world_gap import with_gap_closed
from projection_lab.core.gis.design.candidate import Candidate
from projection_lab.core.gis.design.comparison import Comparison, usual_criterion
from projection_lab.core.gis.design.competitors import rank
from projection_lab.core.gis.projector import projector_named, projector_of
from projection_lab.core.progress import unwatched
from projection_lab.ui.dock.live.followed_layer import FollowedLayer
from projection_lab.ui.picture.territory_source import TerritorySource
from projection_lab.ui.resources import world_map

from .cut_truth import PreparedShapes, Truth, rasterised
from .figures import map_settings, render
from .peer import Peer
from .session import headless_qgis

_SIDE = 120  # pixels
_MOST_WRONG = 0.005  # of the pixels that are clear of any coast
_LEAST_SHOWN = 0.99  # of the country's sample


class Check:
    """Draws the world map as the dock does when it cuts, and compares that with the truth."""

    def __init__(self) -> None:
        self.world = QgsVectorLayer(world_map())
        symbol = QgsFillSymbol.createSimple({"color": "black", "outline_style": "no"})
        self.world.setRenderer(QgsSingleSymbolRenderer(symbol))
        self._followed = FollowedLayer(self.world, None, is_cut=True)
        self._truth = Truth([with_gap_closed(feature.geometry()) for feature in self.world.getFeatures()])

    def fault(self, best: Candidate, assessor: Assessor) -> str:
        """What is wrong with the map in a CRS, or nothing."""
        target, subject = projector_of(best.crs), MapSubject(assessor.territory, assessor.globe)
        view = next_extent(None, target, assessor.context, subject) or whole_extent(target)
        self._followed.leave_map(best.crs)
        self._followed.accept(self._followed.prepare(target, view)(unwatched), best.crs)
        settings = map_settings([self._followed.stand_in or self.world], best.crs, view, QSize(_SIDE, _SIDE))
        drawn, seen, peer = _alpha(render(settings)), settings.visibleExtent(), Peer(best.wkt)
        outline, inside = map_outline(target), assessor.territory.inside.resampled(200)
        x, y = peer.place(inside.lon, inside.lat)
        is_shown = PreparedShapes([outline]).hold(x, y) & _within(seen, x, y)
        if is_shown.mean() < _LEAST_SHOWN:
            return f"only {is_shown.mean():.0%} of the country is shown"
        rows, columns = (np.indices(drawn.shape) + 0.5) * seen.width() / _SIDE
        lon, lat = peer.locate(seen.xMinimum() + columns, seen.yMaximum() - rows)
        on_map = rasterised([outline], seen, _SIDE)
        land, is_known = np.zeros(drawn.shape, bool), on_map & np.isfinite(lon)
        land[is_known] = self._truth.holds(lon[is_known], lat[is_known])
        # A pixel that is partly covered lies on a coast or a border, and says nothing.
        wrong = np.where(land, drawn == 0, drawn == 255) & (is_known | ~on_map)
        return f"{wrong.mean():.1%} of the pixels are wrong" if wrong.mean() > _MOST_WRONG else ""


def _alpha(picture: QImage) -> np.ndarray:
    picture = picture.convertToFormat(QImage.Format.Format_RGBA8888)
    return np.frombuffer(picture.constBits().asstring(picture.sizeInBytes()), np.uint8)[3::4].reshape(_SIDE, _SIDE)


def _within(box: QgsRectangle, x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return (x >= box.xMinimum()) & (x <= box.xMaximum()) & (y >= box.yMinimum()) & (y <= box.yMaximum())


def _check_all(codes: list[str]) -> None:
    check, globe, maps, faults = Check(), projector_named("EPSG:4326"), 0, 0
    for feature in (country for country in check.world.getFeatures() if not codes or str(country["ISO_A3"]) in codes):
        source = TerritorySource.of_layer(check.world, [feature.id()])
        assessor = Assessor.over(source.name, source.territory(unwatched), globe, QgsCoordinateTransformContext())
        known: dict[str, str] = {}
        for purpose in Purpose:
            choice = recommend(rank(Comparison(assessor, usual_criterion(assessor.territory), purpose), (), unwatched))
            if choice and choice.best.wkt not in known:
                known[choice.best.wkt] = check.fault(choice.best, assessor)
            fault = known[choice.best.wkt] if choice else "nothing is recommended"
            maps, faults = maps + 1, faults + bool(fault)
            name = choice.best.title if choice else ""
            print(f"{'FAIL' if fault else 'ok  '} {source.name}, {purpose.name.lower()}: {name} {fault}", flush=True)
    print(f"{maps} maps. Failures: {faults}.")


def main() -> None:
    with headless_qgis():
        _check_all(sys.argv[1:])


if __name__ == "__main__":
    main()
