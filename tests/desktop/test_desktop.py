from pathlib import Path

import pytest

from tools import ROOT
from tools.desktop import make_profile, run_scenario
from tools.session import world_copy

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def session(tmp_path_factory):
    folder = tmp_path_factory.mktemp("desktop")
    make_profile(folder, prompt=True).symlink_to(ROOT)
    return run_scenario(
        Path(__file__).with_name("scenario_dock.py"), folder, LAB_FOLDER=str(folder), LAB_WORLD=world_copy("countries")
    )


def test_no_error_no_dialog_and_a_clean_exit_in_the_middle_of_a_task(session):
    assert (session["errors"], session["dialogs"], session["status"]) == ([], [], 0)


@pytest.mark.parametrize(
    ("step", "crs"),
    [
        ("opened", "EPSG:4326"),
        ("utm", "EPSG:32633"),
        ("panned", "EPSG:32633"),
        ("zoomed", "EPSG:32633"),
        ("stormed", "EPSG:5514"),
        ("reopened", "EPSG:5514"),
        ("reloaded", "EPSG:5514"),
    ],
)
def test_the_picture_is_right_and_on_the_screen_after_each_step(session, step, crs):
    state = session[step]
    assert (state["layers"], state["crs"], state["active"] or "land") == (4, [crs], "land")
    assert len(state["lines_in_view"]) > 3 and all(state["lines_in_view"]) and state["coloured_pixels"] > 100


def test_a_pan_does_not_mark_the_project_changed(session):
    assert not session["panned"]["dirty"] and not session["reopened"]["dirty"]


def test_nothing_piles_up_in_200_rapid_changes(session):
    assert session["tasks"] == 0 and session["growth"] < 40


def test_a_new_project_is_empty_and_the_saved_one_comes_back(session):
    assert session["new"] == 0 and session["reopened"]["summary"] == session["stormed"]["summary"]


def test_it_unloads_without_a_trace(session):
    assert not any(session["left"])
