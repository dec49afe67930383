"""Saving CRSs among the user's own."""

from qgis.core import QgsApplication

from projection_lab.ui.user_crs import saved_as_user_crs
from support import crs
from tools.session import run


def test_two_versions_of_one_grid_can_be_told_apart_and_neither_is_saved_twice():
    QgsApplication.createDatabase()  # the desktop does this when it starts
    registry = QgsApplication.coordinateReferenceSystemRegistry()
    made = [run("groundgrid", BASE_CRS="EPSG:32633", FACTOR=each, NAME="Quarry")["CRS"] for each in (0.9997, 0.9998)]
    saved = [saved_as_user_crs(crs(each)) for each in made * 2]
    names = [each.name for each in registry.userCrsList() if each.name.startswith("Quarry")]
    for each in saved[:2]:
        registry.removeUserCrs(each.srsid())
    assert names == ["Quarry", "Quarry (2)"]
