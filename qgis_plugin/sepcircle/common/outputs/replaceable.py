"""Refuses to replace more than a plain table of features, by the command's rule. A refusal is a RuntimeError."""

import os
import re
from contextlib import suppress
from typing import Any

from osgeo import gdal, ogr

from ..._library import COMMANDS
from ...presentation import tr
from ..gdal_calls import quiet_gdal
from ..messages import refusal
from ..sql import rows_of
from .destination import DRIVERS_WITH_TABLES, SQLITE_DRIVERS, Destination, is_one_table

HOUSEKEEPING = re.compile(
    r"(sqlite|gpkg|gpkgext|rtree|idx|se|wms|rl2map|stored)_.*|(views_|virts_)?geometry_columns.*|spatial_ref_sys.*|"
    r"(raster|vector)_coverages.*|iso_metadata.*|spatialite_history|sql_statements_log|data_licenses|topologies|networks",
    re.IGNORECASE)
"""SQLite, GeoPackage and SpatiaLite keep these tables for themselves."""


def are_result_fields(names: list[str]) -> bool:
    """A table's later fields depend on the options and the release."""
    tables = [command[key] for command in COMMANDS.values() for key in ("table", "details") if command[key]]
    return any(all(field["name"] in names for field in table["fields"][:5]) for table in tables)


def no_plain_table(name: str) -> RuntimeError:
    return RuntimeError(tr("{} is no plain table of features, and will not be replaced: choose another name").format(name))


def depended_on(dependent: str) -> str:
    return tr("{} depends on it: drop that first, or choose another name").format(dependent)


def opened(destination: Destination) -> Any:
    """GDAL opens a GeoPackage that has no layer only for writing."""
    for access in gdal.OF_READONLY, gdal.OF_UPDATE:
        with suppress(RuntimeError):
            if (dataset := gdal.OpenEx(destination.path, gdal.OF_VECTOR | gdal.OF_RASTER | access)) is not None:
                if dataset.GetDriver().ShortName in DRIVERS_WITH_TABLES:
                    return dataset
    raise RuntimeError(tr("it cannot be opened to see what it holds: close it in other programs, or delete it"))


def contents_of(dataset: Any) -> list[str]:
    """Returns its layers, and the rasters and tables that GDAL does not list with them."""
    names = [dataset.GetLayer(i).GetName() for i in range(dataset.GetLayerCount())]
    if dataset.GetDriver().ShortName in SQLITE_DRIVERS:
        tables = rows_of(dataset, "SELECT name FROM sqlite_master WHERE type = 'table' AND rootpage > 0")
        names += [name for name, in tables if not HOUSEKEEPING.fullmatch(name)]
    else:
        names += [name.rpartition(":")[2] for name, _ in dataset.GetSubDatasets()] or ["raster"] * (dataset.RasterCount > 0)
    return [name for key, name in {name.lower(): name for name in names}.items() if key != "layer_styles"]


def dependents_of(dataset: Any, table: str, geometry_column: str) -> list[list[str]]:
    """GDAL and SpatiaLite name their own triggers for the geometry column, or for the count of features."""
    name, own = ("lower('" + text.replace("'", "''") + "')" for text in (table, f"_{table}_{geometry_column}"))
    found = rows_of(dataset, f"""SELECT 'a foreign key of ' || t.name FROM sqlite_master t, pragma_foreign_key_list(t.name) k
        WHERE t.type = 'table' AND t.rootpage > 0 AND {name} IN (lower(t.name), lower(k."table"))
        UNION ALL SELECT 'the trigger ' || name FROM sqlite_master WHERE type = 'trigger' AND lower(tbl_name) = {name}
        AND instr(lower(name), {own}) = 0 AND name NOT GLOB 'trigger_*_feature_count_*'""")
    if rows_of(dataset, "SELECT name FROM sqlite_master WHERE name = 'gpkgext_relations'"):
        found += rows_of(dataset, f"""SELECT 'the relationship ' || coalesce(mapping_table_name, id) FROM gpkgext_relations
            WHERE {name} IN (lower(base_table_name), lower(related_table_name), lower(mapping_table_name))""")
    return found


def check_table_in_sqlite(dataset: Any, table: str) -> None:
    is_geopackage = dataset.GetDriver().ShortName == "GPKG"
    for name, kind in rows_of(dataset, "SELECT name, type FROM sqlite_master WHERE type IN ('table', 'view')"):
        if name.lower() == table.lower() if is_geopackage else is_one_table(name, table):
            layer = dataset.GetLayerByName(name) if kind == "table" else None
            if layer is None or (layer.GetGeomType() == ogr.wkbNone and
                                 not are_result_fields([field.GetName() for field in layer.schema])):
                raise no_plain_table(name)
            if dependents := dependents_of(dataset, name, layer.GetGeometryColumn()):
                raise RuntimeError(depended_on(dependents[0][0]))


def check_file(destination: Destination) -> None:
    """The name of a database's file may mean a new layer in it, or a new file in its place."""
    path = destination.path
    with quiet_gdal():
        if destination.driver not in DRIVERS_WITH_TABLES or not holds_anything(path):
            return
        dataset = opened(destination)
        names = [destination.table] if destination.table else contents_of(dataset)
        if len(names) > 1:
            raise refusal('{0} holds {1} layers ({2}), which a new file would wipe out: to add a layer to it, choose "Save '
                          'to GeoPackage" or write {0}|layername=NAME; to start afresh, delete it', path, len(names),
                          ", ".join(names))
        if names and dataset.GetDriver().ShortName in SQLITE_DRIVERS:
            check_table_in_sqlite(dataset, names[0])
        elif not destination.table and len(names) > dataset.GetLayerCount():
            raise no_plain_table(names[0])


def holds_anything(path: str) -> bool:
    return bool(os.listdir(path)) if os.path.isdir(path) else os.path.isfile(path) and os.path.getsize(path) > 0
