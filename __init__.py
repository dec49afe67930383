"""Projection Lab: see and control what a map projection does to lengths, areas and angles."""

from __future__ import annotations

from typing import Any


def classFactory(iface: Any) -> Any:
    """QGIS's entry point. The import is here so that `core` can be used without QGIS."""
    from .plugin import ProjectionLabPlugin

    return ProjectionLabPlugin(iface)
