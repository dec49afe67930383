"""The drop-down list of what can be studied."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import QComboBox

from ....core.gis.chooser.well_known_crs import offered_groups
from ....core.projections import REGISTRY
from ....core.text import tr
from ...picture.settings import MAP_CRS, OTHER_CRS
from .widgets import widen_list

_VISIBLE = 28


def list_studies(box: QComboBox) -> None:
    """Fills the box with the two kinds of CRS, and then with the projections under the headings of their groups."""
    box.clear()
    box.addItem(tr("The map's CRS"), MAP_CRS)
    box.addItem(tr("Another CRS"), OTHER_CRS)
    groups = {tr("Projection Lab's own"): [(projection.title, name) for name, projection in REGISTRY.items()]}
    for title, group in offered_groups().items():
        groups[tr(title)] = [(projection.title, projection.id) for projection in group]
    bold = box.font()
    bold.setBold(True)
    for heading, entries in groups.items():
        box.insertSeparator(box.count())
        box.addItem(heading)
        item = box.model().item(box.count() - 1)
        item.setEnabled(False)
        item.setFont(bold)
        item.setForeground(box.palette().text())
        for title, name in entries:
            box.addItem(tr(title), name)
    box.setMaxVisibleItems(_VISIBLE)
    widen_list(box)
