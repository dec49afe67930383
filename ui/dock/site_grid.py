"""A site grid at the probe's place: the algorithm's dialog, filled in from the dock."""

from __future__ import annotations

from typing import Callable

import numpy as np
from qgis.core import QgsProject
from qgis.PyQt.QtCore import Qt

from ...core.gis.datum_shifts.routes import datum_shift
from ...core.gis.drawing.picture_contents import Picture
from ...core.gis.site.base_grid import base_grid_at
from ...core.ground.typed_heights import split_unit
from ...core.ground.unit_options import HeightKind, HeightUnit
from ..picture.settings import Settings

_ROUND = 10_000  # the new origin's coordinates, which keep all of the site positive in metres


def open_ground_grid(
    picture: Picture, settings: Settings, lon: float, lat: float, on_made: Callable[[str], None]
) -> None:
    """Opens the dialog for a place on the datum of the CRS under study. `on_made` gets the WKT of each result."""
    import processing

    dialog = processing.createAlgorithmDialog("projlab:groundgrid", parameters_at(picture, settings, lon, lat))
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.algorithmFinished.connect(lambda _is_done, results: on_made(results["CRS"]) if results.get("CRS") else None)
    dialog.show()


def parameters_at(picture: Picture, settings: Settings, lon: float, lat: float) -> dict[str, object]:
    """The parameters of `groundgrid` for an origin at this place, with the picture's heights."""
    study, place = picture.study, (np.array([lon]), np.array([lat]))
    base = base_grid_at(study, lon, lat)
    x, y = base.place(*datum_shift(study, base, QgsProject.instance().transformContext())(*place))
    false_easting = _ROUND * (2 if base.is_in_feet else 1)
    # The dialog knows a CRS only by its code, and takes a point with none for the project's.
    origin = f"{x[0]:.3f},{y[0]:.3f} [{base.crs.authid()}]" if base.crs.authid() else f"{x[0]:.3f},{y[0]:.3f}"
    parameters: dict[str, object] = {
        "BASE_CRS": base.crs,
        "ORIGIN": origin,
        "EASTING": false_easting,
        "NORTHING": 5 * false_easting,
    }
    if ground := picture.ground:
        kind = HeightKind.ELLIPSOIDAL if ground.conversion.given.is_geocentric else HeightKind.ORTHOMETRIC
        parameters.update(HEIGHT_KIND=int(kind), GEOID=settings.geoid or None)
        if ground.dem:
            parameters.update(DEM=settings.dem, DEM_BAND=ground.dem.source.band, HEIGHT_UNIT=settings.height_unit)
        else:
            # The height is in metres by now. Where that was only assumed, the algorithm is left to say so.
            has_unit = settings.height_unit or split_unit(settings.height)[1]
            unit = HeightUnit.METRES if has_unit else HeightUnit.AUTOMATIC
            parameters.update(HEIGHT=ground.surface, HEIGHT_UNIT=int(unit))
    else:
        parameters.update(HEIGHT_KIND=int(HeightKind.ORTHOMETRIC))
    return parameters
