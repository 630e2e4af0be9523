"""Tells when two parameters name the same data."""

import os
from dataclasses import dataclass, field
from typing import Any

from qgis.core import (QgsDataSourceUri, QgsMapLayer, QgsProcessingFeatureSourceDefinition,
                       QgsProcessingOutputLayerDefinition, QgsProcessingUtils, QgsProperty, QgsProviderRegistry)

from ..presentation import tr
from ..versions import is_null
from .parameters import Values
from .provenance import Provenance, is_same_file, provenance_of


@dataclass
class Identity:
    uri: dict[str, Any] = field(default_factory=dict)
    """Its parts, less any filter. Empty if it is no layer."""
    provenance: Provenance = field(default_factory=Provenance)

    def is_same_layer(self, other: "Identity") -> bool:
        return bool(self.uri) and (self.uri == other.uri or any(map(self.provenance.reads_table, other.provenance.tables)))

    def is_replaced_by(self, destination: str) -> bool:
        """Whether opening a sink there would empty the layer."""
        scheme, _, rest = destination.partition(":")
        path = self.uri.get("path", "")
        if scheme not in ("ogr", "postgres", "postgis"):
            stem, extension = os.path.splitext(destination)
            sidecars = [f"{stem}.{own}" for own in ("dbf", "shx", "prj", "cpg")] if extension.lower() == ".shp" else []
            return is_same_file(destination, path) or any(map(self.provenance.reads_file, [destination, *sidecars]))
        # These replace one table. A layer that was opened with no name may be any of its file's.
        uri = QgsDataSourceUri(rest)
        if self.provenance.reads_table((uri.database(), uri.table())):
            return True
        table = self.uri.get("layerName", self.uri.get("table", ""))
        is_same_database = (self.uri.get("dbname"), self.uri.get("host", ""), self.uri.get("schema", "")) == (
            uri.database(), uri.host(), uri.schema())
        return table.lower() in ("", uri.table().lower()) and (is_same_file(uri.database(), path) or is_same_database)


def identity_of(value: Any, context: Any) -> Identity:
    if isinstance(value, QgsProcessingFeatureSourceDefinition):
        value = value.source
    if isinstance(value, QgsProcessingOutputLayerDefinition):
        value = value.sink.staticValue()
    if isinstance(value, QgsProperty):
        value = value.value(context.expressionContext())[0]
    if isinstance(value, str):
        value = QgsProcessingUtils.mapLayerFromString(value, context, True, QgsProcessingUtils.LayerHint.Vector)
    if not isinstance(value, QgsMapLayer):
        return Identity()
    provider = value.providerType()
    if provider == "memory":
        return Identity({"id": value.id()})
    decoded = QgsProviderRegistry.instance().decodeUri(provider, value.source())
    parts = {key: part for key, part in decoded.items() if key not in ("subset", "sql") and not is_null(part)}
    path = "".join(parts.get(key, "") for key in ("vsiPrefix", "path", "vsiSuffix"))
    provenance = Provenance()
    if provider == "delimitedtext":
        provenance = Provenance([path], [(path, "")])
    elif provider == "ogr" and path:
        provenance = provenance_of(path, parts.get("layerName") or int(parts.get("layerId", 0)))
    if os.path.exists(parts.get("path", "")):
        parts["path"] = os.path.realpath(parts["path"])
    return Identity(parts or {"source": value.source()}, provenance)


def destination_of(value: Any, context: Any) -> str:
    """A sink parameter's file name or connection string."""
    if isinstance(value, QgsProcessingOutputLayerDefinition):
        value = value.sink
    if isinstance(value, QgsProperty):
        value = value.valueAsString(context.expressionContext())[0]
    return value if isinstance(value, str) else ""


def clash_in(inputs: list[Identity], values: Values, context: Any) -> str:
    """A complaint if an output would replace an input."""
    for key in "OUTPUT", "CONTACTS", "PIECES":
        if any(identity.is_replaced_by(destination_of(values.get(key), context)) for identity in inputs):
            return tr("%1 is an input, and will not be written over: choose another name").replace("%1", key)
    return ""
