"""What the manual says of QGIS's scale bar, against pyproj's geodesics."""

import numpy as np
import pyproj
import pytest
from qgis.core import (
    Qgis,
    QgsLayoutItemMap,
    QgsLayoutItemScaleBar,
    QgsLayoutSize,
    QgsPrintLayout,
    QgsReadWriteContext,
    QgsRectangle,
    QgsUnitTypes,
)
from qgis.PyQt.QtXml import QDomDocument

from support import crs

HAS_METHODS = Qgis.QGIS_VERSION_INT >= 34000


def metres_across(bar):
    """The map's width, as the bar has it."""
    document = QDomDocument()
    parent = document.createElement("items")
    bar.writeXml(parent, document, QgsReadWriteContext())
    millimetres = float(parent.firstChildElement().attribute("segmentMillimeters"))
    metres = bar.unitsPerSegment() * QgsUnitTypes.fromUnitToUnitFactor(
        bar.units(), QgsUnitTypes.DistanceUnit.DistanceMeters
    )
    return metres * bar.linkedMap().rect().width() / millimetres


def geodesics_across(item):
    """The map's width on the ellipsoid in metres, at its bottom, its middle and its top."""
    box, grid = item.extent(), pyproj.Proj(item.crs().authid())
    y = np.linspace(box.yMinimum(), box.yMaximum(), 3)
    left, right = (grid(np.full(3, x), y, inverse=True) for x in (box.xMinimum(), box.xMaximum()))
    return pyproj.Geod(ellps="WGS84").inv(*left, *right)[2]


@pytest.mark.parametrize("ellipsoid", ["EPSG:7030", "NONE"])
def test_a_bar_that_a_script_makes(project, ellipsoid):
    project.setCrs(crs("EPSG:3857"))
    project.setEllipsoid(ellipsoid)
    layout = QgsPrintLayout(project)
    item, bar = QgsLayoutItemMap(layout), QgsLayoutItemScaleBar(layout)
    item.attemptResize(QgsLayoutSize(200, 200))
    item.zoomToExtent(QgsRectangle(0, 4e6, 5e6, 9e6))
    bar.setLinkedMap(item)
    bar.applyDefaultSize()
    on_ellipsoid = geodesics_across(item).mean() if HAS_METHODS else geodesics_across(item)[0]
    assert metres_across(bar) == pytest.approx(5e6 if ellipsoid == "NONE" else on_ellipsoid, rel=1e-5)


def test_the_sheets_bar_is_true_across_the_middle(desk):
    desk.look("EPSG:3857", 0, 0, 1e6, 7e5)
    desk.project.setEllipsoid("EPSG:7030")
    desk.dock.panel.print.trigger()
    (bar,) = (item for item in desk.opened_layouts[0].items() if isinstance(item, QgsLayoutItemScaleBar))
    assert metres_across(bar) == pytest.approx(geodesics_across(bar.linkedMap())[int(HAS_METHODS)], rel=1e-5)
