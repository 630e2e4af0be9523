"""A Processing feature sink, as a table of the core fills it."""

import ctypes
import itertools
from collections.abc import Callable
from typing import Any, Optional

from qgis.core import (QgsFeature, QgsFeatureSink, QgsField, QgsFieldConstraints, QgsFields, QgsGeometry,
                       QgsProcessingException)

from .. import _library
from ..common.options import Values
from ..common.output import Output
from ..common.styles import style_when_loaded
from ..versions import TEXT_FIELD, FieldType, WkbType
from .columns import Table
from .source import geometry_from, polygons_in
from .stage import Stage


def mended(geometry: QgsGeometry) -> QgsGeometry:
    """In degrees, where two edges of a cell pass very close their straight forms may cross."""
    if geometry.isGeosValid():
        return geometry
    valid = geometry.makeValid()
    if valid.isNull():
        raise RuntimeError(f"GEOS cannot mend a polygon: {valid.lastError()}")
    return QgsGeometry.collectGeometry(polygons_in([valid.asWkb().data()]))


def fields_of(table: Table, copied: list[QgsField], output: Output) -> QgsFields:
    fields = QgsFields()
    for name, column in table.fields.items():
        whole = FieldType.Int if column.bits == 32 else FieldType.LongLong
        fields.append(QgsField(name, {_library.REAL: FieldType.Double, _library.TEXT: TEXT_FIELD}.get(column.type, whole)))
    for field, name in zip(copied, output.names_for([field.name() for field in copied], list(table.fields))):
        field.setName(name)
        field.setConstraints(QgsFieldConstraints())
        fields.append(field)
    return fields


class Sink:
    def __init__(self, algorithm: Any, key: str, table: Table, copied: list[QgsField], values: Values, context: Any) -> None:
        self.table = table
        self.output: Output = algorithm.plan.outputs[key]
        kind = table.geometry.geometry_type
        self.fields = fields_of(table, copied, self.output)
        declared = WkbType(kind if self.output.destination.needs_geometry_type() else 0)
        self.sink, self.id = algorithm.parameterAsSink(values, key, context, self.fields, declared, algorithm.output_crs)
        if self.sink is None:
            raise QgsProcessingException(algorithm.invalidSinkError(values, key))
        style_when_loaded(self.id, algorithm.command["table" if key == "OUTPUT" else "details"]["name"], kind, context)

    def fill(self, copied: Optional[list[list[Any]]], mend: Optional[Callable[[QgsGeometry], QgsGeometry]],
             stage: Stage) -> None:
        """Writes the rows, closes the sink, and checks that all arrived. `copied` has values to follow each row's own."""
        size = self.table.geometry.size
        has_bare_rows = 0 in ctypes.string_at(self.table.geometry.is_set, size)
        rows = zip(zip(*map(self.table.values, self.table.fields)), copied or itertools.repeat([]), self.table.geometries())
        try:
            for done in range(0, size, 1024):
                stage.reach(done / size)
                features = []
                for own, more, wkb in itertools.islice(rows, 1024):
                    feature = QgsFeature(self.fields)  # A sink that appends looks them up by name.
                    feature.setAttributes([*own, *more])
                    if wkb:
                        feature.setGeometry(mend(geometry_from(wkb)) if mend else geometry_from(wkb))
                    features.append(feature)
                if not self.sink.addFeatures(features, QgsFeatureSink.Flag.FastInsert):
                    self.output.fail(self.sink.lastError(), has_bare_rows)
        finally:
            self.sink = None
        self.output.finish(self.id, size, has_bare_rows)

    def discard(self) -> None:
        self.sink = None
        self.output.discard(self.id)
