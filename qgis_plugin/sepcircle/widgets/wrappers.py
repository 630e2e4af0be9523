"""The two ways in which QGIS, by its release, gets a widget that is written in Python.

A wrapper lists the types of a model's `INPUTS`, and of its steps' `OUTPUTS`, that can give its value. Where the designer
can only have QGIS's own widget, the wrapper's `adjust_in_designer` sees that.
"""

import functools
from typing import Any

from qgis.core import Qgis
from qgis.gui import QgsGui, QgsProcessingGui, QgsProcessingParameterWidgetFactoryInterface
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QWidget

Dialogs = Qgis.ProcessingMode if hasattr(Qgis, "ProcessingMode") else QgsProcessingGui.WidgetType

_widgets_in_use: set[QWidget] = set()


def widget_for_qgis() -> QWidget:
    """Returns an empty widget whose Python half lasts as long as its C++ half.

    PyQGIS's createWrappedWidget makes a second Python half and lets go of the first, which Qt goes on using.
    """
    widget = QWidget()
    _widgets_in_use.add(widget)
    widget.destroyed.connect(lambda: _widgets_in_use.discard(widget))
    return widget


def made_by_class(wrapper: Any) -> Any:
    """Returns a subclass for a QGIS that makes the wrapper from the name of its class."""
    class WrapperByClass(wrapper):  # type: ignore[misc]
        def __new__(cls, parameter: Any, dialog: Any, row: int = 0, column: int = 0) -> Any:
            if type(dialog).__name__ != "ModelerParametersDialog":
                return super().__new__(cls)
            # Only QGIS's widget offers the model's inputs.
            widget = QgsGui.processingGuiRegistry().createModelerParameterWidget(
                dialog.model, dialog.childId, parameter, dialog.context)
            widget.setDialog(dialog)
            wrapper.adjust_in_designer(widget, parameter)
            return widget

        def __init__(self, parameter: Any, dialog: Any, row: int = 0, column: int = 0) -> None:
            super().__init__(parameter, Dialogs.Batch if "Batch" in type(dialog).__name__ else Dialogs.Standard)
            self.setDialog(dialog)

    return WrapperByClass


class WrapperFactory(QgsProcessingParameterWidgetFactoryInterface):  # type: ignore[misc]
    def __init__(self, name: str, wrapper: Any) -> None:
        super().__init__()
        self.name, self.wrapper = name, wrapper
        self.wrappers: list[Any] = []
        """QGIS owns only their C++ halves."""

    def parameterType(self) -> str:
        return f"sepcircle_{self.name}"

    def createWidgetWrapper(self, parameter: Any, kind_of_dialog: Any) -> Any:
        self.wrappers = [wrapper for wrapper in self.wrappers if not sip.isdeleted(wrapper)]
        self.wrappers.append(self.wrapper(parameter, kind_of_dialog))
        return self.wrappers[-1]

    def compatibleParameterTypes(self) -> list[str]:
        return list(self.wrapper.INPUTS)

    def compatibleOutputTypes(self) -> list[str]:
        return list(self.wrapper.OUTPUTS)


@functools.cache
def register_factory(name: str, wrapper: Any) -> WrapperFactory:
    """Once for all, as a dialog that is open may outlive the plugin."""
    factory = WrapperFactory(name, wrapper)
    QgsGui.processingGuiRegistry().addParameterWidgetFactory(factory)
    return factory
