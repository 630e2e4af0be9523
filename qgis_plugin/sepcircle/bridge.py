"""Answers the provider in C++ from the package `common`. Its other half is bridge.cpp."""

from dataclasses import asdict
from typing import Any

from qgis.core import QgsProcessingContext
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, pyqtSlot

from ._library import COMMANDS, reworded
from .common.destination import Destination
from .common.layers import Layer
from .common.options import Values
from .common.output import Output
from .common.parameters import numbers_of, parameters_of
from .common.plan import checked_destinations, plan_for
from .common.styles import style_when_loaded
from .presentation import ICON, help_for, tags_of, tr


def call_in(given: Values) -> tuple[Any, ...]:
    return COMMANDS[given["command"]], given["parameters"], sip.wrapinstance(given["context"], QgsProcessingContext)


def output_in(given: Values) -> Output:
    return Output(Destination(**given["output"]["destination"]), given["output"]["rows_before"])


def handed_over(layer: Layer) -> Values:
    """C++ owns the source from here on."""
    sip.transferto(layer.source, None)
    described = {name: value for name, value in vars(layer).items() if value is not None}
    return described | {"source": str(sip.unwrapinstance(layer.source))}


def define(given: Values) -> Values:
    command = COMMANDS[given["command"]]
    return {"title": tr(command["title"]), "summary": tr(command["summary"]), "help": reworded(help_for(command)),
            "tags": tags_of(command), "icon": ICON,
            "parameters": [parameter.toVariantMap() for parameter in parameters_of(command)],
            "numbers": [{"key": key, "label": label} for key, label in numbers_of(command).items()]}


def check_destinations(given: Values) -> None:
    checked_destinations(*call_in(given))


def plan(given: Values) -> Values:
    made = plan_for(*call_in(given))
    outputs = {key: asdict(output) | {"holds_curves": output.destination.holds_curves(),
                                      "needs_geometry_type": output.destination.needs_geometry_type()}
               for key, output in made.outputs.items()}
    answer = {"options": made.options, "outputs": outputs, "layers": list(map(handed_over, made.layers))}
    return answer if made.output_crs is None else answer | {"output_crs": made.output_crs}


QUESTIONS: dict[str, Any] = {
    "define": define,
    "check_destinations": check_destinations,
    "plan": plan,
    "reword": lambda given: {"message": reworded(given["message"])},
    "name_fields": lambda given: {"names": output_in(given).names_for(given["copied"], given["own"])},
    "style": lambda given: style_when_loaded(given["id"], given["table"], given["geometry_type"], call_in(given)[2]),
    "fail": lambda given: output_in(given).fail(given["cause"], given["has_bare_rows"]),
    "finish": lambda given: output_in(given).finish(given["id"], given["rows"], given["has_bare_rows"]),
    "discard": lambda given: output_in(given).discard(given["id"]),
}


class Bridge(QObject):  # type: ignore[misc]
    @pyqtSlot(str, "QVariantMap", result="QVariantMap")  # type: ignore[misc]
    def ask(self, question: str, given: Values) -> Values:
        """No exception may leave a slot."""
        try:
            return {"answer": QUESTIONS[question](given) or {}}
        except Exception as error:
            return {"error": str(error) or repr(error)}


BRIDGE = Bridge()
