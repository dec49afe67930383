"""Conformal and equal-area mean the same everywhere, and do not depend on the size of the territory."""

import re
from itertools import groupby

import numpy as np
import pyproj
import pytest
from qgis.core import QgsCoordinateReferenceSystem

from projection_lab.core.distortion.map_kind import MapKind
from projection_lab.core.ellipsoid import WGS84
from projection_lab.core.errors import LabError
from projection_lab.core.gis.crs.parsing import parse_crs
from projection_lab.core.gis.crs.registry import registered_crss
from projection_lab.core.gis.projector import projector_named
from projection_lab.core.gis.projectors.kinds import FormulaProjector
from projection_lab.core.projections import GaussKruger, Nadenik, Smahel
from support import box, logged, output

CONFORMAL, EQUAL_AREA, SURVEYING = 1, 2, 3
#: By the names of PROJ's methods, after Snyder's Album of Map Projections. PROJ's Wagner V has an equal-area formula.
CONFORMAL_METHODS = re.compile(
    r"Conformal|Transverse Mercator|Oblique Mercator|^Mercator|(?<!Gall )Stereographic|Krovak|New Zealand Map Grid"
)
EQUAL_AREA_METHODS = re.compile(
    r"Equal.Area|Equal Earth|Sinusoidal|Mollweide|Eckert (II|IV|VI)$|Bonne|Quartic|Craster|Goode"
    r"|Wagner (IV|V|VII)$|Hammer"
)


def kept(territory, purpose, candidates=None):
    table = output("compare", INPUT=territory, PURPOSE=purpose, CANDIDATES=candidates, DESIGNS=False)
    return {each["authid"]: each for each in table.getFeatures() if each["rms_error"] or each["rms_error"] == 0}


@pytest.fixture(scope="module")
def examples():
    """Up to three CRSs of each method in the registry that QGIS can compute, with the method's name."""
    listed = [each for name in ("EPSG", "ESRI") for each in registered_crss(name) if each.is_projected]
    methods = {
        f"{each.auth_name}:{each.code}": each.projection_method_name or ""
        for each in pyproj.database.query_crs_info(pj_types="PROJECTED_CRS")
        if each.auth_name == "EPSG"
    }
    for code in (each.code for each in listed if each.is_current and re.fullmatch(r"ESRI:5[34]\d{3}", each.code)):
        if code.split(":")[1] in pyproj.database.get_codes("ESRI", "PROJECTED_CRS"):
            methods[code] = pyproj.CRS(code).coordinate_operation.method_name
    named = sorted((methods[each.code], each.code) for each in listed if each.code in methods)
    random, found = np.random.default_rng(9), []
    for method, group in groupby(named, key=lambda pair: pair[0]):
        for code in random.permutation([code for _, code in group])[:3].tolist():
            try:
                found.append((method, code, projector_named(code)))
            except LabError:
                continue
    return [each for each in found if not re.search("Zoned|Peirce|Adams|Spilhaus|Icosahedral", each[0])]


def test_every_method_of_the_registry_is_what_its_name_says(examples):
    assert len({method for method, _, _ in examples}) > 50
    wrong = [
        (method, code, projector.kind)
        for method, code, projector in examples
        if (projector.kind.is_conformal, projector.kind.is_equal_area)
        != (bool(CONFORMAL_METHODS.search(method)), bool(EQUAL_AREA_METHODS.search(method)))
        and not ("Pseudo" in method and projector.ellipsoid.f == 0)
    ]
    assert not wrong


@pytest.mark.slow
@pytest.mark.parametrize("share", [1e-4, 0.8])
def test_a_purpose_admits_a_method_over_a_tiny_and_a_large_territory_alike(examples, share):
    for method, code, projector in {each[0]: each for each in examples}.values():
        area = projector.area_of_use
        (lon, lat), half = area.middle, share / 2 * min(area.width, area.height, 60)
        territory = box(lon - half, lat - half, lon + half, lat + half)
        if kept(territory, 0, code):
            assert bool(kept(territory, CONFORMAL, code)) == bool(CONFORMAL_METHODS.search(method)), code
            assert bool(kept(territory, EQUAL_AREA, code)) == bool(EQUAL_AREA_METHODS.search(method)), code


@pytest.mark.parametrize("purpose", [CONFORMAL, SURVEYING])
def test_an_equal_area_crs_is_not_conformal_at_its_own_centre(purpose):
    rows = kept(box(9.85, 52.1, 10.05, 52.2), purpose)
    assert "EPSG:25832" in rows and not {"EPSG:3035", "EPSG:3857"} & set(rows)


@pytest.mark.parametrize(
    ("projection", "kind"),
    [
        (Smahel(WGS84, lat_0=35, lon_0=15), MapKind.NEARLY_CONFORMAL),
        (Nadenik(WGS84, lat_0=50, lon_0=15, variant=0), MapKind.NEARLY_CONFORMAL),
        (Nadenik(WGS84, lat_0=50, lon_0=15, variant=1), MapKind.OTHER),
        (GaussKruger(WGS84, lon_0=15), MapKind.CONFORMAL),
        (GaussKruger(WGS84, lon_0=15, terms=3), MapKind.NEARLY_CONFORMAL),
    ],
)
def test_the_papers_projections_are_what_the_papers_say(projection, kind):
    assert FormulaProjector(projection, QgsCoordinateReferenceSystem("EPSG:4326")).kind is kind


@pytest.mark.parametrize("half", [0.001, 1, 15])
def test_the_designs_serve_their_purposes_and_approximations_say_so(half):
    territory = box(15 - half, 30 - half, 15 + half, 30 + half)
    rows = list(output("compare", INPUT=territory, PURPOSE=CONFORMAL, CANDIDATES="EPSG:3395").getFeatures())
    approximate = [each["name"] for each in rows if "approximately conformal" in str(each["note"])]
    assert len(rows) == 7 and approximate == ["Šmahel (designed)"]
    table = output("compare", INPUT=territory, PURPOSE=EQUAL_AREA, CANDIDATES="ESRI:54009 EPSG:8857")
    rows = [each for each in table.getFeatures() if "centred" not in each["name"]]
    assert len(rows) == 4
    assert [each["authid"] for each in rows if "approximately" in str(each["note"])] == ["ESRI:54009"]


@pytest.mark.parametrize("half", [0.0005, 0.1, 12])
@pytest.mark.parametrize(
    ("code", "opening"),
    [
        ("EPSG:3035", "Equal-area."),
        ("ESRI:54009", "Nearly equal-area."),
        ("EPSG:25832", "Conformal."),
        ("EPSG:3857", "Nearly conformal."),
        ("+proj=aeqd +lat_0=52 +lon_0=10 +ellps=GRS80", "Lengths"),
    ],
)
def test_the_summary_names_the_same_kind_at_any_zoom(code, opening, half):
    extent = f"{10 - half},{10 + half},{52 - half},{52 + half} [EPSG:4326]"
    _, log = logged("equideformates", CRS=parse_crs(code), EXTENT=extent)
    assert re.search(f"^{opening}", log.notes, re.MULTILINE)
