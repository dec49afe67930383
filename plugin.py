"""Registers the plugin's parts with QGIS, and takes them away again."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from qgis.core import QgsApplication, QgsExpression

from .core.gis.projector import forget_projectors
from .ui.algorithms.provider import Provider
from .ui.expressions import DistortionFunction
from .ui.layouts.function import RedrawFunction
from .ui.translation import Translation

if TYPE_CHECKING:
    from .ui.dock.launcher import Launcher


class ProjectionLabPlugin:
    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._translation = Translation()
        self._provider: Provider | None = None
        self._function: DistortionFunction | None = None
        self._redraw: RedrawFunction | None = None
        self.launcher: Launcher | None = None

    def initProcessing(self) -> None:
        """All that `qgis_process` calls, so it imports nothing of the dock."""
        if self._provider is None:
            self._provider, self._function = Provider(), DistortionFunction()
            QgsApplication.processingRegistry().addProvider(self._provider)
            self._redraw = RedrawFunction()
            for function in (self._function, self._redraw):
                QgsExpression.registerFunction(function)

    def initGui(self) -> None:
        from .ui.dock.launcher import Launcher

        self.initProcessing()
        self.launcher = Launcher(self._iface)

    def unload(self) -> None:
        if self.launcher:
            self.launcher.remove()
        if self._provider is not None and self._function is not None and self._redraw is not None:
            self._function.forget()
            for function in (self._function, self._redraw):
                QgsExpression.unregisterFunction(function.name())
            QgsApplication.processingRegistry().removeProvider(self._provider)
        self.launcher = self._provider = self._function = self._redraw = None
        self._translation.remove()
        forget_projectors()
