"""What `reduce` tells people: its CRS and units, the totals, and the features that lack a value."""

from __future__ import annotations

import numpy as np

from ....core.gis.projectors.base_projector import Projector
from ....core.gis.reduction.drawn_edges import DrawnEdges
from ....core.gis.reduction.dxf_arcs import DxfArcs
from ....core.gis.reduction.long_edges import LongEdges
from ....core.gis.reduction.reduced_batch import ReducedBatch
from ....core.gis.reduction.reducing import has_grid, is_invalid_polygon
from ....core.ground.heights import LengthUnit
from ....core.reduction.stroked_arcs import StrokedArcs
from ....core.reduction.survey_units import AngleUnit, area_text, length_text
from ....core.text import mark, tr
from ..heights.height_parameters import Heights
from ..job.job import Job

_TOTALS = (
    mark("Total length on the grid: {total} (features: {count})."),
    mark("Total length on the ellipsoid: {total} (features: {count})."),
    mark("Total length on the ground: {total} (features: {count})."),
    mark("Total area on the grid: {total} (features: {count})."),
    mark("Total area on the ellipsoid: {total} (features: {count})."),
    mark("Total area on the ground: {total} (features: {count})."),
)

GEOGRAPHIC = mark(
    "{crs} is geographic, so the fields for the grid are NULL. To fill them, set [[CRS]] to the projected CRS that "
    "you work in. The ellipsoid is {ellipsoid}."
)
UNITS_USED = mark("Lengths are in {unit}, areas in their squares, angles in {angles}, and t − T in arc seconds.")
NOT_MEASURED = mark("Features with no line or polygon, or off the map of their CRS: {count}. Their values are NULL.")
OFF_THE_GRID = mark("Features that are off the map of {crs}: {count}. Their values on the grid are NULL.")
CROSS_THE_CUT = mark(
    "Features that cross the cut of the map of {crs}, or go all round a parallel that is curved on it: {count}. Their"
    " values on the grid are NULL."
)
STRONGLY_CURVED = mark(
    "Features with edges that are strongly curved on the map of {crs}: {count}. Their values on the grid are those of"
    " straight lines between the vertices. To follow the curves, run Densify by interval first."
)
INVALID = mark(
    "Polygons that are not valid, such as those that cross themselves: {count}. Their areas may be wrong; run Check "
    "validity."
)
AMONG_PARTS = mark(
    "Features with a closed line among several parts, such as blocks: {count}. Those lines get no area, since nothing"
    " tells a hole from a parcel. In a DXF, explode the blocks in CAD."
)
SPLINES = mark("Splines in the DXF: {count}. They are measured along the chords that GDAL makes of them.")
CLOSED_LINES = mark("Closed lines: {count}. For the areas within them, tick [[CLOSED_LINES]].")
WITH_ARCS = mark("Features with arcs: {count}. They are measured along the true arcs.")
SEGMENTS_ARE_CHORDS = mark("Their segments are chords, and add up to a little less.")


class ReductionLog:
    """The log of one run of `reduce`, which gathers totals and counts batch by batch."""

    def __init__(
        self, job: Job, study: Projector, unit: LengthUnit, angle_unit: AngleUnit, *, is_from_cad: bool
    ) -> None:
        self._job, self._study, self._unit = job, study, unit
        self._totals, self._counts = np.zeros((2, len(_TOTALS)))
        self._lost = self._off_grid = self._cut = self._heightless = self._invalid = self._curved = self._bowed = 0
        self._unfilled = self._closed_among_others = 0
        self._is_from_cad, self._long_edges, self._chords = is_from_cad, LongEdges(unit), StrokedArcs(is_from_cad)
        names = {"crs": study.name, "ellipsoid": study.ellipsoid.name}
        if has_grid(study):
            job.log(tr("The grid is that of {crs}, and the ellipsoid is {ellipsoid}.").format(**names))
        else:
            text = tr(GEOGRAPHIC)
            (job.log if job.crs("CRS") is None else job.warn)(text.format(**names))
        text = tr(UNITS_USED)
        job.log(text.format(unit=tr(unit.title), angles=tr(angle_unit.title)))

    def add(self, reduced: ReducedBatch, own: Projector, *, fills_lines: bool) -> None:
        """Adds a batch of features in the CRS `own` to the totals and the counts."""
        geometries, lengths, areas, batch = reduced.geometries, reduced.lengths, reduced.areas, reduced.batch
        is_cut, is_bowed = reduced.chords.is_cut, reduced.chords.is_bowed & (own is not self._study)
        sizes, is_placed = np.array([*lengths, *areas]), np.isfinite(lengths.ellipsoid)
        self._totals += np.nansum(sizes, axis=1)
        self._counts += np.isfinite(sizes).sum(axis=1)
        self._lost += int((~is_placed).sum())
        self._cut += int(is_cut.sum())
        self._bowed += int((is_bowed & np.isfinite(lengths.grid)).sum())
        self._off_grid += int((is_placed & ~is_cut & np.isnan(lengths.grid)).sum())
        self._heightless += int((is_placed & np.isnan(lengths.ground)).sum())
        self._invalid += sum(is_invalid_polygon(geometries[at]) for at in np.flatnonzero(is_placed))
        if fills_lines:
            self._closed_among_others += reduced.closed_lines.among_others
        else:
            self._unfilled += len(reduced.closed_lines.features)
        self._curved += int(reduced.has_arcs.sum())
        drawn = DrawnEdges.of(batch.shapes, len(geometries), own, batch.lon)
        self._long_edges.add(drawn, lengths.ellipsoid, areas.ellipsoid)
        if not own.is_geographic:
            self._chords.add(drawn.edges, drawn.points, reduced.has_arcs)

    def finish(self, heights: Heights | None, drawing: DxfArcs | None, *, has_segments: bool) -> None:
        job, splines = self._job, drawing.splines if drawing else 0
        counts = {
            tr(NOT_MEASURED): self._lost,
            tr(OFF_THE_GRID): (self._off_grid * has_grid(self._study)),
            tr(CROSS_THE_CUT): self._cut,
            tr(STRONGLY_CURVED): self._bowed,
            tr(INVALID): self._invalid,
            tr(AMONG_PARTS): self._closed_among_others,
            tr(SPLINES): splines,
        }
        for text, count in counts.items():
            job.warn(text.format(count=count, crs=self._study.name) if count else "")
        for remark in self._long_edges.remarks:
            job.log(remark)
        chord_warning = self._chords.warning(is_copy_of_dxf=self._is_from_cad and drawing is None)
        for warning in (*self._long_edges.warnings, chord_warning):
            job.warn(warning)
        if self._unfilled:
            text = tr(CLOSED_LINES)
            job.log(text.format(count=self._unfilled))
        if heights:
            heights.report(self._heightless)
        else:
            job.log(tr("No heights are given, so the fields for the ground are NULL."))
        if self._curved:
            text = tr(WITH_ARCS)
            chords = tr(SEGMENTS_ARE_CHORDS) if has_segments else ""
            job.log(f"{text.format(count=self._curved)} {chords}".strip())
        for text, as_text, total, count in zip(
            _TOTALS, [length_text] * 3 + [area_text] * 3, self._totals, self._counts
        ):
            if count:
                job.log(tr(text).format(total=as_text(total, self._unit), count=int(count)))
