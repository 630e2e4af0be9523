"""Asks a PostgreSQL server what a table is, and what a query reads. Any number of addresses lead to one table."""

from contextlib import suppress
from dataclasses import dataclass
from typing import Any, Optional

from osgeo import gdal
from qgis.core import QgsDataSourceUri, QgsException, QgsProviderConnectionException, QgsProviderRegistry

from .gdal_calls import quiet_gdal
from .sql import is_named_in, quoted, rows_of, selection

DATABASE = "extract(epoch FROM pg_postmaster_start_time()) || current_database()"
RELATIONS = "pg_class c JOIN pg_namespace n ON n.oid = relnamespace"
PATIENCE = "SET LOCAL lock_timeout = '10s'"
"""The command waits as long for a lock."""


def literal(text: str) -> str:
    return "E'" + text.replace("\\", "\\\\").replace("'", "''") + "'"


def execute(uri: str, statements: str) -> Any:
    """PostgreSQL runs them in one transaction. Returns the rows of the last."""
    try:
        connection = QgsProviderRegistry.instance().providerMetadata("postgres").createConnection(uri, {})
        return connection.executeSql(f"{PATIENCE}; {statements}")
    except (QgsProviderConnectionException, QgsException) as error:  # QGIS 3.22 raises the second.
        reason = str(error).rpartition("ERROR:")[2].partition("HINT:")[0].partition("CONTEXT:")[0].rstrip("]\n")
        raise RuntimeError(" ".join(reason.split())) from None


def place_of(uri: str) -> Optional[list[str]]:
    """Returns the database, the schema and the name of a table that need not exist, or None if the server does not say."""
    parts = QgsDataSourceUri(uri)
    schema = literal(parts.schema()) if parts.schema() else "current_schema()"
    with suppress(RuntimeError):
        return list(execute(uri, f"SELECT {DATABASE}, {schema}::name::text, {literal(parts.table())}::name::text")[0])
    return None


@dataclass
class Query:
    """What a layer asks of a server."""

    address: str
    sql: str
    is_through_gdal: bool = False

    @staticmethod
    def of_qgis(uri: QgsDataSourceUri, subset: str) -> "Query":
        table = f"{uri.table()} AS query" if uri.table().startswith("(") else uri.quotedTablename()
        return Query(uri.uri(False), selection(table, subset))

    @staticmethod
    def of_gdal(address: str, dataset: Any, layer: str, subset: str) -> "Query":
        """GDAL calls a layer "table", "schema.table" or "table(geometry column)"."""
        found = rows_of(dataset, f"""
            SELECT c.oid::regclass::text FROM {RELATIONS},
              (VALUES ({literal(layer)}, 1), ({literal(layer.rpartition("(")[0])}, 2)) AS layer (name, choice)
            WHERE name = nspname || '.' || relname OR (name = relname::text AND pg_table_is_visible(c.oid))
            ORDER BY choice""".strip())
        return Query(address, selection(found[0][0] if found else quoted(layer), subset), True)

    def tables(self) -> Any:
        """The server locks all that a query reads: through views, subqueries, partitions and functions too."""
        statements = (f"SELECT FROM ({self.sql}\n) AS trial LIMIT 1; SELECT {DATABASE}, nspname::text, relname::text "
                      f"FROM {RELATIONS} JOIN pg_locks ON relation = c.oid AND pid = pg_backend_pid()")
        if not self.is_through_gdal:
            return execute(self.address, statements)
        with quiet_gdal():
            dataset = gdal.OpenEx(self.address, gdal.OF_VECTOR)
            return [] if dataset is None else rows_of(dataset, f"{PATIENCE}; {statements}")

    def reads(self, uri: str) -> bool:
        """If a server does not answer, any table of that name is taken for the one."""
        with suppress(RuntimeError):
            if (place := place_of(uri)) and (tables := self.tables()):
                return place in tables
        return is_named_in(self.sql, QgsDataSourceUri(uri).table())
