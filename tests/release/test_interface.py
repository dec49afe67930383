"""The promises to scripts, models and stored files. What a release recorded must never change."""

import importlib

import numpy as np
import pytest
from qgis.core import QgsApplication, QgsVectorLayer

from projection_lab.core.gis.projector import projector_of
from support import DATA, SCALES, cases, column, output, vertices
from surface import current_interface

RELEASES = {"1.0": cases("interface"), "1.1": cases("v1.1/interface")}
RECORDED = RELEASES["1.1"]
#: The ids of the algorithms that the next release must record.
UNRELEASED = ("reproject",)
#: The titles of options as a release recorded them, and as they read now. The meaning of each is the same.
REWORDED = {
    "Those, then affine within each triangle": "Helmert, then affine within each triangle",
    "Similarity: shift, turn and scale": "Helmert: translation, rotation and scale",
    "Shift and turn, with the scale true on the ground": "Translation and rotation, with the scale true on the ground",
    "Affine: also stretch and shear": "Affine: translation, rotation, two scales and shear",
    "Least greatest error": "Minimax (smallest maximum error)",
    "Greatest scale": "Maximum scale",
    "Least scale": "Minimum scale",
    "Greatest angular distortion": "Maximum angular distortion",
    "Above sea level (levelled)": "Orthometric (above sea level, levelled)",
    "From GNSS (above GRS 80 or WGS 84)": "Ellipsoidal (GNSS, above GRS 80 or WGS 84)",
}


@pytest.fixture(scope="module")
def interface():
    return current_interface()


@pytest.mark.parametrize(("release", "name"), [(key, name) for key in RELEASES for name in RELEASES[key]["algorithms"]])
def test_an_algorithm_keeps_its_parameters_outputs_and_fields(interface, release, name):
    recorded, current = RELEASES[release]["algorithms"][name], interface[name]
    for parameter, was in recorded["parameters"].items():
        now = current["parameters"][parameter]
        assert {**now, "options": None} == {**was, "options": None}
        assert len(now.get("options", [])) >= len(was.get("options", []))
    assert not [
        key for key, now in current["parameters"].items() if now["required"] and key not in recorded["parameters"]
    ]
    assert recorded["outputs"].items() <= current["outputs"].items()
    for layer, fields in recorded["fields"].items():
        assert current["fields"][layer][: len(fields)] == fields


@pytest.mark.english
@pytest.mark.parametrize("release", RELEASES)
def test_an_option_keeps_its_number(interface, release):
    changed = [
        (name, parameter, title, now)
        for name, recorded in RELEASES[release]["algorithms"].items()
        for parameter, was in recorded["parameters"].items()
        for title, now in zip(was.get("options", []), interface[name]["parameters"][parameter].get("options", []))
        if now.casefold() != REWORDED.get(title, title).casefold()
    ]
    assert changed == []


def test_every_algorithm_is_recorded():
    provider = QgsApplication.processingRegistry().providerById("projlab")
    assert {offered.name() for offered in provider.algorithms()} == {*RECORDED["algorithms"], *UNRELEASED}


@pytest.mark.parametrize(
    ("module", "names"), [pair for release in RELEASES.values() for pair in release["python"].items()]
)
def test_the_public_python_names_are_there(module, names):
    assert set(names) <= set(dir(importlib.import_module(f"projection_lab.core.{module}")))


KINDS = [
    "smahel",
    "nadenik",
    "krovak_scaled",
    "krovak_free",
    "conic",
    "conic_sphere",
    "gausskruger",
    "gausskruger_series",
    "oblique",
    "scaled_conic",
    "optimal",
    "designed_standard",
]


LATER_KINDS = [
    "hotine_feet",
    "optimal_feet",
    "azimuthal",
    "azimuthal_scaled",
    "bay_cone",
    "site_turned",
    "site_millimetres",
    "site_swapped",
    "site_czech",
    "site_pipeline",
    "site_scaled",
    "recentred",
]


@pytest.mark.parametrize(
    ("folder", "kind"), [*(("v1", kind) for kind in KINDS), *(("v1.1", kind) for kind in LATER_KINDS)]
)
def test_each_kind_of_crs_saved_by_a_release_means_the_same(folder, kind, tmp_path):
    (tmp_path / "crs.gpkg").write_bytes((DATA / folder / "crs.gpkg").read_bytes())
    saved = QgsVectorLayer(f"{tmp_path / 'crs.gpkg'}|layername={kind}")
    places = np.array([column(saved, "lon"), column(saved, "lat")])
    by_series = kind == "azimuthal"  # PROJ's inverse of that standard method is good to a millimetre
    assert np.abs(vertices(output("unproject", INPUT=saved)) - places).max() < (1e-8 if by_series else 1e-9)
    again = output("factors", INPUT=saved)
    for field in SCALES:
        assert column(again, f"{field}_2") == pytest.approx(column(saved, field), abs=1e-9)
    if folder != "v1":
        assert column(again, "converg_2") == pytest.approx(column(saved, "converg"), abs=1e-6)
    projector = projector_of(saved.crs())
    if projector.is_transformable:
        assert (
            np.abs(vertices(output("native:reprojectlayer", INPUT=saved, TARGET_CRS=projector.base)) - places).max()
            < 1e-8
        )
    if kind in KINDS[-4:] + LATER_KINDS[:-2]:
        assert projector.area_of_use.contains(*places).all() and projector.area_of_use.width < 7
