"""The algorithm of each projection, and the inverse algorithm that they share."""

from __future__ import annotations

from ....core.gis.layers.reader import Reader
from ....core.gis.projector import projector_of
from ....core.projections import Conic, GaussKruger, Krovak, Nadenik, Smahel
from ....core.text import mark, tr
from ..framework.algorithm import LabAlgorithm, Results
from ..job.job import Job
from ..outputs.moving import write_moved
from .projection_algorithm import COMMON_HELP, ProjectAlgorithm


class SmahelAlgorithm(ProjectAlgorithm):
    """The algorithm that projects a layer by Šmahel's projection."""

    projection = Smahel
    keywords = "azimuthal perspective stereographic reproject"
    explanation = (
        mark("Projects a layer by Šmahel's nearly conformal projection, which suits a roughly round territory."),
        mark(
            "The ellipsoid is seen from one point, a diameter below the centre, and drawn on the plane that touches "
            "it at the centre. At 400 km from the centre, lengths grow by about 1 m/km. A scale factor a little "
            "under 1 shares that error between the centre and the edge. Angles there are off by up to 0.7″ with the "
            "centre at latitude 50°, and 1.4″ with it on the equator."
        ),
        COMMON_HELP,
    )


class NadenikAlgorithm(ProjectAlgorithm):
    """The algorithm that projects a layer by Nádeník's projection."""

    projection = Nadenik
    keywords = "azimuthal perspective reproject"
    explanation = (
        mark("Projects a layer by Nádeník's refinement of Šmahel's projection, for a roughly round territory."),
        mark(
            "The depth from which the ellipsoid is seen changes with the azimuth. At 400 km from a centre at "
            "latitude 50°, the first variant changes angles by up to 0.13″, a fifth of Šmahel's. The second gives "
            "that up for a third less distortion of lengths."
        ),
        mark(
            "QGIS cannot transform this projection, so the output does not overlay other layers. Projection Lab "
            "recognises its CRS, also after saving to GeoPackage: “unproject” takes the layer back, and the "
            "distortion algorithms draw its distortion over a map in any other CRS."
        ),
        COMMON_HELP,
    )


class GaussKrugerAlgorithm(ProjectAlgorithm):
    """The algorithm that projects a layer by the Gauss–Krüger projection."""

    projection = GaussKruger
    keywords = "hampl transverse mercator series truncated reproject"
    explanation = (
        mark("Projects a layer by the Gauss–Krüger (transverse Mercator) projection, exact or as a truncated series."),
        mark(
            "Hampl showed that the series in practical use is not conformal. With three terms, angles at the edge "
            "of a 6° zone change by up to 0.0004″, of a 30° zone by 5.7″, and of a 120° zone by 3.6°."
        ),
        mark(
            "QGIS cannot transform the truncated series, so that output does not overlay other layers. Projection "
            "Lab recognises its CRS, also after saving to GeoPackage: “unproject” takes the layer back, and the "
            "distortion algorithms draw its distortion over a map in any other CRS."
        ),
        COMMON_HELP,
    )


class KrovakAlgorithm(ProjectAlgorithm):
    """The algorithm that projects a layer by Křovák's projection."""

    projection = Krovak
    keywords = "s-jtsk 5514 5513 oblique conformal cone reproject"
    explanation = (
        mark("Projects a layer by Křovák's oblique conformal cone, with any scale factor, pole and parallel."),
        mark(
            "The ellipsoid is mapped to Gauss's sphere, and the sphere to a cone that is tilted to lie along "
            "Czechoslovakia. With a scale of 1 the cone touches on one line, and lengths grow by up to 24 cm/km. "
            "With 0.9999 it cuts on two lines, and the error is from −10 to +14 cm/km."
        ),
        mark(
            "With the defaults the output is in EPSG:5514 itself, and equals that of Reproject layer. "
            "The latitude of the cartographic pole is on the sphere. A false origin is added to east and north, "
            "before the axes are turned to south and west."
        ),
    )


class ConicAlgorithm(ProjectAlgorithm):
    """The algorithm that projects a layer by a normal conic projection."""

    projection = Conic
    keywords = "lambert albers ptolemy de l'isle equidistant conformal equal-area reproject"
    explanation = (
        mark("Projects a layer onto a cone about the Earth's axis, which suits a territory that runs east and west."),
        mark(
            "The kind says what is kept: lengths along the meridians, angles, or areas. The rule says where the cone "
            "touches or cuts. The balanced rule takes the territory's southern and northern edges, and makes "
            "the error on them equal and opposite to the error in the middle. That is the minimax cone: no other "
            "has a smaller maximum error."
        ),
        COMMON_HELP,
    )


class UnprojectAlgorithm(LabAlgorithm):
    """The algorithm that takes a projected layer back to its geographic CRS, with no datum shift."""

    algorithm_id, group_id, page = "unproject", "projections", "algorithms"
    title = mark("Back to longitude and latitude")
    keywords = "inverse geographic"
    explanation = (
        mark("Takes a projected layer back to the geographic CRS that it was projected from."),
        mark(
            "The layer's CRS holds all the parameters, so nothing else is needed, and there is no datum shift. "
            "It is the only way back from Nádeník's projection and the truncated Gauss–Krüger, which QGIS "
            "cannot transform."
        ),
    )

    def declare(self) -> None:
        self.add_layer("INPUT", tr("Projected layer"))
        self.add_sink("OUTPUT", tr("Unprojected"))

    def perform(self, job: Job) -> Results:
        source, own = job.source("INPUT")
        if own.is_geographic:
            job.warn(tr("The layer is in a geographic CRS already."))
        globe = projector_of(own.base)
        reader = Reader(source, own, globe, job.transforms)
        output = write_moved(
            job, reader, lambda batch: globe.place(batch.lon, batch.lat), globe.crs, tr("unprojected"), job.progress
        )
        return {"OUTPUT": output}
