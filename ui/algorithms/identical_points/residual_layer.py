"""The residuals of a fit, as a layer of arrows."""

from __future__ import annotations

from ....core.fitting.residuals import Residuals
from ....core.gis.projectors.base_projector import Projector
from ....core.gis.transfer.residual_table import residual_table
from ....core.text import tr
from ...styling.residual_style import style_residuals
from ..job.job import Job
from ..outputs.sinks import write_table


def write_residuals(
    job: Job, residuals: Residuals, projector: Projector, of_layer: str, site_rotation: float = 0.0
) -> str:
    """Write the residuals to RESIDUALS, styled as arrows, and return their destination."""
    sink, longest = (
        write_table(job, "RESIDUALS", residual_table(residuals, projector), projector.crs),
        residuals.longest,
    )
    return sink.close(f"{tr('Residuals')}: {of_layer}", lambda arrows: style_residuals(arrows, longest, site_rotation))
