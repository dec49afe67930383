"""A territory as weighted points on the ellipsoid, with or without heights."""
