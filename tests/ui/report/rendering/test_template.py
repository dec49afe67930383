"""The template language: what it fills in, what it escapes, and what it refuses."""

from html import unescape
from types import SimpleNamespace

import pytest

from projection_lab.core import text
from projection_lab.ui.report.rendering.markup import Markup
from projection_lab.ui.report.rendering.template import TemplateError, Templates

HOSTILE = ["<script>alert(1)</script>", "{{ secret }}", "{% endif %}", "{name} {0}", '" onclick="', "&lt;", "a\\\n  b"]


@pytest.fixture
def render(tmp_path):
    def rendered(source, **view):
        (tmp_path / "page.html").write_text(source, encoding="utf-8")
        return Templates(tmp_path).render("page.html", SimpleNamespace(**view))

    return rendered


def test_values_are_found_by_their_attribute_paths(render):
    assert render("{{ crs.name }}: {{ rank }}", crs=SimpleNamespace(name="Křovák"), rank=0) == "Křovák: 0"


@pytest.mark.parametrize("name", HOSTILE)
@pytest.mark.parametrize(
    "source",
    [
        "{{ name }}",
        '{{ "{name}" name=name }}',
        "{% for item in names %}{{ item }}{% endfor %}",
        '{% include "part.html" with part %}',
    ],
)
def test_a_hostile_name_stays_text(render, tmp_path, source, name):
    (tmp_path / "part.html").write_text("{{ name }}")
    page = render(source, name=name, names=[name], part=SimpleNamespace(name=name), secret="leaked")
    assert unescape(page) == name and not set(page) & set('<>"')


def test_only_markup_is_left_unescaped(render):
    picture = Markup("<svg/>")
    assert render("{{ picture }} {{ joined }}", picture=picture, joined=picture + "<") == "<svg/> &lt;svg/&gt;&lt;"


def test_a_text_is_translated_and_then_escaped(render, monkeypatch):
    monkeypatch.setattr(text, "_translate", {"{count} of {all}": "<{all}> & {count}"}.get)
    assert render('{{ "{count} of {all}" count=few all=many }}', few=2, many=7) == "&lt;7&gt; &amp; 2"


def test_loops_and_choices_nest(render):
    cells = "{% if row %}{% for row in row %}{{ row }}{% endfor %}{% else %}-{% endif %}"
    source = "{% for row in rows %}" + cells + ";{% endfor %}{{ row }}"
    assert render(source, rows=[[1, 2], [], [3]], row="own") == "12;-;3;own"


def test_the_layout_of_a_template_is_not_printed(render):
    source = "{# List #}\n<ul>\n  {% for item in items %}\n    <li>\\\n      {{ item }}</li>\n  {% endfor %}\n</ul>\n"
    assert render(source, items=["a", "b"]) == "<ul>\n<li>a</li>\n<li>b</li>\n</ul>\n"


@pytest.mark.parametrize(
    ("source", "culprit"),
    [
        ("{{ missing }}", "missing"),
        ("{{ name.missing }}", "name.missing"),
        ("{% if missing %}{% endif %}", "missing"),
        ("{% if name.upper %}{% endif %}", "name.upper"),
        ("{% for item in names %}{% endfor %}{{ item }}", "item"),
        ("{% for letter in name %}{% endfor %}", "name"),
        ("{{ nothing }}", "nothing"),
        ("{{ unrounded }}", "unrounded"),
        ("{{ name.__class__ }}", "__class__"),
        ("{{ name", "{{ name"),
        ("{% if name %}", "endif"),
        ("{% if name %}{% endfor %}", "endfor"),
        ("{% else %}", "else"),
        ("{% while name %}", "while"),
        ('{{ "{name} {unfilled}" name=name }}', "unfilled"),
        ('{% include "../page.html" with name %}', "../page.html"),
    ],
)
def test_a_mistake_is_an_error_that_names_the_template_and_the_culprit(render, source, culprit):
    with pytest.raises(TemplateError) as error:
        render(source, name="a", names=["a"], nothing=None, unrounded=0.1)
    assert str(error.value).startswith("page.html") and culprit in str(error.value)


def test_the_texts_to_translate_are_found_in_subfolders_and_not_in_comments(tmp_path):
    (tmp_path / "parts").mkdir()
    (tmp_path / "page.html").write_text('{# {{ "Hidden" }} #}{% if a %}{{ "First" }}{% endif %}{{ a }}')
    (tmp_path / "parts" / "part.html").write_text('{{ "Rows: {count}" count=a.b }}')
    assert Templates(tmp_path).texts_to_translate() == {"First", "Rows: {count}"}
