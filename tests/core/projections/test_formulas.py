import math

import numpy as np
import pyproj
import pytest

from projection_lab.core.distortion.measures import distortion
from projection_lab.core.ellipsoid import BESSEL, WGS84, Ellipsoid
from projection_lab.core.projections import Conic, Krovak, Nadenik, Smahel
from projection_lab.core.projections.cone import ConeKind
from projection_lab.core.projections.conic import ConeRule
from samples import RANDOM_PROJECTIONS, cases, near_centre, turn_between


@pytest.mark.parametrize("projection", RANDOM_PROJECTIONS, ids=lambda projection: projection.label())
def test_forward_then_inverse_returns(projection):
    lon, lat = near_centre(projection)
    back_lon, back_lat = projection.inverse(*projection.forward(lon, lat))
    assert np.abs(back_lat - lat).max() < 1e-9
    assert (turn_between(back_lon, lon) * np.cos(np.radians(lat))).max() < 1e-9


@pytest.mark.parametrize("row", cases("papers")["smahel_table_2"]["rows"], ids=lambda row: f"u={row[0]}")
def test_smahels_table_2(row):
    """Šmahel (1957), table 2, in the recomputed columns of papers.json, which stand beside the printed ones."""
    _, d_lon, lat, along_meridian, along_parallel, omega = row[:6]
    measured = distortion(Smahel(BESSEL, lat_0=49).forward, BESSEL, d_lon, lat)
    computed = (measured["scale_mer"] - 1) * 1e5, (measured["scale_par"] - 1) * 1e5, measured["omega"] * 3600
    assert computed == pytest.approx((along_meridian, along_parallel, omega), abs=0.00051)


@pytest.mark.parametrize("lat_0", [0, 20, 49, -70, 90])
def test_smahel_gives_no_two_points_the_same_coordinates(lat_0):
    projection, rng = Smahel(WGS84, lat_0=lat_0), np.random.default_rng(2)
    lon, lat = 180 + rng.uniform(-15, 15, 4000), np.clip(-lat_0 + rng.uniform(-15, 15, 4000), -90, 90)
    x, y = projection.forward(lon, lat)
    assert np.abs(projection.inverse(x, y)[1] - lat)[np.isfinite(x)].max() < 1e-5


def test_krovaks_constants():
    """The standard constants of S-JTSK, as docs/papers.md lists them."""
    krovak = Krovak(BESSEL)
    assert krovak.sphere.alpha == pytest.approx(1.000597498372, abs=1e-12)
    assert math.exp(-krovak.sphere.offset) == pytest.approx(0.9965924869, abs=1e-10)
    assert krovak.sphere.radius == pytest.approx(6380703.6105, abs=1e-4)
    assert krovak.rho_0 == pytest.approx(1298039.0046, abs=1e-4)
    assert krovak.n == pytest.approx(0.9799247046, abs=1e-10)


def test_krovaks_series_for_scale_and_convergence():
    """The series of Matematické metody v kartografii, lectures 8 and 9, with the lost decimal point restored."""
    krovak, delta = Krovak(BESSEL), np.linspace(-1.5, 1.5, 31)
    rho, angle = 1298039.0046 + 1e5 * delta, np.radians(25)
    westing, southing = rho * np.sin(angle), rho * np.cos(angle)
    measured = distortion(krovak.forward, BESSEL, *krovak.inverse(-westing, -southing))
    series = 0.9999 + 0.00012282 * delta**2 - 0.00000315 * delta**3 + 0.00000018 * delta**4
    assert np.abs(measured["scale_par"] - series).max() < 1.4e-7
    lon, lat = [14.42, 16.61, 18.28, 21.26], [50.08, 49.2, 49.83, 48.72]  # Prague, Brno, Ostrava and Košice
    westing, southing = np.negative(krovak.forward(lon, lat))
    series = 0.008257 * westing / 1000 + 2.373 * westing / southing
    assert np.abs(series + distortion(krovak.forward, BESSEL, lon, lat)["converg"]).max() < 0.015


def test_nadeniks_constants():
    """Nádeník (1962) prints N = 6390808, M = 6373065 and c = −0.41 · 10⁻¹⁴. PROJ gives the further digits."""
    krasovsky, phi = Ellipsoid(6378245, 298.3), math.radians(50)
    normal = pyproj.Transformer.from_pipeline("+proj=cart +ellps=krass").transform(0, 50, 0)[0] / math.cos(phi)
    meridian = pyproj.Geod(ellps="krass").inv(0, 49.999, 0, 50.001)[2] / math.radians(0.002)
    assert (round(normal), round(meridian)) == (6390808, 6373065)
    assert (krasovsky.normal_radius(phi), krasovsky.meridian_radius(phi)) == pytest.approx((normal, meridian), abs=1e-3)
    c = -(3 / meridian**2 + 2 / (normal * meridian) + 3 / normal**2) / 48
    assert round(c * 1e14, 2) == -0.41
    assert Nadenik(krasovsky, lat_0=50, variant=1).c == pytest.approx(c, abs=1e-19)


@pytest.mark.parametrize("kind", ConeKind)
@pytest.mark.parametrize("edges", [(47.7, 51.1), (-55, -20), (-5, 40)])
def test_the_rules_of_the_conics_do_what_they_say(kind, edges):
    def scales(rule):
        first, second = Conic(WGS84, kind=kind, rule=rule, lat_1=edges[0], lat_2=edges[1]).parallels
        peer = pyproj.Proj(proj=("eqdc", "lcc", "aea")[kind], lat_1=first, lat_2=second, ellps="WGS84")
        return np.array(peer.get_factors(np.zeros(2001), np.linspace(*edges, 2001)).parallel_scale)

    secant, equal_edges, balanced = map(scales, (ConeRule.SECANT, ConeRule.EQUAL_EDGES, ConeRule.BALANCED))
    assert secant[[0, -1]] == pytest.approx(1, abs=1e-8)
    assert (equal_edges[0], equal_edges.min()) == pytest.approx((equal_edges[-1], 1), abs=1e-7)
    assert (balanced[0], 2 - balanced.min()) == pytest.approx((balanced[-1], balanced[-1]), abs=1e-7)


@pytest.mark.parametrize("kind", ConeKind)
def test_the_pole_as_a_point(kind):
    x, y = Conic(WGS84, kind=kind, rule=ConeRule.POLE_AS_POINT, lat_1=-45, lat_0=-45).forward([-100, 0, 100], -90)
    assert (np.ptp(x), np.ptp(y)) == pytest.approx((0, 0), abs=1e-6)
