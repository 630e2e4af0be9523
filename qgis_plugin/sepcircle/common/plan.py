"""All that is decided before a run, on QGIS's main thread."""

from dataclasses import dataclass
from typing import Any

from qgis.core import QgsProcessingException

from ..presentation import tr
from .destination import Destination
from .identity import identities_read_by, layer_of
from .layers import Layer, given_layers, open_layers
from .options import SECOND_OUTPUTS, Spec, Values, is_given, read_options
from .output import Output


@dataclass
class Plan:
    options: dict[str, str]
    layers: list[Layer]
    outputs: dict[str, Output]
    """By parameter."""


def checked_destinations(command: Spec, values: Values, context: Any) -> dict[str, Destination]:
    """Refuses one that would replace an input, or the other output."""
    second_outputs = [option["name"].upper() for option in command["options"] if option["name"] in SECOND_OUTPUTS]
    keys = ["OUTPUT", *(key for key in second_outputs if is_given(values, key))]
    destinations = {key: Destination.of(values.get(key), context) for key in keys}
    if all(destination.provider == "memory" for destination in destinations.values()):
        return destinations
    layers = [layer_of(value, context) for _role, _key, value in given_layers(command, values, context)]
    inputs = [identity for layer in layers if layer is not None for identity in identities_read_by(layer, context)]
    for key, destination in destinations.items():
        if any(map(destination.replaces, inputs)):
            raise QgsProcessingException(tr("{} is an input, and will not be written over: choose another name").format(key))
        if key != "OUTPUT" and destination.clashes_with(destinations["OUTPUT"]):
            raise QgsProcessingException(tr(
                "{} would take the place of OUTPUT: choose another file, or save both as layers of a GeoPackage "
                "under two names").format(key))
    return destinations


def plan_for(command: Spec, values: Values, context: Any) -> Plan:
    """A model runs its steps without checking them first, so this checks all."""
    options = read_options(command, values, context)
    layers = open_layers(command, options, values, context)
    destinations = checked_destinations(command, values, context)
    return Plan(options, layers, {key: Output.at(destination) for key, destination in destinations.items()})
