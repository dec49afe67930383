"""The picture of a printed map, which is finer and quieter than that of the screen, and has the same summary."""

from __future__ import annotations

from dataclasses import replace
from typing import Callable

from ...angles import round_angle
from ..scene.view import View
from .picture_contents import Picture
from .picture_options import FINER_CELLS, DrawingOptions

_SOARING = 2.0  # the error of lengths from which a summary may leave out the worst of the area
_MOST_STEPS = 12  # of the lattice, from the bottom of a map to its top


def draw_for_paper(draw: Callable[[DrawingOptions], Picture], view: View, options: DrawingOptions) -> Picture:
    """The picture that `draw` makes of the view, with the screen's `options` adapted to paper."""
    fine = replace(options, cells=FINER_CELLS)
    picture, box = draw(fine), view.extent.box
    sizes = picture.sizes
    # A narrow territory gets a close lattice, whose ellipses would bury it and whose graticule would fill the sheet.
    is_automatic = picture.study.domain and not options.sizes.spacing
    if is_automatic and box and sizes.spacing and box.height > _MOST_STEPS * sizes.spacing:
        wider = round_angle(box.height / _MOST_STEPS)
        picture = draw(replace(fine, sizes=replace(sizes, spacing=wider))) if wider > sizes.spacing else picture
    if picture.greatest_error > _SOARING and not (picture.is_of_territory or picture.ground):
        # Where the worst 1% begins depends on the mesh, so the figures come from that of the screen.
        picture.summary = draw(replace(options, roles=frozenset(), traces_lines=False)).summary
    return picture
