"""What people see: the dialogs, the styles and the help. Run by qgis_test.cpp."""

import gc
import re
import sys
import unittest
from unittest import mock

import qgis.utils
from in_qgis import column, fence, layer, main, provider, run
from qgis.core import (Qgis, QgsProcessingContext, QgsProcessingFeedback, QgsProcessingModelAlgorithm,
                       QgsProcessingOutputLayerDefinition, QgsProject)
from qgis.gui import QgsGui, QgsMapCanvas, QgsProcessingGui, QgsProcessingModelerParameterWidget
from qgis.PyQt.QtCore import QCoreApplication, QEvent, QUrl
from qgis.PyQt.QtGui import QImage
from qgis.PyQt.QtWidgets import QComboBox, QDoubleSpinBox, QLabel, QMainWindow

window, canvas = QMainWindow(), QgsMapCanvas()
qgis.utils.iface = mock.Mock(mainWindow=lambda: window, mapCanvas=lambda: canvas, activeLayer=lambda: None,
                             browserModel=lambda: None)


def dialog_class(name):
    module = __import__(f"processing.{name}", fromlist=["iface"])
    for loaded in [other for key, other in sys.modules.items() if key.startswith("processing")]:
        if hasattr(loaded, "iface"):
            loaded.iface = qgis.utils.iface
    return getattr(module, name.split(".")[-1])


def largest():
    return provider().algorithm("largest").create()


class Dialogs(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        __import__("processing.core.Processing", fromlist=["Processing"]).Processing.initialize()

    def test_a_distance_is_a_length_whatever_the_layers_unit(self):
        layers = {crs: layer("Point", "POINT (2 4)", crs=crs) for crs in ("EPSG:4326", "EPSG:2263", "")}
        dialog = dialog_class("gui.AlgorithmDialog")(largest(), parent=window)
        wrappers = dialog.mainWidget().wrappers
        widget = wrappers["CLEARANCE"].wrappedWidget()
        number, units = widget.findChild(QDoubleSpinBox), widget.findChild(QComboBox)

        def choose(**values):
            for key, value in values.items():
                wrappers[key].setParameterValue(value, QgsProcessingContext())

        self.assertIsNone(dialog.createProcessingParameters()["CLEARANCE"])
        choose(INPUT=layers["EPSG:4326"], CLEARANCE=2.5)
        self.assertEqual((number.value(), units.currentText()), (2.5, "meters"))
        self.assertEqual(units.findText("degrees"), -1)
        units.setCurrentText("kilometers")
        self.assertEqual(dialog.createProcessingParameters()["CLEARANCE"], 2500)
        choose(PLANAR=True)
        self.assertEqual((units.currentText(), units.count()), ("degrees", 1))
        choose(INPUT=layers["EPSG:2263"])
        self.assertIn("feet", units.currentText())
        units.setCurrentText("meters")
        self.assertAlmostEqual(dialog.createProcessingParameters()["CLEARANCE"], 2.5 / 0.3048, 3)
        choose(INPUT=layers[""])
        self.assertEqual((units.currentText(), units.count()), ("layer units", 1))

    def test_qgiss_own_widget_does_not_call_metres_degrees(self):
        """It is all that there is in a QGIS that cannot find ours."""
        algorithm = largest()
        algorithm.parameterDefinition("CLEARANCE").setMetadata({})
        dialog = dialog_class("gui.AlgorithmDialog")(algorithm, parent=window)
        wrappers = dialog.mainWidget().wrappers
        wrappers["INPUT"].setParameterValue(layer("Point", "POINT (2 4)", crs="EPSG:4326"), QgsProcessingContext())
        widget = wrappers["CLEARANCE"].wrappedWidget()
        self.assertIn("metres for longitude and latitude", wrappers["CLEARANCE"].wrappedLabel().text())
        self.assertNotIn("degrees", [label.text() for label in widget.findChildren(QLabel)])
        widget.findChild(QDoubleSpinBox).setValue(2.5)
        self.assertEqual(dialog.createProcessingParameters()["CLEARANCE"], 2.5)

    @unittest.skipIf(Qgis.QGIS_VERSION_INT < 34000, "this QGIS has no registry of widget types")
    def test_our_widget_can_come_from_a_factory_as_in_qgis_4_4(self):
        with mock.patch("sepcircle.presentation.HAS_WIDGET_TYPES", True):
            metadata = sys.modules["sepcircle.presentation"].widget_metadata("distance")
        wrapper_class = __import__("sepcircle.widgets.distance", fromlist=["DistanceWrapper"]).DistanceWrapper
        factory = sys.modules["sepcircle.widgets.wrappers"].register_factory("distance", wrapper_class)
        algorithm, context, model = largest(), QgsProcessingContext(), QgsProcessingModelAlgorithm()
        parameter = algorithm.parameterDefinition("CLEARANCE")
        parameter.setMetadata(metadata)
        in_model = QgsGui.processingGuiRegistry().createModelerParameterWidget(model, "", parameter, context)
        gc.collect()
        in_model.findChild(QDoubleSpinBox).setValue(4)
        self.assertEqual((in_model.value().staticValue(), len(factory.wrappers)), (4, 1))
        wrapper = factory.createWidgetWrapper(parameter, QgsProcessingGui.WidgetType.Standard)
        widget = wrapper.createWrappedWidget(context)
        self.assertEqual(widget.findChild(QComboBox).currentText(), "layer units")

    def test_a_batch_and_a_model_take_distances(self):
        batch = dialog_class("gui.BatchAlgorithmDialog")(largest(), parent=window)
        row = {wrapper.parameterDefinition().name(): wrapper for wrapper in batch.mainWidget().wrappers[0] if wrapper}
        row["MARGIN"].setParameterValue(4, QgsProcessingContext())
        self.assertEqual(row["MARGIN"].parameterValue(), 4)
        step = dialog_class("modeler.ModelerParametersDialog")(largest(), QgsProcessingModelAlgorithm())
        widgets = {w.parameterDefinition().name(): w for w in step.findChildren(QgsProcessingModelerParameterWidget)}
        widgets["MARGIN"].findChild(QDoubleSpinBox).setValue(4)
        self.assertEqual(widgets["MARGIN"].value().staticValue(), 4)

    def test_a_batch_row_takes_its_widgets_with_it(self):
        in_use = __import__("sepcircle.widgets.wrappers", fromlist=["_"])._widgets_in_use
        batch = dialog_class("gui.BatchAlgorithmDialog")(largest(), parent=window)
        panel, before = batch.mainWidget(), set(in_use)
        panel.addRow()
        added = in_use - before
        self.assertTrue(added)
        panel.tblParameters.selectRow(2)
        panel.removeRows()
        gc.collect()
        QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        self.assertFalse(added & in_use)

    def test_each_chosen_obstacle_layer_gets_a_row_of_settings(self):
        first, second = fence(), layer("LineString", "LINESTRING (0 0, 1 1)")
        dialog = dialog_class("gui.AlgorithmDialog")(largest(), parent=window)
        wrappers, context = dialog.mainWidget().wrappers, QgsProcessingContext()
        context.setProject(QgsProject.instance())
        table = wrappers["LAYER_SETTINGS"]
        wrappers["OBSTACLES"].setParameterValue(first, context)
        wrappers["ADD_OBSTACLES"].setParameterValue([second.id()], context)
        self.assertEqual([name.text() for name, *_ in table.rows], ["Polygon", "LineString"])
        self.assertIsNone(dialog.createProcessingParameters()["LAYER_SETTINGS"])
        table.rows[1][1].setText("30ft")
        table.rows[1][2].setExpression("fid > 0")
        self.assertEqual(dialog.createProcessingParameters()["LAYER_SETTINGS"],
                         ["Polygon", "", "", "LineString", "30ft", "fid > 0"])
        wrappers["ADD_OBSTACLES"].setParameterValue([], context)
        self.assertIsNone(table.parameterValue())
        table.setParameterValue(["Polygon", 2, None], context)
        self.assertEqual(table.parameterValue(), ["Polygon", "2", ""])

    def test_a_dialog_runs_as_it_opens(self):
        """Its empty fields, CRS and table must all count as not set."""
        dialog = dialog_class("gui.AlgorithmDialog")(provider().algorithm("inscribed").create(), parent=window)
        wrappers = dialog.mainWidget().wrappers
        wrappers["INPUT"].setParameterValue(fence(), QgsProcessingContext())
        result = run("inscribed", **dialog.createProcessingParameters() | {"OUTPUT": "memory:"})
        self.assertEqual((column(result, "radius"), column(result, "radius_2")), ([3], ["own"]))

    def styled(self, name, key, **parameters):
        context, feedback = QgsProcessingContext(), QgsProcessingFeedback()
        parameters[key] = QgsProcessingOutputLayerDefinition("memory:", QgsProject.instance())
        given = {"INPUT": layer("Point", "POINT (2 4)"), "OBSTACLES": fence(), "OUTPUT": "memory:", **parameters}
        layer_id = provider().algorithm(name).run(given, context, feedback)[0][key]
        gc.collect()
        made = context.takeResultLayer(layer_id)
        context.layerToLoadOnCompletionDetails(layer_id).postProcessor().postProcessLayer(made, context, feedback)
        return QgsProject.instance().addMapLayer(made).renderer()

    def test_outputs_load_with_a_style(self):
        self.assertEqual(self.styled("largest", "OUTPUT").symbol().color().getRgb(), (31, 120, 180, 40))
        self.assertEqual(self.styled("largest", "OUTPUT", GEOMETRY=2).symbol().color().getRgb(), (31, 120, 180, 255))
        self.assertEqual(self.styled("cell", "PIECES").symbol().color().name(), "#d7263d")
        self.assertEqual(self.styled("pack", "SUMMARY", INPUT=fence(), RADIUS=1).symbol().color().name(), "#4d9221")
        band = self.styled("centerline", "OUTPUT", INPUT=fence()).symbol().symbolLayer(0)
        self.assertEqual(band.dataDefinedProperties().property(band.PropertyStrokeWidth).field(), "mean_width")
        self.assertEqual(self.styled("narrowest", "OUTPUT", INPUT=fence()).symbol().color().name(), "#d7263d")
        contacts = self.styled("largest", "CONTACTS")
        self.assertEqual(contacts.classAttribute(), "side")
        self.assertEqual({category.value(): category.symbol().color().name() for category in contacts.categories()},
                         {"obstacle": "#d7263d", "inside": "#7b3294"})

    def test_each_help_has_a_purpose_and_a_picture(self):
        self.assertGreaterEqual(len(provider().algorithms()), 6)
        for algorithm in provider().algorithms():
            text = algorithm.shortHelpString()
            self.assertIn("\nUse it", text)
            self.assertEqual(QImage(QUrl(re.search('<img src="(.*?)"', text)[1]).toLocalFile()).width(), 200)


if __name__ == "__main__":
    main()
