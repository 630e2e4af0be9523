"""An algorithm's parameters and outputs, from the core's table of options."""

from collections.abc import Iterator
from typing import Any

from qgis import core

from .._library import STATUSES
from .._wording import key_of
from ..common.options import SECOND_OUTPUTS, Spec
from ..presentation import distance_metadata, tr, unit_note
from ..versions import ADVANCED, ANY_LAYER, LINE_LAYER, POINT_LAYER, POLYGON_LAYER, WHOLE_NUMBER


def count_key(status: str) -> str:
    return f"{status.upper()}_COUNT"


def parameter_for(option: Spec) -> Any:
    key, label, kind = key_of(option["name"]), tr(option["help"]), option["type"]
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


def parameters_of(command: Spec) -> Iterator[Any]:
    if command["inside"]:
        kinds = [POLYGON_LAYER, LINE_LAYER] if command["inside"] == "POLYGONS" else [ANY_LAYER]
        yield core.QgsProcessingParameterFeatureSource("INPUT", tr("Input layer"), kinds)
    if command["takes_obstacles"]:
        yield core.QgsProcessingParameterFeatureSource(
            "OBSTACLES", tr("Obstacles"), [ANY_LAYER], None, not command["has_obstacles"])
        yield core.QgsProcessingParameterMultipleLayers("ADD_OBSTACLES", tr("More obstacle layers"), ANY_LAYER, None, True)
    for option in command["options"]:
        if option["name"] not in SECOND_OUTPUTS:
            parameter = parameter_for(option)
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
