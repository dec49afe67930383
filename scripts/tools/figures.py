"""Styled layers as a captioned picture."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from pathlib import Path

import numpy as np
from PIL import Image
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFillSymbol,
    QgsMapLayer,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsRectangle,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QRect, QSize, Qt
from qgis.PyQt.QtGui import QColor, QFont, QImage, QPainter

from projection_lab.core.arrays import Array
from projection_lab.core.geobox import WORLD, GeoBox
from projection_lab.core.gis.projector import projector_of
from projection_lab.ui.styling.base_map_styles import style_land

from .session import countries

SEA = "#f7fafc"
_CAPTION = 58  # pixels
_GLOBE_WIDTH = 4096


def as_land(layer: QgsVectorLayer) -> QgsVectorLayer:
    style_land(layer)
    return layer


def figure(
    layers: Sequence[QgsMapLayer], title: str, caption: str, *, width: int = 1100, land: GeoBox | None = None
) -> QImage:
    """`layers` from the top down, in the CRS of the first. Under them go the continents within `land`."""
    extent = QgsRectangle(layers[0].extent())
    for layer in layers:
        if layer.crs() == layers[0].crs():
            extent.combineExtentWith(layer.extent())
    extent.grow(0.02 * extent.width())
    size = QSize(width, min(round(width * extent.height() / extent.width()), width))
    settings = map_settings(layers, layers[0].crs(), extent, size)
    picture = QImage(width, size.height() + _CAPTION, QImage.Format.Format_RGB32)
    picture.fill(QColor("white"))
    painter = QPainter(picture)
    if land:
        painter.drawImage(0, _CAPTION, _continents(settings, land))
    painter.drawImage(0, _CAPTION, render(settings))
    for text, pixels, bold, colour, top in ((title, 19, True, "#23272e", 8), (caption, 13, False, "#555c66", 35)):
        font = QFont("DejaVu Sans")
        font.setPixelSize(pixels)
        font.setBold(bold)
        painter.setFont(font)
        painter.setPen(QColor(colour))
        painter.drawText(QRect(0, top, width, 26), Qt.AlignmentFlag.AlignHCenter, text)
    painter.end()
    return picture


def save(path: Path, *rows: Sequence[QImage]) -> None:
    """Pictures side by side and row under row, in 256 colours to keep the repository small."""
    heights = [max(picture.height() for picture in row) for row in rows]
    sheet = Image.new("RGB", (max(sum(picture.width() for picture in row) for row in rows), sum(heights)), "white")
    for number, row in enumerate(rows):
        left = 0
        for picture in row:
            sheet.paste(Image.fromarray(_pixels(picture)[..., :3]), (left, sum(heights[:number])))
            left += picture.width()
    path.parent.mkdir(parents=True, exist_ok=True)
    sheet.quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=1, dither=Image.Dither.NONE).save(path, optimize=True)


def map_settings(
    layers: Sequence[QgsMapLayer], crs: QgsCoordinateReferenceSystem, extent: QgsRectangle, size: QSize
) -> QgsMapSettings:
    settings = QgsMapSettings()
    settings.setLayers(list(layers))
    settings.setDestinationCrs(crs)
    settings.setOutputSize(size)
    settings.setOutputDpi(96)
    settings.setExtent(extent)
    settings.setBackgroundColor(QColor(0, 0, 0, 0))
    engine = settings.labelingEngineSettings()
    engine.setFlag(type(engine).Flag.UsePartialCandidates, False)
    settings.setLabelingEngineSettings(engine)
    return settings


def render(settings: QgsMapSettings) -> QImage:
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    return job.renderedImage()


def _pixels(picture: QImage) -> Array:
    picture = picture.convertToFormat(QImage.Format.Format_RGBA8888)
    data = picture.constBits().asstring(picture.sizeInBytes())
    return np.frombuffer(data, np.uint8).reshape(picture.height(), picture.width(), 4)


@cache
def _globe() -> Array:
    land = countries()
    land.setRenderer(
        QgsSingleSymbolRenderer(QgsFillSymbol.createSimple({"color": "#dcd7c8", "outline_color": "#dcd7c8"}))
    )
    extent = QgsRectangle(WORLD.west, WORLD.south, WORLD.east, WORLD.north)
    settings = map_settings([land], land.crs(), extent, QSize(_GLOBE_WIDTH, _GLOBE_WIDTH // 2))
    settings.setBackgroundColor(QColor(SEA))
    return _pixels(render(settings))


def _continents(settings: QgsMapSettings, box: GeoBox) -> QImage:
    """Looked up pixel by pixel, since QGIS would smear the countries across the cuts of a world map."""
    view, size = settings.visibleExtent(), settings.outputSize() * 2
    x, y = np.meshgrid(
        np.linspace(view.xMinimum(), view.xMaximum(), size.width()),
        np.linspace(view.yMaximum(), view.yMinimum(), size.height()),
    )
    lon, lat = projector_of(settings.destinationCrs()).locate(x, y)
    shown = box.contains(lon, lat)
    colours = np.full((*x.shape, 4), 255, np.uint8)
    rows, columns = (
        np.round(share * (count - 1)).astype(int)
        for share, count in zip((0.5 - lat[shown] / 180, 0.5 + lon[shown] / 360), _globe().shape)
    )
    colours[shown] = _globe()[rows, columns]
    picture = QImage(colours.tobytes(), size.width(), size.height(), QImage.Format.Format_RGBA8888).copy()
    return picture.scaled(settings.outputSize(), transformMode=Qt.TransformationMode.SmoothTransformation)
