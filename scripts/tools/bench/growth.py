"""Time and memory at ten times the size. Each run has a process of its own, so that its peak is its own."""

from __future__ import annotations

import json
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ..session import headless_qgis, run
from .timing import Row, random_points, seconds


def rows() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        small = run("native:savefeatures", INPUT=random_points(100_000), OUTPUT=f"{folder}/small.fgb")["OUTPUT"]
        large = run("native:savefeatures", INPUT=random_points(1_000_000), OUTPUT=f"{folder}/large.fgb")["OUTPUT"]
        for algorithm in ("factors", "nadenik", "transfer"):
            sizes = [{"INPUT": path, "OUTPUT": f"{folder}/out.gpkg"} for path in (small, large)]
            yield grown(f"`{algorithm}`, 1,000,000 points to GeoPackage", algorithm, sizes)
        square = {"CRS": "EPSG:5514", "EXTENT": "-9e5,-4e5,-14e5,-9e5 [EPSG:5514]", "OUTPUT": f"{folder}/out.tif"}
        yield grown("`raster`, 10,000 × 10,000", "raster", [{**square, "WIDTH": width} for width in (3162, 10_000)])


def alone(algorithm: str, parameters: dict[str, Any]) -> tuple[float, float]:
    """The seconds of one run, and its peak in megabytes over idle QGIS."""
    command = [sys.executable, "-m", __name__, algorithm, json.dumps(parameters)]
    taken, peak = json.loads(subprocess.check_output(command, stderr=subprocess.DEVNULL))
    return taken, peak


def grown(work: str, algorithm: str, sizes: list[dict[str, Any]]) -> Row:
    (small, _), (large, peak) = (alone(algorithm, parameters) for parameters in sizes)
    ratio = f"{large / small:.1f}× as long, {peak:.0f} MB over idle"
    return Row(f"{work}, against a tenth of that", seconds(large), seconds(small), ratio)


def megabytes(name: str) -> float:
    return int(re.findall(rf"{name}:\s*(\d+)", Path("/proc/self/status").read_text())[0]) / 1024


def _measure(algorithm: str, parameters: dict[str, Any]) -> None:
    with headless_qgis():
        Path(parameters["OUTPUT"]).unlink(missing_ok=True)
        idle, start = megabytes("VmRSS"), time.perf_counter()
        run(algorithm, **parameters)
        print(json.dumps([time.perf_counter() - start, megabytes("VmHWM") - idle]))


if __name__ == "__main__":
    _measure(sys.argv[1], json.loads(sys.argv[2]))
