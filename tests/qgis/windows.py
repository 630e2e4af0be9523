"""Opens QGIS's real dialogs, fills in their widgets, and presses their buttons.

If SEPCIRCLE_SCREENSHOTS names a folder, a picture of each dialog goes there.
"""

import importlib
import os
import sys
import time
from unittest import mock

import qgis.utils
from in_qgis import application, provider
from qgis.core import (QgsLayerTreeModel, QgsProcessingContext, QgsProcessingModelAlgorithm,
                       QgsProcessingModelChildParameterSource, QgsProcessingModelParameter, QgsProject)
from qgis.gui import QgsLayerTreeView, QgsMapCanvas, QgsProcessingModelerParameterWidget
from qgis.PyQt.QtGui import QFont
from qgis.PyQt.QtWidgets import QMainWindow, QTextEdit

application.setFont(QFont(application.font().family(), 9))  # This is the size on most desktops.
window, canvas, tree = QMainWindow(), QgsMapCanvas(), QgsLayerTreeView()
layers = QgsLayerTreeModel(QgsProject.instance().layerTreeRoot())
tree.setModel(layers)
qgis.utils.iface = mock.Mock(mainWindow=lambda: window, mapCanvas=lambda: canvas, activeLayer=lambda: None,
                             browserModel=lambda: None, layerTreeView=lambda: tree)
opened = []
"""A dialog that Python frees while Qt has events for it can crash."""


def dialog_class(name):
    module = importlib.import_module(f"processing.{name}")
    for loaded in [other for key, other in sys.modules.items() if key.startswith("processing")]:
        if hasattr(loaded, "iface"):
            loaded.iface = qgis.utils.iface
    return getattr(module, name.split(".")[-1])


def project_context():
    context = QgsProcessingContext()
    context.setProject(QgsProject.instance())
    return context


def shown(dialog):
    opened.append(dialog)
    dialog.show()
    for _ in range(3):
        application.processEvents()
    return dialog


def photograph(widget, name):
    if folder := os.environ.get("SEPCIRCLE_SCREENSHOTS"):
        application.processEvents()
        widget.grab().save(f"{folder}/{name}.png")


def created(algorithm):
    return provider().algorithm(algorithm).create() if isinstance(algorithm, str) else algorithm


def log_of(dialog):
    return dialog.findChild(QTextEdit, "txtLog").toPlainText()


def run_dialog(algorithm, **values):
    dialog = shown(dialog_class("gui.AlgorithmDialog")(created(algorithm), parent=window))
    for key, value in values.items():
        dialog.mainWidget().wrappers[key].setParameterValue(value, project_context())
    return dialog


def press_run(dialog):
    """Returns the layers that the run adds to the project."""
    before = set(QgsProject.instance().mapLayers())
    with mock.patch("qgis.PyQt.QtWidgets.QMessageBox.warning", side_effect=lambda *words: dialog.setInfo(words[2])):
        dialog.runButton().click()
    while application.taskManager().countActiveTasks():
        application.processEvents()
        time.sleep(0.01)
    application.processEvents()
    return [layer for name, layer in QgsProject.instance().mapLayers().items() if name not in before]


def batch_cell(dialog, row, key):
    """Returns the wrapper of an input, or the panel of an output."""
    panel = dialog.mainWidget()
    column = panel.parameter_to_column[key]
    return panel.wrappers[row][column] or panel.tblParameters.cellWidget(row + 1, column)


def batch_dialog(algorithm, *rows):
    dialog = shown(dialog_class("gui.BatchAlgorithmDialog")(created(algorithm), parent=window))
    for number, values in enumerate(rows):
        if number > 0:
            dialog.mainWidget().addRow()
        for key, value in values.items():
            cell = batch_cell(dialog, number, key)
            cell.setParameterValue(value, project_context()) if hasattr(cell, "setParameterValue") else cell.setValue(value)
    return dialog


def model_with(*inputs):
    model = QgsProcessingModelAlgorithm("model")
    for parameter in inputs:
        model.addModelParameter(parameter, QgsProcessingModelParameter(parameter.name()))
    return model


def from_input(name):
    return QgsProcessingModelChildParameterSource.fromModelParameter(name)


def step_widgets(dialog):
    return {own.parameterDefinition().name(): own for own in dialog.findChildren(QgsProcessingModelerParameterWidget)}


def step_dialog(model, algorithm, **values):
    """An output's value is the name that the model gives it."""
    dialog = shown(dialog_class("modeler.ModelerParametersDialog")(created(algorithm), model))
    widgets = step_widgets(dialog)
    for key, value in values.items():
        if widgets[key].parameterDefinition().isDestination():
            widgets[key].setToModelOutput(value)
            continue
        is_source = isinstance(value[0] if isinstance(value, list) else value, QgsProcessingModelChildParameterSource)
        widgets[key].setWidgetValue(value if is_source else QgsProcessingModelChildParameterSource.fromStaticValue(value))
    return dialog


def add_step(model, dialog):
    """Does what the designer does at OK. Returns the step's id."""
    step = model.addChildAlgorithm(dialog.createAlgorithm())
    model.updateDestinationParameters()
    dialog.close()
    return step


def saved_and_opened(model):
    again = QgsProcessingModelAlgorithm()
    assert model.toFile("saved.model3") and again.fromFile("saved.model3")
    again.setProvider(application.processingRegistry().providerById("model"))
    return again
