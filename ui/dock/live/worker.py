"""Work in the background, of which only the latest counts."""

from __future__ import annotations

import threading
import traceback
from typing import Any, Callable

from qgis.core import Qgis, QgsApplication, QgsMessageLog, QgsTask
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ....core.errors import Cancelled, LabError
from ....core.progress import Progress
from ....core.text import tr

Work = Callable[[Progress], Any]

_PATIENCE = 10.0  # seconds to wait for a cancelled task when the plugin is unloaded


class Worker(QObject):
    """Runs one task at a time. Requests that come in meanwhile are merged into one."""

    done = pyqtSignal(object)
    failed = pyqtSignal(str)
    progressed = pyqtSignal(float)

    def __init__(
        self, title: str, prepare: Callable[[], Work | None], parent: QObject, *, is_quiet: bool = True
    ) -> None:
        """`prepare` gathers what the work needs from the interface, just before it starts."""
        super().__init__(parent)
        self._title, self._prepare, self._is_quiet = title, prepare, is_quiet
        self._task: _Task | None = None
        self._is_wanted = False
        self._timer = QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._start)

    @property
    def is_busy(self) -> bool:
        return self._is_wanted or self._task is not None

    def request(self, delay: int = 30, *, interrupt: bool = True) -> None:
        """Without `interrupt`, work under way is finished and shown first, which animates a slider."""
        self._is_wanted = True
        if self._task and interrupt:
            self._task.cancel()
        if interrupt or not self._timer.isActive():
            self._timer.start(delay)

    def stop(self, *, wait: bool = False) -> None:
        self._is_wanted = False
        self._timer.stop()
        task = self._task
        if task and not sip.isdeleted(task):
            task.cancel()
            if wait:
                task.on_finish, self._task = None, None
                if task.lock.acquire(timeout=_PATIENCE):
                    task.lock.release()

    def _start(self) -> None:
        if self._task or not self._is_wanted:
            return
        self._is_wanted = False
        try:
            work = self._prepare()
        except LabError as error:
            self.failed.emit(str(error))
            return
        if work:
            self._task = _Task(self._title, work, self._finish, self._is_quiet)
            if not self._is_quiet:
                self._task.progressChanged.connect(self.progressed)
            QgsApplication.taskManager().addTask(self._task)

    def _finish(self, task: _Task) -> None:
        self._task = None
        if self._is_wanted and not self._timer.isActive():
            self._timer.start(0)
        if task.isCanceled():
            if not self._is_quiet and not self._is_wanted:
                self.failed.emit(tr("Cancelled."))
        elif task.failure:
            self.failed.emit(task.failure)
        else:
            self.done.emit(task.result)


class _Task(QgsTask):
    # QGIS calls a task after its worker may be gone, so the Python half is held here until then.
    _alive: set[_Task] = set()  # noqa: RUF012

    def __init__(self, title: str, work: Work, on_finish: Callable[[_Task], None], is_quiet: bool) -> None:
        flags = QgsTask.Flag.CanCancel | QgsTask.Flag.CancelWithoutPrompt
        if is_quiet and hasattr(QgsTask.Flag, "Hidden"):  # from QGIS 3.26
            flags |= QgsTask.Flag.Hidden | QgsTask.Flag.Silent
        super().__init__(title, flags)
        self._work: Work | None = work
        self._is_quiet = is_quiet
        self.on_finish: Callable[[_Task], None] | None = on_finish
        self.result: Any = None
        self.failure = ""
        self.lock = threading.Lock()
        self._alive.add(self)

    def run(self) -> bool:
        with self.lock:
            try:
                self._progress(0)
                self.result = self._work(self._progress) if self._work else None
            except LabError as error:
                self.failure = str(error)
            except Cancelled:
                self.failure = tr("Cancelled.")
            except Exception as error:  # a bug must not take the dock down, nor go unrecorded
                self.failure = tr("Something went wrong: {error}. The log has the details.").format(error=error)
                QgsMessageLog.logMessage(traceback.format_exc(), "Projection Lab", Qgis.MessageLevel.Critical)
        return True  # QGIS would announce a failed task to the desktop

    def finished(self, _succeeded: bool) -> None:
        self._alive.discard(self)
        if self.on_finish:
            self.on_finish(self)
        self.on_finish = self._work = self.result = None

    def _progress(self, fraction: float) -> None:
        if self.isCanceled():
            raise Cancelled
        if not self._is_quiet:
            self.setProgress(100 * fraction)
