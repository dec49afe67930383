"""A projected CRS scaled to the ground, against the plain multiplication of its coordinates."""

import re

import numpy as np
import pyproj
import pytest
from qgis.core import QgsCoordinateReferenceSystem, QgsProject, QgsVectorLayer

from messages import names, said
from projection_lab.core.gis.site.grid_checks import DIFFERENCE, EASILY_MISTAKEN, RECIPROCAL_SUITS
from projection_lab.core.gis.site.site_export import NO_METHOD_IS_NEAR
from projection_lab.core.text import tr
from projection_lab.ui.algorithms.site.site_algorithm import NOT_PROJECTED
from sites import UNITS, figure, method_of, numbered, projected, scattered, through_qgis, turned, unit_of
from support import TEMPORARY, column, combined, logged, output, refusal, vertices
from tools.session import run
from tools.terrain import write_dem

FACTOR = 1.00012
STATE_PLANES = {
    "transverse, m": ("EPSG:26949", -112.0, 33.5),
    "transverse, ft": ("EPSG:2223", -112.0, 33.5),
    "transverse, ftUS": ("EPSG:2236", -80.5, 27.0),
    "two parallels, m": ("EPSG:32139", -97.7, 30.3),
    "two parallels, ft": ("EPSG:2269", -122.7, 45.5),
    "two parallels, ftUS": ("EPSG:2277", -97.7, 30.3),
    "one parallel, m": ("EPSG:6792", -121.3, 44.0),
    "one parallel, ft": ("EPSG:6795", -121.3, 44.0),
    "one parallel, ftUS": ("EPSG:8531", -97.3, 37.7),
    "Hotine A, m": ("EPSG:26931", -134.4, 58.3),
    "Hotine A, ft": ("EPSG:6843", -124.0, 44.6),
    "Hotine B": ("EPSG:29873", 116.0, 5.5),
    "Swiss": ("EPSG:2056", 8.5, 47.4),
}
OTHERS = {
    "Křovák": ("EPSG:5514", 14.4, 50.1),
    "Křovák south and west": ("EPSG:5513", 14.4, 50.1),
    "Křovák from Ferro": ("EPSG:5221", 32.1, 50.1),
    "stereographic": ("EPSG:28992", 5.0, 52.0),
    "polar": ("EPSG:3031", 166.0, -78.0),
    "Lambert from Paris": ("EPSG:27572", 0.5, 47.0),
    "northing first": ("EPSG:31467", 9.2, 48.8),
    "south-oriented": ("EPSG:2053", 28.2, -26.0),
    "Cassini": ("EPSG:3068", 13.4, 52.5),
    "Albers": ("EPSG:3005", -123.0, 49.0),
}


def as_qgis_has_it(code, lon, lat):
    """QGIS swaps only the axes that are called north and east."""
    place = projected(code, lon, lat)
    return complex(place) if code != "EPSG:5513" else complex(abs(place.imag), abs(place.real))


def miss(base, made, there, expected):
    """In metres, there and back."""
    forward = np.abs(through_qgis(base, made, there) - expected).max() * unit_of(made_wkt(made))
    return max(forward, np.abs(through_qgis(made, base, expected) - there).max() * unit_of(base))


def made_wkt(made):
    crs = QgsCoordinateReferenceSystem(made)
    return crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED)


def saved_and_read(wkt, path):
    return QgsVectorLayer(output("native:savefeatures", INPUT=numbered(np.array([1j]), wkt), OUTPUT=str(path))).crs()


@pytest.mark.parametrize("units", [None, 0, 1, 2])
@pytest.mark.parametrize("name", STATE_PLANES)
def test_a_state_plane_times_a_factor_also_through_a_prj(tmp_path, name, units):
    base, *place = STATE_PLANES[name]
    results = run("groundgrid", BASE_CRS=base, FACTOR=FACTOR, UNITS=units, PRJ=str(tmp_path / "site.prj"))
    there = projected(base, *place) + scattered(1, 8, 50_000)
    expected = there * FACTOR * (1 if units is None else unit_of(base) / UNITS[units])
    from_prj = QgsCoordinateReferenceSystem.fromWkt((tmp_path / "site.prj").read_text())
    for made in (results["CRS"], from_prj, saved_and_read(results["CRS"], tmp_path / "site.shp")):
        assert miss(base, made, there, expected) < 1e-4
    assert results["FACTOR_USED"] == FACTOR


@pytest.mark.parametrize("name", OTHERS)
def test_any_other_base_times_a_factor_through_geopackage(tmp_path, name):
    base, *place = OTHERS[name]
    made = run("groundgrid", BASE_CRS=base, FACTOR=FACTOR)["CRS"]
    there = as_qgis_has_it(base, *place) + scattered(2, 8, 20_000)
    for crs in (made, saved_and_read(made, tmp_path / "site.gpkg")):
        assert miss(base, crs, there, there * FACTOR) < 1e-4


@pytest.mark.parametrize("rotation", [0, 0.75, -33, 90, 180, 251.5])
@pytest.mark.parametrize("name", ["transverse, ft", "two parallels, ftUS", "Hotine A, m", "Swiss", *OTHERS])
def test_a_grid_translated_and_rotated_about_a_point(tmp_path, name, rotation):
    base, *place = {**STATE_PLANES, **OTHERS}[name]
    origin, new = np.round(as_qgis_has_it(base, *place)), 5000 + 20_000j
    given = {"ORIGIN": f"{origin.real},{origin.imag}", "EASTING": new.real, "NORTHING": new.imag}
    made = run("groundgrid", BASE_CRS=base, FACTOR=FACTOR, ROTATION=rotation, **given)["CRS"]
    offsets = scattered(3, 8, 3500 / unit_of(base))
    is_mirrored = base == "EPSG:5513"
    expected = new + offsets * FACTOR * turned(-rotation if is_mirrored else rotation)
    assert miss(base, saved_and_read(made, tmp_path / "site.gpkg"), origin + offsets, expected) < 1e-3


@pytest.mark.parametrize(("base", "origin"), [("EPSG:25833", 458_000 + 5_548_000j), ("EPSG:32756", 334e3 + 6250e3j)])
def test_a_rotated_zone_is_hotine_and_survives_a_prj(tmp_path, base, origin):
    given = {"ORIGIN": f"{origin.real},{origin.imag}", "EASTING": 0, "NORTHING": 0, "ROTATION": "37°30'"}
    results = run("groundgrid", BASE_CRS=base, FACTOR=1.0004, PRJ=str(tmp_path / "site.prj"), **given)
    offsets, made = scattered(4, 20, 5000), QgsCoordinateReferenceSystem.fromWkt((tmp_path / "site.prj").read_text())
    assert "Hotine" in method_of(results["CRS"])
    assert miss(base, made, origin + offsets, offsets * 1.0004 * turned(37.5)) < 1e-3


def test_a_whole_zone_rotated_is_a_pipeline_with_the_nearest_method_in_its_report(tmp_path):
    kept, given = tmp_path / "kept.prj", {"BASE_CRS": "EPSG:25833", "FACTOR": FACTOR, "ROTATION": 10}
    made = run("groundgrid", REPORT=str(tmp_path / "site.html"), **given)["CRS"]
    there = 458_000 + 5_548_000j + scattered(5, 8, 300_000)
    assert miss("EPSG:25833", made, there, there * FACTOR * turned(10)) < 1e-4
    page = (tmp_path / "site.html").read_text(encoding="utf-8")
    assert tr("Misfit over the site") in page.split(f"<h2>{tr('The nearest standard method')}</h2>")[1]
    kept.write_text("mine")
    assert said(refusal("groundgrid", PRJ=str(kept), **given), NO_METHOD_IS_NEAR) and kept.read_text() == "mine"


@pytest.mark.parametrize("by_dem", [False, True])
def test_the_factor_of_a_project_point_is_that_of_its_height(tmp_path, by_dem):
    dem = write_dem(tmp_path / "dem.tif", lambda lon, lat: 1600 + 0 * lon, bounds=(-106, 39, -104, 41))
    heights = {"DEM": dem, "HEIGHT_KIND": 2} if by_dem else {"HEIGHT": 1600}
    results = run("groundgrid", BASE_CRS="EPSG:6428", ORIGIN="-105,39.7 [EPSG:6318]", **heights)
    assert results["FACTOR_USED"] == pytest.approx(1 / combined("EPSG:6428", -105, 39.7, 1600), abs=2e-9)
    origin = np.array([projected("EPSG:6428", -105, 39.7)])
    assert miss("EPSG:6428", results["CRS"], origin, origin) < 1e-4


def test_coordinates_like_the_base_s_are_warned_of():
    given = {"BASE_CRS": "EPSG:25833", "ORIGIN": "458000,5548000", "FACTOR": 1.0004}
    _, log = logged("groundgrid", **given)
    assert said(log.warnings, EASILY_MISTAKEN) and re.search(r"\d m\. ", log.warnings)
    assert figure(log.warnings, DIFFERENCE, "most") == pytest.approx(0.0004 * 5000 * 2**0.5, rel=0.01)
    assert not logged("groundgrid", EASTING=5000, NORTHING=10_000, **given)[1].warnings


def test_a_combined_factor_given_for_its_reciprocal_is_named():
    log = logged("groundgrid", BASE_CRS="EPSG:6428", ORIGIN="-105,39.7 [EPSG:6318]", FACTOR=0.99975)[1]
    assert figure(log.warnings, RECIPROCAL_SUITS, "other") == pytest.approx(1 / 0.99975, abs=1e-8)


@pytest.mark.parametrize(("base", "factor"), [(2277, 1.00012), (2276, 1.000136506), (2223, 1.00016), (25832, 1.0004)])
def test_a_published_factor_passes_and_its_reciprocal_does_not(base, factor):
    logs = [logged("groundgrid", BASE_CRS=f"EPSG:{base}", FACTOR=given)[1] for given in (factor, 1 / factor)]
    assert [bool(said(log.warnings, RECIPROCAL_SUITS)) for log in logs] == [False, True]
    assert [names(log.warnings, "FACTOR") for log in logs] == [False, True]


def test_a_south_oriented_zone_about_a_point_is_an_ordinary_crs():
    assert "PROJ" not in method_of(run("groundgrid", BASE_CRS="EPSG:2053", ORIGIN="90000,2900000", HEIGHT=1700)["CRS"])


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"BASE_CRS": "EPSG:4326"}, "BASE_CRS"),
        ({"FACTOR": 0}, "FACTOR"),
        ({"FACTOR": "-1"}, "FACTOR"),
        ({"ROTATION": "north"}, "ROTATION"),
        ({"EASTING": "far"}, "EASTING"),
        ({"ORIGIN": "14,50 [EPSG:99999]"}, "ORIGIN"),
        ({"ORIGIN": "14,95 [EPSG:4326]"}, "ORIGIN"),
    ],
)
def test_bad_input_is_named(given, cause):
    reason = refusal("groundgrid", **{"BASE_CRS": "EPSG:25833", "FACTOR": FACTOR, **given})
    assert names(reason, cause) and (cause != "BASE_CRS" or said(reason, NOT_PROJECTED))


BOUND = "+proj=tmerc +lon_0=15.1 +k=0.9999 +x_0=500000 +ellps=bessel +towgs84=577,90,463,5.1,1.5,5.3,2.4 +type=crs"


@pytest.mark.parametrize("rotation", [0, 40])
@pytest.mark.parametrize(
    ("base", "lon", "lat"),
    [("EPSG:5514", 14.4, 50.1), ("EPSG:27700", -1.5, 53), ("EPSG:27572", 0.5, 47), (f"PROJ:{BOUND}", 15.2, 47)],
)
def test_it_reaches_other_datums_as_its_base_does(base, lon, lat, rotation):
    origin = np.round(projected(base.removeprefix("PROJ:"), lon, lat))
    made = run("groundgrid", BASE_CRS=base, ORIGIN=f"{origin.real},{origin.imag}", FACTOR=FACTOR, ROTATION=rotation)
    offsets = scattered(6, 4, 2000)
    local = origin + offsets * FACTOR * turned(rotation)
    for target in ("EPSG:3857", "EPSG:3035"):
        expected = through_qgis(base, target, origin + offsets)
        assert np.abs(through_qgis(made["CRS"], target, local) - expected).max() < 2e-3
        assert np.abs(through_qgis(target, made["CRS"], expected) - local).max() < 0.01


@pytest.mark.parametrize("base", ["EPSG:25833", "EPSG:5514", "EPSG:3035"])
def test_a_project_keeps_it_and_every_tool_takes_the_site_for_its_extent(tmp_path, project, base):
    given = {"ORIGIN": "14.4,50.1 [EPSG:4326]", "EASTING": 0, "NORTHING": 0, "ROTATION": 20, "NAME": "Pit <1>"}
    made = run("groundgrid", BASE_CRS=base, HEIGHT=300, **given)["CRS"]
    project.setCrs(QgsCoordinateReferenceSystem(made))
    project.write(str(tmp_path / "site.qgz"))
    again = QgsProject()
    again.read(str(tmp_path / "site.qgz"))
    assert again.crs().description() == given["NAME"]
    for crs in (made, again.crs(), saved_and_read(made, tmp_path / "site.gpkg")):
        for algorithm in ("tissot", "equideformates"):
            drawn = output(algorithm, CRS=crs)
            assert drawn.featureCount() and 2000 < np.abs(vertices(drawn)).max() < 9000
        assert run("raster", CRS=crs, OUTPUT=TEMPORARY)["OUTPUT"]
        at_origin = output("factors", INPUT=numbered(np.array([0j]), made), CRS=crs, HEIGHT=300)
        assert column(at_origin, "scale_grnd") == pytest.approx(1, abs=1e-8 if base != "EPSG:3035" else 1e-3)


def test_a_site_grid_can_be_the_base_of_another():
    first = run(
        "groundgrid", BASE_CRS="EPSG:3035", ORIGIN="4636000,3008000", FACTOR=1, EASTING=0, NORTHING=0, ROTATION=5
    )
    made = run("groundgrid", BASE_CRS=first["CRS"], FACTOR=FACTOR, ROTATION=10)["CRS"]
    offsets = scattered(7, 5, 3000)
    assert miss("EPSG:3035", made, 4_636_000 + 3_008_000j + offsets, offsets * FACTOR * turned(15)) < 1e-3
    assert pyproj.CRS(made).geodetic_crs.name == "ETRS89"
