"""Every family and both criteria for all the countries, through the public algorithm."""

from __future__ import annotations

import math
import sys
import time
from collections import defaultdict

from qgis.core import QgsFeatureRequest, QgsProcessingException, QgsVectorLayer

from .session import countries, headless_qgis, run

_CONTAINS = {2: (1,), 6: (1, 2, 3), 8: (7,)}
_SIMPLER = {8: 1.004}  # what a simpler method may cost
_RESULTS = ("MAX_ERROR", "RMS_ERROR")
_SAME, _NOISE = 1.001, 1e-10  # the measurement is no finer


def check(territory: QgsVectorLayer, criterion: int) -> tuple[list[int], list[str], float]:
    """The families that say they cannot suit it, the faults found, and the time of the slowest design."""
    errors, unsuited, faults, slowest = {}, [], [], 0.0
    for family in range(10):
        start = time.perf_counter()
        try:
            errors[family] = run("design", INPUT=territory, FAMILY=family, CRITERION=criterion, OUTPUT=None)[
                _RESULTS[criterion]
            ]
        except QgsProcessingException as error:
            if "cannot suit" in str(error) and "FAMILY" in str(error):
                unsuited.append(family)
            else:
                faults.append(f"family {family}: {error}")
        slowest = max(slowest, time.perf_counter() - start)
    faults += [f"family {family} gives {error}" for family, error in errors.items() if not math.isfinite(error)]
    for family, contained in _CONTAINS.items():
        better = [
            each
            for each in contained
            if errors.get(family, math.inf) > _SAME * _SIMPLER.get(family, 1) * errors.get(each, math.inf) + _NOISE
        ]
        faults += [f"family {family} is worse than {each}" for each in better]
    return unsuited, faults, slowest


def main() -> None:
    criteria = [int(word) for word in sys.argv[1:]] or [0, 1]
    with headless_qgis():
        world, refusals, faults, slowest = countries(), defaultdict(list), [], 0.0
        for feature in world.getFeatures():
            for criterion in criteria:
                unsuited, found, seconds = check(world.materialize(QgsFeatureRequest(feature.id())), criterion)
                faults += [f"{feature['NAME']}, criterion {criterion}: {each}" for each in found]
                slowest = max(slowest, seconds)
                if unsuited:
                    refusals[feature["NAME"]].append(f"{unsuited} by criterion {criterion}")
        print(f"{world.featureCount()} countries. The slowest design took {slowest:.1f} s. Faults: {len(faults)}.")
        del world
    for name, families in refusals.items():
        print(f"{name}: cannot be suited by families {', '.join(families)}")
    sys.exit("\n".join(faults) or 0)


if __name__ == "__main__":
    main()
