"""One output of a run, from before its sink is opened until it is known to be whole."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NoReturn

from qgis.core import (QgsFeatureSink, QgsFieldConstraints, QgsFields, QgsProcessingContext, QgsProcessingException,
                       QgsProcessingOutputLayerDefinition, QgsProcessingParameterFeatureSink, QgsProcessingParameters,
                       QgsProperty)

from ..._library import copied_names
from ...presentation import tr
from ...versions import WkbType
from ..crs import crs_to_write, describe_crs
from ..messages import printable, refusal, without_secrets
from ..parameters import LABELS
from . import written
from .destination import DRIVERS_ON_EARTH, SQLITE_DRIVERS, Destination


class Output:
    def __init__(self, destination: Destination, value: Any, label: str, copied: list[Any], crs: Any) -> None:
        """`value` is that of its parameter, and `copied` has the input's fields that follow its own."""
        self.destination, self.label, self.copied = destination, label, copied
        if destination.driver in DRIVERS_ON_EARTH and describe_crs(crs) is None:
            raise refusal("{} is always read as degrees, but the input has no CRS: set one in its layer properties, or "
                          "write a GeoPackage", destination.driver)
        self.crs = crs_to_write(crs, destination.driver)
        is_definition = isinstance(value, QgsProcessingOutputLayerDefinition)
        self.definition = QgsProcessingOutputLayerDefinition(value if is_definition else "")
        self.place = destination
        """The rows go here until the run has succeeded."""
        self.sink: Any = None
        self.id = ""
        self.has_bare_rows = False

    @contextmanager
    def reporting(self) -> Iterator[None]:
        """Says of any failure that this output could not be written."""
        try:
            yield
        except (OSError, RuntimeError) as error:
            raise self.cannot_write(getattr(error, "strerror", None) or str(error)) from None

    def cannot_write(self, cause: str, cure: str = "") -> Exception:
        destination = self.destination
        if self.place.path and destination.path:
            cause = cause.replace(self.place.path, destination.path)
        name = printable(destination.for_layer()) if destination.path else destination.table or self.label
        cause = without_secrets(without_secrets(cause, self.place.for_sink()), destination.for_sink())
        return refusal("cannot write {} ({}){}", name, " ".join(cause.split()), cure)

    def fields_after(self, own: QgsFields) -> QgsFields:
        """Adds the copied fields to the table's own. Refuses more fields than the format holds."""
        most, count = self.destination.most_fields(), own.count() + len(self.copied)
        if most is not None and count > most:
            raise refusal("the output would have {} columns, and its format holds {}: drop some from the input, or write "
                          "CSV or FlatGeobuf", count, most)
        taken = [*own.names(), *self.destination.reserved_names()]
        fields = QgsFields(own)
        for field, name in zip(self.copied, copied_names([field.name() for field in self.copied], taken)):
            field.setName(name)
            field.setConstraints(QgsFieldConstraints())
            fields.append(field)
        return fields

    def open(self, own: QgsFields, geometry_type: int, context: Any) -> None:
        """Sets `fields` and `sink`. The type is a code of WKB."""
        self.fields, self.geometry_type = self.fields_after(own), geometry_type
        self.open_sink(context)

    def open_sink(self, context: Any) -> None:
        value = QgsProcessingOutputLayerDefinition(self.definition if self.place.appends else "")
        value.sink, value.destinationProject = QgsProperty.fromValue(self.place.for_sink()), None
        value.createOptions = self.definition.createOptions
        # QGIS would tell the run's own feedback of a failure, with any password in the sink's name.
        self.context = QgsProcessingContext()
        self.context.copyThreadSafeSettings(context)
        self.context.setFeedback(None)
        self.rows_before = written.count_rows(self.place) if self.place.appends else 0
        kind = WkbType(self.geometry_type if self.destination.needs_geometry_type() else 0)
        try:
            self.sink, self.id = QgsProcessingParameters.parameterAsSink(
                QgsProcessingParameterFeatureSink("OUTPUT"), {"OUTPUT": value}, self.fields, kind, self.crs, self.context)
        except QgsProcessingException as error:
            raise self.cannot_write(str(error).replace(self.place.for_sink(), self.label)) from None

    def fail(self, cause: str, has_bare_rows: bool) -> NoReturn:
        """Raises the error for rows that have not arrived."""
        cure = tr(": the disk may be full")
        if has_bare_rows and self.destination.path and self.destination.driver not in SQLITE_DRIVERS:
            cure += tr(', or the format may hold no row without geometry: tick "{}"').format(tr(LABELS["ONLY_SOLVED"]))
        raise self.cannot_write(cause, cure)

    def close(self, rows: int, has_bare_rows: bool) -> None:
        """Closes the sink, and checks that every row has arrived."""
        self.sink, self.has_bare_rows = None, has_bare_rows
        if self.place.provider != "memory":
            if cause := written.shortfall_of(self.place, self.rows_before + rows, has_bare_rows):
                self.fail(cause, has_bare_rows)

    def write_held_rows(self, context: Any) -> None:
        """Copies the rows from memory to the destination."""
        held = self.context.takeResultLayer(self.id)
        self.place = self.destination
        self.open_sink(context)
        if not self.sink.addFeatures(held.getFeatures(), QgsFeatureSink.Flag.FastInsert):
            self.fail(self.sink.lastError(), self.has_bare_rows)
        self.close(held.featureCount(), self.has_bare_rows)
