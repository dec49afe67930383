"""Ellipses of a typed size stay within the neatline of a whole map, by PROJ's own inverse."""

import numpy as np
import pytest
from pyproj import Proj
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransformContext

from projection_lab.core.gis.drawing.picture import draw_picture
from projection_lab.core.gis.drawing.picture_options import DrawingOptions
from projection_lab.core.gis.drawing.tissot import IndicatrixSizes
from projection_lab.core.gis.projector import projector_of
from projection_lab.core.gis.scene.view import View
from projection_lab.core.progress import unwatched
from support import vertices

CORNERS = 2.1e7 * np.array([-1 - 0.6j, 1 - 0.6j, 1 + 0.6j, -1 + 0.6j])


def ellipses(definition, *, is_whole):
    crs = QgsCoordinateReferenceSystem(f"PROJ:{definition}")
    options = DrawingOptions(frozenset({"ellipses"}), sizes=IndicatrixSizes(30, 9e5), ends_with_outline=is_whole)
    picture = draw_picture(
        View(crs, CORNERS), projector_of(crs), options, QgsCoordinateTransformContext(), unwatched, {}
    )
    return [feature.geometry() for feature in picture.features["ellipses"]]


def overhanging(definition, shapes):
    proj, count = Proj(definition), 0
    for shape in shapes:
        x, y = vertices(shape.buffer(-5000, 1))
        with np.errstate(invalid="ignore"):
            again = proj(*proj(x, y, inverse=True))
            count += not (np.hypot(again[0] - x, again[1] - y) < 100).all()
    return count


@pytest.mark.parametrize("projection", ["eqearth +lon_0=150", "igh"])
def test_no_ellipse_overhangs_a_whole_map(projection):
    definition = f"+proj={projection} +R=6371000"
    plain, whole = ellipses(definition, is_whole=False), ellipses(definition, is_whole=True)
    assert len(whole) == len(plain) and not any(shape.isEmpty() or shape.isMultipart() for shape in whole)
    assert overhanging(definition, plain) > 3
    assert overhanging(definition, whole) == 0
