"""A distance with a choice of lengths. QGIS's own widget has none for a layer in degrees."""

import functools
from typing import Any, Optional

from qgis.core import Qgis, QgsProcessingContext, QgsProcessingParameters, QgsProject, QgsUnitTypes
from qgis.gui import (QgsAbstractProcessingParameterWidgetWrapper, QgsDoubleSpinBox, QgsGui, QgsProcessingGui,
                      QgsProcessingParameterWidgetFactoryInterface)
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QComboBox, QHBoxLayout, QWidget

from .common.crs import describe_crs
from .presentation import DISTANCE_WIDGET, tr, unit_note
from .versions import DEGREES, LENGTHS, METRES, UNKNOWN_UNIT, is_null

NOT_SET = -1.0
Dialogs = Qgis.ProcessingMode if hasattr(Qgis, "ProcessingMode") else QgsProcessingGui.WidgetType


class DistanceWrapper(QgsAbstractProcessingParameterWidgetWrapper):  # type: ignore[misc]
    """Its value is in the algorithm's unit: the layer's, or metres for longitude and latitude."""

    def __init__(self, parameter: Any, kind_of_dialog: Any) -> None:
        super().__init__(parameter, kind_of_dialog)
        self.watched: dict[str, Any] = {}
        self.unit: Any = None

    def createWidget(self) -> QWidget:
        self.number = QgsDoubleSpinBox()
        self.number.setDecimals(6)
        self.number.setRange(NOT_SET, 1e12)
        self.number.setClearValue(NOT_SET, tr("Not set"))
        self.number.setValue(NOT_SET)
        self.number.setToolTip(self.parameterDefinition().toolTip())
        self.units = QComboBox()
        self.show_units(UNKNOWN_UNIT)
        widget = QWidget()
        layout = QHBoxLayout(widget)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.number, 1)
        layout.addWidget(self.units)
        self.units.setHidden(self.type() == Dialogs.Modeler)  # A model has no layer yet.
        self.number.valueChanged.connect(self.announce)
        self.units.currentIndexChanged.connect(self.announce)
        return widget

    def createLabel(self) -> Any:
        label = super().createLabel()
        if label is not None and self.type() == Dialogs.Standard:
            label.setText(label.text().replace(unit_note(), ""))
        return label

    def announce(self) -> None:
        self.widgetValueHasChanged.emit(self)

    def postInitialize(self, wrappers: list[Any]) -> None:
        super().postInitialize(wrappers)
        for wrapper in wrappers:
            name = wrapper.parameterDefinition().name()
            if name in ("INPUT", "OBSTACLES", "PLANAR"):
                self.watched[name] = wrapper
                wrapper.widgetValueHasChanged.connect(self.follow_layer)
        self.follow_layer()

    def follow_layer(self) -> None:
        layer = self.watched.get("INPUT") or self.watched.get("OBSTACLES")
        context = QgsProcessingContext()
        context.setProject(QgsProject.instance())
        source = layer and QgsProcessingParameters.parameterAsSource(
            layer.parameterDefinition(), {layer.parameterDefinition().name(): layer.parameterValue()}, context)
        unit = UNKNOWN_UNIT if source is None or describe_crs(source.sourceCrs()) is None else source.sourceCrs().mapUnits()
        is_planar = "PLANAR" in self.watched and self.watched["PLANAR"].parameterValue()
        self.show_units(METRES if unit == DEGREES and not is_planar else unit)

    def show_units(self, unit: Any) -> None:
        if unit == self.unit:
            return
        self.unit = unit
        self.units.clear()
        self.units.addItem(tr("layer units") if unit == UNKNOWN_UNIT else QgsUnitTypes.toString(unit), 1.0)
        for length in [] if unit in (DEGREES, UNKNOWN_UNIT) else LENGTHS:
            if length != unit:
                self.units.addItem(QgsUnitTypes.toString(length), QgsUnitTypes.fromUnitToUnitFactor(length, unit))

    def setWidgetValue(self, value: Any, context: QgsProcessingContext) -> None:
        definition = self.parameterDefinition()
        self.units.setCurrentIndex(0)
        self.number.setValue(NOT_SET if is_null(value) or value == "" else
                             QgsProcessingParameters.parameterAsDouble(definition, {definition.name(): value}, context))

    def widgetValue(self) -> Optional[float]:
        shown = self.number.value()
        return None if shown == NOT_SET else float(shown * (self.units.currentData() or 1))


class WrapperByClass(DistanceWrapper):
    """This serves a QGIS that makes the wrapper from the name of its class."""

    def __new__(cls, parameter: Any, dialog: Any, row: int = 0, column: int = 0) -> Any:
        if type(dialog).__name__ != "ModelerParametersDialog":
            return super().__new__(cls)
        # Only QGIS's widget offers the model's inputs.
        widget = QgsGui.processingGuiRegistry().createModelerParameterWidget(
            dialog.model, dialog.childId, parameter, dialog.context)
        widget.setDialog(dialog)
        return widget

    def __init__(self, parameter: Any, dialog: Any, row: int = 0, column: int = 0) -> None:
        super().__init__(parameter, Dialogs.Batch if "Batch" in type(dialog).__name__ else Dialogs.Standard)
        self.setDialog(dialog)


class WrapperFactory(QgsProcessingParameterWidgetFactoryInterface):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__()
        self.wrappers: list[DistanceWrapper] = []
        """QGIS owns only their C++ halves."""

    def parameterType(self) -> str:
        return DISTANCE_WIDGET

    def createWidgetWrapper(self, parameter: Any, kind_of_dialog: Any) -> DistanceWrapper:
        self.wrappers = [wrapper for wrapper in self.wrappers if not sip.isdeleted(wrapper)]
        self.wrappers.append(DistanceWrapper(parameter, kind_of_dialog))
        return self.wrappers[-1]

    def compatibleParameterTypes(self) -> list[str]:
        """The inputs of a model that can give a distance."""
        return ["distance", "number", "string"]

    def compatibleOutputTypes(self) -> list[str]:
        return ["outputNumber", "outputString", "outputVariant"]


@functools.cache
def register_factory() -> WrapperFactory:
    """Once for all, as a dialog that is open may outlive the plugin."""
    factory = WrapperFactory()
    QgsGui.processingGuiRegistry().addParameterWidgetFactory(factory)
    return factory
