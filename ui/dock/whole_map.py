"""The whole map: the project's layers cut at the main map's edges, its ocean and its neatline."""

from __future__ import annotations

from contextlib import suppress
from typing import NamedTuple

from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry, QgsMapLayer, QgsProject, QgsVectorLayer
from qgis.gui import QgisInterface
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject

from ...core.errors import LabError
from ...core.gis.cutting.map_outline import map_outline
from ...core.gis.drawing.cut_features import ROUGH_TOLERANCE
from ...core.gis.projector import projector_of
from ...core.progress import Progress
from ...core.text import mark, tr
from ..picture.cut_copy import can_be_cut
from ..picture.map_frame import MASK, NEATLINE, OCEAN, frame_layer, needs_mask, refill_frame
from ..picture.picture_layers import is_ours
from ..picture.stand_ins import mark_stand_in, originals, part_of
from .live.canvas_layers import CanvasLayers
from .live.cutting_remarks import smearing, why_uncut
from .live.followed_layer import FollowedLayer, Outcome
from .live.worker import Work, Worker
from .panel import Panel

NOT_CUT = mark("This map cannot be cut: {reason}")


class _Result(NamedTuple):
    outcomes: list[tuple[FollowedLayer, Outcome]]
    outline: QgsGeometry | None
    has_more: bool = False


class WholeMap(QObject):
    """Does what the two ticks ask, and looks for smearing while the first is off.

    It changes nothing but the main canvas's list of layers, so the project and the user's layers stay as they are.
    """

    def __init__(self, iface: QgisInterface, panel: Panel, parent: QObject) -> None:
        super().__init__(parent)
        self._canvas, self._project, self._panel = iface.mapCanvas(), QgsProject.instance(), panel
        self._layers = CanvasLayers(iface, self)
        self._worker = Worker("Projection Lab", self._prepare, self)
        self._followed: dict[str, FollowedLayer] = {}
        self._frame: dict[str, QgsVectorLayer] = {}
        self._outline: QgsGeometry | None = None
        self._is_live = self._is_dragging = self._is_cut = self._has_ocean = False
        self._failure = ""
        self._while_live = (
            (self._canvas.destinationCrsChanged, self._map_changed),
            (self._canvas.extentsChanged, self._request),
            (self._canvas.layersChanged, self._layers_changed),
            (self._canvas.canvasColorChanged, self._recolour),
            (self._canvas.mapToolSet, self._arrange),
            (self._canvas.currentLayerChanged, self._arrange),
            (self._project.transformContextChanged, self._map_changed),
            (self._project.layersWillBeRemoved["QStringList"], self._forget),
        )
        self._worker.done.connect(self._show)
        self._worker.failed.connect(self._fail)
        self._worker.slow.connect(lambda is_slow: panel.set_slow(is_slow and self._is_cut, "cutting"))
        panel.drawing.edited.connect(self._follow_ticks)
        panel.drawing.loaded.connect(self._follow_ticks)
        panel.dragging.connect(self._set_dragging)

    @property
    def is_busy(self) -> bool:
        return self._worker.is_busy

    def set_live(self, is_live: bool, *, wait: bool = False) -> None:
        if is_live != self._is_live:
            self._is_live, self._is_dragging = is_live, False
            for signal, slot in self._while_live:
                (signal.connect if is_live else signal.disconnect)(slot)
            self._follow_ticks()
            self._request()
        if not is_live:
            self._worker.stop(wait=wait)
            self._forget(list(self._followed))

    @property
    def _crs(self) -> QgsCoordinateReferenceSystem:
        return self._canvas.mapSettings().destinationCrs()

    def _follow_ticks(self) -> None:
        choices = self._panel.drawing.choices
        is_cut, has_ocean = self._is_live and choices.is_cut, self._is_live and choices.has_ocean
        if (is_cut, has_ocean) == (self._is_cut, self._has_ocean):
            return
        outdated = list(self._followed) if is_cut != self._is_cut else []
        self._is_cut, self._has_ocean, self._failure = is_cut, has_ocean, ""
        self._worker.stop()
        self._forget(outdated)
        self._update()

    def _set_dragging(self, is_dragging: bool) -> None:
        self._is_dragging = is_dragging
        if is_dragging:
            self._worker.stop()
        self._request()

    def _map_changed(self) -> None:
        self._worker.stop()
        self._outline, self._failure = None, ""
        for followed in self._followed.values():
            followed.leave_map(self._crs)
        for part, layer in self._frame.items():
            refill_frame(layer, part, self._crs, outline=QgsGeometry())
        self._update()

    def _layers_changed(self) -> None:
        if not self._layers.is_arranging:
            self._arrange()
            self._request()

    def _update(self) -> None:
        if self._is_dragging and (self._is_cut or self._has_ocean):
            with suppress(LabError):  # which is reported on release
                self._cut_roughly()
        self._arrange()
        for layer in filter(part_of, self._canvas.layers()):
            layer.triggerRepaint()
        self._request()

    def _request(self) -> None:
        if self._is_live and not self._is_dragging:
            self._worker.request(0 if self._is_cut or self._has_ocean else 30, interrupt=False)

    def _forget(self, ids: list[str]) -> None:
        gone = [self._followed.pop(layer_id) for layer_id in ids if layer_id in self._followed]
        self._arrange()
        for followed in gone:
            followed.dispose(self._canvas)

    def _on_map(self) -> list[QgsMapLayer]:
        """The user's own layers that the main map draws."""
        layers = originals(self._canvas.layers())
        return [layer for layer in layers if self._project.mapLayer(layer.id()) is layer and not is_ours(layer)]

    def _follow_layers(self) -> list[FollowedLayer]:
        layers = [layer for layer in self._on_map() if can_be_cut(layer, self._crs)]
        for layer in layers:
            if layer.id() not in self._followed:
                self._followed[layer.id()] = FollowedLayer(layer, self, is_cut=self._is_cut)
                self._followed[layer.id()].changed.connect(self._request)
        return [self._followed[layer.id()] for layer in layers]

    def _wanted_parts(self) -> list[str]:
        has_mask = self._is_cut and any(needs_mask(layer, self._crs) for layer in self._on_map())
        return [OCEAN, NEATLINE] * self._has_ocean + [MASK] * has_mask

    def _prepare(self) -> Work | None:
        followed, wants_outline = self._follow_layers(), bool(self._wanted_parts()) and self._outline is None
        if not self._crs.isValid() or not (followed or wants_outline):
            self._show(_Result([], None))
            return None
        target, view = projector_of(self._crs), self._canvas.mapSettings().visibleExtent()
        slow, quick = [each for each in followed if each.is_slow], [each for each in followed if not each.is_slow]
        # Large layers come last and one at a time, so that the rest of the map does not wait for them.
        due = quick if wants_outline or any(each.is_waiting for each in quick) else quick + slow[:1]
        works = [(each, each.prepare(target, view)) for each in due]

        def work(progress: Progress) -> _Result:
            outcomes = [(each, judge(progress)) for each, judge in works]
            return _Result(outcomes, map_outline(target) if wants_outline else None, len(due) < len(followed))

        return work

    def _cut_roughly(self) -> None:
        target, view = projector_of(self._crs), self._canvas.mapSettings().visibleExtent()
        for followed in self._follow_layers() if self._is_cut else ():
            followed.cut_roughly(target, view, self._crs)
        if self._wanted_parts():
            self._outline = None
            self._fill_frame(map_outline(target, ROUGH_TOLERANCE))

    def _show(self, result: _Result) -> None:
        outcomes = [(each, outcome) for each, outcome in result.outcomes if each in self._followed.values()]
        refilled = [each.stand_in for each, outcome in outcomes if each.accept(outcome, self._crs)]
        is_new = result.outline is not None
        self._outline, self._failure = result.outline if is_new else self._outline, ""
        if self._outline is not None and (is_new or not self._frame.keys() >= set(self._wanted_parts())):
            refilled += self._fill_frame(self._outline)
        self._arrange()
        self._layers.repaint(refilled)
        if result.has_more:
            self._request()

    def _fill_frame(self, outline: QgsGeometry) -> list[QgsVectorLayer]:
        for part in self._wanted_parts():
            if part not in self._frame:
                self._frame[part] = frame_layer(part, self._crs)
                self._frame[part].setParent(self)
                mark_stand_in(self._frame[part], part)
        for part, layer in self._frame.items():
            refill_frame(layer, part, self._crs, self._canvas.canvasColor(), outline)
        return list(self._frame.values())

    def _recolour(self) -> None:
        if self._outline is not None:
            self._layers.repaint(self._fill_frame(self._outline))

    def _fail(self, reason: str) -> None:
        """Goes back to the user's own layers, since a copy may be empty or out of date."""
        self._failure = tr(NOT_CUT).format(reason=reason) if self._is_cut or self._has_ocean else ""
        self._forget(list(self._followed))

    def _arrange(self, *_signalled: object) -> None:
        if sip.isdeleted(self._canvas):
            return
        ids = [layer.id() for layer in self._on_map() if can_be_cut(layer, self._crs)]
        shown = [self._followed[layer_id] for layer_id in ids if layer_id in self._followed]
        copies = {each.layer.id(): each.stand_in for each in shown if each.stand_in is not None}
        self._layers.arrange(copies, {part: self._frame[part] for part in self._wanted_parts() if part in self._frame})
        remarks = [self._failure, *(why_uncut(shown, self._canvas) if self._is_cut else ()), smearing(shown)]
        self._panel.remark_on_cutting(list(filter(None, remarks)), offers_cut=bool(remarks[-1]))
