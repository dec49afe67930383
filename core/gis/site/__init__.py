"""Site grids as CRSs."""
