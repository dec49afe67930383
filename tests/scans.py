"""Drawn lines and bands, held against a scan of the same view by pyproj, pixel by pixel."""

import numpy as np
import pyproj
from qgis.core import QgsCoordinateTransformContext, QgsRectangle
from scipy.ndimage import maximum_filter, minimum_filter
from scipy.spatial import cKDTree

from projection_lab.core.distortion.measures import BY_FIELD
from projection_lab.core.gis.drawing.picture import draw_picture
from projection_lab.core.gis.drawing.picture_options import DrawingOptions
from projection_lab.core.gis.projector import projector_of
from projection_lab.core.gis.scene.view import View
from projection_lab.core.progress import unwatched
from support import crs, turn_between, vertices
from tools.peer import Peer

ALLOWED = 3.0  # pixels
_STRIDE = 3  # pixels between the points of the scan
_STEP = 100.0  # metres, for the derivatives
_NOISE = 2e-8
_KINKED = ("scale_max", "scale_min", "omega")


class Scan:
    """`field` of the CRS `study` over `bounds` (left, bottom, right, top) of a map in `canvas`."""

    def __init__(self, study, canvas, bounds, field, width=1000, factor=None):
        """`factor` gives an elevation factor at longitudes and latitudes."""
        self.study, self.canvas, self.field, self._factor = Peer(study), Peer(canvas), field, factor
        self._shift = pyproj.Transformer.from_crs(
            self.canvas.crs.geodetic_crs, self.study.crs.geodetic_crs, always_xy=True
        )
        self.low, size = complex(*bounds[:2]), complex(*bounds[2:]) - complex(*bounds[:2])
        self.pixel = max(size.real, size.imag) / width
        self.size = size / self.pixel
        columns, rows = (np.arange(0.37, side, _STRIDE) for side in (self.size.real, self.size.imag))
        self.places = columns + 1j * rows[:, None]
        self.values = self.at(self.places)

    @np.errstate(all="ignore")
    def at(self, places):
        """NaN off the map, and beside its cuts and poles."""
        points = self.low + self.pixel * places.ravel()
        lon, lat = self.canvas.locate(points.real, points.imag)
        x, y = self.canvas.place(lon, lat)
        on_map = (np.abs(x + 1j * y - points) < 0.05 * self.pixel) & (np.abs(lat) < 89.9)
        lon, lat = self._shift.transform(lon[on_map], lat[on_map])
        values = np.full(points.size, np.nan)
        values[on_map] = self._measure(lon, lat) * (self._factor(lon, lat) if self._factor else 1)
        if self.study.crs != self.canvas.crs:  # a formula may fold back over its own map
            lon_again, lat_again = self.study.locate(*self.study.place(lon, lat))
            values[on_map] += np.where(turn_between(lon, lon_again) + np.abs(lat - lat_again) < 0.01, 0, np.nan)
        return values.reshape(places.shape)

    def _measure(self, lon, lat):
        def image(east, north):
            x, y = self.study._to_metres @ self.study.place(lon + east, lat + north)
            return x + 1j * y

        geod, phi = self.study.crs.get_geod(), np.radians(lat)
        w = np.sqrt(1 - geod.es * np.sin(phi) ** 2)
        step = _STEP * np.minimum(1, 4 * np.cos(phi))  # or a chord of a small parallel would fall short of its arc
        d_lon, d_lat = np.degrees(step * w / geod.a / np.cos(phi)), np.degrees(step * w**3 / geod.a / (1 - geod.es))
        right, left, up, down = image(d_lon, 0), image(-d_lon, 0), image(0, d_lat), image(0, -d_lat)
        east, north = (right - left) / (2 * step), (up - down) / (2 * step)
        east[~(np.abs(right + left - up - down) < 0.01 * np.abs(right - left))] = np.nan  # across a cut
        turning, mirroring = np.abs(east - 1j * north) / 2, np.abs(east + 1j * north) / 2
        a, b = turning + mirroring, np.abs(turning - mirroring)
        return {
            "scale_mer": lambda: np.abs(north),
            "scale_par": lambda: np.abs(east),
            "scale_max": lambda: a,
            "scale_min": lambda: b,
            "scale_area": lambda: a * b,
            "scale_grnd": lambda: np.sqrt(a * b),
            "omega": lambda: np.degrees(2 * np.arcsin((a - b) / (a + b))),
            "theta": lambda: np.degrees(np.abs(np.angle(north / east))),
            "converg": lambda: np.degrees(np.angle(north / 1j)) + 0 * a,
        }[self.field]()

    def in_pixels(self, geometry):
        """Points along a line, at most a pixel apart."""
        x, y = vertices(geometry)
        line = (x + 1j * y - self.low) / self.pixel
        along = np.append(0, np.cumsum(np.abs(np.diff(line))))
        points = np.interp(np.linspace(0, along[-1], int(min(along[-1], 1e5)) + 2), along, line)
        return points[
            (np.abs(points.real / self.size.real - 0.5) < 0.5) & (np.abs(points.imag / self.size.imag - 0.5) < 0.5)
        ]

    @np.errstate(all="ignore")
    def crossings(self, level):
        """Where the measure passes `level` between two points of the scan, other than by a jump."""
        places = []
        for ahead, behind in ((np.s_[1:], np.s_[:-1]), (np.s_[:, 1:], np.s_[:, :-1])):
            first, second = self.values[ahead] - level, self.values[behind] - level
            passes = (first * second < 0) & (np.abs(first - second) > _NOISE / 100)
            passes &= np.maximum(np.abs(first), np.abs(second)) > _NOISE / 20
            first, second, start, end = (
                first[passes],
                second[passes],
                self.places[ahead][passes],
                self.places[behind][passes],
            )
            rise = np.abs(first - second)
            for _ in range(4):
                halfway = self.at((start + end) / 2) - level
                is_first = halfway * first > 0
                start, end = np.where(is_first, (start + end) / 2, start), np.where(is_first, end, (start + end) / 2)
                first, second = np.where(is_first, halfway, first), np.where(is_first, second, halfway)
            places.append(start[np.abs(first - second) < 0.25 * rise])
        return np.concatenate(places)

    @np.errstate(all="ignore")
    def touches(self, level):
        """Where the measure comes to `level` along a line, and turns back."""
        departures, lowest = np.abs(self.values - level), []
        for values, places in ((departures, self.places), (departures.T, self.places.T)):
            rise = np.minimum(values[:-2], values[2:]) - values[1:-1]
            flank = np.maximum(values[:-2], values[2:]) - values[1:-1]
            is_lowest = (rise >= 0) & (flank > _NOISE) & (values[1:-1] < flank)
            centres, reach, least = places[1:-1][is_lowest], places[1, 0] - places[0, 0], 0
            for zoom in range(5):
                tried = centres[:, None] + reach / 4**zoom * np.linspace(-1, 1, 9)
                there = np.abs(self.at(tried) - level)
                centres, least = tried[np.arange(len(tried)), there.argmin(axis=1)], there.min(axis=1)
            lowest.append(centres[least < np.maximum(1e-3 * flank[is_lowest] * (self.field in _KINKED), _NOISE)])
        lowest = np.concatenate(lowest)
        return lowest[(np.abs(lowest[:, None] - lowest) < 12).sum(axis=1) > 5]  # a single point is no line

    @np.errstate(all="ignore")
    def faults(self, lines, levels, touched=()):
        """(kind, level, places) of what is missing or false. `lines` are (level, geometry).

        The measure stays within 0.1 ppm of the levels `touched` where it turns back, so each may be one line.
        """
        faults = []
        for level in levels:
            drawn = np.concatenate([[], *(self.in_pixels(line) for own, line in lines if own == level)])
            is_touched = level in touched and np.nanmin(self.values) > level - 1e-7
            true = np.empty(0) if is_touched else self.crossings(level)
            true = true if true.size else self.touches(level)
            # What the scan has not met may still be there, between its points.
            doubtful = drawn[_distances(drawn, true) > ALLOWED]
            steps = np.linspace(-ALLOWED, ALLOWED, 25)
            around = self.at(doubtful[:, None] + np.append(steps, 1j * steps)) - level
            least, greatest = around.min(axis=1), around.max(axis=1)
            slack = 0.05 * (greatest - least) + (1.2e-7 if is_touched else _NOISE)
            false = doubtful[
                (least > slack) | (greatest < -slack) | (np.isnan(around).all(axis=1) & bool(self._factor))
            ]
            missing = true[_distances(true, drawn) > ALLOWED]
            faults += [(kind, level, at) for kind, at in (("missing", missing), ("false", false)) if at.size]
        return faults

    def misplaced(self, bands, levels):
        """The points of the scan that are not in just the right one of `bands`, which are (low, high, geometry).

        Those within three pixels of a line, a jump or the edge of the map do not count.
        """
        counts, is_wrong = np.zeros(self.values.shape, int), np.zeros(self.values.shape, bool)
        below, above = (np.searchsorted(levels, self.values + margin) for margin in (-_NOISE, _NOISE))
        classes = np.where(np.isnan(self.values) | (below != above), -1, below)
        points = self.low + self.pixel * self.places
        for low, high, area in bands:
            inside = np.zeros(self.values.shape, bool)
            for ring in (ring for part in area.asMultiPolygon() for ring in part):
                inside ^= _encloses(np.array([complex(point.x(), point.y()) for point in ring]), points)
            counts += inside
            is_wrong |= inside & (classes != np.searchsorted(levels, (low + high) / 2))
        is_clear = (classes >= 0) & (classes == minimum_filter(classes, 3, mode="constant", cval=-1))
        is_clear &= classes == maximum_filter(classes, 3)
        return self.places[is_clear & (is_wrong | (counts != 1))]


def picture_of(study, canvas, bounds, field, ground=None, **options):
    """What the dock would draw."""
    view = View.of_rectangle(crs(canvas), QgsRectangle(*bounds))
    wanted = DrawingOptions(frozenset(("lines", "bands", "ellipses")), BY_FIELD[field], **options)
    context = QgsCoordinateTransformContext()
    return draw_picture(view, projector_of(crs(study)), wanted, context, unwatched, {}, None, ground)


def lines_of(layer):
    return [(line["level"], line.geometry()) for line in layer.getFeatures()]


def _encloses(ring, points):
    """By the even-odd rule, for `points` in level rows."""
    start, end = ring[:-1], ring[1:]
    inside = np.zeros(points.shape, bool)
    for number, row in enumerate(points):
        passes = (start.imag > row[0].imag) != (end.imag > row[0].imag)
        span = (end - start)[passes]
        at = start[passes].real + span.real * (row[0].imag - start[passes].imag) / span.imag
        inside[number] = np.searchsorted(np.sort(at), row.real) % 2
    return inside


def _distances(points, others):
    if not others.size or not points.size:
        return np.full(points.size, np.inf)
    return cKDTree(np.column_stack([others.real, others.imag])).query(np.column_stack([points.real, points.imag]))[0]
