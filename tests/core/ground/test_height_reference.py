"""The datum and the unit of heights, against the definitions of the feet and the ellipsoids of pyproj."""

import numpy as np
import pyproj
import pytest

from messages import said
from projection_lab.core.ellipsoid import Ellipsoid
from projection_lab.core.ground.elevation_scale import (
    SCALE_APPLIED,
    SCALE_EXAGGERATES,
    SCALE_NOT_APPLIED,
    ElevationScale,
)
from projection_lab.core.ground.height_reference import Declared, HeightMetadata, resolve_reference
from projection_lab.core.ground.heights import GNSS, SEA_LEVEL, HeightDatum, quoting_unit
from projection_lab.core.ground.unit_options import HeightKind, HeightUnit, LengthUnitOption

FOOT, US_FOOT = 0.3048, 1200 / 3937
COUNTY = HeightDatum(True, 300.0)


def test_the_options_have_their_released_numbers():
    assert [HeightKind(number).datum for number in range(3)] == [None, SEA_LEVEL, GNSS]
    assert [HeightUnit(number).metres for number in range(4)] == [None, 1, FOOT, US_FOOT]
    assert [LengthUnitOption(number).unit.metres for number in range(3)] == [1, FOOT, US_FOOT]


def test_the_choice_wins_over_the_layer_and_the_layer_over_the_default():
    layer, automatic = HeightMetadata(Declared(GNSS, US_FOOT)), (HeightKind.AUTOMATIC, HeightUnit.AUTOMATIC)
    assert resolve_reference(*automatic, COUNTY) == (COUNTY, 1, True)
    assert resolve_reference(*automatic, COUNTY, layer) == (GNSS, US_FOOT, False)
    assert resolve_reference(HeightKind.ORTHOMETRIC, HeightUnit.FEET, COUNTY, layer) == (SEA_LEVEL, FOOT, False)
    assert resolve_reference(HeightKind.AUTOMATIC, HeightUnit.FEET, COUNTY, typed="250 m") == (COUNTY, 1, False)


@pytest.mark.parametrize(
    ("scale", "offset", "declared", "chosen", "metres"),
    [
        (1, 0, -1.0, HeightUnit.AUTOMATIC, -1000),
        (-1, 0, -1.0, HeightUnit.AUTOMATIC, -1000),
        (FOOT, 20, FOOT, HeightUnit.FEET, 1000 * FOOT + 20),
        (1 / FOOT, 100, None, HeightUnit.METRES, 1000 + 100 * FOOT),
        (0.1, 0, None, HeightUnit.FEET, 100 * FOOT),
    ],
)
def test_a_value_of_1000_is_converted_only_once(scale, offset, declared, chosen, metres):
    layer = HeightMetadata(Declared(None, declared), ElevationScale(scale, offset))
    factor, addend = layer.elevation.to_metres(resolve_reference(HeightKind.AUTOMATIC, chosen, GNSS, layer).unit)
    assert 1000 * factor + addend == pytest.approx(metres)


def test_an_elevation_scale_is_noted_and_an_odd_one_doubted():
    assert said(ElevationScale(FOOT, 7).remark("dem", None), SCALE_APPLIED).group("scale", "offset") == ("0.3048", "7")
    assert said(ElevationScale(2).doubt("dem", None), SCALE_EXAGGERATES)
    assert said(ElevationScale(2, is_active=False).doubt("dem", None), SCALE_NOT_APPLIED)
    assert not any([ElevationScale().remark("dem", None), *(ElevationScale(k).doubt("dem", None) for k in (FOOT, 0.1))])


def test_heights_are_quoted_as_given_unless_they_were_scaled():
    assert [quoting_unit(*given).suffix for given in ((US_FOOT,), (FOOT,), (FOOT, 5), (0.01,))] == [
        "ftUS",
        "ft",
        "m",
        "m",
    ]


@pytest.mark.parametrize(
    ("name", "is_near_wgs84", "is_geocentric"),
    [
        ("WGS84", True, True),
        ("WGS72", True, True),
        ("GRS80", False, False),
        ("bessel", True, False),
        ("intl", True, False),
    ],
)
def test_only_a_global_ellipsoid_on_a_global_datum_is_geocentric(name, is_near_wgs84, is_geocentric):
    geod = pyproj.Geod(ellps=name)
    assert HeightDatum.of_ellipsoid(Ellipsoid(geod.a, 1 / geod.f), lambda: is_near_wgs84) == HeightDatum(is_geocentric)


def test_h_is_the_orthometric_height_plus_n_less_the_enlargement():
    geod, geoid = pyproj.Geod(ellps="GRS80"), np.array([45.0, -27.0])
    assert HeightDatum.of_ellipsoid(Ellipsoid(geod.a + 300, 1 / geod.f), lambda: False) == COUNTY
    assert SEA_LEVEL.rise_to(COUNTY, lambda: geoid) == pytest.approx(geoid - 300)
    assert GNSS.rise_to(SEA_LEVEL, lambda: geoid) == pytest.approx(-geoid)
    assert GNSS.rise_to(COUNTY, pytest.fail) == -300
