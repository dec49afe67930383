"""The files that come with the plugin."""

from __future__ import annotations

from pathlib import Path

from qgis.PyQt.QtGui import QIcon

from ..core.gis.territory.countries import world_map_path

RESOURCES = Path(__file__).absolute().parent.parent / "resources"


def icon_path(name: str) -> str:
    return str(RESOURCES / "icons" / f"{name}.svg")


def icon(name: str) -> QIcon:
    return QIcon(icon_path(name))


def world_map(layer: str = "countries") -> str:
    """The source of a layer of the world map that ships with QGIS."""
    return f"{world_map_path()}|layername={layer}"
