"""All that is decided before a run, on QGIS's main thread."""

from dataclasses import dataclass
from typing import Any

from qgis.core import (QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsProcessingException,
                       QgsProcessingParameterCrs, QgsProcessingParameters)

from .._wording import key_of
from ..presentation import tr
from .crs import describe_crs
from .destination import Destination
from .identity import identities_read_by, layer_of
from .layers import Layer, given_layers, open_layers
from .options import Values, evaluated, is_given, read_options
from .output import Output
from .parameters import Spec, details_key, details_option, label_of


@dataclass
class Plan:
    options: dict[str, str]
    layers: list[Layer]
    outputs: dict[str, Output]
    """The key is the parameter's name."""
    output_crs: Any
    """It is None unless the result is to be reprojected."""


def checked_destinations(command: Spec, values: Values, context: Any) -> dict[str, Destination]:
    """Refuses one that would replace an input, or the other output."""
    option, details = details_option(command), details_key(command)
    keys = ["OUTPUT", details] if option and details and is_given(values, key_of(option["name"])) else ["OUTPUT"]
    if not is_given(values, keys[-1]) and keys[-1] != "OUTPUT":
        raise QgsProcessingException(tr('choose a destination for "{}"').format(label_of(command, keys[-1])))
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


def output_crs_for(command: Spec, own: Any, values: Values, context: Any) -> Any:
    key = "OUTPUT_CRS"
    given = evaluated(values[key], label_of(command, key), context) if is_given(values, key) else None
    # The dialog gives an invalid CRS if none is chosen.
    if given is None or (isinstance(given, QgsCoordinateReferenceSystem) and not given.isValid()):
        return None
    target = QgsProcessingParameters.parameterAsCrs(QgsProcessingParameterCrs(key), {key: given}, context)
    if describe_crs(target) is None:
        raise QgsProcessingException(tr('"{}" is no CRS that QGIS knows: {}').format(label_of(command, key), given))
    if own == target:
        return None
    # The core refuses an input that has no CRS.
    if describe_crs(own) is not None and not QgsCoordinateTransform(own, target, context.transformContext()).isValid():
        raise QgsProcessingException(tr("cannot reproject from {} to {}").format(own.description(), target.description()))
    return target


def plan_for(command: Spec, values: Values, context: Any) -> Plan:
    """A model runs its steps without checking them first, so this checks all."""
    options = read_options(command, values, context)
    layers = open_layers(command, options, values, context)
    destinations = checked_destinations(command, values, context)
    return Plan(options, layers, {key: Output.at(destination) for key, destination in destinations.items()},
                output_crs_for(command, layers[0].crs, values, context))
