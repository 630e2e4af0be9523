"""A Processing feature source, read into a layer of the core."""

import ctypes
from typing import Any, Optional

from qgis.core import QgsCoordinateTransform
from qgis.PyQt.QtCore import QDate, QDateTime, Qt

from .._library import Handle, core, set_reprojection
from ..common.crs import describe_crs, reprojection
from ..common.inputs.layers import Layer
from ..common.inputs.reading import listening
from ..presentation import tr
from ..versions import is_null
from .columns import layer_from_wkb, packed
from .stage import Stage


def text_of(value: Any) -> bytes:
    """The text of a null is empty."""
    if isinstance(value, str):
        return value.encode(errors="replace")
    if isinstance(value, (QDate, QDateTime)):
        return text_of(value.toString(Qt.DateFormat.ISODateWithMs))
    return b"" if is_null(value) else text_of(repr(value))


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
                geometries.append(geometry.asWkb().data())
                if needed:
                    rows.append(feature.attributes())
        self.warning = self.layer.reading.finish(len(ids))
        return ids, geometries, rows

    def read(self, stage: Stage, options: dict[str, str]) -> Handle:
        key, priority, identifying = self.layer.key, self.layer.priority, self.layer.identifying
        ids, geometries, rows = self.fetch(stage)
        layer = layer_from_wkb(self.layer.name, geometries)
        if self.reprojection is not None:
            set_reprojection(layer, *self.reprojection)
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
