"""Tells when two parameters name the same data."""

import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Optional

from qgis.core import (QgsDataSourceUri, QgsProcessingUtils, QgsProperty, QgsProviderRegistry, QgsVectorLayer,
                       QgsVirtualLayerDefinition)
from qgis.PyQt.QtCore import QUrl

from ..versions import is_null
from .options import unwrapped
from .postgis import Query
from .provenance import Provenance, provenance_of

DEEPEST_LAYER = 8  # Layers may be joined in a ring.


def server_table(provider: str, uri: QgsDataSourceUri) -> str:
    """Returns a name that is the same for the usual spellings of one table on a server. PostgreSQL is asked instead."""
    is_local = uri.host() in ("", "localhost", "127.0.0.1", "::1") or uri.host().startswith("/")
    server = uri.service() or ("" if is_local else uri.host().lower(), uri.port() or "5432", uri.database())
    return repr((provider, server, uri.schema() or "public", uri.table().lower()))


@dataclass
class Identity:
    uri: dict[str, Any] = field(default_factory=dict)
    """The parts of the layer's address, without any filter. They are empty if there is no layer."""
    provenance: Provenance = field(default_factory=Provenance)
    server_table: str = ""


def address_in(value: Any, context: Any) -> Any:
    """Returns the layer, or the text that names it, in the value of a source or a sink."""
    value = unwrapped(value)
    return value.value(context.expressionContext())[0] if isinstance(value, QgsProperty) else value


def layer_of(value: Any, context: Any) -> Optional[QgsVectorLayer]:
    value = address_in(value, context)
    if isinstance(value, str):
        value = QgsProcessingUtils.mapLayerFromString(value, context, True, QgsProcessingUtils.LayerHint.Vector)
    return value if isinstance(value, QgsVectorLayer) else None


def identity_of(layer: Optional[QgsVectorLayer]) -> Identity:
    if layer is None:
        return Identity()
    provider = layer.providerType()
    if provider == "memory":
        return Identity({"id": layer.id()})
    decoded = QgsProviderRegistry.instance().decodeUri(provider, layer.source())
    parts = {key: part for key, part in decoded.items() if key not in ("subset", "sql") and not is_null(part)}
    path = "".join(parts.get(key, "") for key in ("vsiPrefix", "path", "vsiSuffix"))
    provenance = Provenance()
    if provider in ("ogr", "spatialite") and path:
        name = parts.get("layerName", "")
        provenance = provenance_of(path, name or int(parts.get("layerId", 0)),
                                   name * name.startswith("(") + layer.subsetString())
    if provider == "postgres" and layer.isValid():
        provenance.queries.append(Query.of_qgis(QgsDataSourceUri(layer.source()), layer.subsetString()))
    if path and not provenance.tables:
        provenance.files.append(path)
        provenance.tables.append((path, parts.get("layerName", "")))
    if os.path.exists(parts.get("path", "")):
        parts["path"] = os.path.realpath(parts["path"])
    on_server = "" if path else server_table(provider, QgsDataSourceUri(layer.source()))
    return Identity(parts or {"source": layer.source()}, provenance, on_server)


def layers_queried_by(layer: QgsVectorLayer, context: Any) -> list[QgsVectorLayer]:
    """Only a virtual layer has any."""
    if layer.providerType() != "virtual":
        return []
    others = [layer_of(needed.layerId(), context) for needed in layer.dependencies()]
    for source in QgsVirtualLayerDefinition.fromUrl(QUrl.fromEncoded(layer.source().encode())).sourceLayers():
        others.append(layer_of(source.reference(), context) if source.isReferenced() else
                      QgsVectorLayer(source.source(), source.name(), source.provider()))
    return list({other.id(): other for other in others if other is not None}.values())


def identities_read_by(layer: QgsVectorLayer, context: Any, depth: int = 0) -> Iterator[Identity]:
    """Gives the layer's identity, and those of the layers that are joined to it or that a virtual one queries."""
    yield identity_of(layer)
    others = [*(join.joinLayer() for join in layer.vectorJoins()), *layers_queried_by(layer, context)]
    for other in others if depth < DEEPEST_LAYER else []:
        if other is not None:
            yield from identities_read_by(other, context, depth + 1)
