"""Elznic's (1947) change of ellipsoid, and fitting one set of plane points to another."""
