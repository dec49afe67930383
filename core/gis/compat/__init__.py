"""What differs between the releases of QGIS and GDAL."""
