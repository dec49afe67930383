"""The central point that the change of ellipsoid and the fit of a network share."""

from __future__ import annotations

from typing import Callable

from ....core.angles import format_angle, parse_latitude, parse_longitude
from ....core.geobox import GeoBox
from ....core.text import tr
from ..framework.algorithm import LabAlgorithm
from ..job.job import Job
from ..projections.projection_algorithm import ANGLE_TIP


class CentredAlgorithm(LabAlgorithm):
    """The base of the algorithms that work outwards from a central point."""

    group_id, page = "ellipsoid", "ellipsoid"

    def add_centre(self) -> None:
        tip = f"{tr(ANGLE_TIP)} {tr('Empty takes it from the layer.')}"
        self.add_text("LAT_0", tr("Latitude of the central point"), tip)
        self.add_text("LON_0", tr("Longitude of the central point"), tip)

    @staticmethod
    def centre(job: Job, find_box: Callable[[], GeoBox | None]) -> tuple[float, float]:
        """The longitude and the latitude as given, or else from the middle of the box that `find_box` returns."""
        lon, lat = job.optional("LON_0", parse_longitude), job.optional("LAT_0", parse_latitude)
        if lon is None or lat is None:
            box = find_box()
            middle_lon, middle_lat = (round(angle, 9) for angle in box.centre) if box else (0.0, 0.0)
            lon, lat = middle_lon if lon is None else lon, middle_lat if lat is None else lat
            text = tr("The central point was taken from the layer: {lat}, {lon}.")
            job.log(text.format(lat=format_angle(lat, "lat"), lon=format_angle(lon, "lon")))
        return lon, lat
