"""The provider in Python against the one in C++. Run by qgis_test.cpp."""

import os
import re
import random
import tempfile
import unittest

from in_qgis import fence, layer, main, plugin, processing, provider
from qgis.core import (QgsFeatureRequest, QgsField, QgsGeometry, QgsProcessingContext, QgsProcessingException,
                       QgsProcessingFeedback, QgsVectorLayer)
from qgis.PyQt.QtCore import QVariant


def in_both(work):
    outcomes = []
    for name in "automatic", "python":
        plugin.unload()
        os.environ["SEPCIRCLE_QGIS_PROVIDER"] = name
        plugin.initProcessing()
        assert type(provider()).__module__.startswith("sepcircle") == (name == "python"), name
        outcomes.append(work())
    return outcomes


def definitions():
    return [
        (algorithm.id(), algorithm.displayName(), algorithm.shortHelpString(), algorithm.tags(), int(algorithm.flags()),
         [parameter.toVariantMap() for parameter in algorithm.parameterDefinitions()],
         [(output.name(), output.description(), output.type()) for output in algorithm.outputDefinitions()])
        for algorithm in provider().algorithms()]


def contents(value):
    made = QgsVectorLayer(value) if isinstance(value, str) else value
    if not isinstance(made, QgsVectorLayer):
        return value or None
    return (made.wkbType(), made.crs().authid(), [(field.name(), field.type()) for field in made.fields()],
            [(feature.attributes(), feature.geometry().asWkb()) for feature in made.getFeatures()])


def log_of(feedback):
    """Only a run that happens to be slow says how much time is left."""
    return re.sub(r"(?m)^(\w+: )?about .* left\n", "", feedback.textLog())


def outcome(name, parameters):
    context, feedback = QgsProcessingContext(), QgsProcessingFeedback()
    context.setInvalidGeometryCheck(QgsFeatureRequest.GeometryNoCheck)
    try:
        result = processing.run(f"sepcircle:{name}", {"OUTPUT": "memory:", **parameters}, context=context, feedback=feedback)
    except QgsProcessingException as error:
        return log_of(feedback) + str(error)
    return {key: contents(value) for key, value in result.items()}, log_of(feedback).split("Results")[0]


def with_values(made, *values):
    made.dataProvider().changeAttributeValues({number: {1: value} for number, value in enumerate(values, 1)})
    return made


class Providers(unittest.TestCase):
    maxDiff = None

    def same(self, name, error=None, **parameters):
        with self.subTest(name=name, parameters=list(parameters)):
            compiled, portable = in_both(lambda: outcome(name, parameters))
            self.assertEqual(compiled, portable)
            if error:
                self.assertIn(error, compiled)
            else:
                self.assertGreater(len(compiled[0]["OUTPUT"][-1]), 0, compiled)

    def test_definitions(self):
        self.assertEqual(*in_both(definitions))

    def test_lines(self):
        self.same("centerline", INPUT=fence(), KEEP=2, SECTIONS=2, SECTIONS_OUTPUT="memory:")
        strip = layer("Polygon", "POLYGON ((0 0, 50 0, 50 20, 90 20, 90 22, 50 22, 50 50, 0 50, 0 0))")
        self.same("narrowest", INPUT=strip, BELOW=5, PARTS="memory:")
        self.same("centerline", 'destination for "Sections"', INPUT=fence(), SECTIONS=2, SECTIONS_OUTPUT=None)
        for result, _log in in_both(lambda: outcome("centerline", {"INPUT": fence(), "SECTIONS_OUTPUT": "memory:"})):
            self.assertNotIn("SECTIONS_OUTPUT", result)
        self.same("passages", OBSTACLES=layer("Point", "POINT (0 0)", "POINT (0 2)", "POINT (9 9)", "POINT (9 8)"), BELOW=3)

    def test_zones(self):
        wells = layer("Point", "POINT (2 4)", "POINT (3 1)", "POINT (2 4)", "POINT (9 9)")
        self.same("zones", INPUT=wells, MAX_DISTANCE=3, COLORS=True, BORDERS="memory:")
        self.same("zones", INPUT=wells, OBSTACLES=fence(), OUTLINES=True)
        self.same("zones", INPUT=wells, WITHIN=fence())

    def test_planning(self):
        well = layer("Point", "POINT (2 4)")
        walls = layer("LineString", "LINESTRING (3 0, 3 9)", "LINESTRING (9 0, 9 9)")
        far = layer("Polygon", "POLYGON ((20 0, 30 0, 30 9, 20 0))")
        job = {"INPUT": well, "OBSTACLES": walls, "ADD_OBSTACLES": [far], "CLEARANCE": 1}
        for settings, radius in [(["LineString", 2, "fid = 1"], 5),
                                 ([["LineString", "", "fid = 1"], [far.id(), "16m", None]], 340 ** 0.5 - 16)]:
            for result, _log in in_both(lambda: outcome("centered", job | {"LAYER_SETTINGS": settings})):
                self.assertAlmostEqual(result["LARGEST_RADIUS"], radius)
        self.same("centered", "which is no field", **job, LAYER_SETTINGS=["LineString", "", "kind = 1"])
        self.same("centered", "no expression", **job, LAYER_SETTINGS=["LineString", "", "fid ="])
        self.same("centered", "names 'roads'", **job, LAYER_SETTINGS=["roads", 1, ""])
        self.same("centered", "not 'wide'", **job, LAYER_SETTINGS=["LineString", "wide", ""])
        self.same("centered", "three cells", **job, LAYER_SETTINGS=["LineString", 1])
        self.same("largest", INPUT=well, OBSTACLES=fence(), OUTPUT_CRS="EPSG:4326", CONTACTS="memory:", FIELDS=["radius"])
        self.same("largest", "no CRS that QGIS knows", INPUT=well, OBSTACLES=fence(), OUTPUT_CRS="nowhere")
        parcels = layer("Polygon", "POLYGON ((0 0, 4 0, 4 9, 0 9, 0 0))", "POLYGON ((5 0, 9 0, 9 9, 5 9, 5 0))")
        self.same("pack", INPUT=parcels, SIZES="4, 50cm", WHOLE=True, BRIDGE=2, SUMMARY="memory:", FIELDS="radius")

    def test_every_command_in_the_plane_and_in_degrees(self):
        for crs in "EPSG:32632", "EPSG:4326", "EPSG:3857", "":
            draw = random.Random(1).uniform
            wells = layer("Point", *(f"POINT ({draw(0, 9)} {draw(0, 9)})" for _ in range(20)), "", crs=crs)
            lines = (f"LINESTRING ({draw(0, 9)} {draw(0, 9)}, {draw(0, 9)} {draw(0, 9)})" for _ in range(12))
            ditches = layer("LineString", *lines, crs=crs)
            fields = layer("Polygon", "POLYGON ((0 0, 6 0, 6 9, 0 9, 0 0))", "POLYGON ((5 0, 9 0, 9 9, 5 8, 5 0))", crs=crs)
            self.same("largest", INPUT=wells, OBSTACLES=ditches, ADD_OBSTACLES=[wells], ALL=True, CONTACTS="memory:")
            self.same("largest", INPUT=wells, OBSTACLES=ditches, WITHIN=fields, MAX_RADIUS=0.7, PLANAR=True)
            self.same("centered", INPUT=wells, OBSTACLES=ditches, CLEARANCE=0.1, DISJOINT=True, EXPLAIN=True)
            self.same("smallest", INPUT=wells, OBSTACLES=ditches, MARGIN=0.1, GEOMETRY=1, ONLY_SOLVED=True)
            self.same("smallest", INPUT=wells, OBSTACLES=fields, WHOLE=True, BOTH=True)
            self.same("inscribed", INPUT=fields, PER_PART=True, MIN_RADIUS=1)
            self.same("enclosing", INPUT=ditches, GEOMETRY=2)
            self.same("inscribed", INPUT=fields, CLEARANCE=0.1)
            self.same("empty", OBSTACLES=wells, CENTER_WITHIN=fields, TOP=3, CONTACTS="memory:")
            self.same("largest", INPUT=wells, OBSTACLES=fields, DISJOINT=True, PRIORITY="fid", SPACING=0.1, MAX_RADIUS=0.5)
            size = 2e5 if crs == "EPSG:4326" else 2
            self.same("pack", INPUT=fields, RADIUS=size)
            self.same("pack", INPUT=fields, ADD_OBSTACLES=[wells], MIN_RADIUS=size / 4, SPACING=0.1)
            self.same("pack", INPUT=fields, OBSTACLES=ditches, MIN_RADIUS=size / 4, MAX_RADIUS=size / 3)
            self.same("cell", INPUT=wells, OBSTACLES=ditches, ADD_OBSTACLES=[fields], PIECES="memory:")

    def test_groups_and_clearances(self):
        posts = with_values(layer("Point", *(f"POINT ({i} {i * i / 9})" for i in range(6))), "é", "", None, "é", "", None)
        self.same("enclosing", INPUT=posts, GROUP_BY="radius")
        self.same("largest", INPUT=posts, OBSTACLES=posts, GROUP_BY="radius", MAX_RADIUS=50)
        well = layer("Point", "POINT (2 4)")
        for width in "50cm", "", None:
            self.same("largest", INPUT=well, OBSTACLES=with_values(fence(), width), CLEARANCE_FIELD="radius", CLEARANCE=1)

    def test_dates_as_priorities(self):
        wells = layer("Point", "POINT (2 2)", "POINT (3 3)", "POINT (2 3)")
        wells.addExpressionField("make_date(2000, 9 + fid % 2, 1)", QgsField("since", QVariant.Date))
        for made, _ in in_both(lambda: outcome(
                "largest", {"INPUT": wells, "OBSTACLES": fence(), "DISJOINT": True, "PRIORITY": "since"})):
            self.assertEqual([values[1] for values, _ in made["OUTPUT"][-1]], ["not_separable", "ok", "not_separable"])

    def test_curves_are_reprojected_alike(self):
        ring = layer("CurvePolygon", "CURVEPOLYGON (CIRCULARSTRING (499900 0, 500100 0, 499900 0))")
        self.same("largest", INPUT=layer("Point", "POINT (1001875 1)", crs="EPSG:3857"), OBSTACLES=ring)

    def test_what_cannot_be_reprojected_is_a_bad_obstacle(self):
        posts = layer("Point", "POINT (9 0)", "POINT (9 100)", crs="EPSG:4326")
        for made in in_both(lambda: outcome("largest", {"INPUT": fence(), "OBSTACLES": posts})):
            self.assertIn('"Skip invalid obstacles"', made)

    def test_a_bad_feature_of_a_region_is_not_left_out(self):
        squares = [f"POLYGON (({x} 0, {x + 6} 0, {x + 6} 9, {x} 9, {x} 0))" for x in (0, 5, 10)]
        well = layer("Point", "POINT (2 4)")
        too_deep = "GEOMETRYCOLLECTION (" * 40 + squares[2] + ")" * 40
        for bad in too_deep, "POLYGON ((0 0, 1e16 0, 1 1, 0 0))":
            region = layer("Polygon", *squares)
            region.dataProvider().changeGeometryValues({3: QgsGeometry.fromWkt(bad)})
            self.same("empty", "feature 3 of", OBSTACLES=well, WITHIN=region)

    def test_formats_with_and_without_curves(self):
        with tempfile.TemporaryDirectory() as folder:
            for extension in "gpkg", "shp", "geojson":
                self.same("inscribed", INPUT=fence(), OUTPUT=f"{folder}/out.{extension}")
            self.same("inscribed", "has no curves", INPUT=fence(), GEOMETRY=0, OUTPUT=f"{folder}/out.shp")

    def test_errors(self):
        well = layer("Point", "POINT (2 4)")
        self.same("largest", "not a distance", INPUT=well, OBSTACLES=fence(), CLEARANCE_FIELD="radius")
        self.same("largest", "has a CRS", INPUT=well, OBSTACLES=layer("Point", "POINT (1 1)", crs=""))
        self.same("enclosing", "cannot write /proc/out.gpkg", INPUT=well, OUTPUT="/proc/out.gpkg")
        self.same("pack", 'fill in "Radius"', INPUT=fence())
        self.same("pack", "circles would fit", INPUT=fence(), RADIUS=1e-4)
        self.same("empty", "has no polygons", OBSTACLES=well, WITHIN=layer("Polygon"))
        self.same("enclosing", "no circle in degrees", INPUT=layer("Point", "POINT (2 4)", crs="EPSG:4326"), GEOMETRY=0)


if __name__ == "__main__":
    main()
