"""The functions in QGIS's expressions."""

import html
import re
import unittest

from in_qgis import fence, layer, main, plugin, processing, run
from qgis.core import (QgsCoordinateReferenceSystem, QgsExpression, QgsExpressionContext, QgsExpressionContextUtils,
                       QgsGeometryGeneratorSymbolLayer, QgsMapRendererParallelJob, QgsMapSettings, QgsProcessingException,
                       QgsRectangle)
from qgis.PyQt.QtCore import QSize

NAMES = ["centerline", "enclosing", "inscribed", "narrowest", "pack"]
BONE = "POLYGON ((0 0, 40 0, 40 15, 60 15, 60 0, 100 0, 100 40, 60 40, 60 25, 40 25, 40 40, 0 40, 0 0))"


def evaluated(text, source):
    expression = QgsExpression(text)
    context = QgsExpressionContext(QgsExpressionContextUtils.globalProjectLayerScopes(source))
    context.setFeature(next(source.getFeatures()))
    value = expression.evaluate(context)
    return expression.parserErrorString() or expression.evalErrorString() or value


def registered():
    return sorted(own.name()[10:] for own in QgsExpression.Functions() if own.name().startswith("sepcircle_"))


def vertices(*geometries):
    return [(vertex.x(), vertex.y()) for geometry in geometries for vertex in geometry.vertices()]


class Expressions(unittest.TestCase):
    def test_the_example_in_each_help_gives_the_geometries_of_the_algorithm(self):
        for crs in "EPSG:32632", "EPSG:3857":
            bone = layer("Polygon", re.sub(r" (\d+)([,)])", lambda y: f" {8e6 + int(y[1])}{y[2]}", BONE), crs=crs)
            for name in NAMES:
                function = QgsExpression.Functions()[QgsExpression.functionIndex(f"sepcircle_{name}")]
                example = html.unescape(re.findall("<code>(.*?)</code>", function.helpText())[-1])
                rows = run(name, INPUT=bone, **{"RADIUS": 10} if name == "pack" else {})["OUTPUT"].getFeatures()
                want = vertices(*(row.geometry() for row in rows))
                self.assertEqual(vertices(evaluated(example, bone)), want, example)
                self.assertTrue(want)

    def test_lengths_are_on_the_ground_in_the_crs_of_the_layer(self):
        line = layer("LineString", "LINESTRING (10 60, 10.002 60)", crs="EPSG:4326")
        reach = "length(sepcircle_enclosing({}, 'geometry=radius margin=100m {}'))"
        self.assertAlmostEqual(evaluated(reach.format("$geometry", ""), line), 0.002 * 155.8 / 111.6, 5)
        in_utm = "transform($geometry, 'EPSG:4326', 'EPSG:32632')"
        self.assertAlmostEqual(evaluated(reach.format(in_utm, "crs=EPSG:32632"), line), 155.8, 1)
        own = fence()
        own.setCrs(QgsCoordinateReferenceSystem("PROJ:+proj=tmerc +lon_0=7.25 +ellps=GRS80 +units=ft"))
        self.assertAlmostEqual(evaluated(reach.format("$geometry", ""), own), 7.5 + 100 / 0.3048, 6)

    def test_mistakes_are_evaluation_errors(self):
        for arguments, cause in [("$geometry, 'clearence=1'", "no option 'clearence'"), ("'text'", "a geometry"),
                                 ("$geometry, 'whole'", "whole ties features together"),
                                 ("$geometry, 'crs=nowhere'", "no CRS"), ("make_point(1e300, 0)", "invalid")]:
            self.assertIn(cause, evaluated(f"sepcircle_inscribed({arguments})", fence()))
        self.assertTrue(evaluated("sepcircle_inscribed(NULL) IS NULL", fence()))
        self.assertTrue(evaluated("sepcircle_inscribed($geometry, 'clearance=9') IS NULL", fence()))

    def test_an_algorithm_that_hides_its_layer_is_not_taken_for_a_plane(self):
        def radius(options):
            given = {"INPUT": layer("LineString", "LINESTRING (0 8e6, 100 8e6)", crs="EPSG:3857"), "OUTPUT": "memory:",
                     "OUTPUT_GEOMETRY": 1, "EXPRESSION": f"sepcircle_enclosing($geometry, 'geometry=radius {options}')"}
            return next(processing.run("native:geometrybyexpression", given)["OUTPUT"].getFeatures()).geometry().length()

        self.assertAlmostEqual(radius("margin=1 planar"), 51)
        on_ground = radius("margin=1 crs=EPSG:3857")
        self.assertAlmostEqual(on_ground, 51.9, 1)
        try:
            self.assertEqual(radius("margin=1"), on_ground)
        except QgsProcessingException as error:
            self.assertIn("does not tell the layer's CRS", str(error))

    def test_layers_are_drawn_on_several_threads(self):
        squares = [f"POLYGON (({x} 8e6, {x + 9} 8e6, {x + 9} 8000009, {x} 8000009, {x} 8e6))" for x in range(0, 1000, 10)]
        layers = [layer("Polygon", *squares, crs="EPSG:3857") for _ in range(6)]
        for own in layers:
            own.renderer().symbol().changeSymbolLayer(0, QgsGeometryGeneratorSymbolLayer.create(
                {"geometryModifier": "sepcircle_inscribed($geometry)", "SymbolType": "Fill"}))
        settings = QgsMapSettings()
        settings.setLayers(layers)
        settings.setOutputSize(QSize(10000, 100))
        settings.setExtent(QgsRectangle(0, 8e6, 1000, 8e6 + 10))
        job = QgsMapRendererParallelJob(settings)
        job.start()
        job.waitForFinished()
        image = job.renderedImage()
        for x in range(0, 10000, 100):
            self.assertEqual([image.pixelColor(x + at, at + 10).name() == "#ffffff" for at in (4, 45)], [True, False])

    def test_they_go_with_the_plugin(self):
        self.assertEqual(registered(), NAMES)
        plugin.unload()
        self.assertEqual(registered(), [])
        plugin.initProcessing()
        self.assertEqual(evaluated("x(sepcircle_inscribed($geometry, 'geometry=center'))", fence()), 3)


if __name__ == "__main__":
    main()
