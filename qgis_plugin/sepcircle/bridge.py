"""Answers the provider in C++ from the package `common`. Its other half is bridge.cpp.

That provider keeps Python's objects as they are, and borrows QGIS's from them by their addresses.
"""

from contextlib import ExitStack
from typing import Any

from qgis.core import QgsFeatureSink, QgsProcessingContext
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, pyqtSlot

from ._library import COMMANDS, STATUSES, reworded
from .common.inputs.layers import Layer
from .common.inputs.reading import listening
from .common.messages import cancelled, failed, with_directions
from .common.options import Values
from .common.parameters import numbers_of, parameters_of
from .common.plan import objection_to, plan_for
from .presentation import ICON, help_for, tags_of, tr


def context_in(given: Values) -> Any:
    return sip.wrapinstance(given["context"], QgsProcessingContext)


def call_in(given: Values) -> tuple[Any, Any, Any]:
    return COMMANDS[given["command"]], given["parameters"], context_in(given)


def lent(layer: Layer) -> Values:
    described = {name: value for name, value in vars(layer).items() if value is not None}
    return described | {name: str(sip.unwrapinstance(described[name])) for name in ("source", "request")}


def define(given: Values) -> Values:
    command = COMMANDS[given["command"]]
    return {"title": tr(command["title"]), "summary": tr(command["summary"]), "help": reworded(help_for(command, COMMANDS)),
            "tags": tags_of(command), "icon": ICON,
            "parameters": [parameter.toVariantMap() for parameter in parameters_of(command)],
            "numbers": [{"key": key, "label": label} for key, label in numbers_of(command).items()]}


def plan(given: Values) -> Values:
    made = plan_for(*call_in(given))
    answer = {"plan": made, "options": made.options, "outputs": made.outputs, "layers": list(map(lent, made.layers)),
              "holds_curves": made.outputs["OUTPUT"].destination.holds_curves()}
    return answer if made.output_crs is None else answer | {"output_crs": made.output_crs}


def start_listening(given: Values) -> Values:
    stack = ExitStack()
    stack.enter_context(listening(given["reading"].failures))
    return {"listener": stack}


def open_output(given: Values) -> Values:
    output = given["output"]
    output.open(given["fields"], given["geometry_type"], context_in(given))
    return {"fields": output.fields, "sink": str(sip.unwrapinstance(sip.cast(output.sink, QgsFeatureSink)))}


QUESTIONS: dict[str, Any] = {
    "define": define,
    "object": lambda given: {"message": objection_to(*call_in(given), given["message"])},
    "plan": plan,
    "reword": lambda given: {"message": with_directions(COMMANDS[given["command"]], reworded(given["message"]))},
    "start_listening": start_listening,
    "stop_listening": lambda given: given["listener"].close(),
    "finish_reading": lambda given: {"message": given["reading"].finish(given["rows"]) or ""},
    "begin": lambda given: given["plan"].staging.begin(),
    "open": open_output,
    "fail": lambda given: given["output"].fail(given["cause"], given["has_bare_rows"]),
    "close": lambda given: given["output"].close(given["rows"], given["has_bare_rows"]),
    "publish": lambda given: given["plan"].publish(context_in(given)),
    "clear": lambda given: given["plan"].staging.clear(),
    "advise": lambda given: {"message": given["plan"].advice(dict(zip(STATUSES, given["counts"])))},
    "failed": lambda given: {"message": failed("plan" in given and given["plan"].is_publishing)},
    "cancelled": lambda _: {"message": cancelled()},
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
