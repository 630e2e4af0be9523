"""A table with a row for each obstacle layer that is chosen in the dialog: its clearance, and its filter."""

from dataclasses import replace
from html import escape
from typing import Any, NamedTuple, Optional

from qgis.core import QgsProcessingContext, QgsProcessingException, QgsProject
from qgis.gui import QgsAbstractProcessingParameterWidgetWrapper, QgsExpressionLineEdit
from qgis.PyQt.QtWidgets import QGridLayout, QLineEdit, QWidget

from ..common.identity import layer_of
from ..common.inputs.layer_settings import KEY, Settings, positions_named, positions_of, rows_in
from ..common.messages import name_of, printable
from ..common.options import items_in
from ..presentation import tr
from .sizes import characters, fit_batch_row
from .wrappers import Dialogs, made_by_class, widget_for_qgis


class Row(NamedTuple):
    address: str
    """The id of the row's layer, or the source of one that is not in the project, or empty for a typed name."""
    name: QLineEdit
    clearance: QLineEdit
    filter: QgsExpressionLineEdit


class LayerSettingsWrapper(QgsAbstractProcessingParameterWidgetWrapper):  # type: ignore[misc]
    INPUTS = ["matrix"]
    OUTPUTS: list[str] = []

    def __init__(self, parameter: Any, kind_of_dialog: Any) -> None:
        super().__init__(parameter, kind_of_dialog)
        self.watched: dict[str, Any] = {}
        self.rows: list[Row] = []

    @staticmethod
    def adjust_in_designer(widget: Any, parameter: Any) -> None:
        """QGIS's own table serves as it is."""

    def createWidget(self) -> QWidget:
        widget = widget_for_qgis()
        widget.setToolTip(self.parameterDefinition().toolTip())
        self.grid = QGridLayout(widget)
        self.grid.setContentsMargins(0, 0, 0, 0)
        for column, stretch in enumerate([3, 2, 5]):
            self.grid.setColumnStretch(column, stretch)
        if self.type() == Dialogs.Batch:
            widget.setMinimumWidth(characters(widget, 60))
        self.show_rows([])
        return widget

    def postInitialize(self, wrappers: list[Any]) -> None:
        super().postInitialize(wrappers)
        if self.type() == Dialogs.Modeler:
            return
        for wrapper in wrappers:
            if (name := wrapper.parameterDefinition().name()) in ("OBSTACLES", "ADD_OBSTACLES"):
                self.watched[name] = wrapper
                wrapper.widgetValueHasChanged.connect(self.follow_layers)
        self.follow_layers()

    def chosen_layers(self) -> list[Any]:
        self.context = QgsProcessingContext()  # The context owns the layers that are opened from files.
        self.context.setProject(QgsProject.instance())
        try:
            values = list(items_in([wrapper.parameterValue() for wrapper in self.watched.values()], "", self.context))
        except QgsProcessingException:  # The run will say what is wrong.
            values = []
        return [layer for value in values if (layer := layer_of(value, self.context)) is not None]

    def follow_layers(self) -> None:
        """A layer that is no longer chosen loses its row."""
        self.show_rows(self.settings(), keeps_others=False)
        self.announce()

    def show_rows(self, rows: list[Settings], keeps_others: bool = True) -> None:
        for cell in (cell for row in self.rows for cell in row[1:]):
            self.grid.removeWidget(cell)
            cell.hide()
            cell.deleteLater()
        self.rows = []
        layers = self.chosen_layers()
        own: dict[int, Settings] = {}
        others = []
        for position, row in enumerate(rows):
            positions = positions_of(row.layer, layers) or positions_named(row.layer, layers)
            # A batch's "Fill Down" brings the settings of another row's layers, which go to this row's in their order.
            if not positions and keeps_others and self.type() == Dialogs.Batch and len(rows) == len(layers):
                positions = [position]
            free = [i for i in positions if i not in own]
            if free and len({layers[i].id() for i in positions}) == 1:
                own[free[0]] = row
            elif keeps_others and (row.clearance or row.filter):
                others.append(row)
        for position, layer in enumerate(layers):
            name = name_of(layer)
            self.add_row(replace(own.get(position) or Settings("", None, None), layer=name), layer)
        for row in others:
            self.add_row(row)
        if not self.rows or not self.watched:
            self.add_row(Settings("", None, None))
        fit_batch_row(self.grid.parentWidget())

    def add_row(self, row: Settings, layer: Any = None) -> None:
        name, clearance, expression = QLineEdit(row.layer), QLineEdit(row.clearance or ""), QgsExpressionLineEdit()
        name.setPlaceholderText(tr("choose obstacles above") if self.watched else tr("input of the model"))
        name.setReadOnly(bool(self.watched))
        name.setFrame(not self.watched)
        clearance.setPlaceholderText(tr("clearance"))
        expression.setExpression(row.filter or "")
        expression.findChild(QLineEdit).setPlaceholderText(tr("all features"))
        address = ""
        if layer is not None:
            is_in_project = QgsProject.instance().mapLayer(layer.id()) is not None
            address = layer.id() if is_in_project else layer.source()
            name.setToolTip(escape(printable(layer.source())))  # The source tells two layers of one name apart.
            if is_in_project:
                expression.setLayer(layer)
        for column, cell in enumerate([name, clearance, expression]):
            cell.setEnabled(bool(row.layer) or not self.watched)
            self.grid.addWidget(cell, len(self.rows), column)
        for signal in (name.textChanged, clearance.textChanged, expression.expressionChanged):
            signal.connect(self.announce)
        self.rows.append(Row(address, name, clearance, expression))

    def announce(self) -> None:
        if not self.watched and self.rows[-1].name.text():  # In a model, rows are added as they are filled.
            self.add_row(Settings("", None, None))
        self.widgetValueHasChanged.emit(self)

    def settings(self) -> list[Settings]:
        return [Settings(row.address or row.name.text(), row.clearance.text(), row.filter.expression()) for row in self.rows]

    def setWidgetValue(self, value: Any, context: QgsProcessingContext) -> None:
        self.show_rows(rows_in({KEY: value}, context))

    def widgetValue(self) -> Optional[list[str]]:
        rows = self.settings()
        is_set = any(row.clearance or row.filter for row in rows)
        return [cell or "" for row in rows for cell in (row.layer, row.clearance, row.filter)] if is_set else None


WrapperByClass = made_by_class(LayerSettingsWrapper)
