"""A Processing feature source, read into a layer of the core."""

import ctypes
import math
import struct
from collections.abc import Sequence
from typing import Any, Optional

from qgis.core import (QgsCoordinateTransform, QgsCsException, QgsFeatureRequest, QgsGeometry, QgsProcessingException,
                       QgsProcessingFeatureSourceDefinition, QgsWkbTypes)
from qgis.PyQt.QtCore import QDate, QDateTime

from .._library import Handle, core
from ..presentation import tr
from ..versions import ABORT_ON_INVALID, HAS_OWN_CHECK, NO_CHECK, WkbType, is_null
from .columns import are_usable, layer_from_wkb, packed, parts_of
from .stage import Stage

POINT, POLYGON, COLLECTION = 1, 3, 7
NOWHERE = struct.pack("<BIdd", 1, 1, math.inf, math.inf)
"""Stands for what cannot be reprojected, so that the core treats it as any other bad geometry."""


def geometry_from(wkb: bytes) -> QgsGeometry:
    geometry = QgsGeometry()
    geometry.fromWkb(wkb)
    return geometry


def polygons_in(geometries: Sequence[bytes]) -> list[QgsGeometry]:
    return [geometry_from(part) for parts in parts_of(geometries) for part in parts
            if struct.unpack_from("=I", part, 1)[0] == POLYGON]


def dissolved(geometries: list[bytes]) -> list[bytes]:
    """In the plane the core needs a region's polygons to be apart."""
    polygons = polygons_in(geometries)
    if len(polygons) < 2:
        return []
    valid = polygons_in([polygon.makeValid().asWkb().data() for polygon in polygons])
    union = QgsGeometry.unaryUnion(valid)
    if valid and union.isNull():
        raise RuntimeError(f"GEOS cannot join the polygons: {union.lastError()}")
    return [union.asWkb().data()]


def text_of(value: Any) -> bytes:
    """Empty for null."""
    if isinstance(value, (QDate, QDateTime)):
        value = value.toString("yyyy-MM-dd" if isinstance(value, QDate) else "yyyy-MM-ddTHH:mm:ss.zzz")
    return b"" if is_null(value) else (value if isinstance(value, str) else repr(value)).encode(errors="replace")


class Source:
    def __init__(self, source: Any, given: Any, target: Any, context: Any) -> None:
        """`given` is the parameter's value that it was opened from."""
        own = source.sourceCrs()
        if own.isValid() != target.isValid():
            message = tr("Just one of %1 and the first layer has a CRS: set the other's in its layer properties")
            raise QgsProcessingException(message.replace("%1", source.sourceName()))
        self.source = source
        # QGIS would abort with a C++ exception, which the bindings of 3.22 let through Python's frames, to a crash.
        has_own_check = isinstance(given, QgsProcessingFeatureSourceDefinition) and given.flags & HAS_OWN_CHECK
        self.aborts = (given.geometryCheck if has_own_check else context.invalidGeometryCheck()) == ABORT_ON_INVALID
        if self.aborts:
            source.setInvalidGeometryCheck(NO_CHECK)
            self.aborts = QgsWkbTypes.geometryType(source.wkbType()) != QgsWkbTypes.geometryType(WkbType(POINT))
        self.fields = source.fields()
        self.transform = None if own == target else QgsCoordinateTransform(own, target, context.transformContext())
        self.key_name, self.key, self.key_for_empty_text = "", -1, b""
        self.priority_name, self.priority = "", -1
        self.identifying: Optional[list[int]] = None
        """With its geometry, these fields tell which feature is which."""
        self.copied: list[int] = []
        self.copied_values: list[list[Any]] = []

    def set_key(self, name: str, key_for_empty_text: bytes = b"") -> bool:
        """False if there is no such field."""
        self.key_name, self.key, self.key_for_empty_text = name, self.fields.lookupField(name), key_for_empty_text
        return self.key >= 0

    def set_priority(self, name: str) -> bool:
        """The same."""
        self.priority_name, self.priority = name, self.fields.lookupField(name)
        return self.priority >= 0

    def copied_fields(self) -> list[Any]:
        return [self.fields.at(index) for index in self.copied]

    def read(self, stage: Stage, dissolves: bool = False) -> Handle:
        needed = {*self.copied, *(self.identifying or []), self.key, self.priority} - {-1}
        size = max(self.source.featureCount(), 1)
        ids: list[int] = []
        geometries, rows = [], []
        for feature in self.source.getFeatures(QgsFeatureRequest().setSubsetOfAttributes(sorted(needed))):
            if len(ids) % 1024 == 0:
                stage.reach(len(ids) / size)
            ids.append(feature.id())
            geometry = feature.geometry()
            if self.aborts and not geometry.isNull() and not geometry.isGeosValid():
                raise ValueError(tr("Feature {} of {} has invalid geometry: fix it, or change the setting for invalid "
                                    "features").format(feature.id(), self.source.sourceName()))
            geometries.append(geometry.asWkb().data())
            if needed:
                rows.append(feature.attributes())
        placed = geometries if self.transform is None else self.reprojected(geometries, stage)
        joined = dissolved(placed) if dissolves and are_usable(placed) else []
        layer = layer_from_wkb(self.source.sourceName(), joined or placed)
        if joined:
            return layer
        core.sepcircle_layer_set_ids(layer, (ctypes.c_int64 * len(ids))(*ids))
        if self.key >= 0:
            keys = [self.key_for_empty_text if isinstance(value, str) and not value else text_of(value)
                    for value in (row[self.key] for row in rows)]
            core.sepcircle_layer_set_field(layer, self.key_name.encode(), *packed(keys))
        if self.priority >= 0 and self.priority_name != self.key_name:
            priorities = [text_of(row[self.priority]) for row in rows]
            core.sepcircle_layer_set_field(layer, self.priority_name.encode(), *packed(priorities))
        if self.identifying is not None:
            core.sepcircle_layer_set_identities(layer, *packed([
                b"\0".join([wkb, *(text_of(rows[i][field]) for field in self.identifying)])
                for i, wkb in enumerate(geometries)]))
        is_whole_row = len(self.copied) == self.fields.count()
        self.copied_values = rows if is_whole_row else [[row[field] for field in self.copied] for row in rows if self.copied]
        return layer

    def reprojected(self, geometries: list[bytes], stage: Stage) -> list[bytes]:
        placed = []
        for i, (wkb, parts) in enumerate(zip(geometries, parts_of(geometries))):
            if i % 1024 == 0:
                stage.reach(1)
            try:
                moved = [geometry_from(part) for part in parts]
                for part in moved:
                    part.transform(self.transform)
            except QgsCsException:
                placed.append(NOWHERE)
                continue
            # What has no parts is empty or unreadable, and the core says which.
            header = struct.pack("<BII", 1, COLLECTION, len(parts))
            placed.append(b"".join([header, *(part.asWkb().data() for part in moved)]) if parts else wkb)
        return placed
