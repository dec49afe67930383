import numpy as np
import pytest
from qgis.core import QgsGeometry, QgsPointXY

from messages import said
from projection_lab.core.gis.drawing.equideformates import UNBOUNDED
from support import TEMPORARY, WORLD, column, logged, output, vertices
from tools.peer import Peer
from tools.session import run

pytestmark = pytest.mark.slow

SPHERE = 4 * np.pi * 6371007.181**2  # the area of WGS 84, from its authalic radius
LECTURE = "-180,180,-80,80 [EPSG:4326]"
CONE = "PROJ:+proj={} +lat_1=20 +lat_2=40 +lon_0=15 +datum=WGS84"
# The CRS, the extent, a measure whose lines run to the edge, and the map's area where it is known.
MAPS = {
    "Mollweide": ("ESRI:54009", None, 5, 4 * np.pi * 6378137**2),
    "Robinson": ("ESRI:54030", None, 1, None),
    "Equal Earth": ("EPSG:8859", WORLD, 1, SPHERE),
    "Goode": ("PROJ:+proj=igh +datum=WGS84", None, 1, 4 * np.pi * 6378137**2),
    "orthographic": ("PROJ:+proj=ortho +lat_0=40 +lon_0=15 +R=6371000", None, 1, np.pi * 6371000**2),
    "azimuthal": ("PROJ:+proj=laea +lat_0=50 +lon_0=15 +datum=WGS84", None, 5, SPHERE),
    # The isometric latitude at which the scale is 12: on the ellipsoid it is less by e² / 2.
    "Mercator": ("ESRI:54004", None, 1, 4 * np.pi * 6378137**2 * (np.arccosh(12) - 0.0033)),
    "zoomed out": ("EPSG:8857", "-9e7,9e7,-9e7,9e7 [EPSG:8857]", 5, SPHERE),
    **{name: (CONE.format(name), LECTURE, 1, None) for name in ("eqdc", "lcc", "aea")},
}


@pytest.fixture(scope="module", params=MAPS)
def drawn(request):
    study, extent, measure, area = MAPS[request.param]
    given = {"CRS": study, "EXTENT": extent}
    contours, frame = (
        run("equideformates", **given, MEASURE=measure, BANDS=TEMPORARY),
        run("graticule", **given, SPACING=10, OUTLINE=TEMPORARY),
    )
    outline = next(frame["OUTLINE"].getFeatures()).geometry()
    return {
        "name": request.param,
        "study": study,
        "area": area,
        "lines": contours["OUTPUT"],
        "bands": contours["BANDS"],
        "graticule": frame["OUTPUT"],
        "ellipses": output("tissot", **given),
        "outline": outline,
        "size": outline.boundingBox().width(),
    }


def test_every_polygon_is_valid_and_the_bands_fill_the_map(drawn):
    bands = [shape.geometry() for shape in drawn["bands"].getFeatures()]
    assert all(
        shape.isGeosValid()
        for shape in (*bands, drawn["outline"], *(shape.geometry() for shape in drawn["ellipses"].getFeatures()))
    )
    assert sum(shape.area() for shape in bands) == pytest.approx(drawn["area"] or drawn["outline"].area(), rel=0.005)


def test_no_line_jumps_across_a_cut_or_leaves_the_map(drawn):
    roomy = drawn["outline"].buffer(0.002 * drawn["size"], 2)
    for name in ("lines", "graticule"):
        for line in drawn[name].getFeatures():
            assert roomy.contains(line.geometry())
            assert (
                max(np.hypot(*np.diff(vertices(part))).max() for part in line.geometry().asGeometryCollection())
                < 0.12 * drawn["size"]
            )


def test_each_vertex_is_on_the_map_by_projs_own_account(drawn):
    peer, (x, y) = Peer(drawn["study"]), vertices(drawn["lines"])
    misses = np.hypot(*(peer.place(*peer.locate(x, y)) - [x, y]))
    # On the outline itself, PROJ's inverse may refuse a point or send it to the other side.
    assert np.mean(misses < 2000) > 0.97


def test_lines_are_closed_or_reach_the_edge(drawn):
    edge = QgsGeometry(drawn["outline"].constGet().boundary())
    for line in drawn["lines"].getFeatures():
        ends = vertices(line.geometry())[:, [0, -1]].T
        if (ends[0] != ends[1]).any():
            latitudes = np.abs(Peer(drawn["study"]).locate(*ends.T)[1])
            # Goode's two projections meet at 40°44′, where the distortion itself jumps, as k does at a pole.
            loose = [
                end
                for end, lat in zip(ends, latitudes)
                if not (drawn["name"] == "Goode" and abs(lat - 40.74) < 2) and not lat > 89.9
            ]
            assert all(
                edge.distance(QgsGeometry.fromPointXY(QgsPointXY(*end))) < 0.004 * drawn["size"] for end in loose
            )


def test_automatic_levels_and_ellipses_are_readable(drawn):
    assert 4 <= len(set(column(drawn["lines"], "level"))) <= 16
    ellipses = [ellipse.geometry() for ellipse in drawn["ellipses"].getFeatures()]
    assert 15 <= len(ellipses) <= 200
    assert QgsGeometry.unaryUnion(ellipses).area() > 0.97 * sum(ellipse.area() for ellipse in ellipses)
    assert all(
        ellipse.intersection(drawn["outline"]).area() > 0.9 * ellipse.area()
        for ellipse in ellipses
        if drawn["name"] not in ("eqdc", "lcc", "aea")
    )


def test_the_graticule_lies_on_its_values_and_on_both_sides_of_a_cut():
    graticule, peer = output("graticule", CRS="EPSG:8859", SPACING=30), Peer("EPSG:8859")
    lines = {(line["kind"], line["value"]): line for line in graticule.getFeatures()}
    assert sorted(value for kind, value in lines if kind == "meridian") == list(range(-150, 181, 30))
    assert (lines["meridian", -60]["label"], lines["parallel", 30]["label"]) == ("60°W", "30°N")
    assert peer.locate(*vertices(lines["meridian", -60].geometry())[:, 1:-1])[0] == pytest.approx(-60, abs=1e-6)
    x, _ = vertices(lines["meridian", -30].geometry())
    assert x.min() == pytest.approx(-x.max()) and x.max() > 1.7e7


def test_an_interval_on_unbounded_distortion_stops_with_a_word():
    results, log = logged("equideformates", CRS="EPSG:4326", INTERVAL=0.5)
    assert said(log.warnings, UNBOUNDED) and 5 < results["OUTPUT"].featureCount() < 200
