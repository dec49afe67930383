"""The arrangements of the A4 sheet, and the choice of the one that suits a subject."""

from __future__ import annotations

from typing import NamedTuple

from qgis.core import QgsRectangle

#: The left, the top, the width and the height of an item, in millimetres.
Box = tuple[float, float, float, float]
MARGIN = 12
_WIDE = 1.7  # a whole map that is this many times wider than high spans the page
_WORTH_TURNING = 1.3  # times the scale that the usual sheet would have
_STEP = 10  # millimetres that a map yields to its legend at a time


class SheetPlan(NamedTuple):
    """The size of the page, and the places of the map and of the note on its scale."""

    page: tuple[float, float]
    map: Box
    note: Box
    has_legend_below: bool = False

    def scale_for(self, subject: QgsRectangle) -> float:
        """The millimetres that a unit of the subject gets."""
        return float(min(self.map[2] / subject.width(), self.map[3] / subject.height()))

    def smaller_map(self, steps: int) -> Box:
        """The place of a map that has yielded room to its legend."""
        left, top, width, height = self.map
        yielded = steps * _STEP
        return (left, top, width, height - yielded) if self.has_legend_below else (left, top, width - yielded, height)


_LANDSCAPE = SheetPlan((297, 210), (MARGIN, 32, 214, 152), (MARGIN, 187, 140, 14))
_WORLD = SheetPlan((297, 210), (MARGIN, 28.5, 273, 119.5), (MARGIN, 201, 225, 7), has_legend_below=True)
_UPRIGHT = SheetPlan((210, 297), (MARGIN, 35, 126, 234), (MARGIN, 281, 135, 11))


def plan_for(subject: QgsRectangle, *, is_whole: bool) -> SheetPlan:
    """The landscape sheet, unless the subject is a wide map of the world or would be much larger upright."""
    if subject.isEmpty():
        return _LANDSCAPE
    if is_whole:
        return _WORLD if subject.width() > _WIDE * subject.height() else _LANDSCAPE
    return _UPRIGHT if _UPRIGHT.scale_for(subject) > _WORTH_TURNING * _LANDSCAPE.scale_for(subject) else _LANDSCAPE
