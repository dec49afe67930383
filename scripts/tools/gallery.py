"""Draws the maps of the manual. Name some of them to draw those alone."""

from __future__ import annotations

import re
import sys
import tempfile
from functools import partial
from pathlib import Path
from typing import Any, Callable

import numpy as np
from qgis.core import QgsProject
from qgis.PyQt.QtGui import QImage, QPainter
from qgis.PyQt.QtSvg import QSvgRenderer

from projection_lab.core.geobox import WORLD, GeoBox

from . import ROOT
from .desktop import run_scenario
from .figures import as_land, figure, save
from .session import countries, headless_qgis, points, run, run_and_load
from .terrain import ETOPO5

Rows = list[list[QImage]]

_SCALE_PAR, _AREA, _OMEGA = 1, 4, 5
_CM_PER_KM, _DEGREES, _SECONDS = 4, 6, 7
_CAPTIONS = {_SCALE_PAR: "Scale along the parallel", _AREA: "Area scale", _OMEGA: "Maximum angular distortion"}
_LECTURE_BOX = GeoBox(-180, -80, 180, 80)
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


def _frame(area: dict[str, Any], spacing: float | None) -> list[Any]:
    frame = run_and_load("graticule", **area, SPACING=spacing, OUTLINE="TEMPORARY_OUTPUT")
    frame["OUTPUT"].setLabelsEnabled(False)
    return [frame["OUTLINE"], frame["OUTPUT"]]


def _world(title: str, crs: str, measure: int) -> Rows:
    area = {"CRS": crs}
    drawn, frame = (run_and_load("equideformates", **area, MEASURE=measure, BANDS="TEMPORARY_OUTPUT"), _frame(area, 30))
    drawn["BANDS"].setOpacity(0.75)
    is_wide = frame[0].extent().width() > 1.5 * frame[0].extent().height()
    options: dict[str, Any] = {
        "width": 1200 if is_wide else 700,
        "land": WORLD,
    }
    lines = figure([drawn["OUTPUT"], *frame, drawn["BANDS"]], title, _CAPTIONS[measure], **options)
    ellipses = figure([run_and_load("tissot", **area)["OUTPUT"], *frame], title, "Tissot indicatrices", **options)
    return [[lines], [ellipses]] if is_wide else [[lines, ellipses]]


def _lecture(kind: str) -> Rows:
    number, levels = _CONES[kind]
    rows = []
    for name, rule in _RULES[: 2 if kind == "conformal" else 3]:
        crs = run("conic", INPUT=countries("CZE"), KIND=number, LON_0=0, LAT_0=45, RADIUS=6_380_000, **rule)["CRS"]
        area = {"CRS": crs, "EXTENT": "-180,180,-80,80 [EPSG:4326]"}
        frame, title = _frame(area, 10), f"{kind.capitalize()} conic, {name}"
        lines = run_and_load("equideformates", **area, LEVELS=levels, UNIT=1)["OUTPUT"]
        ellipses = run_and_load(
            "tissot", **{**area, "EXTENT": "-179,179,-70,70 [EPSG:4326]"}, SPACING=20, RADIUS=350_000
        )["OUTPUT"]
        pairs = ((lines, "Equideformates of m_r, the scale along the parallel"), (ellipses, "Tissot indicatrices"))
        rows.append([figure([top, *frame], title, caption, width=700, land=_LECTURE_BOX) for top, caption in pairs])
    return rows


def _over_czechoslovakia(crs: str, title: str, caption: str, width: int = 1100, **levels: Any) -> QImage:
    area = {"CRS": crs, "MAP_CRS": "EPSG:5514", "EXTENT": "-930000,-135000,-1360000,-910000 [EPSG:5514]"}
    drawn = run_and_load("equideformates", **area, **levels, UNIT=_CM_PER_KM)
    return figure([drawn["OUTPUT"], as_land(countries("CZE", "SVK"))], title, caption, width=width)


def _projected(algorithm: str, title: str, levels: str) -> Rows:
    crs = run(algorithm, INPUT=countries("CZE", "SVK"))["CRS"]
    return [[_over_czechoslovakia(crs, title, "Error of lengths over Czechoslovakia", LEVELS=levels)]]


def _pictures_of_report(algorithm: str, **given: Any) -> list[QImage]:
    """Qt draws less of SVG than a browser: no halos, and no inner pictures."""
    with tempfile.TemporaryDirectory() as folder:
        page = Path(run(algorithm, REPORT=str(Path(folder) / "report.html"), **given)["REPORT"]).read_text("utf-8")
    page = re.sub(r'<svg x="(\d+)".*?>(.*?)</svg>', r'<g transform="translate(\1)">\2</g>', page)
    page = re.sub(r' stroke="white"[^>]*', "", page)
    images = []
    for picture in re.findall(r"<svg.*?</svg>", page):
        renderer = QSvgRenderer(picture.encode())
        images.append(QImage(renderer.viewBox().size() * 1.3, QImage.Format.Format_RGB32))
        images[-1].fill(0xFFFFFF)
        painter = QPainter(images[-1])
        renderer.render(painter)
        painter.end()
    return images


def _report_on_terrain() -> Rows:
    pictures = _pictures_of_report("design", INPUT=countries("SVN"), FAMILY=8, CRITERION=1, DEM=str(ETOPO5))
    return [[each] for each in pictures[:2]]


def _world_report() -> Rows:
    given = {"CANDIDATES": "ESRI:54042 EPSG:8857", "DESIGNS": False, "CRITERION": 3}
    pictures = _pictures_of_report("compare", INPUT=countries(), **given)
    return [pictures[at : at + 2] for at in range(0, len(pictures), 2)]


def _krovaks_steps() -> Rows:
    land = countries("CZE", "SVK")
    steps: tuple[tuple[str, str, dict[str, Any], str], ...] = (
        ("1. A normal cone", "conic", {"RULE": 2}, "0 10 20 30 40"),
        ("2. An oblique cone", "krovak", {"SCALE": 1}, "0 5 10 15 20 25"),
        ("3. With the scale 0.9999", "krovak", {}, "-10 -5 0 5 10 15"),
        ("4. The best oblique cone", "design", {}, "-10 -5 0 5 10"),
    )
    pictures = [
        _over_czechoslovakia(run(algorithm, INPUT=land, **given)["CRS"], title, "", 700, LEVELS=levels)
        for title, algorithm, given, levels in steps
    ]
    return [pictures[:2], pictures[2:]]


def _angular(
    algorithm: str, title: str, extent: str, *, width: int, levels: str = "", unit: int = 0, **given: Any
) -> QImage:
    area = {
        "CRS": run(algorithm, INPUT=countries("CZE"), **given)["CRS"],
        "EXTENT": extent,
        "MAP_CRS": given.get("MAP_CRS"),
    }
    drawn = run_and_load("equideformates", **area, MEASURE=_OMEGA, BANDS="TEMPORARY_OUTPUT", LEVELS=levels, UNIT=unit)
    return figure([drawn["OUTPUT"], *_frame(area, None), drawn["BANDS"]], title, _CAPTIONS[_OMEGA], width=width)


def _perspectives() -> Rows:
    given: dict[str, Any] = {"LAT_0": 50, "LON_0": 15, "MAP_CRS": "EPSG:32633", "width": 620, "unit": _SECONDS}
    square, levels = "1e5,9e5,51.4e5,59.4e5 [EPSG:32633]", "0.02 0.05 0.1 0.2 0.4 0.6 0.8 1"
    return [
        [
            _angular(name, f"{title}, 800 km square", square, levels=levels, **given)
            for name, title in (("smahel", "Šmahel"), ("nadenik", "Nádeník"))
        ]
    ]


def _hampls_zones() -> Rows:
    """Each around the equator, where its edges are worst."""
    pictures = []
    for half, levels, unit in (
        (3, "0.00001 0.00005 0.0001 0.0002 0.0003", _SECONDS),
        (15, "0.1 0.5 1 2 4", _SECONDS),
        (60, "0.01 0.1 0.5 1 2 3", _DEGREES),
    ):
        extent = f"{-half},{half},{-half},{half} [EPSG:4326]"
        pictures.append(
            _angular(
                "gausskruger", f"A zone of {2 * half}°", extent, width=470, levels=levels, unit=unit, LON_0=0, TERMS=3
            )
        )
    return [pictures]


def _residuals() -> Rows:
    rng, layers = np.random.default_rng(3), []
    places = np.array(
        [
            (12.9, 50.2),
            (14.1, 50.6),
            (13.6, 49.3),
            (15.2, 49.9),
            (14.6, 48.9),
            (16, 50.4),
            (16.3, 49.1),
            (17.6, 49.8),
            (18.2, 49.3),
        ]
    )
    noise = rng.normal(0, 1e-6, places.shape)
    noise[3] += 6e-6
    for coordinates in (places, places + noise):
        layers.append(run("krovak", INPUT=points(coordinates[:, 0], coordinates[:, 1], "EPSG:4156"))["OUTPUT"])
    land = as_land(run("krovak", INPUT=countries("CZE"))["OUTPUT"])
    given = {"SOURCE_POINTS": layers[0], "TARGET_POINTS": layers[1], "ID_FIELD": "n", "RESIDUALS": "TEMPORARY_OUTPUT"}
    arrows = run_and_load("fitnetwork", INPUT=land, **given)["RESIDUALS"]
    return [
        [
            figure(
                [arrows, land],
                "Residuals of a fit",
                "Made-up points with noise, and a blunder in one of them",
                width=900,
            )
        ]
    ]


FIGURES: dict[str, Callable[[], Rows]] = {
    **{name: partial(_world, *world) for name, world in _WORLDS.items()},
    **{f"cone-{kind}": partial(_lecture, kind) for kind in _CONES},
    "smahel": partial(_projected, "smahel", "Šmahel", "5 10 20 40 60 80 100"),
    "krovak": partial(_projected, "krovak", "Křovák", "-10 -8 -5 0 5 10 15"),
    "conic": partial(_projected, "conic", "Conformal conic, balanced", "-20 -15 -10 0 10 20"),
    "nadenik": _perspectives,
    "gausskruger": _hampls_zones,
    "design": _krovaks_steps,
    "county": _report_on_terrain,
    "world-report": _world_report,
    "residuals": _residuals,
}


def _screenshots() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for script in ("screenshots.py", "tutorial.py", "site_guide.py", "world_guide.py"):
            found = run_scenario(Path(__file__).with_name(script), LAB_IMAGES=folder, LAB_DEM=str(ETOPO5))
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
