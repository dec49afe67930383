"""`compare` against itself in version 1.0, and the world against a country.

Each run has a process of its own, so that no CRS is cached.
"""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from .. import ROOT
from .timing import Row, compared

_VERSION_1 = "7bcb71f"
_RUNS, _AIRY = 3, 3
_PROGRAM = """
import time
from tools.session import countries, headless_qgis, run
with headless_qgis():
    land, start = countries({codes}), time.perf_counter()
    run("compare", INPUT=land, CRITERION={criterion})
    print(time.perf_counter() - start)
"""


def rows() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        archive = subprocess.check_output(["git", "archive", _VERSION_1], cwd=ROOT)
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
        times = [[_seconds(each) for each in (ROOT, Path(folder))] for _ in range(_RUNS)]
    yield compared("`compare` for Czechia, with designs, against version 1.0", [min(each) for each in zip(*times)])
    times = [[_seconds(ROOT, "", _AIRY), _seconds(ROOT)] for _ in range(_RUNS)]
    yield compared("`compare` for the world's land, against one for Czechia", [min(each) for each in zip(*times)])


def _seconds(checkout: Path, codes: str = "'CZE'", criterion: int = 0) -> float:
    variables = {**os.environ, "PYTHONPATH": str(checkout / "scripts")}
    program = _PROGRAM.format(codes=codes, criterion=criterion)
    return float(subprocess.check_output([sys.executable, "-c", program], env=variables, stderr=subprocess.DEVNULL))
