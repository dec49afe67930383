"""What the algorithms that judge CRSs over a territory share."""

from __future__ import annotations

from qgis.core import (
    QgsProcessingFeatureSource,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterNumber,
)

from ....core.assessment.design_area import PPM, USUAL_TOLERANCE
from ....core.assessment.purpose import Purpose
from ....core.design.criteria.criterion import CRITERIA
from ....core.design.criteria.minimax import MINIMAX
from ....core.errors import LabError, ParameterError
from ....core.gis.assessment.assessor import Assessor
from ....core.gis.datum_shifts.routes import at_epoch_of
from ....core.gis.design.comparison import Comparison
from ....core.gis.ground.ground import Ground
from ....core.gis.layers.reader import Reader
from ....core.gis.territory.territory_reader import ZReader, read_territory
from ....core.gis.territory.town_reader import read_towns
from ....core.gis.territory.weights import Weights
from ....core.numbers import parse_positive
from ....core.progress import stage
from ....core.territory.territory import Territory
from ....core.territory.territory_heights import surface_of_vertices
from ....core.territory.towns import Towns
from ....core.text import mark, parameter_name, tr
from ..framework.algorithm import ANY_GEOMETRY, LabAlgorithm
from ..heights.height_parameters import Heights, Layer, add_heights
from ..job.job import Job

ONE_HEIGHT = mark("With one height, the terrain is left out, so real errors are larger. A DEM or Z takes it in.")
NEEDS_TOWNS = mark("it needs a layer in [[PLACES]]")
ERROR_HELP = mark(
    "The error at a point is how far a short length there can be from true, in its worst direction. The territory "
    "may be polygons, lines or points. The root mean square is weighted by area, by length, or by point. The maximum "
    "error counts every vertex. On a DEM it counts every summit and pit too, if the territory's bounding box has up "
    "to a million cells. On a larger DEM they are searched for, and a narrow one may be missed."
)


class TerritoryAlgorithm(LabAlgorithm):
    """The base of algorithms that judge CRSs over a territory, with or without a criterion."""

    group_id, page = "design", "design"

    def add_criterion(self) -> None:
        self.add_choice("CRITERION", tr("Criterion"), CRITERIA.titles(), MINIMAX.number)

    def add_design_area(self, *, advanced: bool) -> None:
        """Declares what goes with the territory in INPUT: its datum, heights, tolerance, weights and towns."""
        self.add_geographic_crs(advanced=advanced)
        add_heights(self, has_input=True, advanced=advanced)
        tolerance = QgsProcessingParameterNumber(
            "TOLERANCE",
            tr("Tolerance (ppm)"),
            QgsProcessingParameterNumber.Type.Double,
            round(USUAL_TOLERANCE / PPM),
            True,
        )
        self.add(
            tolerance, tr("The error that lengths may have. 20 ppm is 2 cm/km, or 0.1 ft in a mile."), advanced=advanced
        )
        weight = QgsProcessingParameterField("WEIGHT_FIELD", tr("Weight"), None, "INPUT", optional=True)
        self.add(weight, tr("Such as population. A feature's weight is spread evenly over it."), advanced=advanced)
        places = QgsProcessingParameterFeatureSource("PLACES", tr("Towns"), [ANY_GEOMETRY], None, True)
        self.add(places, tr("They are reported on, and not fitted to."), advanced=advanced)
        people = QgsProcessingParameterField(
            "PLACES_WEIGHT", tr("Population of the towns"), None, "PLACES", optional=True
        )
        self.add(people, advanced=advanced)

    def comparison(self, job: Job, unit: float = 1.0, purpose: Purpose = Purpose.ANY) -> tuple[Comparison, Reader]:
        """The terms of the run, and the reader of its territory. `unit` is that of a design's coordinates."""
        criterion = CRITERIA[job.choice("CRITERION")]
        assessor, reader = self.assessor(job)
        return Comparison(assessor, criterion, purpose, unit), reader

    @staticmethod
    def assessor(job: Job) -> tuple[Assessor, Reader]:
        """The assessor of the design area that the parameters give, and the reader of its territory."""
        tolerance = parse_positive(job.raw("TOLERANCE"), "TOLERANCE") * PPM
        source, own = job.source("INPUT")
        globe = at_epoch_of(own, job.geographic_crs("GEO_CRS", own.base))
        reader, heights = Reader(source, own, globe, job.transforms), Heights.of(job, globe, Layer(source, own))
        territory = _territory(job, reader, heights)
        ground = (heights.ground or Ground(surface_of_vertices(territory), heights.conversion)) if heights else None
        assessor = Assessor.over(
            source.sourceName(), territory, globe, job.transforms, ground, tolerance, heights.name if heights else ""
        )
        job.warn(assessor.height_warning)
        if ground and ground.is_level:
            job.log(tr(ONE_HEIGHT))
        assessor = assessor.with_towns(_towns(job, assessor, _z_reader(heights)))
        if heights:
            heights.report()
            assessor = assessor.with_height_doubts(heights.doubts)
        return assessor, reader


def _weights(job: Job, name: str, source: QgsProcessingFeatureSource) -> Weights | None:
    field = job.given(name)
    return None if field is None else Weights(source, str(field), name)


def _z_reader(heights: Heights | None) -> ZReader | None:
    return heights.given_as_z if heights and not heights.ground else None


def _territory(job: Job, reader: Reader, heights: Heights | None) -> Territory:
    weights, ground = _weights(job, "WEIGHT_FIELD", reader.source), heights.ground if heights else None
    z = _z_reader(heights)
    try:
        territory = read_territory(
            reader, stage(job.progress, 0, 0.1), weights, z, is_rough=bool(ground and ground.dem)
        )
    except ParameterError:
        raise
    except LabError as error:
        job.log_findings(reader)
        raise LabError(f"{parameter_name('INPUT')}: {error}") from None
    job.warn(weights.warning if weights else "")
    job.warn(territory.warning)
    return territory


def _towns(job: Job, assessor: Assessor, z: ZReader | None) -> Towns | None:
    if job.given("PLACES") is None:
        if job.given("PLACES_WEIGHT") is not None:
            raise ParameterError("PLACES_WEIGHT", job.given("PLACES_WEIGHT"), tr(NEEDS_TOWNS))
        return None
    source, own = job.source("PLACES")
    reader = Reader(source, own, assessor.globe, job.transforms)
    towns, warnings = read_towns(
        reader,
        _weights(job, "PLACES_WEIGHT", source),
        assessor.territory,
        assessor.ground,
        z,
        lambda _: job.check_cancelled(),
    )
    for warning in (*reader.findings()[1], *warnings):
        job.warn(warning and f"{parameter_name('PLACES')}: {warning}")
    return towns
