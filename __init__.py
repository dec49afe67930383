"""Projection Lab: see and control what a map projection does to lengths, areas and angles."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from qgis.gui import QgisInterface

    from .plugin import ProjectionLabPlugin


def classFactory(iface: QgisInterface) -> ProjectionLabPlugin:
    """QGIS's entry point. The import is here so that `core` can be used without QGIS."""
    from .plugin import ProjectionLabPlugin

    return ProjectionLabPlugin(iface)
