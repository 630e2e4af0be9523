"""Starts QGIS with the plugin, and makes layers for the checks."""

import os
import sys
import unittest

from qgis.core import QgsApplication, QgsFeature, QgsGeometry, QgsProject, QgsVectorLayer

application = QgsApplication([], True)
application.initQgis()
sys.path.append(QgsApplication.pkgDataPath() + "/python/plugins")
processing = __import__("processing")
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


def main():
    outcome = unittest.main(exit=False).result
    # PyQGIS frees its objects in an order that can crash.
    os._exit(0 if outcome.wasSuccessful() and outcome.testsRun else 1)
