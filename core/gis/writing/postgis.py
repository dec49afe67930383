"""Replacing a table of PostgreSQL: it is drafted as another table, and put in place by a transaction."""

from __future__ import annotations

from contextlib import suppress

from qgis.core import QgsDataSourceUri, QgsException, QgsProviderConnectionException, QgsProviderRegistry

from ..compat.qgis_versions import Variant
from .reading_back import quoted
from .transaction import Replacement, SwapOrder

_LOCK_TIMEOUT = "10s"


class PostgisTableReplacement(Replacement):
    """A replacement of a PostGIS table, by exchanging its name with that of the draft."""

    order = SwapOrder.TABLE

    def __init__(self, uri: QgsDataSourceUri, label: str) -> None:
        super().__init__(label)
        self._name, self._schema, self._connection = uri.table(), uri.schema(), uri.connectionInfo(False)
        self._kept_name = f"{self.token}_old"
        #: The table to write to.
        self.draft = QgsDataSourceUri(uri)
        self.draft.setTable(self.token)
        self._is_swapped, self._is_restored = False, True

    def final_name(self, drafted: str) -> str:
        return drafted.replace(self.token, self._name.replace("\\", "\\\\").replace('"', '\\"'))

    def count_drafted(self, drafted: str) -> int:
        return int(self._run(f"SELECT COUNT(*) FROM {self._table(self.token)}")[0][0])  # nosec B608

    def swap(self) -> None:
        # Views would follow the old table to its new name. A drop that is rolled back refuses if there are any.
        trial = f"DROP TABLE IF EXISTS {self._table(self._name)}; RAISE SQLSTATE 'LAB00';"
        trial = f"BEGIN {trial} EXCEPTION WHEN SQLSTATE 'LAB00' THEN NULL; END;"
        self._atomically(trial, self._rename(self._name, self._kept_name), self._rename(self.token, self._name))
        self._is_swapped = True

    def undo(self) -> None:
        if self._is_swapped:
            self._is_restored = False
            self._atomically(self._rename(self._name, self.token), self._rename(self._kept_name, self._name))
            self._is_swapped, self._is_restored = False, True

    def close(self) -> None:
        if self._is_restored:
            with suppress(OSError):
                self._atomically(f"DROP TABLE IF EXISTS {self._table(self.token)}, {self._table(self._kept_name)};")

    def _table(self, name: str) -> str:
        return f"{quoted(self._schema)}.{quoted(name)}" if self._schema else quoted(name)

    def _rename(self, table: str, name: str) -> str:
        return f"ALTER TABLE IF EXISTS {self._table(table)} RENAME TO {quoted(name)};"

    def _atomically(self, *statements: str) -> None:
        """Runs statements as one, which leaves QGIS's shared connection in no open transaction if it fails."""
        body = " ".join([f"BEGIN SET LOCAL lock_timeout = '{_LOCK_TIMEOUT}';", *statements, "END"])
        self._run(f"DO ${self.token}$ {body} ${self.token}$")

    def _run(self, sql: str) -> list[list[Variant]]:
        try:
            connection = (
                QgsProviderRegistry.instance().providerMetadata("postgres").createConnection(self._connection, {})
            )
            return list(connection.executeSql(sql))
        except (QgsProviderConnectionException, QgsException) as error:
            raise OSError(" ".join(str(error).rpartition("ERROR:")[2].partition("HINT:")[0].split())) from None
