"""QGIS reads some layers in part, and says nothing. Run by qgis_test.cpp."""

import json
import os
import sqlite3
import unittest
from contextlib import closing
from pathlib import Path

from in_qgis import InFolder, layer, main, saved, unchecked
from osgeo import gdal
from qgis.core import (Qgis, QgsField, QgsProcessingFeatureSourceDefinition, QgsProcessingFeedback, QgsProject,
                       QgsVectorLayer)
from qgis.PyQt.QtCore import QVariant

FAR, NEAR = [[500, -9], [500, 9]], [[20, -9], [20, 9]]


def walls(count=2):
    """The last is the nearest, at 20."""
    return layer("LineString", *["LINESTRING (500 -9, 500 9)"] * (count - 1), "LINESTRING (20 -9, 20 9)")


def geojson(*geometries, name="walls.geojson"):
    features = [{"type": "Feature", "properties": {}, "geometry": {"type": kind, "coordinates": own}} for kind,
                own in geometries]
    crs = {"type": "name", "properties": {"name": "EPSG:32632"}}
    Path(name).write_text(json.dumps({"type": "FeatureCollection", "crs": crs, "features": features}))
    return os.path.abspath(name)


def radius_among(obstacles, feedback=None, **more):
    """Returns the log if the run fails."""
    done = unchecked("centered", feedback, INPUT=layer("Point", "POINT (0 0)"), OBSTACLES=obstacles, **more)
    return done if isinstance(done, str) else done["LARGEST_RADIUS"]


def cut_short(path):
    os.truncate(path, os.path.getsize(path) - 30)


def virtual(query):
    return QgsVectorLayer(f"?query={query}", "view", "virtual")


class Damage(InFolder):
    def stops(self, obstacles, cause="cannot be read"):
        self.assertRegex(str(radius_among(obstacles)), cause)
        self.assertRegex(str(radius_among(walls(), ADD_OBSTACLES=[obstacles])), cause)
        self.assertRegex(str(unchecked("enclosing", INPUT=obstacles, OUTPUT="out.gpkg")), cause)
        self.assertFalse(os.path.exists("out.gpkg"))

    def test_a_geometry_or_a_part_in_json(self):
        broken = [[20, -9], [20, None]]
        self.stops(geojson(("LineString", FAR), ("LineString", broken), name="whole.geojson"))
        self.stops(geojson(("MultiLineString", [FAR, broken]), name="part.geojson"))
        self.assertEqual(radius_among(geojson(("MultiLineString", [FAR, NEAR]))), 20)

    def test_json_that_is_already_on_the_map(self):
        shown = QgsProject.instance().addMapLayer(QgsVectorLayer(geojson(("MultiLineString", [FAR, [[20, -9], [20]]]))))
        shown.getFeature(0), list(shown.getFeatures())
        self.stops(shown.id())

    def test_a_file_that_is_cut_short(self):
        for name, part in ("a.shp", "a.shp"), ("b.shp", "b.dbf"), ("c.fgb", "c.fgb"), ("d.gml", "d.gml"), ("e.tab", "e.dat"):
            with self.subTest(part):
                path = saved(walls(3000), name)
                self.assertAlmostEqual(radius_among(path), 20, 1)
                cut_short(part)
                self.stops(path, "cannot be read|cannot open")

    def test_a_cut_that_gdal_passes_over(self):
        whole = saved(layer("LineString", *["LINESTRING (20 -9, 20 99)"] * 300), "walls.gpkg")
        for name, options, part, ending in [
                ("a.geojsonl", "", "", ""), ("b.geojsons", "-lco RS=YES", "", ""), ("c.gmt", "", "", ""),
                ("d.gpx", "-t_srs EPSG:4326 -dsco GPX_USE_EXTENSIONS=YES", "", "|layername=routes"),
                ("e.gdb", "-f OpenFileGDB", "/a00000009.gdbtablx", "")]:
            with self.subTest(name):
                for copy in name, f"cut_{name}":
                    gdal.VectorTranslate(copy, whole, options=options)
                self.assertAlmostEqual(radius_among(name + ending), 20, 1)
                lost = {"c.gmt": 2, "b.geojsons": 30}.get(name, 300)
                os.truncate(f"cut_{name}{part}", os.path.getsize(name + part) - lost)
                self.stops(f"cut_{name}{ending}")
        # GDAL makes a feature of this stump, so the count is right.
        Path("stump.geojsons").write_bytes(Path("b.geojsons").read_bytes()[:-300])
        self.assertIn("cannot be read", radius_among("stump.geojsons"))
        Path("a.vrt").write_text("<OGRVRTDataSource><OGRVRTLayer name='cut_a'><SrcDataSource>cut_a.geojsonl"
                                 "</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>")
        self.stops("a.vrt")

    def test_delimited_text_by_itself_and_behind_a_virtual_layer(self):
        for number, (last, more, cause) in enumerate([
                ('"LINESTRING (20 -9, 20', "", "line 3: a quotation mark"), ('"LINE (20 -9, 20 9)"', "", "left out 1"),
                ('"LINESTRING (20 -9, 20', "&geomType=line", "line 3"), ('"LINESTRING (20 -9, 20 9)"\n\n', "", None)]):
            path = Path(f"text{number}.csv").absolute()
            path.write_text(f'name,WKT\n"a\"\"","LINESTRING (500 -9, 500 9)"\nb,{last}')
            text = QgsVectorLayer(f"{path.as_uri()}?type=csv&wktField=WKT&crs=EPSG:32632{more}", path.stem, "delimitedtext")
            for own in QgsProject.instance().addMapLayer(text), virtual(f"SELECT * FROM {path.stem}"):
                self.stops(own, cause) if cause else self.assertEqual(radius_among(own), 20)

    def test_a_virtual_layer_whose_query_fails(self):
        walls(3).setName("three")
        fails = "CASE WHEN fid < 2 THEN 1 ELSE json_extract(radius, '$.a') END"
        self.stops(virtual(f"SELECT * FROM three WHERE {fails}"), "its query fails")
        self.stops(virtual(f"SELECT geometry, {fails} AS width FROM three"), "its query fails")
        self.stops(virtual("SELECT * FROM three WHERE \"kind\" <> 'path'"), "names kind")
        self.assertEqual(radius_among(virtual('WITH a AS (SELECT * FROM "three") SELECT "geometry" FROM a;')), 20)
        self.assertEqual(radius_among(virtual("SELECT * FROM three WHERE fid < 2 -- far")), 500)

    def test_a_geopackage_with_a_damaged_geometry(self):
        path = saved(walls(), "walls.gpkg")
        with closing(sqlite3.connect(path)) as database, database:
            for name, in database.execute("SELECT name FROM sqlite_master WHERE type = 'trigger'").fetchall():
                database.execute(f'DROP TRIGGER "{name}"')
            database.execute("UPDATE wells SET geom = substr(geom, 1, 50) WHERE fid = 2")
        self.stops(path)

    def test_a_line_of_text_that_is_no_geometry(self):
        for last, is_whole in ("LINESTRING (20 -9, 20 9)", True), ("LINE (20 -9, 20 9)", False), ("POINT (20 0)", None):
            path = Path(f"{is_whole}.csv").absolute()
            path.write_text(f'name,WKT\na,"LINESTRING (500 -9, 500 9)"\nb,"{last}"\n')
            by_gdal = QgsVectorLayer(str(path), "walls")
            by_qgis = QgsVectorLayer(f"{path.as_uri()}?type=csv&wktField=WKT", "walls", "delimitedtext")
            for own in by_gdal, by_qgis:
                own.setCrs(walls().crs())
            if is_whole or is_whole is None:
                self.assertEqual(radius_among(by_gdal), 20)
            else:
                self.stops(by_gdal, "the WKT of feature 2 is no geometry|cannot be read")
            if is_whole:
                self.assertEqual(radius_among(by_qgis), 20)
            else:
                self.stops(by_qgis, "left out 1 of its 2 lines")

    def test_a_file_that_is_gone(self):
        shown = QgsVectorLayer(saved(walls(), "walls.shp"), "walls")
        for extension in "shp", "shx", "dbf":
            os.remove(f"walls.{extension}")
        self.stops(shown, "none of the 2 features of walls can be read|cannot be read")

    def test_a_region(self):
        square = [[-9, -9], [9, -9], [9, 9], [-9, 9], [-9, -9]]
        region = geojson(("Polygon", [square]), ("Polygon", [[[9, 9], [19, None], [9, 19], [9, 9]]]))
        self.assertIn("cannot be read", radius_among(walls(), WITHIN=region, SKIP_INVALID=True))

    def test_obstacles_may_be_left_out_on_request(self):
        feedback, path = QgsProcessingFeedback(), geojson(("MultiLineString", [FAR, [[20, -9], [20, None]]]))
        self.assertIn('tick "Skip invalid obstacles"', radius_among(path))
        self.assertEqual(radius_among(path, feedback, SKIP_INVALID=True), 500)
        self.assertRegex(feedback.textLog(), "part of walls cannot be read .*, and is left out")


class Filters(InFolder):
    def setUp(self):
        super().setUp()
        self.walls = walls()
        self.walls.dataProvider().changeAttributeValues({1: {1: "4"}, 2: {1: "3,5"}})

    def test_the_filter_of_an_obstacle_layer(self):
        for own in self.walls, QgsVectorLayer(saved(self.walls, "walls.gpkg"), "walls"):
            def filtered(test):
                return radius_among(own, LAYER_SETTINGS=[own.id(), "", test], SKIP_INVALID=True)

            self.assertRegex(filtered("to_real(radius) > 2 -- wide"), "fails on feature 2 .*3,5")
            self.assertEqual(filtered("to_real(replace(radius, ',', '.')) > 2"), 20)
            self.assertEqual(filtered("x(centroid($geometry)) > 100"), 500)
            self.assertIn("@widht", filtered("@widht > 2"))

    def test_the_layers_own_filter(self):
        self.walls.setSubsetString("to_real(radius) > 2")
        self.assertIn("fails on feature 2", radius_among(self.walls))
        self.walls.setSubsetString("radius = '4'")
        self.assertEqual(radius_among(self.walls), 500)
        path = saved(walls(), "walls.gpkg")
        self.assertIn("cannot be read", radius_among(f"{path}|subset=fid = 1 OR json_extract(radius, '$.wide')"))

    def test_a_misspelt_field_in_double_quotes(self):
        for path in saved(self.walls, "walls.gpkg"), saved(self.walls, "walls.sqlite", "SQLite"):
            for subset in "\"raduis\" <> 'x'", "lower(\"raduis\") <> 'x'", "'x' <> \"raduis\"":
                self.assertIn("names raduis, which is no field", str(radius_among(f"{path}|subset={subset}")))
            for subset in ["\"RADIUS\" = '4'", 'radius = "4"', '"radius" IN ("4", "5")', "radius IN ('4', '\"a\" = 1')",
                           'radius IN (SELECT min("w"."radius" + 1) || \'\' AS "least" FROM "wells" "w")']:
                self.assertEqual(radius_among(f"{path}|subset={subset}"), 500, subset)

    def test_a_field_whose_expression_fails(self):
        for name, text in [("failing", "to_real(radius)"), ("unfit", "radius || ' m'"), ("derived", "failing + 1"),
                           ("sound", "if(radius = '4', NULL, 5)")]:
            self.walls.addExpressionField(text, QgsField(name, QVariant.Double))
        for name in "failing", "unfit", "derived":
            self.assertRegex(str(radius_among(self.walls, CLEARANCE_FIELD=name)), "the field .* fails on feature")
        self.assertEqual(radius_among(self.walls, CLEARANCE_FIELD="sound", CLEARANCE=0), 15)
        self.assertEqual(radius_among(self.walls, CLEARANCE_FIELD="failing",
                                      LAYER_SETTINGS=[self.walls.id(), "", "radius = '4'"]), 496)
        self.assertIn("the field failing", radius_among(self.walls, LAYER_SETTINGS=[self.walls.id(), "", "failing > 1"]))
        self.assertIn("the field failing", unchecked("enclosing", INPUT=self.walls, GROUP_BY="failing"))

    @unittest.skipIf(Qgis.QGIS_VERSION_INT < 33200, "this QGIS has no filter in a parameter")
    def test_the_filter_of_a_parameter(self):
        given = QgsProcessingFeatureSourceDefinition(self.walls.id(), filterExpression="to_real(radius) > 2")
        self.assertIn("fails on feature 2", radius_among(given))

    def test_a_name_that_two_layers_have_is_refused(self):
        other = layer("LineString", "LINESTRING (-50 -9, -50 9)")
        for name, radius in (self.walls.id(), 10), (other.id(), 20), ("LineString", "as 2 obstacle layers are called"):
            self.assertIn(str(radius), str(radius_among(self.walls, ADD_OBSTACLES=[other], LAYER_SETTINGS=[name, 10, ""])))

    def test_a_layer_that_is_there_twice_takes_its_rows_in_order(self):
        settings = ["LineString", 490, "radius = '4'", "LineString", 1, "radius <> '4'"]
        self.assertEqual(radius_among(self.walls, ADD_OBSTACLES=[self.walls], LAYER_SETTINGS=settings), 10)


if __name__ == "__main__":
    main()
