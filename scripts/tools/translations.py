"""The Czech translation: brings the .ts file in step with the source, and compiles it."""

from __future__ import annotations

import ast
import subprocess
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

from projection_lab.ui.report.rendering.template import Templates

from . import ROOT

CATALOGUE = ROOT / "resources" / "i18n" / "projection_lab_cs.ts"
_CONTEXT = "ProjectionLab"


def plugin_sources() -> list[Path]:
    return sorted([*ROOT.glob("*.py"), *(ROOT / "core").rglob("*.py"), *(ROOT / "ui").rglob("*.py")])


def source_strings() -> list[str]:
    """The texts of `tr`, `mark`, templates and models. Qt's extractor knows none, and misreads Czech letters."""
    in_code = (
        node.args[0].value
        for path in plugin_sources()
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call)
        and getattr(node.func, "id", "") in ("tr", "mark")
        and isinstance(node.args[0], ast.Constant)
    )
    in_templates = Templates(ROOT / "resources" / "templates").texts_to_translate()
    return sorted({*map(str, in_code), *in_templates, *_model_strings()})


def _model_strings() -> Iterator[str]:
    """What the toolbox shows of the example models."""
    shown = (
        "*[@name='model_name']",
        "*[@name='help']/*[@name='ALG_DESC']",
        "*[@name='parameterDefinitions']/*/*[@name='description']",
        "*[@name='parameterDefinitions']/*/*[@name='help']",
        "*[@name='parameterDefinitions']/*/*[@name='options']/*",
    )
    for model in map(ElementTree.parse, (ROOT / "resources" / "models").glob("*.model3")):
        for option in (element for path in shown for element in model.findall(path)):
            yield from option.get("value", "").splitlines()


def translated() -> dict[str, str]:
    messages = ElementTree.parse(CATALOGUE).iter("message")
    return {message.findtext("source", ""): message.findtext("translation", "") for message in messages}


def write_catalogue(known: dict[str, str]) -> None:
    catalogue = ElementTree.Element("TS", version="2.1", language="cs", sourcelanguage="en")
    context = ElementTree.SubElement(catalogue, "context")
    ElementTree.SubElement(context, "name").text = _CONTEXT
    for text in source_strings():
        message = ElementTree.SubElement(context, "message")
        ElementTree.SubElement(message, "source").text = text
        ElementTree.SubElement(
            message, "translation", {} if known.get(text) else {"type": "unfinished"}
        ).text = known.get(text, "")
    ElementTree.indent(catalogue)
    body = ElementTree.tostring(catalogue, encoding="unicode")
    CATALOGUE.write_text(f'<?xml version="1.0" encoding="utf-8"?>\n<!DOCTYPE TS>\n{body}\n', encoding="utf-8")


def update() -> None:
    write_catalogue(translated())
    subprocess.run(["/usr/lib/qt5/bin/lrelease", str(CATALOGUE)], check=True)
