"""All that is decided before a run, on QGIS's main thread."""

from dataclasses import dataclass
from typing import Any

from qgis.core import QgsProcessingException

from ..presentation import tr
from .destination import Destination
from .identity import identities_read_by, layer_of
from .layers import Layer, given_layers, open_layers
from .options import Values, is_given, read_options
from .output import Output
from .parameters import Spec, details_key, label_of


@dataclass
class Plan:
    options: dict[str, str]
    layers: list[Layer]
    outputs: dict[str, Output]
    """The key is the parameter's name."""


def checked_destinations(command: Spec, values: Values, context: Any) -> dict[str, Destination]:
    """Refuses one that would replace an input, or the other output."""
    details = details_key(command)
    keys = ["OUTPUT", details] if details and is_given(values, details) else ["OUTPUT"]
    destinations = {key: Destination.of(values.get(key), context) for key in keys}
    if all(destination.provider == "memory" for destination in destinations.values()):
        return destinations
    layers = [layer_of(value, context) for _role, _key, value in given_layers(command, values, context)]
    inputs = [identity for layer in layers if layer is not None for identity in identities_read_by(layer, context)]
    for key, destination in destinations.items():
        if any(map(destination.replaces, inputs)):
            raise QgsProcessingException(tr(
                'the destination of "{}" is an input, and will not be written over: choose another name'
            ).format(label_of(command, key)))
        if key != "OUTPUT" and destination.clashes_with(destinations["OUTPUT"]):
            raise QgsProcessingException(tr(
                '"{}" would take the place of "{}": choose another file, or save both as layers of a GeoPackage '
                "under two names").format(label_of(command, key), label_of(command, "OUTPUT")))
    return destinations


def plan_for(command: Spec, values: Values, context: Any) -> Plan:
    """A model runs its steps without checking them first, so this checks all."""
    options = read_options(command, values, context)
    layers = open_layers(command, options, values, context)
    destinations = checked_destinations(command, values, context)
    return Plan(options, layers, {key: Output.at(destination) for key, destination in destinations.items()})
