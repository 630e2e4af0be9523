"""Checks an output once its sink is closed. QGIS reports no failure of the last writes, nor a row that GDAL passes over."""

import os
import shutil
from contextlib import suppress
from dataclasses import replace
from typing import Any, Optional

from osgeo import gdal
from qgis.core import QgsDataSourceUri, QgsProcessingException, QgsVectorLayer

from ..presentation import tr
from .destination import SQLITE_DRIVERS, Destination
from .gdal_calls import quiet_gdal


def as_opened(planned: Destination, sink_id: str) -> Destination:
    """The sink's id says where it really wrote, as an expression may give another name each time."""
    if planned.provider == "memory" or planned.appends:
        return planned
    path, _, table = (sink_id, "", "") if os.path.exists(sink_id) else sink_id.partition("|layername=")
    if not os.path.exists(path):
        return Destination.named(sink_id)
    return replace(planned, path=path, table=planned.table and table)


def layers_in(dataset: Any, destination: Destination) -> list[Any]:
    """Some formats name their layers themselves."""
    named = dataset.GetLayerByName(destination.table) if destination.table else None
    return [named] if named is not None else [dataset.GetLayer(i) for i in range(dataset.GetLayerCount())]


def count_rows(destination: Destination) -> int:
    if destination.provider == "memory":
        return 0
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


def cannot_write(destination: Destination, cause: str, has_bare_rows: bool) -> Exception:
    text = tr("cannot write {} ({}): the disk may be full").format(destination.path or destination.table, cause)
    if has_bare_rows and destination.path and destination.driver not in SQLITE_DRIVERS:
        text += tr(", or the format may hold no row without geometry: leave those out with ONLY_SOLVED")
    error: Exception = QgsProcessingException(text)
    return error


def check_written(destination: Destination, rows: int, has_bare_rows: bool) -> None:
    """`rows` is how many it should now hold."""
    driver = gdal.GetDriverByName(destination.driver) if destination.driver else None
    if has_bare_rows and destination.provider == "ogr" and destination.driver in SQLITE_DRIVERS:
        clear_empty_geometries(destination)
    cause = lack_of_room(destination) if destination.path else None
    if cause:
        raise cannot_write(destination, cause, False)
    found = count_rows(destination) if driver is None or driver.GetMetadataItem("DCAP_OPEN") else rows
    if found >= rows:
        return
    raise cannot_write(destination, tr("only {} of {} rows arrived").format(found, rows), has_bare_rows)


def discard(destination: Destination) -> None:
    """Removes the files of a run that failed or was cancelled. A table that shares its file or server is left."""
    if not destination.path or destination.table or destination.appends:
        return
    if destination.path.lower().endswith(".gdb"):
        shutil.rmtree(destination.path, ignore_errors=True)
    for file in *destination.files(), *(destination.path + log for log in ("-journal", "-wal", "-shm")):
        with suppress(OSError):
            os.remove(file)
