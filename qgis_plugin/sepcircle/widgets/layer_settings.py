"""A table with a row for each obstacle layer that is chosen in the dialog: its clearance, and its filter."""

import itertools
from dataclasses import replace
from typing import Any, Optional

from qgis.core import QgsProcessingContext, QgsProcessingException, QgsProject
from qgis.gui import QgsAbstractProcessingParameterWidgetWrapper, QgsExpressionLineEdit
from qgis.PyQt.QtWidgets import QGridLayout, QLineEdit, QWidget

from ..common.identity import layer_of
from ..common.layer_settings import KEY, Settings, rows_in
from ..common.layers import more_obstacles
from ..presentation import tr
from .wrappers import Dialogs, made_by_class, widget_for_qgis


class LayerSettingsWrapper(QgsAbstractProcessingParameterWidgetWrapper):  # type: ignore[misc]
    INPUTS = ["matrix"]
    """The inputs of a model that can give its value."""

    def __init__(self, parameter: Any, kind_of_dialog: Any) -> None:
        super().__init__(parameter, kind_of_dialog)
        self.watched: dict[str, Any] = {}
        self.rows: list[tuple[QLineEdit, QLineEdit, QgsExpressionLineEdit]] = []

    def createWidget(self) -> QWidget:
        widget = widget_for_qgis()
        widget.setToolTip(self.parameterDefinition().toolTip())
        self.grid = QGridLayout(widget)
        self.grid.setContentsMargins(0, 0, 0, 0)
        for column, stretch in enumerate([3, 2, 5]):
            self.grid.setColumnStretch(column, stretch)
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
        self.context = QgsProcessingContext()  # It owns the layers that are opened from files.
        self.context.setProject(QgsProject.instance())
        values = {name: wrapper.parameterValue() for name, wrapper in self.watched.items()}
        try:
            more = list(more_obstacles(values.get("ADD_OBSTACLES"), self.context))
        except QgsProcessingException:  # The run will say what is wrong.
            more = []
        first = layer_of(values["OBSTACLES"], self.context) if values.get("OBSTACLES") else None
        return ([] if first is None else [first]) + more

    def follow_layers(self) -> None:
        """A layer that is no longer chosen loses its row."""
        self.show_rows(self.settings(), keeps_others=False)
        self.announce()

    def show_rows(self, rows: list[Settings], keeps_others: bool = True) -> None:
        for cell in itertools.chain(*self.rows):
            self.grid.removeWidget(cell)
            cell.hide()
            cell.deleteLater()
        self.rows = []
        for layer in self.chosen_layers():
            own = next((row for row in rows if row.layer in (layer.name(), layer.id(), layer.source())), None)
            if own is not None:
                rows.remove(own)
            self.add_row(replace(own or Settings("", None, None), layer=layer.name()), layer)
        for row in rows if keeps_others else []:
            if row.clearance or row.filter:
                self.add_row(row)
        if not self.rows or not self.watched:
            self.add_row(Settings("", None, None))

    def add_row(self, row: Settings, layer: Any = None) -> None:
        name, clearance, expression = QLineEdit(row.layer), QLineEdit(row.clearance or ""), QgsExpressionLineEdit()
        name.setPlaceholderText(tr("choose obstacles above") if self.watched else tr("name of a layer"))
        name.setReadOnly(bool(self.watched))
        name.setFrame(not self.watched)
        clearance.setPlaceholderText(tr("clearance"))
        expression.setExpression(row.filter or "")
        expression.findChild(QLineEdit).setPlaceholderText(tr("all features"))
        if layer is not None and QgsProject.instance().mapLayer(layer.id()) is not None:
            expression.setLayer(layer)
        for column, cell in enumerate([name, clearance, expression]):
            cell.setEnabled(bool(row.layer) or not self.watched)
            self.grid.addWidget(cell, len(self.rows), column)
        for signal in (name.textChanged, clearance.textChanged, expression.expressionChanged):
            signal.connect(self.announce)
        self.rows.append((name, clearance, expression))

    def announce(self) -> None:
        if not self.watched and self.rows[-1][0].text():  # In a model, rows are added as they are filled.
            self.add_row(Settings("", None, None))
        self.widgetValueHasChanged.emit(self)

    def settings(self) -> list[Settings]:
        return [Settings(name.text(), clearance.text(), test.expression()) for name, clearance, test in self.rows]

    def setWidgetValue(self, value: Any, context: QgsProcessingContext) -> None:
        self.show_rows(rows_in({KEY: value}, context))

    def widgetValue(self) -> Optional[list[str]]:
        rows = self.settings()
        is_set = any(row.clearance or row.filter for row in rows)
        return [cell or "" for row in rows for cell in (row.layer, row.clearance, row.filter)] if is_set else None


WrapperByClass = made_by_class(LayerSettingsWrapper)
