"""Runs inside the QGIS desktop: installs the zip if there is one, and uses the toolbox and the dock."""

import inspect
import os
import tempfile

import processing
from driver import Driver
from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsFeatureRequest,
    QgsProcessingContext,
    QgsVectorLayer,
)
from qgis.PyQt.QtWidgets import QAction


def scenario(qgis):
    found, registry = qgis.found, QgsApplication.processingRegistry()
    if "LAB_ZIP" in os.environ:
        import pyplugin_installer

        pyplugin_installer.instance().installFromZipFile(os.environ["LAB_ZIP"])
        yield
    found["module"] = inspect.getfile(type(qgis.dock))
    found["help"] = registry.algorithmById("projlab:krovak").helpUrl()
    land = QgsVectorLayer(os.environ["LAB_WORLD"]).materialize(
        QgsFeatureRequest().setFilterExpression("ISO_A3 = 'CZE'")
    )
    projected = processing.runAndLoadResults("projlab:smahel", {"INPUT": land, "OUTPUT": "TEMPORARY_OUTPUT"})
    yield
    qgis.window.findChild(QAction, "ProjectionLabAction").trigger()
    yield
    found["summary"] = qgis.widget("summary").text()
    qgis.dock.close()
    loaded = [
        processing.runAndLoadResults(f"projlab:{name}", {"CRS": projected["CRS"], "OUTPUT": "TEMPORARY_OUTPUT"})
        for name in ("equideformates", "tissot")
    ]
    found["loaded"] = [qgis.project.mapLayer(outputs["OUTPUT"]).renderer().type() for outputs in loaded]

    qgis.project.clear()
    sites = processing.run("native:extractvertices", {"INPUT": land, "OUTPUT": "TEMPORARY_OUTPUT"})["OUTPUT"]
    sites = qgis.project.addMapLayer(
        sites.materialize(QgsFeatureRequest().setFilterExpression("vertex_index IN (0, 40, 80, 120)"))
    )
    outline = qgis.project.addMapLayer(
        processing.run("native:pointstopath", {"INPUT": sites, "OUTPUT": "TEMPORARY_OUTPUT"})["OUTPUT"]
    )
    county = qgis.project.addMapLayer(
        processing.run("native:polygonfromlayerextent", {"INPUT": sites, "OUTPUT": "TEMPORARY_OUTPUT"})["OUTPUT"]
    )
    local = processing.run("native:reprojectlayer", {"INPUT": sites, "TARGET_CRS": "EPSG:32633", "OUTPUT": "memory:"})
    local = qgis.project.addMapLayer(local["OUTPUT"])
    yield
    qgis.project.setCrs(QgsCoordinateReferenceSystem("EPSG:32633"))
    found["from_dialogs"] = {}
    for algorithm in registry.providerById("projlab").algorithms():
        given = {
            "INPUT": outline if algorithm.name() == "reduce" else sites,
            "SOURCE_POINTS": sites,
            "TARGET_POINTS": sites,
            "LOCAL_POINTS": local,
            "CONTROL_POINTS": sites,
            "BASE_CRS": "EPSG:32633",
            "ID_FIELD": "vertex_index",
            "CANDIDATES": "EPSG:5514",
            "territory": sites,
            "points": sites,
            "height": "vertex_index",
            "county": county,
            "towns": sites,
            "dem": "/usr/share/ferret-vis/data/etopo5.cdf",
        }
        dialog = processing.createAlgorithmDialog(algorithm.id(), given)
        dialog.show()
        # What the untouched widgets give must be as good as leaving the parameters out.
        results = processing.run(algorithm.id(), _kept(dialog.createProcessingParameters()))
        found["from_dialogs"][algorithm.name()] = algorithm.destinationParameterDefinitions()[0].name() in results
        dialog.close()

    with tempfile.TemporaryDirectory() as folder:
        dialog = BatchAlgorithmDialog(registry.createAlgorithmById("projlab:krovak"), qgis.window)
        dialog.show()
        panel = dialog.mainWidget()
        panel.addRow(1)
        for row, scale in enumerate((1, 0.9999)):
            columns = panel.parameter_to_column
            for name, value in (("INPUT", sites.id()), ("SCALE", scale)):
                panel.wrappers[row][columns[name]].setParameterValue(value, QgsProcessingContext())
            panel.tblParameters.cellWidget(row + 1, columns["OUTPUT"]).setValue(f"{folder}/{row}.gpkg")
        panel.checkLoadLayersOnCompletion.setChecked(False)
        yield from qgis.run_batch(dialog)
        found["batch"] = [QgsVectorLayer(f"{folder}/{row}.gpkg").featureCount() for row in range(2)]
        dialog.close()
    qgis.project.clear()


def _kept(parameters):
    for value in parameters.values():
        if hasattr(value, "destinationProject"):
            value.destinationProject = None
    return parameters


driver = Driver()
driver.run(scenario(driver))
