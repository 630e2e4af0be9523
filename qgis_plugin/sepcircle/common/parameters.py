"""An algorithm's parameters and outputs, from the core's description of its command."""

from collections.abc import Iterator
from typing import Any, Optional

from qgis import core

from .._library import STATUSES, reworded
from .._wording import key_of
from ..presentation import distance_metadata, tr, unit_note
from ..versions import ADVANCED, ANY_LAYER, LINE_LAYER, POINT_LAYER, POLYGON_LAYER, WHOLE_NUMBER

Spec = dict[str, Any]
"""A command or an option of the core's description."""

LAYER_LABELS = {"INPUT": "Input layer", "OBSTACLES": "Obstacles", "ADD_OBSTACLES": "More obstacle layers"}

POINT, LINE, POLYGON = 1, 2, 3
"""Types of geometry, by their codes in WKB."""


def details_key(command: Spec) -> Optional[str]:
    """The parameter of its second output, if it has one."""
    return key_of(command["details"]["name"]) if command["details"] else None


def label_of(command: Spec, key: str) -> str:
    """What the dialog calls a parameter."""
    labels = {key_of(option["name"]): option["label"] for option in command["options"]}
    return tr({**LAYER_LABELS, **labels, "OUTPUT": command["result"]}[key])


def parameter_for(option: Spec) -> Any:
    key, label, kind = key_of(option["name"]), tr(option["label"]), option["type"]
    if kind == "flag":
        return core.QgsProcessingParameterBoolean(key, label, False)
    if kind == "distance":
        distance = core.QgsProcessingParameterDistance(key, label + unit_note(), None, None, True, 0)
        distance.setMetadata(distance_metadata())
        return distance
    if kind == "integer":
        return core.QgsProcessingParameterNumber(key, label, WHOLE_NUMBER, None, True, 1)
    if kind == "region":
        return core.QgsProcessingParameterFeatureSource(key, label, [POLYGON_LAYER, LINE_LAYER], None, True)
    if kind == "choice":
        return core.QgsProcessingParameterEnum(key, label, option["choices"], False, None, True)
    return core.QgsProcessingParameterField(
        key, label, None, "INPUT" if kind == "inside-field" else "OBSTACLES", optional=True)


def explained(parameter: Any, text: str) -> Any:
    parameter.setHelp(reworded(tr(text)))
    return parameter


def parameters_of(command: Spec) -> Iterator[Any]:
    def named(key: str) -> tuple[str, str]:
        return key, label_of(command, key)

    if command["inside"]:
        kinds = [POLYGON_LAYER, LINE_LAYER] if command["inside"] == "POLYGONS" else [ANY_LAYER]
        yield explained(core.QgsProcessingParameterFeatureSource(*named("INPUT"), kinds), "The features to solve for.")
    if command["takes_obstacles"]:
        first = core.QgsProcessingParameterFeatureSource(*named("OBSTACLES"), [ANY_LAYER], None,
                                                         not command["has_obstacles"])
        yield explained(first, "The points, lines and polygons to avoid.")
        more = core.QgsProcessingParameterMultipleLayers(*named("ADD_OBSTACLES"), ANY_LAYER, None, True)
        yield explained(more, "Further layers whose features are obstacles too.")
    outputs = [explained(core.QgsProcessingParameterFeatureSink(*named("OUTPUT"), ANY_LAYER), f"{command['summary']}.")]
    for option in command["options"]:
        if key_of(option["name"]) == details_key(command):
            kind = {POINT: POINT_LAYER, LINE: LINE_LAYER}.get(command["details"]["geometry_type"], POLYGON_LAYER)
            sink = core.QgsProcessingParameterFeatureSink(*named(key_of(option["name"])), kind, None, True, False)
            outputs.append(explained(sink, option["help"]))
            continue
        parameter = explained(parameter_for(option), option["help"])
        if option["advanced"]:
            parameter.setFlags(parameter.flags() | ADVANCED)
        yield parameter
    yield from outputs


def numbers_of(command: Spec) -> dict[str, str]:
    """The labels of the numbers that a run gives to a model, by key."""
    numbers = {f"{status.upper()}_COUNT": tr("Features with status {}").format(status) for status in STATUSES}
    if any(field["name"] == "radius" for field in command["table"]["fields"]):
        numbers["LARGEST_RADIUS"] = tr("Largest radius")
    return numbers
