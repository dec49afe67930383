"""Contours of any function on a map: a mesh, levels, and then lines and bands."""
