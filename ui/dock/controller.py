"""What the dock does: it listens to the map, the project and the panel, and keeps the picture in step with them."""

from __future__ import annotations

from html import escape
from typing import Any

from qgis.core import QgsCoordinateReferenceSystem, QgsProject
from qgis.PyQt.QtCore import QObject
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QApplication

from ...core.errors import LabError
from ...core.gis.compat import wkt_of
from ...core.gis.drawing.picture import Picture, draw_picture
from ...core.gis.drawing.scene import Scene
from ...core.progress import Progress, stage
from ...core.text import tr
from ..manual import help_url
from .live.keep import ask_for_path, save_layers
from .live.layers import LiveLayers, role_of
from .live.view import View
from .live.worker import Work, Worker
from .live.world import add_world_map
from .panel import Panel
from .sections.drawing import ROLE_TITLES
from .settings import MAP_CRS, Settings
from .storage import ProjectStorage


class Controller(QObject):
    def __init__(self, iface: Any, panel: Panel, parent: QObject) -> None:
        super().__init__(parent)
        self._canvas, self._bar, self._project = iface.mapCanvas(), iface.messageBar(), QgsProject.instance()
        self.panel, self.layers = panel, LiveLayers(iface, self)
        self.worker = Worker("Projection Lab", self._prepare, self)
        self.settings = Settings()
        self.picture: Picture | None = None
        #: While it is not, it has no layers and no work, and hears no signal.
        self.is_live = False
        self._storage = ProjectStorage(self._project)
        self._notices: list[str] = []  # news that stays until the user next changes a setting
        self._failure = ""
        self._removed: list[str] = []
        self._is_loading = False
        self._while_live = (
            (self._canvas.extentsChanged, self._redraw),
            (self._canvas.rotationChanged, self._redraw),
            (self._canvas.destinationCrsChanged, self._crs_changed),
            (self._canvas.xyCoordinates, panel.probe.hover),
            (self._project.transformContextChanged, self._redraw),
            (self._project.layersAdded, self._layers_added),
            (self._project.layersWillBeRemoved["QStringList"], self.layers.notice_removal),
            (self._project.layersRemoved, self._layers_changed),
        )
        for signal, slot in (
            (self.worker.done, self._show),
            (self.worker.failed, self._fail),
            (self.layers.removed, self._layer_removed),
            (self.layers.renamed, self._layer_renamed),
            (panel.study.edited, self._edited),
            (panel.drawing.edited, self._edited),
            (panel.territory.edited, self._edited),
            (panel.territory.outdated, self._redraw),
            (panel.finder.chosen, panel.study.study_crs),
            (panel.finder.adopted, self._adopt),
            (panel.world.clicked, lambda: add_world_map(self._canvas)),
            (panel.use.triggered, lambda: self._adopt(self.picture.study.crs) if self.picture else None),
            (panel.copy.triggered, self._copy_definition),
            (panel.keep.triggered, self._keep),
            (panel.help.triggered, lambda: QDesktopServices.openUrl(help_url("dock"))),
        ):
            signal.connect(slot)
        self.load()

    @property
    def is_busy(self) -> bool:
        return self.worker.is_busy or self.panel.finder.worker.is_busy

    def load(self) -> None:
        """Starts afresh, from what the project holds."""
        self._removed, self._is_loading = [], False
        self.worker.stop()
        self.settings, notice = self._storage.read()
        self._notices = [notice] if notice else []
        self.panel.finder.reset()
        self.panel.load(self.settings)
        self._fail("")
        self._redraw()

    def wait_for_project(self) -> None:
        """Until the next `load`. QGIS handles events while it reads a project, whose layers must be left alone."""
        self._is_loading = True
        self.worker.stop()

    def remember(self, *, is_edited: bool = False) -> None:
        self.settings.is_open = self.is_live
        self._storage.write(self.settings, is_edited=is_edited)

    def set_live(self, is_live: bool, *, wait: bool = False) -> None:
        if is_live != self.is_live:
            self.is_live = is_live
            for signal, slot in self._while_live:
                (signal.connect if is_live else signal.disconnect)(slot)
            viewport = self._canvas.viewport()
            (viewport.installEventFilter if is_live else viewport.removeEventFilter)(self.panel.probe)
        if is_live:
            self.panel.load(self.settings)
            self._redraw()
        else:
            self.worker.stop(wait=wait)
            self.panel.finder.reset(wait=wait)
            self.panel.study.stop_picking()
            self.panel.territory.watch(None)
            self.layers.remove()
            self._fail("")

    def _redraw(self, *_signalled: Any) -> None:
        if self.is_live and not self._is_loading:
            self.worker.request()

    def _edited(self, is_sliding: bool = False) -> None:
        self._notices = []
        self.remember(is_edited=True)
        if self.is_live:
            self.worker.request(0, interrupt=not is_sliding)

    def _crs_changed(self) -> None:
        self.layers.empty(self._canvas.mapSettings().destinationCrs())
        self.picture = None
        self.panel.probe.follow(None)
        self._redraw()

    def _layers_added(self, layers: list[Any]) -> None:
        self.panel.territory.load(self.settings)
        if self.picture is None and not any(map(role_of, layers)):
            self._redraw()

    def _layers_changed(self) -> None:
        had_territory = bool(self.settings.territory)
        self.panel.territory.load(self.settings)
        if not self.layers.users_layers() or (had_territory and not self._project.mapLayer(self.settings.territory)):
            self._redraw()

    def _layer_removed(self, role: str) -> None:
        # The whole project may be closing, which is known only once this signal has passed.
        self._removed.append(role)
        self._redraw()

    def _layer_renamed(self, name: str) -> None:
        self._notices.append(
            tr("“{layer}” keeps the name that you gave it, and still follows the map.").format(layer=name)
        )

    def _prepare(self) -> Work:
        is_empty, removed, self._removed = not self.layers.users_layers(), self._removed, []
        self.panel.world.setVisible(is_empty)
        if is_empty:
            # The first layer of a project sets its CRS and its view, so it must never be one of ours.
            self.layers.remove()
            raise LabError(tr("The map is empty. Add a layer to see its distortion."))
        if removed:
            self.settings.roles = [role for role in self.settings.roles if role not in removed]
            self.panel.drawing.load(self.settings)
            names = ", ".join(tr(ROLE_TITLES[role]) for role in removed)
            self._notices.append(
                tr("Removed from the map: {names}. Tick a box here to draw that again.").format(names=names)
            )
        view = View(self._canvas.mapSettings())
        choose_study, options = self.panel.study.chooser(lambda: view.extent().box), self.settings.options()
        context, usual = self._project.transformContext(), self.settings.chosen
        territory = self.panel.territory.of_layer()

        def draw(progress: Progress) -> Picture:
            extent = view.extent()
            study, focus, trouble = choose_study(extent.projector), None, []
            try:
                focus = territory.focus(study, context, stage(progress, 0, 0.2)) if territory else None
            except LabError as error:
                trouble = [str(error)]
            scene = Scene(study, extent.projector, extent, context)
            picture = draw_picture(scene, view.corners, options, stage(progress, 0.2, 1), usual, focus)
            picture.remarks += trouble
            return picture

        return draw

    def _show(self, picture: Picture) -> None:
        self.settings.chosen = picture.choices
        self.remember()
        self.picture, self._failure = picture, ""
        self.layers.show(picture, self._canvas.mapSettings().destinationCrs())
        self.panel.say(picture.study.name, picture.summary, picture.key)
        self.panel.drawing.show_choices(picture)
        self._refresh()

    def _fail(self, reason: str) -> None:
        """A picture that could not be redrawn no longer belongs to the map, so it goes."""
        self.picture, self._failure = None, reason
        self.layers.empty()
        self.panel.say("", "", "")
        self._refresh()

    def _refresh(self) -> None:
        picture, panel = self.picture, self.panel
        panel.remark([each for each in (self._failure, *(picture.remarks if picture else ()), *self._notices) if each])
        panel.probe.follow(picture)
        panel.copy.setEnabled(picture is not None)
        panel.keep.setEnabled(bool(picture and picture.tables))
        panel.use.setEnabled(bool(picture and picture.study.is_transformable and picture.study is not picture.canvas))

    def _adopt(self, crs: QgsCoordinateReferenceSystem) -> None:
        self.settings.study = MAP_CRS
        self.panel.study.load(self.settings)
        self._project.setCrs(crs)
        self._edited()

    def _copy_definition(self) -> None:
        if self.picture:
            QApplication.clipboard().setText(wkt_of(self.picture.study.crs))

    def _keep(self) -> None:
        path = ask_for_path(self.panel)
        if path is None:
            return
        try:
            save_layers(self.layers.by_role(), path)
        except LabError as error:
            self._notices = [str(error)]
            self._refresh()
        else:
            self._bar.pushSuccess("Projection Lab", escape(tr("The layers are kept in {path}.").format(path=path)))
