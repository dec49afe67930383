"""The section that chooses the CRS under study."""

from __future__ import annotations

from collections import defaultdict
from contextlib import suppress
from dataclasses import replace
from html import escape
from typing import Callable

from qgis.core import QgsCoordinateReferenceSystem
from qgis.gui import QgsMapCanvas, QgsProjectionSelectionWidget
from qgis.PyQt import sip
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QApplication, QCheckBox, QComboBox, QToolButton, QVBoxLayout, QWidget

from ....core.errors import LabError
from ....core.geobox import GeoBox
from ....core.gis.chooser.adjustable_crs import AdjustableCrs
from ....core.gis.chooser.cones import cone_constants
from ....core.gis.chooser.studied import Chosen, chosen_projector
from ....core.gis.compat.qgis_versions import crs_text
from ....core.gis.crs.lifetime import lasting_crs
from ....core.gis.crs.proj_string import ProjString
from ....core.gis.projector import projector_of
from ....core.gis.projectors.base_projector import Projector
from ....core.projections import REGISTRY
from ....core.projections.well_known import MERIDIAN, WELL_KNOWN
from ....core.text import tr
from ...picture.settings import MAP_CRS, OTHER_CRS, StudyChoices
from .centre_picker import CentrePicker
from .follow_row import FollowRow
from .parameter_editors import ParameterEditor
from .study_list import list_studies
from .widgets import choose, combo, follow_in_tab_order, form, narrow, row, text_label

_MERIDIAN = MERIDIAN.field


class StudySection(QWidget):
    """The choice between the map's CRS, another CRS and a projection, with its parameters."""

    #: A choice was edited. The argument is True if a slider, or a drag of the globe, did that.
    edited = pyqtSignal(bool)
    #: The mouse has taken hold of a slider, or has let go.
    dragged = pyqtSignal(bool)

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__()
        self._canvas, self._choices = canvas, StudyChoices()
        self.editor: ParameterEditor | None = None
        self._chosen: Chosen | None = None
        self._suggested: dict[str, dict[str, str]] = defaultdict(dict)
        self._is_adjustable, self._proj = False, ""
        self._picker = CentrePicker(canvas)
        self._picker.picked.connect(self._picked)
        self._kind = combo("study", ())
        self._kind.currentIndexChanged.connect(self._kind_chosen)
        self._other = QgsProjectionSelectionWidget()
        self._other.setObjectName("otherCrs")
        self._other_list = narrow(self._other.findChild(QComboBox))  # kept, or Python would collect its fitter
        self._other.crsChanged.connect(self.study_crs)
        self._cone = text_label("coneConstants")
        self._cone.setToolTip(tr("The cone constant, and the parallels on which lengths are true."))
        tip = tr("Draw the latitudes Š and the longitudes D about the cone's own pole, in place of the graticule.")
        self._cartographic = QCheckBox(tr("Cartographic graticule"), objectName="cartographic", toolTip=tip)
        self._cartographic.clicked.connect(lambda: self.edited.emit(False))
        self.follow_row = FollowRow()
        self._copy = QToolButton(objectName="copyProj", text="PROJ", accessibleName=tr("Copy the PROJ string"))
        # Not as a cell for a spreadsheet, which would get an apostrophe before its plus sign.
        self._copy.clicked.connect(lambda: QApplication.clipboard().setText(self._proj))
        self._more = QToolButton(objectName="moreParameters", text=tr("More"), toolTip=tr("More parameters"))
        self._more.setCheckable(True)
        self._more.toggled.connect(self._show_rare)
        heading, buttons = form(), row(self.follow_row, self._copy, self._more)
        heading.addRow(tr("CRS under study"), self._kind)
        buttons.setStretch(0, 1)
        buttons.setSpacing(2)
        self._layout = QVBoxLayout(self)
        self._layout.setContentsMargins(0, 0, 0, 0)
        self._layout.setSpacing(2)
        self._layout.addLayout(heading)
        for widget in (self._other, self._cone, self._cartographic):
            self._layout.addWidget(widget)
        self._layout.addLayout(buttons)

    @property
    def choices(self) -> StudyChoices:
        """The CRS under study, with the parameters as they now stand in the editor."""
        study = self._choices.study
        edited = {study: dict(self.editor.typed)} if self.editor and study != OTHER_CRS else {}
        parameters = {**self._choices.parameters, **edited}
        return replace(self._choices, parameters=parameters, cartographic_graticule=self._cartographic.isChecked())

    @property
    def is_worldwide(self) -> bool:
        """True if the choice is a projection that is made for the world or a hemisphere."""
        return _is_worldwide(self._choices.study)

    def load(self, choices: StudyChoices) -> None:
        self._kind.blockSignals(True)
        list_studies(self._kind)
        choose(self._kind, choices.study)
        self._kind.blockSignals(False)
        self._choices = choices = replace(choices, study=self._kind.currentData())
        self._show_other(lasting_crs(choices.crs))
        self._other.setVisible(choices.study == OTHER_CRS)
        self._cartographic.setChecked(choices.cartographic_graticule)
        self._replace_editor()
        if choices.study == MAP_CRS:
            self.describe(None)

    def set_adjustable(self, is_adjustable: bool) -> None:
        """Shows or hides the parameters of another CRS, which can be edited while the map follows."""
        self._is_adjustable = is_adjustable
        if self._choices.study == OTHER_CRS:
            self._replace_editor()

    def describe(self, study: Projector | None) -> None:
        """Shows the cone of the CRS that is drawn, and offers its PROJ string. With None, no control moves."""
        self._proj = ProjString.of(study.crs).text if study and study.is_transformable else ""
        self._copy.setEnabled(bool(self._proj))
        self._copy.setToolTip(f"<p>{escape(self._copy.accessibleName())}</p><p>{escape(self._proj)}</p>")
        cone = cone_constants(study) if study and self._choices.study != MAP_CRS else None
        self._cone.setText(cone.text if cone else "")
        if study or self._choices.study == MAP_CRS:
            self._cone.setVisible(cone is not None)
            self._cartographic.setVisible(bool(cone and cone.is_oblique))

    def follow_map(self) -> None:
        """Goes back to studying the map's own CRS, without signalling an edit."""
        self.load(replace(self.choices, study=MAP_CRS))

    def drop_cartographic_graticule(self) -> None:
        self._cartographic.setChecked(False)

    def study_crs(self, crs: QgsCoordinateReferenceSystem) -> None:
        self.load(replace(self.choices, study=OTHER_CRS, crs=crs_text(crs)))
        self.edited.emit(False)

    def study_wkt(self, wkt: str) -> None:
        if not sip.isdeleted(self):  # a dialog may outlast the plugin
            self.study_crs(lasting_crs(wkt))

    def chooser(self, view: Callable[[], GeoBox | None], *, is_draft: bool = False) -> Callable[[Projector], Projector]:
        """Returns a function that gives the CRS under study from the project's CRS, and may run on any thread.

        Empty parameters are filled in from `view`. A draft is for one frame of a drag.
        """
        if self.editor and self._chosen:
            chosen, given = self._chosen, self.editor.values(view)
            return lambda own: chosen_projector(chosen, given, own, is_draft=is_draft)
        if self._choices.study != OTHER_CRS:
            return lambda own: own
        other_crs = self._other.crs()
        if not other_crs.isValid():
            raise LabError(tr("Choose the CRS to study."))
        return lambda _own: projector_of(other_crs)

    def note_adjusted(self, crs: QgsCoordinateReferenceSystem) -> None:
        """Makes `crs`, which came of editing the parameters of another CRS, the one that is stored."""
        if isinstance(self._chosen, AdjustableCrs):
            self._choices = replace(self._choices, crs=crs_text(crs))
            self._show_other(crs)

    def stop_picking(self) -> None:
        self._picker.stop()

    def dispose(self) -> None:
        self.stop_picking()
        self._picker.deleteLater()

    def _show_other(self, crs: QgsCoordinateReferenceSystem) -> None:
        self._other.blockSignals(True)
        self._other.setCrs(crs)
        self._other.blockSignals(False)

    def _replace_editor(self) -> None:
        for widget in (self.editor.rare, self.editor) if self.editor else ():
            widget.setParent(None)
            widget.deleteLater()
        study, self.editor = self._choices.study, None
        self._chosen = REGISTRY.get(study) or WELL_KNOWN.get(study)
        if study == OTHER_CRS and self._is_adjustable:
            with suppress(LabError):  # the dock says what is wrong with the CRS
                self._chosen = AdjustableCrs(projector_of(self._other.crs()))
        if self._chosen:
            self.editor = ParameterEditor(self._chosen, self._choices.parameters.get(study, {}), self._suggested[study])
            self.editor.edited.connect(self.edited)
            self.editor.dragged.connect(self.dragged)
            self.editor.pick_wanted.connect(self._picker.start)
            self._layout.insertWidget(self._layout.indexOf(self._cone), self.editor)
            self._layout.addWidget(self.editor.rare)
            self._show_rare()
            follow_in_tab_order(self._kind, self.editor)
            follow_in_tab_order(self._more, self.editor.rare)
        self._more.setVisible(bool(self.editor and self.editor.has_rare))

    def _show_rare(self) -> None:
        if self.editor:
            self.editor.rare.setVisible(self._more.isChecked())

    def _picked(self, lon: float, lat: float) -> None:
        if self.editor:
            self.editor.set_centre(lon, lat)

    def _kind_chosen(self) -> None:
        crs = self._choices.crs or crs_text(self._canvas.mapSettings().destinationCrs())
        choices, study = self.choices, self._kind.currentData()
        meridian = choices.parameters.get(choices.study, {}).get(_MERIDIAN, "") if self.is_worldwide else ""
        if meridian and _is_worldwide(study):  # so that world maps can be compared on one centre
            typed = {**choices.parameters.get(study, {}), _MERIDIAN: meridian}
            choices = replace(choices, parameters={**choices.parameters, study: typed})
        self.load(replace(choices, study=study, crs=crs))
        self.edited.emit(False)


def _is_worldwide(study: str) -> bool:
    return study in WELL_KNOWN and not WELL_KNOWN[study].is_regional
