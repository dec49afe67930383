"""What is read of a layer in order to cut it."""

import pytest
from qgis.core import QgsFeatureRequest

from projection_lab.core.gis.drawing.layer_features import ExtraColumns, LayerFeatures
from projection_lab.core.progress import unwatched
from projection_lab.ui.picture.cut_copy import reading_of
from tools.session import countries


def read(names):
    copy = countries().materialize(QgsFeatureRequest().setFilterExpression(f"NAME IN ({names})"))
    return copy, LayerFeatures(reading_of(copy, ExtraColumns()), unwatched)


def test_a_copy_of_the_world_map_has_its_gap_closed():
    copy, features = read("'Fiji'")
    assert copy.extent().xMaximum() == pytest.approx(179.9, abs=1e-4)
    assert features.geometries[0].boundingBox().xMaximum() == 180


@pytest.mark.parametrize("view", [400, 90, 30])
def test_a_map_in_motion_is_simplified_to_a_few_pixels_of_its_view(view):
    _, features = read("'Fiji', 'Czechia'")
    czechia = min(range(2), key=lambda number: features.geometries[number].boundingBox().width())
    assert (
        0 < features.geometries[czechia].hausdorffDistance(features.rough_geometries(view)[czechia]) < 2 * view / 1000
    )
