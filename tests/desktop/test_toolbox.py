from pathlib import Path

import pytest

from projection_lab.ui.algorithms.provider import ALGORITHMS
from tools.desktop import run_scenario
from tools.session import world_copy

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def session(tmp_path_factory):
    folder = tmp_path_factory.mktemp("toolbox")
    return run_scenario(
        Path(__file__).with_name("scenario_toolbox.py"), LAB_FOLDER=str(folder), LAB_WORLD=world_copy("countries")
    )


def test_it_all_runs_with_no_error_and_unloads(session):
    dialogs = [each for each in session["dialogs"] if "ProgressDialog" not in each]
    assert (session["errors"], dialogs, session["status"], session["action_left"]) == ([], [], 0, False)


def test_a_model_runs_from_its_dialog_and_a_copy_opens_in_the_designer(session):
    assert len(session["drawn"]) == 3 and all("Czechia" in name for name in session["drawn"])
    assert session["copies"] == {
        name: [True, ""] for name in ("design_and_draw", "combined_scale_factor", "county_projection")
    }


@pytest.mark.parametrize("destination", ["temporary", "namesake_files"])
def test_batch_rows_give_their_layers_different_names(session, destination):
    assert set(session[destination]) == {each.algorithm_id for each in ALGORITHMS}
    for algorithm, names in session[destination].items():
        has_only_optional_layers = algorithm in ("design", "calibrate") and destination == "namesake_files"
        gives_layers = not has_only_optional_layers and algorithm != "groundgrid"
        assert len(set(names)) == len(names) and (len(names) >= 2 or not gives_layers), algorithm
