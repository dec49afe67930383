"""Cutting lines and polygons at the edges of any map, from its forward function alone."""
