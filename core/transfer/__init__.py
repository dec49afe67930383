"""The change of ellipsoid, after Elznic (1947)."""
