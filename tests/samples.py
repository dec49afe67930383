"""What tests share without QGIS: stored cases, and seeded projections that take in the poles and the antimeridian."""

import json
from pathlib import Path

import numpy as np

from projection_lab.core.ellipsoid import BESSEL
from projection_lab.core.projections import Conic, GaussKruger, Krovak, Nadenik, Smahel
from projection_lab.core.projections.cone import ConeKind
from projection_lab.core.projections.conic import ConeRule
from projection_lab.core.projections.gausskruger import SeriesTerms

DATA = Path(__file__).parent / "data"
_rng = np.random.default_rng(1957)


def _usual():
    return {"false_easting": _rng.choice([0, 500_000]), "false_northing": _rng.choice([0, -123_456.7])}


def _centres():
    yield from ((90, 0), (-90, 30), (0, 180), (35.2, -179.5), (35.3, 10))
    yield from zip(_rng.uniform(-89, 89, 5), _rng.uniform(-180, 180, 5))


def _all():
    for lat, lon in _centres():
        yield Smahel(BESSEL, lat_0=lat, lon_0=lon, scale=_rng.uniform(0.999, 1), **_usual())
        yield Nadenik(BESSEL, lat_0=lat, lon_0=lon, variant=_rng.integers(2), **_usual())
    yield from (
        Krovak(BESSEL, scale=1),
        Krovak(BESSEL, axes=1),
        Krovak(BESSEL, axes=1, false_easting=1e6, false_northing=2e6),
    )
    for _ in range(6):
        pole_lat, parallel = _rng.uniform(-30, 80), _rng.uniform(55, 85)
        place = {"lat_0": pole_lat - 90 + parallel, "pole_lat": pole_lat, "pole_lon": _rng.uniform(-180, 180)}
        yield Krovak(BESSEL, **place, parallel=parallel, axes=_rng.integers(2), **_usual())
    for kind in ConeKind:
        for rule in ConeRule:
            first, second = np.sort(_rng.uniform(5, 80, 2)) * _rng.choice([-1, 1])
            place = {"lat_1": first, "lat_2": second, "lat_0": first, "lon_0": _rng.choice([179.0, -60.0])}
            yield Conic(BESSEL, kind=kind, rule=rule, **place, radius=[None, 6_380_000][rule % 2], **_usual())
    for terms in SeriesTerms:
        yield GaussKruger(BESSEL, lon_0=_rng.choice([15, -179]), scale=0.9996, terms=terms, **_usual())


RANDOM_PROJECTIONS = list(_all())


def near_centre(projection, count=200):
    default_extent, rng = projection.default_extent(), np.random.default_rng(3)
    lon = rng.uniform(default_extent.west, default_extent.east, count)
    return (lon + 180) % 360 - 180, rng.uniform(
        max(default_extent.south, -89.9), min(default_extent.north, 89.9), count
    )


def cases(name):
    return json.loads((DATA / f"{name}.json").read_text(encoding="utf-8"))


def turn_between(first, second, period=360):
    """The absolute difference of two angles, the short way round."""
    return np.abs((np.asarray(first) - second + period / 2) % period - period / 2)
