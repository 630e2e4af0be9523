"""What QGIS alone could lose or misread. Run by qgis_test.cpp; tests/python/test_hazards.py has the common hazards."""

import os
import sqlite3
import threading
import time
from contextlib import closing

from in_qgis import InFolder, column, fence, layer, main, processing, provider, rows_in, run, saved, unchecked, wells
from osgeo import gdal
from qgis.core import (QgsFeature, QgsField, QgsFields, QgsProcessingException,
                       QgsProcessingFeedback, QgsProcessingOutputLayerDefinition, QgsProject, QgsProperty,
                       QgsRemappingSinkDefinition, QgsVectorFileWriter, QgsVectorLayer, QgsVectorLayerJoinInfo)
from qgis.PyQt.QtCore import QVariant

gdal.UseExceptions()


class Destinations(InFolder):
    def refused(self, source, *destinations):
        for destination in destinations:
            with self.subTest(destination=destination):
                self.assertIn('"Largest circles" is an input', unchecked("largest", INPUT=source, OUTPUT=destination))

    def test_every_name_of_a_geopackage_is_refused(self):
        path = saved(wells(), "wells.gpkg")
        self.refused(path, path[:-5], "wells", f"ogr:{path}", f"ogr://{path}", f"ogr:{path}|layername=wells",
                     f"ogr:dbname='{path}' table=\"WELLS\" (geom)", f"ogr:dbname='{path}'",
                     QgsProcessingOutputLayerDefinition(path[:-5]), QgsProperty.fromExpression(f"'{path[:-5]}'"))
        self.refused(saved(wells(), "wells.v2.gpkg"), "wells.v2")

    def test_every_name_of_a_spatialite_table_is_refused(self):
        path = saved(wells(), "farm.sqlite", "SQLite")
        table = f"dbname='{path}' table=\"wells\" (geometry)"
        for source in path, QgsVectorLayer(table, "wells", "spatialite"):
            self.refused(source, path, f"spatialite:{table}", f"spatialite://{table}", f"ogr:{table}")
        made = run("enclosing", INPUT=path, MARGIN=1, OUTPUT=f"spatialite:dbname='{path}' table=\"zones\" (geom)")
        self.assertEqual((made["OK_COUNT"], len(rows_in(path, "zones")), len(rows_in(path, "wells"))), (3, 3, 3))

    def test_every_file_of_a_table_is_refused(self):
        shapes, table = saved(wells(), "wells.shp"), saved(wells(), "wells.tab")
        self.refused(shapes, "wells.dbf", f"ogr:{shapes}", f"ogr:dbname='{shapes}' table=\"other\" (geom)")
        self.refused(table, table, f"ogr:{table}")

    def test_a_file_behind_a_join_or_a_virtual_layer_is_refused(self):
        path = saved(wells(), "wells.gpkg")
        behind, front, join = QgsVectorLayer(path, "behind"), wells(), QgsVectorLayerJoinInfo()
        QgsProject.instance().addMapLayer(behind)
        join.setJoinLayer(behind)
        join.setJoinFieldName("fid")
        join.setTargetFieldName("fid")
        front.addJoin(join)
        for source in front, QgsVectorLayer("?query=SELECT * FROM behind", "view", "virtual"):
            self.refused(source, path)

    def test_two_outputs_share_a_file_only_as_two_tables(self):
        def table(name):
            return f"ogr:dbname='{self.folder}/both.gpkg' table=\"{name}\" (geom)"

        for output, contacts in [("both.gpkg", "both"), (table("a"), "both.gpkg"), ("both.gpkg", table("a")),
                                 (table("a"), table("A")), ("both.shp", "./both.shp")]:
            self.assertIn('would take the place of "Largest circles"',
                          unchecked("largest", OUTPUT=output, CONTACTS=contacts))
        self.assertEqual(os.listdir(), [])
        unchecked("largest", OUTPUT=table("circles"), CONTACTS=table("contacts"))
        self.assertEqual([len(rows_in("both.gpkg", name)) for name in ("circles", "contacts")], [3, 6])

    def test_a_name_may_differ_each_time_that_it_is_worked_out(self):
        made = unchecked("largest", OUTPUT=QgsProperty.fromExpression(f"'{self.folder}/' || rand(1, 1e9)"))
        self.assertEqual(len(rows_in(made["OUTPUT"])), 3)


class Writing(InFolder):
    def test_every_row_arrives_or_the_run_fails_and_leaves_nothing(self):
        for extension in "gpkg", "sqlite", "shp", "geojson", "geojsonl", "fgb", "gml", "kml", "csv", "tab", "xlsx", "ods":
            with self.subTest(extension=extension):
                os.mkdir(extension)
                made = unchecked("largest", OUTPUT=f"{self.folder}/{extension}/out.{extension}")
                if extension == "fgb" and isinstance(made, str):
                    self.assertIn('tick "Keep only solved features"', made)
                    self.assertEqual(os.listdir(extension), [])
                else:
                    self.assertIsInstance(made, dict)
                    self.assertEqual(len(rows_in(made["OUTPUT"])), 3)

    def test_an_unsolved_row_has_no_geometry(self):
        for name in "out.gpkg", "out.sqlite", f"ogr:dbname='{self.folder}/more.gpkg' table=\"out\" (geom)":
            path = unchecked("largest", OUTPUT=name)["OUTPUT"].partition("|")[0]
            self.assertEqual([row["has_geometry"] for row in rows_in(path)], [True, False, True])

    def test_every_output_is_valid_to_qgis(self):
        for extension in "gpkg", "sqlite", "gml", "shp", "geojson":
            with self.subTest(extension=extension):
                path = unchecked("largest", OUTPUT=f"{self.folder}/out.{extension}")["OUTPUT"]
                processing.run("native:centroids", {"INPUT": path, "OUTPUT": "memory:"})

    def test_the_empty_curves_that_release_1_0_wrote_are_rows_without_geometry(self):
        old = layer("CurvePolygon", "CURVEPOLYGON (CIRCULARSTRING (0 0, 6 0, 0 0))", "CURVEPOLYGON EMPTY")
        self.assertEqual(column(run("enclosing", INPUT=old), "status"), ["ok", "empty"])

    def test_a_formats_own_key_shifts_no_column(self):
        for extension, key in ("sqlite", "ogc_fid"), ("gdb", "OBJECTID"), ("gpkg", "FID"):
            if extension == "gdb" and QgsVectorFileWriter.driverForExtension("gdb") != "OpenFileGDB":
                continue
            with self.subTest(extension=extension):
                lot = layer("Polygon", "POLYGON ((100 200, 112 200, 100 209, 100 200))")
                lot.dataProvider().renameAttributes({0: key})
                lot.updateFields()
                rows = rows_in(run("pack", INPUT=lot, MIN_RADIUS=1, OUTPUT=f"{self.folder}/out.{extension}")["OUTPUT"])
                self.assertEqual((rows[0]["radius"], rows[0]["center_y"], rows[1]["rank"]), (3, 203, 2))
                self.assertEqual({name.lower(): value for name, value in rows[1].items()}[f"{key.lower()}_2"], 0)

    def test_rows_are_appended_and_counted_from_those_before(self):
        path = unchecked("largest", OUTPUT=f"{self.folder}/out.gpkg")["OUTPUT"]
        remapping = QgsRemappingSinkDefinition()
        remapping.addMappedField("status", QgsProperty.fromField("status"))
        for total, name in enumerate([path, f"ogr:dbname='{path}' table=\"out\" (geom)"], 2):
            target = QgsProcessingOutputLayerDefinition(name)
            target.setRemappingDefinition(remapping)
            self.assertIsInstance(unchecked("largest", OUTPUT=target), dict)
            with closing(sqlite3.connect(path)) as database:
                self.assertEqual(database.execute("SELECT count(*) FROM out").fetchall(), [(3 * total,)])

    def test_too_many_columns_are_counted(self):
        wide, fields = QgsVectorLayer("Point?crs=EPSG:32632", "wide", "memory"), QgsFields()
        for i in range(1995):
            fields.append(QgsField(f"c{i}", QVariant.Int))
        wide.dataProvider().addAttributes(fields)
        wide.updateFields()
        wide.dataProvider().addFeature(QgsFeature(fields))
        self.assertIn("2004 columns, and its format holds 1998", unchecked("enclosing", INPUT=wide, OUTPUT="out.gpkg"))


class Cancelling(InFolder):
    def test_it_ends_the_joining_of_a_region_within_a_second(self):
        corners = ((i * 7919 % 3001, i * 104729 % 2999) for i in range(60000))
        region = layer("Polygon", *(f"POLYGON (({x} {y}, {x + 31} {y + 7}, {x + 5} {y + 29}, {x} {y}))" for x, y in corners))
        feedback, cancelled_at = QgsProcessingFeedback(), []
        threading.Timer(1.5, lambda: (cancelled_at.append(time.process_time()), feedback.cancel())).start()
        self.assertEqual(unchecked("largest", feedback, WITHIN=region), {})
        self.assertLess(time.process_time() - cancelled_at[0], 1)


class Parameters(InFolder):
    def test_a_missing_layer_is_an_error(self):
        for given in "gone.gpkg", ["gone.gpkg"], [fence(), "gone.gpkg"], QgsProperty.fromExpression("'gone.gpkg'"):
            self.assertIn('gone.gpkg, given to "More obstacle layers"', unchecked("largest", ADD_OBSTACLES=given))
        for key, label in ("OBSTACLES", "Obstacles"), ("WITHIN", "Keep the result within"):
            self.assertIn(f'cannot open gone.gpkg, given to "{label}"', unchecked("largest", **{key: "gone.gpkg"}))
        self.assertIn('given to "Obstacles"', unchecked("pack", INPUT=fence(), RADIUS=1, OBSTACLES="gone.gpkg"))

    def test_an_expression_must_have_a_value(self):
        for key in "CLEARANCE", "MAX_RADIUS", "SOLID", "GEOMETRY", "CLEARANCE_FIELD", "ADD_OBSTACLES":
            label = provider().algorithm("largest").parameterDefinition(key).description().split(" (")[0]
            for given in *map(QgsProperty.fromExpression, ["@misspelt", "NULL", "1 +"]), QgsProperty.fromField("width"):
                self.assertIn(f'of "{label}" has no value', unchecked("largest", **{key: given}))
        for given in QgsProperty.fromExpression("3 - 2"), QgsProperty.fromValue(1), "1", "100cm":
            self.assertEqual(unchecked("largest", CLEARANCE=given)["LARGEST_RADIUS"], 2)
        for given in None, "", QgsProperty(), QgsProperty.fromExpression("1", False), QgsProperty.fromValue(None):
            self.assertEqual(unchecked("largest", CLEARANCE=given)["LARGEST_RADIUS"], 3)

    def test_what_is_no_number_or_choice_is_not_taken_for_0(self):
        self.assertIn('"Clearance" takes a number', unchecked("largest", CLEARANCE="1,5"))
        self.assertIn("\"Output geometry\" takes circle|polygon|center|radius, not '7'", unchecked("largest", GEOMETRY=7))

    def test_the_dialog_hears_of_a_clash_before_the_run(self):
        path = saved(wells(), "wells.gpkg")
        with self.assertRaisesRegex(QgsProcessingException, "Unable to execute algorithm\n.* is an input"):
            run("enclosing", INPUT=path, OUTPUT=path[:-5])


if __name__ == "__main__":
    main()
