"""Styled layers as a captioned picture."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from PIL import Image
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFillSymbol,
    QgsGeometry,
    QgsMapLayer,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsRectangle,
    QgsReferencedRectangle,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QRect, QSize, Qt
from qgis.PyQt.QtGui import QColor, QFont, QImage, QPainter

from projection_lab.core.arrays import Array
from projection_lab.core.geobox import WORLD, GeoBox
from projection_lab.core.gis.cutting.repair import only_polygons
from projection_lab.core.gis.cutting.world_gap import with_gap_closed
from projection_lab.ui.styling.base_map_styles import style_land

from .session import countries, memory_layer, run

SEA = "#ebf3f8"  # any paler, and the 256 colours of a saved picture merge it with the paper
_CAPTION = 58  # pixels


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
    under = _sea_and_land(QgsReferencedRectangle(extent, layers[0].crs()), land) if land else []
    settings = map_settings([*layers, *under], layers[0].crs(), extent, size)
    picture = QImage(width, size.height() + _CAPTION, QImage.Format.Format_RGB32)
    picture.fill(QColor("white"))
    painter = QPainter(picture)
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
    _in_256_colours(sheet).save(path, optimize=True)


def _in_256_colours(sheet: Image.Image, exact: int = 32) -> Image.Image:
    """The picture with a palette. Its commonest colours stay exact, or two pale fills might become one."""
    rest, pixels = 256 - exact, np.asarray(sheet)
    reduced = sheet.quantize(rest, Image.Quantize.MAXCOVERAGE, kmeans=1, dither=Image.Dither.NONE)
    palette, indices = [*(reduced.getpalette() or ()), *[0] * 3 * rest][: 3 * rest], np.array(reduced)
    packed = pixels.astype(np.int32) @ np.array([1 << 16, 1 << 8, 1])
    colours, counts = np.unique(packed, return_counts=True)
    for index, colour in enumerate(colours[np.argsort(-counts)[:exact]], rest):
        indices[packed == colour] = index
        palette += int(colour).to_bytes(3, "big")
    reduced.frombytes(indices.tobytes())
    reduced.putpalette(palette)
    return reduced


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


def _sea_and_land(extent: QgsReferencedRectangle, box: GeoBox) -> list[QgsVectorLayer]:
    """The countries within a box of latitudes, and under them the sea, both cut for a map."""
    frame = QgsGeometry.fromRect(QgsRectangle(box.west, box.south, box.east, box.north))
    land = [with_gap_closed(feature.geometry()).intersection(frame) for feature in countries().getFeatures()]
    # The lecture's cones go on past the scale at which a whole map ends.
    layers, on_map = [], {"CRS": extent.crs(), "EXTENT": None if box == WORLD else extent}
    for shapes, colour, border in (
        ([only_polygons(shape) for shape in land], "#dcd7c8", "#c4beac"),
        ([frame], SEA, SEA),
    ):
        layers.append(run("reproject", INPUT=memory_layer(shapes, "EPSG:4326", "MultiPolygon"), **on_map)["OUTPUT"])
        symbol = QgsFillSymbol.createSimple({"color": colour, "outline_color": border, "outline_width": "0.1"})
        layers[-1].setRenderer(QgsSingleSymbolRenderer(symbol))
    return layers
