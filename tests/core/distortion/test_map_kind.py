"""Projections of PROJ, whose properties are known from their construction."""

from functools import partial

import pyproj
import pytest

from projection_lab.core.distortion.map_kind import MapKind, classify, constant_area_scale
from projection_lab.core.distortion.measures import distortion
from projection_lab.core.ellipsoid import WGS84
from projection_lab.core.geobox import WORLD, GeoBox
from projection_lab.core.projections import Smahel

HOME = GeoBox(12, 48, 18, 52)


def measuring(method):
    return partial(distortion, pyproj.Proj(f"+proj={method} +ellps=WGS84"), WGS84)


@pytest.mark.parametrize(
    ("method", "home", "kind"),
    [
        ("tmerc +lon_0=15", HOME, MapKind.CONFORMAL),
        ("merc", WORLD, MapKind.CONFORMAL),
        ("webmerc", None, MapKind.CONFORMAL_ON_SPHERE),
        ("laea +lat_0=50 +lon_0=15", HOME, MapKind.EQUAL_AREA),
        ("moll", WORLD, MapKind.NEARLY_EQUAL_AREA),
        ("eqc", WORLD, MapKind.OTHER),
    ],
)
def test_the_kind_of_a_standard_projection(method, home, kind):
    assert classify(measuring(method), WGS84, home) is kind


def test_smahels_projection_is_nearly_conformal_only_near_its_centre():
    kind = classify(partial(distortion, Smahel(WGS84, lat_0=50, lon_0=15).forward, WGS84), WGS84, HOME)
    assert kind is MapKind.NEARLY_CONFORMAL and kind.is_conformal
    assert (kind.where_angles_change_by(0.001), kind.where_angles_change_by(5)) == (kind, MapKind.OTHER)


@pytest.mark.parametrize("method", ["sinu", "moll"])
def test_an_equal_area_map_in_feet_keeps_areas_in_proportion(method):
    measure = measuring(f"{method} +units=ft")
    assert classify(measure, WGS84, WORLD) is MapKind.PROPORTIONAL_AREA
    assert constant_area_scale(measure, WGS84) == pytest.approx(0.3048**-2, rel=1e-6)
