"""An old output stays until the new one is whole. Run by qgis_test.cpp."""

import os
import sqlite3
import stat
from contextlib import closing
from pathlib import Path
from unittest import mock

from in_qgis import InFolder, fence, layer, main, rows_in, saved, unchecked, wells
from osgeo import gdal
from osgeo_utils.samples import validate_gpkg
from qgis.core import (QgsProcessingFeedback, QgsProcessingOutputLayerDefinition, QgsProperty, QgsRemappingSinkDefinition,
                       QgsVectorLayer)

gdal.UseExceptions()


def contents():
    return {str(path): path.read_bytes() for path in Path().rglob("*") if path.is_file()}


def sql(path, statements):
    with closing(sqlite3.connect(path)) as database, database:
        return [database.execute(statement).fetchall() for statement in statements.split(";")][-1]


def many():
    return layer("Point", *["POINT (2 4)"] * 10000)


def failing_late():
    """Its last feature is invalid, which QGIS finds after thousands of rows have been written."""
    return layer("Polygon", *["POLYGON ((2 2, 3 2, 2 3, 2 2))"] * 7000, "POLYGON ((0 0, 1 1, 1 0, 0 1, 0 0))")


def at_work(action):
    """Returns a feedback that calls `action` once both providers have written some rows."""
    feedback = QgsProcessingFeedback()
    feedback.progressChanged.connect(lambda percent: percent > 65 and action(feedback), type=1)
    return feedback


class Failing(InFolder):
    def attempts(self, destination):
        self.assertIn("cannot write", unchecked("largest", OUTPUT=destination, CONTACTS=f"{self.folder}/gone/contacts.gpkg"))
        yield
        self.assertIn("invalid geometry", unchecked("largest", INPUT=failing_late(), OUTPUT=destination))
        yield
        feedback = at_work(QgsProcessingFeedback.cancel)
        self.assertEqual(unchecked("largest", feedback, INPUT=many(), OUTPUT=destination), {})
        self.assertIn("cancelled", feedback.textLog())
        yield

    def test_a_file_is_left_as_it_was(self):
        for name in "old.gpkg", "old.shp", "old.geojson", "old.csv", "old.xlsx", "new.gpkg":
            with self.subTest(name):
                if name != "new.gpkg":
                    unchecked("enclosing", OUTPUT=f"{self.folder}/{name}")
                before, names = contents(), os.listdir()
                for _ in self.attempts(f"{self.folder}/{name}"):
                    self.assertEqual((contents(), os.listdir()), (before, names))

    def test_a_table_is_left_as_it_was(self):
        appended, remapping = QgsProcessingOutputLayerDefinition(f"{self.folder}/c.gpkg"), QgsRemappingSinkDefinition()
        remapping.addMappedField("radius", QgsProperty.fromField("status"))
        appended.setRemappingDefinition(remapping)
        for name, driver, destination in [("a.gpkg", None, "ogr:{}"), ("b.sqlite", "SQLite", "spatialite:{}"),
                                          ("d.sqlite", "SQLite", "ogr:{}"), ("c.gpkg", None, "")]:
            with self.subTest(name):
                path = saved(wells(), name, driver)
                before = rows_in(path), sql(path, "SELECT name FROM sqlite_master ORDER BY name")
                for _ in self.attempts(destination.format(f"dbname='{path}' table=\"wells\" (geom)") or appended):
                    self.assertEqual((rows_in(path), sql(path, "SELECT name FROM sqlite_master ORDER BY name")), before)


class Replacing(InFolder):
    def test_a_table_takes_the_old_ones_place_among_others(self):
        path = saved(wells(), "farm.gpkg")
        for name, source in ("Zones", wells()), ("zones", fence()):
            made = unchecked("enclosing", INPUT=source, MARGIN=1, OUTPUT=f"{path}|layername={name}",
                             CONTACTS=f"ogr:dbname='{path}' table=\"my points\" (geom)")
            self.assertEqual(QgsVectorLayer(made["OUTPUT"]).featureCount(), source.featureCount())
            validate_gpkg.check(path)
            sql(path, "CREATE VIEW IF NOT EXISTS large AS SELECT radius FROM zones")
        self.assertEqual(sql(path, "SELECT table_name, identifier FROM gpkg_contents ORDER BY 1"),
                         [(name, name) for name in ("my points", "wells", "zones")])
        self.assertEqual(sql(path, "SELECT radius FROM large, rtree_zones_geom"), [(8.5,)])
        self.assertEqual(sql(path, "SELECT name FROM sqlite_master WHERE sql LIKE '%partial%'"), [])

    def test_a_file_with_other_layers_is_not_wiped_out(self):
        path = saved(wells(), "farm.gpkg")
        unchecked("enclosing", OUTPUT=f"{path}|layername=zones")
        before = contents()
        self.assertIn("holds 2 layers (wells, zones)", unchecked("enclosing", OUTPUT=path))
        self.assertEqual(contents(), before)

    def kept(self, destination, cause, **more):
        before = contents()
        self.assertRegex(str(unchecked("enclosing", OUTPUT=destination, **more)), cause)
        self.assertEqual(contents(), before)

    def test_rasters_are_not_wiped_out(self):
        raster = gdal.GetDriverByName("MEM").Create("", 4, 4)
        raster.SetGeoTransform([0, 1, 0, 4, 0, -1])
        for path, name, cause in [("a.gpkg", "dem", "dem is no plain table"), ("a.gpkg", "photo", "holds 2 layers"),
                                  (saved(wells(), "b.gpkg"), "dem", r"holds 2 layers \(wells, dem\)")]:
            gdal.Translate(path, raster, creationOptions=[f"RASTER_TABLE={name}", "APPEND_SUBDATASET=YES"])
            self.kept(path, cause)
            self.kept(f"{path}|layername={name}", "no plain table")
        self.assertIsInstance(unchecked("enclosing", OUTPUT="a.gpkg|layername=zones"), dict)

    def test_sheets_and_what_cannot_be_opened_are_not_wiped_out(self):
        for name in "book.xlsx", "book.ods":
            gdal.VectorTranslate(saved(wells(), name), saved(wells(), f"{name}.gpkg"), accessMode="update", layerName="b")
            self.kept(name, "holds 2 layers")
        Path("damaged.gpkg").write_bytes(Path("book.ods.gpkg").read_bytes()[:9000])
        self.kept("damaged.gpkg", "cannot be opened")

    def test_only_a_plain_table_of_features_is_replaced(self):
        for name, driver, form in [("a.gpkg", None, "ogr"), ("b.sqlite", "SQLite", "ogr"),
                                   ("c.sqlite", "SQLite", "spatialite")]:
            path = saved(wells(), name, driver)
            table = f"{form}:dbname='{path}' table=\"{{}}\" (geom)".format
            sql(path, "CREATE TABLE phones (number)")
            self.kept(path, "holds 2 layers")
            self.kept(table("Phones"), "phones is no plain table")
            sql(path, "CREATE VIEW seen AS SELECT * FROM wells; CREATE TABLE notes (well REFERENCES wells)")
            self.kept(table("seen"), "seen is no plain table")
            self.kept(table("wells"), "a foreign key of notes depends on it")
            for _ in range(2):
                self.assertIsInstance(unchecked("enclosing", MARGIN=1, OUTPUT=table("zones")), dict)
            with closing(sqlite3.connect(path)) as database:
                database.execute("CREATE TRIGGER mine AFTER DELETE ON zones BEGIN SELECT 1; END")
            self.kept(table("zones"), "the trigger mine depends on it")

    def test_a_view_keeps_its_fields(self):
        path = saved(wells(), "farm.gpkg")
        sql(path, "ALTER TABLE wells ADD depth; CREATE VIEW deep AS SELECT depth FROM wells")
        self.assertIn("the view deep needs a field", unchecked("enclosing", OUTPUT=f"{path}|layername=wells"))
        self.assertEqual(sql(path, "SELECT count(*) FROM deep"), [(3,)])

    def test_a_view_that_is_broken_already_stops_nothing(self):
        path = saved(wells(), "farm.gpkg")
        sql(path, "CREATE VIEW a AS SELECT * FROM gone; CREATE VIEW b AS SELECT lost FROM wells")
        for _ in range(2):
            made = unchecked("enclosing", INPUT=f"{path}|layername=wells", OUTPUT=f"{path}|layername=zones")
            self.assertIsInstance(made, dict, made)

    def test_a_table_that_a_subset_reads_is_an_input(self):
        path = saved(wells(), "farm.gpkg")
        zones = unchecked("enclosing", OUTPUT=f"{path}|layername=zones")["OUTPUT"]
        self.assertIn("is an input", unchecked("enclosing", OUTPUT=zones,
                                               INPUT=f"{path}|layername=wells|subset=fid IN (SELECT fid FROM zones)"))

    def test_an_earlier_result_is_replaced(self):
        for extension in "gpkg", "sqlite", "xlsx", "ods":
            for source in layer("Polygon"), fence(), fence():
                made = unchecked("pack", INPUT=source, RADIUS=1, OUTPUT=f"out.{extension}", SUMMARY=f"sum.{extension}")
                self.assertIsInstance(made, dict, made)

    def test_rows_are_appended_to_formats_of_any_type(self):
        remapping = QgsRemappingSinkDefinition()
        remapping.addMappedField("status", QgsProperty.fromField("status"))
        for name in "out.geojson", "out.tab", "out.kml":
            with self.subTest(name):
                target = QgsProcessingOutputLayerDefinition(unchecked("largest", OUTPUT=f"{self.folder}/{name}")["OUTPUT"])
                target.setRemappingDefinition(remapping)
                made = unchecked("largest", OUTPUT=target)
                self.assertIsInstance(made, dict, made)
                self.assertEqual([row["status"] for row in rows_in(name)], ["ok", "unbounded", "ok"] * 2)
                self.assertEqual(unchecked("enclosing", INPUT=name)["OK_COUNT"], 4)

    def test_old_sidecars_go(self):
        unchecked("enclosing", OUTPUT="out.shp")
        Path("out.qix").write_text("old")
        unchecked("enclosing", INPUT=layer("Point", "POINT (1 1)", crs=""), OUTPUT="out.shp")
        self.assertEqual(sorted(os.listdir()), ["out.cpg", "out.dbf", "out.shp", "out.shx"])

    def test_a_link_is_followed(self):
        os.mkdir("real")
        os.symlink(unchecked("enclosing", OUTPUT=f"{self.folder}/real/out.gpkg")["OUTPUT"], "link.gpkg")
        self.assertEqual(unchecked("enclosing", INPUT=fence(), OUTPUT=f"{self.folder}/link.gpkg")["OUTPUT"],
                         f"{self.folder}/link.gpkg")
        self.assertEqual((os.path.islink("link.gpkg"), len(rows_in("real/out.gpkg"))), (True, 1))

    def test_a_private_file_stays_private(self):
        self.addCleanup(os.umask, os.umask(0o022))
        group = 4321 if os.geteuid() == 0 else os.getgroups()[-1]
        for name in "out.gpkg", "out.shp":
            unchecked("enclosing", OUTPUT=name)
            self.assertEqual(stat.S_IMODE(os.stat(name).st_mode), 0o644)
            for path in Path().iterdir():
                os.chown(path, -1, group)
                path.chmod(0o640)
            seen = set()
            feedback = at_work(lambda _, seen=seen: seen.update(own.stat().st_mode & 0o777 for own in Path().glob(".*")))
            unchecked("enclosing", feedback, INPUT=many(), OUTPUT=name)
            self.assertEqual((seen, len(rows_in(name))), ({0o700}, 10000))
            self.assertEqual({(stat.S_IMODE(own.stat().st_mode), own.stat().st_gid) for own in Path().iterdir()},
                             {(0o640, group)})

    def test_files_that_cannot_all_be_moved_all_come_back(self):
        """On Windows a file that another program has open cannot be."""
        unchecked("enclosing", OUTPUT="out.shp")
        before, replace = contents(), os.replace

        def refusing(source, target):
            if Path(source).name == "out.dbf" and Path(source).parent.suffix == ".partial":
                raise PermissionError(13, "in use")
            replace(source, target)

        with mock.patch("os.replace", refusing):
            self.assertIn("cannot write out.shp (in use)", unchecked("enclosing", INPUT=fence(), OUTPUT="out.shp"))
        self.assertEqual(contents(), before)


if __name__ == "__main__":
    main()
