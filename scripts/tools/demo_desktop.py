"""Runs inside QGIS for `scripts/demo --desktop`: Czechoslovakia in S-JTSK, with the dock open."""

import importlib

from qgis.core import QgsCoordinateReferenceSystem, QgsFeatureRequest, QgsProject, QgsRectangle, QgsVectorLayer
from qgis.PyQt.QtCore import QTimer
from qgis.utils import iface, plugins

_NEARBY = ("CZE", "SVK", "AUT", "DEU", "POL", "HUN", "UKR", "ROU", "SVN", "CHE", "ITA", "HRV")


def open_demo() -> None:
    resources, styles = (
        importlib.import_module(f"projection_lab.ui.{name}") for name in ("resources", "styling.base_map_styles")
    )
    nearby = QgsFeatureRequest().setFilterExpression(f"ISO_A3 IN {_NEARBY}")
    land = QgsVectorLayer(resources.world_map()).materialize(nearby)
    land.setName("Central Europe")
    land.setCustomProperty("skipMemoryLayersCheck", 1)
    styles.style_land(land)
    QgsProject.instance().addMapLayer(land)
    QTimer.singleShot(300, show_dock)  # after QGIS has given the project its first layer's CRS


def show_dock() -> None:
    QgsProject.instance().setCrs(QgsCoordinateReferenceSystem("EPSG:5514"))
    plugins["projection_lab"].launcher.dock.setUserVisible(True)
    iface.mapCanvas().setExtent(QgsRectangle(-925_000, -1_350_000, -145_000, -920_000))
    iface.mapCanvas().refresh()
    QgsProject.instance().setDirty(False)


QTimer.singleShot(0, open_demo)
