"""QGIS geometries as arrays."""
