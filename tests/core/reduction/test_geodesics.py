import numpy as np
import pytest
from geographiclib.geodesic import Geodesic

from projection_lab.core.ellipsoid import WGS84, Ellipsoid
from projection_lab.core.reduction.edges import counted_in_blocks
from projection_lab.core.reduction.geodesics import GeodesicLines
from samples import turn_between

MARS, SPHERE = Ellipsoid(3396190.0, 169.894447223612), Ellipsoid(6371000.0)
COUNT = 300


def pairs(kind):
    random = np.random.default_rng(1)
    lon, lat = random.uniform(-180, 180, COUNT), np.degrees(np.arcsin(random.uniform(-1, 1, COUNT)))
    east, north = random.normal(size=(2, COUNT)) * 10 ** random.uniform(-5, 0.7, COUNT)
    if kind == "polar":
        lat = 90 - 10 ** random.uniform(-4, 1, COUNT)
    if kind == "equatorial":
        lat, north = lat * 1e-6, north * 1e-6
    lon2, lat2 = {
        "any": (lon[::-1], lat[::-1]),
        "polar": (lon[::-1], lat[::-1]),
        "short": (lon + east, lat + north),
        "antipodal": (lon + 180 + east, north - lat),
        "equatorial": (lon + 180 + east, north - lat),
    }[kind]
    return lon, lat, (lon2 + 180) % 360 - 180, np.clip(lat2, -90, 90)


@pytest.mark.parametrize("ellipsoid", [WGS84, MARS, SPHERE], ids=["WGS 84", "Mars", "sphere"])
@pytest.mark.parametrize("kind", ["any", "short", "antipodal", "polar", "equatorial"])
def test_lines_agree_with_geographiclib(kind, ellipsoid):
    ends, peer = pairs(kind), Geodesic(ellipsoid.a, ellipsoid.f)
    lines = GeodesicLines(ellipsoid, *ends)
    true = [peer.Inverse(b, a, d, c, Geodesic.ALL) for a, b, c, d in zip(*ends)]
    length, first, last, spread, under = (
        np.array([line[key] for line in true]) for key in ("s12", "azi1", "azi2", "m12", "S12")
    )
    assert np.abs(lines.length - length).max() < 1e-7
    for found, azimuth in zip(lines.azimuths, (first, last)):  # as the miss at the other end, in metres
        assert np.abs(np.radians(turn_between(np.degrees(found), azimuth)) * spread).max() < 1e-7
    for pole in (1, -1):
        sectors = ellipsoid.cap_area(0.0) * np.radians(lines.east) - pole * under
        allowed = 0.1 + 1e-8 * length**2 / np.abs(spread)  # a nanometre turns a line that ends near the antipode
        assert (np.abs(lines.sectors(np.full(COUNT, pole)) - sectors) < allowed).all()


@pytest.mark.parametrize(
    "ends",
    [
        (0, 0, 180, 0),
        (0, 0, 179.5, 0),
        (0, 0, 179, 0),
        (10, 30, -170, -30),
        (10, 30, -170.2, -30),
        (0, 90, 50, -90),
        (0, 80, 180, 80),
        (5, -90, 70, 10),
        (180, 5, -180, 6),
        (3, 4, 3, 4),
    ],
)
def test_lines_that_have_a_twin_or_pass_a_pole(ends):
    lon1, lat1, lon2, lat2 = ends
    lines = GeodesicLines(WGS84, *np.array(ends, float)[:, None])
    assert lines.length[0] == pytest.approx(Geodesic.WGS84.Inverse(lat1, lon1, lat2, lon2)["s12"], abs=1e-7)
    reached = Geodesic.WGS84.Direct(lat1, lon1, np.degrees(np.nan_to_num(lines.azimuths[0][0])), lines.length[0])
    assert Geodesic.WGS84.Inverse(reached["lat2"], reached["lon2"], lat2, lon2)["s12"] < 1e-7


@pytest.mark.parametrize(("kind", "metres"), [("any", 0.05), ("short", 1e-4)])
def test_waypoints_lie_on_the_line(kind, metres):
    ends = pairs(kind)
    points = GeodesicLines(WGS84, *ends).at(np.arange(COUNT), np.linspace(0, 1, COUNT))
    for lon1, lat1, lon2, lat2, east, lat, along in zip(*ends, *points[:3]):
        line = Geodesic.WGS84.InverseLine(lat1, lon1, lat2, lon2)
        behind = Geodesic.WGS84.Inverse(lat1, lon1, lat, lon1 + east)["s12"]
        true = line.Position(behind)
        assert Geodesic.WGS84.Inverse(true["lat2"], true["lon2"], lat, lon1 + east)["s12"] < metres
        assert along == pytest.approx(behind / line.s13, abs=1e-6)


def test_blocks_count_everything_once():
    owners, ranks = np.hstack(list(counted_in_blocks(np.array([0, 2, 0, 7, 1, 0]), 3)))
    assert (owners.tolist(), ranks.tolist()) == ([1, 1, *[3] * 7, 4], [0, 1, *range(7), 0])
