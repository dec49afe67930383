"""Draws the maps of the manual. Name some of them to draw those alone."""

from __future__ import annotations

import sys
import tempfile
from functools import partial
from pathlib import Path
from typing import Any, Callable

from qgis.core import QgsProject
from qgis.PyQt.QtGui import QImage

from projection_lab.core.geobox import WORLD, GeoBox

from . import ROOT
from .desktop import run_scenario
from .figures import as_land, figure, save
from .session import countries, headless_qgis, run, run_and_load

Rows = list[list[QImage]]

_SCALE_PAR, _AREA, _OMEGA = 1, 4, 5
_CAPTIONS = {
    _SCALE_PAR: "Scale along the parallel",
    _AREA: "Area scale",
    _OMEGA: "Greatest angular distortion",
}
_LECTURE_BOX = GeoBox(-180, -80, 180, 80)
_MERCATOR_BOX = GeoBox(-180, -85.08, 180, 85.08)
_WORLDS = {
    "mollweide": ("Mollweide", "ESRI:54009", _OMEGA),
    "robinson": ("Robinson", "ESRI:54030", _AREA),
    "equal-earth": ("Equal Earth, centred on the Pacific", "EPSG:8859", _OMEGA),
    "goode": ("Goode's interrupted homolosine", "PROJ:+proj=igh +datum=WGS84", _OMEGA),
    "orthographic": ("Orthographic", "PROJ:+proj=ortho +lat_0=40 +lon_0=15 +datum=WGS84", _AREA),
    "azimuthal": ("Oblique Lambert azimuthal", "PROJ:+proj=laea +lat_0=50 +lon_0=15 +datum=WGS84", _OMEGA),
    "mercator": ("Mercator", "ESRI:54004", _SCALE_PAR),
}
_CONES = {
    "equidistant": (0, "1 1.5 2 2.5 3 3.5"),
    "conformal": (1, "1 3 5 7 9 11 13 15 17"),
    "equal-area": (2, "1 1.5 2 2.5 3 3.5"),
}
_RULES = (
    ("tangent at 45°", {"RULE": 0, "LAT_1": 45}),
    ("true on 20° and 40°", {"RULE": 1, "LAT_1": 20, "LAT_2": 40}),
    ("pole as a point, true on 45°", {"RULE": 4, "LAT_1": 45}),
)


def _frame(area: dict[str, Any], spacing: float) -> list[Any]:
    frame = run_and_load("graticule", **area, SPACING=spacing, OUTLINE="TEMPORARY_OUTPUT")
    frame["OUTPUT"].setLabelsEnabled(False)
    return [frame["OUTLINE"], frame["OUTPUT"]]


def _world(title: str, crs: str, measure: int) -> Rows:
    area = {"CRS": crs}
    drawn, frame = (
        run_and_load("equideformates", **area, MEASURE=measure, BANDS="TEMPORARY_OUTPUT"),
        _frame(area, 30),
    )
    drawn["BANDS"].setOpacity(0.75)
    is_wide = frame[0].extent().width() > 1.5 * frame[0].extent().height()
    options: dict[str, Any] = {
        "width": 1200 if is_wide else 700,
        "land": _MERCATOR_BOX if "Mercator" in title else WORLD,
    }
    lines = figure([drawn["OUTPUT"], *frame, drawn["BANDS"]], title, _CAPTIONS[measure], **options)
    ellipses = figure(
        [run_and_load("tissot", **area)["OUTPUT"], *frame], title, "Tissot indicatrices", **options
    )
    return [[lines], [ellipses]] if is_wide else [[lines, ellipses]]


def _lecture(kind: str) -> Rows:
    number, levels = _CONES[kind]
    rows = []
    for name, rule in _RULES[: 2 if kind == "conformal" else 3]:
        crs = run("conic", INPUT=countries("CZE"), KIND=number, LON_0=0, LAT_0=45, RADIUS=6_380_000, **rule)[
            "CRS"
        ]
        area = {"CRS": crs, "EXTENT": "-180,180,-80,80 [EPSG:4326]"}
        frame, title = _frame(area, 10), f"{kind.capitalize()} conic, {name}"
        lines = run_and_load("equideformates", **area, LEVELS=levels, UNIT=1)["OUTPUT"]
        ellipses = run_and_load(
            "tissot", **{**area, "EXTENT": "-179,179,-70,70 [EPSG:4326]"}, SPACING=20, RADIUS=350_000
        )["OUTPUT"]
        pairs = (
            (lines, "Equideformates of m_r, the scale along the parallel"),
            (ellipses, "Tissot indicatrices"),
        )
        rows.append(
            [figure([top, *frame], title, caption, width=700, land=_LECTURE_BOX) for top, caption in pairs]
        )
    return rows


def territory(crs: str, title: str, caption: str, width: int = 1100, **levels: Any) -> QImage:
    """Equideformates and their bands over Czechoslovakia."""
    land = as_land(countries("CZE", "SVK"))
    area = {"CRS": crs, "MAP_CRS": "EPSG:5514", "EXTENT": "-930000,-135000,-1360000,-910000 [EPSG:5514]"}
    drawn = run_and_load("equideformates", **area, BANDS="TEMPORARY_OUTPUT", **levels)
    drawn["BANDS"].setOpacity(0.6)
    return figure([drawn["OUTPUT"], drawn["BANDS"], land], title, caption, width=width)


def _projected(algorithm: str, title: str, **parameters: Any) -> Rows:
    crs = run(algorithm, INPUT=countries("CZE", "SVK"), **parameters)["CRS"]
    return [[territory(crs, title, "Error of lengths over Czechoslovakia")]]


FIGURES: dict[str, Callable[[], Rows]] = {
    **{name: partial(_world, *world) for name, world in _WORLDS.items()},
    **{f"cone-{kind}": partial(_lecture, kind) for kind in _CONES},
    "smahel": lambda: _projected("smahel", "Šmahel"),
    "krovak": lambda: _projected("krovak", "Křovák"),
    "conic": lambda: _projected("conic", "Conformal conic, balanced"),
}


def _screenshots() -> None:
    with tempfile.TemporaryDirectory() as folder:
        found = run_scenario(Path(__file__).with_name("screenshots.py"), LAB_IMAGES=folder)
        if found["errors"]:
            sys.exit("\n".join(found["errors"]))
        for shot in sorted(Path(folder).iterdir()):
            _save(shot.stem, [[QImage(str(shot))]])


def _save(name: str, rows: Rows) -> None:
    path = ROOT / "docs" / "images" / f"{name}.png"
    save(path, *rows)
    print(path.relative_to(ROOT), flush=True)


def main() -> None:
    with headless_qgis():
        for name in sys.argv[1:] or [*FIGURES, "screenshots"]:
            if name == "screenshots":
                _screenshots()
            else:
                _save(name, FIGURES[name]())
                QgsProject.instance().clear()


if __name__ == "__main__":
    main()
