"""Geometries reprojected and cut at the edges of a CRS's map."""
