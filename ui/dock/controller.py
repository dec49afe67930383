"""What the dock does: it listens to the map, the project and the panel, and keeps the picture in step with them."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from html import escape
from typing import Any

from qgis.core import QgsCoordinateReferenceSystem, QgsProject, QgsRectangle
from qgis.PyQt.QtCore import QObject

from ...core.distortion.units import AUTOMATIC
from ...core.errors import LabError, OffTheMap
from ...core.gis.compat.qgis_versions import wkt_of
from ...core.gis.datum_shifts.routes import datum_shift
from ...core.gis.drawing.picture import Picture, draw_picture
from ...core.gis.projectors.extents import bounding_extent
from ...core.gis.scene.view import View
from ...core.progress import Progress, stage
from ...core.text import tr
from ..clipboard import copy_text
from ..manual import show_help
from ..optional import optional_part
from ..picture.ground_source import GroundSource
from ..picture.picture_layers import is_ours
from ..picture.project_storage import ProjectStorage
from ..picture.settings import MAP_CRS, Settings
from ..user_crs import confirmed, save_and_tell
from .live.keep import ask_for_path, offer_to_load, save_layers
from .live.live_layers import LiveLayers
from .live.views import MapViews
from .live.worker import Work, Worker
from .live.world import add_world_map
from .panel import Panel
from .sections.drawing import ROLE_TITLES
from .site_grid import open_ground_grid


class Controller(QObject):
    def __init__(self, iface: Any, panel: Panel, parent: QObject) -> None:
        super().__init__(parent)
        self._iface, self._canvas, self._project = iface, iface.mapCanvas(), QgsProject.instance()
        self.panel, self.layers = panel, LiveLayers(iface, self)
        self.worker = Worker("Projection Lab", self._prepare, self)
        self.settings = Settings()
        self.views = MapViews(iface, lambda: self.settings, self)
        self.picture: Picture | None = None
        #: While it is not, it has no layers and no work, and hears no signal.
        self.is_live = False
        self._storage = ProjectStorage(self._project)
        self._notices: list[str] = []  # news that stays until the user next changes a setting
        self._failure = ""
        self._removed: list[str] = []
        self._edits = 0
        self._is_loading = self._is_selection_due = False
        self._chosen_for: View | None = None  # where the automatic values were last chosen afresh
        self._while_live = (
            (self._canvas.extentsChanged, self._redraw),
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
            (self.worker.slow, panel.drawing_sign.setVisible),
            (self.layers.removed, self._layer_removed),
            (self.layers.renamed, self._layer_renamed),
            (panel.study.edited, self._edited),
            (panel.drawing.edited, self._edited),
            (panel.ground.edited, self._edited),
            (panel.ground.outdated, self._redraw_afresh),
            (panel.aims.edited, self._edited),
            (panel.territory.edited, self._edited),
            (panel.territory.outdated, self._redraw_afresh),
            (panel.finder.chosen, panel.study.study_crs),
            (panel.finder.adopted, self._adopt),
            (panel.measure.starting, panel.study.stop_picking),
            (panel.world.clicked, lambda: add_world_map(self._canvas)),
            (panel.use.triggered, lambda: self._adopt(self.picture.study.crs) if self.picture else None),
            (panel.save.triggered, self._save_crs),
            (panel.probe.site_grid_wanted, self._make_site_grid),
            (panel.copy.triggered, self._copy_definition),
            (panel.keep.triggered, self._keep),
            (panel.print.triggered, self._print),
            (panel.zoom.clicked, self._zoom_there),
            (panel.help.triggered, lambda: show_help("dock", iface.messageBar())),
        ):
            signal.connect(slot)
        self.load()

    @property
    def is_busy(self) -> bool:
        return any(part.is_busy for part in (self.worker, self.views, self.panel.finder, self.panel.measure))

    def load(self) -> None:
        """Starts afresh, from what the project holds."""
        self._removed, self._is_loading, self._is_selection_due, self._chosen_for = [], False, True, None
        self.worker.stop()
        self.views.stop()
        self.settings, notice = self._storage.read()
        self._notices = [notice] if notice else []
        self.panel.finder.reset()
        self.panel.measure.stop()
        self.panel.load(self.settings)
        if not self.is_live:
            self.panel.territory.watch(None)
        self._fail("")
        self._redraw()

    def wait_for_project(self) -> None:
        """Until the next `load`. QGIS handles events while it reads a project, whose layers must be left alone."""
        self._is_loading = True
        self.worker.stop()
        self.views.stop()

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
            self.settings.chosen = {}
            self._fail("")

    def _redraw(self, *_signalled: Any) -> None:
        if self.is_live and not self._is_loading:
            self.worker.request()

    def _redraw_afresh(self) -> None:
        if self.is_live and not self._is_loading:
            self.settings.chosen = {}
            self.views.outdate()
            self.worker.request()

    def _edited(self, is_sliding: bool = False) -> None:
        self._notices, self.settings.chosen = [], {}
        self._edits += 1
        self.remember(is_edited=True)
        if self.is_live:
            self.views.outdate()
            self.worker.request(0, interrupt=not is_sliding)

    def _crs_changed(self) -> None:
        self.layers.empty(self._canvas.mapSettings().destinationCrs())
        self.picture = None
        self.panel.probe.follow(None)
        self.panel.measure.stop()
        self.panel.measure.follow(None)
        self._redraw()

    def _layers_added(self, layers: list[Any]) -> None:
        self.panel.territory.load(self.settings)
        self.panel.ground.load(self.settings)
        if self.picture is None and not any(map(is_ours, layers)):
            self._redraw()

    def _layers_changed(self) -> None:
        had_territory = bool(self.settings.territory)
        self.panel.territory.load(self.settings)
        self.panel.ground.load(self.settings)
        if not self.panel.ground.has_its_layers:
            self.panel.finder.let_go_of_ground()
        has_lost_ground = self.picture and self.picture.ground and not self.panel.ground.has_its_layers
        if (
            not self.layers.users_layers()
            or has_lost_ground
            or (had_territory and not self._project.mapLayer(self.settings.territory))
        ):
            self._redraw_afresh()

    def _layer_removed(self, role: str) -> None:
        # The whole project may be closing, which is known only once this signal has passed.
        self._removed.append(role)
        self._redraw()

    def _layer_renamed(self, name: str) -> None:
        self._notices.append(
            tr("“{layer}” keeps the name that you gave it, and still follows the map.").format(layer=name)
        )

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
            self.settings.roles = [role for role in self.settings.roles if role not in removed]
            self.panel.drawing.load(self.settings)
            names = ", ".join(tr(ROLE_TITLES[role]) for role in removed)
            self._notices.append(
                tr("Removed from the map: {names}. Tick a box here to draw that again.").format(names=names)
            )
        self._settle_selection()
        view = View.of_map(self._canvas.mapSettings())
        choose_study, options = self.panel.study.chooser(lambda: view.extent.box), self.settings.options()
        context, territory, edits = self._project.transformContext(), self.panel.territory.of_layer(), self._edits
        # Only a pan keeps the automatic values, so a picture does not depend on how its view was reached.
        is_pan = bool(self.settings.chosen) and (self._chosen_for is None or view.is_pan_of(self._chosen_for))
        usual, chosen_for = (self.settings.chosen, self._chosen_for or view) if is_pan else ({}, view)
        trouble: list[str] = []
        source = None
        with _noting(trouble):
            source = GroundSource.of(self.settings, self._project)

        def draw(progress: Progress) -> tuple[Picture, View, int]:
            study, focus, ground = choose_study(view.extent.projector), None, None
            if source:
                with _noting(trouble):
                    ground = source.open(study, context)
                    trouble.extend(source.doubts(ground))
            if territory:
                with _noting(trouble):
                    focus = territory.focus(study, context, stage(progress, 0, 0.2), source if ground else None)
            picture = draw_picture(view, study, options, context, stage(progress, 0.2, 1), usual, focus, ground)
            picture.remarks += trouble
            return picture, chosen_for, edits

        return draw

    def _settle_selection(self) -> None:
        """The first picture of a project gets its saved selection back."""
        if self._is_selection_due:
            self._is_selection_due = False
            try:
                self.panel.territory.restore_selection()
            except LabError as error:
                self._notices.append(str(error))

    def _show(self, drawn: tuple[Picture, View, int]) -> None:
        picture, self._chosen_for, edits = drawn
        # A slider may have moved on while this was drawn.
        self.settings.chosen = picture.choices if edits == self._edits and not picture.is_blank else {}
        self.remember()
        self.picture, self._failure = picture, ""
        self.views.find_views()
        if picture.is_blank:
            self.layers.empty()
        else:
            self.layers.show(picture, self._canvas.mapSettings().destinationCrs())
            self.panel.drawing.show_choices(picture)
        self.panel.say(picture.study.name, picture.summary, picture.key)
        self._refresh()

    def _fail(self, reason: str) -> None:
        """A picture that could not be redrawn no longer belongs to the map, so it goes."""
        self.picture, self._failure = None, reason
        self.layers.empty()
        self.panel.say("", "", "")
        self._refresh()

    def _refresh(self) -> None:
        picture, panel = self.picture, self.panel
        remarks = [each for each in (self._failure, *(picture.remarks if picture else ()), *self._notices) if each]
        panel.remark(remarks, offers_zoom=bool(picture and picture.is_elsewhere))
        panel.probe.follow(None if picture is None or picture.is_blank else picture)
        panel.measure.follow(picture)
        # A map of the world has no unit for the errors of one country.
        is_about_territory = picture and (picture.is_of_territory or not self.settings.territory)
        unit = self.settings.length_unit
        panel.finder.set_unit(picture.length_unit if picture and is_about_territory and unit is AUTOMATIC else unit)
        panel.save.setEnabled(bool(picture and picture.study.is_transformable and not picture.study.crs.authid()))
        panel.copy.setEnabled(picture is not None)
        panel.keep.setEnabled(bool(picture and picture.tables))
        panel.print.setEnabled(bool(picture and picture.tables))
        panel.use.setEnabled(bool(picture and picture.study.is_transformable and picture.study is not picture.canvas))

    def _adopt(self, crs: QgsCoordinateReferenceSystem) -> None:
        try:
            adopted = confirmed(self.panel, crs)
        except LabError as error:
            self._tell(error)
            return
        if adopted is not None:
            self.settings.study = MAP_CRS
            self.panel.study.load(self.settings)
            self._project.setCrs(adopted)
            self._edited()

    def _save_crs(self) -> None:
        if self.picture:
            self._iface.messageBar().pushInfo("Projection Lab", escape(save_and_tell(self.picture.study.crs)))

    def _make_site_grid(self, lon: float, lat: float) -> None:
        if self.picture:
            with optional_part(tr("Make a site grid here…"), self._iface.messageBar()):
                open_ground_grid(self.picture, self.settings, lon, lat, self.panel.study.study_wkt)

    def _zoom_there(self) -> None:
        picture = self.picture
        if picture is None or picture.study.area_of_use is None:
            return
        shift = datum_shift(picture.study, picture.canvas, self._project.transformContext())
        there = bounding_extent(picture.canvas, *shift(*picture.study.area_of_use.lattice(25)))
        if there is None:
            self._tell(OffTheMap(picture.canvas.name))
            return
        self._canvas.setExtent(QgsRectangle(there.left, there.bottom, there.right, there.top))
        self._canvas.refresh()

    def _print(self) -> None:
        if self.picture is None:
            return
        with optional_part(tr("Layout"), self._iface.messageBar()):
            from ..layouts.a4_layout import make_sheet

            self._iface.openLayoutDesigner(make_sheet(self._canvas.mapSettings(), self.picture, self.settings))

    def _tell(self, *errors: LabError) -> None:
        self._notices = list(map(str, errors))
        self._refresh()

    def _copy_definition(self) -> None:
        if self.picture:
            copy_text(wkt_of(self.picture.study.crs))

    def _keep(self) -> None:
        try:
            if path := ask_for_path(self.panel, tr("Keep the layers"), "distortion.gpkg", "GeoPackage"):
                layers = self.layers.by_role()
                save_layers(layers, path)
                self._tell()
                offer_to_load(self._iface.messageBar(), path, list(layers))
        except LabError as error:
            self._tell(error)


@contextmanager
def _noting(trouble: list[str]) -> Iterator[None]:
    """For a part that the picture can do without."""
    try:
        yield
    except LabError as error:
        trouble.append(str(error))
