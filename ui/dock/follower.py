"""What the tick “The map follows” does."""

from __future__ import annotations

from typing import Callable

from qgis.core import QgsCoordinateReferenceSystem, QgsProject
from qgis.gui import QgisInterface
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...core.errors import LabError
from ...core.geobox import GeoBox
from ...core.gis.projector import crs_name, projector_of
from ...core.gis.projectors.base_projector import Projector
from ...core.text import mark, tr
from ..picture.settings import MAP_CRS, OTHER_CRS
from .following.borrowed_canvas import BorrowedCanvas
from .following.frames import Frames
from .following.gestures import EscapeKey, GlobeDrag
from .panel import Panel

CANNOT_FOLLOW = mark("QGIS cannot draw a map in this projection, so its distortion is drawn on the project's map.")


class Follower(QObject):
    """Keeps the main map in the CRS under study, with its layers cut, until the user goes back."""

    #: The map has been reshaped, or has gone back.
    reshaped = pyqtSignal()
    #: A drag of a slider or of the globe has ended.
    released = pyqtSignal()

    def __init__(self, iface: QgisInterface, panel: Panel, is_preparing: Callable[[], bool], parent: QObject) -> None:
        """`is_preparing` tells whether the layers for the next frame are still being made."""
        super().__init__(parent)
        self._canvas, self._panel, self._project = iface.mapCanvas(), panel, QgsProject.instance()
        self._borrowed: BorrowedCanvas | None = None
        #: True while the mouse holds a slider or the globe, whether or not the map follows.
        self.is_dragging = False
        #: True if the map's CRS is the one under study.
        self.is_showing = False
        #: The reason why the map does not follow, if the picture does not give it.
        self.remark = ""
        self._ticks_before: dict[str, bool] = {}
        self._shown: object = None
        self._is_turning = self._is_rough = False
        self._frames = Frames(self._canvas, self._reshape, is_preparing, self)
        self._globe, escape = GlobeDrag(self._canvas, self._centre, self), EscapeKey(self._canvas, self)
        self._filters = (
            (self._canvas.viewport(), self._globe),
            *((widget, escape) for widget in (self._canvas, panel, iface.mainWindow())),
        )
        self._rows = panel.study.follow_row, panel.finder.follow_row
        for row in self._rows:
            row.wanted.connect(self._set_on)
        escape.pressed.connect(self.go_back)
        panel.study.dragged.connect(self._set_dragging)
        self._globe.dragged.connect(self._set_turning)
        self._globe.turned.connect(self._turn)

    @property
    def is_on(self) -> bool:
        return self._borrowed is not None

    @property
    def is_busy(self) -> bool:
        return self._frames.is_busy

    @property
    def is_reshaping(self) -> bool:
        """True during a change of the map that is not the user's own pan or zoom."""
        return self._borrowed is not None and self._borrowed.is_own_doing

    def update(self, *, is_sliding: bool = False) -> None:
        """Brings the map in step with the CRS under study, if it follows."""
        if self.is_on:
            self._frames.request(interrupt=not is_sliding)

    def chooser(self, view: Callable[[], GeoBox | None]) -> Callable[[Projector], Projector]:
        """Returns a function that gives the CRS under study from the map's CRS, and may run on any thread."""
        if self.is_showing:
            return lambda canvas: canvas
        choose = self._panel.study.chooser(view, is_draft=self.is_dragging)
        own = projector_of(self._project.crs()) if self.is_on else None
        return lambda canvas: choose(own or canvas)

    def go_back(self, *, restores_ticks: bool = True) -> None:
        """Gives the map the project's CRS again, with the view and the ticks that it had."""
        if self._borrowed:
            borrowed, ticks = self._borrowed, self._ticks_before
            self._end()
            borrowed.show_home()
            if ticks and restores_ticks:
                self._panel.drawing.set_whole(**ticks)
            self.reshaped.emit()

    def stay(self) -> None:
        """Stops following, and leaves the map as it is, since the project is getting a CRS."""
        if self._borrowed:
            self._end()
            self.reshaped.emit()

    def _set_on(self, is_wanted: bool) -> None:
        if not is_wanted:
            self.go_back()
        elif not self.is_on:
            self._borrowed, self._ticks_before, self._shown = BorrowedCanvas(self._canvas, self), {}, None
            self._borrowed.taken.connect(self.stay)
            for widget, event_filter in self._filters:
                widget.installEventFilter(event_filter)
            self._show_state()
            self.update()

    def _end(self) -> None:
        borrowed, self._borrowed, self.is_showing, self.remark = self._borrowed, None, False, ""
        if borrowed:
            borrowed.release()
        self._frames.stop()
        self._globe.cancel()
        for widget, event_filter in self._filters:
            widget.removeEventFilter(event_filter)
        self.is_dragging = self._is_turning = False
        self._set_rough(False)
        self._show_state()

    def _show_state(self) -> None:
        self._panel.study.set_adjustable(self.is_on)
        for row in self._rows:
            row.show_state(self.is_on, crs_name(self._project.crs()))

    def _reshape(self) -> bool:
        """Gives the map the CRS under study, and returns False if it has that already or cannot get it."""
        borrowed, study, self.remark = self._borrowed, self._panel.study, ""
        if borrowed is None:
            return False
        try:
            choose = study.chooser(lambda: borrowed.asked_box, is_draft=self.is_dragging)
            projector = choose(projector_of(self._project.crs()))
            return self._show(borrowed, projector)
        except LabError as error:  # the map stays as it is until the parameters make sense again
            self.is_showing, self.remark = False, str(error)
            self._set_rough(self.is_dragging and self._is_rough)
            return False
        finally:
            self.reshaped.emit()

    def _show(self, borrowed: BorrowedCanvas, projector: Projector) -> bool:
        study, choices = self._panel.study, self._panel.study.choices
        if not self.is_dragging:
            study.note_adjusted(projector.crs)
        self.is_showing = projector.is_transformable and choices.study != MAP_CRS
        self.remark = "" if projector.is_transformable else tr(CANNOT_FOLLOW)
        wanted = projector.crs if self.is_showing else self._project.crs()
        is_new, self._shown = self._shown != choices.study, choices.study
        if not is_new and (self.is_dragging or not self._is_rough) and self._is_on_map(wanted):
            return False
        self._set_rough(self.is_dragging or self._is_rough)
        is_whole = False
        if not self.is_showing:
            borrowed.show_home()
        elif self._is_turning:
            borrowed.turn(projector, is_dragging=self.is_dragging)
        else:
            subject = self._panel.finder.subject if choices.study == OTHER_CRS else None
            is_whole = borrowed.show(
                projector, subject, is_worldwide=study.is_worldwide, is_new=is_new, is_dragging=self.is_dragging
            )
        self._set_rough(self.is_dragging)
        if self.is_showing:
            self._tick(is_cut=True, has_ocean=is_whole)
        return True

    def _is_on_map(self, crs: QgsCoordinateReferenceSystem) -> bool:
        return bool(self._canvas.mapSettings().destinationCrs() == crs)

    def _tick(self, **wanted: bool) -> None:
        """Turns on these ticks for a whole map, each only once, so that the user may turn it off again."""
        drawing = self._panel.drawing
        due = {name: True for name, is_due in wanted.items() if is_due and name not in self._ticks_before}
        self._ticks_before.update({name: getattr(drawing.choices, name) for name in due})
        if due:
            drawing.set_whole(**due)

    def _set_rough(self, is_rough: bool) -> None:
        if is_rough != self._is_rough:
            self._is_rough = is_rough
            self._panel.set_dragging(is_rough)

    def _set_dragging(self, is_dragging: bool) -> None:
        self.is_dragging = is_dragging
        if not is_dragging:
            self.update()
            self.released.emit()

    def _set_turning(self, is_turning: bool) -> None:
        self._is_turning = True
        self._set_dragging(is_turning)
        self._is_turning = is_turning

    def _centre(self) -> tuple[float, float | None] | None:
        editor = self._panel.study.editor
        return editor.centre if editor and self.is_showing else None

    def _turn(self, lon: float, lat: float | None) -> None:
        if self._panel.study.editor:
            self._panel.study.editor.set_centre(lon, lat, is_sliding=True)
