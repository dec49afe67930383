"""A parameter sheet read as a surveyor reads it, and keyed into pyproj with nothing else to go by."""

import math
import re
from html import unescape

import numpy as np
import pyproj

from projection_lab.core.text import tr

DIRECTIONS = {"Easting": 1, "Northing": 1j, "Westing": -1, "Southing": -1j}
# From the EPSG's Guidance Note 7-2. Every other method gives an easting and a northing.
METHOD_AXES = {"Krovak": ("south", "west"), "Transverse Mercator (South Orientated)": ("west", "south")}
DEGREE, GRAD = math.pi / 180, math.pi / 200


def sexagesimal(text):
    degrees, minutes, seconds = map(float, re.findall(r"[\d.]+", text))
    return (degrees + minutes / 60 + seconds / 3600) * (-1 if re.search("[−SW]", text) else 1)


def number(text):
    return float(text.split()[0].rstrip("°"))


def tables(html, kind):
    bodies = re.findall(f'<table class="{kind}">(.*?)</table>', html, re.DOTALL)
    rows = (row for body in bodies for row in re.findall("<tr>(.*?)</tr>", body))
    return [[unescape(cell) for cell in re.findall("<t[dh]>(.*?)</t[dh]>", row)] for row in rows]


class PrintedSheet:
    """The tables of a report's sheet. Its facts and check points are keyed by their headings as printed."""

    def __init__(self, path):
        self.page = path.read_text(encoding="utf-8")
        self.text = unescape(self.page.split("</section>")[0].split("<body>")[1])
        self.facts = dict(tables(self.page, "facts"))
        self.epsg, self.esri = (tables(self.page, kind)[1:] for kind in ("epsg", "esri"))
        self.checks = {heading: cells for heading, *cells in zip(*tables(self.page, "checks"))}
        self.unit = float(re.search(r"\(([\d.]+) m\)$", self.facts[tr("Unit")])[1])
        meridian = re.search(r"([-\d.]+)°", self.facts.get(tr("Prime meridian"), "0°"))
        self.prime_meridian = float(meridian[1])

    @property
    def check_points(self):
        """Longitudes from the datum's meridian, latitudes, and east + i·north in metres."""
        longitudes = [cells for heading, cells in self.checks.items() if heading.startswith(tr("Longitude"))][-1]
        named = {heading.split()[0]: cells for heading, cells in self.checks.items()}
        places = sum(DIRECTIONS[name] * np.array(named[tr(name)], float) for name in DIRECTIONS if tr(name) in named)
        lon, lat = (np.array([sexagesimal(cell) for cell in cells]) for cells in (longitudes, named[tr("Latitude")]))
        return lon, lat, places * self.unit

    def by_epsg_names(self, *, in_sexagesimal=False):
        parameters = []
        for name, decimal, angle in self.epsg:
            value = sexagesimal(angle) if angle and in_sexagesimal else number(decimal)
            length = f'LENGTHUNIT["u",{self.unit!r}]'
            unit = f'ANGLEUNIT["degree",{DEGREE!r}]' if angle else length if " " in decimal else 'SCALEUNIT["unity",1]'
            parameters.append(f'PARAMETER["{name}",{value!r},{unit}]')
        method = self.facts[tr("Method")].split(", EPSG")[0]
        axes = ",".join(f'AXIS["{way}ing",{way}]' for way in METHOD_AXES.get(method, ("east", "north")))
        return pyproj.CRS(
            f'PROJCRS["keyed",BASEGEOGCRS["keyed",DATUM["keyed",ELLIPSOID["keyed",{self._shape}]],'
            f'PRIMEM["keyed",{self.prime_meridian!r},ANGLEUNIT["degree",{DEGREE!r}]]],'
            f'CONVERSION["keyed",METHOD["{method}"],{",".join(parameters)}],'
            f'CS[Cartesian,2],{axes},LENGTHUNIT["u",{self.unit!r}]]'
        )

    def by_esri_names(self):
        angle = f'"Grad",{GRAD!r}' if any("grad" in value for _, value in self.esri) else f'"Degree",{DEGREE!r}'
        parameters = ",".join(f'PARAMETER["{name}",{number(value)!r}]' for name, value in self.esri)
        return pyproj.CRS(
            f'PROJCS["keyed",GEOGCS["GCS_keyed",DATUM["D_keyed",SPHEROID["keyed",{self._shape}]],'
            f'PRIMEM["Greenwich",0.0],UNIT[{angle}]],PROJECTION["{self.facts[tr("Esri method")]}"],{parameters},'
            f'UNIT["u",{self.unit!r}]]'
        )

    @property
    def _shape(self):
        a, inverse_flattening = re.search(r"a = ([\d.]+) m(?:, 1/f = ([\d.]+))?", self.facts[tr("Ellipsoid")]).groups()
        return f"{a},{inverse_flattening or 0}"


def east_north(crs, lon, lat):
    """East + i·north in metres, from degrees on the CRS's own datum and meridian, whichever way its axes run."""
    crs = crs.source_crs if crs.is_bound else crs
    angle = math.degrees(crs.geodetic_crs.axis_info[0].unit_conversion_factor)
    places = (lat, lon) if crs.geodetic_crs.axis_info[0].direction == "north" else (lon, lat)
    coordinates = pyproj.Transformer.from_crs(crs.geodetic_crs, crs).transform(*np.divide(places, angle))
    directions = [DIRECTIONS[f"{axis.direction.title()}ing"] for axis in crs.axis_info]
    directions = directions if directions[0] != directions[1] else (1, 1j)  # both axes of a polar map run to its pole
    return np.dot(directions, coordinates) * crs.axis_info[0].unit_conversion_factor


def assert_keys_in(sheet, prj=None):
    """Check that either set of parameters gives the sheet's own check points, and that Esri's are the .prj's."""
    lon, lat, expected = sheet.check_points
    for crs in (sheet.by_epsg_names(), sheet.by_epsg_names(in_sexagesimal=True), sheet.by_esri_names()):
        assert np.abs(east_north(crs, lon, lat) - expected).max() < 2e-4, crs.to_wkt()
    if prj:
        written = re.findall(r'PARAMETER\["(.*?)",(.*?)\]', prj)
        assert f'PROJECTION["{sheet.facts[tr("Esri method")]}"]' in prj
        assert [name for name, _ in sheet.esri] == [name for name, _ in written]
        assert all(abs(number(one) - float(other)) < 1e-6 for (_, one), (_, other) in zip(sheet.esri, written))
        assert np.abs(east_north(pyproj.CRS(prj), lon, lat) - expected).max() < 2e-4
