"""Writing files and tables so that all of a run's outputs arrive, or none does."""
