"""The best standard method by least squares, beside each low-distortion zone in the EPSG database."""

from __future__ import annotations

import re
import sys
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from typing import NamedTuple

from qgis.core import QgsGeometry, QgsProcessingException, QgsRectangle

from projection_lab.core.gis.crs.registry import registered_crss

from .session import headless_qgis, memory_layer, run
from .terrain import ETOPO5

# Each zone is registered on several datums and in several units. These names pick one of each.
_STATES = {
    "Oregon": r"Oregon .* zone \(m\)",
    "Kansas": r"KS RCS zone \d+",
    "Iowa": r"IaRCS zone \d+",
    "Indiana": r"InGCS .* \(m\)",
    "Wisconsin": r"WISCRS .* \(m\)",
}
_DATUM, _DATUM_CODE = "NAD83(2011) / ", "EPSG:6318"
_STANDARD_METHODS, _LEAST_SQUARES = 8, 1


class Zone(NamedTuple):
    """RMS errors on the ground, in ppm."""

    name: str
    published: float
    designed: float

    @property
    def is_lost(self) -> bool:
        """By more than rounding may cost."""
        return self.designed > self.published + max(0.01 * self.published, 0.3)


def zones(pattern: str, dem: str) -> Iterator[Zone]:
    """The territory of each is the box of its area of use."""
    for each in registered_crss():
        if each.is_current and re.fullmatch(re.escape(_DATUM) + pattern, each.name):
            name, area = f"{each.name.removeprefix(_DATUM)} ({each.code})", each.area
            shape = QgsGeometry.fromRect(QgsRectangle(area.west, area.south, area.east, area.north))
            given = {"INPUT": memory_layer([shape], _DATUM_CODE, "Polygon"), "DEM": dem, "CRITERION": _LEAST_SQUARES}
            try:
                (published,) = run("compare", CANDIDATES=each.code, DESIGNS=False, **given)["OUTPUT"].getFeatures()
                designed = run("design", FAMILY=_STANDARD_METHODS, OUTPUT=None, **given)
            except QgsProcessingException as error:
                print(f"{name} is left out: {error}")
            else:
                yield Zone(name, 1e6 * published["rms_error"], 1e6 * designed["RMS_ERROR"])


def main() -> None:
    dem = Path(sys.argv[1] if sys.argv[1:] else ETOPO5)
    if len(sys.argv) > 2 or not dem.exists():
        sys.exit("Usage: scripts/zones [DEM]")
    found: dict[str, list[Zone]] = {}
    with headless_qgis():
        for state, pattern in _STATES.items():
            for zone in zones(pattern, str(dem.absolute())):
                found.setdefault(state, []).append(zone)
                print(f"{zone.name}: {zone.published:.1f} ppm published, {zone.designed:.1f} designed", flush=True)
    if not found:
        sys.exit("The DEM covers no zone.")
    print("\n| State | Zones | Median RMS, published | Median RMS, designed | Better by over 0.3 ppm | Worse |")
    print("|---|---|---|---|---|---|")
    for state, each in found.items():
        medians = (f"{median(column):.1f} ppm" for column in list(zip(*each))[1:])
        better = sum(zone.designed < zone.published - 0.3 for zone in each)
        print(f"| {state} | {len(each)} | {' | '.join(medians)} | {better} | {sum(zone.is_lost for zone in each)} |")
    sys.exit("\n".join(f"Worse than {zone.name}" for each in found.values() for zone in each if zone.is_lost) or 0)


if __name__ == "__main__":
    main()
