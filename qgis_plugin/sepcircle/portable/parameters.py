"""An algorithm's parameters, from the core's table of options, and their values as the core takes them."""

from collections.abc import Iterator
from typing import Any

from qgis import core

from .._library import STATUSES
from .._wording import key_of
from ..presentation import DISTANCE_METADATA, tr
from ..versions import ADVANCED, ANY_LAYER, LINE_LAYER, POINT_LAYER, POLYGON_LAYER, WHOLE_NUMBER, is_null

Spec = dict[str, Any]
"""A command or an option of the core's description."""

Values = dict[str, Any]

SECOND_OUTPUTS = ("contacts", "pieces")


def is_given(values: Values, key: str) -> bool:
    value = values.get(key)
    return not is_null(value) and not (isinstance(value, str) and value == "")


def count_key(status: str) -> str:
    return f"{status.upper()}_COUNT"


def parameter_for(option: Spec, command: Spec) -> Any:
    key, label, kind = key_of(option["name"]), tr(option["help"]), option["type"]
    if kind == "flag":
        return core.QgsProcessingParameterBoolean(key, label, False)
    if kind == "distance":
        distance = core.QgsProcessingParameterDistance(
            key, label, None, "INPUT" if command["inside"] else "OBSTACLES", True, 0)
        distance.setMetadata(DISTANCE_METADATA)
        return distance
    if kind == "integer":
        return core.QgsProcessingParameterNumber(key, label, WHOLE_NUMBER, None, True, 1)
    if kind == "region":
        return core.QgsProcessingParameterFeatureSource(key, label, [POLYGON_LAYER], None, True)
    if kind == "choice":
        return core.QgsProcessingParameterEnum(key, label, option["choices"], False, None, True)
    return core.QgsProcessingParameterField(
        key, label, None, "INPUT" if kind == "inside-field" else "OBSTACLES", optional=True)


def parameters_of(command: Spec) -> Iterator[Any]:
    if command["inside"]:
        kind = POLYGON_LAYER if command["inside"] == "POLYGONS" else ANY_LAYER
        yield core.QgsProcessingParameterFeatureSource("INPUT", tr("Input layer"), [kind])
    if command["takes_obstacles"]:
        yield core.QgsProcessingParameterFeatureSource(
            "OBSTACLES", tr("Obstacles"), [ANY_LAYER], None, not command["has_obstacles"])
        yield core.QgsProcessingParameterMultipleLayers("ADD_OBSTACLES", tr("More obstacle layers"), ANY_LAYER, None, True)
    for option in command["options"]:
        if option["name"] not in SECOND_OUTPUTS:
            parameter = parameter_for(option, command)
            if option["advanced"]:
                parameter.setFlags(parameter.flags() | ADVANCED)
            yield parameter
    is_cell = command["name"] == "cell"
    yield core.QgsProcessingParameterFeatureSink("OUTPUT", tr("Cells") if is_cell else tr("Circles"), ANY_LAYER)
    second = ("PIECES", tr("Pieces"), LINE_LAYER) if is_cell else ("CONTACTS", tr("Contacts"), POINT_LAYER)
    if any(option["name"] in SECOND_OUTPUTS for option in command["options"]):
        yield core.QgsProcessingParameterFeatureSink(*second, None, True, False)


def outputs_of(command: Spec) -> Iterator[Any]:
    for status in STATUSES:
        yield core.QgsProcessingOutputNumber(count_key(status), tr("Features with status %1").replace("%1", status))
    if command["name"] != "cell":
        yield core.QgsProcessingOutputNumber("LARGEST_RADIUS", tr("Largest radius"))


def read_options(algorithm: Any, command: Spec, values: Values, context: Any) -> dict[str, str]:
    """By flag; only those that are set, and no regions."""
    texts = {}
    for option in command["options"]:
        name, key, kind = option["name"], key_of(option["name"]), option["type"]
        if not is_given(values, key) or kind == "region":
            continue
        if kind == "flag":
            if name in SECOND_OUTPUTS or algorithm.parameterAsBoolean(values, key, context):
                texts[name] = "YES"
        elif kind == "choice":
            texts[name] = dict(enumerate(option["choices"])).get(algorithm.parameterAsEnum(values, key, context), "")
        elif kind in ("distance", "integer"):
            texts[name] = f"{algorithm.parameterAsDouble(values, key, context):.17g}"
        else:
            texts[name] = algorithm.parameterAsString(values, key, context)
    return texts
