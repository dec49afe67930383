"""A design outside QGIS: its unit, its name, its .prj and its parameter sheet."""

import re
from xml.etree import ElementTree

import numpy as np
import pyproj
import pytest
from osgeo import ogr, osr

from messages import names, said
from projection_lab.core.assessment.tolerance_sentences import TOWNS_OUTSIDE
from projection_lab.core.design.families.best_standard import BEST_STANDARD
from projection_lab.core.design.families.hotine import HotineSearch
from projection_lab.core.text import tr
from projection_lab.ui.algorithms.design.design import NO_PRJ
from sheets import PrintedSheet, assert_keys_in
from support import TEMPORARY, box, column, layer, output, points, refusal, vertices, would_overwrite
from tools.peer import Peer
from tools.session import run
from tools.terrain import hills, write_dem

UNITS = [1.0, 0.3048, 1200 / 3937]
TERRITORIES = {
    "EPSG:6318": "Polygon ((-122 44, -121.5 43.8, -120 45, -120.4 45.3, -122 44))",
    "EPSG:4283": "Polygon ((146 -36, 146.4 -36.4, 144 -38, 143.6 -37.6, 146 -36))",
    "EPSG:4807": "Polygon ((1 52, 1.4 52.4, 3 50.5, 2.6 50.1, 1 52))",
}


@pytest.mark.parametrize("family", [1, 3, 7])
@pytest.mark.parametrize(("units", "datum"), list(enumerate(TERRITORIES)))
def test_gdal_reads_the_prj_back(tmp_path, family, units, datum):
    source = layer([TERRITORIES[datum]], datum)
    results = run("design", INPUT=source, FAMILY=family, UNITS=units, NAME='Žďár "A"', PRJ=str(tmp_path / "zóna.prj"))
    plane = osr.SpatialReference()
    assert plane.SetFromUserInput("ESRI::" + results["PRJ"]) == 0 and plane.GetName().startswith("Zdar")
    assert plane.GetLinearUnits() == pytest.approx(UNITS[units], rel=1e-12)
    assert pyproj.CRS(plane.ExportToWkt()).datum == pyproj.CRS(datum).datum
    globe = plane.CloneGeogCS()
    for system in (plane, globe):
        system.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    shape = ogr.CreateGeometryFromWkt(TERRITORIES[datum])
    shape.Transform(osr.CoordinateTransformation(globe, plane))
    ours = np.array(vertices(results["OUTPUT"]))
    assert np.abs(np.array(shape.GetGeometryRef(0).GetPoints()).T[:2] - ours).max() < 1e-4 and ours.min() > 0


@pytest.mark.parametrize("family", [0, 2, 6])
def test_a_pipeline_counts_in_feet_too_but_has_no_prj(tmp_path, family):
    source, kept = layer([TERRITORIES["EPSG:6318"]], "EPSG:6318"), tmp_path / "kept.prj"
    results = run("design", INPUT=source, FAMILY=family, UNITS=1)
    assert np.abs(Peer(results["CRS"]).place(*vertices(source)) - vertices(results["OUTPUT"])).max() < 1e-4
    middle = output("factors", INPUT=points(-121, 44.5, "EPSG:6318"), CRS=results["CRS"])
    assert column(middle, "scale_par") == pytest.approx(Peer(results["CRS"]).measure(-121, 44.5)["scale_par"], abs=1e-8)
    assert column(middle, "scale_par") == pytest.approx(1, abs=1e-4)
    kept.write_text("mine")
    message = refusal("design", INPUT=source, FAMILY=family, PRJ=str(kept))
    assert said(message, NO_PRJ)["family"] == tr(BEST_STANDARD.title) and kept.read_text() == "mine"
    assert names(message, "FAMILY") and kept.name in message


def test_the_prj_of_an_input_is_not_overwritten(tmp_path):
    path = run("native:savefeatures", INPUT=box(14, 49, 15, 50), OUTPUT=str(tmp_path / "county.shp"))["OUTPUT"]
    assert would_overwrite(refusal("design", INPUT=path, FAMILY=8, PRJ=str(tmp_path / "county.prj")), "INPUT")


@pytest.mark.parametrize("family", [1, 3, 7])
def test_what_is_keyed_in_from_the_sheet_gives_its_check_points(tmp_path, family):
    dem = write_dem(tmp_path / "dem.tif", hills, bounds=(143, -39, 147, -35))
    source = layer([TERRITORIES["EPSG:4283"]], "EPSG:4283")
    run(
        "design",
        INPUT=source,
        FAMILY=family,
        DEM=dem,
        UNITS=2,
        NAME="<b>&",
        OUTPUT=None,
        REPORT=str(tmp_path / "r.html"),
    )
    sheet = PrintedSheet(tmp_path / "r.html")
    body = sheet.page.split("<body>")[1]
    assert_keys_in(sheet)
    assert len(sheet.checks[tr("Latitude")]) == 3 and "GDA94" in sheet.facts[tr("Datum")] and "<b>&" not in body
    assert body.lstrip().startswith('<section class="sheet">\n<h1>&lt;b&gt;&amp;</h1>')


def test_the_chainage_follows_a_railway_that_is_stored_in_any_order(tmp_path):
    pieces = ["15.2 50 300, 15.6 50 900", "16 50 500, 15.6 50 900", "15 50 100, 15.2 50 300"]
    source = layer([f"LineStringZ ({piece})" for piece in pieces])
    run("design", INPUT=source, FAMILY=8, USE_Z=True, HEIGHT_KIND=2, OUTPUT=None, REPORT=str(tmp_path / "r.html"))
    charts = re.findall(r"<svg.*?</svg>", PrintedSheet(tmp_path / "r.html").page.split(tr("Along the chainage"))[1])
    heights = ElementTree.fromstring(charts[1])
    x, y = np.array(re.findall(r"([\d.]+) ([\d.]+)", heights.findall("path")[-1].get("d")), float).T
    ticks = {
        label.text: float(label.get("x")) for label in heights.findall("text") if label.get("text-anchor") == "middle"
    }
    kilometres = (x - ticks["0"]) * 50 / (ticks["50"] - ticks["0"])
    length = pyproj.Geod(ellps="WGS84").inv(15, 50, 16, 50)[2] / 1000
    assert (kilometres[y.argmin()], kilometres[-1]) == pytest.approx((0.6 * length, length), abs=0.2)
    assert y.argmax() == 0 and heights.findall("path")[-1].get("d").count("M") == 1


def test_the_example_model_judges_the_towns_in_the_county(tmp_path):
    dem, towns = write_dem(tmp_path / "dem.tif", hills), points([14.2, 14.6, 18], [49.5, 49.7, 51])
    wanted = dict.fromkeys(("design:projected", "lines:equideformates", "lines:bands"), TEMPORARY)
    wanted.update({"design:prj": str(tmp_path / "a.prj"), "design:report": str(tmp_path / "a.html")})
    results = run("county_projection", county=box(14, 49.3, 15, 50), dem=dem, towns=towns, name="Test", **wanted)
    page = PrintedSheet(tmp_path / "a.html").page
    assert (
        said(page, "{share} of the towns")
        and not said(page, TOWNS_OUTSIDE)
        and results["lines:bands"].featureCount() > 3
    )
    assert (
        pyproj.CRS((tmp_path / "a.prj").read_text()).name == "Test" == results["design:projected"].crs().description()
    )


def test_round_a_pole_hotine_is_refused_and_the_standard_method_is_another(tmp_path):
    polar = box(-2e5, -2e5, 9e5, 2e5, "EPSG:3031")
    assert said(refusal("design", INPUT=polar, FAMILY=7), HotineSearch.design)
    assert "Transverse Mercator" in run("design", INPUT=polar, FAMILY=8, PRJ=str(tmp_path / "pole.prj"))["CRS"]
