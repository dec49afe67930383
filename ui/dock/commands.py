"""What the dock's buttons do with the picture on the map."""

from __future__ import annotations

from html import escape
from typing import Callable

from qgis.core import QgsCoordinateReferenceSystem, QgsProject, QgsRectangle
from qgis.gui import QgisInterface
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...core.errors import LabError, OffTheMap
from ...core.gis.chooser.framing import MapSubject, next_extent, whole_extent
from ...core.gis.chooser.regional_extent import regional_extent
from ...core.gis.compat.qgis_versions import wkt_of
from ...core.gis.crs.proj_string import ProjString
from ...core.gis.datum_shifts.routes import datum_shift
from ...core.gis.drawing.picture_contents import Picture
from ...core.gis.projector import projector_of
from ...core.gis.projectors.extents import bounding_extent
from ...core.gis.scene.view import View
from ...core.text import tr
from ..clipboard import copy_text
from ..manual import show_help
from ..optional import optional_part
from ..picture.dock_state import DockState
from ..user_crs import confirmed, save_and_tell
from .live.keep import ask_for_path, layers_to_keep, offer_to_load, save_layers
from .live.live_layers import LiveLayers
from .live.world import add_world_map
from .panel import Panel
from .site_grid import open_ground_grid


class Commands(QObject):
    """The actions of the dock's toolbar and buttons. None of them draws."""

    #: A CRS is about to become the project's.
    adopting = pyqtSignal()
    #: A CRS has become the project's, and the dock now studies the map's own.
    crs_adopted = pyqtSignal()
    #: The reasons why a command failed, which replace the dock's notices.
    reported = pyqtSignal(list)

    def __init__(
        self,
        iface: QgisInterface,
        panel: Panel,
        layers: LiveLayers,
        picture: Callable[[], Picture | None],
        dock_state: Callable[[], DockState],
        parent: QObject,
    ) -> None:
        super().__init__(parent)
        self._iface, self._canvas, self._project = iface, iface.mapCanvas(), QgsProject.instance()
        self._panel, self._layers, self._picture, self._dock_state = panel, layers, picture, dock_state
        for signal, slot in (
            (panel.world.clicked, lambda: add_world_map(self._canvas)),
            (panel.finder.adopted, lambda crs: self._adopt(crs, panel.finder.subject)),
            (panel.use.triggered, self._adopt_study),
            (panel.save.triggered, self._save_crs),
            (panel.probe.site_grid_wanted, self._make_site_grid),
            (panel.copy.triggered, self._copy_definition),
            (panel.keep.triggered, self._keep_layers),
            (panel.print.triggered, self._make_layout),
            (panel.zoom.clicked, self._zoom_to_area_of_use),
            (panel.help.triggered, lambda: show_help("dock", iface.messageBar())),
        ):
            signal.connect(slot)

    def use_for_project(self, crs: QgsCoordinateReferenceSystem, subject: MapSubject | None = None) -> None:
        """Makes a CRS the project's without asking, with a view that suits it and the layers cut at its edges."""
        extent = self._extent_for(crs, subject)
        self.adopting.emit()
        self._panel.study.follow_map()
        self._project.setCrs(crs)
        self._canvas.setDestinationCrs(crs)  # which may have followed another, though the project had this
        if extent is not None and not extent.isEmpty():
            self._canvas.setExtent(extent)
        self._panel.drawing.set_whole(is_cut=True, has_ocean=True if projector_of(crs).domain else None)
        self._canvas.refresh()
        self.crs_adopted.emit()

    def _adopt_study(self) -> None:
        if picture := self._picture():
            self._adopt(picture.study.crs)

    def _adopt(self, crs: QgsCoordinateReferenceSystem, subject: MapSubject | None = None) -> None:
        try:
            adopted = confirmed(self._panel, crs)
        except LabError as error:
            self.reported.emit([str(error)])
            return
        if adopted is not None:
            self.use_for_project(adopted, subject)

    def _extent_for(self, crs: QgsCoordinateReferenceSystem, subject: MapSubject | None) -> QgsRectangle | None:
        """The view for a new CRS of the project. QGIS's own, the box round the old one, may miss the map altogether."""
        try:
            view, target = View.of_map(self._canvas.mapSettings()), projector_of(crs)
            if subject is None and ProjString.of(crs).text == ProjString.of(view.crs).text != "":
                return self._canvas.mapSettings().extent()  # the map has followed it already
            extent = next_extent(view, target, self._project.transformContext(), subject)
            return extent or regional_extent(target) or whole_extent(target)
        except LabError:
            return None

    def _save_crs(self) -> None:
        if picture := self._picture():
            self._iface.messageBar().pushInfo("Projection Lab", escape(save_and_tell(picture.study.crs)))

    def _make_site_grid(self, lon: float, lat: float) -> None:
        if picture := self._picture():
            with optional_part(tr("Make a site grid here…"), self._iface.messageBar()):
                open_ground_grid(picture, self._dock_state().settings, lon, lat, self._panel.study.study_wkt)

    def _zoom_to_area_of_use(self) -> None:
        picture = self._picture()
        if picture is None or picture.study.area_of_use is None:
            return
        shift = datum_shift(picture.study, picture.canvas, self._project.transformContext())
        extent = bounding_extent(picture.canvas, *shift(*picture.study.area_of_use.lattice(25)))
        if extent is None:
            self.reported.emit([str(OffTheMap(picture.canvas.name))])
            return
        self._canvas.setExtent(QgsRectangle(extent.left, extent.bottom, extent.right, extent.top))
        self._canvas.refresh()

    def _make_layout(self) -> None:
        if picture := self._picture():
            with optional_part(tr("Layout"), self._iface.messageBar()):
                from ..layouts.a4_layout import make_sheet

                self._iface.openLayoutDesigner(make_sheet(self._canvas.mapSettings(), picture, self._dock_state()))

    def _copy_definition(self) -> None:
        if picture := self._picture():
            copy_text(wkt_of(picture.study.crs))

    def _keep_layers(self) -> None:
        try:
            if path := ask_for_path(self._panel, tr("Keep the layers"), "distortion.gpkg", "GeoPackage"):
                layers = layers_to_keep(self._canvas, self._layers.by_role())
                save_layers(layers, path)
                self.reported.emit([])
                offer_to_load(self._iface.messageBar(), path, list(layers))
        except LabError as error:
            self.reported.emit([str(error)])
