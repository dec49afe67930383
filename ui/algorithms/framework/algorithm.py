"""What every algorithm shares: its name and help, and how it declares its parameters."""

from __future__ import annotations

from collections.abc import Sequence
from typing import ClassVar

from qgis.core import (
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingParameterCrs,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterNumber,
    QgsProcessingParameterPoint,
    QgsProcessingParameterString,
)
from qgis.PyQt.QtGui import QIcon

from ....core.gis.compat.qgis_versions import Variant
from ....core.ground.heights import LENGTH_UNITS
from ....core.text import mark, naming_parameters, tr
from ...manual import help_url
from ...resources import icon, icon_path
from ..job.inputs import Inputs
from ..job.job import Job
from .running import Results, run_all_or_nothing

GROUPS = {
    "projections": mark("Projections"),
    "distortion": mark("Distortion"),
    "ellipsoid": mark("Change of ellipsoid"),
    "design": mark("Design"),
    "site": mark("Site grids"),
    "models": mark("Example models"),
}
ANY_GEOMETRY = QgsProcessing.SourceType.TypeVectorAnyGeometry
POINTS = QgsProcessing.SourceType.TypeVectorPoint
LINES = QgsProcessing.SourceType.TypeVectorLine
POLYGONS = QgsProcessing.SourceType.TypeVectorPolygon
#: The parameters that get ten decimals. The dialog's usual six would silently round a scale factor.
_FINE_NUMBERS = ("SCALE", "FACTOR", "INTERVAL", "INV_FLATTENING")


class LabAlgorithm(QgsProcessingAlgorithm):
    """The base class of the plugin's algorithms.

    A subclass sets the class attributes below, implements `declare` and `perform`, and is listed in `provider.py`.
    """

    #: The id after "projlab:", on which scripts and models depend.
    algorithm_id: ClassVar[str]
    #: The name in the toolbox, marked for translation.
    title: ClassVar[str]
    #: A key of `GROUPS`, which is also the name of the icon.
    group_id: ClassVar[str]
    #: The paragraphs of the help.
    explanation: ClassVar[tuple[str, ...]]
    #: The page of the manual that Help opens, without its ".md".
    page: ClassVar[str]
    #: More words by which the toolbox's search finds it.
    keywords: ClassVar[str] = ""

    def declare(self) -> None:
        """Adds the parameters and the outputs, with the `add_…` methods."""
        raise NotImplementedError

    def perform(self, job: Job) -> Results:
        """Does the work, and returns the outputs by id. It raises `LabError` for anything that the user can mend."""
        raise NotImplementedError

    def name(self) -> str:
        return self.algorithm_id

    def displayName(self) -> str:
        return tr(self.title)

    def groupId(self) -> str:
        return self.group_id

    def group(self) -> str:
        return tr(GROUPS[self.group_id])

    def tags(self) -> list[str]:
        return [self.algorithm_id, *self.keywords.split()]

    def shortHelpString(self) -> str:
        return "\n".join(map(tr, self.explanation))

    def shortDescription(self) -> str:
        return tr(self.explanation[0])

    def helpUrl(self) -> str:
        return str(help_url(self.page).toString())

    def icon(self) -> QIcon:
        return icon(self.group_id)

    def svgIconPath(self) -> str:
        return icon_path(self.group_id)

    def createInstance(self) -> LabAlgorithm:
        return type(self)()

    def initAlgorithm(self, _configuration: object = None) -> None:
        self.declare()

    def checkParameterValues(self, parameters: dict[str, Variant], context: QgsProcessingContext) -> tuple[bool, str]:
        # The job reads numbers and choices itself: it takes a decimal comma, and its errors say what is allowed.
        own = (QgsProcessingParameterNumber, QgsProcessingParameterEnum, QgsProcessingParameterPoint)
        others = {
            name: value for name, value in parameters.items() if not isinstance(self.parameterDefinition(name), own)
        }
        defaults = {parameter.name(): parameter.defaultValue() for parameter in self.parameterDefinitions()}
        accepted, message = super().checkParameterValues({**defaults, **others}, context)
        return accepted, message

    def prepareAlgorithm(
        self, parameters: dict[str, Variant], context: QgsProcessingContext, _feedback: QgsProcessingFeedback | None
    ) -> bool:
        # This runs on the interface thread, the only one that may touch the project.
        with naming_parameters(self._labels()):
            self._inputs = Inputs(self, parameters, context)
        return True

    def processAlgorithm(
        self, parameters: dict[str, Variant], context: QgsProcessingContext, feedback: QgsProcessingFeedback | None
    ) -> Results:
        job = Job(self, parameters, context, feedback or QgsProcessingFeedback(), self._inputs)
        with naming_parameters(self._labels()):
            return run_all_or_nothing(job, self.perform)

    def _labels(self) -> dict[str, str]:
        """The parameters' labels by id, without their remarks in brackets."""
        return {
            parameter.name(): parameter.description().partition(" (")[0] for parameter in self.parameterDefinitions()
        }

    def add(self, parameter: QgsProcessingParameterDefinition, tip: str = "", *, advanced: bool = False) -> None:
        if advanced:
            parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
        parameter.setHelp(tip)
        self.addParameter(parameter)

    def add_layer(
        self, name: str, label: str, kind: QgsProcessing.SourceType = ANY_GEOMETRY, *, optional: bool = False
    ) -> None:
        self.add(QgsProcessingParameterFeatureSource(name, label, [kind], None, optional))

    def add_crs(self, name: str, label: str, if_empty: str, tip: str = "", *, advanced: bool = False) -> None:
        """Adds an optional CRS. Its label says what an empty one means, since nobody would guess it."""
        label = tr("{label} (empty: {meaning})").format(label=label, meaning=if_empty)
        self.add(QgsProcessingParameterCrs(name, label, optional=True), tip, advanced=advanced)

    def add_geographic_crs(self, default: str = "", *, advanced: bool = False) -> None:
        tip = tr("The datum and ellipsoid that are projected. With the layer's own, there is no datum shift.")
        self.add_crs("GEO_CRS", tr("Geographic CRS to project"), default or tr("the layer's"), tip, advanced=advanced)

    def add_text(self, name: str, label: str, tip: str, default: str | None = None, *, advanced: bool = False) -> None:
        self.add(QgsProcessingParameterString(name, label, default, optional=True), tip, advanced=advanced)

    def add_number(
        self, name: str, label: str, tip: str, default: float | None = None, *, advanced: bool = False
    ) -> None:
        kind = QgsProcessingParameterNumber.Type.Double
        parameter = QgsProcessingParameterNumber(name, label, kind, default, optional=default is None)
        is_fine = name in _FINE_NUMBERS
        parameter.setMetadata({"widget_wrapper": {"decimals": 10 if is_fine else 4}})
        self.add(parameter, tip, advanced=advanced)

    def add_choice(
        self, name: str, label: str, options: Sequence[str], default: int | None, *, advanced: bool = False
    ) -> None:
        titles = [tr(option) for option in options]
        number = None if default is None else int(default)  # PyQt would store a member of an enum as a Python object
        parameter = QgsProcessingParameterEnum(name, label, titles, False, number, optional=default is None)
        self.add(parameter, advanced=advanced)

    def add_sink(
        self,
        name: str,
        label: str,
        kind: QgsProcessing.SourceType = ANY_GEOMETRY,
        *,
        optional: bool = False,
        usual: bool = False,
    ) -> None:
        """Adds an output layer. An optional one is made by default only if it is `usual`."""
        self.add(QgsProcessingParameterFeatureSink(name, label, kind, None, optional, usual or not optional))

    def add_report(self) -> None:
        self.add(
            QgsProcessingParameterFileDestination(
                "REPORT", tr("Report"), "HTML (*.html)", optional=True, createByDefault=True
            )
        )

    def add_prj(self) -> None:
        self.add(QgsProcessingParameterFileDestination("PRJ", tr("Projection file"), "Esri (*.prj)", None, True, False))

    def add_units(self, label: str, default: int | None) -> None:
        units = [tr(unit.title)[:1].upper() + tr(unit.title)[1:] for unit in LENGTH_UNITS]
        self.add(QgsProcessingParameterEnum("UNITS", label, units, False, default, True))
