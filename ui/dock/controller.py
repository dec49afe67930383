"""What the dock does: it listens to the map, the project and the panel, and keeps the picture in step with them."""

from __future__ import annotations

from qgis.core import QgsMapLayer, QgsProject
from qgis.gui import QgisInterface
from qgis.PyQt.QtCore import QObject

from ...core.errors import LabError
from ...core.gis.drawing.picture_contents import Picture
from ...core.gis.scene.view import View
from ...core.text import mark, tr
from ..picture.dock_state import DockState
from ..picture.picture_layers import is_ours
from ..picture.project_storage import ProjectStorage
from .commands import Commands
from .follower import Follower
from .live.live_layers import LiveLayers
from .live.main_picture import prepare_main_picture
from .live.picture_memory import PictureMemory
from .live.views import MapViews
from .live.worker import Work, Worker
from .panel import Panel
from .sections.drawing import ROLE_TITLES
from .whole_map import WholeMap

LAYER_RENAMED = mark("“{layer}” keeps the name that you gave it, and still follows the map.")
LAYERS_REMOVED = mark("Removed from the map: {names}. Tick a box here to draw that again.")


class Controller(QObject):
    """Redraws the picture when the map, the project or a choice changes, and stores the dock's state.

    Each section of the panel owns its part of the user's choices. The controller only reads those, and owns what is
    computed: the picture, its automatic values, and whether the dock is live.
    """

    def __init__(self, iface: QgisInterface, panel: Panel, parent: QObject) -> None:
        super().__init__(parent)
        self._iface, self._canvas, self._project = iface, iface.mapCanvas(), QgsProject.instance()
        self.panel, self.layers = panel, LiveLayers(iface, self)
        self.worker = Worker("Projection Lab", self._prepare, self)
        self.views = MapViews(iface, lambda: self.state, self)
        self.whole_map = WholeMap(iface, panel, self)
        self.follower = Follower(iface, panel, lambda: self.worker.is_busy or self.whole_map.is_busy, self)
        self.picture: Picture | None = None
        #: A dock that is not live has no layers and no work, and hears no signal.
        self.is_live = False
        #: True if the project was saved with the dock open.
        self.was_open = False
        self.commands = commands = Commands(iface, panel, self.layers, lambda: self.picture, lambda: self.state, self)
        self._storage = ProjectStorage(self._project)
        self._notices: list[str] = []  # news that stays until the user next changes a setting
        self._failure = ""
        self._removed: list[str] = []
        self._is_loading = self._is_selection_due = False
        self._memory = PictureMemory()
        self._while_live = (
            (self._canvas.extentsChanged, self._moved),
            (self._canvas.rotationChanged, self._redraw),
            (self._canvas.destinationCrsChanged, self._crs_changed),
            (self._canvas.xyCoordinates, panel.probe.hover),
            (self._project.transformContextChanged, self._redraw_afresh),
            (self._project.layersAdded, self._layers_added),
            (self._project.layersWillBeRemoved["QStringList"], self.layers.notice_removal),
            (self._project.layersRemoved, self._layers_changed),
        )
        for signal, slot in (
            (self.worker.done, self._show),
            (self.worker.failed, self._fail),
            (self.worker.slow, panel.set_slow),
            (self.layers.removed, self._layer_removed),
            (self.layers.renamed, self._layer_renamed),
            (panel.study.edited, self._study_edited),
            (self.follower.reshaped, self._redraw_now),
            (self.follower.released, self._released),
            (panel.drawing.edited, self._edited),
            (panel.ground.edited, self._edited),
            (panel.ground.outdated, self._redraw_afresh),
            (panel.aims.edited, self._edited),
            (panel.territory.edited, self._edited),
            (panel.territory.outdated, self._redraw_afresh),
            (panel.finder.chosen, panel.study.study_crs),
            (panel.measure.starting, panel.study.stop_picking),
            (commands.adopting, self.follower.stay),
            (commands.crs_adopted, self._edited),
            (commands.reported, self._replace_notices),
        ):
            signal.connect(slot)
        self.load()

    @property
    def state(self) -> DockState:
        """The user's choices, together with the computed values that a project keeps."""
        automatic = self._memory.automatic.by_name
        return DockState(self.panel.settings(), self.panel.territory.selection, automatic, self.is_live)

    @property
    def is_busy(self) -> bool:
        parts = self.worker, self.views, self.whole_map, self.panel.finder, self.panel.measure, self.panel.probe
        return any(part.is_busy for part in (*parts, self.follower))

    def load(self) -> None:
        """Starts afresh, from what the project holds."""
        self.follower.go_back(restores_ticks=False)
        self._removed, self._is_loading, self._is_selection_due = [], False, True
        self.worker.stop()
        self.views.stop()
        saved = self._storage.read()
        self.was_open, self._memory = saved.is_open, PictureMemory(saved.automatic_values)
        self._notices = [self._storage.complaint] if self._storage.complaint else []
        self.panel.territory.selection = saved.selection
        self.panel.finder.reset()
        self.panel.measure.stop()
        self.panel.load(saved.settings)
        if not self.is_live:
            self.panel.territory.watch(None)
        self._fail("")
        self._redraw()

    def wait_for_project(self) -> None:
        """Pauses until the next `load`, since QGIS handles events while it reads a project's layers."""
        self._is_loading = True
        self.worker.stop()
        self.views.stop()

    def remember(self, *, is_edited: bool = False) -> None:
        """Writes the dock's state into the project."""
        self._storage.write(self.state, is_edited=is_edited)

    def set_live(self, is_live: bool, *, wait: bool = False) -> None:
        if not is_live:
            self.follower.go_back()
        if is_live != self.is_live:
            self.is_live = is_live
            for signal, slot in self._while_live:
                (signal.connect if is_live else signal.disconnect)(slot)
            viewport = self._canvas.viewport()
            (viewport.installEventFilter if is_live else viewport.removeEventFilter)(self.panel.probe)
        self.whole_map.set_live(is_live, wait=wait)
        if is_live:
            self.panel.load(self.panel.settings())
            if not self._is_selection_due:
                self.panel.territory.note_selection()
            self._redraw()
        else:
            self.worker.stop(wait=wait)
            self.views.stop()
            self.panel.finder.reset(wait=wait)
            self.panel.study.stop_picking()
            self.panel.measure.stop(wait=wait)
            self.panel.territory.watch(None)
            self.layers.remove()
            self._memory.forget()
            self._fail("")

    def _redraw(self, *_signalled: object) -> None:
        if self.is_live and not self._is_loading:
            self.worker.request()

    def _redraw_now(self) -> None:
        if self.is_live and not self._is_loading:
            self.worker.request(0)

    def _moved(self) -> None:
        if not self.follower.is_reshaping:
            self._memory.let_go()
        self._redraw()

    def _redraw_afresh(self) -> None:
        if self.is_live and not self._is_loading:
            self._memory.forget()
            self.views.outdate()
            self.worker.request()

    def _study_edited(self, is_sliding: bool) -> None:
        self._edited(is_sliding)
        self.follower.update(is_sliding=is_sliding)

    def _released(self) -> None:
        """Draws the picture in full after a drag, with the sizes that it held if they still suit."""
        self._memory.is_holding = False
        self.remember()
        self._redraw_now()

    def _edited(self, is_sliding: bool = False) -> None:
        self._notices = []
        self._memory.note_edit(is_sliding=is_sliding)
        self.remember(is_edited=True)
        if self.is_live:
            self.views.outdate()
            if not (is_sliding and self.follower.is_showing):  # or else the next frame asks for its picture
                self.worker.request(0, interrupt=not is_sliding)

    def _crs_changed(self) -> None:
        self.layers.empty(self._canvas.mapSettings().destinationCrs())
        self.picture = None
        self.panel.probe.follow(None)
        self.panel.measure.stop()
        self.panel.measure.follow(None)
        self._redraw()

    def _layers_added(self, layers: list[QgsMapLayer]) -> None:
        self.panel.list_layers()
        if self.picture is None and not any(map(is_ours, layers)):
            self._redraw()

    def _layers_changed(self) -> None:
        territory = self.panel.territory.choices.territory
        self.panel.list_layers()
        if not self.panel.ground.has_its_layers:
            self.panel.finder.let_go_of_ground()
        has_lost_ground = self.picture and self.picture.ground and not self.panel.ground.has_its_layers
        if not self.layers.users_layers() or has_lost_ground or (territory and not self._project.mapLayer(territory)):
            self._redraw_afresh()

    def _layer_removed(self, role: str) -> None:
        # The whole project may be closing, which is known only once this signal has passed.
        self._removed.append(role)
        self._redraw()

    def _layer_renamed(self, name: str) -> None:
        self._notices.append(tr(LAYER_RENAMED).format(layer=name))

    def _prepare(self) -> Work | None:
        is_empty, removed, self._removed = not self.layers.users_layers(), self._removed, []
        self.panel.world.setVisible(is_empty)
        if is_empty:
            # The first layer of a project sets its CRS and its view, so it must never be one of ours.
            self.layers.remove()
            self._fail("")
            self.panel.say("", tr("The map is empty. Add a layer to see its distortion."), "")
            return None
        if removed:
            self.panel.drawing.untick(removed)
            if "graticule" in removed:
                self.panel.study.drop_cartographic_graticule()
            names = ", ".join(tr(ROLE_TITLES[role]) for role in removed)
            self._notices.append(tr(LAYERS_REMOVED).format(names=names))
        self._settle_selection()
        view = View.of_map(self._canvas.mapSettings())
        choose_study = self.follower.chooser(lambda: view.extent.box)
        kept, edits, territory = self._memory.start_for(view), self._memory.edits, self.panel.territory.of_layer()
        draw = prepare_main_picture(
            self.panel.settings(),
            view,
            choose_study,
            territory,
            kept.by_name,
            holds_sizes=self._memory.is_holding,
            is_rough=self.follower.is_dragging and self.follower.is_showing,
        )
        return lambda progress: (draw(progress), kept.view, edits)

    def _settle_selection(self) -> None:
        """Restores the territory's saved selection, once, before the first picture of a project."""
        if self._is_selection_due:
            self._is_selection_due = False
            try:
                self.panel.territory.restore_selection()
            except LabError as error:
                self._notices.append(str(error))

    def _show(self, drawn: tuple[Picture, View, int]) -> None:
        picture = drawn[0]
        self._memory.note_picture(*drawn)
        self.remember()
        self.picture, self._failure = picture, ""
        self.views.find_views()
        if picture.is_blank:
            self.layers.empty()
        else:
            self.layers.show(picture, self._canvas.mapSettings().destinationCrs())
            self.panel.drawing.show_automatic_values(picture)
        self.panel.say(picture.study.name, picture.summary, picture.key)
        self._refresh()

    def _fail(self, reason: str) -> None:
        """Clears the picture, which no longer belongs to the map, and shows the reason."""
        self.picture, self._failure = None, reason
        self.layers.empty()
        self.panel.say("", "", "")
        self._refresh()

    def _refresh(self) -> None:
        picture = self.picture
        remarks = (self._failure, self.follower.remark, *(picture.remarks if picture else ()), *self._notices)
        self.panel.remark(list(filter(None, remarks)), offers_zoom=bool(picture and picture.is_elsewhere))
        self.panel.follow(picture)
        self.panel.study.describe(picture.study if picture else None)
        if picture and self.follower.is_showing:
            self.panel.use.setEnabled(True)  # the map has the CRS under study, but the project has not

    def _replace_notices(self, notices: list[str]) -> None:
        self._notices = notices
        self._refresh()
