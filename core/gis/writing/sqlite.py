"""Replacing a table of a GeoPackage or another SQLite file, from a draft in a file of its own, by a transaction.

The file is not copied and swapped whole, since QGIS may have its other tables open.
"""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Callable

from osgeo import gdal, ogr
from qgis.core import QgsSqliteUtils

from ...text import tr
from ..compat.gdal_errors import attempt_gdal, checked_gdal
from ..layers.storage import vector_tables
from .files import DraftFolder
from .reading_back import count_rows, not_whole, query, quoted
from .transaction import SwapOrder

_FEATURES_BETWEEN_CHECKS = 5000


class SqliteTableReplacement(DraftFolder):
    """Drops the old table and writes the new one in one transaction, which cannot be undone once it is committed."""

    order = SwapOrder.IRREVERSIBLE

    def __init__(self, path: str, label: str, check_cancelled: Callable[[], None]) -> None:
        super().__init__(path, label)
        self._check_cancelled = check_cancelled

    def prepare(self) -> None:
        self._require_room()

    def swap(self) -> None:
        if not os.path.exists(self.path):
            self._move(self.draft, self.path)
            return
        draft = _open(self.draft)
        name = draft.GetLayerByIndex(0).GetName()
        with _transaction(self.path) as target:
            _drop(target, name)
            _copy(draft, target, name, lambda: None)


class SpatialiteTableReplacement(SqliteTableReplacement):
    """A replacement for QGIS's own SpatiaLite provider. The draft is a GeoPackage, which needs no setting up."""

    def __init__(self, path: str, label: str, check_cancelled: Callable[[], None], destination: str) -> None:
        if not os.path.isfile(path):
            raise OSError(tr("the database does not exist"))
        super().__init__(path, label, check_cancelled)
        self.draft, self._destination = os.path.join(self._folder, "table.gpkg"), destination

    def final_name(self, drafted: str) -> str:
        return self._destination


class GeoPackageTableReplacement(SqliteTableReplacement):
    """The new table goes in under a name of its own, and a short transaction then exchanges the names.

    After an error SQLite rolls back by itself, while GDAL goes on to store the extent and the count of the table
    that it was writing. Under the old table's name, it would spoil the old table's.
    """

    order = SwapOrder.TABLE
    _name = _old_name = ""
    _is_staged = _is_swapped = False

    def prepare(self) -> None:
        super().prepare()
        if os.path.exists(self.path):
            self._stage(self._check_cancelled)

    def swap(self) -> None:
        if not os.path.exists(self.path):
            self._move(self.draft, self.path)
            return
        if not self._has_staged_table():  # another output of the run has made the file since
            self._stage(lambda: None)
        with _transaction(self.path) as target:
            if (old := _index_of(target, self._name)) is not None:
                self._old_name = target.GetLayerByIndex(old).GetName()
                _rename(target, self._old_name, self._kept_name)
            _rename(target, self.token, self._name)
            _hand_over_styles(target, self._kept_name, self._name)
        self._is_swapped = True

    def undo(self) -> None:
        super().undo()
        if self._is_swapped:
            self._is_staged = False  # so that the old table stays, should this fail
            with _transaction(self.path) as target:
                _rename(target, self._name, self.token)
                if self._old_name:
                    _rename(target, self._kept_name, self._old_name)
                _hand_over_styles(target, self.token, self._old_name or self._name)
            self._is_staged, self._is_swapped = True, False

    def close(self) -> None:
        super().close()
        name = self._kept_name if self._is_swapped else self.token
        with suppress(OSError, RuntimeError):
            if self._is_staged and _index_of(_open(self.path), name) is not None:
                with _transaction(self.path) as target:
                    _drop(target, name)

    @property
    def _kept_name(self) -> str:
        return f"{self.token}_old"

    def _has_staged_table(self) -> bool:
        return _index_of(_open(self.path), self.token) is not None

    def _stage(self, check_cancelled: Callable[[], None]) -> None:
        draft, self._is_staged = _open(self.draft), True
        self._name = draft.GetLayerByIndex(0).GetName()
        with _transaction(self.path) as target:
            _copy(draft, target, self.token, check_cancelled)
        if count_rows(_open(self.path), self.token) != count_rows(draft, self._name):
            raise OSError(not_whole())


def _open(path: str, flags: int = 0) -> gdal.Dataset:
    dataset = attempt_gdal(gdal.OpenEx, path, gdal.OF_VECTOR | gdal.OF_RASTER | flags, ["GPKG", "SQLite"])
    if dataset is None:
        raise OSError(tr("it is read-only, damaged, or no GeoPackage or SQLite database"))
    return dataset


@contextmanager
def _transaction(path: str) -> Iterator[gdal.Dataset]:
    dataset = _open(path, gdal.OF_UPDATE)
    # Or SQLite would make the views of a table follow it when it is renamed.
    query(dataset, "PRAGMA legacy_alter_table = ON")
    try:
        checked_gdal(dataset.StartTransaction)
        yield dataset
        checked_gdal(dataset.CommitTransaction)
    except BaseException:
        attempt_gdal(query, dataset, "PRAGMA query_only = ON")  # whatever GDAL still has in hand must not be written
        attempt_gdal(dataset.RollbackTransaction)
        raise


def _index_of(dataset: gdal.Dataset, table: str) -> int | None:
    """The number of a table in the dataset, or None.

    Names are compared as bytes, since SQLite ignores the case of ASCII letters alone: Maße and Masse are two tables.
    """
    names, wanted = [layer.GetName().encode().lower() for layer in vector_tables(dataset)], table.encode().lower()
    return names.index(wanted) if wanted in names else None


def _drop(dataset: gdal.Dataset, table: str) -> None:
    if (index := _index_of(dataset, table)) is not None:
        # Where SQLite knows Unicode, GDAL reports a false error as it first reads a table with a name such as čáry.
        attempt_gdal(dataset.GetLayerByIndex(index).GetLayerDefn)
        checked_gdal(dataset.DeleteLayer, index)


def _rename(dataset: gdal.Dataset, table: str, name: str) -> None:
    query(dataset, f"ALTER TABLE {quoted(table)} RENAME TO {quoted(name)}")
    if _index_of(dataset, name) is None:
        raise OSError(tr("the table cannot be renamed"))


def _hand_over_styles(dataset: gdal.Dataset, table: str, heir: str) -> None:
    """Gives the styles that QGIS has stored for `table` to `heir`.

    Newer GDAL makes them follow a renamed table, but they belong to the name.
    """
    if _index_of(dataset, "layer_styles") is not None:
        old, new = map(QgsSqliteUtils.quotedString, (table, heir))
        query(dataset, f"UPDATE layer_styles SET f_table_name = {new} WHERE f_table_name = {old}")  # nosec B608


def _copy(draft: gdal.Dataset, target: gdal.Dataset, name: str, check_cancelled: Callable[[], None]) -> None:
    """Copies the draft's table feature by feature, since GDAL's own copy would commit the transaction as it goes."""
    source = draft.GetLayerByIndex(0)
    options = [f"FID={source.GetFIDColumn()}", f"GEOMETRY_NAME={source.GetGeometryColumn() or 'geom'}", "LAUNDER=NO"]
    # GDAL complains that a pipeline has no WKT1 form, and then stores it in another way.
    attempt_gdal(target.CreateLayer, name, source.GetSpatialRef(), source.GetGeomType(), options)
    reason, table = gdal.GetLastErrorMsg(), target.GetLayerByName(name)
    if table is None:
        raise OSError(reason)
    for field in source.schema:
        checked_gdal(table.CreateField, field)
    definition, fields = table.GetLayerDefn(), list(range(len(source.schema)))
    for number, feature in enumerate(source):
        copy = ogr.Feature(definition)
        copy.SetFromWithMap(feature, True, fields)
        copy.SetFID(feature.GetFID())
        if table.CreateFeature(copy):
            raise OSError(gdal.GetLastErrorMsg())
        if not number % _FEATURES_BETWEEN_CHECKS:
            check_cancelled()
    checked_gdal(table.SyncToDisk)
