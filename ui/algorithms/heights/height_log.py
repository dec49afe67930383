"""What an algorithm's log says about its heights: how they were read, and what was doubtful or missing."""

from __future__ import annotations

import math

from ....core.gis.ground.height_source import ASSUMED_METRES, ResolvedHeights
from ....core.gis.ground.rasters import HeightRaster
from ....core.ground.heights import LENGTH_UNITS
from ....core.text import format_number, mark, tr
from ..job.feature_names import NamedFeatures
from ..job.job import Job
from .height_values import Screening

ABOVE_OWN_ELLIPSOID = mark("Heights are taken in {unit} above {ellipsoid}, the ellipsoid of {crs}.")
ABOVE_SEA_LEVEL = mark("Heights are taken in {unit} above sea level; {rule}.")
# Advice about a parameter is a sentence of its own, since a model that lacks the parameter leaves that sentence out.
SET_KIND = mark("If they are above sea level or from GNSS, set [[HEIGHT_KIND]].")
SET_UNIT = mark("Set [[HEIGHT_UNIT]] to say which.")
EVERY_Z_IS_ZERO = mark("Every Z is 0, as in a layer that has no real heights. Those zeros count as heights.")
EVERY_VALUE_IS_ZERO = mark("Every height is 0, as in a field that was never filled in. Those zeros count.")
NO_HEIGHT = mark("Features with no height: {count}. Their values on the ground are NULL.")
IMPLAUSIBLE = mark("Values that are no plausible height: {count}, such as “{example}”.")


class HeightLog:
    """The messages about the heights of one job. `parameter` is the one that gave them: HEIGHT, USE_Z or DEM."""

    def __init__(self, job: Job, heights: ResolvedHeights, parameter: str) -> None:
        self._job, self._heights, self._parameter = job, heights, parameter
        self._dem, self._geoid = heights.ground.dem if heights.ground else None, heights.conversion.geoid
        self._is_unit_doubt_due = heights.reference.is_unit_assumed
        #: Features that got no height, of which the final warning names the first few.
        self.missing = NamedFeatures()
        #: The warnings so far.
        self.doubts: list[str] = []

    def describe(self, layer_name: str, *, is_kind_automatic: bool) -> None:
        """Logs the scales that are applied to the heights, and the unit and the datum that they are taken in."""
        for raster in self._rasters:
            for remark in raster.remarks:
                self._job.log(remark)
        if self._parameter == "USE_Z":
            (declared, elevation), z_name = self._heights.metadata, tr("Z in {layer}").format(layer=layer_name)
            if elevation.is_applied:
                self._job.log(elevation.remark(z_name, declared.unit))
            self._warn(elevation.doubt(z_name, declared.unit))
        conversion, unit = self._heights.conversion, self._heights.reference.unit
        if is_kind_automatic and self._parameter == "HEIGHT":
            text = f"{tr(ABOVE_OWN_ELLIPSOID)} {tr(SET_KIND)}"
        elif unit < 0:
            text = tr("Depths are taken in {unit} below sea level; {rule}.")
        elif conversion.given.is_geocentric:
            text = tr("Heights are taken in {unit} from GNSS, above GRS 80; {rule}.")
        else:
            text = tr(ABOVE_SEA_LEVEL)
        study, words = conversion.study, _unit_in_words(abs(unit))
        self._job.log(text.format(unit=words, rule=conversion.rule, ellipsoid=study.ellipsoid.name, crs=study.name))

    def doubt_metres(self, in_feet: str) -> None:
        """Warns, once, if metres were only assumed. `in_feet` names what counts in feet, and is empty if nothing."""
        if in_feet and self._is_unit_doubt_due:
            self._is_unit_doubt_due = False
            self._warn(f"{tr(ASSUMED_METRES).format(crs=in_feet)} {tr(SET_UNIT)}")

    def report(self, screening: Screening, missing: int) -> None:
        """Warns of all the heights that were doubtful. `missing` counts the features that got no height."""
        for warning in (*screening.warnings, *(text for raster in self._rasters for text in raster.warnings)):
            self._warn(warning)
        if screening.are_all_zero and not self._heights.ground:
            self._warn(tr(EVERY_Z_IS_ZERO) if self._parameter == "USE_Z" else tr(EVERY_VALUE_IS_ZERO))
        sentences, unreadable = [tr(NO_HEIGHT).format(count=missing)], screening.unreadable
        if unreadable.count:
            sentences.append(tr(IMPLAUSIBLE).format(count=unreadable.count, example=unreadable.example))
        elif self._parameter == "USE_Z":
            sentences.append(tr("A vertex of each has no Z, as when QGIS could not read it from a CSV."))
        needed = self._dem, self._geoid if self._heights.conversion.needs_geoid else None
        if names := [raster.name for raster in needed if raster]:
            sentences.append(tr("Check that they are covered by {names}.").format(names=" + ".join(names)))
        if missing:
            self._warn(self.missing.after(" ".join(sentences)))
        elif unreadable.count:
            self._warn(unreadable.features.after(sentences[1]))

    def _warn(self, doubt: str) -> None:
        self._job.warn(doubt)
        self.doubts += [doubt] if doubt else []

    @property
    def _rasters(self) -> list[HeightRaster]:
        return [raster for raster in (self._dem, self._geoid) if raster]


def _unit_in_words(metres: float) -> str:
    titles = (tr(unit.title) for unit in LENGTH_UNITS if math.isclose(unit.metres, metres, rel_tol=1e-6))
    return next(titles, tr("units of {size} m").format(size=format_number(metres)))
