"""Lengths, areas and directions on the grid, on the ellipsoid and on the ground."""
