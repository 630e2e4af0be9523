"""Checks an output once its sink is closed. QGIS reports no failure of the last writes, nor a row that GDAL passes over."""

import os
from contextlib import suppress
from typing import Any, Optional

from osgeo import gdal
from qgis.core import QgsDataSourceUri, QgsVectorLayer

from ...presentation import tr
from ..gdal_calls import quiet_gdal
from .destination import SQLITE_DRIVERS, Destination


def layers_in(dataset: Any, destination: Destination) -> list[Any]:
    """Some formats name their layers themselves."""
    named = dataset.GetLayerByName(destination.table) if destination.table else None
    return [named] if named is not None else [dataset.GetLayer(i) for i in range(dataset.GetLayerCount())]


def count_rows(destination: Destination) -> int:
    if destination.provider != "ogr":
        uri = QgsDataSourceUri(destination.uri)
        uri.setUseEstimatedMetadata(False)
        return max(int(QgsVectorLayer(uri.uri(False), "", destination.provider).featureCount()), 0)
    count = 0
    with quiet_gdal(), suppress(RuntimeError):
        dataset = gdal.OpenEx(destination.path, gdal.OF_VECTOR)
        for layer in [] if dataset is None else layers_in(dataset, destination):
            if destination.driver in SQLITE_DRIVERS:
                # A row is there whole or not at all. The filter keeps GDAL from giving a stored count.
                layer.SetAttributeFilter("1 = 1")
                count += layer.GetFeatureCount()
            else:
                count += sum(1 for _ in layer)
    return count


def lack_of_room(destination: Destination) -> Optional[str]:
    """A file that was cut short within its last row still has every row, but it cannot take another byte."""
    for file in filter(os.path.isfile, [] if destination.driver in SQLITE_DRIVERS else destination.files()):
        size = os.path.getsize(file)
        try:
            with open(file, "ab", buffering=0) as stream:
                stream.write(b"\n")
                stream.truncate(size)
        except PermissionError:
            continue  # On Windows, another program is looking at it.
        except OSError as error:
            return error.strerror
    return None


def clear_empty_geometries(destination: Destination) -> None:
    """QGIS writes an empty geometry for a row that has none, and then calls an empty CurvePolygon invalid."""
    with quiet_gdal(), suppress(RuntimeError):
        dataset = gdal.OpenEx(destination.path, gdal.OF_VECTOR | gdal.OF_UPDATE)
        for layer in [] if dataset is None else layers_in(dataset, destination):
            layer.SetAttributeFilter("status <> 'ok'")
            unsolved = [row for row in layer if row.GetGeometryRef() is not None and row.GetGeometryRef().IsEmpty()]
            layer.StartTransaction()
            for row in unsolved:
                row.SetGeometry(None)
                layer.SetFeature(row)
            layer.CommitTransaction()


def shortfall_of(destination: Destination, rows: int, has_bare_rows: bool) -> Optional[str]:
    """Says what is missing, if it does not hold that many whole rows."""
    driver = gdal.GetDriverByName(destination.driver) if destination.driver else None
    if has_bare_rows and destination.provider == "ogr" and destination.driver in SQLITE_DRIVERS:
        clear_empty_geometries(destination)
    if destination.path and (cause := lack_of_room(destination)):
        return cause
    found = count_rows(destination) if driver is None or driver.GetMetadataItem("DCAP_OPEN") else rows
    return tr("only {} of {} rows arrived").format(found, rows) if found < rows else None
