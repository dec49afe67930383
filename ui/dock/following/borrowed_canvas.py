"""The main map in another CRS than the project's, for a while."""

from __future__ import annotations

from contextlib import suppress

from qgis.core import QgsCoordinateReferenceSystem, QgsMapSettings, QgsProject, QgsRectangle
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QObject, pyqtSignal
from qgis.PyQt.QtXml import QDomDocument

from ....core.errors import LabError
from ....core.geobox import GeoBox
from ....core.gis.chooser.framing import MapSubject, next_extent, shows_world, whole_extent
from ....core.gis.chooser.regional_extent import regional_extent
from ....core.gis.projectors.base_projector import Projector
from ....core.gis.scene.view import View


class BorrowedCanvas(QObject):
    """Shows CRSs on the canvas and frames them, until it is given back.

    The project's own CRS is never touched. So nothing can lose it, and QGIS neither asks about a datum shift nor adds
    to its recent CRSs at each step.
    """

    #: Something else has given the map or the project a CRS.
    taken = pyqtSignal()

    def __init__(self, canvas: QgsMapCanvas, parent: QObject) -> None:
        super().__init__(parent)
        self._canvas, self._project = canvas, QgsProject.instance()
        self._home = QgsMapSettings(canvas.mapSettings())
        self._home.setLayers([])
        self._asked: View | None = None
        self._is_own_doing = self._is_moved = self._shows_area_of_use = False
        self._connections = (
            (canvas.extentsChanged, self._moved),
            (canvas.destinationCrsChanged, self._crs_changed),
            (self._project.crsChanged, self._crs_changed),
            (self._project.writeProject, self._write_home),
        )
        for signal, slot in self._connections:
            signal.connect(slot)
        self._moved()

    @property
    def asked_box(self) -> GeoBox | None:
        """The part of the earth in the last view that the user chose."""
        return self._asked.extent.box if self._asked else None

    @property
    def is_own_doing(self) -> bool:
        return self._is_own_doing

    def show(
        self, projector: Projector, subject: MapSubject | None, *, is_worldwide: bool, is_new: bool, is_dragging: bool
    ) -> bool:
        """Draws the map in this CRS, and returns True if it had no place to keep, and so gives an overview.

        Until the user moves the map, a worldwide projection is shown whole, and any other shows its `subject`.
        """
        self._is_moved = self._is_moved and not is_new
        extent = None
        if self._is_moved or not is_worldwide:
            with suppress(LabError):  # the earlier map may be one that cannot be measured
                context = self._project.transformContext()
                extent = next_extent(self._asked, projector, context, None if self._is_moved else subject)
        is_whole = extent is None
        if extent is None and is_dragging:
            extent = self._canvas.mapSettings().extent()
        elif extent is None:
            extent = self._overview(projector, is_worldwide=is_worldwide, is_new=is_new)
        self._set(projector.crs, extent)
        return is_whole

    def turn(self, projector: Projector, *, is_dragging: bool) -> None:
        """Draws the map in this CRS with the extent that it has, so that the land moves through the view."""
        self._set(projector.crs, self._canvas.mapSettings().extent())
        if not is_dragging and not shows_world(View.of_map(self._canvas.mapSettings())):
            self._moved()

    def show_home(self) -> None:
        self._set(self._home.destinationCrs(), self._home.extent())

    def release(self) -> None:
        """Stops watching the map, and leaves it as it is."""
        for signal, slot in self._connections:
            signal.disconnect(slot)
        self.deleteLater()

    def _overview(self, projector: Projector, *, is_worldwide: bool, is_new: bool) -> QgsRectangle:
        """The region that a CRS is for, or else its whole map. One that lost its area of use by an edit stays there."""
        extent = None if is_worldwide else regional_extent(projector)
        if not (is_new or projector.area_of_use) and self._shows_area_of_use:
            with suppress(LabError):
                view = View.of_map(self._canvas.mapSettings())
                if kept := next_extent(view, projector, self._project.transformContext()):
                    return kept
        self._shows_area_of_use = bool(extent and projector.area_of_use)
        return whole_extent(projector) if extent is None else extent

    def _set(self, crs: QgsCoordinateReferenceSystem, extent: QgsRectangle) -> None:
        self._is_own_doing = True
        try:
            self._canvas.stopRendering()
            self._canvas.clearCache()  # QGIS keeps the images of layers for as long as the extent is the same
            self._canvas.setDestinationCrs(crs)
            if not extent.isEmpty():
                self._canvas.setExtent(extent)
            self._canvas.refresh()
        finally:
            self._is_own_doing = False

    def _moved(self) -> None:
        if not self._is_own_doing:
            with suppress(LabError):
                self._asked, self._is_moved = View.of_map(self._canvas.mapSettings()), True

    def _crs_changed(self) -> None:
        if not self._is_own_doing:
            self.taken.emit()

    def _write_home(self, document: QDomDocument) -> None:
        """Saves the map as it was before it followed, or the project would reopen with a map in another CRS."""
        maps = document.elementsByTagName("mapcanvas")
        for element in [maps.item(number).toElement() for number in range(maps.count())]:
            if element.attribute("name") == self._canvas.objectName():
                home = document.createElement("mapcanvas")
                self._home.writeXml(home, document)
                for tag in ("units", "extent", "destinationsrs"):
                    element.replaceChild(home.firstChildElement(tag), element.firstChildElement(tag))
