"""The Jacobian on a grid of pixels, by Chebyshev interpolation on a quadtree of tiles, each of which is checked."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Callable, NamedTuple

import numpy as np

from ..angles import wrap
from ..arrays import Array, Pair, as_complex
from .jacobian import Jacobian
from .patches import ChebyshevPatch, sample_places

_TOLERANCE = 1e-9  # relative to the least scale in the tile
_SMALLEST = 24  # pixels: a narrower tile costs less to locate pixel by pixel than to check
_GLOBE_NODES = 13
_TILES_PER_CALL = 16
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

    def at(self, shares: Array) -> Array:
        """Pixel positions as column + i·row, for shares from −1 − i at the first centre to 1 + i at the last."""
        columns = self.column + (shares.real + 1) / 2 * (self.width - 1)
        return columns + 1j * (self.row + (shares.imag + 1) / 2 * (self.height - 1))

    def pixels(self) -> Array:
        return (self.column + np.arange(self.width) + 1j * (self.row + np.arange(self.height)[:, None])).ravel()

    def border(self) -> Array:
        across, down = np.arange(self.width), 1j * np.arange(self.height)
        return complex(self.column, self.row) + np.concatenate([across, across + down[-1], down, down + across[-1]])


def jacobian_tiles(block: Tile, locate: Locate, differentiate: Differentiate) -> Iterator[tuple[Tile, Jacobian]]:
    """Tiles that cover `block`, each with the Jacobian at its pixels, or one value for them all."""
    pending, direct, is_map_seen = [block], [], False
    while pending:
        direct += [tile for tile in pending if min(tile.width, tile.height) < _SMALLEST]
        pending = [tile for tile in pending if min(tile.width, tile.height) >= _SMALLEST]
        # A gap in a map always reaches a tile's border, however thin it is. Only whole tiles are sampled.
        on_map = _in_one_call(lambda at: np.isfinite(locate(at.real, at.imag)[0]), [t.border() for t in pending])
        whole = [tile for tile, flags in zip(pending, on_map) if flags.all()]
        # A map is in one piece, so once it has been met on some border it cannot hide inside another tile.
        is_map_seen = is_map_seen or any(flags.any() for flags in on_map)
        failed = []
        for tile, flags in zip(pending, on_map):
            if is_map_seen and not flags.any():
                yield tile, Jacobian(*np.full((4, 1, 1), np.nan))
            elif not flags.all():
                failed.append(tile)
        samples = _in_one_call(
            lambda at: np.array(differentiate(*locate(at.real, at.imag))),
            [tile.at(sample_places(tile.nodes)) for tile in whole],
        )
        for tile, values in zip(whole, samples):
            patch = ChebyshevPatch.fitted(values, tile.nodes, _TOLERANCE)
            if patch:
                yield from _interpolated(tile, patch)
            else:
                failed.append(tile)
        direct += [tile for tile in failed if min(tile.width, tile.height) < 2 * _SMALLEST]
        pending = [p for t in failed if min(t.width, t.height) >= 2 * _SMALLEST for p in t.quarters()]
    yield from _computed(direct, locate, differentiate)


def _computed(tiles: list[Tile], locate: Locate, differentiate: Differentiate) -> Iterator[tuple[Tile, Jacobian]]:
    """For tiles at an edge or a pole. Each pixel is located, and the Jacobian is interpolated on the globe."""

    def on_globe(places: Array) -> Array:
        # Per radian of longitude the derivative stays smooth up to a pole, where per metre it does not.
        values = np.array(differentiate(places.real, places.imag))
        values[:2] *= np.cos(np.radians(places.imag))
        return values

    for start in range(0, len(tiles), _TILES_PER_CALL):
        group = tiles[start : start + _TILES_PER_CALL]
        located = _in_one_call(lambda at: as_complex(*locate(at.real, at.imag)), [tile.pixels() for tile in group])
        spans = [_Span(places[np.isfinite(places)]) for places in located]
        samples = _in_one_call(on_globe, [span.sample_places for span in spans])
        found = [span.interpolated(values) for span, values in zip(spans, samples)]
        direct = iter(_in_one_call(on_globe, [span.places for span, values in zip(spans, found) if values is None]))
        for tile, places, values in zip(group, located, found):
            whole = np.full((4, places.size), np.nan)
            whole[:, np.isfinite(places)] = next(direct) if values is None else values
            whole[:2] /= np.cos(np.radians(places.imag))
            yield tile, Jacobian(*whole.reshape(4, tile.height, tile.width))


class _Span:
    """The longitudes and latitudes of a tile's pixels, and the box that holds them."""

    def __init__(self, places: Array) -> None:
        self.places, self.sample_places = places, np.empty(0, complex)
        if places.size > 2 * len(sample_places(_GLOBE_NODES)):
            self._axes = places[0].real + wrap(places.real - places[0].real), places.imag
            self._ranges = [((axis.max() + axis.min()) / 2, np.ptp(axis) / 2 or 1e-9) for axis in self._axes]
            (lon, half_width), (lat, half_height), shares = *self._ranges, sample_places(_GLOBE_NODES)
            self.sample_places = as_complex(lon + half_width * shares.real, lat + half_height * shares.imag)

    def interpolated(self, samples: Array) -> Array | None:
        patch = ChebyshevPatch.fitted(samples, _GLOBE_NODES, _TOLERANCE) if samples.size else None
        if patch is None:
            return None
        return np.array(
            patch.at(as_complex(*((axis - middle) / half for axis, (middle, half) in zip(self._axes, self._ranges))))
        )


def _in_one_call(function: Callable[[Array], Array], groups: list[Array]) -> list[Array]:
    if not groups:
        return []
    return np.split(function(np.concatenate(groups)), np.cumsum([len(group) for group in groups])[:-1], axis=-1)


def _interpolated(tile: Tile, patch: ChebyshevPatch) -> Iterator[tuple[Tile, Jacobian]]:
    rows = max(1, _STRIP // tile.width)
    for start, strip in zip(range(0, tile.height, rows), patch.on_grid(tile.width, tile.height, rows)):
        yield Tile(tile.column, tile.row + start, tile.width, len(strip.xe)), strip
