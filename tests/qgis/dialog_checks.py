"""What people see in the dialogs, and in their help. Run by qgis_test.cpp."""

import gc
import re
import sys
import unittest
from unittest import mock

import qgis.utils
from in_qgis import application, fence, layer, main, provider, unchecked
from qgis.core import (Qgis, QgsProcessingContext, QgsProcessingModelAlgorithm,
                       QgsProcessingParameterDefinition, QgsProject)
from qgis.gui import QgsGui, QgsProcessingGui, QgsProcessingToolboxProxyModel
from qgis.PyQt.QtCore import QCoreApplication, QEvent, QRect, QUrl
from qgis.PyQt.QtGui import QImage
from qgis.PyQt.QtWidgets import QComboBox, QDoubleSpinBox, QGroupBox, QLabel, QPushButton, QTableView, QToolButton
from sepcircle.widgets.sizes import scroll_area_of
from windows import (batch_cell, batch_dialog, dialog_class, model_with, project_context, run_dialog, shown,
                     step_dialog, step_widgets, window)


def largest():
    return provider().algorithm("largest").create()


class Dialogs(unittest.TestCase):
    def test_a_distance_is_a_length_whatever_the_layers_unit(self):
        layers = {crs: layer("Point", "POINT (2 4)", crs=crs) for crs in ("EPSG:4326", "EPSG:2263", "")}
        dialog = dialog_class("gui.AlgorithmDialog")(largest(), parent=window)
        wrappers = dialog.mainWidget().wrappers
        widget = wrappers["CLEARANCE"].wrappedWidget()
        number, units = widget.findChild(QDoubleSpinBox), widget.findChild(QComboBox)

        def choose(**values):
            for key, value in values.items():
                wrappers[key].setParameterValue(value, QgsProcessingContext())

        choose(OBSTACLES=fence())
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
        wrappers["OBSTACLES"].setParameterValue(fence(), QgsProcessingContext())
        widget = wrappers["CLEARANCE"].wrappedWidget()
        self.assertIn("metres for longitude and latitude", wrappers["CLEARANCE"].wrappedLabel().toolTip())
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
        cell = batch_cell(batch_dialog("largest", {"MARGIN": 40}), 0, "MARGIN")
        self.assertEqual((cell.parameterValue(), cell.wrappedWidget().findChild(QDoubleSpinBox).text()), (40, "40"))
        margin = step_widgets(step_dialog(model_with(), "largest"))["MARGIN"]
        margin.findChild(QDoubleSpinBox).setValue(4)
        self.assertEqual(margin.value().staticValue(), 4)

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
        self.assertEqual([row.name.text() for row in table.rows], ["Polygon", "LineString"])
        self.assertIsNone(dialog.createProcessingParameters()["LAYER_SETTINGS"])
        table.rows[1].clearance.setText("30ft")
        table.rows[1].filter.setExpression("fid > 0")
        self.assertEqual(dialog.createProcessingParameters()["LAYER_SETTINGS"],
                         [first.id(), "", "", second.id(), "30ft", "fid > 0"])
        wrappers["ADD_OBSTACLES"].setParameterValue([], context)
        self.assertIsNone(table.parameterValue())
        table.setParameterValue(["Polygon", 2, None], context)
        self.assertEqual(table.parameterValue(), [first.id(), "2", ""])


def shown_parameters(algorithm):
    return [own.name() for own in algorithm.parameterDefinitions()
            if not own.flags() & QgsProcessingParameterDefinition.FlagAdvanced]


def screen_of(width, height):
    screen = mock.Mock(availableGeometry=lambda: QRect(0, 0, width, height))
    return mock.patch("qgis.PyQt.QtWidgets.QDialog.screen", lambda _: screen)


def native():
    return application.processingRegistry().createAlgorithmById("native:centroids")


class AsTheyOpen(unittest.TestCase):
    def setUp(self):
        QgsProject.instance().removeAllMapLayers()

    def test_none_scrolls_on_a_laptops_screen(self):
        for algorithm in provider().algorithms():
            with self.subTest(algorithm.name()), screen_of(1280, 800):
                for dialog in run_dialog(algorithm.name()), step_dialog(model_with(), algorithm.name()):
                    area = scroll_area_of(next(own for own in dialog.findChildren(QComboBox) if own.isVisible()))
                    self.assertEqual((area.horizontalScrollBar().maximum(), area.verticalScrollBar().maximum()), (0, 0))
                    self.assertLessEqual(dialog.frameGeometry().height(), 800)
                    dialog.close()

    def opened_after_a_small_dialog(self, is_advanced=False):
        small = run_dialog(native())
        small.resize(700, 450)
        small.close()
        dialog = dialog_class("gui.AlgorithmDialog")(largest(), parent=window)
        group = dialog.findChild(QGroupBox, "grpAdvanced")
        group.setProperty("saveCollapsedState", False)
        group.setProperty("collapsed", not is_advanced)
        return shown(dialog)

    def test_advanced_parameters_do_not_make_it_taller(self):
        with screen_of(2000, 2000):
            heights = [self.opened_after_a_small_dialog(is_advanced).height() for is_advanced in (False, True)]
        self.assertAlmostEqual(*heights, delta=20)

    def test_it_leaves_room_for_its_frame_on_a_small_screen(self):
        with screen_of(1024, 560):
            place = self.opened_after_a_small_dialog().geometry()
        self.assertGreater(place.height(), 450)
        self.assertTrue(QRect(0, 0, 1024, 560).contains(place.adjusted(-5, -30, 5, 5)), place)

    def test_other_dialogs_inherit_only_a_size_that_the_user_chose(self):
        for leave in "close", "reject":
            for chosen in None, 480:
                with screen_of(1280, 800):
                    dialog = self.opened_after_a_small_dialog()
                self.assertGreater(dialog.height(), 480)
                dialog.resize(dialog.width(), chosen or dialog.height())
                getattr(dialog, leave)()
                other = run_dialog(native())
                self.assertEqual((other.width(), other.height()), (700, chosen or 450))
                other.close()

    def test_an_input_of_polygons_starts_as_polygons(self):
        lines = layer("LineString", "LINESTRING (0 0, 9 0, 9 9, 0 0)")

        def first_input(name, active):
            with mock.patch.object(qgis.utils.iface, "activeLayer", lambda: active):
                return run_dialog(name).mainWidget().wrappers["INPUT"].parameterValue()

        self.assertEqual(first_input("pack", lines), lines.id())
        polygons = fence()
        for name in "pack", "narrowest", "inscribed", "centerline":
            self.assertEqual([first_input(name, active) for active in (lines, None)], [polygons.id()] * 2)
        both = [polygons, fence()]
        self.assertEqual([first_input("pack", own) for own in both], [own.id() for own in both])
        self.assertEqual(first_input("largest", lines), lines.id())

    def test_the_designers_table_has_whole_headers_and_blank_rows(self):
        dialog = step_dialog(model_with(), "largest")
        buttons = step_widgets(dialog)["LAYER_SETTINGS"].findChildren(QToolButton)
        next(button for button in buttons if button.text() == "…" and not button.menu()).click()
        table = dialog.findChild(QTableView, "mTblView")
        next(button for button in dialog.findChildren(QPushButton) if button.text() == "Add Row").click()
        for column in range(3):
            self.assertLess(table.horizontalHeader().sectionSizeHint(column), 90)
            self.assertEqual([table.model().index(row, column).data() or "" for row in range(4)], [""] * 4)

    def test_the_input_comes_first_and_optional_obstacles_later(self):
        self.assertEqual(shown_parameters(provider().algorithm("largest")),
                         ["INPUT", "OBSTACLES", "ADD_OBSTACLES", "MAX_RADIUS", "CLEARANCE", "SOLID", "OUTPUT", "CONTACTS"])
        self.assertEqual(shown_parameters(provider().algorithm("pack")),
                         ["INPUT", "RADIUS", "SIZES", "SPACING", "CLEARANCE", "OBSTACLES", "OUTPUT", "SUMMARY"])

    def test_the_input_starts_as_the_active_layer_and_obstacles_start_empty(self):
        _, active, _ = fence(), fence(), fence()
        with mock.patch.object(qgis.utils.iface, "activeLayer", lambda: active):
            wrappers, batch = run_dialog("largest").mainWidget().wrappers, batch_dialog("largest")
            self.assertEqual(run_dialog("empty").mainWidget().wrappers["OBSTACLES"].parameterValue(), active.id())
        self.assertEqual([wrappers[key].parameterValue() for key in ("INPUT", "OBSTACLES")], [active.id(), None])
        self.assertEqual([batch_cell(batch, 0, key).parameterValue() for key in ("INPUT", "OBSTACLES")], [active.id(), None])

    def test_what_is_required_is_not_marked_optional(self):
        for name, label in ("largest", "Obstacles"), ("pack", "Radius"), ("passages", "Narrower than"):
            for dialog in run_dialog(name), step_dialog(model_with(), name):
                texts = [own.text() for own in dialog.findChildren(QLabel) if re.match(rf"{label}( [\[(]|$)", own.text())]
                self.assertEqual([text.partition(" (")[0] for text in texts], [label])

    def test_a_batch_is_narrow_and_has_room_for_its_layers(self):
        dialog = batch_dialog("largest")
        panel, layers = dialog.mainWidget(), [fence().id() for _ in range(3)]
        table = panel.tblParameters
        self.assertLess(table.horizontalHeader().length(), 2200)
        for key in "INPUT", "OBSTACLES":
            self.assertGreater(batch_cell(dialog, 0, key).wrappedWidget().findChild(QComboBox).width(), 140)
        panel.toggleAdvancedMode(True)
        batch_cell(dialog, 0, "ADD_OBSTACLES").setParameterValue(layers, project_context())
        application.processEvents()
        rows = batch_cell(dialog, 0, "LAYER_SETTINGS").rows
        self.assertGreaterEqual(table.rowHeight(1), len(layers) * rows[0].clearance.sizeHint().height())


class Words(unittest.TestCase):
    def test_help_names_only_what_the_dialog_has(self):
        for algorithm in provider().algorithms():
            parameters = algorithm.parameterDefinitions()
            text = re.sub("<.*?>", " ", " ".join([algorithm.shortHelpString(), *(own.help() for own in parameters)]))
            self.assertLessEqual(set(re.findall('"(.*?)"', text)), {own.description() for own in parameters},
                                 algorithm.name())
            self.assertNotRegex(text, r"--|\b[Gg]ive\b|the command")

    def test_a_message_says_what_to_tick_and_where_it_is(self):
        self.assertIn('fill in "Radius" for equal circles', unchecked("pack", INPUT=fence()))
        self.assertIn('use "Number of circles" or "Find every local maximum", not both (under Advanced Parameters: '
                      '"Find every local maximum")', unchecked("empty", TOP=2, ALL=True))
        at_zero = layer("Point", "POINT (0 0)", "POINT (500000 5000000)", "POINT (500001 5000000)")
        self.assertIn('tick "Measure on the flat map"', unchecked("enclosing", INPUT=at_zero))

    def test_the_toolbox_finds_landing_sites(self):
        toolbox = QgsProcessingToolboxProxyModel()
        for word in "landing", "helicopter", "drone":
            toolbox.setFilterString(word)
            ours = next(index for row in range(toolbox.rowCount()) if (index := toolbox.index(row, 0)).data() == "sepcircle")
            self.assertLessEqual({"Largest inscribed circle", "Largest empty circle"},
                                 {toolbox.index(row, 0, ours).data() for row in range(toolbox.rowCount(ours))})

    def test_each_help_has_a_purpose_and_a_picture(self):
        self.assertGreaterEqual(len(provider().algorithms()), 6)
        for algorithm in provider().algorithms():
            text = algorithm.shortHelpString()
            self.assertIn("\nUse it", text)
            self.assertEqual(QImage(QUrl(re.search('<img src="(.*?)"', text)[1]).toLocalFile()).width(), 200)


if __name__ == "__main__":
    main()
