"""The text of an output parameter, and the files or tables that writing to it would replace."""

from __future__ import annotations

import re
from contextlib import suppress
from fnmatch import fnmatchcase
from itertools import count
from pathlib import Path

from qgis.core import QgsCoordinateReferenceSystem, QgsDataSourceUri, QgsFields, QgsVectorFileWriter

from ..layers.formats import files_written, layer_options
from ..layers.storage import CONTAINERS, FIELD_DEFINITIONS, SHAPEFILE_EXTRAS, Storage, on_server, table_key

_PROVIDER = re.compile(r"(\w{3,}):(?://)?(.*)", re.DOTALL)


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
                self._server = on_server("postgres" if self.provider == "postgis" else self.provider, self.uri)
        elif text == "TEMPORARY_OUTPUT":
            self.path = ""

    @property
    def is_temporary(self) -> bool:
        return not (self.path or self._server.server)

    @property
    def holds_tables(self) -> bool:
        """True if one table of the destination's file can be replaced alone."""
        return Path(self.path).suffix.lower() in CONTAINERS

    @property
    def extension(self) -> str:
        """The extension of the vector format that QGIS will choose, or "" for anything but a file."""
        given = Path(self.path).suffix[1:].lower()
        return given if not self.path or QgsVectorFileWriter.driverForExtension(given) else "gpkg"

    def layer_options(self, fields: QgsFields, crs: QgsCoordinateReferenceSystem) -> list[str]:
        """GDAL's layer creation options for the draft of a layer that goes here."""
        if self.provider != "spatialite":
            return layer_options(self.extension, fields, crs)
        # Its draft is a GeoPackage, whose key and geometry get the names that QGIS's own provider would give them.
        names = (f"pk{number or ''}" for number in count())
        key = next(name for name in names if fields.lookupField(name) < 0)
        return [f"FID={key}", f"GEOMETRY_NAME={self.uri.geometryColumn() or 'geom'}"]

    def storage(self, *, is_vector: bool = True) -> Storage:
        """The files or tables that writing would replace or delete.

        QGIS completes the name of a vector file, and adds companions to it.
        """
        if not self.path:
            return self._server
        path = Path(self.path)
        if self.table and self.holds_tables:
            return Storage((path,), frozenset([table_key(path, self.table)]))
        files = [path, Path(self.path.split("|")[0])]
        if is_vector:
            names = files_written(path.name)
            files += [path.with_name(name) for name in names]
            if any(name.lower().endswith(".shp") for name in names):
                files += _deleted_with_shapefile(path.parent, names)
            if path.suffix.lower() in FIELD_DEFINITIONS:
                files.append(path.with_suffix(FIELD_DEFINITIONS[path.suffix.lower()]))
            if path.is_dir():
                files += [child for child in path.iterdir() if child.stem.casefold() == self.table.casefold()]
        return Storage(tuple(files))

    def written(self) -> Storage:
        """The files or tables that a later output must leave alone. It may add another table to a GeoPackage."""
        whole = self.storage()
        containers = [path for path in whole.files if path.suffix.lower() in CONTAINERS]
        if whole.tables is None and containers:
            return Storage(whole.files, frozenset(table_key(path, path.stem) for path in containers))
        return whole


def _deleted_with_shapefile(folder: Path, names: list[str]) -> list[Path]:
    """The files that QGIS deletes with a Shapefile, which it finds by a wildcard pattern that ignores case."""
    patterns = [*names, *(str(Path(name).with_suffix(extra)) for name in names for extra in SHAPEFILE_EXTRAS)]
    with suppress(OSError):
        return [
            path
            for path in folder.iterdir()
            if any(fnmatchcase(path.name.casefold(), pattern.casefold()) for pattern in patterns)
        ]
    return []
