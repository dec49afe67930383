"""A site grid at the probe's place: the algorithm's dialog, filled in from the dock."""

from __future__ import annotations

from typing import Any, Callable

import numpy as np
from qgis.core import QgsProject
from qgis.PyQt.QtCore import Qt

from ...core.distortion.map_kind import MapKind
from ...core.gis.datum_shifts.routes import datum_shift
from ...core.gis.drawing.picture import Picture
from ...core.gis.projector import projector_named
from ...core.gis.projectors.kinds import Projector
from ...core.ground.typed_heights import split_unit
from ..picture.settings import Settings

_NEAR_TRUE = 0.005
_ROUND = 10_000  # the new origin's coordinates, which keep all of the site positive in metres
_POLAR = 84.0


def open_ground_grid(picture: Picture, settings: Settings, lon: float, lat: float, made: Callable[[str], None]) -> None:
    """The place is on the datum of the CRS under study. `made` gets the WKT of each result."""
    import processing

    dialog = processing.createAlgorithmDialog("projlab:groundgrid", parameters_at(picture, settings, lon, lat))
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.algorithmFinished.connect(lambda _is_done, results: made(results["CRS"]) if results.get("CRS") else None)
    dialog.show()


def parameters_at(picture: Picture, settings: Settings, lon: float, lat: float) -> dict[str, Any]:
    study, place = picture.study, (np.array([lon]), np.array([lat]))
    base = study if _suits(study, *place) else _zone_of(lon, lat)
    x, y = base.place(*datum_shift(study, base, QgsProject.instance().transformContext())(*place))
    new = _ROUND * (2 if base.is_in_feet else 1)
    # The dialog knows a CRS only by its code, and takes a point with none for the project's.
    origin = f"{x[0]:.3f},{y[0]:.3f} [{base.crs.authid()}]" if base.crs.authid() else f"{x[0]:.3f},{y[0]:.3f}"
    parameters = {"BASE_CRS": base.crs, "ORIGIN": origin, "EASTING": new, "NORTHING": 5 * new}
    if ground := picture.ground:
        parameters.update(HEIGHT_KIND=2 if ground.conversion.given.is_geocentric else 1, GEOID=settings.geoid or None)
        if ground.dem:
            parameters.update(DEM=settings.dem, DEM_BAND=ground.dem.source.band, HEIGHT_UNIT=settings.height_unit)
        else:
            # The height is in metres by now. Where that was only assumed, the algorithm is left to say so.
            has_unit = settings.height_unit or split_unit(settings.height)[1]
            parameters.update(HEIGHT=ground.surface, HEIGHT_UNIT=1 if has_unit else 0)
    else:
        parameters.update(HEIGHT_KIND=1)
    return parameters


def _suits(study: Projector, lon: Any, lat: Any) -> bool:
    """Whether it is a surveyor's grid here, and not a map of the world."""
    is_true = study.kind is MapKind.CONFORMAL and study.measure(lon, lat)["error"][0] < _NEAR_TRUE
    return bool(study.is_transformable and not study.is_geographic and is_true)


def _zone_of(lon: float, lat: float) -> Projector:
    """Of UTM, or of UPS near a pole."""
    zone = 61 if abs(lat) > _POLAR else int((lon + 180) // 6) % 60 + 1
    return projector_named(f"EPSG:{(32600 if lat >= 0 else 32700) + zone}")
