"""The cells of a raster's band, read tile by tile as points fall on them, in bounded memory."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Callable

import numpy as np
from osgeo import gdal

from ...arrays import Array
from ...errors import LabError
from ...text import tr
from ..compat.gdal_errors import attempt_gdal, quiet_gdal

_TILE_BITS = 16  # a tile has up to 2¹⁶ cells
_KEPT = 40_000_000  # cells, of four bytes
_GDAL_CACHE = 48_000_000  # bytes that we let GDAL's own cache grow by. It would take a twentieth of the machine
_FEW, _READS_TO_A_TILE = 500, 16  # points; and reads of four cells that take as long as one of a tile
_WIDEST_READ = 2048  # cells of the file, to a side of a tile that skips some
_Window = tuple[int, int, int, int]  # left, top, columns and rows


class Cells:
    """A cache of the tiles of a band, which holds every `step`-th cell each way.

    The step is odd, so that each cell is the middle one of those that it stands for.

    A tile has one more row and column than its share, and so holds all four neighbours of any point on it.
    """

    def __init__(self, band: gdal.Band, step: int, is_ring: bool, clean: Callable[[Array], Array], name: str) -> None:
        """Makes an empty cache. `clean` turns the file's numbers into metres, with NaN for voids."""
        self._band, self._step, self._is_ring, self._clean, self._name = band, step, is_ring, clean, name
        self.width, self.height = max(band.XSize // step, 1), max(band.YSize // step, 1)
        side = int(np.clip(math.log2(_WIDEST_READ / step), 2, _TILE_BITS // 2))
        # A file in strips is read by whole rows, since GDAL would decode those anyway.
        across = int(np.clip(math.ceil(math.log2(band.GetBlockSize()[0] / step)), side, 2 * side - 2))
        self._bits = 2 * side - across, across
        self._shape = tuple((1 << bits) + 1 for bits in self._bits)
        self._slots = np.full(((self.height >> self._bits[0]) + 1, (self.width >> across) + 1), -1, np.intp)
        count = min(self._slots.size, _KEPT // math.prod(self._shape))
        self._tiles, self._owners = np.empty((count, *self._shape), np.float32), np.full(count, -1, np.intp)
        self._next, self._cache_before = 0, gdal.GetCacheUsed()

    def around(self, columns: Array, rows: Array) -> tuple[list[Array], Array, Array]:
        """The four cells round each point, and its place among them. A cell's centre has whole coordinates."""
        columns = np.clip(columns, 0, self.width - (1e-9 if self._is_ring else 1))
        rows = np.clip(rows, 0, self.height - 1)
        left, top = columns.astype(np.intp), rows.astype(np.intp)
        (down, across), stride = self._bits, self._shape[1]
        tiles = (top >> down) * self._slots.shape[1] + (left >> across)
        within = (top & ((1 << down) - 1)) * stride + (left & ((1 << across) - 1))
        is_sparse = tiles.size <= _FEW and self._are_sparse(tiles, left, top)
        return self._singly(left, top) if is_sparse else self._gather(tiles, within), columns - left, rows - top

    def _are_sparse(self, tiles: Array, left: Array, top: Array) -> bool:
        """Whether a few cells for each point are read sooner than their tiles. Only tiles know the raster's edges."""
        missing = np.unique(tiles[self._slots.ravel()[tiles] < 0]).size
        return tiles.size < _READS_TO_A_TILE * missing and left.max() < self.width - 1 and top.max() < self.height - 1

    def _singly(self, left: Array, top: Array) -> list[Array]:
        windows = [(*corner, 2, 2) for corner in zip(left.tolist(), top.tolist())]
        with quiet_gdal():
            return list(self._read(*windows).reshape(-1, 4).T)

    def _gather(self, tiles: Array, within: Array) -> list[Array]:
        slots = self._slots.ravel()[tiles]
        if slots.min(initial=0) < 0:
            wanted = np.flatnonzero(np.bincount(tiles))
            if len(wanted) > len(self._tiles):
                corners, is_early = np.empty((4, tiles.size), np.float32), tiles < wanted[len(wanted) // 2]
                for half in (is_early, ~is_early):
                    corners[:, half] = self._gather(tiles[half], within[half])
                return list(corners)
            self._load(wanted)
            slots = self._slots.ravel()[tiles]
        at, flat, stride = slots * math.prod(self._shape) + within, self._tiles.ravel(), self._shape[1]
        return [flat[start:].take(at) for start in (0, 1, stride, stride + 1)]

    def _load(self, wanted: Array) -> None:
        """Reads the `wanted` tiles that are missing, each in place of the oldest tile that is not wanted."""
        slots = self._slots.ravel()
        missing, by_age = wanted[slots[wanted] < 0], np.roll(np.arange(len(self._tiles)), -self._next)
        with quiet_gdal():
            for tile, slot in zip(missing.tolist(), by_age[~np.isin(by_age, slots[wanted])].tolist()):
                if self._owners[slot] >= 0:
                    slots[self._owners[slot]], self._owners[slot] = -1, -1
                self._fill(self._tiles[slot], *divmod(tile, self._slots.shape[1]))
                slots[tile], self._owners[slot], self._next = slot, tile, slot + 1

    def _fill(self, tile: Array, row: int, column: int) -> None:
        top, left = row << self._bits[0], column << self._bits[1]
        rows, columns = min(tile.shape[0], self.height - top), min(tile.shape[1], self.width - left)
        tile[:rows, :columns] = self._read((left, top, columns, rows)).reshape(rows, columns)
        if columns < tile.shape[1]:
            tile[:rows, columns] = self._read((0, top, 1, rows)) if self._is_ring else tile[:rows, columns - 1]
        if rows < tile.shape[0]:
            tile[rows] = tile[rows - 1]

    def _read(self, *windows: _Window) -> Array:
        """The heights in metres of the cells of all the windows, in one flat array."""
        numbers = self._numbers(self._band, windows, gdal.GDT_Float32, np.float32)
        if self._band.GetMaskFlags() & gdal.GMF_PER_DATASET:
            mask = self._numbers(self._band.GetMaskBand(), windows, gdal.GDT_Byte, np.uint8)
            numbers = np.where(mask > 0, numbers, np.float32("nan"))
        return self._clean(numbers)

    def _numbers(self, band: gdal.Band, windows: Sequence[_Window], gdal_type: int, kind: type) -> Array:
        step, width, height, parts = self._step, band.XSize, band.YSize, []
        for left, top, columns, rows in windows:
            in_file = left * step, top * step, min(columns * step, width), min(rows * step, height)
            parts.append(attempt_gdal(band.ReadRaster, *in_file, columns, rows, gdal_type))
            if parts[-1] is None:
                reason = gdal.GetLastErrorMsg()
                raise LabError(tr("{name} cannot be read: {reason}").format(name=self._name, reason=reason))
            if gdal.GetCacheUsed() - self._cache_before > _GDAL_CACHE:
                self._band.FlushCache()
                self._band.GetMaskBand().FlushCache()
                self._cache_before = gdal.GetCacheUsed()
        return np.frombuffer(parts[0] if len(parts) == 1 else b"".join(parts), kind)
