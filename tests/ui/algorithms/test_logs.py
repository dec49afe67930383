"""What the logs tell people."""

import re

import numpy as np
import pyproj
import pytest

from messages import said
from projection_lab.core.distortion.summary import LENGTHS_HERE
from projection_lab.core.text import tr
from sheets import number
from support import box, layer, logged, points
from tools.peer import Peer
from tools.session import countries

SECANT = {"RULE": 1, "LAT_1": 48, "LAT_2": 52, "LAT_0": 50, "LON_0": 15}


def length_range(algorithm, **parameters):
    notes = logged(algorithm, **parameters)[1].notes
    words = said(notes, LENGTHS_HERE)["range"]
    assert words.endswith("cm/km")
    return [float(figure.replace("−", "-")) for figure in re.findall(r"[−+]?\d+(?:\.\d+)?", words)]


def labelled(**parameters):
    results, log = logged("design", INPUT=countries("CZE", "SVK"), **parameters)
    return results, dict(line.split(": ", 1) for line in log.notes.splitlines() if ": " in line)


@pytest.mark.parametrize(("scale", "published"), [(0.9999, [-10, 14]), (1, [0, 24])])
def test_krovak_logs_the_range_of_the_lecture(scale, published):
    """The figures are from Matematické metody v kartografii, lectures 8 and 9."""
    assert length_range("krovak", INPUT=countries("CZE", "SVK"), SCALE=scale) == published


@pytest.mark.parametrize("shape", ["polygon", "line", "points"])
def test_the_range_takes_in_what_lies_between_the_vertices(shape):
    lat = np.linspace(47, 53, 60_001)
    source = {"polygon": box(12, 47, 19, 53), "line": layer(["LineString (15 47, 15 53)"])}.get(shape)
    scales = Peer("+proj=lcc +lat_1=48 +lat_2=52 +ellps=WGS84").measure(np.zeros(61), lat[::1000])["scale_par"]
    found = length_range("conic", INPUT=source or points(lat - 35, lat), **SECANT)
    assert found == pytest.approx([1e5 * (scales.min() - 1), 1e5 * (scales.max() - 1)], abs=2.5)


def test_the_range_leaves_out_a_hole():
    ring = "Polygon ((11 46, 19 46, 19 54, 11 54, 11 46), (13 48.5, 17 48.5, 17 51.5, 13 51.5, 13 48.5))"
    nearest = Peer("+proj=sterea +lat_0=50 +lon_0=15 +ellps=WGS84").measure(17, 50)["scale_max"]
    assert length_range("smahel", INPUT=layer([ring]), LAT_0=50, LON_0=15)[0] == pytest.approx(
        1e5 * (nearest - 1), abs=1
    )


@pytest.mark.parametrize("algorithm", ["smahel", "nadenik", "krovak", "conic", "gausskruger"])
def test_every_projection_logs_a_range_unless_there_is_nothing_to_measure(algorithm):
    assert said(logged(algorithm, INPUT=countries("CZE"))[1].notes, LENGTHS_HERE)
    assert not said(logged(algorithm, INPUT=layer([None], kind="Polygon"))[1].notes, LENGTHS_HERE)


def test_the_numbers_of_a_design_rebuild_its_crs():
    results, lines = labelled(FAMILY=1)
    names = ("Latitude of natural origin", "Longitude of natural origin", "Scale factor at natural origin")
    lat_0, lon_0, k_0, x_0, y_0 = (number(lines[name]) for name in (*names, "False easting", "False northing"))
    rebuilt = pyproj.Proj(
        proj="lcc",
        lat_1=lat_0,
        lat_0=lat_0,
        lon_0=lon_0,
        k_0=k_0,
        x_0=x_0,
        y_0=y_0,
        ellps="WGS84",
    )
    assert lines[tr("Method")] == "Lambert Conic Conformal (1SP), EPSG 9801"
    assert lines[tr("Geographic CRS")] == "WGS 84 (EPSG:4326)"
    assert rebuilt(13, 50) == pytest.approx(Peer(results["CRS"]).place(13, 50), abs=1e-4)


@pytest.mark.parametrize(("family", "count"), list(enumerate([5, 6, 10, 6, 7, 7, 18])))
def test_every_family_logs_its_numbers_under_labels(family, count):
    _, lines = labelled(FAMILY=family)
    labels = list(lines)[
        list(lines).index(tr("Geographic CRS")) + 1 : list(lines).index("Results") if "Results" in lines else None
    ]
    assert len(labels) == count and all(re.fullmatch(r"[A-Z][a-z -]+[^_=]*", label) for label in labels)


def test_compare_names_its_winner_and_the_best_that_exists():
    given = {"INPUT": countries("CZE", "SVK"), "CANDIDATES": "EPSG:32633 EPSG:5514 EPSG:0"}

    def verdicts(**parameters):
        """The lines that name a CRS and then give its maximum error and its RMS error."""
        notes = logged("compare", **parameters)[1].notes
        return [line for line in notes.splitlines() if re.search(r"\): \D*[\d.]+ cm/km.*RMS", line)]

    (alone,), (designed, existing) = (verdicts(**given, DESIGNS=with_designs) for with_designs in (False, True))
    assert all("(EPSG:5514): " in line and "14.2 cm/km" in line for line in (alone, existing))
    assert tr("Optimal conformal") in designed and alone != existing
    assert designed.partition(tr("Optimal conformal"))[0] == alone.partition("S-JTSK")[0]
    assert verdicts(INPUT=points(15, 50), CANDIDATES="EPSG:0", DESIGNS=False) == []
