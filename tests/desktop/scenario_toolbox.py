"""Runs inside the QGIS desktop: every algorithm in the batch dialog, and the example models from the toolbox."""

import os
from pathlib import Path

import processing
from driver import Driver
from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog
from processing.gui.ProviderActions import ProviderContextMenuActions
from processing.modeler.ModelerDialog import ModelerDialog
from qgis.core import QgsApplication, QgsFeatureRequest, QgsProcessingContext, QgsVectorLayer
from qgis.utils import unloadPlugin

from projection_lab.core.text import tr

FOLDER = Path(os.environ["LAB_FOLDER"])


def batch(qgis, algorithm, given, destination):
    """Two rows that are the same but for their destinations. Gives the names of the layers that arrive."""
    before = set(qgis.project.mapLayers())
    dialog = BatchAlgorithmDialog(algorithm.create(), qgis.window)
    dialog.show()
    panel = dialog.mainWidget()
    panel.addRow(1)
    for row in range(2):
        for each in algorithm.parameterDefinitions():
            column = panel.parameter_to_column[each.name()]
            if each.isDestination():
                panel.tblParameters.cellWidget(row + 1, column).setValue(destination(each, row))
            elif each.name() in given:
                panel.wrappers[row][column].setParameterValue(given[each.name()], context_of(qgis))
    panel.checkLoadLayersOnCompletion.setChecked(True)
    yield from qgis.run_batch(dialog)
    dialog.close()
    arrived = [key for key in qgis.project.mapLayers() if key not in before]
    names = sorted(qgis.project.mapLayer(key).name() for key in arrived)
    qgis.project.removeMapLayers(arrived)
    return names


def context_of(qgis):
    context = QgsProcessingContext()
    context.setProject(qgis.project)
    return context


def temporary(parameter, _row):
    """No report: the batch dialog of QGIS 3.22 fails on listing any algorithm's HTML. The usual design has no .prj."""
    return "" if parameter.name() in ("REPORT", "PRJ", "design:report") else "TEMPORARY_OUTPUT"


def namesake_files(parameter, row):
    """The optional outputs are left empty, as the dialog offers them."""
    if parameter.flags() & parameter.Flag.FlagOptional:
        return ""
    folder = FOLDER / parameter.algorithm().name() / str(row)
    folder.mkdir(parents=True, exist_ok=True)
    return str(folder / f"{parameter.name().split(':')[-1].lower()}.{parameter.defaultFileExtension()}")


def scenario(qgis):
    found, registry = qgis.found, QgsApplication.processingRegistry()
    land = QgsVectorLayer(os.environ["LAB_WORLD"], "Czechia").materialize(
        QgsFeatureRequest().setFilterExpression("ISO_A3 = 'CZE'")
    )
    qgis.project.addMapLayer(land)
    yield
    qgis.look("EPSG:32633", 2.6e5, 5.35e6, 8e5, 5.68e6)
    dialog = processing.createAlgorithmDialog("projlab:design_and_draw", {"territory": land})
    dialog.show()
    yield
    dialog.runAlgorithm()
    yield
    dialog.close()
    drawn = [each for each in qgis.project.mapLayers().values() if each is not land]
    found["drawn"] = sorted(each.name() for each in drawn)
    qgis.project.removeMapLayers([each.id() for each in drawn])

    label = tr("Open a Copy in the Model Designer…")
    (action,) = (each for each in ProviderContextMenuActions.actions if each.name == label)
    found["copies"] = {}
    for algorithm in registry.providerById("projlab").algorithms():
        action.setData(algorithm, None)
        if action.isEnabled():
            action.execute()
            yield
            designer = ModelerDialog.dlgs[-1]
            found["copies"][algorithm.name()] = [designer.model().validate()[0], designer.model().sourceFilePath()]
            designer.close()

    sites = processing.run("native:extractvertices", {"INPUT": land, "OUTPUT": "TEMPORARY_OUTPUT"})["OUTPUT"]
    sites = sites.materialize(QgsFeatureRequest().setFilterExpression("vertex_index IN (0, 40, 80, 120)"))
    sites.setName("sites")
    layers = dict.fromkeys(("INPUT", "SOURCE_POINTS", "TARGET_POINTS", "territory", "points"), sites.id())
    given = {**layers, "ID_FIELD": "vertex_index", "height": "vertex_index", "CANDIDATES": "EPSG:5514", "WIDTH": 50}
    local = processing.run("native:reprojectlayer", {"INPUT": sites, "TARGET_CRS": "EPSG:32633", "OUTPUT": "memory:"})
    given.update(LOCAL_POINTS=qgis.project.addMapLayer(local["OUTPUT"]).id(), CONTROL_POINTS=sites.id())
    given.update(BASE_CRS="EPSG:32633")
    given.update(county=land.id(), towns=sites.id(), dem="/usr/share/ferret-vis/data/etopo5.cdf")
    qgis.project.addMapLayer(sites)
    qgis.canvas.setRenderFlag(False)
    for destination in (temporary, namesake_files):
        names = found[destination.__name__] = {}
        for algorithm in registry.providerById("projlab").algorithms():
            given["INPUT"] = (land if algorithm.name() == "reduce" else sites).id()
            names[algorithm.name()] = yield from batch(qgis, algorithm, given, destination)
    qgis.project.clear()
    unloadPlugin("projection_lab")
    found["action_left"] = action in ProviderContextMenuActions.actions


driver = Driver()
driver.run(scenario(driver))
