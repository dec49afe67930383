"""The azimuthal family, a cone's apex in a bay, Airy's criterion, and the published designs."""

import numpy as np
import pyproj
import pytest
from qgis.core import QgsGeometry, QgsPoint, QgsVectorLayer
from scipy.optimize import brute, minimize
from scipy.spatial import ConvexHull

from messages import said
from projection_lab.core.design.families.family import FAMILIES
from projection_lab.core.ellipsoid import WGS84
from projection_lab.core.gis.design.designed_crs import APEX_IN_BAY
from projection_lab.core.gis.projector import projector_of
from projection_lab.core.projections import AzimuthalEqualArea
from projection_lab.ui.algorithms.outputs.moving import write_moved
from support import box, crs, layer, logged, output, vertices
from tools import ROOT, published
from tools.peer import Peer
from tools.session import countries, run

SMAHEL, OBLIQUE, OPTIMAL, AZIMUTHAL = 0, 2, 6, 9
GEOD = pyproj.Geod(ellps="WGS84")


def designed(source, family, **parameters):
    return run("design", INPUT=source, FAMILY=family, OUTPUT=None, **parameters)


def maximum_error(wkt, source):
    """The maximum error by pyproj, along the boundary and on a lattice inside."""
    (feature,) = source.getFeatures()
    engine = QgsGeometry.createGeometryEngine(feature.geometry().constGet())
    engine.prepareGeometry()
    lon, lat = vertices(feature.geometry().densifyByDistance(0.1))
    lattice = np.meshgrid(np.linspace(lon.min(), lon.max(), 400), np.linspace(lat.min(), lat.max(), 100))
    inside = [place for place in np.reshape(lattice, (2, -1)).T.tolist() if engine.contains(QgsPoint(*place))]
    measured = Peer(wkt).measure(*np.hstack([[lon, lat], np.transpose(inside)]))
    return max(measured["scale_max"].max() - 1, 1 - measured["scale_min"].min())


@pytest.mark.parametrize("lat_0", [-90, -34.4, 0, 52, 90])
def test_the_azimuthal_formula_is_proj_s(lat_0):
    ours, peer = AzimuthalEqualArea(WGS84, lat_0=lat_0, lon_0=20), pyproj.Proj(f"+proj=laea +lat_0={lat_0} +lon_0=20")
    generator = np.random.default_rng(1)
    lon, lat, _ = GEOD.fwd([20] * 50, [lat_0] * 50, generator.uniform(0, 360, 50), generator.uniform(1e5, 9e6, 50))
    assert np.abs(np.subtract(ours.forward(lon, lat), peer(lon, lat))).max() < 1e-3
    assert np.abs(np.subtract(ours.inverse(*ours.forward(lon, lat)), (lon, lat))).max() < 1e-9
    factors = peer.get_factors(lon, lat)
    scales = ours.extreme_scales(np.radians(np.subtract(lon, 20)), np.radians(lat))
    assert np.abs(scales - [factors.tissot_semimajor, factors.tissot_semiminor]).max() < 1e-6


@pytest.mark.parametrize("criterion", [0, 1, 3])
@pytest.mark.parametrize(("lon", "lat", "radius"), [(15, 50, 3e5), (179, -20, 2e6), (0, -90, 2.5e6), (40, 80, 2e6)])
def test_the_azimuthal_family_centres_itself_on_a_cap(lon, lat, radius, criterion):
    plane = f"PROJ:+proj=aeqd +lat_0={lat} +lon_0={lon} +R=6371000"
    ring = radius * np.exp(2j * np.pi * (np.arange(361) % 360) / 360)
    source = layer(["Polygon ((" + ", ".join(f"{point.real} {point.imag}" for point in ring) + "))"], plane)
    results = designed(source, AZIMUTHAL, CRITERION=criterion)
    centre = {parameter.name: parameter.value for parameter in pyproj.CRS(results["CRS"]).coordinate_operation.params}
    off = GEOD.inv(lon, lat, centre["Longitude of natural origin"], centre["Latitude of natural origin"])[2]
    assert off < 0.01 * radius
    assert results["MAX_ERROR"] == pytest.approx(1 / np.cos(radius / 6.371e6 / 2) - 1, rel=0.02)


def test_on_the_ellipsoid_a_centre_towards_the_pole_beats_the_cap_s_own():
    lon, lat, _ = GEOD.fwd([15] * 361, [50] * 361, np.arange(361) % 360, [3e5] * 361)
    source = layer(["Polygon ((" + ", ".join(f"{x} {y}" for x, y in zip(lon, lat)) + "))"])
    centred = maximum_error("+proj=laea +lat_0=50 +lon_0=15 +datum=WGS84", source)
    assert maximum_error(designed(source, AZIMUTHAL)["CRS"], source) < centred


def test_australia_gets_a_centred_azimuthal_with_a_prj_and_antarctica_is_not_refused(tmp_path):
    results = designed(countries("AUS"), AZIMUTHAL, PRJ=str(tmp_path / "a.prj"))
    border = vertices(countries("AUS"))

    def error_about(centre):
        plane = pyproj.Proj(proj="laea", lon_0=centre[0], lat_0=centre[1], datum="WGS84")
        return plane.get_factors(*hull).tissot_semimajor.max() - 1

    hull = border[:, ConvexHull(border.T).vertices]
    best = minimize(error_about, border.mean(axis=1), method="Nelder-Mead", options={"fatol": 1e-7})
    assert results["MAX_ERROR"] == pytest.approx(best.fun, abs=1e-4)
    assert maximum_error((tmp_path / "a.prj").read_text(), countries("AUS")) == pytest.approx(
        results["MAX_ERROR"], rel=1e-4
    )
    assert designed(countries("ATA"), AZIMUTHAL)["MAX_ERROR"] < 0.03


def test_an_azimuthal_at_a_height_keeps_the_areas_of_the_ground(tmp_path):
    given = {"INPUT": box(14, 49, 15, 50), "FAMILY": AZIMUTHAL, "HEIGHT": 2000}
    results = run("design", OUTPUT=str(tmp_path / "a.gpkg"), **given)
    assert Peer(results["CRS"]).measure(14.2, 49.1)["scale_area"] == pytest.approx(
        (1 + 2000 / 6_381_400) ** 2, abs=1e-7
    )
    saved = QgsVectorLayer(results["OUTPUT"])
    assert np.abs(vertices(output("unproject", INPUT=saved)) - vertices(given["INPUT"])).max() < 1e-9


def least_error_with_apex_outside_hull(source):
    """The maximum error of the best conformal cone on a sphere, with its apex outside the convex hull, by scipy.

    At the arc d from the apex, ln k = n·ln tan(d/2) − ln sin d + constant. The best n gives the nearest and the
    farthest vertex the same scale. The scale is then least where cos d = n, and a scale factor halves its range.
    """
    lon, lat = vertices(source)
    plane = pyproj.Proj(proj="gnom", lon_0=lon.mean(), lat_0=lat.mean(), R=1)  # in which great circles are straight
    land = np.transpose([*plane(lon, lat), np.ones(lon.size)])
    hull, reach = ConvexHull(land[:, :2]), 2 * np.abs(land[:, :2]).max()
    land /= np.linalg.norm(land, axis=1, keepdims=True)

    def error_about(place):
        apex = np.append(place, 1)
        if (hull.equations @ apex).max() <= 0:
            return np.inf
        arcs = np.arccos(land @ apex / np.linalg.norm(apex))
        near, far = arcs.min(), arcs.max()
        n = np.log(np.sin(far) / np.sin(near)) / np.log(np.tan(far / 2) / np.tan(near / 2))
        edge, middle = (n * np.log(np.tan(arc / 2)) - np.log(np.sin(arc)) for arc in (near, np.arccos(n)))
        return np.tanh((edge - middle) / 2)

    return error_about(brute(error_about, [(-reach, reach)] * 2, Ns=81))


@pytest.mark.parametrize("code", ["HRV", "JPN"])
def test_an_apex_in_a_bay_keeps_its_stated_distance(code):
    """A bay must gain 1%, as the manual says, on the cones whose apex is in none. The error itself is pyproj's."""
    results, log = logged("design", INPUT=countries(code), FAMILY=OBLIQUE, OUTPUT=None)
    assert results["MAX_ERROR"] < 0.99 * least_error_with_apex_outside_hull(countries(code)) and not log.warnings
    assert maximum_error(results["CRS"], countries(code)) == pytest.approx(results["MAX_ERROR"], rel=1e-3)
    # A cut would show as a leap on a short step, so PROJ walks that far from the coast, all round.
    distance = 1000 * float(said(log.notes, APEX_IN_BAY)["distance"])
    lon, lat = vertices(countries(code))[:, ::7]
    peer = Peer(results["CRS"])
    for azimuth in range(0, 360, 20):
        walk = [
            GEOD.fwd(lon, lat, azimuth + 0 * lon, share * distance + 0 * lon)[:2] for share in np.linspace(0, 1, 21)
        ]
        steps = np.diff([np.dot([1, 1j], peer.place(*place)) for place in walk], axis=0)
        assert np.abs(np.diff(steps, axis=0)).max() < 2e-3 * distance / 20


@pytest.mark.parametrize(
    "family", [family.number for family in FAMILIES if family.searches and family.number != SMAHEL]
)
def test_airy_s_criterion_wins_at_its_own_index(family):
    by_airy, *others = (designed(box(-10, 36, 30, 62), family, CRITERION=criterion)["AIRY"] for criterion in (3, 0, 1))
    assert by_airy <= 1.005 * min(others)


@pytest.mark.slow
def test_the_optimal_map_beats_each_published_design_as_the_manual_says():
    errors = list(map(published.greatest_errors, published.PUBLISHED))
    by_pyproj = [maximum_error(design.crs, published.territory_of(design)) for design in published.PUBLISHED]
    assert [own for own, _ in errors] == pytest.approx(by_pyproj, rel=0.015)
    assert all(ours < own for own, ours in errors)
    assert published.table(errors) in (ROOT / "docs" / "design.md").read_text(encoding="utf-8")


def test_the_map_of_the_fifty_states_is_one_to_one():
    territory = published.territory_of(published.PUBLISHED[-1])
    results = designed(territory, OPTIMAL)
    assert maximum_error(results["CRS"], territory) == pytest.approx(results["MAX_ERROR"], rel=1e-3)
    # By Noshiro and Warschawski, it is enough that the derivative keeps to one half-plane on the square's rim.
    side = np.linspace(-1, 1, 2001) + 1j
    terms = projector_of(crs(results["CRS"])).projection.terms
    assert np.polynomial.polynomial.polyval(np.outer(1j ** np.arange(4), side), [1, *terms]).real.min() > 0.7
    there = output("native:reprojectlayer", INPUT=territory, TARGET_CRS=crs(results["CRS"]))
    back = output("native:reprojectlayer", INPUT=there, TARGET_CRS="EPSG:4326")
    assert np.abs(vertices(back) - vertices(territory)).max() < 1e-9


def test_a_cap_of_four_vertices_is_said_to_lose_its_shape():
    assert said(logged("design", INPUT=box(-180, 60, 180, 90), FAMILY=AZIMUTHAL)[1].warnings, write_moved)
    assert not said(logged("design", INPUT=countries("ATA"), FAMILY=AZIMUTHAL)[1].warnings, write_moved)
