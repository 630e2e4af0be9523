"""QGIS's own choice of a layer, but obstacles start empty and a batch has room for a layer's name."""

from typing import Any

from qgis.core import QgsProcessingContext, QgsProject, QgsVectorLayer
from qgis.gui import QgsAbstractProcessingParameterWidgetWrapper, QgsProcessingMapLayerComboBox
from qgis.PyQt.QtWidgets import QComboBox, QHBoxLayout, QWidget

from ..versions import OPTIONAL, POLYGON_GEOMETRY, POLYGON_LAYER
from .sizes import WindowFitter, characters
from .wrappers import Dialogs, made_by_class, widget_for_qgis


def is_first(parameter: Any) -> bool:
    algorithm = parameter.algorithm()
    return algorithm is None or bool(algorithm.parameterDefinitions()[0].name() == parameter.name())


def first_choice(parameter: Any, active: Any) -> Any:
    """What is meant for polygons takes closed lines too, but starts as a layer of polygons if there is one."""
    if POLYGON_LAYER not in parameter.dataTypes():
        return active
    layers = [active, *QgsProject.instance().layerTreeRoot().layerOrder()]
    polygons = (own for own in layers if isinstance(own, QgsVectorLayer) and own.geometryType() == POLYGON_GEOMETRY)
    return next(polygons, active)


class LayerWrapper(QgsAbstractProcessingParameterWidgetWrapper):  # type: ignore[misc]
    """QGIS starts every required layer as the same one, so an unwary run would have its input for obstacles."""

    INPUTS = ["source", "vector", "layer", "string", "expression"]
    OUTPUTS = ["outputVector", "outputLayer", "outputString", "outputFile"]

    @staticmethod
    def adjust_in_designer(widget: Any, parameter: Any) -> None:
        if is_first(parameter):
            WindowFitter(widget)
        elif not parameter.flags() & OPTIONAL:
            for choice in widget.findChildren(QComboBox):
                choice.setCurrentIndex(-1)

    def createWidget(self) -> QWidget:
        parameter = self.parameterDefinition()
        shown = parameter.clone()
        if not is_first(parameter):
            shown.setFlags(shown.flags() | OPTIONAL)  # The combo box's list then starts with an empty item.
        self.choice = QgsProcessingMapLayerComboBox(shown, self.type())
        self.choice.setWidgetContext(self.widgetContext())
        self.choice.setEditable(self.type() == Dialogs.Modeler)
        self.choice.setToolTip(parameter.toolTip())
        widget = widget_for_qgis()
        layout = QHBoxLayout(widget)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.choice)
        if self.type() == Dialogs.Batch:
            widget.setMinimumWidth(characters(widget, 38))
        if is_first(parameter):
            WindowFitter(widget)
            self.choice.setLayer(first_choice(parameter, self.widgetContext().activeLayer()))
        self.choice.valueChanged.connect(self.announce)
        return widget

    def announce(self) -> None:
        self.widgetValueHasChanged.emit(self)

    def setWidgetValue(self, value: Any, context: QgsProcessingContext) -> None:
        self.choice.setValue(value, context)

    def widgetValue(self) -> Any:
        return self.choice.value()


WrapperByClass = made_by_class(LayerWrapper)
