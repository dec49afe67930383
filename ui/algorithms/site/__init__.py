"""The algorithms that make site grids."""
