"""A table that is written under a passing name, and takes the place of the old one in one transaction."""

import secrets
from contextlib import suppress
from typing import Any

from osgeo import gdal
from qgis.core import QgsDataSourceUri

from ...presentation import tr
from ..gdal_calls import quiet_gdal
from ..postgis import execute, literal
from ..sql import quoted, rows_of
from .destination import Destination
from .replaceable import are_result_fields, depended_on, no_plain_table

ATTACHED = """SELECT pg_describe_object(catalogue::regclass, object, 0) FROM (
    SELECT 'pg_trigger', oid, tgrelid FROM pg_trigger WHERE NOT tgisinternal UNION ALL
    SELECT 'pg_constraint', oid, conrelid FROM pg_constraint WHERE contype = 'f' UNION ALL
    SELECT 'pg_policy', oid, polrelid FROM pg_policy UNION ALL
    SELECT 'pg_rewrite', oid, ev_class FROM pg_rewrite UNION ALL
    SELECT 'pg_publication', prpubid, prrelid FROM pg_publication_rel UNION ALL
    SELECT 'pg_class', inhparent, inhrelid FROM pg_inherits) AS attached (catalogue, object, owner)"""
"""PostgreSQL would drop these with a table, or take its rows from a parent, and not refuse."""


def working_views(dataset: Any) -> set[str]:
    views = set()
    for view, in rows_of(dataset, "SELECT name FROM sqlite_master WHERE type = 'view'"):
        with suppress(RuntimeError):
            rows_of(dataset, f"SELECT 1 FROM {quoted(view)} LIMIT 0")
            views.add(view)
    return views


class StagedTable:
    def __init__(self, destination: Destination) -> None:
        self.destination, self.name = destination, f"sepcircle_partial_{secrets.token_hex(4)}"

    def place_for(self, destination: Destination) -> Destination:
        return destination.at(destination.path, self.name)


class StagedInGeoPackage(StagedTable):
    def opened(self) -> Any:
        dataset = gdal.OpenEx(self.destination.path, gdal.OF_VECTOR | gdal.OF_UPDATE, ["GPKG"])
        if dataset is None:
            raise RuntimeError(gdal.GetLastErrorMsg() or "it is no GeoPackage that can be changed")
        return dataset

    def publish(self) -> None:
        with quiet_gdal():
            dataset, table = self.opened(), self.destination.table
            # SQLite would otherwise rename nothing while a view lacks its table.
            dataset.ExecuteSQL("PRAGMA legacy_alter_table = ON")
            views = working_views(dataset)
            if dataset.StartTransaction() != 0:
                raise RuntimeError(gdal.GetLastErrorMsg())
            try:
                if (old := dataset.GetLayerByName(table)) is not None and dataset.DeleteLayer(old.GetName()) != 0:
                    raise RuntimeError(gdal.GetLastErrorMsg())
                if dataset.GetLayerByName(self.name).Rename(table) != 0:
                    raise RuntimeError(gdal.GetLastErrorMsg())
                if broken := views - working_views(dataset):
                    raise RuntimeError(tr("the view {} needs a field that only the old table has: drop it first, or choose "
                                          "another name").format(min(broken)))
            except RuntimeError:
                with suppress(RuntimeError):  # GDAL first looks at the broken view, and complains of it.
                    dataset.RollbackTransaction()
                raise
            if dataset.CommitTransaction() != 0:
                raise RuntimeError(gdal.GetLastErrorMsg())

    def clear(self) -> None:
        with quiet_gdal(), suppress(RuntimeError):
            dataset = self.opened()
            if dataset.GetLayerByName(self.name) is not None:
                dataset.DeleteLayer(self.name)


class StagedInPostgis(StagedTable):
    """DROP TABLE fails if a view or a foreign key depends on the table."""

    def __init__(self, destination: Destination) -> None:
        super().__init__(destination)
        schema = quoted(QgsDataSourceUri(destination.uri).schema() or self.execute("SELECT current_schema()::text")[0][0])
        self.staged, self.old = f"{schema}.{self.name}", f"{schema}.{quoted(destination.table)}"
        # The old table is dropped on trial, so that a refusal comes before the work.
        self.perform(f"{self.dropping_old()}; RAISE SQLSTATE 'SC000'; EXCEPTION WHEN SQLSTATE 'SC000' THEN")

    def execute(self, statements: str) -> Any:
        return execute(self.destination.uri, statements)

    def perform(self, steps: str) -> None:
        self.execute(f"DO ${self.name}$ DECLARE dependent text; BEGIN {steps} END ${self.name}$")

    def dropping_old(self) -> str:
        """Refuses what is no plain table of features. Returns steps that drop it, unless something is attached to it."""
        old = f"to_regclass({literal(self.old)})"
        columns = self.execute("SELECT relkind::text, attname::text, typname::text FROM pg_class c JOIN pg_attribute ON "
                               f"attrelid = c.oid JOIN pg_type t ON t.oid = atttypid WHERE c.oid = {old}")
        has_geometry = any(kind in ("geometry", "geography") or name == "wkb_geometry" for _, name, kind in columns)
        if columns and (columns[0][0] != "r" or not (has_geometry or are_result_fields([row[1] for row in columns]))):
            raise no_plain_table(self.destination.table)
        return f"""IF {old} IS NOT NULL THEN
            LOCK TABLE ONLY {self.old};
            dependent := ({ATTACHED} WHERE owner = {old} LIMIT 1);
            IF dependent IS NOT NULL THEN RAISE {literal(depended_on("%"))}, dependent; END IF;
            DROP TABLE {self.old};
            END IF"""

    def publish(self) -> None:
        self.perform(f"{self.dropping_old()}; ALTER TABLE {self.staged} RENAME TO {quoted(self.destination.table)};")

    def clear(self) -> None:
        with suppress(RuntimeError):
            self.execute(f"DROP TABLE IF EXISTS {self.staged}")
