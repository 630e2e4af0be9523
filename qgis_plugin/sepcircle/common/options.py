"""The values of an algorithm's parameters, as the core takes them. QGIS would turn one that it cannot read into 0."""

from collections.abc import Iterator
from typing import Any

from qgis.core import (QgsCoordinateReferenceSystem, QgsExpression, QgsProcessingFeatureSourceDefinition,
                       QgsProcessingOutputLayerDefinition, QgsProperty)

from .._library import COMMANDS
from .._wording import key_of
from ..presentation import tr
from ..versions import is_null
from .messages import refusal
from .parameters import Spec, details_key, label_of, parameters_of

Values = dict[str, Any]


def unwrapped(value: Any) -> Any:
    """Returns what names the layer in the definition of a source or a sink, or else the value itself."""
    if isinstance(value, QgsProcessingFeatureSourceDefinition):
        return value.source
    return value.sink if isinstance(value, QgsProcessingOutputLayerDefinition) else value


def is_blank(value: Any) -> bool:
    """Each dialog has its own ways to leave a parameter unset: the designer gives [""] for a list of fields, say."""
    value = unwrapped(value)
    if isinstance(value, QgsProperty):
        return not value.isActive() or not (value.expressionString() or value.field() or not is_blank(value.staticValue()))
    if isinstance(value, (list, tuple)):
        return all(map(is_blank, value))
    if isinstance(value, QgsCoordinateReferenceSystem):
        return not value.isValid()
    return is_null(value) or (isinstance(value, str) and not value.strip())


def is_given(values: Values, key: str) -> bool:
    return not is_blank(values.get(key))


def evaluated(value: Any, label: str, context: Any) -> Any:
    """An expression must have a value: leaving the option out would be a guess."""
    if not isinstance(value, QgsProperty):
        return value
    expression = QgsExpression(value.asExpression())
    result = expression.evaluate(context.expressionContext()) if is_blank(value.staticValue()) else value.staticValue()
    if not is_blank(result):
        return result
    cause = expression.parserErrorString().strip() or expression.evalErrorString() or tr("it is null")
    raise refusal('the expression of "{}" has no value ({}): mend it, or remove it', label, cause)


def items_in(value: Any, label: str, context: Any) -> Iterator[Any]:
    """Yields what is not blank in a parameter that takes several values. A model nests their lists."""
    if isinstance(value, (list, tuple)):
        for item in value:
            yield from items_in(item, label, context)
    elif not is_blank(value):
        yield from items_in(evaluated(value, label, context), label, context) if isinstance(value, QgsProperty) else [value]


def text_for(option: Spec, value: Any) -> str:
    """What is no number or choice is passed on as it is, for the core to refuse."""
    if option["type"] == "flag":
        return "NO" if str(value).lower() in ("false", "0", "0.0", "no", "off") else "YES"
    if option["type"].endswith("field"):
        return ";".join(value) if isinstance(value, (list, tuple)) else str(value)
    if option["type"] == "distances" and isinstance(value, (list, tuple)):
        return ", ".join(map(str, value))
    try:
        number = float(value)
    except (TypeError, ValueError):
        return str(value)
    if option["type"] == "choice" and number in range(len(option["choices"])):
        return str(option["choices"][int(number)])
    return f"{number:.17g}"


def refuse_unknown_keys(command: Spec, values: Values) -> None:
    """QGIS passes over a key that it does not know, so a misspelt clearance would be none. A key of another of our
    algorithms is let through, as a script may give several the same parameters."""
    def keys_of(one: Spec) -> list[str]:
        return [parameter.name() for parameter in parameters_of(one)]

    for key in sorted(values.keys() - set(keys_of(command))):
        if is_given(values, key) and not any(key in keys_of(other) for other in COMMANDS.values()):
            raise refusal("there is no parameter {}: the parameters are {}", key, ", ".join(keys_of(command)))


def read_options(command: Spec, values: Values, context: Any) -> dict[str, str]:
    """Returns the text of each option that is set, by flag, of those that the core reads."""
    texts = {}
    for option in command["options"]:
        name, key = option["name"], key_of(option["name"])
        if is_given(values, key) and option["type"] not in ("region", "points", "crs", "inside-fields"):
            is_output = key == details_key(command)
            text = "YES" if is_output else text_for(option, evaluated(values[key], label_of(command, key), context))
            if (option["type"], text) != ("flag", "NO"):
                texts[name] = text
    return texts
