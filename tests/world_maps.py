"""The distortion of world projections over the whole sphere, by pyproj."""

import numpy as np
import pyproj


def over_the_globe(definition, count=20_000):
    """PROJ's factors on a Fibonacci lattice, whose points stand for equal areas."""
    steps = np.arange(count) + 0.5
    lon, lat = steps * 180 * (3 - np.sqrt(5)) % 360 - 180, np.degrees(np.arcsin(2 * steps / count - 1))
    factors = pyproj.Proj(definition).get_factors(np.clip(lon, -179.99, 179.99), lat)
    assert np.isfinite(factors.tissot_semimajor).all()
    return factors


def world_index(definition):
    """The Airy–Kavrayskiy index, which is the standard deviation of the logarithms of the principal scales."""
    factors = over_the_globe(definition)
    return np.log([factors.tissot_semimajor, factors.tissot_semiminor]).std()
