"""Lengths, areas and bearings on the grid, on the ellipsoid and on the ground."""

from __future__ import annotations

from contextlib import suppress
from functools import partial

import numpy as np
from qgis.core import QgsProcessingParameterBoolean, QgsProcessingParameterFeatureSource, QgsWkbTypes

from ....core.arrays import Array
from ....core.errors import LabError, ParameterError
from ....core.gis.compat.qgis_versions import make_fields
from ....core.gis.layers.reader import Batch, Reader
from ....core.gis.layers.tables import Table, append_columns
from ....core.gis.projector import projector_of
from ....core.gis.projectors.base_projector import Projector
from ....core.gis.reduction.dxf_arcs import dxf_arcs, has_cad_fields
from ....core.gis.reduction.reduced_batch import BatchReducer
from ....core.gis.reduction.reducing import has_grid
from ....core.gis.reduction.segments import repeatable, segment_rows, segment_type
from ....core.ground.heights import LengthUnit
from ....core.ground.unit_options import LengthUnitOption
from ....core.reduction.features import ReducedSizes, Reduction
from ....core.reduction.ground_lengths import EllipsoidalHeights
from ....core.reduction.survey_units import ARC_SECOND, AngleUnit, AngleUnitOption
from ....core.text import mark, tr
from ..framework.algorithm import LINES, POLYGONS, LabAlgorithm, Results
from ..heights.height_parameters import HEIGHTS_HELP, Heights, Layer, add_heights
from ..job.job import Job
from ..outputs.loading import like_input
from ..outputs.sinks import Sink, is_wanted, with_fields
from .reduce_log import ReductionLog

_LENGTHS = dict.fromkeys(("len_grid", "len_ell", "len_grnd", "scale_line"), float)
_AREAS = dict.fromkeys(("area_grid", "area_ell", "area_grnd"), float)
_DIRECTIONS = dict.fromkeys(("bearing", "azimuth", "azim_back", "converg", "arc_chord", "arc_back"), float)

POINTS_REFUSED = mark("points have no length; join them with Points to path, or run Distortion at points")
OUTPUT_NAME = mark("{layer} (measured in {crs})")
SEGMENTS_NAME = mark("{layer} (segments in {crs})")


class ReduceAlgorithm(LabAlgorithm):
    """The algorithm that adds lengths, areas and directions on the grid, the ellipsoid and the ground."""

    algorithm_id, group_id, page = "reduce", "distortion", "ground"
    title = mark("Lengths, areas and bearings")
    keywords = "length distance perimeter area bearing azimuth arc chord grid ground geodesic survey parcel measure"
    explanation = (
        mark("Adds the length and the area of each feature on the grid, on the ellipsoid and on the ground."),
        mark(
            "In QGIS, length($geometry) is measured on the grid of the layer's CRS, as len_grid is, and so holds the "
            "projection's distortion. $length is measured on the project's ellipsoid if it has one, as len_ell is, "
            "and so ignores the height of the land. Use len_grid to compute with coordinates, len_ell to compare "
            "places far apart, and len_grnd for the level distance that a tape or a total station shows."
        ),
        mark(
            "The length of a polygon is its perimeter, and scale_line is len_grid over len_ell. area_grid, area_ell "
            "and area_grnd are in the square of the unit of length. Lengths and areas on the ground are level, with "
            "nothing added for slopes."
        ),
        mark(
            "A DXF's parcels are closed lines. For their areas, with their true arcs, tick Areas of closed lines and "
            "use the DXF's own layer: a copy, such as that of Lines to polygons, has lost the arcs."
        ),
        mark(
            "Segments has a line for each edge. bearing is that of the straight line, clockwise from grid north. "
            "azimuth and azim_back are those of the geodesic at its start and back from its end, from true north, and "
            "converg is the meridian convergence at the start. arc_chord and arc_back are the arc-to-chord "
            "corrections t − T at the two ends, always in arc seconds."
        ),
        HEIGHTS_HELP,
    )

    def declare(self) -> None:
        self.add(QgsProcessingParameterFeatureSource("INPUT", tr("Lines or polygons"), [LINES, POLYGONS]))
        self.add_crs("CRS", tr("CRS of the grid"), tr("the layer's if it is projected, else the project's"))
        add_heights(self, has_input=True, per_feature=True)
        self.add_choice("LENGTH_UNIT", tr("Unit of length"), LengthUnitOption.titles(), LengthUnitOption.METRES)
        self.add_choice("ANGLE_UNIT", tr("Unit of angle"), AngleUnitOption.titles(), AngleUnitOption.DEGREES)
        self.add_sink("OUTPUT", tr("With lengths and areas"))
        self.add_sink("SEGMENTS", tr("Segments"), LINES, optional=True)
        closed = QgsProcessingParameterBoolean("CLOSED_LINES", tr("Areas of closed lines"), False, True)
        self.add(closed, tr("Such as the closed polylines and the circles of a DXF."))

    def perform(self, job: Job) -> Results:
        source, own = job.source("INPUT")
        kind = QgsWkbTypes.geometryType(source.wkbType())
        if kind == QgsWkbTypes.GeometryType.PointGeometry:
            allowed = tr(POINTS_REFUSED)
            raise ParameterError("INPUT", source.sourceName(), allowed)
        unit = job.option("LENGTH_UNIT", LengthUnitOption).unit
        angle_unit = job.option("ANGLE_UNIT", AngleUnitOption).unit
        study = job.crs("CRS") or _usual_grid(job, own)
        log = ReductionLog(job, study, unit, angle_unit, is_from_cad=has_cad_fields(source.fields()))
        heights = Heights.of(job, study, Layer(source, own))
        fills_lines = job.flag("CLOSED_LINES")
        has_areas = fills_lines or kind != QgsWkbTypes.GeometryType.LineGeometry
        crs = source.sourceCrs() if source.sourceCrs().isValid() else own.crs
        fields = with_fields(job, source.fields(), make_fields(**_LENGTHS, **(_AREAS if has_areas else {})))
        sink = Sink(job, "OUTPUT", fields, source.wkbType(), crs)
        edge_type, added = segment_type(source.wkbType()), make_fields(segment=int, **_LENGTHS, **_DIRECTIONS)
        segments = None
        if is_wanted(job, "SEGMENTS"):
            edge_fields = with_fields(job, repeatable(source.fields()), added)
            segments = Sink(job, "SEGMENTS", edge_fields, edge_type, crs)
        reader = Reader(source, own, study, job.transforms)
        with dxf_arcs(job.origin("INPUT")) as drawing:
            reducer = BatchReducer(own, study, drawing, fills_lines, lambda _: job.check_cancelled())
            for as_read in reader.batches(job.progress):
                reduced = reducer.reduce(as_read, partial(_terrain, heights))
                batch, chords, lengths = reduced.batch, reduced.chords, reduced.lengths
                if segments:
                    rows = segment_rows(batch, chords.edges, _edge_columns(chords, unit, angle_unit), edge_type)
                    for features in Table(edge_fields, edge_type, rows).batches():
                        job.check_cancelled()
                        segments.add(features)
                area_columns = reduced.areas.times(1 / unit.metres**2) if has_areas else ()
                append_columns(batch.features, [*_length_columns(lengths, unit), *area_columns])
                sink.add(batch.features)
                if heights:
                    heights.note_missing(batch.features, np.isfinite(lengths.ellipsoid) & np.isnan(lengths.ground))
                log.add(reduced, own, fills_lines=fills_lines)
        job.log_findings(reader)
        log.finish(heights, drawing, has_segments=bool(segments))
        names = {"layer": source.sourceName(), "crs": study.name}
        results = {"OUTPUT": sink.close(tr(OUTPUT_NAME).format(**names), like_input(job))}
        if segments:
            results["SEGMENTS"] = segments.close(tr(SEGMENTS_NAME).format(**names))
        return results


def _usual_grid(job: Job, own: Projector) -> Projector:
    """The layer's CRS if it is projected, or else the project's. With neither, the layer's gives the ellipsoid."""
    if not has_grid(own):
        with suppress(LabError):  # the project has no CRS, or one that is no map of the globe
            project = projector_of(job.project_crs)
            return project if has_grid(project) else own
    return own


def _terrain(heights: Heights | None, batch: Batch) -> EllipsoidalHeights | None:
    if heights is None:
        return None
    if heights.ground:
        return EllipsoidalHeights(heights.ground.heights, heights.ground.cell)
    return EllipsoidalHeights(heights.conversion.rise, at_vertices=heights.given_at_vertices(batch))


def _length_columns(lengths: ReducedSizes, unit: LengthUnit) -> list[Array]:
    return [*(length / unit.metres for length in lengths), lengths.scale]


def _edge_columns(reduced: Reduction, unit: LengthUnit, angle_unit: AngleUnit) -> list[Array]:
    bearing, azimuth, back_azimuth, convergence, *corrections = reduced.directions
    return [
        reduced.edges.numbers,
        *_length_columns(reduced.edge_lengths, unit),
        *map(angle_unit.of_direction, (bearing, azimuth, back_azimuth)),
        angle_unit.of(convergence),
        *(correction / ARC_SECOND for correction in corrections),
    ]
