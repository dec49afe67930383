"""Every projection that PROJ has, in a normal and a recentred form, with the countries cut for it."""

from __future__ import annotations

import re
import sys
import time
from collections.abc import Iterator

import numpy as np
import pyproj
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransformContext, QgsGeometry

from projection_lab.core.errors import LabError
from projection_lab.core.gis.cutting.cutter import Cutter
from projection_lab.core.gis.cutting.map_edge import map_edge
from projection_lab.core.gis.cutting.map_outline import map_outline
from projection_lab.core.gis.projector import projector_named, projector_of
from projection_lab.core.gis.territory.countries import country_shapes

from .cut_truth import PreparedShapes, Truth
from .session import headless_qgis

#: The maps on which QGIS, mapshaper and cartopy were measured.
HARD_MAPS = (
    "eqearth",
    "eqearth +lon_0=150",
    "robin +lon_0=-90",
    "ortho +lat_0=39 +lon_0=139",
    "ortho +lat_0=20 +lon_0=-30",
    "laea +lat_0=90",
    "aeqd +lat_0=-40 +lon_0=176",
    "igh",
    "igh_o +lon_0=-160",
    "ob_tran +o_proj=moll +o_lat_p=45 +o_lon_p=-90 +lon_0=-90",
    "spilhaus",
    "peirce_q +lon_0=25 +shape=square",
    "healpix",
)
MOST_WRONG = 0.005  # of the land
_MOST_OUTSIDE = 0.005  # of the map
_PLACES = 6000
_SURFACES = "+R=6371000", "+ellps=WGS84"
_CONE = "+lat_1=20 +lat_2=50"
#: The parameters without which a projection cannot be made.
_NEEDED = {
    **dict.fromkeys(("aea", "eqdc", "euler", "imw_p", "lcc", "murd1", "murd2", "murd3", "pconic", "tissot"), _CONE),
    **dict.fromkeys(("bonne", "ccon", "leac", "loxim"), "+lat_1=40"),
    **dict.fromkeys(("geos", "nsper"), "+h=35785831"),
    **dict.fromkeys(("lcca", "labrd"), "+lat_0=35"),
    "vitk1": _CONE,
    "chamb": "+lat_1=22 +lon_1=0 +lat_2=22 +lon_2=45 +lat_3=-22 +lon_3=22.5",
    "gn_sinu": "+m=2 +n=3",
    "lsat": "+lsat=2 +path=2",
    "misrsom": "+path=2",
    "ob_tran": "+o_proj=moll +o_lat_p=45 +o_lon_p=-90",
    "ocea": "+lonc=10 +alpha=40",
    "oea": "+m=1 +n=2",
    "omerc": "+lat_0=30 +lonc=10 +alpha=40",
    "tpeqd": "+lat_1=40 +lon_1=-70 +lat_2=50 +lon_2=10",
    "tpers": "+h=5500000 +tilt=20 +azi=30",
    "urm5": "+n=0.8 +q=0.3 +alpha=2",
    "urmfps": "+n=0.5",
    "utm": "+zone=33",
}
#: PROJ's operations that are no maps.
_NO_MAPS = re.compile(r"affine|cart|geocent|\w+offset|l(at|on)\w*l(at|ong?)|noop|pipeline|pop|push|sch|set|topocentric")


def forms() -> Iterator[str]:
    """The PROJ strings of every projection, normal on a sphere and recentred on an ellipsoid, where it takes those."""
    for name in sorted(name for name in pyproj.pj_list if not _NO_MAPS.fullmatch(name)):
        for centre, surfaces in (("", _SURFACES), ("+lon_0=150 +lat_0=-40", _SURFACES[::-1])):
            for surface in surfaces:
                definition = " ".join(f"+proj={name} {_NEEDED.get(name, '')} {centre} {surface}".split())
                if _is_projection(definition):
                    yield definition
                    break


def _is_projection(definition: str) -> bool:
    try:
        return bool(pyproj.CRS(definition).is_projected and pyproj.Proj(definition))
    except pyproj.exceptions.ProjError:
        return False


def verdict(definition: str, countries: list[QgsGeometry], truth: Truth) -> tuple[bool, str]:
    """Whether the cut map passes, and its figures in words."""
    try:
        target = projector_of(QgsCoordinateReferenceSystem(f"PROJ:{definition}"))
    except LabError:
        return True, "QGIS cannot draw it"
    try:
        cutter = Cutter(projector_named("EPSG:4326"), target, QgsCoordinateTransformContext())
        cut, outline = [shape.geometry for shape in cutter.cut(countries)], map_outline(target)
    except LabError as error:
        return False, str(error)
    invalid = sum(not shape.isNull() and not shape.isGeosValid() for shape in cut)
    if not pyproj.Proj(definition).has_inverse:
        wrong = _wrong_without_inverse(definition, cut, truth)
        return wrong < MOST_WRONG and not invalid, f"{wrong:.2%} of projected places are wrong"
    counts = truth.compared(definition, cut, outline)
    wrong, outside = counts.wrong / max(counts.land, 1), counts.beyond_outline / counts.on_map
    is_whole = map_edge(target).region.is_limited or outside < _MOST_OUTSIDE
    text = f"{wrong:.2%} wrong" + (f", {invalid} invalid" if invalid else "")
    return wrong < MOST_WRONG and is_whole and not invalid, text + ("" if is_whole else f", {outside:.1%} left out")


def _wrong_without_inverse(definition: str, cut: list[QgsGeometry], truth: Truth) -> float:
    """The places on the globe that PROJ projects to the wrong side of a coast, as a share of those on land."""
    random = np.random.default_rng(0)
    lon, lat = random.uniform(-180, 180, _PLACES), np.degrees(np.arcsin(random.uniform(-1, 1, _PLACES)))
    region = map_edge(projector_of(QgsCoordinateReferenceSystem(f"PROJ:{definition}"))).region
    lon, lat = np.array([lon, lat])[:, np.isfinite(region.place(lon + 1j * lat))]
    found, land = PreparedShapes(cut).hold(*pyproj.Proj(definition)(lon, lat)), truth.holds(lon, lat)
    return float(np.count_nonzero(found != land) / max(np.count_nonzero(land), 1))


def main() -> None:
    wanted = sys.argv[1:]
    hard = [f"+proj={name} +R=6371000" for name in HARD_MAPS if name.split()[0] in pyproj.pj_list]
    definitions = (
        hard if wanted == ["hard"] else [form for form in forms() if not wanted or form.split()[0][6:] in wanted]
    )
    with headless_qgis():
        countries = [shape for _, shape in country_shapes(with_unnamed=True)]
        truth, failures = Truth(countries), 0
        for definition in definitions:
            start = time.process_time()
            passes, figures = verdict(definition, countries, truth)
            failures += not passes
            print(
                f"{'ok  ' if passes else 'FAIL'} {definition}: {figures} ({time.process_time() - start:.1f} s)",
                flush=True,
            )
        del truth
    print(f"{len(definitions)} maps with PROJ {pyproj.proj_version_str}. Failures: {failures}.")


if __name__ == "__main__":
    main()
