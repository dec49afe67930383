"""A projection's parameters, and its definition as PROJ runs it."""

import numpy as np
import pyproj
import pytest

from messages import said
from projection_lab.core.distortion.measures import distortion
from projection_lab.core.ellipsoid import BESSEL, WGS84, Ellipsoid
from projection_lab.core.errors import ParameterError
from projection_lab.core.geobox import GeoBox
from projection_lab.core.projections import (
    AzimuthalEqualArea,
    Conic,
    GaussKruger,
    Hotine,
    Krovak,
    Nadenik,
    ObliqueCone,
    Polynomial,
    ScaledConic,
    Smahel,
    Stereographic,
    TransverseMercator,
)
from projection_lab.core.projections.cone import ConeKind
from projection_lab.core.projections.conic import ConeRule
from projection_lab.core.projections.kruger import Kruger
from projection_lab.core.projections.projection import Method
from projection_lab.core.text import tr
from samples import RANDOM_PROJECTIONS, near_centre, turn_between

CENTRE = {"lat_0": -41.0, "lon_0": 173.0}
PROJECTIONS = [
    *RANDOM_PROJECTIONS,
    Krovak(BESSEL),
    Smahel(Ellipsoid(6_371_000.0), **CENTRE),
    AzimuthalEqualArea(WGS84, **CENTRE),
    AzimuthalEqualArea(WGS84, **CENTRE, scale=1.0003),
    Stereographic(WGS84, **CENTRE, scale=0.9999),
    Polynomial(WGS84, **CENTRE, scale=0.9999, reach=7e5, terms=(0.002 - 0.001j, 0.003j)),
    Hotine(WGS84, **CENTRE, azimuth=35),
    TransverseMercator(WGS84, **CENTRE, scale=0.9996),
    ObliqueCone(WGS84, lat_0=45, lon_0=10, pole_lat=40, pole_lon=30, parallel=72, facing=-110, rotation=25),
    ScaledConic(WGS84, **CENTRE, rule=ConeRule.TANGENT, lat_1=-41, scale=1.0002),
    ScaledConic(WGS84, **CENTRE, kind=ConeKind.EQUAL_AREA, rule=ConeRule.SECANT, lat_1=-45, lat_2=-37, scale=1.0002),
    ScaledConic(WGS84, **CENTRE, kind=ConeKind.EQUIDISTANT, lat_1=-45, lat_2=-37),
]


def label(projection):
    return projection.label()


def through_proj(projection, lon, lat):
    definition, origin = projection.definition(), complex(projection.false_easting, projection.false_northing)
    if isinstance(definition, Method):
        steps = [f"{definition.step(origin)} {projection.surface.proj}"]
    else:
        steps = [*definition.steps, f"+proj=affine +xoff={origin.real} +yoff={origin.imag}"]
    pipeline = " +step ".join(["+proj=pipeline", "+proj=unitconvert +xy_in=deg +xy_out=rad", *steps])
    return pyproj.Transformer.from_pipeline(pipeline).transform(lon, lat)


@pytest.mark.parametrize("projection", [projection for projection in PROJECTIONS if projection.definition()], ids=label)
def test_proj_computes_the_same_from_the_definition(projection):
    lon, lat = near_centre(projection, 30)
    x, y = through_proj(projection, lon, lat)
    assert np.abs(np.subtract(projection.forward(lon, lat), [x, y])).max() < 1e-4
    back_lon, back_lat = projection.inverse(x, y)
    assert np.hypot(turn_between(back_lon, lon) * np.cos(np.radians(lat)), back_lat - lat).max() < 1e-9


def test_a_projection_is_restored_from_plain_numbers():
    for projection in PROJECTIONS:
        values = projection.values()
        assert {type(value) for value in values.values()} <= {int, float}
        stored = {name: float(value) for name, value in values.items()}
        assert projection.restored(projection.ellipsoid, stored) == projection


def test_an_option_may_be_given_as_a_member_a_number_or_text():
    assert all(Conic(WGS84, kind=kind).kind is ConeKind.EQUAL_AREA for kind in (ConeKind.EQUAL_AREA, 2, 2.0, "2"))
    assert Nadenik(WGS84, variant=1).label() == "Nadenik variant 1, 0, 0"
    assert GaussKruger(WGS84, terms=2).label() == "Gauss-Kruger 0, 2-term series"


@pytest.mark.parametrize(
    ("projection", "given", "name"),
    [
        (Conic, {"rule": ConeRule.TANGENT, "lat_1": 0}, "LAT_1"),
        (Conic, {"lat_1": -20, "lat_2": 20}, "LAT_1, LAT_2"),
        (Conic, {"lat_2": 90}, "LAT_2"),
        (Conic, {"lat_0": -90}, "LAT_0"),
        (Conic, {"kind": 3}, "KIND"),
        (Krovak, {"parallel": 90}, "PARALLEL"),
        (Krovak, {"lat_0": 90}, "LAT_0"),
    ],
)
def test_a_degenerate_cone_is_refused(projection, given, name):
    with pytest.raises(ParameterError) as caught:
        projection(WGS84, **given)
    assert caught.value.name == name


def test_empty_parameters_are_taken_from_the_territory():
    box = GeoBox(10, 40, 20, 52)
    conic = Conic.fitted(WGS84, {"rule": 1, "lon_0": 12}, box)
    assert (conic.lat_1, conic.lat_2, conic.lat_0, conic.lon_0) == (42, 50, 46, 12)  # a sixth inside the edges
    assert Smahel.fitted(WGS84, {}, box) == Smahel(WGS84, lat_0=46, lon_0=15)
    assert GaussKruger.fitted(WGS84, {}, box).lon_0 == 15
    assert Krovak.fitted(BESSEL, {}, None) == Krovak(BESSEL)


def test_a_default_is_recognised_after_it_was_shown():
    shown = {parameter.field: parameter.show(Krovak.default(parameter)) for parameter in Krovak.own_parameters[2:]}
    krovak = Krovak(BESSEL, scale=1, **shown)
    assert [parameter.name for parameter in Krovak.parameters() if not krovak.is_default(parameter)] == ["SCALE"]


def test_only_the_parameters_that_matter_are_listed():
    tangent = ScaledConic(WGS84, rule=ConeRule.TANGENT, lat_1=49.5, lat_0=49, lon_0=-15, scale=1.0002)
    assert [value for _, value in tangent.labelled()] == ["49°30′N", "49°N", "15°W", "1.0002", "0", "0"]
    assert (tr("Kind"), tr("Conformal")) in ScaledConic(WGS84).labelled()
    oblique = [value for _, value in ObliqueCone(WGS84, rotation=12.5).labelled()]
    assert oblique[-3] == "12.5°" and not any("EPSG" in value for value in oblique)
    assert Polynomial(WGS84, terms=(0.25 - 0.5j,)).labelled()[-1][1] == "0.25 − 0.5 i"


def test_the_closed_forms_of_the_scales_are_projs():
    lon, lat = np.random.default_rng(4).uniform((-20, 20), (20, 80), (30, 2)).T
    lam, phi = np.radians([lon, lat])
    expected = pyproj.Proj("+proj=laea +lat_0=52 +ellps=WGS84").get_factors(lon, lat)
    assert AzimuthalEqualArea(WGS84, lat_0=52).extreme_scales(lam, phi) == pytest.approx(
        np.array([expected.tissot_semimajor, expected.tissot_semiminor]), abs=1e-7
    )
    scale = Kruger(WGS84).scale(lam, np.sinh(WGS84.isometric_latitude(phi)), WGS84.parallel_radius(phi))
    assert scale == pytest.approx(
        pyproj.Proj("+proj=tmerc +ellps=WGS84").get_factors(lon, lat).parallel_scale, abs=1e-9
    )


def test_a_polynomial_is_conformal_and_ends_inside_its_domain():
    polynomial = Polynomial(WGS84, **CENTRE, reach=2e5, terms=(0.02 - 0.01j, 0.03j))
    lon, lat = polynomial.domain().widened(1, 1).lattice(15)
    omega = distortion(polynomial.forward, WGS84, lon, lat, polynomial.detail)["omega"]
    assert np.nanmax(omega) < 1e-7 and polynomial.domain().contains(lon, lat)[np.isfinite(omega)].all()


def test_the_cut_of_a_cone_is_behind_its_apex():
    lon, lat = np.array([-1e-6, 1e-6]), np.full(2, 70.0)
    assert Conic(WGS84).angle_about_apex(lon + 180, lat) == pytest.approx([180, -180])
    assert Krovak(BESSEL).angle_about_apex(lon + Krovak.pole_lon, lat) == pytest.approx([-180, 180])
    assert Smahel(WGS84).angle_about_apex(lon, lat) is None
    assert [Hotine(WGS84).is_cut_within(GeoBox(west, 0, west + 9, 9)) for west in (0, 175)] == [False, True]


def test_smahel_warns_only_where_the_eye_is_on_the_surface():
    assert said(Smahel(WGS84, lat_0=35.2493).caveat(), Smahel) and not Smahel(WGS84, lat_0=35.35).caveat()
