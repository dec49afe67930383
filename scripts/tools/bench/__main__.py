"""Prints a Markdown table for each named part, or for all of them."""

from __future__ import annotations

import sys

from ..session import headless_qgis
from . import comparing, cutting, designing, distortion, dock, ground, growth, memory, projecting, reducing, zones

_PARTS = {
    "distortion": distortion.rows,
    "projections": projecting.rows,
    "cutting": cutting.rows,
    "reduce": reducing.rows,
    "dock": dock.rows,
    "design": designing.rows,
    "zones": zones.rows,
    "compare": comparing.rows,
    "ground": ground.rows,
    "growth": growth.rows,
    "memory": memory.rows,
}


def main() -> None:
    if not set(sys.argv[1:]) <= set(_PARTS):
        sys.exit(f"Usage: scripts/bench [{' '.join(_PARTS)}]")
    with headless_qgis():
        for name in sys.argv[1:] or _PARTS:
            print(f"\n## {name.capitalize()}\n\n| Work | Ours | Peer | Ratio |\n|---|---|---|---|")
            for row in _PARTS[name]():
                print(f"| {' | '.join(row)} |", flush=True)


main()
