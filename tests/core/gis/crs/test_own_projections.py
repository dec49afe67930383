import dataclasses

import numpy as np
import pytest
from qgis.core import QgsCoordinateTransform, QgsPointXY, QgsProject, QgsVectorLayer

from messages import said
from projection_lab.core.gis.crs.own_projections import crs_of, recognise
from projection_lab.core.gis.crs.parsing import NO_FORMULA
from projection_lab.core.gis.projector import projector_of
from projection_lab.core.gis.projectors.formula_projector import FormulaProjector
from projection_lab.core.projections import Conic, Krovak, Smahel
from samples import RANDOM_PROJECTIONS, near_centre
from support import crs, logged, other_warnings, output, points, prague, refusal, vertices
from tools.session import run


def by_qgis(source, target, x, y):
    transform = QgsCoordinateTransform(source, target, QgsProject.instance())
    assert transform.isValid()
    return np.array([(point.x(), point.y()) for point in map(transform.transform, map(QgsPointXY, x, y))]).T


@pytest.mark.parametrize(
    "projection",
    [projection for projection in RANDOM_PROJECTIONS if projection.definition()],
    ids=lambda projection: projection.label(),
)
def test_the_formula_and_the_crs_agree(projection):
    lon, lat = near_centre(projection, 30)
    made = crs_of(projection, crs("EPSG:4156"))
    base, expected = projector_of(made).base, FormulaProjector(projection, crs("EPSG:4156")).place(lon, lat)
    assert np.abs(by_qgis(base, made, lon, lat) - expected).max() < 1e-4
    assert np.abs(by_qgis(made, base, *expected)[1] - lat).max() < 1e-7


@pytest.mark.parametrize(
    "base", ["EPSG:4818", "EPSG:4807", "EPSG:4979", "PROJ:+proj=longlat +ellps=bessel +towgs84=570,85,462"]
)
@pytest.mark.parametrize("kind", [Smahel, Krovak, Conic])
def test_a_base_with_another_meridian_unit_or_tie(base, kind):
    globe = projector_of(crs(base))
    projection = kind(globe.ellipsoid, lat_0=49) if kind is not Krovak else kind(globe.ellipsoid, parallel=78)
    projection, place = dataclasses.replace(projection, false_easting=0), (np.array([2.0]), np.array([48.0]))
    on_wgs84 = by_qgis(globe.crs, crs("EPSG:4326"), *globe.place(*place))
    found = by_qgis(crs_of(projection, globe.crs), crs("EPSG:4326"), *projection.forward(*place))
    assert np.abs(found - on_wgs84).max() < 1e-9


@pytest.mark.parametrize("extension", ["gpkg", "fgb"])
@pytest.mark.parametrize(
    ("algorithm", "parameters"),
    [
        ("smahel", {}),
        ("smahel", {"GEO_CRS": "EPSG:4156"}),
        ("krovak", {"SCALE": 1, "AXES": 1}),
        ("krovak", {"PARALLEL": 75}),
        ("conic", {"KIND": 2}),
    ],
)
@pytest.mark.slow
def test_a_saved_output_overlays_its_source_and_serves_as_the_projects_crs(
    algorithm, parameters, extension, tmp_path, project
):
    source = points([12.5, 14.42, 18], [50.2, 50.08, 49.5])
    results, log = logged(algorithm, INPUT=source, OUTPUT=str(tmp_path / f"out.{extension}"), **parameters)
    assert other_warnings(log) == []
    reopened = QgsVectorLayer(results["OUTPUT"])
    project.setCrs(reopened.crs())
    assert project.write(str(tmp_path / "map.qgz")) and project.read(str(tmp_path / "map.qgz"))
    for saved_crs in (reopened.crs(), project.crs(), crs(results["CRS"])):
        drawn = by_qgis(source.crs(), saved_crs, *vertices(source))
        assert np.abs(np.sort(drawn) - np.sort(vertices(reopened))).max() < 1e-4


@pytest.mark.parametrize(
    ("algorithm", "extension", "is_lost"),
    [
        ("smahel", "shp", True),
        ("conic", "shp", False),
        ("krovak", "shp", False),
        ("conic", "geojson", True),
        ("krovak", "csv", True),
    ],
)
def test_a_format_that_cannot_hold_the_crs_gets_a_warning(algorithm, extension, is_lost, tmp_path):
    _, log = logged(algorithm, INPUT=prague(), OUTPUT=str(tmp_path / f"out.{extension}"))
    assert ("GeoPackage" in log.warnings) == is_lost


def test_the_band_where_the_chain_is_weak_gets_a_warning():
    results, log = logged("smahel", INPUT=points(1, 36, "EPSG:4156"), LAT_0=35.249287, LON_0=0)
    assert "35.2493" in log.warnings
    assert np.abs(by_qgis(crs("EPSG:4156"), crs(results["CRS"]), [1], [36]) - vertices(results["OUTPUT"])).max() < 0.02


def test_a_crs_from_a_later_version_is_refused_in_words():
    later = run("nadenik", INPUT=prague())["CRS"].replace('"variant"', '"twist"')
    assert said(refusal("tissot", CRS=later), recognise)


def test_an_unknown_method_is_refused_though_qgis_would_silently_do_nothing():
    unknown = run("nadenik", INPUT=prague())["CRS"].replace("Projection Lab: nadenik", "Mystery")
    assert said(refusal("factors", INPUT=prague(), CRS=unknown), NO_FORMULA)


def test_the_ellipsoid_is_the_same_after_a_trip_through_the_crs():
    back = output("unproject", INPUT=output("smahel", INPUT=points(14, 50, "EPSG:4156")))
    assert back.crs().authid() == "EPSG:4156"
