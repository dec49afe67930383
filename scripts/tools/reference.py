"""The public interface as data, read from the algorithms themselves, and as a page of the manual."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsApplication, QgsProcessingParameterDefinition, QgsProcessingParameterEnum

from projection_lab.core.gis.compat.qgis_versions import is_null
from projection_lab.ui.algorithms.provider import ALGORITHMS

_KINDS = {
    "source": "layer",
    "sink": "output layer",
    "rasterDestination": "output raster",
    "fileDestination": "output file",
    "enum": "choice",
    "string": "text",
    "crs": "CRS",
}


def algorithms() -> list[Any]:
    return [QgsApplication.processingRegistry().algorithmById(f"projlab:{each.algorithm_id}") for each in ALGORITHMS]


def describe(parameter: Any) -> dict[str, Any]:
    default = None if is_null(parameter.defaultValue()) else parameter.defaultValue()
    is_optional = bool(parameter.flags() & QgsProcessingParameterDefinition.Flag.FlagOptional)
    described = {"type": parameter.type(), "default": default, "required": default is None and not is_optional}
    return (
        {**described, "options": parameter.options()}
        if isinstance(parameter, QgsProcessingParameterEnum)
        else described
    )


def page() -> str:
    lines = [
        "# Algorithm reference",
        "",
        "This page is made from the code by `scripts/generate`. Parameters marked * are required.",
    ]
    for algorithm in algorithms():
        lines += ["", f"## {algorithm.displayName()}", "", f"`{algorithm.id()}`", ""]
        lines += ["\n\n".join(algorithm.shortHelpString().splitlines()), ""]
        lines += ["| Parameter | Kind | Default | Meaning |", "|---|---|---|---|"]
        lines += map(_row, algorithm.parameterDefinitions())
        others = [each for each in algorithm.outputDefinitions() if not algorithm.parameterDefinition(each.name())]
        if others:
            lines += [
                "",
                "| Output | Meaning |",
                "|---|---|",
                *(f"| `{each.name()}` | {each.description()} |" for each in others),
            ]
    return "\n".join(lines) + "\n"


def _row(parameter: Any) -> str:
    described = describe(parameter)
    options = "; ".join(f"{number} {title}" for number, title in enumerate(described.get("options", ())))
    meaning = f"{parameter.description()}{': ' + options if options else ''}. {parameter.help()}".strip()
    default = described["default"]
    shown = "" if default is None else f"{default:g}" if isinstance(default, float) else str(default)
    kind = _KINDS.get(described["type"], described["type"])
    return f"| `{parameter.name()}`{' *' * described['required']} | {kind} | {shown} | {meaning} |"
