"""The dock's state is stored as the flat JSON object of docs/formats.md."""

import json
from dataclasses import FrozenInstanceError, fields

import pytest
from qgis.core import QgsProject

from projection_lab.ui.picture.dock_state import DockState
from projection_lab.ui.picture.project_storage import state_as_json, state_from_json
from projection_lab.ui.picture.settings import (
    AimChoices,
    DrawingChoices,
    GroundChoices,
    Settings,
    StudyChoices,
    TerritoryChoices,
)
from support import DATA

PARTS = StudyChoices, DrawingChoices, TerritoryChoices, GroundChoices, AimChoices


@pytest.fixture
def released():
    """The entry that release 1.1 wrote into a project."""
    project = QgsProject()
    assert project.read(str(DATA / "v1.1" / "project.qgs"))
    return project.readEntry("ProjectionLab", "dock")[0]


def test_a_released_entry_is_written_back_as_it_was(released):
    assert state_as_json(state_from_json(released)) == released


def test_each_choice_belongs_to_one_section_and_cannot_be_changed_in_place(released):
    settings = state_from_json(released).settings
    assert Settings.of_parts(*map(settings.part, PARTS)) == settings
    assert sum(len(fields(part)) for part in PARTS) == len(fields(Settings))
    with pytest.raises(FrozenInstanceError):
        settings.height = "1"


@pytest.mark.parametrize(
    "wrong",
    [{"roles": "lines"}, {"chosen": []}, {"is_open": 1}, {"purpose": 99}, {"criterion": -7}, {"height_unit": 4}],
)
def test_a_wrong_value_gives_way_to_its_default(wrong):
    assert state_from_json(json.dumps({"format": 1, "height": "5", **wrong})) == DockState(Settings(height="5"))
