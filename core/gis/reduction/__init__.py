"""Features reduced between the grid, the ellipsoid and the ground."""
