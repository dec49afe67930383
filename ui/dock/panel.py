"""The dock's widgets, laid out. What they do is in `controller` and `commands`."""

from __future__ import annotations

import re
from collections.abc import Sequence

from qgis.core import QgsApplication
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QSize, Qt, pyqtSignal
from qgis.PyQt.QtGui import QMovie
from qgis.PyQt.QtWidgets import QAction, QFrame, QLabel, QPushButton, QTabWidget, QToolBar, QVBoxLayout, QWidget

from ...core.distortion.units import AUTOMATIC
from ...core.gis.drawing.picture_contents import Picture
from ...core.text import tr
from ..clipboard import CellCopier
from ..picture.settings import AimChoices, DrawingChoices, GroundChoices, Settings, StudyChoices, TerritoryChoices
from .measuring.section import MeasureSection
from .probing.probe import Probe
from .sections.aims import AimsSection
from .sections.drawing import DrawingSection
from .sections.finder import FinderSection
from .sections.ground_section import GroundSection
from .sections.narrow_controls import PageTabs
from .sections.study import StudySection
from .sections.territory_section import TerritorySection
from .sections.widgets import column, lines_of_text, row, scrolled, text_label

_SUMMARY_LINES = 7


class Panel(QWidget):
    """The dock's toolbar, summary, pages and remarks.

    The summary keeps room for its usual length, and the remarks take theirs from below, so the controls keep still.
    """

    #: A drag that reshapes the map has begun, or has ended.
    dragging = pyqtSignal(bool)

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__()
        self.study, self.drawing, self.probe = StudySection(canvas), DrawingSection(), Probe(canvas)
        self.territory, self.ground = TerritorySection(), GroundSection()
        self.aims = AimsSection()
        self.finder = FinderSection(canvas, self.territory, self.aims, self.settings)
        self.measure = MeasureSection(canvas)
        self._margin = self.fontMetrics().height() // 3
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self._toolbar())
        layout.addWidget(self._heading())
        layout.addWidget(self._pages(), 1)
        layout.addWidget(self._footer())
        self._copier = CellCopier(self)

    def _toolbar(self) -> QToolBar:
        bar = QToolBar(iconSize=QSize(16, 16))
        self.use = _add_action(
            bar, "useCrs", "/mActionSetProjection.svg", tr("Make the CRS under study the project's CRS")
        )
        self.save = _add_action(bar, "saveCrs", "/mIconFavorites.svg", tr("Save the CRS under study as a user CRS"))
        self.copy = _add_action(
            bar, "copyCrs", "/mActionEditCopy.svg", tr("Copy the definition of the CRS under study")
        )
        self.keep = _add_action(
            bar, "keep", "/mActionFileSave.svg", tr("Keep: save these layers to a GeoPackage"), tr("Keep")
        )
        self.print = _add_action(
            bar, "print", "/mActionNewLayout.svg", tr("Layout: make an A4 print layout of this map"), tr("Layout")
        )
        bar.addSeparator()
        self.help = _add_action(bar, "help", "/mActionHelpContents.svg", tr("Help"))
        # The toolbar has no room for a word.
        sign = QLabel(toolTip=tr("Drawing…"), accessibleName=tr("Drawing…"))
        self._spinner = QMovie(QgsApplication.iconPath("mIconLoading.gif"), parent=sign)
        self._spinner.setScaledSize(bar.iconSize())
        sign.setMovie(self._spinner)
        self.drawing_sign = bar.addWidget(sign)
        self.drawing_sign.setVisible(False)
        self._slow_work: dict[str, bool] = {}
        return bar

    def _heading(self) -> QWidget:
        self._name, self._summary, self._key = text_label("crsName"), text_label("summary"), text_label("key")
        bold = self._name.font()
        bold.setBold(True)
        self._name.setFont(bold)
        self.world = QPushButton(tr("Add the world map"), objectName="addWorld")
        heading = column(lines_of_text(_SUMMARY_LINES, self._name, self._summary, self._key, self.world))
        heading.layout().setContentsMargins(self._margin, 0, self._margin, 0)
        return heading

    def _pages(self) -> QTabWidget:
        tabs = PageTabs()
        tabs.setObjectName("pages")
        tabs.setDocumentMode(True)
        for title, widgets in (
            (tr("Explore"), (self.study, self.ground, self.drawing, self.probe)),
            (tr("Design"), (self.territory, self.aims, self.finder)),
            (tr("Measure|verb").partition("|")[0], (self.measure,)),  # the noun has another translation
            (tr("Levels"), (self.drawing.overrides, self.ground.details)),
        ):
            page = column(*widgets, margin=self._margin)
            if self.probe in widgets:  # the fullest page, which must fit a dock 800 pixels high
                page.layout().setSpacing(2)
                page.layout().setContentsMargins(self._margin, 2, self._margin, 0)
            if widgets[-1] in (self.finder, self.measure):
                page.layout().setStretchFactor(widgets[-1], 1)
            else:
                page.layout().addStretch()
            tabs.addTab(scrolled(page), title)
        return tabs

    def _footer(self) -> QWidget:
        self._remarks, sign = text_label("remarks"), QLabel(alignment=Qt.AlignmentFlag.AlignTop)
        side = self.fontMetrics().height()
        sign.setPixmap(QgsApplication.getThemeIcon("/mIconWarning.svg").pixmap(side, side))
        self.zoom = QPushButton(
            tr("Zoom there"), objectName="zoomThere", toolTip=tr("Show the area that this CRS is meant for.")
        )
        self._cutting_remarks = text_label("cuttingRemarks")
        self._offer = QPushButton(tr("Cut at edges"), objectName="offerCut", visible=False)
        self._offer.clicked.connect(lambda: self.drawing.set_whole(is_cut=True))
        self._notice = QFrame(frameShape=QFrame.Shape.StyledPanel)
        layout = row(sign, column(self._cutting_remarks, self._offer, self._remarks, self.zoom))
        layout.setStretch(1, 1)
        layout.setContentsMargins(*[self._margin] * 4)
        self._notice.setLayout(layout)
        return self._notice

    def sizeHint(self) -> QSize:
        return QSize(19 * self.fontMetrics().height(), super().sizeHint().height())

    def settings(self) -> Settings:
        """The choices of all the sections, as they now stand."""
        return Settings.of_parts(
            self.study.choices, self.drawing.choices, self.territory.choices, self.ground.choices, self.aims.choices
        )

    def load(self, settings: Settings) -> None:
        """Gives each section its own part of the settings."""
        self.study.load(settings.part(StudyChoices))
        self.ground.load(settings.part(GroundChoices))
        self.drawing.load(settings.part(DrawingChoices))
        self.territory.load(settings.part(TerritoryChoices))
        self.aims.load(settings.part(AimChoices))

    def list_layers(self) -> None:
        """Brings the lists of territories, DEMs and geoids in step with the project's layers."""
        self.territory.load(self.territory.choices)
        self.ground.load(self.ground.choices)

    def follow(self, picture: Picture | None) -> None:
        """Points the probe and Measure at the picture, and enables the buttons that can act on it."""
        self.probe.follow(None if picture is None or picture.is_blank else picture)
        self.measure.follow(picture)
        # A map of the world has no unit for the errors of one country.
        is_about_territory = picture and (picture.is_of_territory or not self.territory.choices.territory)
        unit = self.drawing.choices.length_unit
        self.finder.set_unit(picture.length_unit if picture and is_about_territory and unit is AUTOMATIC else unit)
        self.save.setEnabled(bool(picture and picture.study.is_transformable and not picture.study.crs.authid()))
        self.copy.setEnabled(picture is not None)
        choices = self.drawing.choices
        self.keep.setEnabled(bool(picture and (picture.tables or choices.is_cut or choices.has_ocean)))
        self.print.setEnabled(self.keep.isEnabled())
        self.use.setEnabled(bool(picture and picture.study.is_transformable and picture.study is not picture.canvas))

    def say(self, name: str, summary: str, key: str) -> None:
        if self._name.fontMetrics().horizontalAdvance(name) > self._name.width():
            name = re.sub(r" (?=\(\w+:\w+\)$)", "\n", name)  # or the line might break inside the code
        for label, text in ((self._name, name), (self._summary, summary), (self._key, key)):
            label.setText(text)
            label.setVisible(bool(text))

    def remark(self, remarks: Sequence[str], *, offers_zoom: bool = False) -> None:
        self._remarks.setText("\n".join(dict.fromkeys(remarks)))
        self.zoom.setVisible(offers_zoom)
        self._show_notice()

    def remark_on_cutting(self, remarks: Sequence[str], *, offers_cut: bool) -> None:
        """Shows which layers are smeared or left uncut, above the remarks about the picture."""
        self._cutting_remarks.setText("\n".join(dict.fromkeys(remarks)))
        self._offer.setVisible(offers_cut)
        self._show_notice()

    def set_slow(self, is_slow: bool, work: str = "picture") -> None:
        """Shows the toolbar's sign for as long as any kind of work is slow."""
        self._slow_work[work] = is_slow
        is_shown = any(self._slow_work.values())
        (self._spinner.start if is_shown else self._spinner.stop)()
        self.drawing_sign.setVisible(is_shown)

    def set_dragging(self, is_dragging: bool) -> None:
        """Announces a drag that reshapes the map, during which the layers are cut roughly and at once."""
        self.dragging.emit(is_dragging)

    def _show_notice(self) -> None:
        labels = self._cutting_remarks, self._remarks
        for label in labels:
            label.setVisible(bool(label.text()))
        self._notice.setVisible(any(label.text() for label in labels))


def _add_action(bar: QToolBar, name: str, icon: str, text: str, caption: str = "") -> QAction:
    action = bar.addAction(QgsApplication.getThemeIcon(icon), text)
    action.setObjectName(name)
    bar.widgetForAction(action).setFocusPolicy(Qt.FocusPolicy.TabFocus)
    if caption:
        bar.widgetForAction(action).setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        action.setIconText(caption)
    return action
