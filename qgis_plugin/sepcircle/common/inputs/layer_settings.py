"""Reads the table that gives obstacle layers a clearance and a filter of their own."""

from dataclasses import dataclass
from typing import Any, Optional

from qgis.core import QgsProcessingException

from ...presentation import tr
from ..identity import identity_of
from ..messages import name_of, printable
from ..options import Values, evaluated, is_blank, is_given
from ..parameters import LAYER_LABELS
from .model_inputs import inputs_in_model, layers_from_model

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
    # The designer starts each cell of a new row as 0, which as a filter would leave every obstacle out.
    return [Settings(layer or "", clearance, None if test == "0" else test)
            for layer, clearance, test in zip(cells[::3], cells[1::3], cells[2::3]) if not layer == clearance == test == "0"]


def positions_of(address: str, layers: list[Any]) -> list[int]:
    """Returns where the layer with this id stands among the obstacles, or else the one with this source."""
    sources = address, address.partition("://")[2]  # The provider's name may come first.
    return ([i for i, layer in enumerate(layers) if layer.id() == address]
            or [i for i, layer in enumerate(layers) if layer.source() in sources])


def positions_named(name: str, layers: list[Any]) -> list[int]:
    return [i for i, layer in enumerate(layers) if name in (layer.name(), identity_of(layer).uri.get("layerName"))]


def meant_by(name: str, layers: list[Any], context: Any) -> list[list[int]]:
    """Returns each layer that a row is for, as the positions at which it is an obstacle layer."""
    if positions := positions_of(name, layers):
        return [positions]
    named, shown = positions_named(name, layers), printable(name)
    is_one_layer = len({layers[i].id() for i in named}) == 1
    given = layers_from_model(name, layers, context)
    found = [positions_of(layer.id(), layers) or positions_of(layer.source(), layers) for layer in given or []]
    if found and all(found):
        if is_one_layer and named not in found and not name.startswith("@"):
            raise refuse(tr("names '{0}', which is both an input of the model and another obstacle layer: write @{0} "
                            "for the input, or the id of the layer").format(shown))
        return found
    if is_one_layer or (given == [] and not named):  # An optional input of the model may be empty.
        return [named] if named else []
    if named:
        raise refuse(tr("names '{}', as {} obstacle layers are called: write the id of one, or in a model the name of its "
                        "input").format(shown, len(named)))
    names = inputs_in_model(layers, context) or [name_of(layer) for layer in layers]
    raise refuse(tr("names '{}', which is not one of the obstacle layers ({})").format(shown, ", ".join(names)))


def settings_for(layers: list[Any], values: Values, context: Any) -> dict[int, Settings]:
    """The key is a position among the obstacle layers. A layer that is there twice takes its rows in their order."""
    found: dict[int, Settings] = {}
    for row in rows_in(values, context):
        is_set = row.clearance or row.filter
        # A row with no settings only passes over its layer's first place.
        passed_over = positions_of(row.layer, layers) or positions_named(row.layer, layers)
        for positions in meant_by(row.layer, layers, context) if is_set else [passed_over]:
            position = next((i for i in positions if i not in found), None)
            if position is not None:
                found[position] = row
            elif is_set:
                raise refuse(tr("has two rows for '{}': keep one").format(printable(row.layer)))
    return found
