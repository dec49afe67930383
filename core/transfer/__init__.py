"""Change of ellipsoid, and joining two networks, after Elznic (1947)."""
