"""The Jacobian on a grid of pixels, by interpolation wherever that is checked to be as good as computing it."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from typing import Callable, NamedTuple

import numpy as np
from numpy.polynomial import chebyshev

from ..arrays import Array, Pair
from .jacobian import Jacobian

_TOLERANCE = 1e-9  # relative to the least scale in the tile
_SMALLEST = 20  # pixels: a narrower tile costs less to compute than to check
_LARGE = 100  # pixels: a wider tile repays more nodes
_STRIP = 40_000  # pixels whose arrays stay in the processor's cache

#: Columns and rows, which may be fractions, to longitudes and latitudes. NaN off the map.
Locate = Callable[[Array, Array], Pair]
Differentiate = Callable[[Array, Array], Jacobian]


class Tile(NamedTuple):
    column: int
    row: int
    width: int
    height: int

    @property
    def nodes(self) -> int:
        return 14 if max(self.width, self.height) > _LARGE else 9

    def quarters(self) -> list[Tile]:
        left, top = (side // 2 if 2 * side > max(self.width, self.height) else 0 for side in self[2:])
        columns = ((self.column, left), (self.column + left, self.width - left))
        rows = ((self.row, top), (self.row + top, self.height - top))
        return [Tile(c, r, w, h) for c, w in columns for r, h in rows if w and h]

    def grid(self, across: Array, down: Array) -> Array:
        """Pixel positions as column + i·row, for shares from −1 at the first centre to 1 at the last."""
        columns = self.column + (across + 1) / 2 * (self.width - 1)
        return (columns + 1j * (self.row + (down[:, None] + 1) / 2 * (self.height - 1))).ravel()

    def pixels(self) -> Array:
        return (
            self.column + np.arange(self.width) + 1j * (self.row + np.arange(self.height)[:, None])
        ).ravel()

    def border(self) -> Array:
        ends, across, down = (
            np.array([-1.0, 1.0]),
            np.linspace(-1, 1, self.width),
            np.linspace(-1, 1, self.height),
        )
        return np.concatenate([self.grid(across, ends), self.grid(ends, down)])


def jacobian_tiles(
    block: Tile, locate: Locate, differentiate: Differentiate
) -> Iterator[tuple[Tile, Jacobian]]:
    """Tiles that cover `block`, each with the Jacobian at its pixels."""
    pending, direct = [block], []
    while pending:
        direct += [tile for tile in pending if min(tile.width, tile.height) < _SMALLEST]
        pending = [tile for tile in pending if min(tile.width, tile.height) >= _SMALLEST]
        # A gap in a map always reaches a tile's border, however thin it is. Only whole tiles are sampled.
        on_map = _in_one_call(
            lambda at: np.isfinite(locate(at.real, at.imag)[0]), [t.border() for t in pending]
        )
        whole = [tile for tile, flags in zip(pending, on_map) if flags.all()]
        failed = [tile for tile, flags in zip(pending, on_map) if not flags.all()]
        samples = _in_one_call(
            lambda at: np.array(differentiate(*locate(at.real, at.imag))), [_sample_places(t) for t in whole]
        )
        for tile, values in zip(whole, samples):
            at_nodes = values[:, : tile.nodes**2].reshape(4, tile.nodes, tile.nodes)
            if _is_faithful(at_nodes, values[:, tile.nodes**2 :]):
                yield from _interpolated(tile, at_nodes)
            else:
                failed.append(tile)
        direct += [tile for tile in failed if min(tile.width, tile.height) < 2 * _SMALLEST]
        pending = [p for t in failed if min(t.width, t.height) >= 2 * _SMALLEST for p in t.quarters()]
    yield from _computed(direct, locate, differentiate)


def _computed(
    tiles: list[Tile], locate: Locate, differentiate: Differentiate
) -> Iterator[tuple[Tile, Jacobian]]:
    def compute(pixels: Array) -> Array:
        lon, lat = locate(pixels.real, pixels.imag)
        values, known = np.full((4, pixels.size), np.nan), np.isfinite(lon)
        values[:, known] = differentiate(lon[known], lat[known])
        return values

    per_call = _STRIP // _SMALLEST**2 // 2
    for start in range(0, len(tiles), per_call):
        group = tiles[start : start + per_call]
        for tile, values in zip(group, _in_one_call(compute, [tile.pixels() for tile in group])):
            yield tile, Jacobian(*values.reshape(4, tile.height, tile.width))


def _in_one_call(function: Callable[[Array], Array], groups: list[Array]) -> list[Array]:
    if not groups:
        return []
    return np.split(
        function(np.concatenate(groups)), np.cumsum([len(group) for group in groups])[:-1], axis=-1
    )


def _nodes(count: int) -> Array:
    """Chebyshev–Lobatto nodes, which include both ends."""
    return -np.cos(np.pi * np.arange(count) / (count - 1))


def _checks(count: int) -> Array:
    """Places midway between nodes, where an interpolant errs most."""
    return -np.cos(np.pi * (np.array([0, count // 3, 2 * count // 3, count - 2]) + 0.5) / (count - 1))


def _sample_places(tile: Tile) -> Array:
    nodes, checks = _nodes(tile.nodes), _checks(tile.nodes)
    return np.concatenate([tile.grid(nodes, nodes), tile.grid(checks, checks)])


@lru_cache(maxsize=64)
def _weights(count: int, pixels: int) -> Array:
    """The matrix from values at the nodes to values at `pixels` even steps, or at the checks if that is 0."""
    places = np.linspace(-1, 1, pixels) if pixels else _checks(count)
    return chebyshev.chebvander(places, count - 1) @ np.linalg.inv(
        chebyshev.chebvander(_nodes(count), count - 1)
    )


def _is_faithful(at_nodes: Array, at_checks: Array) -> bool:
    weights = _weights(at_nodes.shape[1], 0)
    error = np.abs((weights @ at_nodes @ weights.T).reshape(4, -1) - at_checks).max()
    xe, ye, xn, yn = at_checks
    return bool(error <= _TOLERANCE * min(np.hypot(xe, ye).min(), np.hypot(xn, yn).min()))


def _interpolated(tile: Tile, at_nodes: Array) -> Iterator[tuple[Tile, Jacobian]]:
    along_rows = at_nodes @ _weights(tile.nodes, tile.width).T
    down = _weights(tile.nodes, tile.height)
    rows = max(1, _STRIP // tile.width)
    for start in range(0, tile.height, rows):
        part = down[start : start + rows]
        yield (
            Tile(tile.column, tile.row + start, tile.width, len(part)),
            Jacobian(*(part @ each for each in along_rows)),
        )
