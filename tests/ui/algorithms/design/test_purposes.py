"""Conformal and equal-area mean the same everywhere, and do not depend on the size of the territory."""

import re
from itertools import groupby

import numpy as np
import pyproj
import pytest
from qgis.core import QgsCoordinateReferenceSystem

from messages import said
from projection_lab.core.assessment.purpose import Purpose
from projection_lab.core.design.families.smahel import SMAHEL
from projection_lab.core.distortion.map_kind import MapKind
from projection_lab.core.distortion.summary import LENGTHS_HERE, OPENINGS
from projection_lab.core.ellipsoid import WGS84
from projection_lab.core.errors import LabError
from projection_lab.core.gis.crs.parsing import parse_crs
from projection_lab.core.gis.crs.registry import registered_crss
from projection_lab.core.gis.design.candidate import APPROXIMATIONS
from projection_lab.core.gis.design.designed_crs import designed_name
from projection_lab.core.gis.design.recentred_crs import CENTRED_ON
from projection_lab.core.gis.projector import projector_named
from projection_lab.core.gis.projectors.formula_projector import FormulaProjector
from projection_lab.core.projections import GaussKruger, Nadenik, Smahel
from projection_lab.core.text import tr
from support import box, logged, output

ANY, CONFORMAL, EQUAL_AREA, SURVEYING = map(int, Purpose)
#: The names of PROJ's methods of each kind, after Snyder's Album of Map Projections.
#: PROJ's Wagner V has an equal-area formula.
CONFORMAL_METHODS = re.compile(
    r"Conformal|Transverse Mercator|Oblique Mercator|^Mercator|(?<!Gall )Stereographic|Krovak|New Zealand Map Grid"
)
EQUAL_AREA_METHODS = re.compile(
    r"Equal.Area|Equal Earth|Sinusoidal|Mollweide|Eckert (II|IV|VI)$|Bonne|Quartic|Craster|Goode"
    r"|Wagner (IV|V|VII)$|Hammer"
)


def kept(territory, purpose, candidates=None):
    table = output("compare", INPUT=territory, PURPOSE=purpose, CANDIDATES=candidates, DESIGNS=False)
    return {row["authid"]: row for row in table.getFeatures() if row["rms_error"] or row["rms_error"] == 0}


@pytest.fixture(scope="module")
def examples():
    """Up to three CRSs of each method in the registry that QGIS can compute, with the method's name."""
    listed = [entry for name in ("EPSG", "ESRI") for entry in registered_crss(name) if entry.is_projected]
    methods = {
        f"{entry.auth_name}:{entry.code}": entry.projection_method_name or ""
        for entry in pyproj.database.query_crs_info(pj_types="PROJECTED_CRS")
        if entry.auth_name == "EPSG"
    }
    for code in (entry.code for entry in listed if entry.is_current and re.fullmatch(r"ESRI:5[34]\d{3}", entry.code)):
        if code.split(":")[1] in pyproj.database.get_codes("ESRI", "PROJECTED_CRS"):
            methods[code] = pyproj.CRS(code).coordinate_operation.method_name
    named = sorted((methods[entry.code], entry.code) for entry in listed if entry.code in methods)
    random, chosen = np.random.default_rng(9), []
    for method, group in groupby(named, key=lambda pair: pair[0]):
        for code in random.permutation([code for _, code in group])[:3].tolist():
            try:
                chosen.append((method, code, projector_named(code)))
            except LabError:
                continue
    return [example for example in chosen if not re.search("Zoned|Peirce|Adams|Spilhaus|Icosahedral", example[0])]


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
    for method, code, projector in {example[0]: example for example in examples}.values():
        area = projector.area_of_use
        (lon, lat), half = area.middle, share / 2 * min(area.width, area.height, 60)
        territory = box(lon - half, lat - half, lon + half, lat + half)
        if kept(territory, ANY, code):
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
    approximate = [row["name"] for row in rows if said(row["note"], APPROXIMATIONS[MapKind.NEARLY_CONFORMAL])]
    assert len(rows) == 7 and approximate == [designed_name(SMAHEL)]
    table = output("compare", INPUT=territory, PURPOSE=EQUAL_AREA, CANDIDATES="ESRI:54009 EPSG:8857")
    rows = [row for row in table.getFeatures() if not said(row["name"], CENTRED_ON)]
    assert len(rows) == 4
    assert [row["authid"] for row in rows if any(said(row["note"], text) for text in APPROXIMATIONS.values())] == [
        "ESRI:54009"
    ]


@pytest.mark.parametrize("half", [0.0005, 0.1, 12])
@pytest.mark.parametrize(
    ("code", "opening"),
    [
        ("EPSG:3035", OPENINGS[MapKind.EQUAL_AREA]),
        ("ESRI:54009", OPENINGS[MapKind.NEARLY_EQUAL_AREA]),
        ("EPSG:25832", OPENINGS[MapKind.CONFORMAL]),
        ("EPSG:3857", OPENINGS[MapKind.NEARLY_CONFORMAL]),
        ("+proj=aeqd +lat_0=52 +lon_0=10 +ellps=GRS80", LENGTHS_HERE),
    ],
)
def test_the_summary_names_the_same_kind_at_any_zoom(code, opening, half):
    extent = f"{10 - half},{10 + half},{52 - half},{52 + half} [EPSG:4326]"
    _, log = logged("equideformates", CRS=parse_crs(code), EXTENT=extent)
    assert any(line.startswith(tr(opening).partition("{")[0]) for line in log.notes.splitlines())
