import numpy as np
import pyproj
import pytest
from qgis.core import QgsDatumTransform, QgsVectorLayer, QgsWkbTypes

from messages import said
from projection_lab.core.gis.cutting.cut_crossing import CUT_CROSSES
from projection_lab.core.gis.datum_shifts.operations import AppliedOperations
from projection_lab.core.gis.layers.area_of_use import MIX_UPS, WHOLLY_OUTSIDE
from projection_lab.core.gis.layers.placement import NOT_TRANSFORMABLE, SPHERE_HAS_NO_DATUM
from projection_lab.ui.algorithms.outputs.moving import NOT_PROJECTED
from support import (
    ANGLES,
    SCALES,
    box,
    cases,
    column,
    crs,
    layer,
    logged,
    other_warnings,
    output,
    points,
    prague,
    turn_between,
    vertices,
)
from tools.peer import Peer
from tools.session import countries, run


@pytest.mark.parametrize("case", cases("reference"), ids=lambda case: f"{case['algorithm']} {case['parameters']}")
def test_reference(case, tmp_path):
    """The cases of reference.json were computed at 40 digits with mpmath, apart from the plugin."""
    wanted = {
        name: np.array([point.get(name, np.nan) for point in case["points"]], float)
        for name in ("lon", "lat", "x", "y", "azim_max", *SCALES, *ANGLES)
    }
    source = points(wanted["lon"], wanted["lat"], case["parameters"].get("GEO_CRS", "EPSG:4156"))
    projected = QgsVectorLayer(
        output(case["algorithm"], INPUT=source, OUTPUT=str(tmp_path / "out.gpkg"), **case["parameters"])
    )
    assert np.abs(vertices(projected) - [wanted["x"], wanted["y"]]).max() < 1e-4
    result = output("factors", INPUT=projected)
    for field in SCALES:
        assert column(result, field) == pytest.approx(wanted[field], abs=1e-9)
    for field in ANGLES:
        assert turn_between(column(result, field), wanted[field]).max() < 1e-6
    given = np.isfinite(wanted["azim_max"])
    assert (turn_between(column(result, "azim_max"), wanted["azim_max"], 180)[given] < 1e-3).all()
    lon, lat = vertices(output("unproject", INPUT=projected))
    assert (
        max(np.abs(lat - wanted["lat"]).max(), (turn_between(lon, wanted["lon"]) * np.cos(np.radians(lat))).max())
        < 1e-9
    )


def test_the_iogp_example_of_krovak():
    """The worked example of IOGP Guidance Note 7-2."""
    source = points(16 + 50 / 60 + 59.179 / 3600, 50 + 12 / 60 + 32.442 / 3600, "EPSG:4156")
    result = output("krovak", INPUT=source, AXES=1)
    assert result.crs().authid() == "EPSG:5513"
    assert vertices(result).ravel() == pytest.approx([1050538.631, 568990.995], abs=0.02)


@pytest.mark.parametrize("case", cases("papers")["snyder"])
def test_snyders_conics(case):
    """The worked examples of Snyder (1987), on Clarke's 1866 ellipsoid and on the unit sphere."""
    given = {
        "INPUT": points(-75, 35, "EPSG:4267"),
        "RULE": 1,
        "LAT_0": 23,
        "LON_0": "96°W",
        **{name: case[name] for name in ("KIND", "LAT_1", "LAT_2")},
    }
    on_clarke = output("factors", INPUT=output("conic", **given))
    assert vertices(on_clarke).ravel() == pytest.approx(case["clarke"], abs=0.01)
    assert vertices(output("conic", **given, RADIUS=1)).ravel() == pytest.approx(case["sphere"], abs=6e-8)
    for field in set(SCALES) & set(case):
        assert column(on_clarke, field) == pytest.approx(case[field], abs=6e-8)


@pytest.mark.parametrize("source_crs", ["EPSG:4326", "EPSG:32633", "EPSG:4258"])
def test_krovak_by_default_is_reproject_layer(source_crs):
    source = output("native:reprojectlayer", INPUT=countries("CZE", "SVK"), TARGET_CRS=source_crs)
    results, log = logged("krovak", INPUT=source)
    assert results["OUTPUT"].crs().authid() == "EPSG:5514"
    assert (
        np.abs(
            vertices(results["OUTPUT"])
            - vertices(output("native:reprojectlayer", INPUT=source, TARGET_CRS="EPSG:5514"))
        ).max()
        < 1e-4
    )
    shifts = filter(None, (said(line, AppliedOperations) for line in log.notes.splitlines()))
    assert any("S-JTSK to" in shift["name"] and shift["accuracy"] for shift in shifts)


@pytest.mark.parametrize("chosen_for", ["EPSG:5514", "EPSG:4156"])
def test_the_projects_choice_of_datum_shift_is_used(chosen_for, project):
    usual = vertices(output("krovak", INPUT=prague()))
    pair = crs("EPSG:4326"), crs(chosen_for)
    operation = next(shift for shift in QgsDatumTransform.operations(*pair) if "WGS 84 (1)" in shift.name)
    context = project.transformContext()
    context.addCoordinateOperation(*pair, operation.proj)
    project.setTransformContext(context)
    results, log = logged("krovak", INPUT=prague())
    expected = output(
        "native:reprojectlayer",
        INPUT=output("native:reprojectlayer", INPUT=prague(), TARGET_CRS=chosen_for),
        TARGET_CRS="EPSG:5514",
    )
    assert np.abs(vertices(results["OUTPUT"]) - vertices(expected)).max() < 1e-4
    assert np.abs(vertices(results["OUTPUT"]) - usual).max() > 1
    assert "WGS 84 (1)" in log.notes


def test_false_offsets_come_before_the_flip():
    east, north = vertices(output("krovak", INPUT=prague()))
    result = output("krovak", INPUT=prague(), AXES=1, FALSE_EASTING="100,5", FALSE_NORTHING=7)
    assert vertices(result) == pytest.approx(np.array([-(north + 7), -(east + 100.5)]), abs=1e-4)


def test_an_empty_centre_is_taken_from_the_layer_across_the_antimeridian():
    results, log = logged("smahel", INPUT=points([177, -179], [-20, -16]))
    assert "179°E" in log.notes and "18°S" in log.notes
    assert np.abs(vertices(results["OUTPUT"])).max() < 250_000


@pytest.mark.parametrize(
    ("rule", "parallels"), [(0, (46, 46)), (1, (42, 50)), (2, (40, 52)), (3, (40, 52)), (4, (46, 46))]
)
def test_a_conics_empty_parallels(rule, parallels):
    source = box(10, 40, 20, 52)
    given = output("conic", INPUT=source, KIND=0, RULE=rule, LAT_1=parallels[0], LAT_2=parallels[1], LAT_0=46, LON_0=15)
    assert vertices(output("conic", INPUT=source, KIND=0, RULE=rule)) == pytest.approx(vertices(given), abs=1e-6)


@pytest.mark.parametrize(
    ("wkt", "kind"),
    [
        ("PointZM (14 50 300 7)", "PointZM"),
        ("MultiLineStringM ((14 50 1, 15 50 2), (16 49 3, 17 49 4))", "MultiLineStringM"),
        (
            "MultiPolygonZ (((14 50 1, 16 50 2, 16 52 3, 14 50 1), (15 50.2 4, 15.8 50.2 5, 15.8 51 6, 15 50.2 4)))",
            "MultiPolygonZ",
        ),
        ("LineString25D (14 50 1, 15 50 2)", "LineString25D"),
        ("GeometryCollection (Point (14 50), LineString (14 50, 15 51))", "GeometryCollection"),
    ],
)
def test_z_m_and_parts_survive(wkt, kind):
    source = layer([wkt.replace("25D", "Z")], kind=kind)
    back = output("unproject", INPUT=output("smahel", INPUT=source))
    assert next(back.getFeatures()).geometry().asWkt(7) == next(source.getFeatures()).geometry().asWkt(7)


def test_curves_are_segmentised():
    result = output("smahel", INPUT=layer(["CurvePolygon (CircularString (14 50, 15 51, 16 50, 15 49, 14 50))"]))
    assert result.wkbType() == QgsWkbTypes.Type.Polygon and vertices(result).shape[1] > 100


def test_no_feature_is_lost():
    source = layer(["Point (14 50)", None, "Point (14 -90)", "Point (15 49)", "Point (15 95)"])
    results, log = logged("conic", INPUT=source, LAT_1=48, LAT_2=51)
    assert [(feature["n"], feature.geometry().isEmpty()) for feature in results["OUTPUT"].getFeatures()] == [
        (0, False),
        (1, True),
        (2, True),
        (3, False),
        (4, True),
    ]
    assert [match["count"] for line in log.warnings.splitlines() if (match := said(line, NOT_PROJECTED))] == ["2"]


@pytest.mark.parametrize(
    ("algorithm", "source", "parameters", "message"),
    [
        ("conic", lambda: box(170, 40, 179, 50), {"LON_0": -5}, CUT_CROSSES),
        ("krovak", lambda: box(20, 65, 30, 70), {}, CUT_CROSSES),
        ("conic", prague, {"RADIUS": 6_380_000, "GEO_CRS": "EPSG:4156"}, SPHERE_HAS_NO_DATUM),
        ("nadenik", prague, {}, NOT_TRANSFORMABLE),
        ("gausskruger", prague, {"TERMS": 2}, NOT_TRANSFORMABLE),
        (
            "smahel",
            lambda: points(743_000, 1_043_000, "EPSG:5514"),
            {"LAT_0": 50, "LON_0": 15},
            MIX_UPS[0],
        ),
        ("factors", lambda: points(1_043_000, 743_000, "EPSG:5514"), {}, MIX_UPS[1]),
        ("factors", lambda: points(500_000, -4e6, "EPSG:32633"), {}, WHOLLY_OUTSIDE),
    ],
)
def test_warnings(algorithm, source, parameters, message):
    assert said(logged(algorithm, INPUT=source(), **parameters)[1].warnings, message)


def test_projs_ballpark_shift_is_named_in_a_warning():
    assert "Ballpark" in logged("smahel", INPUT=prague(), GEO_CRS="PROJ:+proj=longlat +a=6378000 +rf=300")[1].warnings


@pytest.mark.parametrize(
    ("algorithm", "parameters"), [("conic", {"RADIUS": 6_380_000}), ("gausskruger", {}), ("krovak", {}), ("smahel", {})]
)
def test_an_ordinary_run_has_no_warning(algorithm, parameters):
    assert other_warnings(logged(algorithm, INPUT=countries("CZE", "SVK"), **parameters)[1]) == []


def test_exact_gauss_kruger_is_projs():
    lon, lat = np.meshgrid([-45, -10, 15, 18, 70], [-80, -20, 0, 50, 89])
    result = output(
        "gausskruger", INPUT=points(lon.ravel(), lat.ravel()), LON_0=15, SCALE=0.9996, FALSE_EASTING=500_000
    )
    assert np.abs(vertices(result) - Peer("EPSG:32633").place(lon.ravel(), lat.ravel())).max() < 1e-4


@pytest.mark.parametrize("terms", [1, 2, 3])
def test_a_truncated_series_comes_back_from_a_wide_zone(terms):
    lon, lat = (part.ravel() for part in np.meshgrid(np.linspace(-85, 85, 35), np.linspace(-89, 89, 41)))
    back = output("unproject", INPUT=output("gausskruger", INPUT=points(lon, lat), LON_0=0, TERMS=terms))
    assert np.abs(vertices(back) - [lon, lat]).max() < 1e-9


@pytest.mark.parametrize(
    ("half_width", "omega", "tolerance"),
    [(3, 0.00041 / 3600, 0.000005 / 3600), (15, 5.66 / 3600, 0.005 / 3600), (60, 3.56, 0.005)],
)
def test_hampls_angular_distortion(half_width, omega, tolerance):
    """Hampl gives just over 0.0004″, about 5.5″ and over 3.5°. The series' derivatives on the equator give the rest."""
    result = output("factors", INPUT=output("gausskruger", INPUT=points(half_width, 0, "EPSG:4178"), LON_0=0, TERMS=3))
    assert column(result, "omega") == pytest.approx(omega, abs=tolerance)
    lam, eta2 = np.radians(half_width), 1 / (1 - pyproj.Geod(ellps="krass").es) - 1
    k = 1 + lam**2 / 2 * (1 + eta2) + lam**4 / 24 * (5 + 14 * eta2)
    h = 1 + (1 + eta2) * (lam**2 / 2 + lam**4 / 24 * (5 + 9 * eta2 + 4 * eta2**2) + lam**6 / 720 * (61 + 270 * eta2))
    assert np.degrees(2 * np.arcsin(abs(h - k) / (h + k))) == pytest.approx(omega, abs=tolerance)


def perspective_omega(lon, lat, *, is_nadeniks):
    """The maximum ω in seconds of either paper's perspective from 50° N, 15° E, with PROJ's topocentric coordinates."""
    geod = pyproj.Geod(ellps="krass")
    to_local = pyproj.Transformer.from_pipeline(
        "+proj=pipeline +step +proj=cart +ellps=krass +step +proj=topocentric +lat_0=50 +lon_0=15 +ellps=krass"
    )
    normal = geod.a / np.sqrt(1 - geod.es * np.sin(np.radians(50)) ** 2)
    meridian = normal**3 * (1 - geod.es) / geod.a**2

    def stepped(azimuth):
        east, north, up = to_local.transform(*geod.fwd(lon, lat, 0 * lon + azimuth, 0 * lon + 100)[:2], 0 * lon)
        section = (east**2 + north**2) / (north**2 / meridian + east**2 / normal)
        depth = 2 * (section if is_nadeniks else np.sqrt(meridian * normal))
        return (east + 1j * north) * depth / (depth + up)

    eastward, northward = stepped(90) - stepped(270), stepped(0) - stepped(180)
    return 3600 * np.degrees(2 * np.arcsin(np.abs((eastward + 1j * northward) / (eastward - 1j * northward)))).max()


def test_nadenik_against_smahel_at_400_km():
    lon, lat, _ = (
        Peer("EPSG:4178").crs.get_geod().fwd(np.full(360, 15), np.full(360, 50), np.arange(360), np.full(360, 4e5))
    )
    ring = points(lon, lat, "EPSG:4178")

    def worst(algorithm, **variant):
        result = output("factors", INPUT=ring, CRS=run(algorithm, INPUT=ring, LAT_0=50, LON_0=15, **variant)["CRS"])
        return column(result, "omega").max() * 3600, column(result, "scale_max").max() - 1

    smahel, conformal, least = worst("smahel"), worst("nadenik"), worst("nadenik", VARIANT=1)
    expected = [perspective_omega(lon, lat, is_nadeniks=is_nadeniks) for is_nadeniks in (False, True)]
    assert [smahel[0], conformal[0]] == pytest.approx(expected, abs=0.0005)
    assert (smahel[1], conformal[1]) == pytest.approx([(400 / 6382) ** 2 / 4] * 2, rel=0.005)  # as the stereographic
    assert least[1] / conformal[1] == pytest.approx(2 / 3, rel=0.005)  # as the help says


def test_a_layer_that_qgis_cannot_transform_is_read_by_every_algorithm():
    stranded = output("nadenik", INPUT=prague(), LAT_0=49, LON_0=15)
    assert vertices(output("krovak", INPUT=stranded)) == pytest.approx(
        vertices(output("krovak", INPUT=prague())), abs=1e-4
    )
    assert output("equideformates", CRS=stranded.crs()).crs().authid() == "EPSG:4326"
    assert output("tissot", CRS=stranded, EXTENT="-3e5,3e5,-3e5,3e5", MAP_CRS="EPSG:5514").featureCount() > 10
