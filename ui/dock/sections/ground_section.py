"""The choice of the ground: a typed height or a DEM, and on another page what kind of heights they are."""

from __future__ import annotations

from typing import Callable

from qgis.core import QgsMapLayer, QgsMapLayerProxyModel, QgsProject
from qgis.gui import QgsMapLayerComboBox
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt, pyqtBoundSignal, pyqtSignal
from qgis.PyQt.QtWidgets import QCheckBox, QComboBox, QLabel, QLineEdit, QVBoxLayout, QWidget

from ....core.ground.height_reference import resolve_reference
from ....core.ground.heights import quoting_unit
from ....core.ground.unit_options import HeightKind, HeightUnit
from ....core.options import Option
from ....core.text import mark, tr
from ...picture.ground_source import TYPED_HEIGHT_DATUM, raster_state
from ...picture.settings import GroundChoices
from .widgets import combo, form, narrow, row, text_label, widen_list

ABOVE_SEA_LEVEL = mark("{unit} above sea level (orthometric)")
ABOVE_GRS80 = mark("{unit} above GRS 80 (ellipsoidal, GNSS)")
AS_DECLARED = mark("As the DEM declares, or above sea level")


class GroundSection(QWidget):
    """The dock's controls for “On the ground”: a height or a DEM, its kind and unit, and the geoid."""

    edited = pyqtSignal()
    #: The cells of the DEM or the geoid changed, or how their layer reads them.
    outdated = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self.choices = GroundChoices()
        self._watched: list[QgsMapLayer] = []
        self._raster_state = ""
        tip = tr("Compare the map with lengths on the ground, and not on the ellipsoid.")
        self._tick = QCheckBox(tr("On the ground"), objectName="onGround", toolTip=tip)
        self._dem, self._geoid = _rasters("dem", tr("Height")), _rasters("geoid", "EGM96")
        self._dem.setToolTip(tr("One height for the whole map, or a DEM of the project."))
        self._height = QLineEdit(
            objectName="height", toolTip=tr("One height for the whole map, such as 255 or 5280 ft.")
        )
        self._height.setFixedWidth(4 * self.fontMetrics().height())
        self._meaning = QLabel(objectName="heightMeaning", alignment=Qt.AlignmentFlag.AlignRight, minimumWidth=1)
        self._meaning.setWordWrap(True)
        self._kind, self._unit = _options("heightKind", HeightKind), _options("heightUnit", HeightUnit)

        layout, fields = QVBoxLayout(self), row(self._tick, self._dem, self._height)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        fields.setSpacing(3)
        layout.addLayout(fields)
        layout.addWidget(self._meaning)
        rare, hint = form(), text_label("heightsHint")
        hint.setText(tr("Heights on the ground are in metres above sea level, unless the DEM or you say otherwise."))
        rare.addRow(hint)
        for label, box in (
            (tr("Kind of height"), self._kind),
            (tr("Unit of height"), self._unit),
            (tr("Geoid"), self._geoid),
        ):
            rare.addRow(label, box)
            box.activated.connect(self._read)
        rare.setContentsMargins(0, self.fontMetrics().height(), 0, 0)
        #: The controls for the kind, the unit and the geoid, which the panel puts on another page.
        self.details = QWidget(self, objectName="heightDetails")
        self.details.setLayout(rare)
        self._tick.clicked.connect(self._ticked)
        self._dem.activated.connect(self._chosen)
        self._height.editingFinished.connect(self._typed)
        self._height.textChanged.connect(self._show_meaning)
        self._show_meaning()

    @property
    def has_its_layers(self) -> bool:
        ids = self.choices.dem, self.choices.geoid
        return all(QgsProject.instance().mapLayer(layer_id) for layer_id in ids if layer_id)

    def load(self, choices: GroundChoices) -> None:
        """Shows the `choices`. Call it again when the project's layers change."""
        self.choices, project = choices, QgsProject.instance()
        self._tick.setChecked(choices.on_ground)
        for box, layer_id in ((self._dem, choices.dem), (self._geoid, choices.geoid)):
            box.setLayer(project.mapLayer(layer_id))
            widen_list(box)
        if not self._height.isModified():
            self._height.setText(choices.height)
        self._height.setVisible(self._dem.currentLayer() is None)
        self._kind.setCurrentIndex(choices.height_kind)
        self._unit.setCurrentIndex(choices.height_unit)
        self._show_meaning()
        self._raster_state = raster_state(project, choices)
        self._watch([box.currentLayer() for box in (self._dem, self._geoid) if box.currentLayer() is not None])

    def _show_meaning(self) -> None:
        """Says under the field what the height is measured from and in. Neither depends on the CRS under study."""
        kind, unit = HeightKind(self._kind.currentIndex()), HeightUnit(self._unit.currentIndex())
        if self._dem.currentLayer() is not None:
            self._meaning.setText(tr(AS_DECLARED) if kind is HeightKind.AUTOMATIC else tr(kind.title))
            return
        reference = resolve_reference(kind, unit, TYPED_HEIGHT_DATUM, typed=self._height.text())
        text = tr(ABOVE_GRS80) if reference.datum.is_geocentric else tr(ABOVE_SEA_LEVEL)
        self._meaning.setText(text.format(unit=quoting_unit(reference.unit).suffix))

    def _watch(self, layers: list[QgsMapLayer]) -> None:
        for layer in self._watched:
            for signal, slot in () if sip.isdeleted(layer) else self._connections(layer):
                signal.disconnect(slot)
        self._watched = list(dict.fromkeys(layers))
        for layer in self._watched:
            for signal, slot in self._connections(layer):
                signal.connect(slot)

    def _connections(self, layer: QgsMapLayer) -> list[tuple[pyqtBoundSignal, pyqtBoundSignal | Callable[[], None]]]:
        # No-data values have no signal of their own, but the layer is repainted when they change.
        signals = [layer.crsChanged, layer.repaintRequested, layer.rendererChanged]
        if layer.elevationProperties() is not None:
            signals.append(layer.elevationProperties().changed)
        return [(layer.dataChanged, self.outdated), *((signal, self._check_rasters) for signal in signals)]

    def _check_rasters(self) -> None:
        state = raster_state(QgsProject.instance(), self.choices)
        if state != self._raster_state:
            self._raster_state = state
            self.outdated.emit()

    def _ticked(self, is_ticked: bool) -> None:
        """Applies the tick. With nothing chosen yet, the project's only raster of one band is taken for its DEM."""
        if is_ticked and self._dem.currentLayer() is None and not self._height.text().strip():
            layers = map(self._dem.layer, range(1, self._dem.count()))
            likely = [layer for layer in layers if layer.providerType() == "gdal" and layer.bandCount() == 1]
            self._dem.setLayer(likely[0] if len(likely) == 1 else None)
            self._height.setFocus()
        self._read()

    def _chosen(self) -> None:
        self._tick.setChecked(True)
        self._read()

    def _typed(self) -> None:
        if self._height.text().strip() != self.choices.height:
            self._tick.setChecked(bool(self._height.text().strip()))
            self._read()

    def _read(self) -> None:
        dem, geoid = (box.currentLayer().id() if box.currentLayer() else "" for box in (self._dem, self._geoid))
        self._height.setModified(False)
        self.load(
            GroundChoices(
                on_ground=self._tick.isChecked(),
                dem=dem,
                height=self._height.text().strip(),
                height_kind=self._kind.currentIndex(),
                height_unit=self._unit.currentIndex(),
                geoid=geoid,
            )
        )
        self.edited.emit()


def _options(name: str, options: type[Option]) -> QComboBox:
    return combo(name, ((tr(option.title), int(option)) for option in options))


def _rasters(name: str, none: str) -> QgsMapLayerComboBox:
    box = narrow(QgsMapLayerComboBox())
    box.setObjectName(name)
    box.setFilters(QgsMapLayerProxyModel.Filter.RasterLayer)
    box.setAllowEmptyLayer(True, none)
    box.setCurrentIndex(0)
    box.setMinimumContentsLength(3)
    return box
