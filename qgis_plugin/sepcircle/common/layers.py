"""Opens a run's input layers, and says how each is to be read."""

import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Optional

from qgis.core import (QgsProcessingException, QgsProcessingFeatureSourceDefinition, QgsProcessingParameterMultipleLayers,
                       QgsProcessingParameters, QgsProcessingUtils, QgsProperty, QgsVectorLayer, QgsWkbTypes)

from .._wording import key_of
from ..presentation import tr
from ..versions import ABORT_ON_INVALID, HAS_OWN_CHECK, NO_CHECK, STORED_FIELD, WkbType
from .crs import crs_of, needs_reprojecting
from .identity import Identity, identity_of, layer_of
from .layer_settings import check_filter, settings_for
from .options import Values, evaluated, is_blank, is_given
from .parameters import LAYER_LABELS, Spec, label_of

REGIONS = ("within", "center-within")


@dataclass
class Layer:
    role: str
    """It is one of the roles of the core's C interface."""
    source: Any
    crs: Any
    location: str
    """Messages name this file."""
    aborts_on_invalid: bool
    """The provider makes this check. QGIS's own takes an empty curve for invalid, and in 3.22 crashes Python."""
    is_reprojected: bool = False
    key: int = -1
    """The field to group by, or of the clearance."""
    priority: int = -1
    identifying: Optional[list[int]] = None
    """With its geometry, these fields tell which feature is which."""
    copied: list[int] = field(default_factory=list)
    listed: list[int] = field(default_factory=list)
    """These fields are copied into a second table that lists the features."""
    clearance: Optional[str] = None
    filter: Optional[str] = None


def more_obstacles(value: Any, context: Any) -> Iterator[QgsVectorLayer]:
    """QGIS passes over those that it cannot open, so it is given one at a time."""
    key = "ADD_OBSTACLES"
    label = tr(LAYER_LABELS[key])
    if isinstance(value, QgsProperty):
        yield from more_obstacles(evaluated(value, label, context), context)
    elif isinstance(value, (list, tuple)):
        for item in value:
            yield from more_obstacles(item, context)
    elif not is_blank(value):
        definition = QgsProcessingParameterMultipleLayers(key)
        layers = QgsProcessingParameters.parameterAsLayerList(definition, {key: value}, context)
        if not layers or not all(isinstance(layer, QgsVectorLayer) and layer.isValid() for layer in layers):
            raise cannot_open(value, label)
        yield from layers


def cannot_open(value: Any, label: str) -> Exception:
    if isinstance(value, QgsProcessingFeatureSourceDefinition):
        value = value.source
    name = value.name() if hasattr(value, "name") else value.asExpression() if isinstance(value, QgsProperty) else value
    error: Exception = QgsProcessingException(
        tr('cannot open {}, given to "{}": it is missing, or no vector layer').format(name or tr("nothing"), label))
    return error


def given_layers(command: Spec, values: Values, context: Any) -> Iterator[tuple[str, str, Any]]:
    """Yields each layer's role, parameter and value. The first is the one whose CRS the job uses."""
    if command["inside"]:
        yield "inside", "INPUT", values.get("INPUT")
    if command["has_obstacles"] or (command["takes_obstacles"] and is_given(values, "OBSTACLES")):
        yield "obstacles", "OBSTACLES", values.get("OBSTACLES")
    if command["takes_obstacles"] and is_given(values, "ADD_OBSTACLES"):
        for layer in more_obstacles(values["ADD_OBSTACLES"], context):
            yield "obstacles", "ADD_OBSTACLES", layer
    for option in command["options"]:
        if option["name"] in REGIONS and is_given(values, key_of(option["name"])):
            yield option["name"], key_of(option["name"]), values[key_of(option["name"])]


def take_over_validity_check(source: Any, given: Any, context: Any) -> bool:
    has_own_check = isinstance(given, QgsProcessingFeatureSourceDefinition) and given.flags & HAS_OWN_CHECK
    if (given.geometryCheck if has_own_check else context.invalidGeometryCheck()) != ABORT_ON_INVALID:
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


def names_to_copy(command: Spec, values: Values, context: Any) -> list[str]:
    """Returns none if all are to be copied."""
    given = evaluated(values["FIELDS"], label_of(command, "FIELDS"), context) if is_given(values, "FIELDS") else []
    return list(dict.fromkeys(given.split(";") if isinstance(given, str) else given))


def choose_fields_of_inside(inside: Layer, command: Spec, options: dict[str, str], names: list[str]) -> None:
    def position_of(name: Optional[str]) -> int:
        position: int = -1 if name is None else inside.source.fields().lookupField(name)
        if name is not None and position < 0:
            raise QgsProcessingException(tr("The input has no field {}").format(name))
        return position

    inside.key, inside.priority = position_of(options.get("group-by")), position_of(options.get("priority"))
    wanted = list(map(position_of, names)) or list(range(inside.source.fields().count()))
    is_grouped = "whole" in options or inside.key >= 0
    inside.copied = [position for position in wanted if position == inside.key or not is_grouped]
    if command["details"] and command["details"]["lists_features"] and command["details"]["name"] in options:
        inside.listed = wanted
    elif lost := [name for name, position in zip(names, wanted) if position not in inside.copied]:
        raise QgsProcessingException(tr('a group has no one value of {}: leave it out of "{}"').format(
            lost[0], label_of(command, "FIELDS")))


def apply_settings(obstacles: list[tuple[Layer, list[str]]], values: Values, context: Any) -> None:
    """Each layer comes with the names that it is known by."""
    for position, settings in settings_for([names for _, names in obstacles], values, context).items():
        layer = obstacles[position][0]
        layer.clearance, layer.filter = settings.clearance, settings.filter
        if layer.filter is not None:
            check_filter(layer.filter, layer.source)


def choose_clearance_field(obstacles: list[Layer], name: str) -> None:
    for layer in obstacles:
        layer.key = layer.source.fields().lookupField(name)
    if all(layer.key < 0 for layer in obstacles):
        raise QgsProcessingException(tr("No obstacle layer has the field {}").format(name))


def choose_identifying_fields(layers: list[Layer]) -> None:
    """Features are compared by the fields that all have. A virtual one may differ each time that it is read."""
    all_fields = [layer.source.fields() for layer in layers]
    names = [name for name in all_fields[0].names() if all(
        fields.indexOf(name) >= 0 and fields.fieldOrigin(fields.indexOf(name)) == STORED_FIELD for fields in all_fields)]
    for layer, fields in zip(layers, all_fields):
        layer.identifying = [fields.indexOf(name) for name in names]


def open_layers(command: Spec, options: dict[str, str], values: Values, context: Any) -> list[Layer]:
    layers: list[Layer] = []
    obstacles: list[tuple[Layer, list[str]]] = []
    inside = Identity()
    for role, key, value in given_layers(command, values, context):
        source = QgsProcessingUtils.variantToSource(value, context)
        opened = layer_of(value, context)
        if source is None or (opened is not None and not opened.isValid()):
            raise cannot_open(value, label_of(command, key))
        identity = identity_of(opened)
        refuse_unread_log(identity.uri.get("path", ""))
        if role == "inside":
            inside = identity
        elif role == "obstacles" and inside.is_same_layer(identity):
            role = "own-obstacles"
        location = identity.uri.get("path", "") if role.endswith("obstacles") else ""
        layer = Layer(role, source, crs_of(source, opened), location, take_over_validity_check(source, value, context))
        layer.is_reprojected = bool(layers) and needs_reprojecting(layer, layers[0], context)
        layers.append(layer)
        if role.endswith("obstacles"):
            more_names = [] if opened is None else [opened.id(), opened.source(), identity.uri.get("layerName")]
            obstacles.append((layer, [source.sourceName(), *filter(None, more_names)]))
    apply_settings(obstacles, values, context)
    if command["inside"]:
        choose_fields_of_inside(layers[0], command, options, names_to_copy(command, values, context))
    if "clearance-field" in options:
        choose_clearance_field([layer for layer, _ in obstacles], options["clearance-field"])
    if any(layer.role == "own-obstacles" for layer in layers):
        choose_identifying_fields([layer for layer in layers if layer.role in ("inside", "own-obstacles")])
    return layers
