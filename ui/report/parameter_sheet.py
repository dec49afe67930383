"""The parameter sheet as one page of HTML. `core.gis.export.sheet_contents` supplies what it says."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape

from ...core.gis.assessment.assessor import Assessor
from ...core.gis.design.designed_crs import DesignedCrs
from ...core.gis.export.method_parameters import Entry
from ...core.gis.export.sheet_contents import MethodListing, Sheet, sheet_of_design
from ...core.text import tr
from .html import table


def design_sheet(assessor: Assessor, design: DesignedCrs, accuracy: str) -> str:
    """The sheet of a design. `accuracy` is HTML."""
    sheet = sheet_of_design(
        design.written_name, design.projector, design.wkt, design.warning, is_on_ground=bool(assessor.ground)
    )
    return sheet_html(sheet, assessor, accuracy)


def sheet_html(sheet: Sheet, assessor: Assessor, accuracy: str) -> str:
    """The sheet as a section of a report. `accuracy` is HTML."""
    territory = assessor.territory
    checks = sheet.checks(territory)
    parts = [
        f"<h1>{escape(sheet.name)}</h1>",
        accuracy,
        *method_parts(sheet.method(territory, assessor.globe.name)),
        _paragraph(sheet.cautions, "method"),
        f"<h2>{tr('Check points')}</h2>",
        f"<p>{tr('Convert these on the datum above, with no datum shift. They must agree to a millimetre.')} "
        f"{tr('They may lie outside the territory.')}</p>",
        table(checks.headings, checks.rows, "checks"),
        _paragraph([checks.note], "method"),
    ]
    return '<section class="sheet">\n' + "\n".join(parts) + "\n</section>"


def method_parts(listing: MethodListing) -> list[str]:
    """The facts of a method, its parameters by the EPSG's names and by Esri's, and the advice on keying them in."""
    facts = table((), listing.facts, "facts")
    if not listing.is_standard:
        return [facts, _entry_table(tr("Parameter"), listing.entries)] if listing.entries else [facts]
    tables = [_entry_table(tr("EPSG parameter"), listing.entries, "epsg")]
    if listing.esri_entries is not None:
        rows = (entry[:2] for entry in listing.esri_entries)
        tables.append(table((tr("Esri parameter"), tr("Decimal")), rows, "esri"))
    return [
        facts,
        *(_paragraph([warning], "warning") for warning in listing.warnings),
        f'<div class="parameters">{"".join(tables)}</div>',
        _paragraph(listing.hints, "method"),
    ]


def _paragraph(sentences: Sequence[str], kind: str) -> str:
    text = " ".join(filter(None, sentences))
    return f'<p class="{kind}">{escape(text, quote=False)}</p>' if text else ""


def _entry_table(heading: str, entries: Sequence[Entry], kind: str = "") -> str:
    return table((heading, tr("Decimal"), tr("Degrees, minutes, seconds")), entries, kind)
