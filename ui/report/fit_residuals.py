"""The residuals of a fit to control points: their summary, their plot and their table."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ...core.ellipsoid import Ellipsoid
from ...core.fitting.residuals import Residuals
from ...core.text import mark, tr
from .figures.residual_plot import residual_plot
from .parameter_sheet import Paragraph
from .plain_table import TableView
from .rendering.markup import Markup

FIT_SUMMARY = mark(
    "Fitted to {count} control points. The RMS of the residuals is {rms} m, and the longest is {longest} m."
)


class ResidualsView(NamedTuple):
    """The view of parts/residuals.html. Lengths are in metres."""

    rms: str
    longest: str
    plot: Markup
    table: TableView


def residuals_view(residuals: Residuals, ellipsoid: Ellipsoid) -> ResidualsView:
    """The residuals as arrows on a plan and as a table, with the outliers marked in both."""
    headings = tr("Point"), *(f"{title} (m)" for title in (tr("East"), tr("North"), tr("Length"))), " "
    rows = [
        (
            point_id,
            _metres(vector.real, "+"),
            _metres(vector.imag, "+"),
            _metres(abs(vector)),
            tr("outlier") if index in residuals.outliers else "",
        )
        for index, (point_id, vector) in enumerate(zip(residuals.ids, residuals.vectors.tolist()))
    ]
    return ResidualsView(
        rms=_metres(residuals.rms),
        longest=_metres(residuals.longest),
        plot=residual_plot(residuals, ellipsoid),
        table=TableView(headings, rows, "residuals"),
    )


def fit_summary(residuals: Residuals, cautions: Sequence[str]) -> Paragraph:
    """The quality of the fit, for the parameter sheet, which is handed over without the rest of the report."""
    figures = tr(FIT_SUMMARY).format(
        count=len(residuals.ids), rms=_metres(residuals.rms), longest=_metres(residuals.longest)
    )
    return Paragraph(" ".join([figures, *cautions]), is_warning=bool(cautions))


def _metres(value: float, sign: str = "") -> str:
    return f"{round(value, 4) + 0.0:{sign}.4f}".replace("-", "−")
