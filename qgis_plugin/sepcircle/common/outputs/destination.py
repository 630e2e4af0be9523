"""Where QGIS will put an output, and what that would replace.

QGIS does not say before it writes, so this follows the rules of its QgsProcessingUtils and QgsVectorFileWriter.
"""

import os
import re
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any, Optional
from xml.etree import ElementTree

from osgeo import gdal
from qgis.core import QgsDataSourceUri, QgsProcessing, QgsProcessingOutputLayerDefinition, QgsVectorFileWriter

from ..gdal_calls import quiet_gdal
from ..identity import Identity, server_table
from ..postgis import place_of
from ..provenance import file_named_in, is_same_file

SQLITE_DRIVERS = ("GPKG", "SQLite")
DATABASE_DRIVERS = (*SQLITE_DRIVERS, "OpenFileGDB", "FileGDB")
DRIVERS_WITH_TABLES = (*DATABASE_DRIVERS, "XLSX", "ODS")
DRIVERS_OF_ANY_TYPE = ("GeoJSON", "GeoJSONSeq", "KML", "LIBKML", "MapInfo File")
DRIVERS_ON_EARTH = ("GeoJSON", "GeoJSONSeq", "KML", "LIBKML", "GPX")
SIDECARS = {
    "shp": ("shx", "dbf", "prj", "cpg", "qix", "qpj", "sbn", "sbx"),
    "dbf": ("shp", "shx", "prj", "cpg", "qix", "qpj", "sbn", "sbx"),
    "tab": ("dat", "map", "id", "ind"),
    "mif": ("mid",),
    "gml": ("xsd", "gfs"),
    "csv": ("csvt",),
}


def is_one_path(one: str, other: str) -> bool:
    """Returns whether two paths name one file, which need not exist yet."""
    return is_same_file(one, other) or os.path.normcase(os.path.realpath(one)) == os.path.normcase(os.path.realpath(other))


def is_one_table(one: str, other: str) -> bool:
    """SQLite ignores letter case, and GDAL replaces some marks in the names that it gives."""
    return len({re.sub("[-#']", "_", name.lower()) for name in (one, other)}) == 1


def with_format(path: str) -> tuple[str, str]:
    """The file that QGIS makes for this name, and its driver."""
    driver = QgsVectorFileWriter.driverForExtension(path.rpartition(".")[2]) if "." in path else ""
    if not driver:
        return f"{path}.gpkg", "GPKG"
    metadata = QgsVectorFileWriter.MetaData()
    extensions = metadata.ext.split() if QgsVectorFileWriter.driverMetadata(driver, metadata) else []
    if not extensions or path.lower().endswith(tuple(f".{extension}" for extension in [*extensions, "dbf"])):
        return path, driver
    return f"{path}.{extensions[0]}", driver


@dataclass
class Destination:
    provider: str = "memory"
    uri: str = ""
    """The URI is what follows the provider's name, and is empty for a whole file."""
    path: str = ""
    driver: str = ""
    table: str = ""
    """The table's name is empty if the whole file is replaced."""
    appends: bool = False
    ending: str = ""
    """QGIS adds this to the name that it is given, to make the path."""
    waits_in_memory: bool = False
    """Whether its rows go to a memory layer for now."""

    @staticmethod
    def of(value: Any, name: str) -> "Destination":
        """`value` is that of a sink parameter, and `name` the text in it."""
        appends = isinstance(value, QgsProcessingOutputLayerDefinition) and value.useRemapping()
        return replace(Destination.named(name.strip()), appends=appends)

    @staticmethod
    def named(name: str) -> "Destination":
        if name == QgsProcessing.TEMPORARY_OUTPUT or name.startswith("memory:"):
            return Destination(uri=name.partition(":")[2])
        prefixed = re.fullmatch(r"(\w+?)://(.+)", name) or re.fullmatch(r"(.{3,}?):(.*)", name)
        if prefixed is None and "|layername=" not in name:
            path, driver = with_format(name)
            return Destination("ogr", "", path, driver, ending=path.removeprefix(name))
        provider, uri = ("ogr", name) if prefixed is None else (prefixed[1].replace("postgis", "postgres"), prefixed[2])
        parts = QgsDataSourceUri(uri)
        if provider == "spatialite":
            return Destination(provider, uri, parts.database(), "SQLite", parts.table())
        if provider != "ogr":
            return Destination(provider, uri, table=parts.table())
        given, _, settings = (parts.database() or uri).partition("|")
        path, driver = with_format(given)
        named_layer = re.search(r"layername=([^|]*)", settings)
        table = parts.table() or (named_layer[1] if named_layer else os.path.splitext(os.path.basename(path))[0])
        if driver not in DRIVERS_WITH_TABLES:
            return Destination(provider, "", path, driver, ending=path.removeprefix(given))
        return Destination(provider, uri if parts.database() else "", path, driver).at(path, table)

    def at(self, path: str, table: str) -> "Destination":
        """Returns one that is the same but for its file and its table."""
        uri = QgsDataSourceUri(self.uri)
        uri.setDataSource(uri.schema(), table, uri.geometryColumn(), uri.sql(), uri.keyColumn())
        if path:
            uri.setDatabase(path)
        return replace(self, uri=uri.uri(False) if table else "", path=path, table=table)

    def for_sink(self) -> str:
        """Returns the text that QGIS makes a sink from."""
        if self.provider == "memory":
            return f"memory:{self.uri}"
        return f"{self.provider}://{self.uri}" if self.uri else self.path.removesuffix(self.ending)

    def for_layer(self) -> str:
        """Returns the text that QGIS opens the layer by."""
        if self.provider != "ogr":
            return self.for_sink()
        return f"{self.path}|layername={self.table}" if self.table else self.path

    def files(self) -> list[str]:
        stem, extension = os.path.splitext(self.path)
        return [self.path, *(f"{stem}.{sidecar}" for sidecar in SIDECARS.get(extension[1:].lower(), ()))]

    def server_table(self) -> Optional[str]:
        return None if self.path or self.provider == "memory" else server_table(self.provider, QgsDataSourceUri(self.uri))

    def replaces(self, layer: Identity) -> bool:
        if self.provider == "postgres":
            return any(query.reads(self.uri) for query in layer.provenance.queries)
        if not self.path:
            return self.server_table() == layer.server_table
        if not self.table:
            # A name within an archive leads to the archive.
            return any(layer.provenance.reads_file(file_named_in(file)) for file in self.files())
        return any(is_same_file(store, self.path) and (not name or is_one_table(name, self.table))
                   for store, name in layer.provenance.tables + layer.provenance.consulted)

    def clashes_with(self, other: "Destination") -> bool:
        if self.provider == other.provider == "postgres" and (place := place_of(self.uri)):
            return place == place_of(other.uri)
        if not self.path or not other.path:
            return self.server_table() is not None and self.server_table() == other.server_table()
        shares_a_file = any(is_one_path(one, another) for one in self.files() for another in other.files())
        return shares_a_file and (not self.table or not other.table or is_one_table(self.table, other.table))

    def holds_curves(self) -> bool:
        """QGIS would make chords of them otherwise, and chords may cut the inside."""
        driver = gdal.GetDriverByName(self.driver) if self.driver else None
        has_curves = driver is None or driver.GetMetadataItem("DCAP_CURVE_GEOMETRIES") is not None
        return has_curves and self.provider != "spatialite" and not self.is_spatialite_file()

    def is_spatialite_file(self) -> bool:
        if self.driver != "SQLite" or not self.table or not os.path.isfile(self.path):
            return False
        with quiet_gdal(), suppress(RuntimeError):
            existing = gdal.OpenEx(self.path, gdal.OF_VECTOR)
            return existing is not None and not existing.TestCapability("CurveGeometries")
        return False

    def needs_geometry_type(self) -> bool:
        """For a row with no geometry QGIS writes an empty one of the layer's type, which several formats refuse or
        garble. So a format whose layers have no type is given none, unless the rows wait in a memory layer."""
        return self.driver not in DRIVERS_OF_ANY_TYPE or self.waits_in_memory

    def reserved_names(self) -> list[str]:
        """The columns of its key and its geometry. A copied field of such a name would be taken for the key, which
        several rows of one feature cannot share, and QGIS 3.44 would shift every value by one column."""
        uri = QgsDataSourceUri(self.uri)
        names = ["fid", "geom", uri.keyColumn(), uri.geometryColumn()]
        driver = gdal.GetDriverByName(self.driver) if self.driver in DATABASE_DRIVERS else None
        if driver is not None:
            options = ElementTree.fromstring(driver.GetMetadataItem("DS_LAYER_CREATIONOPTIONLIST"))
            names += [option.get("default", "") for option in options if option.get("name") in ("FID", "GEOMETRY_NAME")]
        return names

    def most_fields(self) -> Optional[int]:
        """The limits of SQLite and PostgreSQL, less a key, a geometry and, for plain SQLite, the rowid."""
        return {"GPKG": 1998, "SQLite": 1997, "postgres": 1598}.get(self.driver or self.provider)
