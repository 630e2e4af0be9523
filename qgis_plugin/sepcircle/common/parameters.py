"""An algorithm's parameters and outputs, from the core's description of its command."""

from collections.abc import Iterator
from operator import itemgetter
from typing import Any, Optional

from qgis import core

from .._library import COMMANDS, STATUSES, reworded
from .._wording import key_of
from ..presentation import tr, widget_metadata
from ..versions import ADVANCED, ANY_LAYER, LINE_LAYER, OPTIONAL, POINT_LAYER, POLYGON_LAYER, WHOLE_NUMBER

Spec = dict[str, Any]
"""A command or an option of the core's description."""

LAYER_LABELS = {"INPUT": "Input layer", "OBSTACLES": "Obstacles", "ADD_OBSTACLES": "More obstacle layers",
                "LAYER_SETTINGS": "Clearance and filter of each obstacle layer"}

LABELS = LAYER_LABELS | {key_of(option["name"]): option["label"]
                         for command in COMMANDS.values() for option in command["options"]}
"""A parameter has one label, whatever its algorithm."""

TO_AVOID = "The points, lines and polygons to avoid."

POINT, LINE, POLYGON, MULTILINE = 1, 2, 3, 5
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
    return tr(command["result"] if key == "OUTPUT" else LABELS.get(key) or command["details"]["name"].capitalize())


def parameter_for(option: Spec) -> Any:
    key, label, kind = key_of(option["name"]), tr(option["label"]), option["type"]
    if kind == "flag":
        return core.QgsProcessingParameterBoolean(key, label, False)
    if kind == "distance":
        # The parameter names no layer, since QGIS's own widget would then call metres degrees.
        return with_widget(core.QgsProcessingParameterDistance(key, label, None, None, True, 0), "distance")
    if kind == "integer":
        return core.QgsProcessingParameterNumber(key, label, WHOLE_NUMBER, None, True, 1)
    if kind == "region":
        return core.QgsProcessingParameterFeatureSource(key, label, [POLYGON_LAYER, LINE_LAYER], None, True)
    if kind == "points":
        return core.QgsProcessingParameterFeatureSource(key, label, [POINT_LAYER], None, True)
    if kind == "choice":
        default = option["choices"].index("polygon") if key == "GEOMETRY" else 0
        return core.QgsProcessingParameterEnum(key, label, option["choices"], False, default, True)
    if kind == "distances":
        return core.QgsProcessingParameterString(key, label, None, False, True)
    if kind == "crs":
        return core.QgsProcessingParameterCrs(key, label, None, True)
    return core.QgsProcessingParameterField(key, label, None, "OBSTACLES" if kind == "obstacle-field" else "INPUT",
                                            allowMultiple=kind == "inside-fields", optional=True)


def with_widget(parameter: Any, name: str) -> Any:
    parameter.setMetadata(widget_metadata(name))
    return parameter


def explained(parameter: Any, *sentences: str) -> Any:
    parameter.setHelp(reworded(" ".join(map(tr, sentences))))
    return parameter


def advanced(parameter: Any) -> Any:
    parameter.setFlags(parameter.flags() | ADVANCED)
    return parameter


def layer_settings() -> Any:
    headers = [tr("Layer"), tr("Clearance"), tr("Filter")]  # The designer clips a longer header.
    table = core.QgsProcessingParameterMatrix("LAYER_SETTINGS", tr(LABELS["LAYER_SETTINGS"]), 1, False, headers, None, True)
    table.setGuiDefaultValueOverride([""] * 9)  # The designer's table opens with three blank rows.
    return explained(advanced(with_widget(table, "layer_settings")),
                     "A layer's clearance, such as 30 or 100ft, takes the place of --clearance.",
                     "Its filter is an expression, and only the features that pass it are obstacles.",
                     "In a model, name the input or the step that the layer comes from.")


def option_parameter(command: Spec, option: Spec) -> Any:
    notes = {"distance": ["In a script or a model it is in the layer's units, or in metres for longitude and latitude."],
             "distances": ["Write them as in 200, 150, 300ft."]}
    # A dialog cannot tell a list with nothing in it from none at all.
    text = option["help"].replace(", or none if the list is empty", "")
    parameter = explained(parameter_for(option), text, *notes.get(option["type"], []))
    table = command["table"]
    if any(field["only_with"] == option["name"] and field["name"] == table["measure"] for field in table["fields"]):
        parameter.setGuiDefaultValueOverride(True)  # The output's style draws on that field.
    if command["needs_one_of"] == [option["name"]]:
        parameter.setFlags(parameter.flags() & ~OPTIONAL)
    elif command["needs_one_of"][:1] == [option["name"]]:
        parameter.setMetadata(parameter.metadata() | {"is_needed": True})
    return advanced(parameter) if option["advanced"] else parameter


def obstacle_parameters(command: Spec) -> list[Any]:
    if not command["takes_obstacles"]:
        return []
    is_optional = not command["needs_obstacles"]
    first = core.QgsProcessingParameterFeatureSource("OBSTACLES", tr(LABELS["OBSTACLES"]), [ANY_LAYER], None, is_optional)
    more = core.QgsProcessingParameterMultipleLayers("ADD_OBSTACLES", tr(LABELS["ADD_OBSTACLES"]), ANY_LAYER, None, True)
    text = "The lines that part the ground, and polygons to keep out of." if command["takes_shapes"] else TO_AVOID
    return [explained(with_widget(first, "layer"), text),
            explained(advanced(more) if is_optional else more, "Further layers whose features are obstacles too.")]


def output_parameters(command: Spec) -> Iterator[Any]:
    yield explained(core.QgsProcessingParameterFeatureSink("OUTPUT", label_of(command, "OUTPUT"), ANY_LAYER),
                    f"{command['summary']}.")
    if (option := details_option(command)) and (key := details_key(command)):
        kinds = {POINT: POINT_LAYER, LINE: LINE_LAYER, MULTILINE: LINE_LAYER}
        kind = kinds.get(command["details"]["geometry_type"], POLYGON_LAYER)
        sink = core.QgsProcessingParameterFeatureSink(key, label_of(command, key), kind, None, True,
                                                      option["type"] != "flag")
        yield explained(sink, option["help"])


def parameters_of(command: Spec) -> Iterator[Any]:
    """What is required comes first. Optional obstacles follow the main options, and "solid" follows them."""
    if command["inside"]:
        kinds = [POLYGON_LAYER, LINE_LAYER] if command["inside"] == "POLYGONS" else [ANY_LAYER]
        source = core.QgsProcessingParameterFeatureSource("INPUT", tr(LABELS["INPUT"]), kinds)
        yield explained(with_widget(source, "layer"), "The features to solve for.")
    options = [option for option in command["options"] if key_of(option["name"]) != details_key(command)]
    first = [option for option in options if not option["advanced"] and option["name"] != "solid"]
    main, obstacles = [option_parameter(command, option) for option in first], obstacle_parameters(command)
    yield from obstacles + main if command["needs_obstacles"] else main + obstacles
    if any(option["name"] == "clearance" for option in options):
        yield layer_settings()
    for option in sorted((option for option in options if option not in first), key=itemgetter("advanced")):
        yield option_parameter(command, option)
    yield from output_parameters(command)


def numbers_of(command: Spec) -> dict[str, str]:
    """The labels of the numbers that a run gives to a model, by key."""
    numbers = {f"{status.upper()}_COUNT": tr("Features with status {}").format(status) for status in STATUSES}
    if any(field["name"] == "radius" for field in command["table"]["fields"]):
        numbers["LARGEST_RADIUS"] = tr("Largest radius")
    return numbers
