"""The real QGIS desktop in a throwaway profile."""

from __future__ import annotations

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from . import ROOT

_PROGRAMS = Path(sys.base_prefix, "bin")
_TRIES = 4  # of a scenario in which QGIS itself has lost a task, before any of our code ran in it
_SETTINGS = """\
[PythonPlugins]
processing=true
{folder}=true

[qgis]
checkVersion=false
showTips=false

[core]
NewsFeed\\httpsfeedqgisorg\\disabled=true

[fonts]
downloadMissingFonts=false

[app]
projections\\promptWhenMultipleTransformsExist={prompt}
"""


def make_profile(profiles: Path, folder: str = "projection_lab", *, prompt: bool = False) -> Path:
    """A profile in which the plugin in `folder` is enabled. Gives where that folder must be put."""
    profile = profiles / "profiles" / "default"
    (profile / "QGIS").mkdir(parents=True)
    for name in ("QGIS3.ini", "QGIS4.ini"):  # each major release reads its own
        (profile / "QGIS" / name).write_text(_SETTINGS.format(folder=folder, prompt=str(prompt).lower()))
    (profile / "python" / "plugins").mkdir(parents=True)
    return profile / "python" / "plugins" / folder


def open_desktop(
    script: Path,
    profiles: Path | None = None,
    *,
    hidden: bool = False,
    environment: Mapping[str, str] | None = None,
    options: Sequence[str] = (),
) -> subprocess.CompletedProcess[str]:
    """Runs `script` in QGIS. Without `profiles`, this checkout is the plugin. A `hidden` QGIS runs under Xvfb."""
    if not hidden and not (os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")):
        sys.exit("There is no display to open QGIS on. Run scripts/demo without --desktop to get pictures instead.")
    with tempfile.TemporaryDirectory() as folder:
        if profiles is None:
            profiles = Path(folder)
            make_profile(profiles).symlink_to(ROOT)
        command = [program("qgis"), "--nologo", "--noversioncheck", "--profiles-path", str(profiles)]
        command += ["--code", str(script), *options]
        variables = {**clean_environment(), **(environment or {})}
        if hidden:
            command = [
                "xvfb-run",
                "-a",
                "-s",
                "-screen 0 2800x1900x24",
                "timeout",
                "-k",
                "5",
                os.environ.get("LAB_PATIENCE", "240"),
                *command,
            ]
            variables.update(QT_QPA_PLATFORM="xcb", XDG_RUNTIME_DIR=folder, TMPDIR=folder)
        return subprocess.run(command, env=variables, capture_output=hidden, text=True, check=False, cwd=folder)


def clean_environment() -> dict[str, str]:
    """This process's variables, less those that would point QGIS at another Python or profile."""
    dropped = ("PYTHONPATH", "PYTHONHOME", "VIRTUAL_ENV", "QGIS_CUSTOM_CONFIG_PATH", "QGIS_AUTH_DB_DIR_PATH")
    kept = {name: value for name, value in os.environ.items() if name not in dropped}
    return {**kept, "PATH": f"{_PROGRAMS}:{kept.get('PATH', '')}"}


def program(name: str) -> str:
    """One of the QGIS that this Python belongs to, since a machine may have several."""
    return str(_PROGRAMS / name)


def qgis_process() -> str:
    """Debian 12's wrapper passes a flag that its own binary rejects."""
    return program("qgis_process.bin" if (_PROGRAMS / "qgis_process.bin").exists() else "qgis_process")


def run_scenario(
    script: Path, profiles: Path | None = None, options: Sequence[str] = (), **environment: str
) -> dict[str, Any]:
    """Runs a script that uses `driver` in a hidden QGIS, and gives what it found, with QGIS's exit status."""
    with tempfile.TemporaryDirectory() as folder:
        result, starter = Path(folder) / "result.json", Path(folder) / "start.py"
        # The driver is imported on its own, so that the plugin comes from the profile and not from this checkout.
        starter.write_text(
            f"import sys\nsys.path += {[str(Path(__file__).parent), str(script.parent)]!r}\nimport {script.stem}\n"
        )
        variables = {"LAB_RESULT": str(result), "PYTHONFAULTHANDLER": "1", **environment}
        for _ in range(_TRIES):
            result.unlink(missing_ok=True)
            ended = open_desktop(starter, profiles, hidden=True, environment=variables, options=options)
            found = (
                json.loads(result.read_text())
                if result.exists()
                else {"errors": [(ended.stdout + ended.stderr)[-3000:]]}
            )
            if not found.get("has_lost_task"):
                break
    return {**found, "status": ended.returncode, "stderr": ended.stderr}
