"""Layers in PostGIS. Run by qgis_test.cpp, which starts a server whose socket is in the folder $SERVER."""

import os
import tempfile
import unittest
from unittest import mock

from in_qgis import fence, layer, main, processing, unchecked
from qgis.core import QgsProcessingException, QgsProcessingFeedback, QgsProject, QgsProviderRegistry, QgsVectorLayer

SECRET = "Madeup42"
SERVER = f"dbname='postgres' host={os.environ['SERVER']} user='tester' password='{SECRET}'"
sql = QgsProviderRegistry.instance().providerMetadata("postgres").createConnection(SERVER, {}).executeSql


def table(name, schema="public", key=""):
    return f"postgres://{SERVER} {key} table=" + f'"{schema}".' * bool(schema) + f'"{name}" (geom)'


def tables():
    return sorted(row[0] for row in sql("SELECT schemaname || '.' || tablename FROM pg_tables WHERE tableowner = 'tester' "
                                        "AND schemaname IN ('public', 'tester') AND tablename <> 'spatial_ref_sys'"))


class OnAServer(unittest.TestCase):
    def setUp(self):
        QgsProject.instance().removeAllMapLayers()
        sql("DROP SCHEMA IF EXISTS tester CASCADE")
        for name in tables():
            sql('DROP TABLE {}."{}" CASCADE'.format(*name.split(".")))
        sql("CREATE TABLE walls (id int PRIMARY KEY, geom geometry(LineString, 32632), width text DEFAULT 'wide'); "
            "INSERT INTO walls VALUES (1, 'LINESTRING (500 -9, 500 9)'), (2, 'LINESTRING (5 -9, 5 9)'), (3, NULL)")

    def test_a_table_is_replaced_whole_or_not_at_all(self):
        unchecked("enclosing", OUTPUT=table("circles"))
        bow_tie = layer("Polygon", *["POLYGON ((2 2, 3 2, 2 3, 2 2))"] * 7000, "POLYGON ((0 0, 1 1, 1 0, 0 1, 0 0))")
        self.assertIn("invalid geometry", unchecked("enclosing", INPUT=bow_tie, OUTPUT=table("circles")))
        self.assertEqual((sql("SELECT count(*) FROM circles"), tables()), ([[3]], ["public.circles", "public.walls"]))
        made = unchecked("enclosing", INPUT=fence(), GEOMETRY=0, OUTPUT=table("circles"))
        self.assertEqual((sql("SELECT radius FROM circles"), tables()), ([[7.5]], ["public.circles", "public.walls"]))
        self.assertEqual(unchecked("enclosing", INPUT=made["OUTPUT"])["LARGEST_RADIUS"], 7.5)

    def test_what_depends_on_a_table_is_kept(self):
        unchecked("enclosing", OUTPUT=table("circles"))
        sql("CREATE VIEW large AS SELECT * FROM circles")
        said = unchecked("enclosing", INPUT=fence(), OUTPUT=table("circles"))
        self.assertRegex(said, "cannot write circles .*view large depends on table circles")
        self.assertEqual((sql("SELECT count(*) FROM large"), tables()), ([[3]], ["public.circles", "public.walls"]))

    def test_an_input_is_known_by_any_address(self):
        def opened(name, server=SERVER, more=""):
            return QgsVectorLayer(f"{server} key='id' table={name} (geom){more}", "walls", "postgres")

        sql("CREATE VIEW seen AS SELECT * FROM walls; CREATE TABLE posts AS SELECT * FROM walls; CREATE OR REPLACE FUNCTION "
            "hidden() RETURNS TABLE (id int, geom geometry) LANGUAGE plpgsql AS "
            "'BEGIN RETURN QUERY SELECT w.id, w.geom FROM walls w; END'")
        services = tempfile.NamedTemporaryFile("w", buffering=1)
        self.addCleanup(services.close)
        services.write("[farm]\n" + SERVER.replace("'", "").replace(" ", "\n") + "\n")
        vrt = (f"<OGRVRTDataSource><OGRVRTLayer name='walls'><SrcDataSource>PG:{SERVER}</SrcDataSource></OGRVRTLayer>"
               "</OGRVRTDataSource>")
        with mock.patch.dict(os.environ, PGSERVICEFILE=services.name):
            for source in [opened('"(SELECT * FROM walls)"'), opened('"walls"', "service='farm'"), opened('"seen"'),
                           opened('"(SELECT id, geom::geometry(LineString, 32632) FROM hidden())"'),
                           opened('"posts"', more=" sql=id IN (SELECT id FROM walls)"), QgsVectorLayer(vrt),
                           QgsVectorLayer(f"PG:{SERVER}|layername=walls"), QgsVectorLayer(f"PG:{SERVER}|layername=seen")]:
                with self.subTest(source.source()):
                    for output in table("walls"), table("walls", ""):
                        self.assertIn("is an input", unchecked("centered", OBSTACLES=source, OUTPUT=output))
                    for output in table("Walls"), table("Walls"):
                        self.assertIsInstance(unchecked("centered", OBSTACLES=source, OUTPUT=output), dict)
            by_service = "postgres://service='farm' table=\"both\" (geom)"
            self.assertIn("would take the place", unchecked("largest", OUTPUT=table("both"), CONTACTS=by_service))
        self.assertEqual(sql("SELECT count(width) FROM walls"), [[3]])

    def test_a_port_may_be_left_to_the_environment(self):
        with tempfile.TemporaryDirectory() as folder, mock.patch.dict(os.environ, PGPORT="5999"):
            os.symlink(f"{os.environ['SERVER']}/.s.PGSQL.5432", f"{folder}/.s.PGSQL.5999")
            walls, output = (table("walls", key=more).replace(os.environ["SERVER"], folder) for more in ("port=5999", ""))
            self.assertIn("is an input", unchecked("centered", OBSTACLES=walls, OUTPUT=output))

    def test_what_is_attached_to_a_table_is_kept(self):
        for name, attach in [
                ("trigger t", "CREATE TRIGGER t BEFORE UPDATE ON circles FOR EACH ROW "
                              "EXECUTE FUNCTION suppress_redundant_updates_trigger()"),
                ("policy p", "CREATE POLICY p ON circles USING (true)"),
                ("rule r", "CREATE RULE r AS ON DELETE TO circles DO INSTEAD NOTHING"),
                ("constraint k", "ALTER TABLE circles ADD wall int CONSTRAINT k REFERENCES walls"),
                ("table parent", "CREATE TABLE parent (); ALTER TABLE circles INHERIT parent")]:
            with self.subTest(name):
                sql("DROP TABLE IF EXISTS circles")
                unchecked("enclosing", OUTPUT=table("circles"))
                sql(attach)
                self.assertRegex(unchecked("enclosing", INPUT=fence(), OUTPUT=table("circles")), f"{name} .*depends on it")
                self.assertEqual(sql("SELECT count(*) FROM circles"), [[3]])

    def test_only_features_or_a_result_are_replaced(self):
        sql("CREATE TABLE phones AS SELECT 1 AS n; CREATE TABLE split (n int, geom geometry) PARTITION BY LIST (n)")
        for name in "phones", "split":
            self.assertIn("no plain table of features", unchecked("enclosing", OUTPUT=table(name)))
        self.assertEqual(sql("SELECT n FROM phones"), [[1]])
        unchecked("enclosing", OUTPUT=table("circles"))
        sql("ALTER TABLE circles DROP geom")
        for name in "circles", "walls":
            self.assertIsInstance(unchecked("enclosing", OUTPUT=table(name)), dict)

    def test_another_schema_or_letter_case_is_another_table(self):
        unchecked("enclosing", OUTPUT=table("zones"))
        unchecked("enclosing", OUTPUT=table("Zones"))
        sql("CREATE SCHEMA tester")
        unchecked("enclosing", OUTPUT=table("zones", ""))
        self.assertEqual(tables(), ["public.Zones", "public.walls", "public.zones", "tester.zones"])

    def test_a_filter_that_fails_on_the_server_stops_the_run(self):
        walls = QgsVectorLayer(table("walls", key="key='id'").removeprefix("postgres://") + " sql=10 / (2 - id) > 0",
                               "walls", "postgres")
        self.assertRegex(unchecked("centered", OBSTACLES=walls), "part of walls cannot be read .*division by zero")

    def test_no_password_is_shown(self):
        walls, in_gdal = table("walls", key="key='id'"), f"PG:{SERVER}|layername=walls"
        named_by_its_source = QgsVectorLayer(in_gdal, in_gdal, "ogr")
        for source in walls, named_by_its_source:
            feedback = QgsProcessingFeedback()
            made = processing.run("sepcircle:centered", {"INPUT": layer("Point", "POINT (0 0)"), "OBSTACLES": source,
                                                         "OUTPUT": "memory:"}, feedback=feedback)
            self.assertIn("no geometry", feedback.textLog())
            self.assertNotIn(SECRET, feedback.textLog() + str(next(made["OUTPUT"].getFeatures()).attributes()))
            for failing in [{"CLEARANCE_FIELD": "width"}, {"LAYER_SETTINGS": [table("gone"), 1, ""]},
                            {"ADD_OBSTACLES": [table("gone")]}, {"WITHIN": table("gone")}, {"OUTPUT": table("a", "gone")}]:
                with self.assertRaises(QgsProcessingException) as failure:
                    processing.run("sepcircle:centered",
                                   {"INPUT": fence(), "OBSTACLES": source, "OUTPUT": "memory:", **failing},
                                   feedback=feedback)
                self.assertNotIn(SECRET, str(failure.exception) + feedback.textLog())


if __name__ == "__main__":
    main()
