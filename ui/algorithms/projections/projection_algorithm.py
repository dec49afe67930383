"""The algorithm behind every projection. It learns the parameters from the projection itself."""

from __future__ import annotations

from typing import ClassVar

from qgis.core import QgsProcessingFeatureSource, QgsProcessingOutputString, QgsProcessingParameterBoolean

from ....core.arrays import Pair
from ....core.distortion.summary import Summary
from ....core.gis.compat.qgis_versions import wkt_of
from ....core.gis.crs.lifetime import lasting_crs
from ....core.gis.cutting.cut_crossing import CutCrossing
from ....core.gis.datum_shifts.routes import at_epoch_of, datum_shift
from ....core.gis.layers.placement import placement_warnings
from ....core.gis.layers.reader import Batch, Reader
from ....core.gis.projectors.base_projector import Projector
from ....core.gis.projectors.formula_projector import FormulaProjector
from ....core.gis.territory.layer_sample import LayerSample
from ....core.progress import stage
from ....core.projections import Parameter, Projection
from ....core.projections.parameters import Kind
from ....core.text import mark, parameter_name, tr
from ..framework.algorithm import LabAlgorithm, Results
from ..job.job import Job
from ..outputs.cut_layer import CutOptions, write_cut
from ..outputs.moving import write_moved

ANGLE_TIP = mark("Degrees, typed in any usual way: 49.5, 49,5, 49°30′ N or 49 30 00.")
COMMON_HELP = mark(
    "x is east and y is north, in metres. An empty centre or parallel is taken from the layer, and the log says "
    "what was chosen. The output named CRS is the projection as WKT, ready for the distortion algorithms."
)
TICK_CUT = mark("Tick [[CUT]] to cut it there cleanly.")
_SCANNING = 0.3  # of the time, when the layer must be read twice


class ProjectAlgorithm(LabAlgorithm):
    """The base of the algorithms that project a layer. A subclass names its `projection` and gives its help."""

    group_id = "projections"
    projection: ClassVar[type[Projection]]

    def __init_subclass__(cls) -> None:
        cls.algorithm_id = cls.page = cls.projection.id
        cls.title = cls.projection.title

    def declare(self) -> None:
        self.add_layer("INPUT", tr("Input layer"))
        for parameter in self.projection.parameters():
            self._add_own(parameter)
        self.add_geographic_crs(self.projection.default_base)
        tip = tr("No shape is then smeared across the map, and long edges bend. The output is a multi type.")
        self.add(QgsProcessingParameterBoolean("CUT", tr("Cut at the map's edges"), False, True), tip)
        self.add_sink("OUTPUT", tr("Projected"))
        self.addOutput(QgsProcessingOutputString("CRS", tr("CRS of the projection")))

    def _add_own(self, parameter: Parameter) -> None:
        name, label, default = parameter.name, tr(parameter.label), self.projection.default(parameter)
        if parameter.kind is Kind.CHOICE:
            self.add_choice(name, label, parameter.options, int(default or 0), advanced=parameter.advanced)
        elif parameter.is_angle:
            tip = tr(ANGLE_TIP) + (" " + tr("Empty takes it from the layer.") if default is None else "")
            shown = None if default is None else parameter.show(default)
            self.add_text(name, label, tip, shown, advanced=parameter.advanced)
        else:
            self.add_number(name, label, "", default, advanced=parameter.advanced)

    def perform(self, job: Job) -> Results:
        typed = {parameter: job.given(parameter.name) for parameter in self.projection.parameters()}
        given = {parameter.field: parameter.parse(value) for parameter, value in typed.items() if value is not None}
        source, own = job.source("INPUT")
        default_base = self.projection.default_base
        globe = at_epoch_of(own, job.geographic_crs("GEO_CRS", lasting_crs(default_base) if default_base else own.base))
        projection = self._fitted(job, source, own, globe, given)
        target = FormulaProjector(projection, globe.base)
        reader, cut = Reader(source, own, target, job.transforms), CutCrossing(target)
        sample, title = LayerSample(own, datum_shift(own, target, job.transforms)), self._title(projection, given)

        def move(batch: Batch) -> Pair:
            cut.add(batch, own, job.transforms)
            sample.add(batch)
            return target.place(batch.lon, batch.lat)

        progress = stage(job.progress, _SCANNING if self.projection.missing(given) else 0, 1)
        if job.flag("CUT"):
            output = write_cut(job, reader, CutOptions(), title, progress, sample.add)
        else:
            output = write_moved(job, reader, move, target.crs, title, progress)
        summary = Summary.of_points(target.measure(*sample.places()), target.kind)
        if summary:
            job.log(tr("Distortion over the layer: {summary}").format(summary=summary))
        crossing = cut.warning
        for warning in (
            projection.caveat(),
            crossing and f"{crossing} {tr(TICK_CUT)}",
            *placement_warnings(reader, target, job.transforms),
        ):
            job.warn(warning)
        return {"OUTPUT": output, "CRS": wkt_of(target.crs)}

    def _title(self, projection: Projection, given: dict[str, float]) -> str:
        """The output layer's name, with the values that the user chose, which tell the rows of a batch apart."""
        chosen = (parameter for parameter in projection.defining() if parameter.field in given)
        shown = (parameter.show(given[parameter.field]) for parameter in chosen if not projection.is_default(parameter))
        return ", ".join([self.displayName(), *shown])

    def _fitted(
        self, job: Job, source: QgsProcessingFeatureSource, own: Projector, globe: Projector, given: dict[str, float]
    ) -> Projection:
        """The projection with the given parameters, and the empty ones taken from the layer's extent."""
        missing, box = self.projection.missing(given), None
        if missing:
            box = Reader(source, own, globe, job.transforms).box(stage(job.progress, 0, _SCANNING))
            if box is None:
                job.warn(tr("The layer has no geometry to take the empty parameters from, so they are arbitrary."))
        projection = self.projection.fitted(globe.ellipsoid, given, box)
        for parameter in missing:
            value = getattr(projection, parameter.field)
            text = tr("{name} was taken from the layer: {angle} ({degrees}).")
            job.log(
                text.format(name=parameter_name(parameter.name), angle=parameter.show(value), degrees=f"{value:.12g}")
            )
        return projection
