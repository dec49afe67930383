"""What `compare` takes as candidates and as weights, and how it names its rows."""

import re

import numpy as np
import pyproj
import pytest
from qgis.core import QgsProcessingModelAlgorithm, QgsProcessingModelChildAlgorithm, QgsProcessingModelOutput
from qgis.core import QgsProcessingModelChildParameterSource as Source

from messages import names, said
from projection_lab.core.gis.advice.ranking_log import BEST
from projection_lab.core.gis.crs.crs_list import crs_definitions
from projection_lab.core.gis.design.competitors import NUMBERED
from projection_lab.core.text import tr
from support import box, crs, layer, logged, output, refusal
from tools.session import run

LAND = 14, 49.5, 16, 50.5
CONE = "+proj=lcc +lat_0=50 +lon_0=15 +x_0=500000 +y_0=100000 +ellps=GRS80 +units=m +lat_1=49.5 +lat_2={}"


def compared(candidates, **given):
    results, log = logged("compare", INPUT=box(*LAND), CANDIDATES=candidates, DESIGNS=False, **given)
    return list(results["OUTPUT"].getFeatures()), log


def test_any_mixture_is_split_into_the_definitions_that_were_joined():
    utm = pyproj.CRS("EPSG:32633")
    definitions = [
        "EPSG:5514",
        "3035",
        "urn:ogc:def:crs:EPSG::25833",
        "+proj=tmerc +lon_0=15 +ellps=bessel +towgs84=570.8,85.7,-462.8",
        "+proj=utm +zone=33 +south",
        "+proj=pipeline +step +proj=merc +step +inv +proj=affine +s11=2",
        utm.to_wkt(),
        utm.to_wkt(pretty=True),
        utm.to_wkt("WKT1_ESRI").replace("WGS_1984_UTM", 'Tom\'s ""a]b"" (1; +proj=x'),
        pyproj.CRS("EPSG:32633+5773").to_wkt("WKT1_ESRI"),
    ]
    random = np.random.default_rng(16)
    for _ in range(300):
        chosen = random.permutation(definitions)[: random.integers(1, 6)].tolist()
        text = "".join(definition + random.choice([" ", ", ", ";", "\r\n", " ,\n"]) for definition in chosen)
        assert crs_definitions(text) == crs_definitions(chosen) == chosen
    assert crs_definitions("\ufeffEPSG : 5514,+proj=merc,+proj=eqc,EPSG:3035") == [
        "EPSG:5514",
        "+proj=merc",
        "+proj=eqc",
        "EPSG:3035",
    ]
    assert crs_definitions([crs("EPSG:5514"), 3035]) == ["EPSG:5514", "3035"]


@pytest.mark.parametrize("family", [0, 2, 6, 7, 9])
def test_a_design_s_own_output_gets_the_error_that_the_design_stated(family):
    designed = run("design", INPUT=box(*LAND), FAMILY=family, OUTPUT=None, NAME="Site: a, b; [c]")
    rows, _ = compared(f"EPSG:3857 {designed['CRS']}, {CONE.format(60)}")
    assert len(rows) == 3 and rows[0]["name"] == "Site: a, b; [c]"
    assert rows[0]["max_error"] == pytest.approx(designed["MAX_ERROR"], abs=1e-9)


def test_the_text_of_a_prj_is_one_candidate(tmp_path):
    designed = run("design", INPUT=box(*LAND), FAMILY=8, OUTPUT=None, PRJ=str(tmp_path / "zone.prj"))
    (row,), _ = compared((tmp_path / "zone.prj").read_text())
    assert row["max_error"] == pytest.approx(designed["MAX_ERROR"], abs=1e-9)


def test_a_model_feeds_a_design_to_compare():
    import processing

    model, land = QgsProcessingModelAlgorithm("both"), box(*LAND)
    inputs = {
        "design": {"FAMILY": Source.fromStaticValue(2)},
        "compare": {"CANDIDATES": Source.fromChildOutput("design", "CRS"), "DESIGNS": Source.fromStaticValue(False)},
    }
    for name, sources in inputs.items():
        child = QgsProcessingModelChildAlgorithm(f"projlab:{name}")
        child.setChildId(name)
        for parameter, source in {"INPUT": Source.fromStaticValue(land), **sources}.items():
            child.addParameterSources(parameter, [source])
        if name == "compare":
            table = QgsProcessingModelOutput("table")
            table.setChildId(name)
            table.setChildOutputName("OUTPUT")
            child.setModelOutputs({"table": table})
        model.addChildAlgorithm(child)
    model.updateDestinationParameters()
    destination = model.destinationParameterDefinitions()[0].name()
    (row,) = processing.run(model, {destination: "TEMPORARY_OUTPUT"})[destination].getFeatures()
    assert row["max_error"] == pytest.approx(run("design", INPUT=land, FAMILY=2)["MAX_ERROR"], abs=1e-9)


def test_rows_can_be_told_apart_and_the_log_names_the_winner():
    typed = [CONE.format(number) for number in (53, 50.5, 52)]
    rows, log = compared(" ".join(typed))
    assert [row["name"] for row in rows] == [typed[1], typed[2], typed[0]]
    assert said(log.notes, BEST)["crs"] == typed[1]
    for name, expected in (("Zone", tr(NUMBERED).format(name="Zone", number=2)), ("unknown", "+lat_2=50.5")):
        rows, log = compared(
            [pyproj.CRS(definition).to_wkt().replace('"unknown"', f'"{name}"', 1) for definition in typed]
        )
        assert len({row["name"] for row in rows}) == 3 and expected in rows[0]["name"]
        assert said(log.notes, BEST)["crs"] == rows[0]["name"]


def test_broken_wkt_is_one_failed_row():
    rows, _ = compared("EPSG:32633 " + pyproj.CRS("EPSG:5514").to_wkt()[:-40])
    assert len(rows) == 2 and rows[1]["name"].startswith("PROJCRS") and len(rows[1]["name"]) < 100 and rows[1]["note"]


def weighted(kind, weights):
    shapes = {
        "points": "Point ({0} 50)",
        "lines": "LineString ({0} 50, {0}.2 50.3)",
        "polygons": "Polygon (({0} 50, {0}.2 50, {0}.2 50.3, {0} 50))",
    }
    wkts = [shapes[kind].format(lon) for lon in (14, 15, 16)]
    return layer(wkts, fields="w:double", rows=[[weight] for weight in weights])


@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize("kind", ["points", "lines", "polygons"])
@pytest.mark.parametrize(
    ("extreme", "plain"),
    [((1e308, 1e308, 5e307), (2, 2, 1)), ((1e-323, 1e-323, 5e-324), (2, 2, 1)), ((1.7e308, 1, 5e-324), (1, 0, 0))],
)
def test_only_the_ratios_of_weights_matter(kind, extreme, plain, tmp_path):
    def figures(weights):
        given = {"INPUT": weighted(kind, weights), "PLACES": weighted("points", weights), "TOLERANCE": 350}
        given.update(WEIGHT_FIELD="w", PLACES_WEIGHT="w", REPORT=str(tmp_path / "report.html"))
        table = output("compare", CANDIDATES="EPSG:32633", **given)
        assert "nan" not in (tmp_path / "report.html").read_text(encoding="utf-8").split("</style>")[1].split()
        (row,) = (row for row in table.getFeatures() if row["authid"] == "EPSG:32633")
        return [row[field] for field in ("max_error", "rms_error", "share", "share_pop")]

    assert figures(extreme) == pytest.approx(figures(plain), rel=1e-9)


@pytest.mark.parametrize("weight", [np.inf, -np.inf, np.nan, -1.0, -1e-300])
def test_a_weight_that_is_infinite_or_negative_is_refused(weight):
    towns = weighted("points", (1, weight, 1))
    assert names(refusal("design", INPUT=towns, WEIGHT_FIELD="w"), "WEIGHT_FIELD")
    assert names(refusal("design", INPUT=box(*LAND), PLACES=towns, PLACES_WEIGHT="w"), "PLACES_WEIGHT")


def test_an_edge_that_is_read_across_the_antimeridian_is_warned_of():
    given = {"CANDIDATES": "EPSG:3832", "DESIGNS": False}
    assert re.search(r"270°.*: 2\.", logged("compare", INPUT=box(-170, 0, 170, 10), **given)[1].warnings)
    assert "270°" not in logged("compare", INPUT=box(-180, 0, 180, 10), **given)[1].warnings
