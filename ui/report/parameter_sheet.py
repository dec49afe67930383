"""The parameter sheet as one page of a report. `core.gis.export.sheet_contents` supplies what it says."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ...core.gis.advice.report_sentences import reference_surface
from ...core.gis.assessment.assessor import Assessor
from ...core.gis.export.sheet_contents import MethodListing, Sheet
from ...core.text import tr
from .plain_table import TableView


class Paragraph(NamedTuple):
    """A paragraph of the summary at the head of a sheet."""

    text: str
    is_warning: bool = False


class MethodView(NamedTuple):
    """The view of parts/method.html."""

    facts: TableView
    warnings: Sequence[str]
    is_standard: bool
    #: The tables of parameters. A standard method has one by the EPSG's names, and may have one by Esri's.
    parameters: Sequence[TableView]
    hints: str


class SheetView(NamedTuple):
    """The view of parts/parameter_sheet.html."""

    name: str
    summary: Sequence[Paragraph]
    method: MethodView
    cautions: str
    check_points: TableView
    check_note: str


def sheet_view(sheet: Sheet, assessor: Assessor, summary: Sequence[Paragraph]) -> SheetView:
    """The sheet of a CRS, with the heights of `assessor` and check points in or near its territory."""
    checks = sheet.checks(assessor.territory)
    if assessor.ground:  # the sheet is handed over alone, and a mistyped height spoils every number on it
        doubt = assessor.height_warning
        summary = [*summary, Paragraph(f"{reference_surface(assessor)} {doubt}".strip(), is_warning=bool(doubt))]
    return SheetView(
        name=sheet.name,
        summary=summary,
        method=method_view(sheet.method(assessor.territory, assessor.globe.name)),
        cautions=" ".join(filter(None, sheet.cautions)),
        check_points=TableView(checks.headings, checks.rows, "checks"),
        check_note=checks.note,
    )


def method_view(listing: MethodListing) -> MethodView:
    """The facts of a method, its parameters by the EPSG's names and by Esri's, and the advice on keying them in."""
    notations = tr("Decimal"), tr("Degrees, minutes, seconds")
    parameters = []
    if listing.is_standard:
        parameters.append(TableView((tr("EPSG parameter"), *notations), listing.entries, "epsg"))
    elif listing.entries:
        parameters.append(TableView((tr("Parameter"), *notations), listing.entries))
    if listing.esri_entries is not None:
        rows = [(entry.label, entry.decimal) for entry in listing.esri_entries]
        parameters.append(TableView((tr("Esri parameter"), tr("Decimal")), rows, "esri"))
    return MethodView(
        facts=TableView((), listing.facts, "facts"),
        warnings=list(filter(None, listing.warnings)),
        is_standard=listing.is_standard,
        parameters=parameters,
        hints=" ".join(filter(None, listing.hints)),
    )
