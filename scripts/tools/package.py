"""The plugin as a zip for Install from ZIP and the official repository. The same source gives the same bytes."""

from __future__ import annotations

import configparser
import sys
import zipfile
from pathlib import Path

from . import ROOT

FOLDER = "projection_lab"
_CONTENTS = (
    "LICENSE",
    "README.md",
    "metadata.txt",
    "*.py",
    "core/**/*.py",
    "ui/**/*.py",
    "docs/*.md",
    "docs/images/*.png",
    "resources/*.css",
    "resources/*.npz",
    "resources/i18n/*.qm",
    "resources/icons/*.svg",
    "resources/models/*.model3",
    "resources/templates/**/*.html",
)
_EARLIEST = (1980, 1, 1, 0, 0, 0)  # that a zip can hold


def metadata() -> configparser.SectionProxy:
    parser = configparser.ConfigParser()
    parser.read(ROOT / "metadata.txt", encoding="utf-8")
    return parser["general"]


def build(folder: Path) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    path = folder / f"{FOLDER}.{metadata()['version']}.zip"
    with zipfile.ZipFile(path, "w") as archive:
        for name in sorted(file.relative_to(ROOT).as_posix() for pattern in _CONTENTS for file in ROOT.glob(pattern)):
            entry = zipfile.ZipInfo(f"{FOLDER}/{name}", _EARLIEST)
            entry.create_system, entry.external_attr = (3, 0o100644 << 16)  # a plain Unix file, wherever it is built
            archive.writestr(entry, (ROOT / name).read_bytes(), zipfile.ZIP_DEFLATED, 9)
    return path


if __name__ == "__main__":
    print(build(Path(sys.argv[1]) if len(sys.argv) > 1 else ROOT / "dist"))
    unfilled = [name for name in ("email", "repository", "tracker", "homepage") if not metadata().get(name)]
    if unfilled:
        print(f"Before an upload to the official repository, fill these in metadata.txt: {', '.join(unfilled)}")
