"""Every family and both criteria for all the countries, through the public algorithm."""

from __future__ import annotations

import math
import sys
import time
from collections import defaultdict

from qgis.core import QgsFeatureRequest, QgsProcessingException, QgsVectorLayer

from projection_lab.core.design.criteria.least_squares import LEAST_SQUARES
from projection_lab.core.design.criteria.minimax import MINIMAX
from projection_lab.core.design.designer import CANNOT_SUIT, NO_FAMILY
from projection_lab.core.design.families.best_standard import BEST_STANDARD
from projection_lab.core.design.families.conformal_conic import CONFORMAL_CONIC
from projection_lab.core.design.families.family import FAMILIES
from projection_lab.core.design.families.hotine import HOTINE
from projection_lab.core.design.families.oblique_conic import OBLIQUE_CONIC
from projection_lab.core.design.families.optimal_conformal import OPTIMAL_CONFORMAL
from projection_lab.core.design.families.transverse_mercator import TRANSVERSE_MERCATOR
from projection_lab.core.text import tr

from .session import countries, headless_qgis, run

#: The families that each family must not be worse than. They are listed here so as to check its own account.
_CONTAINS = {
    OBLIQUE_CONIC: (CONFORMAL_CONIC,),
    OPTIMAL_CONFORMAL: (CONFORMAL_CONIC, OBLIQUE_CONIC, TRANSVERSE_MERCATOR),
    BEST_STANDARD: (HOTINE,),
}
_SIMPLER = {BEST_STANDARD: 1.004}  # what a simpler method may cost
_RESULTS = {MINIMAX.number: "MAX_ERROR", LEAST_SQUARES.number: "RMS_ERROR"}
_SAME, _NOISE = 1.001, 1e-10  # the measurement is no finer


def check(territory: QgsVectorLayer, criterion: int) -> tuple[list[int], list[str], float]:
    """The numbers of the families that cannot suit a territory, the faults, and the seconds of the slowest design."""
    errors, unsuited, faults, slowest = {}, [], [], 0.0
    for family in FAMILIES:
        start = time.perf_counter()
        try:
            results = run("design", INPUT=territory, FAMILY=family.number, CRITERION=criterion, OUTPUT=None)
            errors[family] = results[_RESULTS[criterion]]
        except QgsProcessingException as error:
            cannot_suit = tr(CANNOT_SUIT).partition("{reason}")[0].format(family=tr(family.title))
            if cannot_suit in str(error) and tr(NO_FAMILY) not in str(error):
                unsuited.append(family.number)
            else:
                faults.append(f"{family.title}: {error}")
        slowest = max(slowest, time.perf_counter() - start)
    faults += [f"{family.title} gives {error}" for family, error in errors.items() if not math.isfinite(error)]
    for family, special_cases in _CONTAINS.items():
        faults += [
            f"{family.title} is worse than {case.title}"
            for case in special_cases
            if errors.get(family, math.inf) > _SAME * _SIMPLER.get(family, 1) * errors.get(case, math.inf) + _NOISE
        ]
    return unsuited, faults, slowest


def main() -> None:
    criteria = [int(word) for word in sys.argv[1:]] or list(_RESULTS)
    with headless_qgis():
        world, refusals, faults, slowest = countries(), defaultdict(list), [], 0.0
        for feature in world.getFeatures():
            for criterion in criteria:
                unsuited, its_faults, seconds = check(world.materialize(QgsFeatureRequest(feature.id())), criterion)
                faults += [f"{feature['NAME']}, criterion {criterion}: {fault}" for fault in its_faults]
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
