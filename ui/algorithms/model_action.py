"""The toolbox's menu entry that opens an example model for editing. Only the desktop imports this.

QGIS is moving the toolbox and the model designer from Python to C++, so each is looked for in both places.
"""

from __future__ import annotations

from html import escape
from typing import Callable

from qgis import gui, utils
from qgis.core import QgsApplication, QgsProcessingAlgorithm, QgsProcessingModelAlgorithm
from qgis.PyQt import sip

from ...core.text import tr
from ..optional import optional_part
from .framework.model import ModelAlgorithm

# Python would delete a window that nothing refers to.
_designers: list[gui.QgsModelDesignerDialog] = []


def add_open_copy_action(provider_id: str) -> Callable[[], None]:
    """Adds the entry to the context menu of this provider's models, and returns the function that removes it."""
    text = tr("Open a Copy in the Model Designer…")
    if hasattr(gui, "QgsProcessingToolboxContextAction"):
        return _add_to_gui_registry(provider_id, text)
    return _add_to_python_toolbox(text)


def _add_to_gui_registry(own_id: str, text: str) -> Callable[[], None]:
    def algorithm_named(name: str) -> QgsProcessingAlgorithm:
        return QgsApplication.processingRegistry().algorithmById(f"{own_id}:{name}")

    class OpenCopyAction(gui.QgsProcessingToolboxContextAction):
        """The menu entry, for the toolbox that is written in C++."""

        def isCompatibleWithAlgorithm(self, provider_id: str, name: str) -> bool:
            return provider_id == own_id and isinstance(algorithm_named(name), ModelAlgorithm)

        def trigger(self, context: gui.QgsProcessingToolboxContext) -> None:
            open_copy(algorithm_named(context.algorithmName()))

    registry = gui.QgsGui.processingGuiRegistry()
    registry.registerProviderToolboxContextAction(own_id, OpenCopyAction(text))
    return lambda: registry.deregisterProviderToolboxContextActions(own_id)


def _add_to_python_toolbox(text: str) -> Callable[[], None]:
    from processing.gui.ContextAction import ContextAction
    from processing.gui.ProviderActions import ProviderContextMenuActions

    class PythonOpenCopyAction(ContextAction):
        """The menu entry, for the toolbox that is written in Python."""

        def isEnabled(self) -> bool:
            return isinstance(self.itemData, ModelAlgorithm)

        def execute(self) -> None:
            open_copy(self.itemData)

    action = PythonOpenCopyAction()
    action.name = text
    ProviderContextMenuActions.registerProviderContextMenuActions([action])
    return lambda: ProviderContextMenuActions.deregisterProviderContextMenuActions([action])


def open_copy(algorithm: ModelAlgorithm) -> None:
    """Shows a copy of the model in the designer, or else tells the user where its file is."""
    designer = None
    with optional_part(tr("Model Designer")):
        designer = _designer_with(algorithm.model())
    if designer is None:
        text = tr("Open {path} in the Model Designer, and save it under a name of your own.")
        utils.iface.messageBar().pushWarning("Projection Lab", escape(text.format(path=algorithm.path)))
        return
    for name in ("modelUpdated", "update_model"):
        if hasattr(designer, name):
            getattr(designer, name).connect(_refresh_own_models)
    designer.show()


def _designer_with(model: QgsProcessingModelAlgorithm) -> gui.QgsModelDesignerDialog:
    try:
        from processing.modeler.ModelerDialog import ModelerDialog
    except ImportError:
        designer = gui.QgsModelDesignerDialog()
        designer.setModel(model)
        _designers[:] = [*(window for window in _designers if not sip.isdeleted(window)), designer]
        return designer
    return ModelerDialog.create(model)


def _refresh_own_models() -> None:
    """Makes a copy that was saved among the user's models appear in the toolbox."""
    QgsApplication.processingRegistry().providerById("model").refreshAlgorithms()
