"""A Processing feature source, read into a layer of the core."""

import ctypes
import struct
from collections.abc import Sequence
from typing import Any, Optional

from qgis.core import QgsCoordinateTransform, QgsGeometry, QgsWkbTypes
from qgis.PyQt.QtCore import QDate, QDateTime, Qt

from .._library import AS_AREAS, Handle, core, set_reprojection
from .._waiting import result_of
from ..common.crs import describe_crs, reprojection
from ..common.inputs.layers import Layer
from ..common.inputs.reading import listening
from ..presentation import tr
from ..versions import WkbType, is_null
from .columns import are_usable, layer_from_wkb, packed, parts_of
from .stage import Stage

POINT, POLYGON, COLLECTION = 1, 3, 7


def geometry_from(wkb: bytes) -> QgsGeometry:
    geometry = QgsGeometry()
    geometry.fromWkb(wkb)
    return geometry


def polygons_among(parts_of_each: list[list[bytes]]) -> list[QgsGeometry]:
    return [geometry_from(part) for parts in parts_of_each for part in parts
            if struct.unpack_from("=I", part, 1)[0] == POLYGON]


def polygons_in(geometries: Sequence[bytes]) -> list[QgsGeometry]:
    return polygons_among(parts_of(layer_from_wkb("parts", geometries), len(geometries)))


def dissolved(layer: Handle, geometries: list[bytes]) -> list[bytes]:
    """Joins a region's polygons, as the core needs in the plane. Returns none if it can take them or must refuse them."""
    if not polygons_among(parts_of(layer, len(geometries))):
        return []
    parts = parts_of(layer, len(geometries), AS_AREAS)
    has_lost_one = any(not own and not geometry_from(wkb).isEmpty() for own, wkb in zip(parts, geometries))
    polygons = polygons_among(parts) if not has_lost_one and are_usable(geometries) else []
    if len(polygons) < 2:
        return []
    valid = polygons_in([polygon.makeValid().asWkb().data() for polygon in polygons])
    union = QgsGeometry.unaryUnion(valid)
    if valid and union.isNull():
        raise RuntimeError(f"GEOS cannot join the polygons: {union.lastError()}")
    return [union.asWkb().data()]


def footprint_of(geometry: QgsGeometry) -> QgsGeometry:
    """The faces of a solid or a TIN come as a multipolygon with heights, which is not valid in the plane."""
    if not geometry.isMultipart() or not geometry.constGet().is3D() or geometry.isGeosValid():
        return geometry
    wkb = geometry.asWkb().data()
    faces = polygons_in([wkb]) if are_usable([wkb]) else []
    if len(faces) < 2 or len(faces) < geometry.constGet().partCount():
        return geometry
    union = QgsGeometry.unaryUnion([face.makeValid() for face in faces])
    if union.isNull():
        raise RuntimeError(f"GEOS cannot join the faces of a surface: {union.lastError()}")
    return union


def text_of(value: Any) -> bytes:
    """The text of a null is empty."""
    if isinstance(value, (QDate, QDateTime)):
        value = value.toString(Qt.DateFormat.ISODateWithMs)
    return b"" if is_null(value) else (value if isinstance(value, str) else repr(value)).encode(errors="replace")


class Source:
    def __init__(self, layer: Layer, target: Any, context: Any) -> None:
        self.layer, self.source, self.fields = layer, layer.source, layer.source.fields()
        self.reprojection: Optional[tuple[Any, Any, Any]] = None
        if layer.is_reprojected:
            transform = QgsCoordinateTransform(layer.crs, target, context.transformContext())
            self.reprojection = describe_crs(layer.crs), describe_crs(target), reprojection(transform)
        self.warning: Optional[str] = None
        self.rows: list[list[Any]] = []

    def values_at(self, indexes: list[int], positions: list[Optional[int]]) -> Optional[list[list[Any]]]:
        """Returns these fields of the features at these positions, or None if there are no fields."""
        if not indexes:
            return None
        is_whole_row = indexes == list(range(self.fields.count()))
        rows = self.rows if is_whole_row else [[row[index] for index in indexes] for row in self.rows]
        return [rows[position or 0] for position in positions]

    def fetch(self, stage: Stage) -> tuple[list[int], list[bytes], list[list[Any]]]:
        """Returns the features' ids and geometries, and their attributes if any are needed."""
        needed, size = self.layer.fields_to_read(), max(self.source.featureCount(), 1)
        kind = self.source.wkbType()
        has_heights = QgsWkbTypes.hasZ(kind) or QgsWkbTypes.flatType(kind) in (WkbType(0), WkbType(COLLECTION))
        ids: list[int] = []
        geometries, rows = [], []
        features = self.source.getFeatures(self.layer.request)
        with listening(self.layer.reading.failures):
            for feature in features:
                if len(ids) % 1024 == 0:
                    stage.reach(len(ids) / size)
                ids.append(feature.id())
                geometry = feature.geometry()
                if self.layer.aborts_on_invalid and not geometry.isEmpty() and not geometry.isGeosValid():
                    raise ValueError(tr("Feature {} of {} has invalid geometry: fix it, or change the setting for invalid "
                                        "features").format(feature.id(), self.layer.name))
                geometries.append((footprint_of(geometry) if has_heights else geometry).asWkb().data())
                if needed:
                    rows.append(feature.attributes())
        self.warning = self.layer.reading.finish(len(ids))
        return ids, geometries, rows

    def read(self, stage: Stage, options: dict[str, str], dissolves: bool) -> Handle:
        key, priority, identifying = self.layer.key, self.layer.priority, self.layer.identifying
        ids, geometries, rows = self.fetch(stage)
        layer = layer_from_wkb(self.layer.name, geometries)
        if self.reprojection is not None:
            set_reprojection(layer, *self.reprojection)
        if dissolves and (joined := result_of(lambda: dissolved(layer, geometries), lambda: stage.reach(1))):
            return layer_from_wkb(self.layer.name, joined)
        core.sepcircle_layer_set_ids(layer, (ctypes.c_int64 * len(ids))(*ids))
        key_name = options.get("group-by" if self.layer.role == "inside" else "clearance-field", "")
        if key >= 0:
            # To the core empty text is null, but here they are two groups.
            for_empty_text = b"\0" if self.layer.role == "inside" else b""
            keys = [for_empty_text if isinstance(row[key], str) and not row[key] else text_of(row[key]) for row in rows]
            core.sepcircle_layer_set_field(layer, key_name.encode(), *packed(keys))
        if priority >= 0 and options["priority"] != key_name:
            priorities = [text_of(row[priority]) for row in rows]
            core.sepcircle_layer_set_field(layer, options["priority"].encode(), *packed(priorities))
        for field in identifying:
            # The mark keeps these apart from the fields that options name.
            name = f":{self.fields.at(field).name()}"
            core.sepcircle_layer_set_field(layer, name.encode(), *packed([text_of(row[field]) for row in rows]))
        if self.layer.role == "inside":
            self.rows = rows
        return layer
