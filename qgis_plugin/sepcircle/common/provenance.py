"""What a layer really reads, whatever name it was opened by."""

import os
import re
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, Optional, Union
from xml.etree import ElementTree

from osgeo import gdal

from .gdal_calls import quiet_gdal
from .postgis import Query
from .sql import is_named_in, rows_of

Table = tuple[str, str]
"""A file's path, and a name that is empty if it is the file's only table."""

DEEPEST_VRT = 32  # As in GDAL.
FILE_FOR_EACH_LAYER = ("ESRI Shapefile", "MapInfo File", "CSV", "FlatGeobuf", "GeoJSON", "GeoJSONSeq")
UNLISTED_SIDECARS = {"CSV": ("prj", "csvt"), "GML": ("xsd", "gfs")}


def is_same_file(one: str, other: str) -> bool:
    try:
        return os.path.samefile(one, other)
    except (OSError, ValueError):
        return False


@dataclass
class Provenance:
    files: list[str] = field(default_factory=list)
    """They include sidecars and archives."""
    tables: list[Table] = field(default_factory=list)
    """These are its own tables, and those behind a view or a VRT."""
    consulted: list[Table] = field(default_factory=list)
    """Its subset or its query reads these tables too."""
    datasets: list[tuple[str, str, str]] = field(default_factory=list)
    """Each is a driver, a dataset and a layer that GDAL opens for it. Its own comes first."""
    queries: list[Query] = field(default_factory=list)
    """It asks these of PostgreSQL."""

    def reads_file(self, file: str) -> bool:
        return any(is_same_file(own, file) for own in self.files)

    def reads_table(self, table: Table) -> bool:
        return any(name.lower() == table[1].lower() and (store == table[0] or is_same_file(store, table[0]))
                   for store, name in self.tables)


def file_named_in(name: str) -> str:
    """The local file that a dataset's name leads to: "a.zip" for "/vsizip/a.zip/b.shp", say."""
    if os.path.exists(name):
        return name
    path = re.sub(r"^((/vsi\w+/|[A-Za-z]{2,}:)\{?)+", "", name).replace("}", "")
    while not os.path.isfile(path) and os.path.dirname(path) != path:
        path = os.path.dirname(path)
    return path if os.path.isfile(path) else name


def table_in(name: str, dataset: Any, table: str) -> Table:
    driver = dataset.GetDriver()
    if driver.ShortName not in FILE_FOR_EACH_LAYER:
        return name, table
    # Most of these may be opened by their folder, and a shapefile by any of its files.
    is_shapefile = driver.ShortName == "ESRI Shapefile"
    if os.path.isdir(name) or is_shapefile:
        stem = os.path.join(name, table) if os.path.isdir(name) else os.path.splitext(name)[0]
        for extension in ["shp"] if is_shapefile else (driver.GetMetadataItem("DMD_EXTENSIONS") or "").split():
            for path in f"{stem}.{extension}", f"{stem}.{extension.upper()}":
                if os.path.exists(path):
                    return path, ""
    return name, "" if dataset.GetLayerCount() == 1 else table


def tables_behind(dataset: Any, view: str, sql: str = "") -> list[str]:
    """Returns the view, and the tables that its SQL or the given one names, which may be a few more than it reads."""
    rows = rows_of(dataset, "SELECT name, CASE type WHEN 'view' THEN sql ELSE '' END FROM sqlite_master "
                            "WHERE type IN ('table', 'view')")
    queries = {name: query for name, query in rows} | ({view: sql} if sql else {})
    found = [view]
    for name in found:
        found += [table for table in queries if table not in found and is_named_in(queries.get(name, ""), table)]
    return found


def trace(found: Provenance, name: str, dataset: Any, layer: Optional[Any], depth: int, sql: str = "") -> None:
    driver = dataset.GetDriver().ShortName
    sidecars = [f"{os.path.splitext(name)[0]}.{extension}" for extension in UNLISTED_SIDECARS.get(driver, ())]
    found.files += map(file_named_in, [name, *(dataset.GetFileList() or []), *sidecars])
    if driver in ("GPKG", "SQLite") and is_named_in(sql, "SELECT"):
        # A text in single quotes names no table.
        found.consulted += [(name, table) for table in tables_behind(dataset, "", re.sub("'[^']*'", "", sql))[1:]]
    if driver == "PostgreSQL":
        found.queries.append(Query.of_gdal(name, dataset, "" if layer is None else layer.GetName(), sql))
    if layer is None:
        return
    found.datasets.append((driver, name, layer.GetName()))
    tables = tables_behind(dataset, layer.GetName()) if driver in ("GPKG", "SQLite") else [layer.GetName()]
    found.tables += [table_in(name, dataset, table) for table in tables]
    if driver == "OGR_VRT" and depth < DEEPEST_VRT:
        trace_vrt(found, name, layer.GetName(), depth + 1)


def setting(node: ElementTree.Element, name: str) -> str:
    """GDAL reads a child or an attribute alike, in any letter case."""
    items = [*node.attrib.items(), *((child.tag, child.text or "") for child in node)]
    return next((value.strip() for key, value in items if key.lower() == name.lower()), "")


def trace_vrt(found: Provenance, name: str, layer: str, depth: int) -> None:
    """GDAL lists the sources of a plain VRT layer, but not those of a union or a warped one."""
    is_inline = "<OGRVRTDataSource" in name
    # GDAL's parser forgives more than Python's.
    root = ElementTree.fromstring(gdal.SerializeXMLTree(gdal.ParseXMLString(name if is_inline else read_text(name))))
    for top in root:
        own = next(filter(None, (setting(node, "name") for node in top.iter())), layer)
        for node in top.iter():
            for child in (child for child in node if child.tag.lower() == "srcdatasource"):
                prefix, source = re.findall(r"(?is)^(csv:)?(.*)$", (child.text or "").strip())[0]
                if setting(child, "relativeToVRT").lower() not in ("", "0", "no", "false", "off") and not is_inline:
                    source = os.path.join(os.path.dirname(name), source)
                found.files.append(file_named_in(source))
                if own.lower() == layer.lower():
                    trace_source(found, prefix + source, node, depth)


def read_text(name: str) -> str:
    file = gdal.VSIFOpenL(name, "rb")
    try:
        return str(gdal.VSIFReadL(1, gdal.VSIStatL(name).size, file).decode(errors="replace"))
    finally:
        gdal.VSIFCloseL(file)


def trace_source(found: Provenance, name: str, node: ElementTree.Element, depth: int) -> None:
    with suppress(RuntimeError):
        dataset = gdal.OpenEx(name, gdal.OF_VECTOR)
        sql, wanted = setting(node, "SrcSQL"), setting(node, "SrcLayer") or setting(node, "name")
        if dataset is None:
            return
        if not sql:
            return trace(found, name, dataset, dataset.GetLayerByName(wanted), depth)
        for layer in map(dataset.GetLayer, range(dataset.GetLayerCount())):
            if is_named_in(sql, layer.GetName()):
                trace(found, name, dataset, layer, depth)


def provenance_of(name: str, layer: Union[str, int], sql: str) -> Provenance:
    """`sql` is the layer's subset, or its query."""
    found = Provenance()
    # The layer is open already, so whatever GDAL has to say has been said.
    with quiet_gdal(), suppress(RuntimeError, ElementTree.ParseError):
        dataset = gdal.OpenEx(name, gdal.OF_VECTOR)
        if dataset is not None:
            trace(found, name, dataset, dataset.GetLayer(layer), 0, sql)
    return found
