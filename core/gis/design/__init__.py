"""The QGIS side of design: layers as territories, and CRSs as candidates."""
