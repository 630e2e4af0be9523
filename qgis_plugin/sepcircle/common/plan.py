"""All that is decided before a run, on QGIS's main thread."""

from dataclasses import dataclass
from functools import reduce
from typing import Any

from qgis.core import QgsCoordinateTransform, QgsProcessingException, QgsProcessingParameterCrs, QgsProcessingParameters

from .._wording import key_of
from ..presentation import tr
from .crs import describe_crs, refuse_guessed_datum, unit_of
from .identity import address_in, identities_read_by, layer_of
from .inputs.layers import Layer, given_layers, open_layers
from .messages import on_features_without_result, on_lack_of_polygons, on_lack_of_region, refusal, without_secrets
from .options import Values, evaluated, is_blank, is_given, read_options, refuse_unknown_keys
from .outputs.destination import Destination
from .outputs.output import Output
from .outputs.project_layers import REOPENER, layers_showing
from .outputs.staging import Staging
from .outputs.styles import NAMES, label_for, load_when_done, name_in
from .parameters import Spec, details_key, details_option, label_of


@dataclass
class Plan:
    command: Spec
    options: dict[str, str]
    layers: list[Layer]
    outputs: dict[str, Output]
    """The key is the parameter's name."""
    staging: Staging
    output_crs: Any
    """The output CRS is None unless the result is to be reprojected."""
    outdated: list[str]
    """The ids of the project's layers that the outputs replace."""
    is_publishing: bool = False
    """Until this is set, no old output has been touched."""

    def publish(self, context: Any) -> dict[str, str]:
        """Puts the outputs in their places, and has QGIS load those that are wanted. Returns what it opens each by."""
        self.is_publishing = True
        names = self.staging.publish(context)
        REOPENER.replaced.emit(self.outdated)
        unit = unit_of(self.layers[0].crs, "planar" in self.options)
        for key, output in self.outputs.items():
            table = self.command["table" if key == "OUTPUT" else "details"]
            label = label_for(table, "top" in self.options or "all" in self.options, unit)
            if self.options.get("keep") == "label" and (name := name_in(output)):
                table, label = table | {"look": NAMES}, name
            load_when_done(key, output, table, label, self.outdated, context)
        return names

    def advice(self, counts: dict[str, int]) -> str:
        """Returns what the log closes with, if anything. `counts` has the number of features for each status."""
        return " ".join(filter(None, [on_lack_of_polygons(self.command, self.layers[0].source.wkbType(), counts),
                                      on_features_without_result(self.command, self.options, counts),
                                      on_lack_of_region(self.command, {layer.role for layer in self.layers})]))


def checked_destinations(command: Spec, values: Values, context: Any) -> dict[str, Destination]:
    """Refuses one that would replace an input, or the other output."""
    option, details = details_option(command), details_key(command)
    keys = ["OUTPUT", details] if option and details and is_given(values, key_of(option["name"])) else ["OUTPUT"]
    # An expression may give another name each time, so it is evaluated once.
    names = {key: address_in(values.get(key), context) for key in keys}
    if blank := [key for key in keys if is_blank(names[key])]:
        raise refusal('choose a destination for "{}"', label_of(command, blank[0]))
    destinations = {key: Destination.of(values[key], str(names[key])) for key in keys}
    if all(destination.provider == "memory" for destination in destinations.values()):
        return destinations
    layers = [layer_of(value, context) for _role, _key, value in given_layers(command, values, context)]
    inputs = [identity for layer in layers if layer is not None for identity in identities_read_by(layer, context)]
    for key, destination in destinations.items():
        if any(map(destination.replaces, inputs)):
            raise refusal('the destination of "{}" is an input, and will not be written over: choose another name',
                          label_of(command, key))
        if key != "OUTPUT" and destination.clashes_with(destinations["OUTPUT"]):
            raise refusal('"{}" would take the place of "{}": choose another file, or save both as layers of a GeoPackage '
                          "under two names", label_of(command, key), label_of(command, "OUTPUT"))
    return destinations


def objection_to(command: Spec, values: Values, context: Any, from_qgis: str) -> str:
    """Returns why the run should not start, or nothing. `from_qgis` is what QGIS's own check of the values has said."""
    if from_qgis:
        addresses = [address_in(value, context) for value in values.values()]
        return reduce(without_secrets, [address for address in addresses if isinstance(address, str)], from_qgis)
    try:
        checked_destinations(command, values, context)
    except QgsProcessingException as error:
        return str(error)
    return ""


def output_crs_for(command: Spec, own: Any, values: Values, context: Any) -> Any:
    key = "OUTPUT_CRS"
    if not is_given(values, key):
        return None
    given = evaluated(values[key], label_of(command, key), context)
    target = QgsProcessingParameters.parameterAsCrs(QgsProcessingParameterCrs(key), {key: given}, context)
    if describe_crs(target) is None:
        raise refusal('"{}" is no CRS that QGIS knows: {}', label_of(command, key), given)
    if own == target:
        return None
    # The core refuses an input that has no CRS.
    if describe_crs(own) is not None and not QgsCoordinateTransform(own, target, context.transformContext()).isValid():
        raise refusal("cannot reproject from {} to {}", own.description(), target.description())
    if describe_crs(own) is not None:
        refuse_guessed_datum(tr("the result"), own, target, context)
    return target


def plan_for(command: Spec, values: Values, context: Any) -> Plan:
    """A model runs its steps without checking them first, so this checks all."""
    refuse_unknown_keys(command, values)
    options = read_options(command, values, context)
    layers = open_layers(command, options, values, context)
    first = layers[0]
    output_crs, fields = output_crs_for(command, first.crs, values, context), first.source.fields()
    outputs = {key: Output(destination, values[key], label_of(command, key),
                           [fields.at(i) for i in (first.copied if key == "OUTPUT" else first.listed)], output_crs
                           or first.crs)
               for key, destination in checked_destinations(command, values, context).items()}
    outdated = [own for output in outputs.values() for own in layers_showing(output.destination, context.project())]
    return Plan(command, options, layers, outputs, Staging(outputs), output_crs, outdated)
