"""What `reduce` tells people: its CRS and units, the totals, and the features that lack a value."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from qgis.core import QgsGeometry

from ....core.arrays import Array
from ....core.gis.projectors.kinds import Projector
from ....core.gis.reduction.closed_lines import ClosedLines
from ....core.gis.reduction.drawn_edges import DrawnEdges
from ....core.gis.reduction.dxf_arcs import DxfArcs
from ....core.gis.reduction.long_edges import LongEdges
from ....core.gis.reduction.reducing import has_grid, is_invalid_polygon
from ....core.ground.heights import LengthUnit
from ....core.reduction.features import ReducedSizes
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


class ReductionLog:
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
            text = tr(
                "{crs} is geographic, so the fields for the grid are NULL. To fill them, set CRS to the projected CRS "
                "that you work in. The ellipsoid is {ellipsoid}."
            )
            (job.log if job.crs("CRS") is None else job.warn)(text.format(**names))
        text = tr("Lengths are in {unit}, areas in their squares, angles in {angles}, and t − T in arc seconds.")
        job.log(text.format(unit=tr(unit.title), angles=tr(angle_unit.title)))

    def add(
        self,
        geometries: Sequence[QgsGeometry],
        lengths: ReducedSizes,
        areas: ReducedSizes,
        is_cut: Array,
        is_bowed: Array,
    ) -> None:
        sizes, is_placed = np.array([*lengths, *areas]), np.isfinite(lengths.ellipsoid)
        self._totals += np.nansum(sizes, axis=1)
        self._counts += np.isfinite(sizes).sum(axis=1)
        self._lost += int((~is_placed).sum())
        self._cut += int(is_cut.sum())
        self._bowed += int((is_bowed & np.isfinite(lengths.grid)).sum())
        self._off_grid += int((is_placed & ~is_cut & np.isnan(lengths.grid)).sum())
        self._heightless += int((is_placed & np.isnan(lengths.ground)).sum())
        self._invalid += sum(is_invalid_polygon(geometries[at]) for at in np.flatnonzero(is_placed))

    def add_closed_lines(self, closed: ClosedLines, *, are_measured: bool) -> None:
        if are_measured:
            self._closed_among_others += closed.among_others
        else:
            self._unfilled += len(closed.features)

    def add_edges(self, drawn: DrawnEdges, lengths: ReducedSizes, areas: ReducedSizes, has_true_arcs: Array) -> None:
        self._curved += int(has_true_arcs.sum())
        self._long_edges.add(drawn, lengths.ellipsoid, areas.ellipsoid)
        if not drawn.own.is_geographic:
            self._chords.add(drawn.edges, drawn.points, has_true_arcs)

    def finish(self, heights: Heights | None, drawing: DxfArcs | None, *, has_segments: bool) -> None:
        job, splines = self._job, drawing.splines if drawing else 0
        counts = {
            tr(
                "Features with no line or polygon, or off the map of their CRS: {count}. Their values are NULL."
            ): self._lost,
            tr("Features that are off the map of {crs}: {count}. Their values on the grid are NULL."): (
                self._off_grid * has_grid(self._study)
            ),
            tr(
                "Features that cross the cut of the map of {crs}, or go all round a parallel that is curved on it: "
                "{count}. Their values on the grid are NULL."
            ): self._cut,
            tr(
                "Features with edges that are strongly curved on the map of {crs}: {count}. Their values on the grid "
                "are those of straight lines between the vertices. To follow the curves, run Densify by interval first."
            ): self._bowed,
            tr(
                "Polygons that are not valid, such as those that cross themselves: {count}. Their areas may be wrong; "
                "run Check validity."
            ): self._invalid,
            tr(
                "Features with a closed line among several parts, such as blocks: {count}. Those lines get no area, "
                "since nothing tells a hole from a parcel. In a DXF, explode the blocks in CAD."
            ): self._closed_among_others,
            tr("Splines in the DXF: {count}. They are measured along the chords that GDAL makes of them."): splines,
        }
        for text, count in counts.items():
            job.warn(text.format(count=count, crs=self._study.name) if count else "")
        for remark in self._long_edges.remarks:
            job.log(remark)
        chord_warning = self._chords.warning(is_copy_of_dxf=self._is_from_cad and drawing is None)
        for warning in (*self._long_edges.warnings, chord_warning):
            job.warn(warning)
        if self._unfilled:
            text = tr("Closed lines: {count}. For the areas within them, tick “Areas of closed lines” (CLOSED_LINES).")
            job.log(text.format(count=self._unfilled))
        if heights:
            heights.report(self._heightless)
        else:
            job.log(tr("No heights are given, so the fields for the ground are NULL."))
        if self._curved:
            text = tr("Features with arcs: {count}. They are measured along the true arcs.")
            chords = tr("Their segments are chords, and add up to a little less.") if has_segments else ""
            job.log(f"{text.format(count=self._curved)} {chords}".strip())
        for text, as_text, total, count in zip(
            _TOTALS, [length_text] * 3 + [area_text] * 3, self._totals, self._counts
        ):
            if count:
                job.log(tr(text).format(total=as_text(total, self._unit), count=int(count)))
