"""Territories made of arrays alone, and their distortion by differences along pyproj's geodesics."""

from functools import partial

import numpy as np
import pyproj

from projection_lab.core.assessment.assessment import Assessment
from projection_lab.core.assessment.design_area import DesignArea
from projection_lab.core.design.designer import Designer
from projection_lab.core.design.search.problem import DesignProblem
from projection_lab.core.distortion.measures import distortion
from projection_lab.core.ellipsoid import WGS84
from projection_lab.core.territory.outlines import Outlines
from projection_lab.core.territory.points import Points
from projection_lab.core.territory.territory import Territory

GEOD = pyproj.Geod(ellps="WGS84")
RADIUS = 300e3
EARTH = 6_371_000


def outlines_of(runs, roles=None, owners=None):
    """Outlines from sequences of complex vertices, which are outer rings of a feature each unless told otherwise."""
    vertices, numbers = np.concatenate(runs) + 0j, np.arange(len(runs))
    run = np.repeat(numbers, [len(vertices) for vertices in runs])
    roles, owners = np.array(roles or [1] * len(runs)), np.array(owners or numbers)
    return Outlines(vertices.real, vertices.imag, run, roles, owners)


def around(centre, places):
    """The longitudes and latitudes of places in metres east + i·north on the azimuthal equidistant plane."""
    lon, lat = (np.full(len(places), float(angle)) for angle in centre)
    return GEOD.fwd(lon, lat, 90 - np.degrees(np.angle(places)), np.abs(places))[:2]


def polygon(ring, centre=(15, 50), count=400):
    """The territory within a closed ring, which is given as for `around`."""
    x, y = outlines_of([ring]).fill.inside(count)
    edge = Points(*around(centre, ring), np.zeros(len(ring)))
    inside = Points(*around(centre, x + 1j * y), np.ones(count))
    return Territory(edge, inside, outlines_of([edge.lon + 1j * edge.lat]))


def circle(vertices=120):
    return np.exp(2j * np.pi * (np.arange(vertices + 1) % vertices) / vertices)


def disc(centre=(15, 50), radius=RADIUS, count=400):
    return polygon(radius * circle(), centre, count)


def blob(seed, radius=RADIUS, count=400):
    """A random oblong territory, somewhere in the middle latitudes."""
    rng, ring = np.random.default_rng(seed), circle()
    ring = ring * (1 + sum(0.12 * (np.exp(2j * np.pi * rng.random()) * ring**wave).real for wave in (2, 3, 4)))
    ring = radius * (ring.real + 1j * rng.uniform(0.3, 0.7) * ring.imag) * np.exp(2j * np.pi * rng.random())
    return polygon(ring, (rng.uniform(-170, 170), rng.choice([-1, 1]) * rng.uniform(25, 60)), count)


def lines(*runs):
    """The territory of lines whose vertices are longitude + i·latitude."""
    outlines = outlines_of(runs, [0] * len(runs))
    edge = Points(outlines.x, outlines.y, np.zeros(len(outlines.x)))
    return Territory(edge, Points(edge.lon, edge.lat, np.ones(len(edge.lon))), outlines)


def level(territory, **conditions):
    return DesignArea(territory, WGS84, **conditions)


def on_terrain(territory, heights, **conditions):
    """The area on ground whose ellipsoidal heights are a function of longitude and latitude."""
    return level(territory, **conditions).on_terrain(territory.with_heights(lambda at: heights(at.lon, at.lat)))


def designer(area, criterion, **rounding):
    return Designer(DesignProblem(area, criterion, **rounding))


def assessed(forward, area, **options):
    heights = (lambda points, lon, lat: area.height_of(points)) if area.is_on_terrain or area.height else None
    return Assessment(area, lambda lon, lat: (lon, lat), partial(distortion, forward, WGS84), WGS84, heights, **options)


def principal_scales(forward, points, height=0.0):
    """Two rows, the maximum and the minimum scale against the ground, by central differences over 100 m."""
    east, north, west, south = (
        np.array(forward(*GEOD.fwd(points.lon, points.lat, 0 * points.lon + azimuth, 0 * points.lon + 50)[:2]))
        for azimuth in (90, 0, 270, 180)
    )
    scales = np.linalg.svd(np.array([east - west, north - south]).T / 100, compute_uv=False).T
    radius = GEOD.b / (1 - GEOD.es * np.sin(np.radians(points.lat)) ** 2)  # Gauss's, √(MN)
    return scales * radius / (radius + (height if points.heights is None else points.heights))


def errors(forward, points, height=0.0):
    return np.abs(principal_scales(forward, points, height) - 1).max(axis=0)
