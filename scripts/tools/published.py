"""The optimal conformal design beside four published ones, each over its territory on QGIS's world map."""

from __future__ import annotations

import sys
from typing import NamedTuple

from qgis.core import QgsGeometry, QgsRectangle, QgsVectorLayer

from .session import countries, headless_qgis, memory_layer, run

_OPTIMAL = 6
_FORTY_EIGHT, _ALASKA, _HAWAII = (-126, 24, -66, 50), (-180, 50, -129, 72), (-161, 18, -154, 23)
_NEAR_ISLANDS = 172, 50, 180, 54  # the Aleutians beyond the antimeridian


class Published(NamedTuple):
    name: str
    crs: str
    country: str
    #: The territory is the country's parts that lie in these boxes.
    boxes: tuple[tuple[float, float, float, float], ...]
    territory: str


PUBLISHED = (
    Published("New Zealand Map Grid", "EPSG:27200", "NZL", ((166, -47.5, 179, -34),), "the main islands"),
    Published("Snyder's GS48", "+proj=gs48 +R=6370997", "USA", (_FORTY_EIGHT,), "the 48 states"),
    Published("Snyder's Alaska", "+proj=alsk +ellps=clrk66", "USA", (_ALASKA, _NEAR_ISLANDS), "Alaska"),
    Published(
        "Snyder's GS50",
        "+proj=gs50 +ellps=clrk66",
        "USA",
        (_FORTY_EIGHT, _ALASKA, _NEAR_ISLANDS, _HAWAII),
        "the 50 states, with Hawaii's main islands",
    ),
)


def territory_of(published: Published) -> QgsVectorLayer:
    world = countries(published.country)
    parts = [part for each in world.getFeatures() for part in each.geometry().asGeometryCollection()]
    kept = [each for each in parts if any(QgsRectangle(*box).contains(each.boundingBox()) for box in published.boxes)]
    return memory_layer([QgsGeometry.collectGeometry(kept)], "EPSG:4326", "MultiPolygon")


def greatest_errors(published: Published) -> tuple[float, float]:
    """The maximum errors of the published projection and of the optimal conformal design."""
    territory = territory_of(published)
    (row,) = run("compare", INPUT=territory, CANDIDATES=published.crs, DESIGNS=False)["OUTPUT"].getFeatures()
    return row["max_error"], run("design", INPUT=territory, FAMILY=_OPTIMAL, OUTPUT=None)["MAX_ERROR"]


def table(errors: list[tuple[float, float]]) -> str:
    def shown(error: float) -> str:
        return f"{1e6 * error:.0f} ppm" if error < 1e-3 else f"{100 * error:.2f}%"

    rows = (
        f"| {each.name} | {each.territory} | {' | '.join(map(shown, pair))} |" for each, pair in zip(PUBLISHED, errors)
    )
    heading = "| Published design | Territory | Its maximum error | Optimal conformal |"
    return "\n".join([heading, "|---|---|---|---|", *rows])


def main() -> None:
    with headless_qgis():
        errors = list(map(greatest_errors, PUBLISHED))
    print(table(errors))
    sys.exit("\n".join(f"Worse than {each.name}" for each, (own, ours) in zip(PUBLISHED, errors) if ours >= own) or 0)


if __name__ == "__main__":
    main()
