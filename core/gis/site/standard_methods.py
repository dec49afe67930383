"""The standard methods that come nearest to a site grid."""

from __future__ import annotations

import json
import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ...angles import wrap
from ...arrays import Array, as_complex
from ...ellipsoid import Ellipsoid
from ...fitting.affine import Affine
from ...fitting.helmert import similarity
from ...projections.projection import Method
from ...site.nearest_hotine import nearest_hotine
from ..compat.gdal_errors import attempt_gdal, quiet_gdal
from ..crs.proj_string import ProjString
from ..crs.structure import CrsStructure, spatial_reference
from ..projectors.transforms import pipeline
from .grid import SiteGrid, site_around

#: The methods that have a scale factor, with its name and those of the other options that are kept.
_SCALED = {
    "tmerc": ("k", "lat_0"),
    "lcc": ("k_0", "lat_0", "lat_1"),
    "omerc": ("k", "lat_0", "alpha", "gamma", "no_uoff"),
    "somerc": ("k_0", "lat_0"),
    "sterea": ("k", "lat_0"),
    "stere": ("k", "lat_0"),
    "merc": ("k",),
    "krovak": ("k", "lat_0", "alpha"),
}
_LATTICE = 9
_FARTHEST_MERIDIAN = 120.0  # degrees from the site, which keeps a cone's cut well away


@dataclass(frozen=True)
class StandardFit:
    """A standard method with the parameters that bring it nearest to a site grid."""

    method: Method
    #: The false easting + i·northing, in metres.
    false_origin: complex
    #: The maximum distance from the grid over the site, in metres.
    misfit: float
    #: True if it is the base's own method, which then holds beyond the site too.
    is_of_base: bool


def standard_methods(grid: SiteGrid, structure: CrsStructure) -> Iterator[StandardFit]:
    """The fits of the base's own method and then of Hotine's, which can face any way. `structure` is the base's."""
    lon, lat = grid.samples(_LATTICE)
    if own := _method_of(structure):
        yield _fitted(_rotated(own, grid.to_local.rotation, grid), grid, lon, lat, is_of_base=True)
    # The axis of a small site is found over a larger one, so that a drawing may reach past its control points.
    centre = grid.area_of_use.centre
    wider = grid.samples(_LATTICE, max(grid.area_of_use, site_around(grid, *centre), key=lambda box: box.height))
    images = as_complex(*grid.forward(*wider))
    if images.size > _LATTICE and (hotine := nearest_hotine(grid.ellipsoid, centre, *wider, images)):
        trial = as_complex(*hotine.forward(lon, lat))
        rotation = Affine(*similarity(trial, as_complex(*grid.forward(lon, lat)))).rotation
        yield _fitted(_rotated(hotine.definition(), rotation, grid), grid, lon, lat, is_of_base=False)


def half_rotated(standard: StandardFit, grid: SiteGrid) -> StandardFit:
    """The same method for `grid`, which faces the other way."""
    # A cone rotates with its central meridian, and only one way round keeps its cut away from the site.
    rotated = (_rotated(standard.method, rotation, grid) for rotation in (180, -180))
    fits = (_fitted(method, grid, *grid.samples(_LATTICE), is_of_base=standard.is_of_base) for method in rotated)
    return min(fits, key=lambda fit: fit.misfit)


@quiet_gdal()
def proj_string_of(structure: CrsStructure) -> ProjString:
    """The PROJ string of a CRS. It is empty where there is none."""
    return ProjString(attempt_gdal(spatial_reference(json.dumps(structure.horizontal)).ExportToProj4, failed="") or "")


def _method_of(structure: CrsStructure) -> Method | None:
    """The method of a CRS in a form that has a scale factor, which is left at 1. None if it has no such form."""
    given = proj_string_of(structure).with_utm_spelled_out()
    if given.get("proj") not in _SCALED:
        return None
    name, (scale, *kept) = given["proj"], _SCALED[given["proj"]]
    options = {key: float(given[key] or 1) for key in kept if key in given}
    if name == "lcc":
        parallel = _central_parallel(structure.ellipsoid, options["lat_1"], float(given.get("lat_2", given["lat_1"])))
        options = {"lat_0": parallel, "lat_1": parallel}
    lon_0 = float(given.get("lonc") or given.get("lon_0") or 0) + structure.prime_meridian
    return Method(name, lon_0, {**options, scale: 1.0})


def _central_parallel(ellipsoid: Ellipsoid, lat_1: float, lat_2: float) -> float:
    """The latitude of minimum scale on a Lambert cone with two standard parallels."""
    if abs(lat_1 - lat_2) < 1e-6:
        return (lat_1 + lat_2) / 2
    phi = np.radians([lat_1, lat_2])
    n = -np.diff(np.log(ellipsoid.parallel_radius(phi))) / np.diff(ellipsoid.isometric_latitude(phi))
    return round(math.degrees(math.asin(n[0])), 12)


def _rotated(method: Method, rotation: float, grid: SiteGrid) -> Method:
    """The method with `rotation` degrees added to every bearing, or unchanged if it cannot be rotated.

    Hotine's has an angle for that. A cone or a polar map rotates about its apex with its central meridian.
    """
    options = method.options
    if not rotation:
        return method
    if method.name == "omerc":
        return replace(method, options={**options, "gamma": round(float(wrap(options["gamma"] + rotation)), 10)})
    is_polar = method.name == "stere" and abs(options["lat_0"]) == 90
    if is_polar or (method.name == "lcc" and options["lat_0"]):
        lon_0 = method.lon_0 + rotation / math.sin(math.radians(options["lat_0"]))
        from_site = float(wrap(method.lon_0 - grid.area_of_use.middle[0])) + lon_0 - method.lon_0
        if is_polar or abs(from_site) + grid.area_of_use.width / 2 < _FARTHEST_MERIDIAN:
            return replace(method, lon_0=round(float(wrap(lon_0)), 12))
    return method


def _fitted(method: Method, grid: SiteGrid, lon: Array, lat: Array, *, is_of_base: bool) -> StandardFit:
    """The method with the scale factor and the false origin that suit the grid best."""
    scale_name = _SCALED[method.name][0]
    method = replace(method, options={**method.options, scale_name: 1.0})
    forward = pipeline("+proj=unitconvert +xy_in=deg +xy_out=rad", f"{method.step()} {grid.ellipsoid.proj}")
    images, wanted = as_complex(*forward(lon, lat)), as_complex(*grid.forward(lon, lat))
    if not np.isfinite(images).all():
        return StandardFit(method, 0j, math.inf, is_of_base)
    scale = round(abs(similarity(images, wanted)[1]), 12)
    rest = wanted - scale * images
    middle = complex(rest.real.min() + rest.real.max(), rest.imag.min() + rest.imag.max()) / 2 / grid.unit
    false_origin = complex(round(middle.real, 5) + 0.0, round(middle.imag, 5) + 0.0) * grid.unit
    if method.name == "krovak":  # the releases of PROJ disagree on the sign of its false origin
        false_origin = 0j
    scaled = replace(method, options={**method.options, scale_name: scale})
    return StandardFit(scaled, false_origin, float(np.abs(rest - false_origin).max()), is_of_base)
