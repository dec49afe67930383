import numpy as np
import pytest
from qgis.core import QgsDatumTransform, QgsVectorLayer, QgsWkbTypes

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
    wanted = {
        name: np.array([point.get(name, np.nan) for point in case["points"]], float)
        for name in ("lon", "lat", "x", "y", "azim_max", *SCALES, *ANGLES)
    }
    source = points(wanted["lon"], wanted["lat"], case["parameters"].get("GEO_CRS", "EPSG:4156"))
    projected = QgsVectorLayer(
        output(case["algorithm"], INPUT=source, OUTPUT=str(tmp_path / "out.gpkg"), **case["parameters"])
    )
    assert np.abs(vertices(projected) - [wanted["x"], wanted["y"]]).max() < 1e-4
    found = output("factors", INPUT=projected)
    for field in SCALES:
        assert column(found, field) == pytest.approx(wanted[field], abs=1e-9)
    for field in ANGLES:
        assert turn_between(column(found, field), wanted[field]).max() < 1e-6
    given = np.isfinite(wanted["azim_max"])
    assert (turn_between(column(found, "azim_max"), wanted["azim_max"], 180)[given] < 1e-3).all()
    lon, lat = vertices(output("unproject", INPUT=projected))
    assert (
        max(np.abs(lat - wanted["lat"]).max(), (turn_between(lon, wanted["lon"]) * np.cos(np.radians(lat))).max())
        < 1e-9
    )


def test_the_iogp_example_of_krovak():
    source = points(16 + 50 / 60 + 59.179 / 3600, 50 + 12 / 60 + 32.442 / 3600, "EPSG:4156")
    found = output("krovak", INPUT=source, AXES=1)
    assert found.crs().authid() == "EPSG:5513"
    assert vertices(found).ravel() == pytest.approx([1050538.631, 568990.995], abs=0.02)


@pytest.mark.parametrize("case", cases("papers")["snyder"])
def test_snyders_conics(case):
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
    assert "S-JTSK to" in log.notes and "accuracy" in log.notes


@pytest.mark.parametrize("chosen_for", ["EPSG:5514", "EPSG:4156"])
def test_the_projects_choice_of_datum_shift_is_used(chosen_for, project):
    usual = vertices(output("krovak", INPUT=prague()))
    pair = crs("EPSG:4326"), crs(chosen_for)
    operation = next(each for each in QgsDatumTransform.operations(*pair) if "WGS 84 (1)" in each.name)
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
    found = output("krovak", INPUT=prague(), AXES=1, FALSE_EASTING="100,5", FALSE_NORTHING=7)
    assert vertices(found) == pytest.approx(np.array([-(north + 7), -(east + 100.5)]), abs=1e-4)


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
    found = output("smahel", INPUT=layer(["CurvePolygon (CircularString (14 50, 15 51, 16 50, 15 49, 14 50))"]))
    assert found.wkbType() == QgsWkbTypes.Type.Polygon and vertices(found).shape[1] > 100


def test_no_feature_is_lost():
    source = layer(["Point (14 50)", None, "Point (14 -90)", "Point (15 49)", "Point (15 95)"])
    results, log = logged("conic", INPUT=source, LAT_1=48, LAT_2=51)
    assert [(each["n"], each.geometry().isEmpty()) for each in results["OUTPUT"].getFeatures()] == [
        (0, False),
        (1, True),
        (2, True),
        (3, False),
        (4, True),
    ]
    assert log.warnings.count("no image") == 1 and ": 2." in log.warnings


@pytest.mark.parametrize(
    ("algorithm", "source", "parameters", "words"),
    [
        ("conic", lambda: box(170, 40, 179, 50), {"LON_0": -5}, "cut crosses"),
        ("krovak", lambda: box(20, 65, 30, 70), {}, "cut crosses"),
        ("conic", prague, {"RADIUS": 6_380_000, "GEO_CRS": "EPSG:4156"}, "sphere has no datum"),
        ("smahel", prague, {"GEO_CRS": "PROJ:+proj=longlat +a=6378000 +rf=300"}, "Ballpark"),
        ("nadenik", prague, {}, "will not overlay"),
        ("gausskruger", prague, {"TERMS": 2}, "will not overlay"),
        (
            "smahel",
            lambda: points(743_000, 1_043_000, "EPSG:5514"),
            {"LAT_0": 50, "LON_0": 15},
            "signs are probably wrong",
        ),
        ("factors", lambda: points(1_043_000, 743_000, "EPSG:5514"), {}, "signs and the axis order"),
        ("factors", lambda: points(500_000, -4e6, "EPSG:32633"), {}, "outside the area of use"),
    ],
)
def test_warnings(algorithm, source, parameters, words):
    assert words in logged(algorithm, INPUT=source(), **parameters)[1].warnings


@pytest.mark.parametrize(
    ("algorithm", "parameters"), [("conic", {"RADIUS": 6_380_000}), ("gausskruger", {}), ("krovak", {}), ("smahel", {})]
)
def test_an_ordinary_run_has_no_warning(algorithm, parameters):
    assert other_warnings(logged(algorithm, INPUT=countries("CZE", "SVK"), **parameters)[1]) == []


def test_exact_gauss_kruger_is_projs():
    lon, lat = np.meshgrid([-45, -10, 15, 18, 70], [-80, -20, 0, 50, 89])
    found = output("gausskruger", INPUT=points(lon.ravel(), lat.ravel()), LON_0=15, SCALE=0.9996, FALSE_EASTING=500_000)
    assert np.abs(vertices(found) - Peer("EPSG:32633").place(lon.ravel(), lat.ravel())).max() < 1e-4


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
    found = output("factors", INPUT=output("gausskruger", INPUT=points(half_width, 0, "EPSG:4178"), LON_0=0, TERMS=3))
    assert column(found, "omega") == pytest.approx(omega, abs=tolerance)


def test_nadenik_against_smahel_at_400_km():
    lon, lat, _ = (
        Peer("EPSG:4178").crs.get_geod().fwd(np.full(360, 15), np.full(360, 50), np.arange(360), np.full(360, 4e5))
    )
    ring = points(lon, lat, "EPSG:4178")

    def worst(algorithm, **variant):
        found = output("factors", INPUT=ring, CRS=run(algorithm, INPUT=ring, LAT_0=50, LON_0=15, **variant)["CRS"])
        return column(found, "omega").max() * 3600, column(found, "scale_max").max() - 1

    smahel, conformal, least = worst("smahel"), worst("nadenik"), worst("nadenik", VARIANT=1)
    assert (smahel[0], conformal[0]) == pytest.approx((0.692, 0.127), abs=0.0005)
    assert (smahel[1], conformal[1]) == pytest.approx([(400 / 6382) ** 2 / 4] * 2, rel=0.005)  # as the stereographic
    assert least[1] / conformal[1] == pytest.approx(2 / 3, rel=0.005)


def test_a_layer_that_qgis_cannot_transform_is_read_by_every_algorithm():
    stranded = output("nadenik", INPUT=prague(), LAT_0=49, LON_0=15)
    assert vertices(output("krovak", INPUT=stranded)) == pytest.approx(
        vertices(output("krovak", INPUT=prague())), abs=1e-4
    )
    assert output("equideformates", CRS=stranded.crs()).crs().authid() == "EPSG:4326"
    assert output("tissot", CRS=stranded, EXTENT="-3e5,3e5,-3e5,3e5", MAP_CRS="EPSG:5514").featureCount() > 10
