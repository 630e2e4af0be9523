"""Starts QGIS with the plugin, and makes layers for the checks."""

import os
import sys
import tempfile
import unittest

from osgeo import gdal
from qgis.core import (QgsApplication, QgsFeature, QgsFeatureRequest, QgsGeometry, QgsProcessingContext,
                       QgsProcessingFeedback, QgsProject, QgsVectorLayer)

application = QgsApplication([], True)
application.initQgis()
sys.path.append(QgsApplication.pkgDataPath() + "/python/plugins")
processing = __import__("processing")
__import__("processing.core.Processing", fromlist=["Processing"]).Processing.initialize()
plugin = __import__("sepcircle").classFactory(None)
plugin.initProcessing()


def provider():
    return application.processingRegistry().providerById("sepcircle")


def layer(kind, *wkts, crs="EPSG:32632"):
    made = QgsVectorLayer(f"{kind}?crs={crs}&field=fid:integer&field=radius:string", kind, "memory")
    features = []
    for number, wkt in enumerate(wkts):
        feature = QgsFeature(made.fields())
        feature.setGeometry(QgsGeometry.fromWkt(wkt))
        feature.setAttributes([number, "own"])
        features.append(feature)
    made.dataProvider().addFeatures(features)
    QgsProject.instance().addMapLayer(made)
    return made


def fence():
    return layer("Polygon", "POLYGON ((0 0, 12 0, 0 9, 0 0))")


def run(name, context=None, **parameters):
    return processing.run(f"sepcircle:{name}", {"OUTPUT": "memory:", **parameters}, context=context)


def column(result, name):
    return [feature[name] for feature in result["OUTPUT"].getFeatures()]


def wells():
    return layer("Point", "POINT (2 4)", "POINT (50 50)", "POINT (3 3)")


def saved(source, name, driver=None):
    path = os.path.abspath(name)
    processing.run("native:savefeatures", {"INPUT": source, "OUTPUT": "copy.shp"})
    gdal.VectorTranslate(path, "copy.shp", format=driver, layerName="wells",
                         selectFields=[name for name in source.fields().names() if name != "fid"],
                         datasetCreationOptions=["SPATIALITE=YES"] * (driver == "SQLite"))
    gdal.GetDriverByName("ESRI Shapefile").Delete("copy.shp")
    return path


def rows_in(path, name=0):
    dataset = gdal.OpenEx(path, gdal.OF_VECTOR)
    return [row.items() | {"has_geometry": row.GetGeometryRef() is not None} for row in dataset.GetLayer(name)]


def unchecked(name, feedback=None, **parameters):
    """As a model runs a step: with no check of its parameters first. Gives the results, or the log if it fails."""
    context, feedback = QgsProcessingContext(), feedback or QgsProcessingFeedback()
    context.setProject(QgsProject.instance())
    context.setFeedback(feedback)
    context.setInvalidGeometryCheck(QgsFeatureRequest.GeometryAbortOnInvalid)
    given = {"INPUT": wells(), "OBSTACLES": fence(), "OUTPUT": "memory:", **parameters}
    results, succeeded = provider().algorithm(name).run(given, context, feedback)
    return results if succeeded else feedback.textLog()


class InFolder(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)
        self.folder = folder.name


def main():
    outcome = unittest.main(exit=False).result
    # PyQGIS frees its objects in an order that can crash.
    os._exit(0 if outcome.wasSuccessful() and outcome.testsRun else 1)
