"""Tissot's indicatrices at the features of a layer."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsFeatureSource, QgsGeometry, QgsProcessingUtils

from ...arrays import Array, as_complex
from ...distortion.indicatrix import round_radius
from ...errors import ParameterError
from ...progress import Progress
from ...text import tr
from ..geometry.shapes import points_on
from ..layers.reader import Reader
from ..layers.tables import Table
from ..scene.scene import Scene
from .tissot import MAX_ELLIPSES, Indicatrices, IndicatrixSizes

_LONE_RADIUS = 1000.0  # metres
_SAMPLED = 200  # points whose nearest neighbour is looked for


class FeaturePlaces:
    """The features of a layer, each as its attributes and one place on the datum of the CRS under study."""

    def __init__(self, source: QgsFeatureSource, reader: Reader, progress: Progress) -> None:
        places = [np.empty((2, 0))]
        self._fields = source.fields()
        self._rows: list[list[object]] = []
        for features, geometries in reader.features(progress):
            places.append(np.array(reader.locate(*points_on(geometries))))
            self._rows += [feature.attributes() for feature in features]
            if len(self._rows) > MAX_ELLIPSES:
                allowed = tr("it may have at most {limit} features").format(limit=f"{MAX_ELLIPSES:,}")
                raise ParameterError("POINTS", source.sourceName(), allowed)
        self.lon, self.lat = np.hstack(places)

    def joined(self, ellipses: Table, numbers: Array) -> Table:
        """A table of every feature with its attributes. The features with these `numbers` get the `ellipses`."""
        drawn, nothing = iter(ellipses.rows), (QgsGeometry(), [None] * ellipses.fields.count())
        added = (next(drawn) if has_one else nothing for has_one in np.isin(np.arange(len(self._rows)), numbers))
        rows = ((shape, [*own, *measures]) for own, (shape, measures) in zip(self._rows, added))
        return Table(QgsProcessingUtils.combineFields(self._fields, ellipses.fields), ellipses.wkb_type, rows)


class PointIndicatrices(Indicatrices):
    """Indicatrices at the user's own points."""

    def __init__(self, scene: Scene, lon: Array, lat: Array, wanted: IndicatrixSizes) -> None:
        super().__init__(scene, lon, lat, scene.draw(lon, lat))
        self.exaggeration = wanted.exaggeration or self.automatic_exaggeration
        self.radius = wanted.radius or self._fitting_radius()

    def _fitting_radius(self) -> float:
        """A radius in metres at which most ellipses clear their nearest neighbours, unless they would be too small."""
        places = np.unique(as_complex(*self.scene.canvas.to_metres(self.centres.real, self.centres.imag)))
        if len(places) < 2:
            return _LONE_RADIUS
        nearest = [np.partition(np.abs(places - place), 1)[1] for place in places[:: 1 + len(places) // _SAMPLED]]
        size = float(max(np.ptp(places.real), np.ptp(places.imag)))
        room = float(np.clip(0.4 * np.median(nearest), size / 400, size / 12))
        return round_radius(room / float(np.median(self.ellipses.major)))
