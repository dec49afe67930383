"""The QGIS side of the change of ellipsoid and of joining networks."""
