"""Finds what GDAL or QGIS drops from a file of text without reporting a failure."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any, Optional

from osgeo import gdal
from qgis.core import QgsExpression, QgsFeatureRequest, QgsProviderRegistry, QgsVectorLayer
from qgis.PyQt.QtCore import QUrl, QUrlQuery

from ...presentation import tr

SIGNS_OF_LOSS = ("Invalid coord", "null object", "parsing failure", "Unsupported geometry")
"""GDAL's JSON drivers drop a geometry or a part that they cannot parse, and say one of these only when debugging."""


def loss_in_json(path: str) -> Optional[str]:
    """The file is parsed anew, as QGIS may have features from before."""
    losses = []

    def hear(level: int, _number: int, text: str) -> None:
        if level >= gdal.CE_Failure or any(sign in text for sign in SIGNS_OF_LOSS):
            losses.append(text)

    before = gdal.GetThreadLocalConfigOption("CPL_DEBUG", None)
    gdal.SetThreadLocalConfigOption("CPL_DEBUG", "ON")
    gdal.PushErrorHandler(hear)
    try:
        with suppress(RuntimeError):
            dataset = gdal.OpenEx(path, gdal.OF_VECTOR)
            for layer in [] if dataset is None else map(dataset.GetLayer, range(dataset.GetLayerCount())):
                layer.SetAttributeFilter("0 = 1")  # GDAL then reads every feature to count them.
                layer.GetFeatureCount()
    finally:
        gdal.PopErrorHandler()
        gdal.SetThreadLocalConfigOption("CPL_DEBUG", before)
    return losses[0] if losses else None


def loss_in_wkt(source: Any, column: str) -> Optional[str]:
    """GDAL gives no geometry to a row of CSV whose text it cannot parse."""
    is_lost = f"$geometry IS NULL AND trim({QgsExpression.quotedColumnRef(column)}) <> ''"
    for feature in source.getFeatures(QgsFeatureRequest().setFilterExpression(is_lost)):
        return tr("the {} of feature {} is no geometry").format(column, feature.id())
    return None


def loss_in_delimited_text(url: QUrl) -> Optional[str]:
    """QGIS leaves out a line whose geometry it cannot parse, or which is of another type than the first."""
    query = QUrlQuery(url)
    query.removeAllQueryItems("subset")
    counts = []
    for _ in "with geometry", "without":
        url.setQuery(query)
        counts.append(QgsVectorLayer(url.toEncoded().data().decode(), "", "delimitedtext").featureCount())
        for key in "wktField", "xField", "yField":
            query.removeAllQueryItems(key)
    loaded, lines = counts
    return tr("QGIS has left out {} of its {} lines: see its log").format(lines - loaded, lines) if loaded < lines else None


def search_for_loss(layer: Any, source: Any) -> Callable[[], Optional[str]]:
    """Returns a search that any thread may run. It gives the cause of a loss, or None."""
    if layer.providerType() == "delimitedtext":
        url = QUrl.fromEncoded(layer.source().encode())
        # Whoever names a type of geometry means to leave the others out.
        if not QUrlQuery(url).hasQueryItem("geomType"):
            return partial(loss_in_delimited_text, url)
    driver = layer.storageType() if layer.providerType() == "ogr" else ""
    if "JSON" in driver:
        parts = QgsProviderRegistry.instance().decodeUri("ogr", layer.source())
        return partial(loss_in_json, "".join(parts.get(key) or "" for key in ("vsiPrefix", "path", "vsiSuffix")))
    columns = [name for name in source.fields().names() if name.upper() == "WKT" or name.upper().startswith("_WKT")]
    if driver == "CSV" and columns:
        return partial(loss_in_wkt, source, columns[0])
    return lambda: None
