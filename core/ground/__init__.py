"""From the ellipsoid to the ground: kinds of height, and reductions of lengths and areas."""
