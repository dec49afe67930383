"""The families of projections that a design chooses from."""
