"""The other layers that a layer or an expression reads."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Iterator

from qgis.core import (
    QgsExpression,
    QgsExpressionContext,
    QgsMapLayer,
    QgsMapLayerStore,
    QgsProject,
    QgsVectorLayer,
    QgsVirtualLayerDefinition,
)
from qgis.PyQt.QtCore import QUrl

from .storage import Source, is_named_in

# Quoted fields and comments are matched too, so that an apostrophe in them does not start a string.
_TOKEN = re.compile(r"""('(?:[^'\\]|''|\\.)*')|"(?:[^"]|"")*"|/\*.*?\*/|--[^\n]*""", re.DOTALL)
_READS_A_LAYER = re.compile(r"aggregate|get_feature(_by_id)?|overlay_\w+|raster_(value|statistic)|sqlite_fetch\w*")
# A call whose first argument is anything but one string or one variable.
_COMPUTES_A_LAYER = re.compile(
    rf"\b(?:{_READS_A_LAYER.pattern})\s*\((?!\s*(?:\w+\s*:=\s*)?(?:''|@\w+)\s*[,)])", re.IGNORECASE
)


def layers_behind(layers: Iterable[QgsMapLayer], project: QgsProject | None) -> list[QgsMapLayer]:
    """The given layers, and all that they read through joins, queries and virtual fields, at any depth."""
    reached: dict[str, QgsMapLayer] = {}
    waiting = list(layers)
    while waiting:
        layer = waiting.pop()
        if layer is not None and layer.id() not in reached:
            reached[layer.id()] = layer
            waiting += _read_by(layer, project)
    return list(reached.values())


def sources_of(layers: Iterable[QgsMapLayer]) -> list[Source]:
    """The data sources of the layers, and any outside the project that their queries and virtual fields name."""
    sources = []
    for layer in layers:
        sources.append(Source(layer.providerType(), layer.source()))
        if query := _query_of(layer):
            sources += [Source(part.provider(), part.source()) for part in query.sourceLayers() if part.source()]
        sources += [source for expression in _virtual_fields(layer) for source in sources_in_expression(expression)]
    return sources


def layers_in_expression(
    text: str, project: QgsProject | None, variables: QgsExpressionContext, store: QgsMapLayerStore | None = None
) -> list[QgsMapLayer]:
    """The layers that an expression names by a string, a variable or a relation, or all if it computes a name."""
    if not text:
        return []
    expression = QgsExpression(text)
    layers = [layer for holder in (project, store) if holder is not None for layer in holder.mapLayers().values()]
    values = [variables.variable(name) for name in expression.referencedVariables() if name]
    names = {*_strings_in(text), *(value for value in values if isinstance(value, str))}
    named = [value for value in values if isinstance(value, QgsMapLayer)]
    named += [layer for layer in layers if names & {layer.id(), layer.name(), layer.source()}]
    for relation in project.relationManager().relations().values() if project else ():
        if names & {relation.id(), relation.name()}:
            named += [relation.referencingLayer(), relation.referencedLayer()]
    if any(map(_computes_a_layer, (text, *_strings_in(text)))):
        return [*named, *layers]
    if named or not any(map(_READS_A_LAYER.fullmatch, expression.referencedFunctions())):
        return named
    return [] if "layer" in expression.referencedVariables() else layers


def sources_in_expression(text: str) -> list[Source]:
    """The files that an expression names, as it does for `load_layer`."""
    return [Source("ogr", literal) for literal in _strings_in(text) if os.path.isfile(literal.split("|")[0])]


def _computes_a_layer(expression: str) -> bool:
    without_texts = _TOKEN.sub(lambda token: "''" if token[1] else "field" if token[0][0] == '"' else " ", expression)
    return bool(_COMPUTES_A_LAYER.search(without_texts))


def _read_by(layer: QgsMapLayer, project: QgsProject | None) -> list[QgsMapLayer]:
    read, ids = [], [dependency.layerId() for dependency in layer.dependencies()]
    if isinstance(layer, QgsVectorLayer):
        read += [join.joinLayer() for join in layer.vectorJoins()]
    for expression in _virtual_fields(layer):
        read += layers_in_expression(expression, project, layer.createExpressionContext())
    if query := _query_of(layer):
        ids += [part.reference() for part in query.sourceLayers()]
        others = project.mapLayers().values() if project else ()
        read += [
            candidate
            for candidate in others
            if any(is_named_in(query.query(), name) for name in (candidate.name(), candidate.id()))
        ]
    return [*read, *(map(project.mapLayer, ids) if project else ())]


def _query_of(layer: QgsMapLayer) -> QgsVirtualLayerDefinition | None:
    if layer.providerType() != "virtual":
        return None
    return QgsVirtualLayerDefinition.fromUrl(QUrl.fromEncoded(layer.source().encode()))


def _virtual_fields(layer: QgsMapLayer) -> list[str]:
    """The expressions of a layer's virtual fields."""
    if not isinstance(layer, QgsVectorLayer):
        return []
    fields = layer.fields()
    origin = fields.FieldOrigin.OriginExpression
    return [layer.expressionField(number) for number in range(fields.count()) if fields.fieldOrigin(number) == origin]


def _strings_in(expression: str) -> Iterator[str]:
    """The string literals of an expression, and of any expression that one of them holds for `eval`."""
    for literal in filter(None, _TOKEN.findall(expression)):
        text = str(QgsExpression(literal).evaluate())
        yield text
        yield from _strings_in(text)
