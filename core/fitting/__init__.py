"""Fitting one set of plane points to another, and finding the blunders among them."""
