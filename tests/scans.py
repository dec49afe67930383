"""Drawn lines and bands, held against a scan of the same view by pyproj, pixel by pixel."""

import numpy as np
import pyproj
from scipy.spatial import cKDTree

from support import turn_between, vertices
from tools.peer import Peer

ALLOWED = 3.0  # pixels
_STRIDE = 2  # pixels between the points of the scan
_STEP = 100.0  # metres, for the derivatives
_NOISE = 2e-8
_KINKED = ("scale_max", "scale_min", "omega")


class Scan:
    """`field` of the CRS `study` over `bounds` (left, bottom, right, top) of a map in `canvas`."""

    def __init__(self, study, canvas, bounds, field, width=1000, factor=None):
        """`factor` gives a height factor at longitudes and latitudes."""
        self.study, self.canvas, self.field, self._factor = Peer(study), Peer(canvas), field, factor
        self._shift = pyproj.Transformer.from_crs(
            self.canvas.crs.geodetic_crs, self.study.crs.geodetic_crs, always_xy=True
        )
        self.low, size = complex(*bounds[:2]), complex(*bounds[2:]) - complex(*bounds[:2])
        self.pixel = max(size.real, size.imag) / width
        self.size = size / self.pixel
        columns, rows = (np.arange(0.37, each, _STRIDE) for each in (self.size.real, self.size.imag))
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
        d_lon, d_lat = np.degrees(_STEP * w / geod.a / np.cos(phi)), np.degrees(_STEP * w**3 / geod.a / (1 - geod.es))
        right, left, up, down = image(d_lon, 0), image(-d_lon, 0), image(0, d_lat), image(0, -d_lat)
        east, north = (right - left) / (2 * _STEP), (up - down) / (2 * _STEP)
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
        found = []
        for one, other in ((np.s_[1:], np.s_[:-1]), (np.s_[:, 1:], np.s_[:, :-1])):
            first, second = self.values[one] - level, self.values[other] - level
            passes = (first * second < 0) & (np.abs(first - second) > _NOISE / 100)
            passes &= np.maximum(np.abs(first), np.abs(second)) > _NOISE / 20
            first, second, start, end = (
                first[passes],
                second[passes],
                self.places[one][passes],
                self.places[other][passes],
            )
            rise = np.abs(first - second)
            for _ in range(4):
                halfway = self.at((start + end) / 2) - level
                is_first = halfway * first > 0
                start, end = np.where(is_first, (start + end) / 2, start), np.where(is_first, end, (start + end) / 2)
                first, second = np.where(is_first, halfway, first), np.where(is_first, second, halfway)
            found.append(start[np.abs(first - second) < 0.25 * rise])
        return np.concatenate(found)

    @np.errstate(all="ignore")
    def touches(self, level):
        """Where the measure comes to `level` along a line, and turns back."""
        departures, found = np.abs(self.values - level), []
        for values, places in ((departures, self.places), (departures.T, self.places.T)):
            rise = np.minimum(values[:-2], values[2:]) - values[1:-1]
            flank = np.maximum(values[:-2], values[2:]) - values[1:-1]
            is_lowest = (rise >= 0) & (flank > _NOISE) & (values[1:-1] < flank)
            centres, reach, least = places[1:-1][is_lowest], places[1, 0] - places[0, 0], 0
            for zoom in range(5):
                tried = centres[:, None] + reach / 4**zoom * np.linspace(-1, 1, 9)
                there = np.abs(self.at(tried) - level)
                centres, least = tried[np.arange(len(tried)), there.argmin(axis=1)], there.min(axis=1)
            found.append(centres[least < np.maximum(1e-3 * flank[is_lowest] * (self.field in _KINKED), _NOISE)])
        found = np.concatenate(found)
        return found[(np.abs(found[:, None] - found) < 12).sum(axis=1) > 5]  # a single point is no line

    @np.errstate(all="ignore")
    def faults(self, lines, levels, touched=()):
        """(kind, level, places) of what is missing or false. `lines` are (level, geometry).

        A level in `touched` may be drawn along an extremum that is within 0.1 ppm of it.
        """
        found = []
        for level in levels:
            drawn = np.concatenate([[], *(self.in_pixels(line) for own, line in lines if own == level)])
            true = self.crossings(level)
            true = true if true.size else self.touches(level)
            missing = true[_distances(true, drawn) > ALLOWED]
            if level in touched:
                missing = missing[:0] if np.nanmin(self.values) > level - 1e-7 else missing
            # What the scan has not met may still be there, between its points.
            doubtful = drawn[_distances(drawn, true) > ALLOWED]
            steps = np.linspace(-ALLOWED, ALLOWED, 25)
            around = self.at(doubtful[:, None] + np.append(steps, 1j * steps)) - level
            least, greatest = around.min(axis=1), around.max(axis=1)
            slack = 0.05 * (greatest - least) + (1.2e-7 if level in touched else _NOISE)
            false = doubtful[(least > slack) | (greatest < -slack)]
            found += [(kind, level, at) for kind, at in (("missing", missing), ("false", false)) if at.size]
        return found


def _distances(points, others):
    if not others.size or not points.size:
        return np.full(points.size, np.inf)
    return cKDTree(np.column_stack([others.real, others.imag])).query(np.column_stack([points.real, points.imag]))[0]
