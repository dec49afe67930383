"""Site grids as CRSs: making them, checking them and explaining them."""
