"""The algorithms as PyQGIS users call them. Run by qgis_test.cpp."""

import contextlib
import os
import sqlite3
import tempfile
import threading
import time
import unittest

from in_qgis import application, column, fence, layer, main, processing, run, unchecked
from qgis.core import (QgsFeatureRequest, QgsProcessingAlgRunnerTask, QgsProcessingContext, QgsProcessingException,
                       QgsProcessingFeatureSourceDefinition, QgsProcessingFeedback, QgsProject, QgsVectorLayer)


class Algorithms(unittest.TestCase):
    def test_memory_layers_keep_rows_and_attributes(self):
        result = run("largest", INPUT=layer("Point", "POINT (2 4)", "", "POINT (50 50)"), OBSTACLES=fence())
        self.assertEqual(column(result, "status"), ["ok", "empty", "unbounded"])
        self.assertEqual((column(result, "radius_2")[0], column(result, "fid_2")), ("own", [0, 1, 2]))
        self.assertEqual((result["OK_COUNT"], result["UNBOUNDED_COUNT"], result["LARGEST_RADIUS"]), (1, 1, 3))
        self.assertNotIn("CONTACTS", result)

    def test_a_selection_is_no_obstacle_to_itself(self):
        posts = layer("Point", "POINT (1 0)", "POINT (5 0)", "POINT (-5 0)", "POINT (0 5)", "POINT (0 -5)")
        posts.selectByIds([1])
        result = run("largest", INPUT=QgsProcessingFeatureSourceDefinition(posts.id(), True), OBSTACLES=posts)
        self.assertEqual((column(result, "inside_id"), column(result, "radius")), ([1], [5]))

    def test_a_filter_is_obeyed(self):
        wells = layer("Point", "POINT (2 4)", "POINT (50 50)")
        wells.setSubsetString("fid = 1")
        self.assertEqual(column(run("largest", INPUT=wells, OBSTACLES=fence()), "status"), ["unbounded"])

    def test_every_command_is_there(self):
        well = layer("Point", "POINT (2 4)")
        self.assertEqual(run("smallest", INPUT=well, OBSTACLES=fence(), MARGIN=1)["LARGEST_RADIUS"], 1)
        self.assertEqual(run("enclosing", INPUT=fence(), GEOMETRY=2)["LARGEST_RADIUS"], 7.5)
        self.assertEqual(run("inscribed", INPUT=fence(), CLEARANCE=1)["LARGEST_RADIUS"], 2)
        self.assertEqual(run("empty", OBSTACLES=fence(), WITHIN=fence(), OUTLINES=True, TOP=2)["LARGEST_RADIUS"], 3)
        self.assertEqual(run("cell", INPUT=well, OBSTACLES=fence(), PIECES="memory:")["PIECES"].featureCount(), 3)

    def test_obstacles_are_reprojected_and_degrees_give_metres(self):
        well = layer("Point", "POINT (9 0)", crs="EPSG:4326")
        square = layer("Polygon", "POLYGON ((499900 -100, 500100 -100, 500100 100, 499900 100, 499900 -100))")
        self.assertAlmostEqual(run("largest", INPUT=well, OBSTACLES=square)["LARGEST_RADIUS"], 100 / 0.9996, 3)

    def test_the_invalid_geometry_setting_is_obeyed(self):
        bow_tie = layer("Polygon", "POLYGON ((-8 -6, 12 9, 12 0, -8 0, -8 -6))")
        context = QgsProcessingContext()
        context.setInvalidGeometryCheck(QgsFeatureRequest.GeometryAbortOnInvalid)
        with self.assertRaises(QgsProcessingException):
            run("inscribed", context, INPUT=bow_tie)
        unchecked = QgsProcessingFeatureSourceDefinition(
            bow_tie.id(), flags=QgsProcessingFeatureSourceDefinition.FlagOverrideDefaultGeometryCheck,
            geometryCheck=QgsFeatureRequest.GeometryNoCheck)
        context.setProject(QgsProject.instance())
        self.assertEqual(run("inscribed", context, INPUT=unchecked)["LARGEST_RADIUS"], 3)
        context.setInvalidGeometryCheck(QgsFeatureRequest.GeometrySkipInvalid)
        self.assertEqual(run("inscribed", context, INPUT=bow_tie)["OK_COUNT"], 0)
        context.setInvalidGeometryCheck(QgsFeatureRequest.GeometryNoCheck)
        self.assertEqual(run("inscribed", context, INPUT=bow_tie)["LARGEST_RADIUS"], 3)

    def test_errors_name_the_parameter(self):
        with self.assertRaisesRegex(QgsProcessingException, '"Also swap the two layers" needs "Treat all features as one"'):
            run("largest", INPUT=fence(), OBSTACLES=fence(), BOTH=True)

    def test_an_input_is_not_written_over_but_its_geopackage_takes_a_layer(self):
        with tempfile.TemporaryDirectory() as folder:
            path = f"{folder}/farm.gpkg"
            run("enclosing", INPUT=fence(), GEOMETRY=1, OUTPUT=path)
            farm = f"{path}|layername=farm"
            for output in path, f"ogr:dbname='{path}' table=\"farm\" (geom)":
                with self.assertRaisesRegex(QgsProcessingException, '"Inscribed circles" is an input'):
                    run("inscribed", INPUT=farm, OUTPUT=output)
            with self.assertRaisesRegex(QgsProcessingException, '"Contact points" is an input'):
                run("empty", OBSTACLES=fence(), ADD_OBSTACLES=[farm], CONTACTS=path)
            run("inscribed", INPUT=farm, OUTPUT=f"ogr:dbname='{path}' table=\"labels\" (geom)")
            for name in "farm", "labels":
                self.assertEqual(QgsVectorLayer(f"{path}|layername={name}").featureCount(), 1)

    def test_a_layer_is_known_through_a_vrt_and_by_its_folder(self):
        posts = layer("Point", "POINT (1 0)", "POINT (5 0)", "POINT (-5 0)", "POINT (0 5)", "POINT (0 -5)")
        with tempfile.TemporaryDirectory() as folder:
            shapes, view = os.path.join(folder, "posts.shp"), os.path.join(folder, "view.vrt")
            run("enclosing", INPUT=posts, GEOMETRY=2, OUTPUT=shapes)
            with open(view, "w") as file:
                file.write(f"<OGRVRTDataSource><OGRVRTLayer name='posts'><SrcDataSource>{shapes}</SrcDataSource>"
                           "<FID>inside_id</FID></OGRVRTLayer></OGRVRTDataSource>")
            for name in view, f"{folder}|layername=posts":
                self.assertEqual(column(run("largest", INPUT=name, OBSTACLES=shapes), "radius")[0], 5)
                with self.assertRaisesRegex(QgsProcessingException, "is an input"):
                    run("enclosing", INPUT=name, OUTPUT=shapes)

    def test_a_layer_is_known_through_a_view_and_a_union(self):
        posts = layer("Point", "POINT (1 0)", "POINT (5 0)", "POINT (-5 0)", "POINT (0 5)", "POINT (0 -5)")
        with tempfile.TemporaryDirectory() as folder:
            path, union = f"{folder}/posts.gpkg", f"{folder}/union.vrt"
            run("enclosing", INPUT=posts, GEOMETRY=2, OUTPUT=path)
            with contextlib.closing(sqlite3.connect(path)) as database:
                database.executescript("""
                    CREATE VIEW few AS SELECT fid, geom FROM posts WHERE fid = 1;
                    INSERT INTO gpkg_contents (table_name, data_type, srs_id) VALUES ('few', 'features', 32632);
                    INSERT INTO gpkg_geometry_columns VALUES ('few', 'geom', 'POINT', 32632, 0, 0)""")
            with open(union, "w") as file:
                file.write("<OGRVRTDataSource><OGRVRTUnionLayer name='all'><OGRVRTLayer name='posts'><SrcDataSource "
                           "relativeToVRT='1'>posts.gpkg</SrcDataSource></OGRVRTLayer></OGRVRTUnionLayer>"
                           "</OGRVRTDataSource>")
            for name in f"{path}|layername=few", union:
                self.assertEqual(column(run("largest", INPUT=name, OBSTACLES=f"{path}|layername=posts"), "radius")[0], 5)
                with self.assertRaisesRegex(QgsProcessingException, "is an input"):
                    run("enclosing", INPUT=name, OUTPUT=f"ogr:dbname='{path}' table=\"posts\" (geom)")

    def test_progress_rises_to_the_end(self):
        feedback, seen = QgsProcessingFeedback(), []
        feedback.progressChanged.connect(seen.append)
        parameters = {"INPUT": layer("Point", *["POINT (2 4)"] * 10000), "OBSTACLES": fence(), "OUTPUT": "memory:"}
        processing.run("sepcircle:largest", parameters, feedback=feedback)
        self.assertTrue(len(seen) > 2 and seen[-1] == 100, seen)

    def watched(self, name, is_enough, **parameters):
        """Cancels the run once it has shown enough. Returns its percentages and its texts."""
        seen, texts = set(), []

        class Feedback(QgsProcessingFeedback):
            def setProgressText(self, text):
                texts.append(text)

        def note(percent):
            seen.add(percent)
            if is_enough(seen, texts):
                feedback.cancel()

        feedback = Feedback()
        feedback.progressChanged.connect(note, type=1)
        self.assertEqual(unchecked(name, feedback, **parameters), {})
        return seen, texts

    def test_progress_moves_within_one_feature_and_a_slow_start_gives_no_time_left(self):
        field = layer("Polygon", "POLYGON ((0 0, 1000 0, 1000 1000, 0 1000, 0 0))")
        seen, texts = self.watched("pack", lambda seen, _: len(seen) > 8, INPUT=field, OBSTACLES=None, RADIUS=0.5)
        self.assertEqual((max(seen) < 60, texts), (True, []), seen)

    def test_a_steady_run_says_how_long_is_left(self):
        fields = layer("Polygon",
                       *(f"POLYGON (({x} 0, {x + 17} 3, {x + 15} 16, {x + 2} 19, {x} 0))" for x in range(0, 60000, 20)))
        _, texts = self.watched("pack", lambda _, texts: texts, INPUT=fields, OBSTACLES=None, RADIUS=1.5)
        self.assertRegex(texts[0], r"about \d+ (s|min) left")

    def test_obstacles_without_geometry_are_counted_and_unsolved_rows_can_be_left_out(self):
        feedback = QgsProcessingFeedback()
        walls = layer("Polygon", "POLYGON ((0 0, 12 0, 0 9, 0 0))", "")
        parameters = {"INPUT": layer("Point", "POINT (50 50)", "POINT (2 4)"), "OBSTACLES": walls, "ONLY_SOLVED": True}
        result = processing.run("sepcircle:largest", {"OUTPUT": "memory:", **parameters}, feedback=feedback)
        self.assertEqual((column(result, "status"), result["UNBOUNDED_COUNT"]), (["ok"], 1))
        self.assertIn("1 obstacle of Polygon has no geometry", feedback.textLog())

    def test_a_script_can_wait_for_a_run_in_the_background(self):
        algorithm = application.processingRegistry().algorithmById("sepcircle:enclosing")
        context, feedback = QgsProcessingContext(), QgsProcessingFeedback()
        task = QgsProcessingAlgRunnerTask(algorithm, {"INPUT": fence(), "OUTPUT": "memory:"}, context, feedback)
        application.taskManager().addTask(task)
        self.assertTrue(task.waitForFinished(20000))
        self.assertIn("1 ok", feedback.textLog())
        while application.taskManager().countActiveTasks():
            application.processEvents()

    def test_runs_in_the_background_and_cancels(self):
        wells = layer("Point", *["POINT (2 4)"] * 10000)
        algorithm = application.processingRegistry().algorithmById("sepcircle:largest")
        context, feedback, seen = QgsProcessingContext(), QgsProcessingFeedback(), []

        def cancel(progress):
            seen.append((progress, threading.current_thread() is threading.main_thread()))
            feedback.cancel()

        feedback.progressChanged.connect(cancel, type=1)
        parameters = {"INPUT": wells, "OBSTACLES": fence(), "OUTPUT": "memory:"}
        task = QgsProcessingAlgRunnerTask(algorithm, parameters, context, feedback)
        application.taskManager().addTask(task)
        while application.taskManager().countActiveTasks():
            application.processEvents()
            time.sleep(0.01)
        self.assertEqual(len(seen), 1)
        self.assertTrue(seen[0][0] < 50 and not seen[0][1])


if __name__ == "__main__":
    main()
