"""The function distortion(), and every example in its help."""

import html
import re

import numpy as np
import pytest
from geographiclib.geodesic import Geodesic
from qgis.core import (
    QgsCoordinateTransformContext,
    QgsDatumTransform,
    QgsExpression,
    QgsExpressionContext,
    QgsExpressionContextUtils,
    QgsMapSettings,
    QgsRectangle,
)
from qgis.PyQt.QtCore import QSize

from messages import said
from projection_lab.core.gis.compat.qgis_versions import is_null, wkt_of
from projection_lab.core.gis.crs.structure import GEOCENTRIC
from projection_lab.core.gis.ground.geoid import egm96
from projection_lab.ui.expressions import NEEDS_HEIGHT, NOT_A_GEOMETRY, NOT_A_HEIGHT
from support import column, crs, layer, output, points, prague, vertices
from tools import ROOT
from tools.peer import Peer

AT_PRAGUE, CONVERGENCE_AT_PRAGUE = 0.9999034228, -7.834184  # the first case of tests/data/reference.json
NO_CODE = "+proj=tmerc +lon_0=11.57 +datum=WGS84"


def evaluate(text, source=None, on_map=None):
    """`on_map` is the CRS of a map that is centred on Prague."""
    context = QgsExpressionContext(QgsExpressionContextUtils.globalProjectLayerScopes(source))
    if source is not None:
        context.setFeature(next(source.getFeatures()))
    if on_map:
        settings, (x, y) = QgsMapSettings(), Peer(on_map).place(14.42, 50.08)
        settings.setDestinationCrs(crs(on_map))
        settings.setOutputSize(QSize(100, 100))
        settings.setExtent(QgsRectangle(x - 1000, y - 1000, x + 1000, y + 1000))
        context.appendScope(QgsExpressionContextUtils.mapSettingsScope(settings))
    expression = QgsExpression(text)
    return expression.evaluate(context), expression.evalErrorString()


def test_the_expression_function():
    source = points(14.42, 50.08, "EPSG:4156")
    assert evaluate("distortion('scale_par', $geometry, 'EPSG:5514')", source)[0] == pytest.approx(AT_PRAGUE, abs=1e-9)
    assert evaluate("distortion('converg', $geometry)", output("krovak", INPUT=source))[0] == pytest.approx(
        CONVERGENCE_AT_PRAGUE, abs=1e-6
    )
    assert evaluate("distortion('scale_par', $geometry)", output("nadenik", INPUT=source, SCALE=0.5))[
        0
    ] == pytest.approx(0.5, abs=1e-9)
    for text in (
        "distortion('azim_max', $geometry, 'EPSG:5514')",
        "distortion('omega', NULL)",
        "distortion('omega', make_point(0, 99))",
    ):
        value, error = evaluate(text, source)
        assert is_null(value) and not error


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("'size', $geometry", "scale_mer"),
        ("'omega', $geometry, 'x'", "EPSG:5514"),
    ],
)
def test_the_expression_function_explains_bad_arguments(arguments, words):
    assert words in evaluate(f"distortion({arguments})", prague())[1]


def test_a_number_for_a_geometry_and_a_geocentric_crs_are_refused():
    assert said(evaluate("distortion('omega', 5)", prague())[1], NOT_A_GEOMETRY)
    assert said(evaluate("distortion('omega', $geometry, 'EPSG:4978')", prague())[1], GEOCENTRIC)


def test_the_expression_function_has_help_and_works_in_the_field_calculator():
    function = QgsExpression.Functions()[QgsExpression.functionIndex("distortion")]
    assert "scale_area" in function.helpText()
    formula = "distortion('scale_par', $geometry, 'EPSG:5514')"
    found = output("native:fieldcalculator", INPUT=points(14.42, 50.08, "EPSG:4156"), FIELD_NAME="k", FORMULA=formula)
    assert column(found, "k") == pytest.approx(AT_PRAGUE, abs=1e-9)


def geodesic_length():
    lon, lat = Peer("EPSG:32633").locate([500000, 501000], [5500000, 5500000])
    return Geodesic.WGS84.Inverse(lat[0], lon[0], lat[1], lon[1])["s12"]


def geodesic_area():
    polygon = Geodesic.WGS84.Polygon()
    for lon, lat in zip(*Peer("EPSG:32633").locate([500000, 500100, 500100, 500000], [55e5, 55e5, 5500100, 5500100])):
        polygon.AddPoint(lat, lon)
    return polygon.Compute()[2]


def combined_factor(code, lon, lat, height):
    """The grid factor by pyproj times R / (R + h), with Gauss's mean radius R and the ellipsoidal height h."""
    peer = Peer(code)
    ellipsoid = peer.crs.get_geod()
    radius = ellipsoid.b / (1 - ellipsoid.es * np.sin(np.radians(lat)) ** 2)
    return np.sqrt(peer.measure(lon, lat)["scale_area"]) * radius / (radius + height)


def convergence():
    return Peer(NO_CODE).measure(14.42, 50.08)["converg"][0]


#: For each example: the shape in UTM that it is run on, its value, and how near that must be.
EXAMPLES = {
    "distortion('scale_par', make_point(14.42, 50.08), 'EPSG:5514', 'EPSG:4156')": (
        "Point (0 0)",
        lambda: AT_PRAGUE,
        1e-9,
    ),
    "distortion('scale_grnd', make_point(14.42, 50.08), 'EPSG:5514', 'EPSG:4156', 255)": (
        "Point (0 0)",
        lambda: combined_factor("EPSG:5514", 14.42, 50.08, 255)[0],
        5e-8,
    ),
    "length($geometry) / distortion('scale_par', $geometry)": (
        "LineString (5e5 55e5, 500500 55e5, 501000 55e5)",
        geodesic_length,
        1e-4,
    ),
    "area($geometry) / distortion('scale_area', $geometry)": (
        "Polygon ((5e5 55e5, 500100 55e5, 500100 5500100, 5e5 5500100, 5e5 55e5))",
        geodesic_area,
        1e-3,
    ),
    "distortion('converg', $geometry, @map_crs_wkt)": (
        "Point ({} {})".format(*Peer("EPSG:32633").place(14.42, 50.08)),
        convergence,
        1e-6,
    ),
    "distortion('converg', @map_extent_center, @map_crs_wkt, @map_crs_wkt)": ("Point (0 0)", convergence, 1e-6),
}


def test_every_example_in_the_help_and_the_manual_is_among_those_tested():
    text = html.unescape(QgsExpression.Functions()[QgsExpression.functionIndex("distortion")].helpText())
    assert re.findall(r"<code>([^<]*distortion\([^<]*)</code>", text) == list(EXAMPLES)
    assert f"<br>{AT_PRAGUE:.6f}," in text and f"<br>{combined_factor('EPSG:5514', 14.42, 50.08, 255)[0]:.7f}," in text
    manual = "".join(page.read_text(encoding="utf-8") for page in (ROOT / "docs").glob("*.md"))
    assert set() < set(re.findall(r"`([^`\n]*distortion\('[^`]*)`", manual)) <= set(EXAMPLES)


@pytest.mark.parametrize("example", EXAMPLES)
def test_an_example_gives_the_true_value(example, project):
    project.setEllipsoid("EPSG:7030")
    shape, expected, tolerance = EXAMPLES[example]
    found = evaluate(example, layer([shape], "EPSG:32633"), f"PROJ:{NO_CODE}")
    assert found == (pytest.approx(expected(), abs=tolerance), "")


def test_with_no_layer_the_geometrys_crs_must_be_given():
    on_map = f"PROJ:{NO_CODE}"
    found = evaluate("distortion('converg', @map_extent_center, @map_crs_wkt, @map_crs_wkt)", None, on_map)
    assert found == (pytest.approx(convergence(), abs=1e-6), "")
    assert "geometry_crs" in evaluate("distortion('converg', @map_extent_center, @map_crs_wkt)", None, on_map)[1]


@pytest.mark.parametrize("in_crs", ["EPSG:4326", f"PROJ:{NO_CODE}"])
@pytest.mark.parametrize("arguments", ["@map_crs", "NULL", "'EPSG:5514', @map_crs"])
def test_a_null_crs_on_a_map_is_an_error(in_crs, arguments):
    error = evaluate(
        f"distortion('converg', $geometry, {arguments})", points(14, 50, in_crs), "PROJ:+proj=tmerc +lon_0=3.21"
    )[1]
    assert "@map_crs_wkt" in error


def test_off_a_map_it_may_be_the_layers_own_if_that_has_no_code():
    source = points(*Peer(NO_CODE).place(14.42, 50.08), f"PROJ:{NO_CODE}")
    assert evaluate("distortion('converg', $geometry, @layer_crs)", source) == (
        pytest.approx(convergence(), abs=1e-6),
        "",
    )
    assert "@map_crs_wkt" in evaluate("distortion('converg', $geometry, NULL)", prague())[1]


@pytest.mark.parametrize(
    "spell",
    [str, lambda text: wkt_of(crs(f"PROJ:{text}")), lambda text: Peer(text).crs.to_wkt(pretty=True)],
    ids=["PROJ", "WKT", "lines"],
)
def test_a_crs_is_a_code_wkt_or_a_proj_string(spell):
    found = evaluate(f"distortion('converg', $geometry, crs:={QgsExpression.quotedString(spell(NO_CODE))})", prague())
    assert found == (pytest.approx(convergence(), abs=1e-6), "")


@pytest.mark.parametrize(("code", "base", "has_geoid"), [("EPSG:5514", "EPSG:4156", 0), ("EPSG:25833", "EPSG:4258", 1)])
def test_the_combined_factor_takes_a_height_above_sea_level(code, base, has_geoid):
    expected = combined_factor(code, 14.42, 50.08, 255 + has_geoid * egm96(14.42, 50.08))[0]
    for arguments in (f"'{code}', '{base}', 255", f"crs := '{code}', height := '255,0 m'"):
        value, error = evaluate(f"distortion('scale_grnd', $geometry, {arguments})", points(14.42, 50.08, base))
        assert (value, error) == (pytest.approx(expected, abs=1e-10), "")


def test_a_missing_height_gives_null_and_none_or_a_word_an_error():
    for height in ("NULL", "-9999", "''"):
        value, error = evaluate(f"distortion('scale_grnd', $geometry, height := {height})", prague())
        assert is_null(value) and not error
    assert said(evaluate("distortion('scale_grnd', $geometry)", prague())[1], NEEDS_HEIGHT)
    assert said(evaluate("distortion('scale_grnd', $geometry, height := 'elev')", prague())[1], NOT_A_HEIGHT)


@pytest.mark.parametrize(
    ("code", "box", "has_geoid"),
    [("EPSG:5514", (12, 48.5, 19, 51), 0), ("EPSG:25832", (6, 47, 15, 55), 1), ("EPSG:3460", (177, -19, 182, -16), 1)],
)
def test_the_combined_factors_of_a_whole_country_in_the_field_calculator(code, box, has_geoid):
    lon, lat, heights = np.random.default_rng(4).uniform((*box[:2], -400), (*box[2:], 9500), (1000, 3)).T
    source = points(*Peer(code).place(lon, lat), code, "h:double", heights[:, None].tolist())
    formula = "distortion('scale_grnd', $geometry, height := h)"
    found = column(output("native:fieldcalculator", INPUT=source, FIELD_NAME="k", FORMULA=formula), "k")
    above_sea_level = output("factors", INPUT=source, HEIGHT="h", HEIGHT_KIND=1)
    assert found == pytest.approx(column(above_sea_level, "scale_grnd"), abs=1e-10)
    assert found == pytest.approx(combined_factor(code, lon, lat, heights + has_geoid * egm96(lon, lat)), abs=1e-10)


@pytest.mark.parametrize("shape", ["Point EMPTY", "MultiPoint EMPTY", "LineString EMPTY", "Point (1e9 1e9)"])
def test_a_geometry_with_no_place_gives_null_even_with_a_height(shape):
    value, error = evaluate(f"distortion('scale_grnd', geom_from_wkt('{shape}'), 'EPSG:25833', 'EPSG:32633', 255)")
    assert is_null(value) and not error


@pytest.mark.parametrize("shape", ["PointZM (14.42 50.08 1 2)", "MultiPoint ((14.42 50.08), (15 51))"])
def test_any_kind_of_point_is_measured_at_its_first_vertex(shape):
    found = evaluate(f"distortion('scale_par', geom_from_wkt('{shape}'), 'EPSG:5514', 'EPSG:4156')")
    assert found == (pytest.approx(AT_PRAGUE, abs=1e-9), "")


def test_a_datum_shift_that_is_chosen_later_is_used(project):
    pair, found = (crs("EPSG:4326"), crs("EPSG:5514")), []
    for name in ("(3)", "(5)"):
        context = QgsCoordinateTransformContext()
        operation = next(listed for listed in QgsDatumTransform.operations(*pair) if name in listed.name)
        context.addCoordinateOperation(*pair, operation.proj)
        project.setTransformContext(context)
        found.append(evaluate("distortion('converg', $geometry, 'EPSG:5514')", prague())[0])
        place = vertices(output("native:reprojectlayer", INPUT=prague(), TARGET_CRS="EPSG:5514"))
        peer = Peer("EPSG:5514")
        assert found[-1] == pytest.approx(peer.measure(*peer.locate(*place))["converg"][0], abs=1e-8)
    assert abs(found[0] - found[1]) > 1e-6
