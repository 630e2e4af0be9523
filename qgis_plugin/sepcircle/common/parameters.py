"""An algorithm's parameters and outputs, from the core's description of its command."""

from collections.abc import Iterator
from typing import Any, Optional

from qgis import core

from .._library import STATUSES, reworded
from .._wording import key_of
from ..presentation import tr, unit_note, widget_metadata
from ..versions import ADVANCED, ANY_LAYER, LINE_LAYER, POINT_LAYER, POLYGON_LAYER, WHOLE_NUMBER

Spec = dict[str, Any]
"""A command or an option of the core's description."""

LAYER_LABELS = {"INPUT": "Input layer", "OBSTACLES": "Obstacles", "ADD_OBSTACLES": "More obstacle layers",
                "LAYER_SETTINGS": "Clearance and filter of each obstacle layer"}

POINT, LINE, POLYGON = 1, 2, 3
"""Types of geometry, by their codes in WKB."""


def details_option(command: Spec) -> Optional[Spec]:
    """The option that asks for its second output, if it has one."""
    name = command["details"] and command["details"]["name"]
    return next((option for option in command["options"] if option["name"] == name), None)


def details_key(command: Spec) -> Optional[str]:
    """The parameter of its second output. That stands in for a flag, but an option with a value needs its own."""
    option = details_option(command)
    return None if option is None else key_of(option["name"]) + "_OUTPUT" * (option["type"] != "flag")


def label_of(command: Spec, key: str) -> str:
    """What the dialog calls a parameter."""
    labels = {key_of(option["name"]): option["label"] for option in command["options"]}
    second = {own: command["details"]["name"].capitalize()} if (own := details_key(command)) else {}
    return tr({**LAYER_LABELS, **second, **labels, "OUTPUT": command["result"]}[key])


def parameter_for(option: Spec) -> Any:
    key, label, kind = key_of(option["name"]), tr(option["label"]), option["type"]
    if kind == "flag":
        return core.QgsProcessingParameterBoolean(key, label, False)
    if kind == "distance":
        distance = core.QgsProcessingParameterDistance(key, label + unit_note(), None, None, True, 0)
        distance.setMetadata(widget_metadata("distance"))
        return distance
    if kind == "integer":
        return core.QgsProcessingParameterNumber(key, label, WHOLE_NUMBER, None, True, 1)
    if kind == "region":
        return core.QgsProcessingParameterFeatureSource(key, label, [POLYGON_LAYER, LINE_LAYER], None, True)
    if kind == "choice":
        return core.QgsProcessingParameterEnum(key, label, option["choices"], False, None, True)
    if kind == "distances":
        return core.QgsProcessingParameterString(key, label + " " + tr("(radii such as 200, 150, 300ft)"), None, False, True)
    if kind == "crs":
        return core.QgsProcessingParameterCrs(key, label, None, True)
    return core.QgsProcessingParameterField(key, label, None, "OBSTACLES" if kind == "obstacle-field" else "INPUT",
                                            allowMultiple=kind == "inside-fields", optional=True)


def layer_settings(label: str) -> Any:
    headers = [tr("Layer"), tr("Clearance"), tr("Filter")]
    table = core.QgsProcessingParameterMatrix("LAYER_SETTINGS", label, 1, False, headers, None, True)
    table.setMetadata(widget_metadata("layer_settings"))
    return explained(table, "A layer's clearance, such as 30 or 100ft, takes the place of --clearance. "
                            "Its filter is an expression, and only the features that pass it are obstacles.")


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
        if option is details_option(command):
            kind = {POINT: POINT_LAYER, LINE: LINE_LAYER}.get(command["details"]["geometry_type"], POLYGON_LAYER)
            has_value = option["type"] != "flag"
            sink = core.QgsProcessingParameterFeatureSink(*named(details_key(command) or ""), kind, None, True, has_value)
            outputs.append(explained(sink, option["help"]))
            if not has_value:
                continue
        # A dialog cannot tell a list with nothing in it from none at all.
        parameter = explained(parameter_for(option), option["help"].replace(", or none if the list is empty", ""))
        if option["advanced"]:
            parameter.setFlags(parameter.flags() | ADVANCED)
        yield parameter
        if option["name"] == "clearance":
            yield layer_settings(label_of(command, "LAYER_SETTINGS"))
    yield from outputs


def numbers_of(command: Spec) -> dict[str, str]:
    """The labels of the numbers that a run gives to a model, by key."""
    numbers = {f"{status.upper()}_COUNT": tr("Features with status {}").format(status) for status in STATUSES}
    if any(field["name"] == "radius" for field in command["table"]["fields"]):
        numbers["LARGEST_RADIUS"] = tr("Largest radius")
    return numbers
