"""Whatever a newer QGIS takes away of what the plugin can do without, the algorithms and the dock still work."""

import enum
import sys
from types import SimpleNamespace

import pytest
from processing.gui.ProviderActions import ProviderContextMenuActions
from qgis import utils
from qgis.core import (
    Qgis,
    QgsApplication,
    QgsExpression,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsPrintLayout,
    QgsProcessingModelAlgorithm,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QDockWidget, QWidget

from projection_lab import classFactory
from projection_lab.core.text import tr
from projection_lab.ui import manual, user_crs
from projection_lab.ui.algorithms import model_action as designer
from projection_lab.ui.algorithms.provider import ALGORITHMS
from projection_lab.ui.layouts import legends
from support import box, crs

MODEL = "projlab:design_and_draw"
MODULES = [
    "processing.modeler.ModelerDialog",
    "processing.gui.ContextAction",
    "processing.gui.ProviderActions",
    "processing",
    "projection_lab.ui.algorithms.model_action",
    "projection_lab.ui.expressions",
    *(f"projection_lab.ui.layouts.{name}" for name in ("function", "watcher", "a4_layout")),
]
HOOKS = ["addToolBarIcon", "removeToolBarIcon", "addPluginToMenu", "removePluginMenu", "openLayoutDesigners"]


def algorithms():
    provider = QgsApplication.processingRegistry().providerById("projlab")
    return len(provider.algorithms()) if provider else 0


def missing(*_arguments):
    raise AttributeError("removed from QGIS")


def shown(desk):
    return " ".join(item.text() for item in desk.bar.items())


@pytest.fixture
def start(plugin, empty_desk, monkeypatch):
    """Starts the plugin afresh, as the desktop does."""
    started = []

    def start_plugin():
        started.append(classFactory(empty_desk))
        started[0].initGui()
        if started[0].launcher:
            empty_desk.launcher, empty_desk.dock = started[0].launcher, started[0].launcher.dock
        return started[0]

    empty_desk.launcher.remove()
    plugin.unload()
    monkeypatch.setattr(utils, "iface", empty_desk)
    yield start_plugin
    started[0].unload()
    monkeypatch.undo()
    with monkeypatch.context() as without_desktop:
        without_desktop.setattr(utils, "iface", None)
        plugin.initProcessing()


def assert_works_and_unloads(desk, started):
    assert algorithms() == len(ALGORITHMS)
    desk.project.addMapLayer(box(12, 48.5, 19, 51))
    desk.dock.show()
    desk.look()
    assert desk.live["lines"].featureCount()
    started.unload()
    assert (algorithms(), len(desk.project.mapLayers())) == (0, 1) and sip.isdeleted(desk.dock)
    assert not QgsExpression.isFunctionName("distortion")


@pytest.mark.parametrize("module", MODULES)
def test_without_a_module(start, empty_desk, monkeypatch, module):
    monkeypatch.setitem(sys.modules, module, None)
    assert_works_and_unloads(empty_desk, start())


def test_without_the_menus_and_the_layout_designers_hooks(start, empty_desk, monkeypatch):
    for name in HOOKS:
        monkeypatch.delattr(empty_desk, name)
    assert_works_and_unloads(empty_desk, start())


def test_when_nothing_can_be_taken_away_again(start, empty_desk, monkeypatch):
    empty_desk.removeToolBarIcon = empty_desk.removePluginMenu = missing
    monkeypatch.setattr(ProviderContextMenuActions, "actions", [])
    monkeypatch.setattr(ProviderContextMenuActions, "deregisterProviderContextMenuActions", missing)
    assert_works_and_unloads(empty_desk, start())


@pytest.mark.parametrize("part", ["import", "widget"])
def test_the_algorithms_outlive_the_dock_and_the_user_is_told(start, empty_desk, monkeypatch, part):
    if part == "import":
        monkeypatch.setitem(sys.modules, "projection_lab.ui.dock.launcher", None)
    else:
        monkeypatch.setattr("projection_lab.ui.dock.dock.Controller", missing)
    start()
    empty_desk.settle()
    assert algorithms() == len(ALGORITHMS) and QgsExpression.isFunctionName("distortion")
    assert tr("Show distortion") in shown(empty_desk) and not empty_desk.window.findChildren(QDockWidget)


def test_one_algorithm_that_fails_leaves_the_others(start, monkeypatch):
    monkeypatch.setattr(ALGORITHMS[0], "__init__", missing)
    start()
    assert algorithms() == len(ALGORITHMS) - 1


class NewDesigner(QWidget):
    """The model designer as QGIS's source now has it, which no release that is tested here does."""

    modelUpdated = pyqtSignal()
    model = None

    def setModel(self, model):
        self.model = model


def test_the_entry_and_the_designer_of_a_newer_qgis(start, monkeypatch):
    entries, refreshed = {}, []
    registry = SimpleNamespace(
        registerProviderToolboxContextAction=entries.__setitem__, deregisterProviderToolboxContextActions=entries.pop
    )
    for module in MODULES[:3]:
        monkeypatch.setitem(sys.modules, module, None)
    newer = SimpleNamespace(
        QgsProcessingToolboxContextAction=str,
        QgsGui=SimpleNamespace(processingGuiRegistry=lambda: registry),
        QgsModelDesignerDialog=NewDesigner,
    )
    monkeypatch.setattr(designer, "gui", newer)
    monkeypatch.setattr(designer, "_refresh_own_models", lambda: refreshed.append(True))
    started, name = start(), MODEL.partition(":")[2]
    asked = ("projlab", name), ("projlab", "factors"), ("model", name)
    assert [entries["projlab"].isCompatibleWithAlgorithm(*ids) for ids in asked] == [True, False, False]
    entries["projlab"].trigger(SimpleNamespace(algorithmName=lambda: name))
    window = designer._designers.pop()
    window.modelUpdated.emit()
    assert window.isVisible() and isinstance(window.model, QgsProcessingModelAlgorithm) and refreshed
    started.unload()
    assert not entries


@pytest.mark.skipif(Qgis.QGIS_VERSION_INT >= 40000, reason="its designer may need no Python")
def test_with_no_designer_the_entry_names_the_file(start, empty_desk, monkeypatch):
    monkeypatch.setitem(sys.modules, MODULES[0], None)
    start()
    entry = ProviderContextMenuActions.actions[-1]
    entry.setData(QgsApplication.processingRegistry().algorithmById(MODEL), None)
    assert entry.isEnabled()
    entry.execute()
    assert "design_and_draw.model3" in shown(empty_desk)


def test_buttons_whose_part_is_missing_say_so(desk, monkeypatch):
    for module in ("processing", "projection_lab.ui.layouts.a4_layout"):
        monkeypatch.setitem(sys.modules, module, None)
    desk.dock.panel.print.trigger()
    desk.dock.panel.probe.site_grid_wanted.emit(15, 50)
    assert tr("Layout") in shown(desk) and tr("Make a site grid here…") in shown(desk) and desk.picture


def test_a_map_gets_its_distortion_without_a_legend(desk, monkeypatch):
    monkeypatch.setattr(legends, "_stop_following_project", missing)
    desk.dock.panel.print.trigger()
    (item,) = (item for item in desk.opened_layouts[0].items() if isinstance(item, QgsLayoutItemMap))
    assert len(item.layers()) == 4


def test_a_legends_sync_mode_is_used_where_qgis_has_it(project, monkeypatch):
    modes = getattr(Qgis, "LegendSyncMode", enum.Enum("LegendSyncMode", "AllProjectLayers VisibleLayers Manual"))
    monkeypatch.setattr(legends, "Qgis", SimpleNamespace(LegendSyncMode=modes))

    class NewLegend(QgsLayoutItemLegend):
        """A legend with the interface of QGIS 4."""

        autoUpdateModel = setAutoUpdateModel = missing

        def syncMode(self):
            return self.mode

        def setSyncMode(self, mode):
            self.mode = mode

    layout = QgsPrintLayout(project)
    legend = NewLegend(layout)
    for mode in (modes.AllProjectLayers, modes.VisibleLayers):
        legend.setSyncMode(mode)
        assert legends.follows_project(legend)
    legends._stop_following_project(legend)
    assert not legends.follows_project(legend)


def test_help_falls_back_on_the_pages_source(monkeypatch):
    monkeypatch.setattr(manual, "_folder", missing)
    assert QgsApplication.processingRegistry().algorithmById("projlab:krovak").helpUrl().endswith("docs/krovak.md")


def test_an_offer_that_cannot_be_made_is_only_logged():
    logged = []

    def note(text, *_rest):
        logged.append(text)

    QgsApplication.messageLog().messageReceived.connect(note)
    user_crs.offer_crs(SimpleNamespace(messageBar=missing), crs("EPSG:5514"))
    QgsApplication.messageLog().messageReceived.disconnect(note)
    assert "removed from QGIS" in logged[0]
