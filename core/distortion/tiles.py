"""The Jacobian on a grid of pixels, by Chebyshev interpolation: on tiles if it can, and else along rows.

Each tile and each stretch of a row is checked, and halved if it fails.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Callable, NamedTuple

import numpy as np

from ..arrays import Array, counted
from .coverage import coverage, exact_coverage
from .jacobian import Jacobian
from .patches import ChebyshevPatch, fitting_matrix, least_scale, polynomials, sample_places

_TOLERANCE = 1e-9  # relative to the least scale
_TILE_NODES, _ROW_NODES = 14, 11
_HALVINGS = 2  # of a tile: what is smaller costs less by rows
_SHORTEST = 2 * _ROW_NODES  # pixels: fewer cost less to compute than to check
_STRIP = 40_000  # pixels whose arrays stay in the processor's cache
_ROWS = 256  # between two chances to cancel

#: A function from columns and rows, which may be fractions, to longitudes and latitudes. It gives NaN off the map.
Locate = Callable[[Array, Array], tuple[Array, Array]]
Differentiate = Callable[[Array, Array], Jacobian]


class Tile(NamedTuple):
    """A rectangle of pixels."""

    column: int
    row: int
    width: int
    height: int

    def quarters(self) -> list[Tile]:
        """The four quarters of the tile, or its two halves if it is long and thin."""
        left, top = (side // 2 if 2 * side > max(self.width, self.height) else 0 for side in self[2:])
        columns = ((self.column, left), (self.column + left, self.width - left))
        rows = ((self.row, top), (self.row + top, self.height - top))
        return [Tile(c, r, w, h) for c, w in columns for r, h in rows if w and h]

    def strips(self, pixels: int) -> list[Tile]:
        """The tile cut into strips of whole rows, each of about this many pixels."""
        rows = max(1, pixels // self.width)
        return [
            Tile(self.column, self.row + start, self.width, min(rows, self.height - start))
            for start in range(0, self.height, rows)
        ]

    def within(self, outer: Tile) -> tuple[slice, slice]:
        """The tile's rows and columns in an array that covers `outer`."""
        row, column = self.row - outer.row, self.column - outer.column
        return slice(row, row + self.height), slice(column, column + self.width)


def jacobian_tiles(
    block: Tile,
    locate: Locate,
    differentiate: Differentiate,
    can_project: Callable[[Array, Array], Array] | None = None,
) -> Iterator[tuple[Tile, Jacobian]]:
    """The tiles that cover `block`, each with the Jacobian at its pixels.

    If the grid is on another map than the one that is differentiated, `can_project` tells which places can be projected
    on that one.
    """

    def computed(columns: Array, rows: Array) -> Array:
        return np.array(differentiate(*locate(columns.astype(float), rows.astype(float))))

    def is_on_map(columns: Array, rows: Array) -> Array:
        lon, lat = locate(columns + float(block.column), rows + float(block.row))
        return can_project(lon, lat) if can_project else np.isfinite(lon)

    on_map, pending = (exact_coverage if can_project else coverage)(is_on_map, block.width, block.height), [block]
    shares = (sample_places(_TILE_NODES) + 1 + 1j) / 2
    for remaining in range(_HALVINGS, -1, -1) if on_map.all() and min(block[2:]) > _SHORTEST else ():
        tiles, pending = pending, []
        for tile in tiles:
            samples = computed(tile.column + shares.real * (tile.width - 1), tile.row + shares.imag * (tile.height - 1))
            patch = ChebyshevPatch.fitted(samples, _TILE_NODES, _TOLERANCE)
            if patch:
                strips = tile.strips(_STRIP)
                parts = patch.on_grid(tile.width, tile.height, strips[0].height)
                yield from ((strip, Jacobian(*part)) for strip, part in zip(strips, parts))
            else:
                pending += tile.quarters() if remaining else [tile]
    for band in (band for tile in pending for band in tile.strips(_ROWS * block.width)):
        values = _by_rows(band, on_map[band.within(block)], computed)
        yield from ((strip, Jacobian(*values[(slice(None), *strip.within(band))])) for strip in band.strips(_STRIP))


def _by_rows(tile: Tile, on_map: Array, computed: Callable[[Array, Array], Array]) -> Array:
    """The four derivatives at the pixels of a tile, by Chebyshev interpolation along runs of each row."""
    values = np.full((4, tile.height, tile.width), np.nan)
    rows, ends = np.nonzero(np.diff(on_map, prepend=False, append=False))
    rows, starts, lengths = rows[::2], ends[::2], ends[1::2] - ends[::2]
    # Lobatto's nodes, and then two checks: near the ends, where a map's edge may be singular.
    places = np.append(
        sample_places(_ROW_NODES)[:_ROW_NODES].real,
        np.cos(np.pi * np.array([0.5, _ROW_NODES - 1.5]) / (_ROW_NODES - 1)),
    )
    while rows.size:
        short = lengths <= _SHORTEST
        owners, ranks = counted(lengths[short])
        at_rows, at_columns = rows[short][owners], starts[short][owners] + ranks
        values[:, at_rows, at_columns] = computed(tile.column + at_columns, tile.row + at_rows)
        rows, starts, lengths = rows[~short], starts[~short], lengths[~short]

        columns = starts[:, None] + (places + 1) / 2 * (lengths[:, None] - 1)
        samples = computed(tile.column + columns, tile.row + np.broadcast_to(rows[:, None], columns.shape))
        series = np.einsum("dsn,kn->dsk", samples[..., :_ROW_NODES], fitting_matrix(_ROW_NODES))
        checked = np.einsum("dsk,kp->dsp", series, polynomials(places[_ROW_NODES:], _ROW_NODES))
        with np.errstate(invalid="ignore"):
            # A jump between two nodes shows in the last terms.
            misses = np.abs(np.concatenate([checked - samples[..., _ROW_NODES:], series[..., -1:]], axis=-1)).max(
                axis=(0, 2)
            )
            fits = misses <= _TOLERANCE * least_scale(samples).min(axis=-1)
        for length in np.unique(lengths[fits]).tolist():
            alike = np.flatnonzero(fits & (lengths == length))
            interpolated = series[:, alike] @ polynomials(np.linspace(-1, 1, length), _ROW_NODES)
            for number, (row, start) in enumerate(zip(rows[alike].tolist(), starts[alike].tolist())):
                values[:, row, start : start + length] = interpolated[:, number]
        rows, starts, lengths, halves = rows[~fits], starts[~fits], lengths[~fits], lengths[~fits] // 2
        rows, starts, lengths = (
            np.tile(rows, 2),
            np.append(starts, starts + halves),
            np.append(halves, lengths - halves),
        )
    return values
