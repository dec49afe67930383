"""Equideformates, indicatrices, graticules and rasters over an area."""
