"""Registers the plugin's parts with QGIS, and takes them away again. Each part works if another fails."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsApplication, QgsExpression

from .core.gis.projector import forget_projectors
from .core.text import tr
from .ui.algorithms.provider import Provider
from .ui.optional import Hooks
from .ui.translation import Translation

if TYPE_CHECKING:
    from qgis.gui import QgisInterface

    from .ui.dock.launcher import Launcher


class ProjectionLabPlugin:
    """The plugin as QGIS loads and unloads it. `iface` is None where there is no desktop."""

    def __init__(self, iface: QgisInterface) -> None:
        self._iface, self._hooks = iface, Hooks()
        self._provider: Provider | None = None
        self.launcher: Launcher | None = None
        with self._hooks.optional("Translation") as on_removal:
            on_removal(Translation().remove)

    def initProcessing(self) -> None:
        """Registers the algorithms and expression functions. `qgis_process` calls only this, so it imports no dock."""
        if self._provider is not None:
            return
        self._provider = Provider()
        QgsApplication.processingRegistry().addProvider(self._provider)
        with self._hooks.optional("distortion()") as on_removal:
            from .ui.expressions import DistortionFunction

            distortion = DistortionFunction()
            QgsExpression.registerFunction(distortion)
            on_removal(lambda: QgsExpression.unregisterFunction(distortion.name()))
            on_removal(distortion.forget)
        with self._hooks.optional(tr("Distortion in print layouts")) as on_removal:
            from .ui.layouts.function import RedrawFunction

            redraw = RedrawFunction()
            QgsExpression.registerFunction(redraw)
            on_removal(lambda: QgsExpression.unregisterFunction(redraw.name()))

    def initGui(self) -> None:
        self.initProcessing()
        # QGIS would drop the whole plugin, with its algorithms, if this raised.
        with self._hooks.optional(tr("Show distortion"), self._iface.messageBar()) as on_removal:
            from .ui.dock.launcher import Launcher

            self.launcher = Launcher(self._iface)
            on_removal(self.launcher.remove)

    def unload(self) -> None:
        self._hooks.remove()
        if self._provider is not None:
            QgsApplication.processingRegistry().removeProvider(self._provider)
        self.launcher = self._provider = None
        forget_projectors()
