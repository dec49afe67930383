"""The algorithms that change the ellipsoid of a layer, or join two networks."""
