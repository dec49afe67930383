"""Making print layouts, and reading what they print."""

import numpy as np
from qgis.core import (
    QgsExpression,
    QgsLayoutExporter,
    QgsLayoutItemMap,
    QgsLayoutPoint,
    QgsLayoutSize,
    QgsPrintLayout,
    QgsRectangle,
)
from qgis.PyQt.QtGui import QImage

from projection_lab.ui.picture.dock_state import DockState
from projection_lab.ui.picture.settings import Settings
from support import crs


def dock_state(**choices):
    return DockState(Settings(**choices))


def add_map(desk, definition, *sides, layout=None, frame=(10, 10, 200, 180)):
    if layout is None:
        layout = QgsPrintLayout(desk.project)
        layout.initializeDefaults()
        layout.setName("paper")
        desk.project.layoutManager().addLayout(layout)
    item = QgsLayoutItemMap(layout)
    item.attemptResize(QgsLayoutSize(*frame[2:]))
    item.attemptMove(QgsLayoutPoint(*frame[:2]))
    item.setCrs(crs(definition))
    item.zoomToExtent(QgsRectangle(*sides))
    layout.addLayoutItem(item)
    return item


def paper(desk):
    return desk.project.layoutManager().layoutByName("paper")


def printed(layout):
    return pixels(QgsLayoutExporter(layout).renderPageToImage(0, dpi=40))


def pixels(image):
    image = image.convertToFormat(QImage.Format.Format_ARGB32)
    return np.frombuffer(image.constBits().asstring(image.sizeInBytes()), np.uint8).copy()


def items(layout, kind):
    return [item for item in layout.items() if isinstance(item, kind)]


def legend_text(legend):
    def texts(node):
        if hasattr(node, "layer"):
            return [entry.data(0) for entry in legend.model().layerLegendNodes(node)]
        name = QgsExpression.replaceExpressionText(node.name(), legend.createExpressionContext())
        return [name, *(text for child in node.children() for text in texts(child))]

    return " | ".join(" ".join(text.split()) for text in texts(legend.model().rootGroup()))
