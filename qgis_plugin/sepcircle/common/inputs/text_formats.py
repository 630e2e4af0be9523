"""Finds what GDAL or QGIS drops from a file of text without reporting a failure."""

import json
from collections.abc import Iterator
from contextlib import suppress
from typing import Any, Optional
from xml.parsers import expat

from osgeo import gdal
from qgis.core import QgsExpression, QgsFeatureRequest, QgsVectorLayer
from qgis.PyQt.QtCore import QCoreApplication, QUrl, QUrlQuery

from ...presentation import tr
from ..gdal_calls import quiet_gdal
from .reading import hearing_log

SIGNS_OF_LOSS = ("Invalid coord", "null object", "parsing failure", "Unsupported geometry")
"""GDAL's JSON drivers drop a geometry or a part that they cannot parse, and say one of these only when debugging."""


def chunks_of(path: str) -> Iterator[bytes]:
    """The file may be in an archive. A name that is no file gives nothing."""
    file = None
    with quiet_gdal(), suppress(RuntimeError):
        file = gdal.VSIFOpenL(path, "rb")
    if file is not None:
        try:
            while chunk := gdal.VSIFReadL(1, 1 << 20, file):
                yield bytes(chunk)
        finally:
            gdal.VSIFCloseL(file)


def records_in(path: str) -> Iterator[bytes]:
    """Yields the records of a JSON sequence: its lines, unless it starts with a record separator."""
    separator, rest = b"", b""
    for chunk in chunks_of(path):
        separator = separator or (b"\x1e" if chunk.startswith(b"\x1e") else b"\n")
        *records, rest = (rest + chunk).split(separator)
        yield from records
    yield rest


def loss_in_sequence(path: str, features: int) -> Optional[str]:
    """GDAL passes over a record that is no feature, and may make a feature of a last one that is cut short."""
    count, last = 0, b"{}"
    for record in filter(bytes.strip, records_in(path)):
        count, last = count + 1, record
    try:
        json.loads(last.decode("utf-8-sig", errors="replace"), strict=False)
    except ValueError:
        return tr("its last record is cut short")
    return tr("only {} of its {} records are features").format(features, count) if features < count else None


def loss_in_gmt(path: str) -> Optional[str]:
    """GDAL reads half a number as a whole one, and the format has no mark for its end."""
    last_line = b""
    for chunk in chunks_of(path):
        last_line = chunk.splitlines(keepends=True)[-1]
    is_whole = last_line.endswith((b"\n", b"\r")) or not last_line.strip()
    return None if is_whole else tr("it stops within a line, so it is cut short or lacks its last line break")


def loss_in_xml(path: str) -> Optional[str]:
    """GDAL reads a GPX file that is not well formed as empty."""
    parser = expat.ParserCreate()
    try:
        for chunk in chunks_of(path):
            parser.Parse(chunk, False)
        parser.Parse(b"", parser.CurrentByteIndex > 0)
    except expat.ExpatError as error:
        return str(error)
    return None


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
                if dataset.GetDriver().ShortName == "GeoJSONSeq":
                    layer.SetAttributeFilter(None)
                    if cause := loss_in_sequence(path, layer.GetFeatureCount()):
                        losses.append(cause)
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
    """QGIS leaves out a line that it cannot split, or whose geometry it cannot parse or is not of the first one's type."""
    query = QUrlQuery(url)
    query.removeAllQueryItems("subset")

    def count() -> int:
        own = QUrl(url)
        own.setQuery(query)
        return int(QgsVectorLayer(own.toEncoded().data().decode(), "", "delimitedtext").featureCount())

    # Whoever names a type of geometry means to leave the others out.
    loaded = None if query.hasQueryItem("geomType") else count()
    for key in "wktField", "xField", "yField", "geomType":
        query.removeAllQueryItems(key)
    said: list[str] = []
    with hearing_log(lambda text, _tab, _level: said.append(text)):
        lines = count()
    wording = QCoreApplication.translate("QgsDelimitedTextProvider", "Invalid record format at line %1")
    start, _, end = wording.partition("%1")
    for text in said:
        if text.startswith(start) and text.endswith(end):
            return tr("{}: a quotation mark is out of place, or never closed").format(text)
    if loaded is not None and loaded < lines:
        return tr("QGIS has left out {} of its {} lines: see its log").format(lines - loaded, lines)
    return None
