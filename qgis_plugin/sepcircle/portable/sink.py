"""A Processing feature sink, as a table of the core fills it."""

import ctypes
import itertools
from typing import Any, Optional

from qgis.core import QgsFeature, QgsFeatureSink, QgsField, QgsFields, QgsGeometry

from .. import _library
from ..common.outputs.output import Output
from ..versions import TEXT_FIELD, FieldType
from .columns import Table
from .stage import Stage


def geometry_from(wkb: bytes) -> QgsGeometry:
    geometry = QgsGeometry()
    geometry.fromWkb(wkb)
    return geometry


def fields_of(table: Table) -> QgsFields:
    fields = QgsFields()
    for name, column in table.fields.items():
        whole = FieldType.Int if column.bits == 32 else FieldType.LongLong
        fields.append(QgsField(name, {_library.REAL: FieldType.Double, _library.TEXT: TEXT_FIELD}.get(column.type, whole)))
    return fields


def write_table(table: Table, copied: Optional[list[list[Any]]], output: Output, stage: Stage, context: Any) -> None:
    """Opens the output, writes the rows, and closes it. `copied` has values to follow each row's own."""
    output.open(fields_of(table), table.geometry.geometry_type, context)
    size = table.geometry.size
    has_bare_rows = 0 in ctypes.string_at(table.geometry.is_set, size)
    rows = zip(zip(*map(table.values, table.fields)), copied or itertools.repeat([]), table.geometries())
    for done in range(0, size, 1024):
        stage.reach(done / size)
        features = []
        for own, more, wkb in itertools.islice(rows, 1024):
            feature = QgsFeature(output.fields)
            feature.setAttributes([*own, *more])
            if wkb:
                feature.setGeometry(geometry_from(wkb))
            features.append(feature)
        if not output.sink.addFeatures(features, QgsFeatureSink.Flag.FastInsert):
            output.fail(output.sink.lastError(), has_bare_rows)
    output.close(size, has_bare_rows)
