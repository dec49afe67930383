"""The styles of the lines of equal distortion and of the bands between them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np
from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsGraduatedSymbolRenderer,
    QgsLineSymbol,
    QgsPalLayerSettings,
    QgsProperty,
    QgsRenderContext,
    QgsRendererCategory,
    QgsRendererRange,
    QgsRuleBasedRenderer,
    QgsSymbolLayer,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt.QtGui import QColor

from ...core.contours.levels import Levels
from ...core.distortion.measures import Measure
from .legend import OPEN_END, legend_classes
from .palette import INK, fill_colours, line_colours, translucent
from .symbols import cased, fill_symbol, line_labels, line_symbol, show_labels

_BAND_OPACITY = 0.38  # the map below must still read
_ON_PAPER = 0.65  # of a line's width on the screen
_LABEL_REPEAT, _SHORTEST_LABELLED = 300, 24  # millimetres


def style_lines(
    layer: QgsVectorLayer, measure: Measure, levels: Levels, drawn: Sequence[float], *, is_brief: bool = False
) -> None:
    """Colours and labels the lines of the levels `drawn`. A brief legend has a row for each side of no distortion."""
    colours = dict(zip(levels.values.tolist(), line_colours(levels.values.tolist(), measure.neutral)))
    symbols = {
        level: cased(line_symbol(colours[level], 0.8 if level == measure.neutral else 0.36))
        for level in sorted(set(drawn), reverse=True)
    }
    if is_brief:
        layer.setRenderer(_by_side(symbols, measure, levels))
    else:
        named = [(levels.label(level), symbol) for level, symbol in symbols.items()]
        categories = [QgsRendererCategory(label, symbol, label) for label, symbol in named]
        layer.setRenderer(QgsCategorizedSymbolRenderer("label", categories))
    labels = line_labels(8.5, INK)
    labels.repeatDistance = _LABEL_REPEAT
    labels.minFeatureSize = _SHORTEST_LABELLED
    properties = labels.dataDefinedProperties()
    properties.setProperty(
        QgsPalLayerSettings.Property.Color, _by_level({level: colours[level].darker(125) for level in symbols})
    )
    properties.setProperty(
        QgsPalLayerSettings.Property.Priority, QgsProperty.fromExpression(f"if(level = {measure.neutral!r}, 9, 6)")
    )
    # Labels would all gather at the middle of their lines. Golden steps scatter them, and the same way each time.
    least = float(levels.intervals.min(initial=1))
    scatter = f"0.12 + 0.76 * ((0.5 + abs(level - {measure.neutral!r}) / {least!r} * 0.382) % 1)"
    properties.setProperty(QgsPalLayerSettings.Property.LineAnchorPercent, QgsProperty.fromExpression(scatter))
    show_labels(layer, labels)


def lighten_lines(layer: QgsVectorLayer) -> None:
    """Makes styled lines and their labels finer, as paper allows and a screen does not."""
    renderer = layer.renderer().clone()
    for symbol in renderer.symbols(QgsRenderContext()):
        symbol.setWidth(_ON_PAPER * symbol.width())
    layer.setRenderer(renderer)  # which tells the legends
    labels = layer.labeling().settings()
    text = labels.format()
    text.setSize(7)
    labels.setFormat(text)
    layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))


def _by_side(symbols: Mapping[float, QgsLineSymbol], measure: Measure, levels: Levels) -> QgsRuleBasedRenderer:
    root = QgsRuleBasedRenderer.Rule(None)
    for operator, sign in ((">", 1), ("=", 0), ("<", -1)):
        side = sorted(level for level in symbols if np.sign(level - measure.neutral) == sign)
        if side:
            symbol = symbols[side[len(side) // 2]].clone()
            colours = _by_level({level: symbols[level].color() for level in side})
            symbol.symbolLayer(1).setDataDefinedProperty(QgsSymbolLayer.Property.PropertyStrokeColor, colours)
            label = levels.unit.range_label(side[0], side[-1]) if len(side) > 1 else levels.label(side[0])
            root.appendChild(QgsRuleBasedRenderer.Rule(symbol, 0, 0, f"level {operator} {measure.neutral!r}", label))
    return QgsRuleBasedRenderer(root)


def _by_level(colours: Mapping[float, QColor]) -> QgsProperty:
    """An expression for the colour of each level. Levels are compared by size, since a file may round them."""
    rising = sorted(colours)
    cases = (
        f"WHEN level < {(low + high) / 2!r} THEN '{colours[low].name()}'"
        for low, high in zip(rising, [*rising[1:], OPEN_END])
    )
    return QgsProperty.fromExpression(f"CASE {' '.join(cases)} END") if rising else QgsProperty()


def style_bands(layer: QgsVectorLayer, measure: Measure, bands: Sequence[tuple[float, float, str]]) -> None:
    """Fills the bands, which are given as (low, high, label), with translucent colours."""
    colours = fill_colours([(low + high) / 2 for low, high, _ in bands], measure.neutral)
    categories = [
        QgsRendererCategory(label, fill_symbol(translucent(colour, _BAND_OPACITY)), label)
        for (_, _, label), colour in zip(bands, colours)
    ]
    layer.setRenderer(QgsCategorizedSymbolRenderer("label", categories[::-1]))


def style_band_classes(layer: QgsVectorLayer, measure: Measure, levels: Levels) -> None:
    """Fills each band with the colour of its class among all the `levels`, which several maps may share."""
    ranges = [
        QgsRendererRange(low, high, fill_symbol(translucent(colour, _BAND_OPACITY)), label)
        for low, high, label, colour in legend_classes(measure, levels)
    ]
    layer.setRenderer(QgsGraduatedSymbolRenderer("(level_min + level_max) / 2", ranges[::-1]))
