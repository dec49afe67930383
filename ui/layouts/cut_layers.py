"""The user's layers as a layout's map draws them: each one itself, or a copy that is cut for the map's CRS."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsLayoutItemMap,
    QgsMapLayer,
    QgsMapLayerStyle,
    QgsMessageLog,
    QgsRectangle,
    QgsVectorLayer,
)

from ...core.errors import LabError
from ...core.gis.compat.qgis_versions import crs_text
from ...core.gis.drawing.cut_features import cut_type
from ...core.gis.drawing.print_detail import generalise, print_tolerance
from ...core.text import mark, tr
from ..picture.cut_copy import can_be_cut, cut_copy
from ..picture.map_frame import MASK, frame_layer, needs_mask
from ..picture.picture_layers import LAYOUT_KEY, LAYOUT_ROLE, is_ours, role_of
from .free_space import in_layout_units
from .map_keys import COPY, DRAWN_FOR, LOCATOR, ORIGINAL, TWIN, adopt, key_of, name_uniquely
from .revisions import Revisions
from .surround import redraw_frame

COPY_NAME = mark("Do not use: a layout's working copy of {layer}")
#: A property of the map's Qt object: for each layer that has no copy, what that was decided for, and any refusal.
_LEFT_ALONE = "projectionLabLeftAlone"


def refusals(item: QgsLayoutItemMap) -> list[str]:
    """The reasons why layers of the map were left uncut when it was last drawn."""
    verdicts = item.property(_LEFT_ALONE) or {}
    return list(dict.fromkeys(filter(None, (verdicts.get(layer.id(), ("", ""))[1] for layer in item.layers()))))


class CutLayers:
    """The layers of one map for one view. Copies are kept until the CRS, scale, data or style changes."""

    def __init__(
        self,
        item: QgsLayoutItemMap,
        own: list[QgsMapLayer],
        crs: QgsCoordinateReferenceSystem,
        view: QgsRectangle,
        revisions: Revisions,
    ) -> None:
        """`crs` and `view` are those being drawn, which are not the item's if a copy of its layout is exported."""
        self._item, self._own, self._crs, self._view, self._revisions = item, own, crs, view, revisions
        self._project = item.layout().project()
        size = item.rect().size() / in_layout_units(item, 1)
        self._tolerance = print_tolerance(min(view.width() / (size.width() or 1), view.height() / (size.height() or 1)))
        self._map = f"{crs_text(crs)} {self._tolerance}"
        self._styles = item.layerStyleOverrides() if item.keepLayerStyles() else {}

    def names(self, hidden: str) -> str | None:
        """The names of the layers to draw, as a map's data-defined layers list them. None if they are its usual ones.

        `hidden` is the id of a layer that is not drawn.
        """
        usual = [layer for layer in self._item.layers() if layer.id() != hidden]
        drawn = [layer if is_ours(layer) else self._stand_in(layer) for layer in usual]
        top = next((number for number, layer in enumerate(usual) if needs_mask(layer, self._crs)), None)
        if top is not None:
            mask = self._find(MASK) or adopt(self._project, frame_layer(MASK, self._crs), MASK, key_of(self._item))
            redraw_frame(mask, self._item, self._crs)
            drawn.insert(top, mask)
        if drawn == self._item.layers():
            return None
        return "|".join((layer if self._is_nameable(layer) else self._twin(layer)).name() for layer in drawn)

    def _stand_in(self, layer: QgsMapLayer) -> QgsMapLayer:
        """The layer or its cut copy. A locator has no room for labels, so it gets a copy without them."""
        has_labels = isinstance(layer, QgsVectorLayer) and layer.labelsEnabled()
        is_bare = has_labels and bool(self._item.customProperty(LOCATOR)) and can_be_cut(layer, self._crs)
        copy = self._copy(layer, always=is_bare)
        if copy is not None and is_bare:
            copy.setLabelsEnabled(False)
        return layer if copy is None else copy

    def _is_nameable(self, layer: QgsMapLayer) -> bool:
        return is_ours(layer) or ("|" not in layer.name() and len(self._project.mapLayersByName(layer.name())) == 1)

    def _find(self, role: str, original: str = "") -> QgsMapLayer | None:
        found = (layer for layer in self._own if role_of(layer, LAYOUT_ROLE) == role)
        return next((layer for layer in found if layer.customProperty(ORIGINAL, "") == original), None)

    def _copy(self, layer: QgsMapLayer, *, always: bool = False) -> QgsVectorLayer | None:
        """The layer's cut copy, or None if QGIS draws the layer well, or if it cannot be cut."""
        if not (always or can_be_cut(layer, self._crs)):
            return None
        copy, data = self._find(COPY, layer.id()), f"{self._map} {self._revisions.of(layer)}"
        if copy is not None and copy.wkbType() != cut_type(layer.wkbType()):
            self._retire(copy)
            copy = None
        if copy is not None and copy.property(DRAWN_FOR) == f"{data} {self._style_of(layer)}":
            return copy
        verdicts, case = self._item.property(_LEFT_ALONE) or {}, f"{data} {self._view.toString(9)}"
        if not always and verdicts.get(layer.id(), [""])[0] == case:
            return None
        made, refusal = None, ""
        try:
            with self._styled(layer):
                made = cut_copy(layer, self._crs, self._project, into=copy, always=always, view=self._view)
        except LabError as error:
            refusal = str(error)
            QgsMessageLog.logMessage(refusal, "Projection Lab", Qgis.MessageLevel.Warning)
        data = f"{self._map} {self._revisions.of(layer)}"  # a locked style has asked for a repaint
        verdicts[layer.id()] = ["" if made else f"{data} {self._view.toString(9)}", refusal]
        self._item.setProperty(_LEFT_ALONE, verdicts)
        if made:
            generalise(made.layer, self._tolerance)
        return self._keep(made.layer, COPY, layer, f"{data} {self._style_of(layer)}") if made else None

    def _twin(self, layer: QgsMapLayer) -> QgsMapLayer:
        """A clone with a name of its own. A map draws every layer that has a name in its list."""
        if isinstance(layer, QgsVectorLayer) and layer.isModified() and (copy := self._copy(layer, always=True)):
            return copy  # a clone would lack the unsaved edits
        twin = self._find(TWIN, layer.id())
        if twin is not None and twin.property(DRAWN_FOR) == f"{self._revisions.of(layer)} {self._style_of(layer)}":
            return twin
        if twin is not None:
            self._retire(twin)
        with self._styled(layer):
            twin = layer.clone()
        return self._keep(twin, TWIN, layer, f"{self._revisions.of(layer)} {self._style_of(layer)}")

    def _keep(self, stand_in: QgsMapLayer, role: str, original: QgsMapLayer, drawn_for: str) -> QgsMapLayer:
        stand_in.setCustomProperty(ORIGINAL, original.id())
        stand_in.setProperty(DRAWN_FOR, drawn_for)
        if stand_in not in self._own:
            self._own.append(adopt(self._project, stand_in, role, key_of(self._item)))
        # QGIS offers even private layers as inputs, so the name must neither sort nor read like the user's.
        name_uniquely(stand_in, "~ " + tr(COPY_NAME).format(layer=original.name()))
        return stand_in

    def _retire(self, stand_in: QgsMapLayer) -> None:
        """Leaves a layer to be removed later, since a map may be drawing it."""
        stand_in.removeCustomProperty(LAYOUT_KEY)
        self._own.remove(stand_in)

    def _style_of(self, layer: QgsMapLayer) -> int:
        style = QgsMapLayerStyle(self._styles.get(layer.id(), ""))
        if not style.isValid():
            style.readFromLayer(layer)
        return hash(style.xmlData())

    @contextmanager
    def _styled(self, layer: QgsMapLayer) -> Iterator[None]:
        """Gives the layer the style to which the map is locked, for a moment, as QGIS does to draw it."""
        is_changed = layer.id() in self._styles and layer.styleManager().setOverrideStyle(self._styles[layer.id()])
        try:
            yield
        finally:
            if is_changed:
                layer.styleManager().restoreOverrideStyle()
