"""Reads the table that gives obstacle layers a clearance and a filter of their own."""

from dataclasses import dataclass
from typing import Any, Optional

from qgis.core import QgsExpression, QgsFeatureRequest, QgsProcessingException

from ..presentation import tr
from .options import Values, evaluated, is_blank, is_given
from .parameters import LAYER_LABELS

KEY = "LAYER_SETTINGS"


@dataclass
class Settings:
    layer: str
    clearance: Optional[str]
    filter: Optional[str]


def refuse(cause: str) -> Exception:
    error: Exception = QgsProcessingException(f'"{tr(LAYER_LABELS[KEY])}" {cause}')
    return error


def rows_in(values: Values, context: Any) -> list[Settings]:
    """QGIS gives a table as one list of all its cells, and a script may give a list of rows."""
    if not is_given(values, KEY):
        return []
    table = evaluated(values[KEY], tr(LAYER_LABELS[KEY]), context)
    items = table.split(",") if isinstance(table, str) else table
    cells = [None if is_blank(cell) else str(cell).strip() or None
             for item in items for cell in (item if isinstance(item, (list, tuple)) else [item])]
    if len(cells) % 3 != 0 and any(cells):
        raise refuse(tr("needs three cells in each row: the layer, its clearance and its filter"))
    return [Settings(layer or "", *rest) for layer, *rest in zip(cells[::3], cells[1::3], cells[2::3])]


def check_filter(text: str, source: Any) -> None:
    """QGIS would take an expression that fails for one that no feature passes."""
    expression = QgsExpression(text)
    if expression.hasParserError():
        raise refuse(tr("has a filter for {} that is no expression: {}").format(
            source.sourceName(), expression.parserErrorString().strip()))
    for name in sorted(expression.referencedColumns() - {QgsFeatureRequest.ALL_ATTRIBUTES}):
        if source.fields().lookupField(name) < 0:
            raise refuse(tr("has a filter that names {}, which is no field of {}: its fields are ({})").format(
                name, source.sourceName(), ", ".join(source.fields().names())))


def settings_for(names: list[list[str]], values: Values, context: Any) -> dict[int, Settings]:
    """`names` has all that each obstacle layer is known by. Rows go to layers of the same name in their order."""
    found: dict[int, Settings] = {}
    for row in rows_in(values, context):
        position = next((i for i, own in enumerate(names) if row.layer in own and i not in found), None)
        if position is not None:
            found[position] = row
        elif row.clearance or row.filter:
            raise refuse(tr("names '{}' more often than it is an obstacle layer: they are ({})").format(
                row.layer, ", ".join(own[0] for own in names)))
    return found
