"""A CRS built from the printed sheet alone is the CRS that was delivered, by the EPSG's names and by Esri's."""

import re

import numpy as np
import pyproj
import pytest
from qgis.core import QgsProcessingException

from messages import said
from projection_lab.core.gis.export.keying_advice import OTHER_PRIME_MERIDIAN, TWO_ANGLES
from projection_lab.core.gis.export.sheet_contents import NO_STANDARD_METHOD
from projection_lab.core.gis.site.explanations import AXES
from projection_lab.core.gis.site.site_export import DO_WITHOUT_PRJ
from projection_lab.core.text import tr
from sheets import PrintedSheet, assert_keys_in, east_north, number, sexagesimal
from sites import numbered, projected, scattered, through_qgis, turned
from support import box, logged
from tools.session import run

#: With a place in degrees from the datum's own meridian.
BASES = {
    "transverse, south": (28350, 117.6, -23.2),
    "transverse, northing first": (31467, 9.2, 48.8),
    "transverse from Ferro": (31281, 28.3, 47.2),
    "transverse from Lisbon": (20790, 1.2, 39.5),
    "south-oriented": (2053, 28.2, -26.0),
    "Lambert in survey feet": (2277, -97.7, 30.3),
    "Lambert, south": (3112, 140.0, -30.0),
    "Lambert in grads from Paris": (27572, 0.5, 47.0),
    "Lambert in grads": (26191, -6.5, 33.5),
    "Hotine A": (26931, -134.4, 58.3),
    "Hotine A with two angles": (3375, 101.7, 3.1),
    "Hotine B": (29873, 116.0, 5.5),
    "Hotine B in chains": (29871, 116.0, 5.5),
    "Hotine B in grads, south": (29702, 45.0, -19.0),
    "Swiss": (2056, 8.5, 47.4),
    "Křovák": (5514, 14.4, 50.1),
    "Křovák south and west": (5513, 14.4, 50.1),
    "Křovák from Ferro": (5221, 32.1, 50.1),
    "double stereographic": (28992, 5.0, 52.0),
    "polar, south": (3031, 166.0, -78.0),
    "polar, north": (5041, -40.0, 85.0),
    "Mercator": (3002, 119.4, -5.1),
    "Mercator with a parallel": (5641, -40.0, -3.0),
    "Mercator on the equator": (3395, 10.0, 0.4),
    "Cassini in links": (30200, -61.3, 10.45),
}
#: Křovák's method takes no false origin, so only a plain factor keeps it.
STEPS = ("scaled", "shifted", "turned")


def delivered(tmp_path, algorithm, **given):
    """The results, the sheet, the .prj if there can be one, and the log."""
    given["REPORT"] = str(tmp_path / "sheet.html")
    try:
        results, log = logged(algorithm, PRJ=str(tmp_path / "crs.prj"), **given)
    except QgsProcessingException as error:
        assert said(error, DO_WITHOUT_PRJ)
        results, log = logged(algorithm, **given)
    prj = (tmp_path / "crs.prj").read_text() if "PRJ" in results else None
    return results, PrintedSheet(tmp_path / "sheet.html"), prj, log


def assert_is_the_delivered_crs(sheet, wkt, log):
    lon, lat, expected = sheet.check_points
    assert np.abs(east_north(pyproj.CRS(wkt), lon, lat) - expected).max() < 2e-4
    assert all(f"{name}: {decimal}" in log.notes for name, decimal, _ in sheet.epsg)


def sweep_cases():
    quick = {
        "Křovák": "scaled",
        "Mercator": "scaled",
        "Lambert in grads from Paris": "turned",
        "polar, south": "turned",
    }
    return [
        pytest.param(name, step, seed, marks=[] if quick.get(name) == step else pytest.mark.slow)
        for seed, (name, step) in enumerate((name, step) for name in BASES for step in STEPS)
    ]


@pytest.mark.parametrize(("name", "step", "seed"), sweep_cases())
def test_the_sheet_of_a_ground_grid_keys_in(tmp_path, name, step, seed):
    (code, lon, lat), random = BASES[name], np.random.default_rng(seed)
    given = {
        "BASE_CRS": f"EPSG:{code}",
        "FACTOR": round(random.uniform(1, 1.0006), 8),
        "UNITS": [None, 0, 1, 2][seed % 4],
    }
    if step != "scaled":
        origin = projected(f"EPSG:{code}", lon, lat)
        origin = complex(abs(origin.imag), abs(origin.real)) if code == 5513 and origin.real < 0 else origin
        given.update(
            ORIGIN=f"{origin.real:.0f},{origin.imag:.0f}", EASTING=20_000, NORTHING=random.integers(9e4).item()
        )
        given.update(ROTATION=round(random.uniform(-180, 180), 4) if step == "turned" else 0)
    results, sheet, prj, log = delivered(tmp_path, "groundgrid", **given)
    if "PROJ-based" in results["CRS"]:
        assert "Cassini" in name and tr("The nearest standard method") in sheet.page
        return
    assert_keys_in(sheet, prj)
    assert_is_the_delivered_crs(sheet, results["CRS"], log)
    assert prj or code in (2053, 5513)
    angles = [number(decimal) for label, decimal, _ in sheet.epsg if label.startswith(("Azimuth", "Angle"))]
    assert bool(said(sheet.text, TWO_ANGLES)) == (len(set(angles)) == 2)


def test_a_turned_grid_is_rectified_skew_orthomorphic_and_warns_of_its_two_angles(tmp_path):
    given = {"BASE_CRS": "EPSG:28350", "ORIGIN": "560000,7430000", "ROTATION": -18, "HEIGHT": 600}
    _, sheet, prj, log = delivered(tmp_path, "groundgrid", **given)
    assert sheet.facts[tr("Esri method")] == "Rectified_Skew_Orthomorphic_Center"
    assert "Hotine_Oblique_Mercator" not in sheet.page and tr("Grid factor") in sheet.checks
    assert said(sheet.text, TWO_ANGLES) and said(log.notes, TWO_ANGLES)
    assert_keys_in(sheet, prj)


def test_the_formula_from_a_base_whose_x_is_the_northing_is_in_e_and_n(tmp_path):
    given = {"ORIGIN": "3515000,5407000", "EASTING": 1000, "NORTHING": 5000, "ROTATION": 30, "FACTOR": 1.00005}
    _, sheet, _, log = delivered(tmp_path, "groundgrid", BASE_CRS="EPSG:31467", **given)
    labels = [tr("Local {axis} ({unit}) =").format(axis=axis, unit="m") for axis in "EN"]
    formulas = [sheet.facts[label].replace("\xa0", " ").replace("− ", "+ -") for label in labels]
    terms = np.array([re.fullmatch(r"(\S+) · E \+ (\S+) · N \+ (\S+)", each).groups() for each in formulas], float)
    local = complex(*terms @ [3_515_300, 5_407_100, 1])
    assert abs(local - 1000 - 5000j - (300 + 100j) * 1.00005 * turned(30)) < 1e-4
    assert "E 3515000.0000, N 5407000.0000" in log.notes


def test_a_program_that_knows_only_greenwich_can_take_a_grid_from_paris(tmp_path):
    sheet = delivered(tmp_path, "groundgrid", BASE_CRS="EPSG:27572", FACTOR=1.0001)[1]
    lon, lat, expected = sheet.check_points
    meridian = said(sheet.text, OTHER_PRIME_MERIDIAN)["longitude"]
    from_greenwich = sheet.checks[tr("Longitude from {meridian}").format(meridian="Greenwich")]
    sheet.epsg = [[name, meridian if "Longitude" in name else value, angle] for name, value, angle in sheet.epsg]
    sheet.prime_meridian, lon = 0.0, [sexagesimal(cell) for cell in from_greenwich]
    assert np.abs(east_north(sheet.by_epsg_names(), lon, lat) - expected).max() < 2e-4


@pytest.mark.parametrize(
    ("base", "lon", "lat", "rotation"),
    [
        ("EPSG:25833", 14.4, 50.1, 25),
        ("EPSG:3034", 10, 52, -80),
        ("EPSG:3347", -92, 63, -80),
        ("EPSG:3347", -92, 63, 80),
    ],
)
@pytest.mark.parametrize("sign", [1, -1])
def test_the_sheet_of_a_mirrored_grid_keys_in_as_it_says(tmp_path, base, lon, lat, rotation, sign):
    offsets, middle = scattered(2, 5, 400), projected(base, lon, lat)
    local = sign * 1j * (1000 + 5000j + offsets * turned(rotation)).conj()
    given = {"LOCAL_POINTS": numbered(local), "CONTROL_POINTS": numbered(middle + offsets, base), "ID_FIELD": "id"}
    _, sheet, prj, _ = delivered(tmp_path, "calibrate", **given)
    assert prj is None and said(sheet.text, AXES)["x"] == tr("minus the northing" if sign < 0 else "the northing")
    assert_keys_in(sheet)
    degrees = through_qgis(base, pyproj.CRS(base).geodetic_crs.to_wkt(), middle + offsets)
    keyed = east_north(sheet.by_epsg_names(), degrees.real, degrees.imag)
    assert np.abs(sign * 1j * keyed.conj() - local).max() < 1e-3


def test_the_nearest_method_of_a_pipeline_keys_in_to_within_its_misfit(tmp_path):
    given = {"BASE_CRS": "EPSG:3035", "ORIGIN": "4636000,3008000", "FACTOR": 1.0001, "ROTATION": 20}
    sheet = delivered(tmp_path, "groundgrid", **given)[1]
    size, unit = sheet.facts[tr("Misfit over the site")].split()
    lon, lat, expected = sheet.check_points
    for crs in (sheet.by_epsg_names(), sheet.by_esri_names()):
        assert np.abs(east_north(crs, lon, lat) - expected).max() < float(size) * {"m": 1, "mm": 1e-3}[unit]


TERRITORIES = [(-122, 44, -120.5, 45, "EPSG:6318"), (144, -38, 145, -36, "EPSG:4283"), (1, 51, 3, 52, "EPSG:4807")]


@pytest.mark.parametrize("territory", [0, *(pytest.param(each, marks=pytest.mark.slow) for each in (1, 2))])
@pytest.mark.parametrize("family", [1, 3, 4, 5, 7, 9])
def test_the_sheet_of_a_design_keys_in_and_tells_the_truth_of_its_scale(tmp_path, family, territory):
    given = {"INPUT": box(*TERRITORIES[territory]), "FAMILY": family, "UNITS": (family + territory) % 3, "OUTPUT": None}
    results, sheet, prj, log = delivered(tmp_path, "design", **given)
    assert_keys_in(sheet, prj)
    assert_is_the_delivered_crs(sheet, results["CRS"], log)
    lon, lat, _ = sheet.check_points
    sheet.prime_meridian = 0.0
    factors = pyproj.Proj(sheet.by_epsg_names()).get_factors(lon, lat)
    # The meridian and the parallel are the axes of the indicatrix, except in the azimuthal projection.
    scales = np.sort([factors.meridional_scale, factors.parallel_scale], axis=0)
    scales = [factors.tissot_semiminor, factors.tissot_semimajor] if family == 9 else scales
    headings = ("Grid factor",) * 2 if family in (1, 3, 7) else ("Minimum scale", "Maximum scale")
    printed = np.array([sheet.checks[tr(heading)] for heading in headings], float)
    assert printed == pytest.approx(np.array(scales), abs=2e-8)
    assert prj and (tr("Grid factor") in sheet.text) == (family in (1, 3, 7))


def test_a_design_that_is_a_pipeline_has_no_standard_parameters(tmp_path):
    run("design", INPUT=box(14, 49, 17, 51), FAMILY=6, OUTPUT=None, REPORT=str(tmp_path / "sheet.html"))
    sheet = PrintedSheet(tmp_path / "sheet.html")
    assert not sheet.epsg and not sheet.esri and said(sheet.text, NO_STANDARD_METHOD)
