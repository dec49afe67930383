"""The guide "From grid to ground", followed step by step."""

import re

import numpy as np
import pyproj
import pytest
from geographiclib.geodesic import Geodesic
from qgis.core import QgsVectorLayer

from messages import said
from projection_lab.ui.algorithms.heights.height_log import (
    NO_HEIGHT,
)
from support import TEMPORARY, column, logged, proj_egm96
from tools import ROOT
from tools.session import run

GUIDE = (ROOT / "docs" / "ground.md").read_text(encoding="utf-8")
SHEET = re.search(r"```csv\n(.*?)```", GUIDE, re.DOTALL)[1]
SEMICOLONS = "delimiter=;&decimalPoint=,"
SAVED = {
    "as printed": (SHEET.encode(), SEMICOLONS),
    "by Excel, as UTF-8": (SHEET.replace("\n", "\r\n").encode("utf-8-sig"), SEMICOLONS),
    "with a title and empty rows": (f"Lán;;;\n{SHEET};;;\n;;;\n".encode("cp1250"), f"{SEMICOLONS}&skipLines=1"),
    "with decimal points": (SHEET.replace(",", ".").replace(";", ",").encode(), "delimiter=,"),
}


def printed(first_cell):
    rows = re.findall(rf"^\| {first_cell} \|(.*)\|$", GUIDE, re.MULTILINE)
    return np.array([row.split("|") for row in rows], float)


def parcel(folder, content, options):
    (folder / "corners.csv").write_bytes(content)
    address = f"{(folder / 'corners.csv').as_uri()}?type=csv&{options}&xField=East&yField=North&zField=Height"
    corners = QgsVectorLayer(f"{address}&crs=EPSG:25833", "corners", "delimitedtext")
    path = run("native:pointstopath", INPUT=corners, CLOSE_PATH=True)["OUTPUT"]
    return run("qgis:linestopolygons", INPUT=path)["OUTPUT"]


@pytest.mark.parametrize("saved", SAVED)
def test_the_steps_give_what_is_printed(saved, tmp_path):
    found = run("reduce", INPUT=parcel(tmp_path, *SAVED[saved]), USE_Z=True, SEGMENTS=TEMPORARY)
    for size, decimals in (("len", 3), ("area", 1)):
        values = [column(found["OUTPUT"], f"{size}_{surface}")[0] for surface in ("grid", "ell", "grnd")]
        assert np.round(values, decimals).tolist() == printed(f"`{size}_grid`,[^|]*")[0].tolist()
    fields = {"len_grid": 3, "len_grnd": 3, "bearing": 4, "azimuth": 4}
    sides = [column(found["SEGMENTS"], name).round(decimals) for name, decimals in fields.items()]
    assert np.transpose(sides).tolist() == printed(r"\d").tolist()


def test_what_is_printed_agrees_with_geographiclib():
    _, east, north, height = np.array([row.split(";") for row in SHEET.replace(",", ".").split()[1:]], float).T
    lon, lat = pyproj.Proj("EPSG:25833")(east, north, inverse=True)
    lift, grs80 = 1 + (height + proj_egm96(lon, lat)) / 6.382e6, Geodesic(6378137, 1 / 298.257222101)
    outline = grs80.Polygon()
    for start, (_, on_ground, _, azimuth) in enumerate(printed(r"\d")):
        end = (start + 1) % 4
        line = grs80.Inverse(lat[start], lon[start], lat[end], lon[end])
        assert on_ground == pytest.approx(line["s12"] * (lift[start] + lift[end]) / 2, abs=6e-4)
        assert azimuth == pytest.approx(line["azi1"] % 360, abs=5e-5)
        outline.AddPoint(lat[start], lon[start])
    area = abs(outline.Compute()[2])
    assert printed("`area_grid`,[^|]*")[0, 1:] == pytest.approx([area, area * lift.mean() ** 2], abs=0.1)


@pytest.mark.parametrize("cell", ["", "#N/A"])
@pytest.mark.parametrize("height", ["612,48", "618,15"])
def test_a_corner_with_no_height_is_not_put_at_sea_level(cell, height, tmp_path):
    polygon = parcel(tmp_path, SHEET.replace(height, cell).encode(), SEMICOLONS)
    found, log = logged("reduce", INPUT=polygon, USE_Z=True)
    assert np.isnan(column(found["OUTPUT"], "area_grnd")).all() and said(log.warnings, NO_HEIGHT)
