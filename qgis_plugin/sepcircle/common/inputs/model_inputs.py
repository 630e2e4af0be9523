"""The layers that a model hands to one of its steps, by the names that its designer shows.

While a step runs, each input of the model and each output of an earlier step is a variable of its expressions.
"""

import re
from typing import Any, Optional

from qgis.core import QgsExpression, QgsVectorLayer

from ..identity import layer_of
from ..messages import refusal
from ..options import is_blank, items_in


def letters_of(name: str) -> str:
    """QGIS makes a variable's name from a description by changing its case, spaces and marks."""
    return re.sub(r"[\W_]", "", name).lower()


def variables_of_model(context: Any) -> Optional[dict[str, Any]]:
    """Returns None unless a step of a model is running."""
    variables = context.expressionContext()
    index = variables.indexOfScope("algorithm_inputs")
    return None if index < 0 else {name: variables.variable(name) for name in variables.scope(index).variableNames()}


def value_of_input(name: str, variables: Any) -> Any:
    """An input of several layers has no variable, so this asks the function `parameter`."""
    return QgsExpression(f"parameter({QgsExpression.quotedString(name)})").evaluate(variables)


def layers_from_model(name: str, obstacles: list[Any], context: Any) -> Optional[list[Any]]:
    """Returns the layers of the input or the step with this name, or None if no model has one."""
    name, known, variables = name.removeprefix("@"), variables_of_model(context), context.expressionContext()
    if known is None:
        return None
    matches = [name] if name in known else [own for own in known if letters_of(name) in map(
        letters_of, [own, own.removesuffix("_OUTPUT"), variables.description(own) or own])]
    if not matches:
        spellings = name, letters_of(name), name.lower().replace(" ", "_")
        value = next((value for own in spellings if not is_blank(value := value_of_input(own, variables))), None)
        return [layer for item in items_in(value, name, context) if (layer := layer_of(item, context)) is not None] or None
    layer = layer_of(known[matches[0]], context)
    if layer is None:
        return [] if is_blank(known[matches[0]]) else None
    # Two steps of one name share a variable, so the layer of one of them has none.
    with_variable = {value.id() for value in known.values() if isinstance(value, QgsVectorLayer)}
    has_twin = is_blank(value_of_input(matches[0], variables)) and any(
        other.name() == layer.name() and other.id() not in with_variable for other in obstacles)
    if len(matches) > 1 or has_twin:
        raise refusal("the model has several inputs or steps called '{}': rename one", name)
    return [layer]


def inputs_in_model(obstacles: list[Any], context: Any) -> list[str]:
    """Returns the names by which a model knows these layers."""
    addresses = [address for layer in obstacles for address in (layer, layer.id(), layer.source())]
    return sorted(name.removesuffix("_OUTPUT") for name, value in (variables_of_model(context) or {}).items()
                  if isinstance(value, (str, QgsVectorLayer)) and value in addresses)
