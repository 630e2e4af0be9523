"""Opens a run's input layers, and says how each is to be read."""

import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Optional

from qgis.core import (QgsExpressionContext, QgsFeatureRequest, QgsMapLayer, QgsProcessingException,
                       QgsProcessingFeatureSourceDefinition, QgsProcessingUtils, QgsWkbTypes)

from ..._wording import key_of
from ...presentation import tr
from ...versions import ABORT_ON_INVALID, HAS_OWN_CHECK, NO_CHECK, STORED_FIELD, WkbType
from ..crs import crs_of, needs_reprojecting
from ..identity import address_in, identity_of, layer_of
from ..messages import name_of, printable, refusal
from ..options import Values, is_blank, is_given, items_in
from ..parameters import Spec, label_of
from .expression_fields import ExpressionFields
from .filters import Filter, filters_of
from .layer_settings import settings_for
from .losses import search_for_loss
from .reading import Reading


@dataclass
class Layer:
    role: str
    """The role is one of the roles of the core's C interface."""
    name: str
    source: Any
    request: Any
    """The request has the layer's filter, and the fields to read."""
    reading: Reading
    crs: Any
    location: str
    """Messages name this file."""
    aborts_on_invalid: bool
    """The provider makes this check. QGIS's own takes an empty curve for invalid, and in 3.22 crashes Python."""
    bounds: list[float]
    """West, south, east and north, as the layer states them."""
    is_reprojected: bool = False
    key: int = -1
    """The field to group by, or of the clearance."""
    priority: int = -1
    identifying: list[int] = field(default_factory=list)
    """With its geometry, these fields tell which feature is which."""
    copied: list[int] = field(default_factory=list)
    listed: list[int] = field(default_factory=list)
    """The fields that are copied into a second table that lists the features."""
    clearance: Optional[str] = None

    def fields_to_read(self) -> list[int]:
        return sorted({*self.copied, *self.listed, *self.identifying, self.key, self.priority} - {-1})


def cannot_open(value: Any, label: str, context: Any) -> Exception:
    address = address_in(value, context)
    if is_blank(address):
        return refusal('choose a layer for "{}"', label)
    if isinstance(address, str) and context.project() is not None:
        address = context.project().mapLayer(address) or address
    name = name_of(address) if isinstance(address, QgsMapLayer) else printable(str(address))
    return refusal('cannot open {}, given to "{}": it is missing, or no vector layer', name, label)


def given_layers(command: Spec, values: Values, context: Any) -> Iterator[tuple[str, str, Any]]:
    """Yields each layer's role, parameter and value. The first is the one whose CRS the job uses."""
    if command["inside"]:
        yield "inside", "INPUT", values.get("INPUT")
    if command["needs_obstacles"] or (command["takes_obstacles"] and is_given(values, "OBSTACLES")):
        yield "obstacles", "OBSTACLES", values.get("OBSTACLES")
    if command["takes_obstacles"]:
        # QGIS passes over the layers of a list that it cannot open, so it is given one at a time.
        for layer in items_in(values.get("ADD_OBSTACLES"), label_of(command, "ADD_OBSTACLES"), context):
            yield "obstacles", "ADD_OBSTACLES", layer
    for option in command["options"]:
        if option["type"] in ("region", "points") and is_given(values, key_of(option["name"])):
            yield option["name"], key_of(option["name"]), values[key_of(option["name"])]


def validity_check_of(given: Any, context: Any) -> Any:
    has_own_check = isinstance(given, QgsProcessingFeatureSourceDefinition) and given.flags & HAS_OWN_CHECK
    return given.geometryCheck if has_own_check else context.invalidGeometryCheck()


def take_over_validity_check(source: Any, check: Any) -> bool:
    if check != ABORT_ON_INVALID:
        return False
    source.setInvalidGeometryCheck(NO_CHECK)
    return bool(QgsWkbTypes.geometryType(source.wkbType()) != QgsWkbTypes.geometryType(WkbType(1)))


def refuse_unread_log(path: str) -> None:
    """SQLite needs an index to read its write-ahead log. Where it cannot make one, GDAL reads the file without the log."""
    has_log = os.path.isfile(f"{path}-wal") and os.path.getsize(f"{path}-wal") > 0
    if has_log and not os.path.exists(f"{path}-shm") and not os.access(os.path.dirname(os.path.abspath(path)), os.W_OK):
        raise QgsProcessingException(tr(
            "the latest rows of {0} are in {0}-wal, which SQLite cannot read where it may not write: copy both files to a "
            "folder that you can write in").format(path))


def names_to_copy(command: Spec, fields: Any, values: Values, context: Any) -> list[str]:
    """Returns none if all are to be copied. In the designer, people type them with semicolons between."""
    names = []
    for item in map(str, items_in(values.get("FIELDS"), label_of(command, "FIELDS"), context)):
        names += [item] if fields.indexOf(item) >= 0 else [name.strip() for name in item.split(";") if name.strip()]
    return list(dict.fromkeys(names))


def choose_fields_of_inside(inside: Layer, command: Spec, options: dict[str, str], names: list[str]) -> None:
    def position_of(name: Optional[str]) -> int:
        position: int = -1 if name is None else inside.source.fields().lookupField(name)
        if name is not None and position < 0:
            raise refusal("The input has no field {}: its fields are ({})", name, ", ".join(inside.source.fields().names()))
        return position

    inside.key, inside.priority = position_of(options.get("group-by")), position_of(options.get("priority"))
    wanted = list(map(position_of, names)) or list(range(inside.source.fields().count()))
    is_grouped = "whole" in options or inside.key >= 0
    inside.copied = [position for position in wanted if position == inside.key or not is_grouped]
    inside.listed = inside.copied if command["details"] and command["details"]["copies_attributes"] else []
    if command["details"] and command["details"]["lists_features"] and command["details"]["name"] in options:
        inside.listed = wanted
    elif lost := [name for name, position in zip(names, wanted) if position not in inside.copied]:
        raise QgsProcessingException(tr('a group has no one value of {}: leave it out of "{}"').format(
            lost[0], label_of(command, "FIELDS")))


def apply_settings(obstacles: list[tuple[Layer, Any]], values: Values, context: Any) -> None:
    """Each comes with its layer in QGIS."""
    for position, settings in settings_for([opened for _, opened in obstacles], values, context).items():
        layer = obstacles[position][0]
        layer.clearance = settings.clearance
        if settings.filter is not None:
            layer.request.setFilterExpression(settings.filter)
            layer.reading.filters.append(Filter(settings.filter, layer.source, layer.name,
                                                layer.request.expressionContext()))


def choose_clearance_field(obstacles: list[Layer], name: str) -> None:
    for layer in obstacles:
        layer.key = layer.source.fields().lookupField(name)
    if all(layer.key < 0 for layer in obstacles):
        raise QgsProcessingException(tr("No obstacle layer has the field {}").format(name))


def choose_identifying_fields(*pair: tuple[Layer, Any]) -> None:
    """Has two layers, each with its layer in QGIS, read the fields that both have. A virtual field may differ each time
    that it is read, and a copy may renumber a primary key, so that counts only where there is nothing else."""
    stored, keys = [], set()
    for layer, opened in pair:
        fields = layer.source.fields()
        stored.append({name.lower(): i for i, name in enumerate(fields.names()) if fields.fieldOrigin(i) == STORED_FIELD})
        if len(key := opened.primaryKeyAttributes()) == 1 and fields.at(key[0]).isNumeric():
            keys.add(fields.at(key[0]).name().lower())
    shared = stored[0].keys() & stored[1].keys()
    for (layer, _), positions in zip(pair, stored):
        layer.identifying = sorted({*layer.identifying, *(positions[name] for name in shared - keys or shared)})


def open_layer(role: str, value: Any, label: str, options: dict[str, str], context: Any) -> tuple[Layer, Any]:
    source, opened = QgsProcessingUtils.variantToSource(value, context), layer_of(value, context)
    if source is None or opened is None or not opened.isValid():
        raise cannot_open(value, label, context)
    identity = identity_of(opened)
    path = identity.uri.get("path", "")
    refuse_unread_log(path)
    name = name_of(opened)
    if not opened.isSpatial():
        raise refusal("{} has no geometry: if columns hold it, add the file as a delimited text layer", name)
    variables = QgsExpressionContext(context.expressionContext())
    variables.appendScope(opened.createExpressionContextScope())
    check = validity_check_of(value, context)
    deciding = {"inside": ["group-by", "priority"], "obstacles": ["clearance-field"]}.get(role, [])
    reading = Reading(source, name, opened.source(), search_for_loss(opened, source, identity, context),
                      filters_of(value, opened, name, variables), ExpressionFields(opened, source, name, variables),
                      [options[option] for option in deciding if option in options],
                      is_obstacle=role == "obstacles", may_skip=role == "obstacles" and "skip-invalid" in options,
                      qgis_skips=check not in (NO_CHECK, ABORT_ON_INVALID))
    box = opened.extent()
    layer = Layer(role, name, source, QgsFeatureRequest().setExpressionContext(variables), reading, crs_of(source, opened),
                  printable(path) if role == "obstacles" else "", take_over_validity_check(source, check),
                  [box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()])
    return layer, opened


def open_layers(command: Spec, options: dict[str, str], values: Values, context: Any) -> list[Layer]:
    layers: list[Layer] = []
    obstacles: list[tuple[Layer, Any]] = []
    for role, key, value in given_layers(command, values, context):
        layer, opened = open_layer(role, value, label_of(command, key), options, context)
        if role == "inside":
            inside = layer, opened
        elif role == "obstacles":
            obstacles.append((layer, opened))
        layer.is_reprojected = bool(layers) and needs_reprojecting(layer, layers[0], context)
        layers.append(layer)
    apply_settings(obstacles, values, context)
    if command["inside"]:
        names = names_to_copy(command, layers[0].source.fields(), values, context)
        choose_fields_of_inside(layers[0], command, options, names)
        for obstacle in obstacles:
            choose_identifying_fields(inside, obstacle)
    if "clearance-field" in options:
        choose_clearance_field([layer for layer, _ in obstacles], options["clearance-field"])
    for layer in layers:
        layer.request.setSubsetOfAttributes(layer.fields_to_read())
    return layers
