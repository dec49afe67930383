"""Background work, of which only the latest request counts."""

from __future__ import annotations

import threading
import traceback
from concurrent.futures import ThreadPoolExecutor
from typing import Callable

from qgis.core import Qgis, QgsApplication, QgsMessageLog, QgsTask
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ....core.errors import Cancelled, LabError
from ....core.progress import Progress
from ....core.text import tr

Work = Callable[[Progress], object]

_PATIENCE = 10.0  # seconds to wait for cancelled work when the plugin is unloaded
_UNNOTICED = 400  # milliseconds
_POLLING = 0.05  # seconds


class Worker(QObject):
    """Runs one piece of work at a time. Requests that come in meanwhile are merged into one.

    It has a thread of its own. QGIS's tasks add a fifth to a redraw, and PROJ must be set up on each of their threads.
    """

    done = pyqtSignal(object)
    failed = pyqtSignal(str)
    progressed = pyqtSignal(float)
    #: Quiet work has lasted long enough to be noticed, or has ended.
    slow = pyqtSignal(bool)
    _ended = pyqtSignal(object)

    def __init__(
        self, title: str, prepare: Callable[[], Work | None], parent: QObject, *, is_quiet: bool = True
    ) -> None:
        """`prepare` gathers what the work needs from the interface, just before it starts."""
        super().__init__(parent)
        self._title, self._prepare, self._is_quiet = title, prepare, is_quiet
        self._thread: ThreadPoolExecutor | None = None
        self._run: _Run | None = None
        self._is_wanted = False
        self._timer = QTimer(self, singleShot=True, timeout=self._start)
        self._notice = QTimer(self, singleShot=True, timeout=self._announce)
        self._ended.connect(self._finish)

    @property
    def is_busy(self) -> bool:
        return self._is_wanted or self._run is not None

    def request(self, delay: int = 30, *, interrupt: bool = True) -> None:
        """Asks for the work after `delay` ms. Work under way is cancelled only with `interrupt`, so sliders animate."""
        self._is_wanted = True
        if self._run and interrupt:
            self._run.is_cancelled = True
        if interrupt or not self._timer.isActive():
            self._timer.start(delay)

    def stop(self, *, wait: bool = False) -> None:
        """Cancels the work. With `wait`, the thread ends too, and no more signals come."""
        self._is_wanted = False
        self._timer.stop()
        if self._run:
            self._run.is_cancelled = True
        if wait and self._thread:
            run, self._run = self._run, None
            if run:
                run.on_end = None
            self._thread.shutdown(wait=run is None or run.has_ended.wait(_PATIENCE))
            self._thread = None

    def _start(self) -> None:
        if self._run or not self._is_wanted:
            return
        self._is_wanted = False
        try:
            work = self._prepare()
        except LabError as error:
            self.failed.emit(str(error))
            return
        if work:
            self._run = _Run(self._ended.emit)
            self._thread = self._thread or ThreadPoolExecutor(1, "Projection Lab")
            self._thread.submit(self._run.perform, work)
            self._notice.start(_UNNOTICED if self._is_quiet else 0)

    def _announce(self) -> None:
        """Shows that work is under way. Quiet work gets no task, whose end QGIS 3.22 would announce with a banner."""
        if self._run and self._is_quiet:
            self.slow.emit(True)
        elif self._run:
            task = _Task(self._title, self._run)
            task.progressChanged.connect(self.progressed)
            QgsApplication.taskManager().addTask(task)

    def _finish(self, run: _Run) -> None:
        if run is not self._run:
            return
        self._run = None
        result, run.result = run.result, None  # QGIS keeps a task for a while, and a result may hold a file open
        self._notice.stop()
        self.slow.emit(False)
        if self._is_wanted and not self._timer.isActive():
            self._timer.start(0)
        if run.is_cancelled:
            if not self._is_quiet and not self._is_wanted:
                self.failed.emit(tr("Cancelled."))
        elif run.failure:
            self.failed.emit(run.failure)
        else:
            self.done.emit(result)


class _Run:
    def __init__(self, on_end: Callable[[_Run], None]) -> None:
        self.on_end: Callable[[_Run], None] | None = on_end
        self.has_ended = threading.Event()
        self.is_cancelled = False
        self.fraction = 0.0
        self.result: object = None
        self.failure = ""

    def perform(self, work: Work) -> None:
        try:
            self._progress(0)
            self.result = work(self._progress)
        except LabError as error:
            self.failure = str(error)
        except Cancelled:
            self.failure = tr("Cancelled.")
        except Exception as error:  # a bug must not take the dock down, nor go unrecorded
            self.failure = tr("Something went wrong: {error}. The log has the details.").format(error=error)
            QgsMessageLog.logMessage(traceback.format_exc(), "Projection Lab", Qgis.MessageLevel.Critical)
        on_end = self.on_end
        if on_end:
            on_end(self)
        self.has_ended.set()

    def _progress(self, fraction: float) -> None:
        if self.is_cancelled:
            raise Cancelled
        self.fraction = fraction


class _Task(QgsTask):
    """Stands for a run in QGIS's list of tasks, where it can be watched and cancelled."""

    # QGIS calls a task after its worker may be gone, so the Python half is held here until then.
    _alive: set[_Task] = set()  # noqa: RUF012

    def __init__(self, title: str, run: _Run) -> None:
        flags = QgsTask.Flag.CanCancel | QgsTask.Flag.CancelWithoutPrompt
        super().__init__(title, flags | getattr(QgsTask.Flag, "Silent", flags))  # which QGIS has from 3.26
        self._run = run
        self._alive.add(self)

    def cancel(self) -> None:
        self._run.is_cancelled = True
        super().cancel()

    def run(self) -> bool:
        while not self._run.has_ended.wait(_POLLING) and not self.isCanceled():
            self.setProgress(100 * self._run.fraction)
        return True  # QGIS would announce a failed task to the desktop

    def finished(self, _succeeded: bool) -> None:
        self._alive.discard(self)
