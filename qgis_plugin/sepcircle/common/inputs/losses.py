"""Chooses the searches for what a layer loses in silence, by its format and by the layers that it queries."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, Optional

from osgeo import gdal
from qgis.core import QgsVectorLayerFeatureSource
from qgis.PyQt.QtCore import QUrl

from ..identity import DEEPEST_LAYER, Identity, identity_of, layers_queried_by
from ..messages import name_of
from .filters import filters_of
from .reading import listening
from .sqlite_queries import loss_in_virtual_layer, refuse_misspelt_subset
from .text_formats import loss_in_delimited_text, loss_in_gmt, loss_in_json, loss_in_wkt, loss_in_xml

Search = Callable[[], Optional[str]]
"""Any thread may run it. It gives the cause of a loss, or None."""

SEARCHES = {"GPX": loss_in_xml, "OGR_GMT": loss_in_gmt}


def loss_on_opening(path: str, name: str) -> Optional[str]:
    """A layer whose index or header is damaged opens as empty, and GDAL says why only that once."""
    failures: list[str] = []
    try:
        with listening(failures):
            dataset = gdal.OpenEx(path, gdal.OF_VECTOR)
            if dataset is not None and (layer := dataset.GetLayerByName(name)) is not None:
                layer.GetLayerDefn().GetFieldCount()
                layer.GetNextFeature()
    except RuntimeError as error:
        return str(error)
    return failures[0] if failures else None


def searches_in(layer: Any, source: Any, identity: Identity, context: Any, depth: int) -> Iterator[Search]:
    provider, datasets = layer.providerType(), identity.provenance.datasets
    refuse_misspelt_subset(layer, identity)
    if provider == "delimitedtext":
        yield partial(loss_in_delimited_text, QUrl.fromEncoded(layer.source().encode()))
    for driver, path, name in datasets if provider == "ogr" else []:
        if "JSON" in driver:
            yield partial(loss_in_json, path)
        elif driver in SEARCHES:
            yield partial(SEARCHES[driver], path)
        elif driver == "OpenFileGDB" or (driver != "PostgreSQL" and layer.featureCount() <= 0):
            yield partial(loss_on_opening, path, name)
    columns = [name for name in source.fields().names() if name.upper() == "WKT" or name.upper().startswith("_WKT")]
    if provider == "ogr" and layer.storageType() == "CSV" and columns:
        yield partial(loss_in_wkt, source, columns[0])
    if provider == "virtual" and depth < DEEPEST_LAYER:
        cause = loss_in_virtual_layer(layer)
        yield lambda: cause
        for other in layers_queried_by(layer, context):
            for own in filters_of(None, other, name_of(other), other.createExpressionContext()):
                own.check_features()
            for search in searches_in(other, QgsVectorLayerFeatureSource(other), identity_of(other), context, depth + 1):
                yield partial(loss_behind, name_of(other), search)


def loss_behind(name: str, search: Search) -> Optional[str]:
    cause = search()
    return cause and f"{name}: {cause}"


def search_for_loss(layer: Any, source: Any, identity: Identity, context: Any) -> Search:
    searches = list(searches_in(layer, source, identity, context, 0))
    return lambda: next(filter(None, (search() for search in searches)), None)
