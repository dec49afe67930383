"""The toolbox's menu entry that opens an example model for editing. Only the desktop imports this."""

from __future__ import annotations

from processing.gui.ContextAction import ContextAction
from processing.gui.ProviderActions import ProviderContextMenuActions
from processing.modeler.ModelerDialog import ModelerDialog
from qgis.core import QgsApplication

from ...core.text import tr
from .framework.model import ModelAlgorithm


class OpenCopyAction(ContextAction):
    def __init__(self) -> None:
        super().__init__()
        self.name = tr("Open a Copy in the Model Designer…")

    def install(self) -> None:
        ProviderContextMenuActions.registerProviderContextMenuActions([self])

    def remove(self) -> None:
        ProviderContextMenuActions.deregisterProviderContextMenuActions([self])

    def isEnabled(self) -> bool:
        return isinstance(self.itemData, ModelAlgorithm)

    def execute(self) -> None:
        designer = ModelerDialog.create(self.itemData.model())
        designer.update_model.connect(_refresh_own_models)
        designer.show()


def _refresh_own_models() -> None:
    """So that a copy saved among the user's models appears in the toolbox."""
    QgsApplication.processingRegistry().providerById("model").refreshAlgorithms()
