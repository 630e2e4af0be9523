"""A table that is written under a passing name, and takes the place of the old one in one transaction."""

import secrets
from contextlib import suppress
from typing import Any

from osgeo import gdal
from qgis.core import QgsDataSourceUri, QgsException, QgsProviderConnectionException, QgsProviderRegistry

from ..gdal_calls import quiet_gdal
from .destination import Destination


def quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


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
            if dataset.StartTransaction() != 0:
                raise RuntimeError(gdal.GetLastErrorMsg())
            try:
                if (old := dataset.GetLayerByName(table)) is not None and dataset.DeleteLayer(old.GetName()) != 0:
                    raise RuntimeError(gdal.GetLastErrorMsg())
                if dataset.GetLayerByName(self.name).Rename(table) != 0:
                    raise RuntimeError(gdal.GetLastErrorMsg())
            except RuntimeError:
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
        self.connection = QgsProviderRegistry.instance().providerMetadata("postgres").createConnection(destination.uri, {})
        schema = quoted(QgsDataSourceUri(destination.uri).schema() or self.execute("SELECT current_schema()::text")[0][0])
        self.staged, self.drop_old = f"{schema}.{self.name}", f"DROP TABLE IF EXISTS {schema}.{quoted(destination.table)}"
        # The old table is dropped on trial, so that a refusal comes before the work.
        trial = f"BEGIN {self.drop_old}; RAISE SQLSTATE 'SC000'; EXCEPTION WHEN SQLSTATE 'SC000' THEN END"
        self.execute(f"DO ${self.name}$ {trial} ${self.name}$")

    def execute(self, statements: str) -> Any:
        """PostgreSQL runs them in one transaction. They wait for a lock as long as the command does."""
        try:
            return self.connection.executeSql(f"SET LOCAL lock_timeout = '10s'; {statements}")
        except (QgsProviderConnectionException, QgsException) as error:  # QGIS 3.22 raises the second.
            reason = str(error).rpartition("ERROR:")[2].partition("HINT:")[0].partition("CONTEXT:")[0].rstrip("]\n")
            raise RuntimeError(" ".join(reason.split())) from None

    def publish(self) -> None:
        self.execute(f"{self.drop_old}; ALTER TABLE {self.staged} RENAME TO {quoted(self.destination.table)}")

    def clear(self) -> None:
        with suppress(RuntimeError):
            self.execute(f"DROP TABLE IF EXISTS {self.staged}")
