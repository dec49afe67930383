"""The rule on whether the layer of a replaced output keeps its style, and what the log says of that."""

from __future__ import annotations

import zlib
from collections import Counter

from qgis.core import (
    QgsColorRampShader,
    QgsExpressionContextUtils,
    QgsFeatureRequest,
    QgsGraduatedSymbolRenderer,
    QgsMapLayer,
    QgsProcessingFeedback,
    QgsRasterLayer,
    QgsRenderContext,
    QgsSingleBandPseudoColorRenderer,
    QgsVectorLayer,
)

from ...core.text import mark, tr

_GIVEN_STYLE, _STYLED_FOR = "projection_lab/given_style", "projection_lab/styled_for"
_MOST = 0.75
_PIXELS_ACROSS, _MOST_FEATURES = 50, 10_000  # of the sample in which colours are counted

STYLE_DROPPED = mark("{layer} now holds other values, so it has a new style in place of yours.")
ONE_COLOUR = mark(
    "{layer} keeps your style, in which all or nearly all of the new values have one colour. "
    "For classes that suit them, remove the layer from the project and run again."
)


def record_style(layer: QgsMapLayer, title: str) -> None:
    """Marks the layer's present style as the plugin's, made for the output of this title."""
    layer.setCustomProperty(_GIVEN_STYLE, _digest(layer, _breaks(layer)))
    layer.setCustomProperty(_STYLED_FOR, title)


def may_restyle(layer: QgsMapLayer, title: str, feedback: QgsProcessingFeedback | None) -> bool:
    """True if a replaced output gets a new style. Warns if the user's is dropped, or may not suit the new values."""
    # Earlier releases left the breaks out of the checksum.
    if layer.customProperty(_GIVEN_STYLE) in (_digest(layer, _breaks(layer)), _digest(layer, [])):
        return True
    if layer.renderer() is None or layer.renderer().type() == "singleSymbol":
        return False
    has_same_meaning = layer.customProperty(_STYLED_FOR) == title
    # A raster's classes are those of its old values, and would be a false legend.
    is_dropped = isinstance(layer, QgsRasterLayer) and not has_same_meaning
    if is_dropped:
        text = tr(STYLE_DROPPED)
    elif _is_one_colour(layer):
        text = tr(ONE_COLOUR)
    elif not has_same_meaning:
        text = tr("{layer} keeps your style. Check that its classes and their labels suit the new values.")
    else:
        return False
    if feedback is not None:
        feedback.pushWarning(text.format(layer=layer.name()))
    return is_dropped


def _digest(layer: QgsMapLayer, breaks: list[float]) -> str:
    """A checksum of the layer's labels, its colours and `breaks`, which a saved project keeps as they are."""
    renderer = layer.renderer()
    if renderer is None:
        return ""
    if isinstance(layer, QgsVectorLayer):
        classes = [
            (item.label(), item.symbol() and item.symbol().color().rgba()) for item in renderer.legendSymbolItems()
        ]
    else:
        classes = [(label, colour.rgba()) for label, colour in renderer.legendSymbologyItems()]
    rounded = [f"{round(value, 12):.12g}" for value in breaks]  # a project keeps 15 digits, or 15 decimals
    return str(zlib.crc32(repr((renderer.type(), classes, *rounded)).encode()))


def _breaks(layer: QgsMapLayer) -> list[float]:
    """The limits of the layer's classes, which a user can change without changing their labels."""
    renderer = layer.renderer()
    if isinstance(renderer, QgsGraduatedSymbolRenderer):
        return [limit for row in renderer.ranges() for limit in (row.lowerValue(), row.upperValue())]
    if isinstance(renderer, QgsSingleBandPseudoColorRenderer) and renderer.shader():
        ramp = renderer.shader().rasterShaderFunction()
        return [item.value for item in ramp.colorRampItemList()] if isinstance(ramp, QgsColorRampShader) else []
    return []


def _is_one_colour(layer: QgsMapLayer) -> bool:
    counts = _pixel_colours(layer) if isinstance(layer, QgsRasterLayer) else _feature_colours(layer)
    total = sum(counts.values())
    return total > 1 and max(counts.values()) >= _MOST * total


def _pixel_colours(layer: QgsRasterLayer) -> Counter[int]:
    """The number of times that each colour is drawn, in a sample of the pixels that have data."""
    sample = 1, layer.extent(), _PIXELS_ACROSS, _PIXELS_ACROSS
    values, drawn = layer.dataProvider().block(*sample), layer.renderer().block(*sample)
    return Counter(drawn.color(index) for index in range(_PIXELS_ACROSS**2) if not values.isNoData(index))


def _feature_colours(layer: QgsVectorLayer) -> Counter[int | None]:
    """The number of features of each colour in a graduated style. Other styles and large layers give no counts."""
    counts: Counter[int | None] = Counter()
    renderer, context = layer.renderer().clone(), QgsRenderContext()
    if not isinstance(renderer, QgsGraduatedSymbolRenderer) or layer.featureCount() > _MOST_FEATURES:
        return counts
    context.expressionContext().appendScopes(QgsExpressionContextUtils.globalProjectLayerScopes(layer))
    renderer.startRender(context, layer.fields())
    for feature in layer.getFeatures(QgsFeatureRequest().setLimit(_MOST_FEATURES)):
        context.expressionContext().setFeature(feature)
        symbol = renderer.symbolForFeature(feature, context)
        counts[symbol.color().rgba() if symbol else None] += 1
    renderer.stopRender(context)
    return counts
