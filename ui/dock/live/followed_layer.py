"""One of the user's vector layers on the main map, and its cut copy, which follows it."""

from __future__ import annotations

from typing import Callable, NamedTuple

from qgis.core import QgsCoordinateReferenceSystem, QgsProject, QgsRectangle, QgsVectorLayer, QgsWkbTypes
from qgis.PyQt.QtCore import QObject, pyqtSignal, pyqtSlot

from ....core.errors import LabError
from ....core.gis.cutting.world_gap import has_world_gap
from ....core.gis.drawing.cut_features import CutFeatures, cut_features
from ....core.gis.drawing.layer_features import ExtraColumns, LayerFeatures, LayerReading
from ....core.gis.drawing.layer_verdict import LayerVerdict, judge_cut, judge_smearing, judge_unread
from ....core.gis.drawing.plain_rendering import PlainRendering
from ....core.gis.projectors.base_projector import Projector
from ....core.progress import Progress, unwatched
from ...picture.cut_copy import CutCopy, reading_of
from ...picture.cut_style import CutStyle
from ...picture.disposal import delete_after_rendering
from ...picture.stand_ins import COPY, mark_stand_in

_FEW = 1000  # features
#: The signals of the changes that may come without a repaint.
_CHANGES = (
    "dataChanged",
    "dataSourceChanged",
    "layerModified",
    "afterRollBack",
    "afterCommitChanges",
    "subsetStringChanged",
    "updatedFields",
    "crsChanged",
    "styleChanged",
    "rendererChanged",
    "opacityChanged",
    "nameChanged",
)


class Outcome(NamedTuple):
    """The result of a layer's background work, with the revision of the layer that it is about."""

    revision: int
    verdict: LayerVerdict
    style: CutStyle | None


class FollowedLayer(QObject):
    """Hears every change of a layer, and holds what is known of it on the present map. It never changes the layer."""

    #: The layer's data or style has changed.
    changed = pyqtSignal()

    def __init__(self, layer: QgsVectorLayer, parent: QObject | None, *, is_cut: bool) -> None:
        """A copy is made only with `is_cut`. Otherwise the verdict just says whether the layer is smeared."""
        super().__init__(parent)
        self._is_cut, self._needs_reading = is_cut, is_cut and has_world_gap(layer)
        self._reading: tuple[LayerReading, CutStyle | None] | None = None
        self.layer, self.verdict = layer, LayerVerdict()
        #: True until the layer has been judged on the present map.
        self.is_waiting = True
        #: The copy, for as long as it is to be drawn in the layer's place.
        self.stand_in: QgsVectorLayer | None = None
        self._copy: CutCopy | None = None
        self._filled_with: CutFeatures | None = None
        self._style: CutStyle | None = None
        self._styled_with: CutStyle | None = None
        self._revision, self._judged, self._repaints, self._is_too_large = 0, -1, 0, False
        for source in (layer, *filter(None, (join.joinLayer() for join in layer.vectorJoins()))):
            for name in _CHANGES:
                getattr(source, name).connect(self._outdate)
        layer.repaintRequested.connect(self._repainted)
        layer.selectionChanged.connect(self._selected)

    @property
    def is_slow(self) -> bool:
        """True if the layer is large, and has yet to be cut for the present map."""
        return self._is_cut and self._needs_reading and self.is_waiting and not 0 <= self.layer.featureCount() <= _FEW

    def leave_map(self, crs: QgsCoordinateReferenceSystem) -> None:
        """Forgets what held only for the last map. The copy is empty until it is cut for the new one."""
        self._is_too_large = self._is_too_large or self.verdict.is_too_large  # which spares a drag from finding out
        self.verdict, self._filled_with, self.is_waiting = LayerVerdict(self.verdict.features), None, True
        if self._copy:
            self._copy.empty(crs)

    def prepare(self, target: Projector, view: QgsRectangle) -> Callable[[Progress], Outcome]:
        """The work that brings the verdict up to date, which any thread may do."""
        self._note_repaints()
        revision, known, name = self._revision, self.verdict, self.layer.name()
        is_current, is_cut = self._judged == revision, self._is_cut
        try:
            plain = self._plain_rendering(target, view)
        except LabError as error:
            refused = LayerVerdict.refused(name, error)
            return lambda _progress: Outcome(revision, refused, None)
        is_point = self.layer.geometryType() == QgsWkbTypes.GeometryType.PointGeometry
        if is_point and not is_cut:  # points cannot be smeared
            return lambda _progress: Outcome(revision, LayerVerdict(), None)
        if not self._needs_reading:
            return lambda _progress: Outcome(revision, judge_unread(plain, name, is_cut=is_cut), None)
        if not is_current or self._reading is None:
            self._reading = self._read()
        reading, style = self._reading
        if is_cut:
            return lambda progress: Outcome(revision, judge_cut(plain, reading, known, is_current, progress), style)
        if is_current and known.refusal:
            return lambda _progress: Outcome(revision, known, None)
        has_smears = known.has_smears if is_current else None
        return lambda progress: Outcome(revision, judge_smearing(plain, reading, has_smears, progress), None)

    def accept(self, outcome: Outcome, crs: QgsCoordinateReferenceSystem) -> bool:
        """Takes over the result of the work, and returns True if the copy must be repainted."""
        self._judged, self.verdict, self._style = outcome
        self._is_too_large, self.is_waiting = self.verdict.is_too_large, self.verdict.needs_reading
        if self.verdict.needs_reading:
            self._needs_reading = True
            self._outdate()
        return self._show(self.verdict.cut if self.verdict.needs_copy else None, crs)

    def cut_roughly(self, target: Projector, view: QgsRectangle, crs: QgsCoordinateReferenceSystem) -> None:
        """Cuts the simplified layer at once, for one frame of a drag."""
        cut = None
        try:
            plain = self._plain_rendering(target, view)
            # These spare a test that would seldom say no.
            is_due = self._needs_reading and (plain.shows_much_of_map or plain.draws_everything)
            if not self._is_too_large and (is_due or plain.reaches_edge_in_view() or plain.may_lose_features()):
                cut = cut_features(self._features(), target, plain.context, unwatched, moving_view=view)
        except LabError as error:
            self.verdict = LayerVerdict.refused(self.layer.name(), error)
        self._show(cut, crs)

    def dispose(self, canvas: QObject) -> None:
        """Stops following the layer. Its copy outlives any render that is under way."""
        if self._copy:
            delete_after_rendering(self._copy.layer, canvas)
        self.deleteLater()

    def _features(self) -> LayerFeatures:
        """The features as they were last read. They are read now if they never were."""
        if self.verdict.features is not None and self._style is not None:
            return self.verdict.features
        self._reading = reading, style = self._read()
        features = LayerFeatures(reading, unwatched)
        self._judged, self.verdict, self._style = self._revision, LayerVerdict(features), style
        self._needs_reading = True
        return features

    def _read(self) -> tuple[LayerReading, CutStyle | None]:
        style = CutStyle(self.layer) if self._is_cut else None
        return reading_of(self.layer, style.columns if style else ExtraColumns()), style

    def _plain_rendering(self, target: Projector, view: QgsRectangle) -> PlainRendering:
        context = QgsProject.instance().transformContext()
        return PlainRendering(self.layer.crs(), self.layer.extent(), target, view, context)

    def _show(self, cut: CutFeatures | None, crs: QgsCoordinateReferenceSystem) -> bool:
        if cut is None or self._style is None:
            self.stand_in = None
            return False
        if self._copy is None or self._copy.layer.geometryType() != self.layer.geometryType():
            self._copy, self._filled_with, self._styled_with = CutCopy(self.layer), None, None
            self._copy.layer.setParent(self)  # so that it outlasts its place on the map
            mark_stand_in(self._copy.layer, COPY, self.layer)
            self._copy.layer.dataChanged.connect(self._reload)
        self.stand_in = self._copy.layer
        if cut is self._filled_with and self._style is self._styled_with:
            return False
        if cut is not self._filled_with:
            self._copy.fill(cut, crs)
            self._copy.select_like(self.layer)
        if self._style is not self._styled_with:
            self._style.apply(self._copy.layer, self.layer)
        self._filled_with, self._styled_with = cut, self._style
        return True

    def _note_repaints(self) -> None:
        """Takes a repaint for a change, which may have been made in the provider, unless a selection explains it."""
        self._revision += self._repaints > 0
        self._repaints = 0

    @pyqtSlot()  # so that these connections end with this object
    def _outdate(self) -> None:
        self._revision += 1
        self.changed.emit()

    @pyqtSlot()
    def _repainted(self) -> None:
        self._repaints += 1
        self.changed.emit()

    @pyqtSlot()
    def _selected(self) -> None:
        self._repaints = max(self._repaints - 1, 0)
        if self._copy:
            self._copy.select_like(self.layer)

    @pyqtSlot()
    def _reload(self) -> None:
        """Passes on QGIS's Refresh, which reloads only the layers on the map."""
        self.layer.reload()
        self._outdate()
