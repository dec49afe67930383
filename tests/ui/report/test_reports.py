"""Whole reports: they are well-formed pages, in which a user's names stay text."""

import zipfile
from html.parser import HTMLParser

import pyproj

from projection_lab.core.text import tr
from projection_lab.ui.report.rendering.document import TEMPLATES
from sites import numbered, scattered
from support import box, crs
from tools import ROOT, package
from tools.session import run
from tools.translations import source_strings

HOSTILE = "<script>{{x}}&amp;"


class ParsedReport(HTMLParser):
    """The texts of a report by the tag that holds them. Parsing fails if the tags do not nest."""

    def __init__(self, path):
        super().__init__()
        self._open, self.texts = [], {}
        self.feed(path.read_text(encoding="utf-8"))
        assert not self._open

    def handle_starttag(self, tag, _attributes):
        self.texts.setdefault(tag, [])
        if tag not in ("meta", "br"):
            self._open.append(tag)

    def handle_endtag(self, tag):
        assert self._open.pop() == tag

    def handle_data(self, data):
        if self._open:
            self.texts[self._open[-1]].append(data)

    def tags_holding(self, words):
        return {tag for tag, texts in self.texts.items() if any(words in text for text in texts)}


def test_the_names_of_a_layer_and_of_a_crs_stay_text_in_a_ranking(tmp_path):
    territory = box(14, 49, 16, 51)
    territory.setName(f"layer {HOSTILE}")
    wkt = pyproj.CRS("+proj=tmerc +lon_0=15 +datum=WGS84").to_wkt().replace("unknown", f"grid {HOSTILE}", 1)
    run("compare", INPUT=territory, CANDIDATES=wkt, DESIGNS=False, REPORT=str(tmp_path / "report.html"))
    report = ParsedReport(tmp_path / "report.html")
    assert "script" not in report.texts
    assert report.tags_holding(f"layer {HOSTILE}") >= {"title", "h1"}
    assert report.tags_holding(f"grid {HOSTILE}") >= {"b", "td", "h2", "figcaption", "text", "summary", "pre"}


def test_the_name_of_a_site_and_the_id_of_a_point_stay_text_in_a_site_report(tmp_path):
    offsets, ids = scattered(1, 5, 400), [f"id {HOSTILE}", *"2345"]
    layers = {
        "LOCAL_POINTS": numbered(offsets, "", ids, "string"),
        "CONTROL_POINTS": numbered(458_000 + 5_548_000j + offsets, "EPSG:25833", ids, "string"),
    }
    run("calibrate", ID_FIELD="id", NAME=f"pit {HOSTILE}", REPORT=str(tmp_path / "report.html"), **layers)
    report = ParsedReport(tmp_path / "report.html")
    assert "script" not in report.texts and tr("Residuals") in report.texts["h2"]
    assert report.tags_holding(f"pit {HOSTILE}") >= {"title", "h1", "h2"}
    assert report.tags_holding(f"id {HOSTILE}") == {"td", "text"}


def test_a_project_crs_that_fails_has_a_row_of_dashes(tmp_path, project):
    project.setCrs(crs("PROJ:+proj=ortho +lat_0=-50 +lon_0=-165 +datum=WGS84"))  # it shows only the other hemisphere
    run("compare", INPUT=box(14, 49, 16, 51), CANDIDATES="5514", DESIGNS=False, REPORT=str(tmp_path / "report.html"))
    report = ParsedReport(tmp_path / "report.html")
    assert report.texts["td"].count("–") == len(report.texts["th"]) - 1 > 0


def test_the_texts_of_the_templates_are_offered_for_translation():
    assert {"Ranking", "The others: {count}"} <= TEMPLATES.texts_to_translate() <= set(source_strings())


def test_the_zip_holds_every_template(tmp_path):
    templates = [path for path in (ROOT / "resources" / "templates").rglob("*") if path.is_file()]
    with zipfile.ZipFile(package.build(tmp_path)) as archive:
        packed = set(archive.namelist())
    assert templates and {f"{package.FOLDER}/{path.relative_to(ROOT).as_posix()}" for path in templates} <= packed
