"""The section that chooses the CRS under study."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Callable

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsPointXY
from qgis.gui import QgsMapCanvas, QgsMapTool, QgsMapToolEmitPoint, QgsProjectionSelectionWidget
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QVBoxLayout, QWidget

from ....core.errors import LabError
from ....core.geobox import GeoBox
from ....core.gis.compat.qgis_versions import crs_text
from ....core.gis.crs.lifetime import lasting_crs
from ....core.gis.projector import projector_named, projector_of
from ....core.gis.projectors.base_projector import Projector
from ....core.gis.projectors.formula_projector import FormulaProjector
from ....core.gis.scene.suggested_parameters import suggested_parameters
from ....core.projections import REGISTRY
from ....core.text import tr
from ...picture.settings import MAP_CRS, OTHER_CRS, StudyChoices
from .parameter_editors import ParameterEditor
from .widgets import choose, combo, form, narrow, widen_list


class StudySection(QWidget):
    """The choice between the map's CRS, another CRS and the plugin's projections, with their parameters."""

    #: A choice was edited. The argument is True while a slider is being dragged.
    edited = pyqtSignal(bool)

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__()
        self._canvas, self._choices = canvas, StudyChoices()
        self._editor: ParameterEditor | None = None
        self._tool_before: QgsMapTool | None = None
        self._picker = QgsMapToolEmitPoint(canvas)
        self._picker.canvasClicked.connect(self._picked)
        self._kind = combo("study", ())
        self._kind.currentIndexChanged.connect(self._kind_chosen)
        self._other = QgsProjectionSelectionWidget()
        self._other.setObjectName("otherCrs")
        narrow(self._other.findChild(QComboBox))
        self._other.crsChanged.connect(self._crs_chosen)
        heading = form()
        heading.addRow(tr("CRS under study"), self._kind)
        self._layout = QVBoxLayout(self)
        self._layout.setContentsMargins(0, 0, 0, 0)
        self._layout.setSpacing(2)
        self._layout.addLayout(heading)
        self._layout.addWidget(self._other)

    @property
    def choices(self) -> StudyChoices:
        """The CRS under study, with the parameters as they now stand in the editor."""
        edited = {self._choices.study: dict(self._editor.typed)} if self._editor else {}
        return replace(self._choices, parameters={**self._choices.parameters, **edited})

    def load(self, choices: StudyChoices) -> None:
        self._kind.blockSignals(True)
        self._kind.clear()
        own = ((tr(projection.title), name) for name, projection in REGISTRY.items())
        for text, value in ((tr("The map's CRS"), MAP_CRS), (tr("Another CRS"), OTHER_CRS), *own):
            self._kind.addItem(text, value)
        widen_list(self._kind)
        choose(self._kind, choices.study)
        self._kind.blockSignals(False)
        self._choices = choices = replace(choices, study=self._kind.currentData())
        self._other.blockSignals(True)
        self._other.setCrs(lasting_crs(choices.crs))
        self._other.blockSignals(False)
        self._other.setVisible(choices.study == OTHER_CRS)
        if self._editor:
            self._editor.setParent(None)
            self._editor.deleteLater()
        self._editor = None
        if choices.study in REGISTRY:
            self._editor = ParameterEditor(REGISTRY[choices.study], choices.parameters.get(choices.study, {}))
            self._editor.edited.connect(self.edited)
            self._editor.pick_wanted.connect(self._start_picking)
            self._layout.addWidget(self._editor)
            _follow_in_tab_order(self._kind, self._editor)

    def follow_map(self) -> None:
        """Goes back to studying the map's own CRS, without signalling an edit."""
        self.load(replace(self.choices, study=MAP_CRS))

    def study_crs(self, crs: QgsCoordinateReferenceSystem) -> None:
        self.load(replace(self.choices, study=OTHER_CRS, crs=crs_text(crs)))
        self.edited.emit(False)

    def study_wkt(self, wkt: str) -> None:
        if not sip.isdeleted(self):  # a dialog may outlast the plugin
            self.study_crs(lasting_crs(wkt))

    def chooser(self, view: Callable[[], GeoBox | None]) -> Callable[[Projector], Projector]:
        """Returns a function that gives the CRS under study from the map's CRS, and may run on any thread.

        Empty parameters are filled in from `view`, once, so that they stay put in a pan.
        """
        if self._choices.study == OTHER_CRS:
            other_crs = self._other.crs()
            if not other_crs.isValid():
                raise LabError(tr("Choose the CRS to study."))
            return lambda _canvas: projector_of(other_crs)
        if self._editor is None:
            return lambda canvas: canvas
        kind, typed = REGISTRY[self._choices.study], self._editor.typed
        given = {
            parameter.field: parameter.parse(typed[parameter.field])
            for parameter in kind.parameters()
            if typed.get(parameter.field, "").strip()
        }
        if kind.missing(given):
            suggested = suggested_parameters(kind, view(), given)
            for parameter in kind.missing(given):
                self._editor.set_text(parameter.field, parameter.show(suggested[parameter.field]))
                given[parameter.field] = parameter.parse(typed[parameter.field])

        def own(canvas: Projector) -> Projector:
            globe = projector_named(kind.default_base) if kind.default_base else projector_of(canvas.base)
            return FormulaProjector(kind.restored(globe.ellipsoid, given), globe.crs)

        return own

    def stop_picking(self) -> None:
        if self._canvas.mapTool() is self._picker:
            self._canvas.unsetMapTool(self._picker)
            if self._tool_before is not None and not sip.isdeleted(self._tool_before):
                self._canvas.setMapTool(self._tool_before)

    def dispose(self) -> None:
        self.stop_picking()
        self._picker.deleteLater()

    def _start_picking(self) -> None:
        if self._canvas.mapTool() is not self._picker:
            self._tool_before = self._canvas.mapTool()
            self._canvas.setMapTool(self._picker)

    def _picked(self, point: QgsPointXY) -> None:
        crs = self._canvas.mapSettings().destinationCrs()
        try:
            lon, lat = map(float, projector_of(crs).locate(np.array(point.x()), np.array(point.y())))
        except LabError:  # the dock already says what is wrong with the map's CRS
            lon = lat = math.nan
        if self._editor and math.isfinite(lon):
            self._editor.set_centre(lon, lat)
        self.stop_picking()

    def _kind_chosen(self) -> None:
        crs = self._choices.crs or crs_text(self._canvas.mapSettings().destinationCrs())
        self.load(replace(self.choices, study=self._kind.currentData(), crs=crs))
        self.edited.emit(False)

    def _crs_chosen(self, crs: QgsCoordinateReferenceSystem) -> None:
        self._choices = replace(self._choices, crs=crs_text(crs))
        self.edited.emit(False)


def _follow_in_tab_order(before: QWidget, editor: QWidget) -> None:
    """Puts the editor's fields after `before` in the tab order. Being added late, they would be reached last."""
    chain, widget = [], editor.nextInFocusChain()
    while widget is not editor:
        if editor.isAncestorOf(widget) and widget.focusPolicy() & Qt.FocusPolicy.TabFocus:
            chain.append(widget)
        widget = widget.nextInFocusChain()
    for first, second in zip([before, *chain], chain):
        QWidget.setTabOrder(first, second)
