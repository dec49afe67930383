"""Runs inside the QGIS desktop: reads some words of the plugin."""

from driver import Driver
from qgis.core import QgsApplication
from qgis.PyQt.QtWidgets import QAbstractButton, QLabel


def scenario(qgis):
    yield
    qgis.found["dock"] = [each.text() for each in qgis.dock.findChildren((QLabel, QAbstractButton))]
    qgis.found["toolbox"] = QgsApplication.processingRegistry().algorithmById("projlab:equideformates").displayName()


driver = Driver()
driver.run(scenario(driver))
