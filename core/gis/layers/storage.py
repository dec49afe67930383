"""Where a layer is stored and where a destination would write, told by the storage itself and not by spellings."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from fnmatch import fnmatchcase
from pathlib import Path
from typing import NamedTuple

from osgeo import gdal
from qgis.core import (
    QgsDataSourceUri,
    QgsProviderRegistry,
    QgsVectorFileWriter,
)

from ..compat import quiet_gdal
from ..writing.files import SHAPEFILE_EXTRAS
from .formats import files_written

_CONTAINERS = (".gpkg", ".sqlite", ".db", ".gdb", ".xlsx", ".ods")  # in which one table can be replaced alone
_PROVIDER = re.compile(r"(\w{3,}):(?://)?(.*)", re.DOTALL)


class Source(NamedTuple):
    provider: str
    uri: str


@dataclass(frozen=True)
class Storage:
    """Some files, or some tables of a file or of a database server."""

    files: tuple[Path, ...] = ()
    #: None means the files as a whole.
    tables: frozenset[str] | None = None
    server: tuple[str, ...] = ()

    def would_overwrite(self, other: Storage) -> bool:
        if self.server:
            return self.server == other.server and bool((self.tables or set()) & (other.tables or set()))
        shares_file = any(is_same_file(mine, theirs) for mine in self.files for theirs in other.files)
        return shares_file and (self.tables is None or other.tables is None or bool(self.tables & other.tables))

    @property
    def may_exist(self) -> bool:
        return bool(self.server) or any(map(os.path.exists, self.files))


class Destination:
    """The text of an output parameter, split as QGIS splits it. The path is empty for anything but a file."""

    def __init__(self, text: str) -> None:
        self.text, self.path, self.table, self._server = text, text, "", Storage()
        #: "ogr" for a table of a file, a database's key, or nothing for a plain path; and that as it is spelled.
        self.provider = self.prefix = ""
        self.uri = QgsDataSourceUri()
        if prefixed := _PROVIDER.fullmatch(text):
            self.provider, self.prefix, self.uri = prefixed[1], text[: prefixed.start(2)], QgsDataSourceUri(prefixed[2])
            self.path, self.table = "", self.uri.table()
            if self.provider in ("ogr", "spatialite"):
                self.path = self.uri.database() or prefixed[2]
            elif self.provider != "memory":
                self._server = _on_server("postgres" if self.provider == "postgis" else self.provider, self.uri)
        elif text == "TEMPORARY_OUTPUT":
            self.path = ""

    @property
    def is_temporary(self) -> bool:
        return not (self.path or self._server.server)

    @property
    def holds_tables(self) -> bool:
        """Whether one table of its file can be replaced alone."""
        return Path(self.path).suffix.lower() in _CONTAINERS

    @property
    def extension(self) -> str:
        """That of the vector format which QGIS will choose, or nothing."""
        given = Path(self.path).suffix[1:].lower()
        return given if not self.path or QgsVectorFileWriter.driverForExtension(given) else "gpkg"

    def storage(self, *, is_vector: bool = True) -> Storage:
        """What would be written or deleted. QGIS completes the name of a vector file, and adds companions to it."""
        if not self.path:
            return self._server
        path = Path(self.path)
        if self.table and self.holds_tables:
            return Storage((path,), frozenset([_table_key(path, self.table)]))
        files = [path, Path(self.path.split("|")[0])]
        if is_vector:
            names = files_written(path.name)
            files += [path.with_name(name) for name in names]
            if any(name.lower().endswith(".shp") for name in names):
                files += _deleted_with_shapefile(path.parent, names)
            if path.is_dir():
                files += [each for each in path.iterdir() if each.stem.casefold() == self.table.casefold()]
        return Storage(tuple(files))

    def written(self) -> Storage:
        """What a later output must leave alone. It may add another table to a GeoPackage."""
        whole = self.storage()
        containers = [path for path in whole.files if path.suffix.lower() in _CONTAINERS]
        if whole.tables is None and containers:
            return Storage(whole.files, frozenset(_table_key(path, path.stem) for path in containers))
        return whole


def storage_of(source: Source) -> list[Storage]:
    parts = QgsProviderRegistry.instance().decodeUri(source.provider, source.uri)
    if not parts.get("path"):
        return (
            []
            if source.provider in ("memory", "virtual")
            else [_on_server(source.provider, QgsDataSourceUri(source.uri))]
        )
    name = f"{parts.get('vsiPrefix') or ''}{parts['path']}{parts.get('vsiSuffix') or ''}"
    path, found = _file_behind(name), []
    with quiet_gdal():
        dataset = gdal.OpenEx(name)
        listed = [_file_behind(each) for each in (dataset.GetFileList() if dataset else None) or ()]
        if dataset and path.suffix.lower() in _CONTAINERS:
            subset = parts.get("subset") or QgsDataSourceUri(source.uri).sql()
            numbered = dataset.GetLayerByIndex(int(parts.get("layerId") or 0)) if source.provider == "ogr" else None
            table = parts.get("layerName") or (numbered.GetName() if numbered is not None else "")
            tables = _tables_read(dataset, str(table), str(subset))
            return [Storage((path,), frozenset(_table_key(path, table) for table in tables))]
        for each in dict.fromkeys(
            [path, *listed, *(path.with_suffix(extra) for extra in (".prj", ".csvt") if path.name)]
        ):
            if each.exists():  # of a container that a VRT reads, any table may be in use
                container = gdal.OpenEx(str(each)) if each.suffix.lower() in _CONTAINERS else None
                keys = frozenset(_table_key(each, table) for table in _table_names(container)) if container else None
                found.append(Storage((each,), keys))
    return found


def _tables_read(dataset: gdal.Dataset, table: str, subset: str) -> list[str]:
    """The table, and those that its filter or its view may read. One without a name may be any of them."""
    names = _table_names(dataset)
    if not table:
        return names
    sql = f'"{table}" {subset}'
    views = dict(_views(dataset))
    while named := [name for name in views if is_named_in(sql, name)]:
        sql = " ".join([sql, *map(views.pop, named)])
    is_queried = sql != f'"{table}" {subset}' or is_named_in(subset, "select")
    return [table, *(name for name in names if is_queried and is_named_in(sql, name))]


def _table_names(dataset: gdal.Dataset) -> list[str]:
    return [dataset.GetLayerByIndex(number).GetName() for number in range(dataset.GetLayerCount())]


def _views(dataset: gdal.Dataset) -> Iterator[tuple[str, str]]:
    if dataset.GetDriver().ShortName in ("GPKG", "SQLite"):
        rows = dataset.ExecuteSQL("SELECT name, sql FROM sqlite_master WHERE type = 'view'")
        yield from [(row.GetField(0), row.GetField(1)) for row in rows or ()]
        dataset.ReleaseResultSet(rows)


def is_named_in(sql: str, name: str) -> bool:
    spellings = (name, name.replace('"', '""'), name.replace("'", "''"))
    return any(re.search(rf"(?<!\w){re.escape(each)}(?!\w)", sql, re.IGNORECASE) for each in spellings)


def _table_key(path: Path, table: str) -> str:
    """Table names ignore case, and GDAL launders them for anything but a GeoPackage."""
    return table.casefold() if path.suffix.lower() == ".gpkg" else re.sub(r"\W", "_", table.casefold())


def _on_server(provider: str, uri: QgsDataSourceUri) -> Storage:
    host = "" if uri.host() in ("localhost", "127.0.0.1", "::1") else uri.host().casefold()
    server = provider, uri.service(), host, uri.database(), (uri.schema() or "public").casefold()
    return Storage(tables=frozenset([uri.table().casefold()]), server=server)


def _file_behind(name: str) -> Path:
    """The file itself, or the archive that holds it."""
    path = Path(re.sub(r"^(/vsi\w+/)+|[{}]", "", name) if name.startswith("/vsi") else name)
    return next((each for each in (path, *path.parents) if os.path.isfile(each)), path)


def _deleted_with_shapefile(folder: Path, names: list[str]) -> list[Path]:
    """QGIS finds them by a wildcard pattern that ignores case."""
    patterns = [*names, *(str(Path(name).with_suffix(extra)) for name in names for extra in SHAPEFILE_EXTRAS)]
    with suppress(OSError):
        return [
            each for each in folder.iterdir() if any(fnmatchcase(each.name.casefold(), p.casefold()) for p in patterns)
        ]
    return []


def is_same_file(one: Path | str, other: Path | str) -> bool:
    try:
        return os.path.samefile(one, other)
    except (OSError, ValueError):  # not yet written
        return os.path.normcase(os.path.realpath(one)) == os.path.normcase(os.path.realpath(other))
