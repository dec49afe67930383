"""The adapters between QGIS objects and the arrays that the rest of `core` works on."""
