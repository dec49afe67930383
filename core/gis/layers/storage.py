"""The files and tables that a layer reads, told by the storage itself and not by spellings."""

from __future__ import annotations

import html
import os
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from osgeo import gdal, ogr
from qgis.core import (
    QgsDataSourceUri,
    QgsProviderRegistry,
)

from ..compat.gdal_errors import attempt_gdal, quiet_gdal

CONTAINERS = (".gpkg", ".sqlite", ".db", ".gdb", ".xlsx", ".ods")  # in which one table can be replaced alone
#: The files of a Shapefile, beside the three that every one has.
SHAPEFILE_EXTRAS = (".prj", ".qpj", ".cpg", ".qix", ".sbn", ".sbx", ".idm", ".ind")
#: The companion file that defines a format's fields. An old one would cut new numbers short, or hide them.
FIELD_DEFINITIONS = {".csv": ".csvt", ".gml": ".gfs"}
#: The provider of a `Source` that is a QGIS project.
PROJECT = "project"
_BESIDE_TEXT = (".prj", ".csvt")
_TEXT = (".csv", ".tsv", ".txt", ".xyz", ".asc")
_VRT_SOURCE = re.compile(r"<(?:SourceFilename|SourceDataset|SrcDataSource)\b[^>]*>\s*([^<]+?)\s*<")


class Source(NamedTuple):
    """A layer's data source: the key of its provider, and its URI."""

    provider: str
    uri: str


@dataclass(frozen=True)
class Storage:
    """A place where data is stored: some files, or some tables of a file or of a database server."""

    files: tuple[Path, ...] = ()
    #: The tables that are meant, or None for the files as a whole.
    tables: frozenset[str] | None = None
    server: tuple[str, ...] = ()

    def would_overwrite(self, stored: Storage) -> bool:
        if self.server:
            return self.server == stored.server and bool((self.tables or set()) & (stored.tables or set()))
        shares_file = any(is_same_file(mine, theirs) for mine in self.files for theirs in stored.files)
        return shares_file and (self.tables is None or stored.tables is None or bool(self.tables & stored.tables))

    @property
    def may_exist(self) -> bool:
        return bool(self.server) or any(map(os.path.exists, self.files))


def storage_of(source: Source) -> list[Storage]:
    """The files and tables that a data source reads."""
    if source.provider == PROJECT:
        return [_project_storage(Path(source.uri))]
    parts = QgsProviderRegistry.instance().decodeUri(source.provider, source.uri)
    if not parts.get("path"):
        is_stored = source.provider not in ("memory", "virtual")
        return [on_server(source.provider, QgsDataSourceUri(source.uri))] if is_stored else []
    name = f"{parts.get('vsiPrefix') or ''}{parts['path']}{parts.get('vsiSuffix') or ''}"
    with quiet_gdal():
        path = _file_behind(name)
        dataset = _open(name) if path and path.suffix.lower() in CONTAINERS else None
        if path is None or dataset is None:
            return _files_read(name, is_text=source.provider == "delimitedtext")
        subset = parts.get("subset") or QgsDataSourceUri(source.uri).sql()
        is_vector = source.provider == "ogr"
        numbered = attempt_gdal(dataset.GetLayerByIndex, int(parts.get("layerId") or 0)) if is_vector else None
        table = parts.get("layerName") or (numbered.GetName() if numbered is not None else "")
        tables = _tables_read(dataset, str(table), str(subset))
        return [Storage((path,), frozenset(table_key(path, table) for table in tables))]


def count_tables(files: Iterable[Path]) -> int:
    """The number of tables in the first of the files that is a GeoPackage or a similar container."""
    with quiet_gdal():
        datasets = (_open(str(path)) for path in files if path.suffix.lower() in CONTAINERS and path.exists())
        names = next((_table_names(dataset) for dataset in datasets if dataset is not None), [])
    return len(set(names) - {"", "layer_styles"})


def _project_storage(path: Path) -> Storage:
    if path.suffix.lower() in CONTAINERS:
        return Storage((path,), frozenset([table_key(path, "qgis_projects")]))
    return Storage((path, path.with_suffix(".qgd")))


def _files_read(name: str, *, is_text: bool) -> list[Storage]:
    """A dataset's files, their companions, and those of every dataset that a VRT among them reads, at any depth."""
    tables_in: dict[Path, frozenset[str] | None] = {}
    stems: dict[Path, Counter[str]] = {}
    waiting, seen = [(name, Path())], set()
    while waiting:
        dataset_name, folder = waiting.pop()
        path = _file_behind(dataset_name, folder)
        if (
            path is None
            or (key := (os.path.realpath(path), dataset_name if dataset_name.startswith("/vsi") else "")) in seen
        ):
            continue
        seen.add(key)
        tables_in[path], ending = None, path.suffix.lower()
        if path.parent not in stems:
            stems[path.parent] = _stems_in(path.parent)
        # A mosaic may have thousands of tiles, and one that is alone of its name has no companions to list.
        is_plain = ending not in (".vrt", *CONTAINERS) and stems[path.parent][_stem(path.name)] < 2
        dataset = (
            None
            if is_plain and dataset_name != name
            else _open(dataset_name if dataset_name.startswith("/vsi") else str(path))
        )
        extras = SHAPEFILE_EXTRAS if ending in (".shp", ".dbf") else _BESIDE_TEXT if is_text or ending in _TEXT else ()
        beside = (path.with_suffix(spelled) for extra in extras for spelled in (extra, extra.upper()))
        tables_in.update(dict.fromkeys(filter(os.path.exists, beside)))
        if dataset is None:
            continue
        if ending in CONTAINERS:  # any of its tables may be in use
            tables_in[path] = frozenset(table_key(path, table) for table in _table_names(dataset))
        waiting += [(listed, Path()) for listed in attempt_gdal(dataset.GetFileList) or ()]
        if dataset.GetDriver().ShortName.endswith("VRT") and not dataset_name.startswith("/vsi"):
            # GDAL does not list a source that is part of a file, such as GPKG:terrain.gpkg:dem.
            named = _VRT_SOURCE.findall(path.read_text(encoding="utf-8", errors="replace"))
            waiting += [(html.unescape(source), path.parent) for source in named]
    return [Storage((path,), tables) for path, tables in tables_in.items()]


def _open(name: str) -> gdal.Dataset | None:
    return attempt_gdal(gdal.OpenEx, name)


def _stems_in(folder: Path) -> Counter[str]:
    with suppress(OSError):
        return Counter(map(_stem, os.listdir(folder)))
    return Counter()


def _stem(name: str) -> str:
    return name.partition(".")[0].casefold()


def _tables_read(dataset: gdal.Dataset, table: str, subset: str) -> list[str]:
    """The table, and the tables that its filter or its view may read. With no name, it may be any table."""
    names = _table_names(dataset)
    if not table:
        return names
    sql = f'"{table}" {subset}'
    views = dict(_views(dataset))
    while named := [name for name in views if is_named_in(sql, name)]:
        sql = " ".join([sql, *map(views.pop, named)])
    is_queried = sql != f'"{table}" {subset}' or is_named_in(subset, "select")
    return [table, *(name for name in names if is_queried and is_named_in(sql, name))]


def vector_tables(dataset: gdal.Dataset) -> list[ogr.Layer]:
    """The vector layers of a dataset, which are valid only as long as `dataset` lives."""
    return [dataset.GetLayerByIndex(number) for number in range(dataset.GetLayerCount())]


def _table_names(dataset: gdal.Dataset) -> list[str]:
    """The names of a dataset's vector tables and rasters."""
    rasters = [name.rpartition(":")[2] for name, _ in dataset.GetSubDatasets()]
    own = [dataset.GetMetadataItem("IDENTIFIER") or ""] if dataset.RasterCount else []
    return [*(table.GetName() for table in vector_tables(dataset)), *rasters, *own]


def _views(dataset: gdal.Dataset) -> Iterator[tuple[str, str]]:
    if dataset.GetDriver().ShortName in ("GPKG", "SQLite"):
        rows = dataset.ExecuteSQL("SELECT name, sql FROM sqlite_master WHERE type = 'view'")
        yield from [(row.GetField(0), row.GetField(1)) for row in rows or ()]
        dataset.ReleaseResultSet(rows)


def is_named_in(sql: str, name: str) -> bool:
    """True if `name` occurs in `sql` as a whole word, quoted or not."""
    spellings = (name, name.replace('"', '""'), name.replace("'", "''"))
    return any(re.search(rf"(?<!\w){re.escape(spelling)}(?!\w)", sql, re.IGNORECASE) for spelling in spellings)


def table_key(path: Path, table: str) -> str:
    """A table's name in the form in which names are compared.

    Case is ignored, and GDAL launders names for anything but a GeoPackage.
    """
    return table.casefold() if path.suffix.lower() == ".gpkg" else re.sub(r"\W", "_", table.casefold())


def on_server(provider: str, uri: QgsDataSourceUri) -> Storage:
    """The table of a database server that `uri` names."""
    host = "" if uri.host() in ("localhost", "127.0.0.1", "::1") else uri.host().casefold()
    server = provider, uri.service(), host, uri.database(), (uri.schema() or "public").casefold()
    return Storage(tables=frozenset([uri.table().casefold()]), server=server)


def _file_behind(name: str, folder: Path = Path()) -> Path | None:
    """The local file that a name of GDAL's reads: itself, its archive, or the file of a subdataset.

    A relative name is looked for in `folder` first.
    """
    bare = re.sub(r"/vsi(zip|gzip|tar|7z|rar)/|^vrt://|[{}]", "", name) if re.search("/vsi|^vrt://", name) else name
    ends = [0, *(at for match in re.finditer(r'[:"?|]', bare) for at in match.span()), len(bare)]
    spans = sorted({bare[start:end] for start in ends for end in ends if start < end}, key=len, reverse=True)
    for path in (base / span for span in spans for base in (folder, Path())):
        is_dataset = os.path.isdir(path) and (path.suffix.lower() in CONTAINERS or str(path) == str(Path(bare)))
        if behind := path if is_dataset else next(filter(os.path.isfile, (path, *path.parents)), None):
            return behind
    return None


def is_same_file(first: Path | str, second: Path | str) -> bool:
    try:
        return os.path.samefile(first, second)
    except (OSError, ValueError):  # not yet written
        return os.path.normcase(os.path.realpath(first)) == os.path.normcase(os.path.realpath(second))
