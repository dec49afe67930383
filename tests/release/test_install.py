"""The plugin as users get it, outside the checkout: from the zip, and as a clone under another name."""

import configparser
import json
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from qgis.core import QgsVectorLayer
from qgis.PyQt.QtCore import QUrl

from projection_lab.ui.algorithms.provider import ALGORITHMS
from support import column, output, points
from tools import ROOT, package
from tools.desktop import clean_environment, make_profile, qgis_process, run_scenario
from tools.session import world_copy

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def archive(tmp_path_factory):
    return package.build(tmp_path_factory.mktemp("dist"))


def test_the_zip_is_reproducible_and_in_the_repositorys_form(archive, tmp_path):
    assert package.build(tmp_path).read_bytes() == archive.read_bytes() and archive.stat().st_size < 20e6
    with zipfile.ZipFile(archive) as opened:
        names, metadata = opened.namelist(), configparser.ConfigParser()
        metadata.read_string(opened.read("projection_lab/metadata.txt").decode())
        opened.extractall(tmp_path / "unpacked")
    assert {name.split("/")[0] for name in names} == {"projection_lab"} and "projection_lab/LICENSE" in names
    assert not [
        name for name in names if "/tests/" in name or "/scripts/" in name or "/." in name or name.endswith(".pyc")
    ]
    assert (
        dict(metadata["general"])["qgisminimumversion"] == "3.22"
        and f"projection_lab/{metadata['general']['icon']}" in names
    )
    bandit = subprocess.run(
        [sys.executable, "-m", "bandit", "-q", "-r", str(tmp_path / "unpacked")],
        capture_output=True,
        text=True,
        check=False,
    )
    assert bandit.returncode == 0, bandit.stdout


@pytest.fixture(scope="module", params=["projection_lab", "Projection-Lab main"])
def installed(request, archive, tmp_path_factory):
    """A new profile after a session in the desktop, and what that session found."""
    profiles, folder = tmp_path_factory.mktemp("profiles"), request.param
    if folder == "projection_lab":
        make_profile(profiles, "nothing")
        how = {"LAB_ZIP": str(archive)}
    else:
        shutil.copytree(
            ROOT,
            make_profile(profiles, folder),
            ignore=shutil.ignore_patterns(".*", "__pycache__", "dist", "demo-output"),
        )
        how = {}
    return (
        profiles,
        folder,
        run_scenario(
            Path(__file__).with_name("scenario_install.py"), profiles, LAB_WORLD=world_copy("countries"), **how
        ),
    )


def test_the_main_job_runs_in_the_desktop(installed):
    profiles, folder, found = installed
    assert (found["errors"], found["dialogs"], found["status"]) == ([], [], 0)
    assert found["module"].startswith(str(profiles)) and folder in found["module"]
    assert found["summary"].startswith("Nearly conformal.") and found["loaded"] == [
        "categorizedSymbol",
        "graduatedSymbol",
    ]


def test_help_opens_the_right_page_offline_with_its_pictures_and_links(installed):
    profiles, _, found = installed
    page = Path(QUrl(found["help"]).toLocalFile())
    assert '<h1 id="krovak' in page.read_text(encoding="utf-8")
    text = "".join(file.read_text(encoding="utf-8") for file in page.parent.glob("*.html"))
    pictures = [Path(QUrl(target).toLocalFile()) for target in re.findall(r'src="([^"]+)', text)]
    assert len(pictures) > 20 and all(file.is_file() and profiles in file.parents for file in pictures)
    assert [target for target in re.findall(r'href="([^"#]+)', text) if not (page.parent / target).is_file()] == []


def test_every_dialog_opens_and_its_defaults_run(installed):
    found = installed[2]
    assert len(found["from_dialogs"]) == len(ALGORITHMS) and all(found["from_dialogs"].values())
    assert found["batch"] == [4, 4]


def test_it_runs_through_qgis_process(installed, tmp_path):
    profiles, folder, _ = installed
    variables = {**clean_environment(), "QGIS_CUSTOM_CONFIG_PATH": str(profiles), "QT_QPA_PLATFORM": "offscreen"}

    def call(*words):
        # Debian 12's wrapper passes a flag that its own binary rejects.
        command = [qgis_process(), *words]
        return subprocess.run(
            command, env=variables, capture_output=True, text=True, check=False, cwd=tmp_path, timeout=120
        )

    source = output(
        "native:savefeatures",
        INPUT=points([14.42, 16, 13], [50.08, 49, 49.5]),
        OUTPUT=str(tmp_path / "měřené body.gpkg"),
    )
    call("plugins", "enable", folder)
    projected = call(
        "run",
        "projlab:smahel",
        "--json",
        "--",
        f"INPUT={source}",
        "LAT_0=50°04'48\"",
        "LON_0=14,42",
        "SCALE=0,9999",
        "OUTPUT=out.gpkg",
    )
    assert projected.returncode == 0, projected.stderr
    definition = json.loads(projected.stdout)["results"]["CRS"]
    assert (
        call("run", "projlab:factors", "--", f"INPUT={source}", f"CRS={definition}", "OUTPUT=factors.fgb").returncode
        == 0
    )
    assert column(QgsVectorLayer(str(tmp_path / "factors.fgb")), "scale_par").min() == pytest.approx(0.9999, abs=1e-9)
    assert (
        call("run", "projlab:raster", "--", "CRS=EPSG:5514", "MEASURES=1,5", "WIDTH=50", "OUTPUT=k.tif").returncode == 0
    )
    drawn = call(
        "run",
        "projlab:design_and_draw",
        "--",
        f"territory={source}",
        "lines:equideformates=lines.gpkg",
        "tissot:indicatrices=ellipses.gpkg",
    )
    assert drawn.returncode == 0 and QgsVectorLayer(str(tmp_path / "lines.gpkg")).featureCount() > 3, drawn.stderr
    given = f"points={source}", "height=n", "geoid=44,5", "crs=EPSG:32633", "factors:factors=combined.gpkg"
    assert call("run", "projlab:combined_scale_factor", "--", *given).returncode == 0
    assert column(QgsVectorLayer(str(tmp_path / "combined.gpkg")), "scale_grnd") == pytest.approx(0.9997, abs=3e-4)
    refused = call("run", "projlab:smahel", "--", f"INPUT={source}", "LAT_0=95", "OUTPUT=no.gpkg")
    assert refused.returncode and "LAT_0" in refused.stdout + refused.stderr


def test_the_demo(tmp_path):
    plain = {"PATH": "/usr/bin:/bin", "HOME": str(tmp_path), "LANG": "C.UTF-8"}  # none of another QGIS's paths
    shown = subprocess.run(
        [ROOT / "scripts" / "demo"], cwd=tmp_path, env=plain, capture_output=True, text=True, check=True
    )
    assert "−10.0 to +14.2 cm/km" in shown.stdout and "On the ground   −" in shown.stdout
    for name in ("smahel", "krovak", "conic", "ground"):
        lines = QgsVectorLayer(f"{tmp_path / 'demo-output' / name}.gpkg|layername=equideformates")
        assert (
            lines.featureCount() > 5 and lines.labelsEnabled() and (tmp_path / "demo-output" / f"{name}.png").exists()
        )
