"""What a picture of a view is to show."""

from __future__ import annotations

from dataclasses import dataclass, field

from ...distortion.measures import Measure
from ...distortion.units import AUTOMATIC, Unit
from .tissot import IndicatrixSizes

#: The parts of a picture that can be drawn, from the top of the legend down.
ROLES = ("lines", "ellipses", "references", "graticule", "bands")

_CELLS = 38
#: The cells to a side of the mesh for paper, and for a design whose lines follow every bend of its territory.
FINER_CELLS = 72
#: The cells for one frame of a drag.
COARSER_CELLS = 16


@dataclass(frozen=True)
class DrawingOptions:
    """The user's choice of what to draw. Whatever is None or empty is chosen to suit the view."""

    roles: frozenset[str]
    measure: Measure | None = None
    unit: Unit = AUTOMATIC
    interval: float | None = None
    levels: tuple[float, ...] = ()
    sizes: IndicatrixSizes = field(default_factory=lambda: IndicatrixSizes(exaggeration=None))
    #: The unit in which the summary gives errors of lengths. `unit` is that of the measure, which may be an angle.
    length_unit: Unit = AUTOMATIC
    cells: int = _CELLS
    #: The relative error allowed to lengths on the ground, for the summary.
    tolerance: float | None = None
    #: The area of the map, as a share of a main map's. A small one gets fewer lines.
    room: float = 1.0
    #: True if the ellipses keep the exaggeration and the radius of the last picture, as while a slider moves.
    holds_sizes: bool = False
    #: False for one frame of a drag of a world map, whose lines and bands would take longer than all the rest.
    traces_lines: bool = True
    #: True if the graticule of an oblique cone is drawn about its own pole, whether or not `roles` has a graticule.
    is_cartographic: bool = False
    #: True if an endless map is drawn only as far as its cut layers and its neatline go.
    ends_with_outline: bool = False
