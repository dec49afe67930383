"""The dock's redraw in the real desktop, against QGIS rendering the countries, or the DEM, in the same view."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from pathlib import Path

from ..desktop import run_scenario
from ..session import world_copy
from .timing import Row, compared


def rows() -> Iterator[Row]:
    return redraw_rows(LAB_WORLD=world_copy("countries"))


def redraw_rows(**layer: str) -> Iterator[Row]:
    found = run_scenario(Path(__file__).parents[1] / "redraws.py", None, (), **layer)
    if found["errors"]:
        sys.exit("\n".join(found["errors"]))
    for view, (redraw, interface, render) in found["times"].items():
        yield compared(f"Redraw, {view}", (redraw, render))
        yield compared("…its longest step on the interface thread", (interface, render))
