import doctest
import re
from pathlib import Path

import markdown
import pytest
from qgis.PyQt.QtCore import QUrl

from projection_lab.core.projections import KNOWN, REGISTRY
from projection_lab.ui.manual import help_url
from projection_lab.ui.markdown import to_html
from tools import ROOT, generate, reference

PAGES = [ROOT / "README.md", *sorted(generate.DOCS.glob("*.md"))]


@pytest.mark.parametrize(
    "page", [page for page in PAGES if ">>>" in page.read_text(encoding="utf-8")], ids=lambda page: page.name
)
@pytest.mark.english
def test_the_examples_run(page):
    try:
        result = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    finally:
        for registry in (KNOWN, REGISTRY):
            registry.pop("mercator", None)
    assert result.attempted and not result.failed


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_and_picture_is_there(page):
    targets = re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.english
def test_the_generated_pages_are_not_stale():
    stale = [path.name for path, text in generate.generated_pages().items() if path.read_text(encoding="utf-8") != text]
    assert stale == [], "run scripts/generate"


@pytest.mark.parametrize("page", PAGES[1:], ids=lambda page: page.name)
def test_a_page_is_shown_as_the_markdown_library_would_show_it(page):
    def words(text):
        return re.sub(r"\s+", "", text.replace("&quot;", '"').replace("&#x27;", "'"))

    text = page.read_text(encoding="utf-8")
    assert words(to_html(text)) == words(markdown.markdown(text, extensions=["tables", "fenced_code", "toc"]))


@pytest.mark.english
def test_each_help_button_leads_to_a_page_about_its_algorithm():
    for algorithm in reference.algorithms():
        text = Path(QUrl(algorithm.helpUrl()).toLocalFile()).read_text(encoding="utf-8").lower()
        assert algorithm.name() in text or algorithm.displayName().lower() in text
    assert '<h1 id="the-dock">' in Path(help_url("dock").toLocalFile()).read_text(encoding="utf-8")
