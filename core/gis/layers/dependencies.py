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
    """These layers, and all that they read through joins, queries and virtual fields, at any depth."""
    found: dict[str, QgsMapLayer] = {}
    waiting = list(layers)
    while waiting:
        layer = waiting.pop()
        if layer is not None and layer.id() not in found:
            found[layer.id()] = layer
            waiting += _read_by(layer, project)
    return list(found.values())


def sources_of(layers: Iterable[QgsMapLayer]) -> list[Source]:
    """Their own, and those that their queries and virtual fields name with no layer of the project."""
    found = []
    for layer in layers:
        found.append(Source(layer.providerType(), layer.source()))
        if query := _query_of(layer):
            found += [Source(part.provider(), part.source()) for part in query.sourceLayers() if part.source()]
        found += [source for expression in _virtual_fields(layer) for source in sources_in_expression(expression)]
    return found


def layers_in_expression(
    text: str, project: QgsProject | None, variables: QgsExpressionContext, store: QgsMapLayerStore | None = None
) -> list[QgsMapLayer]:
    """Those that it names by a string, a variable or a relation. If it computes a name, that may be any layer's."""
    if not text:
        return []
    expression = QgsExpression(text)
    layers = [layer for holder in (project, store) if holder is not None for layer in holder.mapLayers().values()]
    values = [variables.variable(name) for name in expression.referencedVariables() if name]
    names = {*_strings_in(text), *(each for each in values if isinstance(each, str))}
    found = [each for each in values if isinstance(each, QgsMapLayer)]
    found += [each for each in layers if names & {each.id(), each.name(), each.source()}]
    for relation in project.relationManager().relations().values() if project else ():
        if names & {relation.id(), relation.name()}:
            found += [relation.referencingLayer(), relation.referencedLayer()]
    if any(map(_computes_a_layer, (text, *_strings_in(text)))):
        return [*found, *layers]
    if found or not any(map(_READS_A_LAYER.fullmatch, expression.referencedFunctions())):
        return found
    return [] if "layer" in expression.referencedVariables() else layers


def sources_in_expression(text: str) -> list[Source]:
    """The files that it names, as for `load_layer`."""
    return [Source("ogr", each) for each in _strings_in(text) if os.path.isfile(each.split("|")[0])]


def _computes_a_layer(expression: str) -> bool:
    without_texts = _TOKEN.sub(lambda token: "''" if token[1] else "field" if token[0][0] == '"' else " ", expression)
    return bool(_COMPUTES_A_LAYER.search(without_texts))


def _read_by(layer: QgsMapLayer, project: QgsProject | None) -> list[QgsMapLayer]:
    found, ids = [], [dependency.layerId() for dependency in layer.dependencies()]
    if isinstance(layer, QgsVectorLayer):
        found += [join.joinLayer() for join in layer.vectorJoins()]
    for expression in _virtual_fields(layer):
        found += layers_in_expression(expression, project, layer.createExpressionContext())
    if query := _query_of(layer):
        ids += [part.reference() for part in query.sourceLayers()]
        others = project.mapLayers().values() if project else ()
        found += [each for each in others if any(is_named_in(query.query(), name) for name in (each.name(), each.id()))]
    return [*found, *(map(project.mapLayer, ids) if project else ())]


def _query_of(layer: QgsMapLayer) -> QgsVirtualLayerDefinition | None:
    if layer.providerType() != "virtual":
        return None
    return QgsVirtualLayerDefinition.fromUrl(QUrl.fromEncoded(layer.source().encode()))


def _virtual_fields(layer: QgsMapLayer) -> list[str]:
    """The expressions of its virtual fields."""
    if not isinstance(layer, QgsVectorLayer):
        return []
    fields = layer.fields()
    origin = fields.FieldOrigin.OriginExpression
    return [layer.expressionField(number) for number in range(fields.count()) if fields.fieldOrigin(number) == origin]


def _strings_in(expression: str) -> Iterator[str]:
    """Its string literals, and those of any expression that one of them holds, as for `eval`."""
    for literal in filter(None, _TOKEN.findall(expression)):
        text = str(QgsExpression(literal).evaluate())
        yield text
        yield from _strings_in(text)
