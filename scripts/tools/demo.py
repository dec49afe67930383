"""Czechoslovakia in three projections and on the ground, through the same algorithms that the toolbox runs."""

from __future__ import annotations

import argparse
import math
from pathlib import Path

import numpy as np
from qgis.core import QgsGeometry, QgsReferencedRectangle, QgsVectorLayer

from projection_lab.core.contours.levels import automatic_levels
from projection_lab.core.distortion.measures import DEFAULT_MEASURE
from projection_lab.core.numbers import round_down, round_up
from projection_lab.ui.styling.copied_style import style_like
from projection_lab.ui.styling.measure_styles import style_by_measure

from .desktop import open_desktop
from .figures import as_land, figure, save
from .session import countries, headless_qgis, run, run_and_load
from .terrain import ETOPO5

_CM_PER_KM, _COMBINED = 4, 8
_PROJECTIONS = {"smahel": "Šmahel", "krovak": "Křovák", "conic": "Conformal conic"}


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/demo", description=__doc__)
    parser.add_argument(
        "--desktop", action="store_true", help="open QGIS in a throwaway profile, with the dock showing"
    )
    parser.add_argument("--output", type=Path, default=Path("demo-output"), help="the folder to write to")
    arguments = parser.parse_args()
    if arguments.desktop:
        raise SystemExit(open_desktop(Path(__file__).with_name("demo_desktop.py")).returncode)
    arguments.output.mkdir(parents=True, exist_ok=True)
    with headless_qgis():
        print("Lengths over Czechoslovakia are off by:")
        for algorithm, name in _PROJECTIONS.items():
            _show(algorithm, name, arguments.output)
        _show_ground(arguments.output)


def _show(algorithm: str, name: str, folder: Path) -> None:
    package, picture = folder / f"{algorithm}.gpkg", folder / f"{algorithm}.png"
    package.unlink(missing_ok=True)
    projected = run(algorithm, INPUT=countries("CZE", "SVK"))
    land, crs = as_land(projected["OUTPUT"]), projected["CRS"]
    extent = land.extent().buffered(25_000)
    area = {
        "CRS": crs,
        "EXTENT": f"{extent.xMinimum()},{extent.xMaximum()},{extent.yMinimum()},{extent.yMaximum()} [{crs}]",
    }
    low, high = length_errors(land)
    step = round_up((high - low) / 13)
    levels = ";".join(f"{step * count:g}" for count in range(math.ceil(low / step - 0.1), math.floor(high / step) + 2))
    lines = run_and_load("equideformates", **area, UNIT=_CM_PER_KM, LEVELS=levels)["OUTPUT"]
    exaggeration = round_down(6e4 / high)
    ellipses = run_and_load("tissot", **area, SPACING=0.5, RADIUS=9000, EXAGGERATION=exaggeration)["OUTPUT"]
    _keep_on_land(ellipses, land)
    errors = _in_words(low, high)
    caption = f"Lengths are off by {errors} over Czechoslovakia. The indicatrices are exaggerated {exaggeration:g}×."
    save(picture, [figure([lines, ellipses, land], name, caption, width=1300)])
    for layer, title in ((land, "czechoslovakia"), (lines, "equideformates"), (ellipses, "indicatrices")):
        layer.setName(title)
    run("native:package", LAYERS=[land, ellipses, lines], OUTPUT=str(package), SAVE_STYLES=True)
    print(f"  {name:16}{errors:24}{package}, {picture}")


def _show_ground(folder: Path) -> None:
    package, picture = folder / "ground.gpkg", folder / "ground.png"
    package.unlink(missing_ok=True)
    land = as_land(run("krovak", INPUT=countries("CZE", "SVK"))["OUTPUT"])
    extent = QgsReferencedRectangle(land.extent().buffered(25_000), land.crs())
    levels = "-40 -30 -25 -20 -15 -10 -5 0 5 10"
    drawn = run_and_load(
        "equideformates",
        CRS=land.crs(),
        EXTENT=extent,
        MEASURE=_COMBINED,
        DEM=str(ETOPO5),
        UNIT=_CM_PER_KM,
        LEVELS=levels,
        BANDS="TEMPORARY_OUTPUT",
    )
    lines, bands = (run("native:clip", INPUT=drawn[name], OVERLAY=land)["OUTPUT"] for name in ("OUTPUT", "BANDS"))
    for layer, name, title in ((lines, "OUTPUT", "equideformates"), (bands, "BANDS", "bands")):
        style_like(layer, drawn[name])
        layer.setName(title)
    land.setName("czechoslovakia")
    errors = _in_words(*length_errors(land, DEM=str(ETOPO5)))
    caption = (
        f"Lengths are off by {errors} over Czechoslovakia. The terrain is NOAA's ETOPO5, generalised for the lines."
    )
    save(picture, [figure([lines, bands, land], "S-JTSK on the ground", caption, width=1300)])
    run("native:package", LAYERS=[land, bands, lines], OUTPUT=str(package), SAVE_STYLES=True)
    print(f"  {'On the ground':16}{errors:24}{package}, {picture}")


def _in_words(low: float, high: float) -> str:
    return f"{low:+.1f} to {high:+.1f} cm/km".replace("-", "−").replace("−0.0", "0").replace("+0.0", "0")


def _keep_on_land(ellipses: QgsVectorLayer, land: QgsVectorLayer) -> None:
    territory = QgsGeometry.unaryUnion([each.geometry() for each in land.getFeatures()])
    abroad = [each.id() for each in ellipses.getFeatures() if not territory.contains(each.geometry().centroid())]
    ellipses.dataProvider().deleteFeatures(abroad)
    ellipses.updateExtents()
    scales = np.array([each[DEFAULT_MEASURE.field] for each in ellipses.getFeatures()])
    style_by_measure(ellipses, DEFAULT_MEASURE, automatic_levels(DEFAULT_MEASURE, scales))


def length_errors(land: QgsVectorLayer, **heights: str) -> tuple[float, float]:
    """The least and the greatest error of a length in the layer's own CRS, in cm/km, on its borders and inside."""
    grid = run("native:creategrid", TYPE=0, EXTENT=land, HSPACING=5000, VSPACING=5000, CRS=land.crs())["OUTPUT"]
    samples = run("native:extractvertices", INPUT=land), run("native:clip", INPUT=grid, OVERLAY=land)
    points = [
        each for sample in samples for each in run("factors", INPUT=sample["OUTPUT"], **heights)["OUTPUT"].getFeatures()
    ]
    least, greatest = ("grnd_min", "grnd_max") if heights else ("scale_min", "scale_max")
    return (min(each[least] for each in points) - 1) * 1e5, (max(each[greatest] for each in points) - 1) * 1e5


if __name__ == "__main__":
    main()
