"""What people see after a run: the layers on the map, and the log. Run by qgis_test.cpp."""

import gc
import os
from unittest import mock

from in_qgis import InFolder, fence, layer, main, unchecked, wells
from qgis.core import (QgsExpression, QgsFillSymbol, QgsMapRendererSequentialJob, QgsMapSettings, QgsPalLayerSettings,
                       QgsProcessingFeedback, QgsProject, QgsRectangle, QgsSingleSymbolRenderer, QgsVectorLayer,
                       QgsVectorLayerSimpleLabeling)
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtWidgets import QCheckBox
from windows import log_of, press_run, run_dialog


def loaded(name, key="OUTPUT", **values):
    """Returns the layer that the dialog adds to the project for this output."""
    dialog = run_dialog(name, **values, **{key: "TEMPORARY_OUTPUT"})
    dialog.mainWidget().wrappers[key].wrappedWidget().findChild(QCheckBox).setChecked(True)
    label = dialog.algorithm().parameterDefinition(key).description()
    added = [own for own in press_run(dialog) if own.name() == label]
    assert len(added) == 1, log_of(dialog)
    dialog.close()
    gc.collect()
    return added[0]


def drawn(result, extent, *beneath):
    """Returns the map's picture, and the texts of its labels."""
    settings = QgsMapSettings()
    settings.setLayers([result, *beneath])
    settings.setDestinationCrs(result.crs())
    settings.setExtent(extent)
    settings.setOutputSize(QSize(400, 400))
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    labels = job.takeLabelingResults()
    return job.renderedImage(), sorted(label.labelText for label in labels.labelsWithinRect(extent))


def labels_of(result):
    return drawn(result, result.extent().buffered(result.extent().width() + result.extent().height()))[1]


def log_after(name, **parameters):
    feedback = QgsProcessingFeedback()
    unchecked(name, feedback, **parameters)
    return feedback.textLog()


class OnTheMap(InFolder):
    def test_outputs_load_with_a_style(self):
        job = {"INPUT": layer("Point", "POINT (2 4)"), "OBSTACLES": fence()}
        self.assertEqual(loaded("largest", **job).renderer().symbol().color().getRgb(), (166, 206, 227, 255))
        self.assertEqual(loaded("largest", **job, GEOMETRY=2).renderer().symbol().color().getRgb(), (31, 120, 180, 255))
        self.assertEqual(loaded("cell", "PIECES", **job).renderer().symbol().color().name(), "#d7263d")
        self.assertEqual(loaded("pack", "SUMMARY", INPUT=fence(), RADIUS=1).renderer().symbol().color().name(), "#4d9221")
        band = loaded("centerline", INPUT=fence()).renderer().symbol().symbolLayer(0)
        self.assertEqual(band.dataDefinedProperties().property(band.PropertyStrokeWidth).field(), "mean_width")
        self.assertEqual(loaded("narrowest", INPUT=fence()).renderer().symbol().color().name(), "#d7263d")
        contacts = loaded("largest", "CONTACTS", **job).renderer()
        self.assertEqual(contacts.classAttribute(), "side")
        self.assertEqual({category.value(): category.symbol().color().name() for category in contacts.categories()},
                         {"obstacle": "#d7263d", "inside": "#7b3294"})

    def test_neighbouring_zones_have_different_colours(self):
        for has_field in True, False:
            zones = loaded("zones", INPUT=layer("Point", "POINT (0 5)", "POINT (10 5)"), MAX_DISTANCE=9, COLORS=has_field)
            picture = drawn(zones, QgsRectangle(0, 0, 10, 10))[0]
            west, east = (picture.pixelColor(x, 200).hue() for x in (100, 300))
            self.assertGreater(abs(west - east), 90)

    def test_the_radius_rank_or_width_is_a_label(self):
        strip = "POLYGON ((0 0, 30 0, 30 10.125, 0 10.125, 0 0))"
        posts = layer("Point", "POINT (0 0)", "POINT (8 0)", "POINT (4 8)", "POINT (4 -6)", "POINT (90 0)")
        self.assertEqual(labels_of(loaded("largest", INPUT=wells(), OBSTACLES=fence())), ["3 m"])
        self.assertEqual(labels_of(loaded("inscribed", INPUT=layer("Polygon", strip, crs="EPSG:2222"))), ["5.06 ft"])
        self.assertEqual(labels_of(loaded("inscribed", INPUT=layer("Polygon", strip, crs=""))), ["5.06"])
        self.assertEqual(labels_of(loaded("enclosing", INPUT=layer("LineString", "LINESTRING (0 0, 2 0)", crs="EPSG:4326"))),
                         ["111319 m"])
        self.assertEqual(labels_of(loaded("inscribed", INPUT=fence(), OUTPUT_CRS="EPSG:4326", TOP=2)), ["#1: 3 m"])
        for name in "centerline", "narrowest":
            self.assertEqual(labels_of(loaded(name, INPUT=layer("Polygon", strip))), ["10.1 m"])
        self.assertEqual(labels_of(loaded("passages", OBSTACLES=posts, BELOW=8.1))[-1], "8 m")
        self.assertEqual(labels_of(loaded("pack", "SUMMARY", INPUT=fence(), RADIUS=3)), ["52% covered"])

    def test_a_circle_of_radius_0_is_a_point(self):
        for crs in "EPSG:32632", "EPSG:4326":
            for geometry in None, 1:
                result = loaded("enclosing", INPUT=layer("Point", "POINT (2 4)", crs=crs), GEOMETRY=geometry)
                picture, labels = drawn(result, QgsRectangle(0, 2, 4, 6))
                self.assertEqual(labels, ["0 m"])
                self.assertLess(picture.pixelColor(200, 200).red(), 135)

    def test_a_label_has_few_digits_and_no_gap_reads_as_its_limit(self):
        def label(name, width, crs="EPSG:32632", **values):
            strip = layer("Polygon", f"POLYGON ((0 0, 90 0, 90 {width}, 0 {width}, 0 0))", crs=crs)
            return labels_of(loaded(name, INPUT=strip, **values))[0]

        self.assertEqual([label("narrowest", width, BELOW=1.5) for width in (1.499, 1.47, 0.29, 0.0647, 0.0042)],
                         ["1.49 m", "1.47 m", "0.29 m", "0.06 m", "0.004 m"])
        self.assertEqual([label("centerline", width) for width in (0.0647, 0.967, 12.38)], ["0.06 m", "0.97 m", "12.4 m"])
        self.assertEqual(label("centerline", 0.0647, crs=""), "0.0647")

    def test_a_label_line_loads_as_the_name_along_it(self):
        lake = layer("Polygon", "POLYGON ((0 0, 300 0, 300 60, 0 60, 0 0))")
        result = loaded("centerline", INPUT=lake, KEEP=3)
        self.assertEqual(set(labels_of(result)), {"own"})
        self.assertEqual(result.labeling().settings().placement, QgsPalLayerSettings.Curved)

    def test_features_show_through_however_many_results_overlap(self):
        house = layer("Polygon", "POLYGON ((2 1, 4 1, 4 2, 2 2, 2 1))")
        house.setRenderer(QgsSingleSymbolRenderer(QgsFillSymbol.createSimple({"color": "black"})))
        for name in "largest", "cell":
            result = loaded(name, INPUT=layer("Point", *["POINT (2 4)"] * 60), OBSTACLES=fence())
            picture, _ = drawn(result, QgsRectangle(0, 0, 8, 8), house)
            self.assertGreater(picture.pixelColor(150, 265).lightness() - picture.pixelColor(150, 325).lightness(), 100)

    def run_onto_file(self, name, **values):
        dialog = run_dialog(name, INPUT=fence(), OUTPUT=f"{self.folder}/out.gpkg", **values)
        added = press_run(dialog)
        self.assertIn("1 ok", log_of(dialog))
        dialog.close()
        return added

    def test_a_second_run_keeps_the_users_style(self):
        [result] = self.run_onto_file("inscribed")
        result.setRenderer(QgsSingleSymbolRenderer(QgsFillSymbol.createSimple({"color": "red"})))
        result.setOpacity(0.9)
        self.run_onto_file("inscribed", TOP=2)
        self.assertEqual(labels_of(result), ["#1: 3 m"])
        settings = result.labeling().settings()
        settings.fieldName = "status"
        result.setLabeling(QgsVectorLayerSimpleLabeling(settings))
        self.run_onto_file("enclosing")
        self.assertEqual(labels_of(result), ["ok"])
        result.setLabelsEnabled(False)
        self.run_onto_file("inscribed")
        self.assertEqual((result.renderer().symbol().color().name(), result.opacity(), labels_of(result)),
                         ("#ff0000", 0.9, []))

    def test_a_file_that_the_user_added_keeps_its_style(self):
        unchecked("inscribed", INPUT=fence(), OBSTACLES=None, OUTPUT=f"{self.folder}/out.gpkg")
        result = QgsProject.instance().addMapLayer(QgsVectorLayer(f"{self.folder}/out.gpkg", "mine"))
        before = result.renderer().dump()
        self.run_onto_file("inscribed")
        self.assertEqual((result.renderer().dump(), result.labelsEnabled()), (before, False))

    def test_another_kind_of_geometry_is_styled_anew(self):
        [result] = self.run_onto_file("inscribed")
        self.run_onto_file("narrowest")
        self.assertEqual((result.renderer().symbol().color().name(), result.opacity()), ("#d7263d", 1))

    def test_a_file_that_is_on_the_map_shows_the_new_rows(self):
        for name in "out.gpkg", "out.shp", "out.geojson", "both.gpkg":
            table = f"ogr:dbname='{self.folder}/{name}' table=\"out\" (geom)"
            destination = table if name == "both.gpkg" else f"{self.folder}/{name}"
            with self.subTest(name):
                for margin in 1, 2, 3:
                    dialog = run_dialog("enclosing", INPUT=wells() if margin < 3 else fence(), MARGIN=margin,
                                        OUTPUT=destination)
                    press_run(dialog)
                    shown = [own for own in QgsProject.instance().mapLayers().values()
                             if f"{self.folder}/{name}" in own.source()]
                    self.assertEqual({(own.featureCount(), *(row["radius"] for row in own.getFeatures())) for own in shown},
                                     {(3, *[margin] * 3) if margin < 3 else (1, 10.5)}, log_of(dialog))
                    dialog.close()
                shown[0].startEditing()
                self.assertIn("is being edited", unchecked("enclosing", OUTPUT=destination))
                shown[0].rollBack()


class InTheLog(InFolder):
    def test_it_says_how_to_find_the_features_that_got_none(self):
        features = layer("Point", "POINT (2 4)", "POINT (50 50)", "")
        result = loaded("largest", INPUT=features, OBSTACLES=fence())
        text = log_after("largest", INPUT=features)
        self.assertIn("2 features got no circle", text)
        expression = text.partition("with the expression ")[2].partition(". ")[0]
        self.assertFalse(QgsExpression(expression).hasParserError())
        self.assertEqual([row["inside_id"] for row in result.getFeatures(expression)], [2, 3])
        self.assertIn('untick "Keep only solved features"', log_after("largest", ONLY_SOLVED=True))
        self.assertEqual(log_after("enclosing"), "3 ok\n")

    def test_it_says_that_open_lines_are_no_polygons(self):
        ring, line = "LINESTRING (0 0, 9 0, 9 9, 0 0)", "LINESTRING (0 0, 9 9)"
        for name, values in ("pack", {"RADIUS": 1}), ("narrowest", {}), ("inscribed", {}), ("centerline", {}):
            for wkts in [ring, line], [ring]:
                text = log_after(name, INPUT=layer("LineString", *wkts), OBSTACLES=None, **values)
                self.assertEqual("neither polygons nor closed lines" in text, line in wkts, text)
        self.assertNotIn("closed lines", log_after("pack", INPUT=fence(), OBSTACLES=None, RADIUS=50))

    def test_it_suggests_a_region_for_empty_circles(self):
        for region in {}, {"WITHIN": fence()}, {"CENTER_WITHIN": fence()}:
            self.assertEqual('"Keep the result within"' in log_after("empty", OBSTACLES=wells(), **region), not region)

    def test_a_failed_run_says_that_the_old_output_was_kept(self):
        path = f"{self.folder}/out.gpkg"
        self.assertNotIn("was kept", log_after("largest", OUTPUT=path))
        written = os.stat(path).st_mtime_ns
        crossed = layer("Polygon", "POLYGON ((0 0, 9 9, 9 0, 0 9, 0 0))")
        for fault in {"OBSTACLES": "missing.shp"}, {"OBSTACLES": crossed}:
            self.assertIn("any old output was kept", log_after("largest", OUTPUT=path, **fault))
        self.assertEqual(os.stat(path).st_mtime_ns, written)

    def test_a_failure_among_the_outputs_does_not_say_so(self):
        with mock.patch("sepcircle.common.outputs.staging.Staging.publish", side_effect=RuntimeError("it is locked")):
            text = log_after("largest", OUTPUT=f"{self.folder}/out.gpkg")
        self.assertIn("some may have changed", text)
        self.assertNotIn("was kept", text)


if __name__ == "__main__":
    main()
