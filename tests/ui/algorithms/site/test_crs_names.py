"""The name of a CRS is kept as written or its change is said, and no name changes what the CRS is taken for."""

import numpy as np
import pyproj
import pytest

from messages import said
from projection_lab.core.gis.crs.names import name_warning
from projection_lab.core.gis.site.site_export import DO_WITHOUT_PRJ, MIRRORED_GRID
from projection_lab.core.text import tr
from sites import numbered, projected
from support import box, logged, refusal

OFFSETS = np.array([0, 400, 380 + 300j, -20 + 310j])
CHANGED = {
    "Рудник Челопеч 2024": "Rudnik Chelopech 2024",
    "Път №7 — Север, ЩАСТИЕ": "Pat No7 - Sever, SHTASTIE",
    "Київ Харків": "Kyiv Kharkiv",
    "Αθήνα 2, Ναύπλιο, Λουτράκι": "Athina 2, Nafplio, Loutraki",
    "Žďár Łódź": "Zdar Lodz",
    'Pit "A"': "Pit 'A'",
}
TRICKY = ["PROJ-based grid", "PROJ-based operation method: +proj=pipeline", "Territory west", "CS[Cartesian,3]", "0"]
TRICKY += [
    "WGS 84 / UTM zone 33N",
    "PROJECTION[x],UNIT[foot",
    "Projection Lab: krovak",
    "Northing is x",
    "EPSG:4326",
]


def parameters(algorithm, layer_name="marks", local=OFFSETS):
    source = box(14, 49, 15, 50) if algorithm == "design" else numbered(local)
    source.setName(layer_name)
    control = numbered(458_000 + 5_548_000j + OFFSETS, "EPSG:25833")
    return {
        "design": {"INPUT": source, "FAMILY": 3, "OUTPUT": None},
        "groundgrid": {"BASE_CRS": "EPSG:25833", "FACTOR": 1.0004},
        "calibrate": {"LOCAL_POINTS": source, "CONTROL_POINTS": control, "ID_FIELD": "id"},
    }[algorithm]


@pytest.mark.parametrize("algorithm", ["design", "groundgrid", "calibrate"])
@pytest.mark.parametrize("name", CHANGED)
def test_a_name_that_is_changed_is_warned_of(algorithm, name):
    results, log = logged(algorithm, NAME=name, **parameters(algorithm))
    assert pyproj.CRS(results["CRS"]).name == CHANGED[name]
    assert said(log.warnings, name_warning).group("wanted", "stored") == (name, CHANGED[name])


@pytest.mark.parametrize("algorithm", ["design", "groundgrid", "calibrate"])
def test_a_remnant_gives_way_to_the_usual_name(algorithm):
    usual = pyproj.CRS(logged(algorithm, **parameters(algorithm))[0]["CRS"]).name
    for name in ("矿区", "矿区 2024 A", "⛏"):
        results, log = logged(algorithm, NAME=name, **parameters(algorithm))
        assert pyproj.CRS(results["CRS"]).name == usual and said(log.warnings, name_warning)["stored"] == usual


@pytest.mark.parametrize("algorithm", ["design", "groundgrid", "calibrate"])
def test_the_report_keeps_the_spelling_and_gives_the_stored_name(tmp_path, algorithm):
    logged(algorithm, NAME="Мина", REPORT=str(tmp_path / "a.html"), **parameters(algorithm))
    page = (tmp_path / "a.html").read_text(encoding="utf-8")
    assert "<h1>Мина</h1>" in page and f"<td>{tr('Name of the CRS')}</td><td>Mina</td>" in page
    heading = tr("{name} on the ellipsoid").format(name="Мина")
    assert algorithm == "design" or ("<title>Мина</title>" in page and f"<h2>{heading}</h2>" in page)


@pytest.mark.parametrize("algorithm", ["design", "calibrate"])
@pytest.mark.parametrize("name", ["Карьер", "矿区", "Žďár", "Pit 7"])
def test_so_is_one_that_comes_from_the_layer(algorithm, name):
    results, log = logged(algorithm, **parameters(algorithm, name))
    assert bool(said(log.warnings, name_warning)) == (name != "Pit 7")
    assert pyproj.CRS(results["CRS"]).name[0].isalpha()


@pytest.mark.parametrize("algorithm", ["design", "groundgrid"])
@pytest.mark.parametrize("name", TRICKY)
def test_no_name_costs_a_crs_its_prj_or_its_sheet(tmp_path, algorithm, name):
    files = {"PRJ": str(tmp_path / "a.prj"), "REPORT": str(tmp_path / "a.html") if "PROJ" in name else None}
    results, log = logged(algorithm, NAME=name, **files, **parameters(algorithm))
    prj = (tmp_path / "a.prj").read_text()
    assert pyproj.CRS(results["CRS"]).name == name and not said(log.warnings, name_warning)
    assert abs(projected(prj, 14.4, 49.5) - projected(results["CRS"], 14.4, 49.5)) < 1e-4
    assert not files["REPORT"] or "<td>Transverse_Mercator</td>" in (tmp_path / "a.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("name", ["WGS 84 / Pseudo-Mercator", "wgs_1984_web_mercator"])
def test_a_name_by_which_proj_knows_web_mercator_is_not_taken(name):
    (named, log), (plain, _) = (logged("groundgrid", NAME=given, **parameters("groundgrid")) for given in (name, None))
    assert projected(named["CRS"], 14.4, 49.5) == projected(plain["CRS"], 14.4, 49.5)
    assert "PROJ" in said(log.warnings, name_warning)[0]


def test_a_mirrored_grid_has_no_prj_but_all_the_rest(tmp_path):
    given = parameters("calibrate", local=1j * OFFSETS.conj())
    message = refusal("calibrate", PRJ=str(tmp_path / "a.prj"), **given)
    assert said(message, MIRRORED_GRID) and said(message, DO_WITHOUT_PRJ)
    assert logged("calibrate", REPORT=str(tmp_path / "a.html"), **given)[0]["CRS"]
