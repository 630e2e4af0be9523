"""The values of an algorithm's parameters, as the core takes them. QGIS would turn one that it cannot read into 0."""

from typing import Any

from qgis.core import QgsExpression, QgsProcessingException, QgsProperty

from .._wording import key_of
from ..presentation import tr
from ..versions import is_null
from .parameters import Spec, details_key, label_of

Values = dict[str, Any]


def is_blank(value: Any) -> bool:
    return is_null(value) or (isinstance(value, str) and value == "")


def is_given(values: Values, key: str) -> bool:
    value = values.get(key)
    if not isinstance(value, QgsProperty):
        return not is_blank(value)
    return bool(value.isActive() and (value.asExpression() != "NULL" or value.expressionString()))


def evaluated(value: Any, label: str, context: Any) -> Any:
    """An expression must have a value: leaving the option out would be a guess."""
    if not isinstance(value, QgsProperty):
        return value
    expression = QgsExpression(value.asExpression())
    result = expression.evaluate(context.expressionContext()) if is_blank(value.staticValue()) else value.staticValue()
    if not is_blank(result):
        return result
    cause = expression.parserErrorString().strip() or expression.evalErrorString() or tr("it is null")
    raise QgsProcessingException(
        tr('the expression {} of "{}" has no value ({}): mend it, or remove it').format(value.asExpression(), label, cause))


def text_for(option: Spec, value: Any) -> str:
    """What is no number or choice is passed on as it is, for the core to refuse."""
    if option["type"] == "flag":
        return "NO" if str(value).lower() in ("false", "0", "0.0", "no", "off") else "YES"
    if option["type"].endswith("field"):
        return str(value)
    if option["type"] == "distances" and isinstance(value, (list, tuple)):
        return ",".join(map(str, value))
    try:
        number = float(value)
    except (TypeError, ValueError):
        return str(value)
    if option["type"] == "choice" and number in range(len(option["choices"])):
        return str(option["choices"][int(number)])
    return f"{number:.17g}"


def read_options(command: Spec, values: Values, context: Any) -> dict[str, str]:
    """It has the text of each option that is set, by flag, of those that the core reads."""
    texts = {}
    for option in command["options"]:
        name, key = option["name"], key_of(option["name"])
        if is_given(values, key) and option["type"] not in ("region", "crs", "inside-fields"):
            is_output = key == details_key(command)
            text = "YES" if is_output else text_for(option, evaluated(values[key], label_of(command, key), context))
            if (option["type"], text) != ("flag", "NO"):
                texts[name] = text
    return texts
