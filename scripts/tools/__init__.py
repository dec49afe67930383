"""The programs behind the scripts. Importing this makes the checkout importable as `projection_lab`."""

import importlib.util
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def _import_plugin() -> None:
    spec = importlib.util.spec_from_file_location("projection_lab", ROOT / "__init__.py")
    if spec and spec.loader:
        sys.modules[spec.name] = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(sys.modules[spec.name])


if "projection_lab" not in sys.modules:
    _import_plugin()
