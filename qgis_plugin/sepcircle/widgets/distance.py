"""A distance with a choice of lengths. QGIS's own widget has none for a layer in degrees."""

from typing import Any, Optional

from qgis.core import QgsProcessingContext, QgsProcessingParameters, QgsProject, QgsUnitTypes
from qgis.gui import QgsAbstractProcessingParameterWidgetWrapper, QgsDoubleSpinBox
from qgis.PyQt.QtWidgets import QComboBox, QHBoxLayout, QSizePolicy, QWidget

from ..common.crs import unit_of
from ..presentation import tr
from ..versions import DEGREES, LENGTHS, UNKNOWN_UNIT, is_null
from .sizes import characters
from .wrappers import Dialogs, made_by_class, widget_for_qgis

NOT_SET = -1.0


class ShortNumber(QgsDoubleSpinBox):  # type: ignore[misc]
    """A spin box that shows 5 as 5, and not as 5.000000, which a cell of a batch has no room for."""

    def textFromValue(self, value: float) -> str:
        return str(super().textFromValue(value).rstrip(self.locale().zeroDigit()).rstrip(self.locale().decimalPoint()))


class DistanceWrapper(QgsAbstractProcessingParameterWidgetWrapper):  # type: ignore[misc]
    """The widget's value is in the algorithm's unit: the layer's, or metres for longitude and latitude."""

    INPUTS = ["distance", "number", "string"]
    OUTPUTS = ["outputNumber", "outputString", "outputVariant"]

    def __init__(self, parameter: Any, kind_of_dialog: Any) -> None:
        super().__init__(parameter, kind_of_dialog)
        self.watched: dict[str, Any] = {}
        self.unit: Any = None

    def createWidget(self) -> QWidget:
        self.number = ShortNumber()
        self.number.setDecimals(6)
        self.number.setRange(NOT_SET, 1e12)
        self.number.setClearValue(NOT_SET, tr("Not set"))
        self.number.setValue(NOT_SET)
        self.number.setToolTip(self.parameterDefinition().toolTip())
        self.number.setMinimumWidth(characters(self.number, 16))  # The box's range would ask for far more width.
        self.number.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.units = QComboBox()
        self.show_units(UNKNOWN_UNIT)
        widget = widget_for_qgis()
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
        return label and self.reworded(label, self.parameterDefinition(), self.type())

    @staticmethod
    def reworded(label: Any, parameter: Any, kind_of_dialog: Any) -> Any:
        """QGIS marks each of several options as optional, though one is needed. The designer has no list of units."""
        if parameter.metadata().get("is_needed"):
            label.setText(parameter.description())
        if kind_of_dialog == Dialogs.Modeler:
            label.setText(label.text() + " " + tr("(layer units, or metres for longitude and latitude)"))
            label.setWordWrap(False)  # A screen has more width to spare than height.
        return label

    @classmethod
    def adjust_in_designer(cls, widget: Any, parameter: Any) -> None:
        label = cls.reworded(widget.createLabel(), parameter, Dialogs.Modeler)
        widget.createLabel = lambda: label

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
        is_planar = "PLANAR" in self.watched and self.watched["PLANAR"].parameterValue()
        self.show_units(UNKNOWN_UNIT if source is None else unit_of(source.sourceCrs(), is_planar))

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


WrapperByClass = made_by_class(DistanceWrapper)
