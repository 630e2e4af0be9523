"""Labels lakes in QGIS by an expression alone, and prints the time to draw: lake_labels.py NATURAL_EARTH PICTURE"""

import os
import sys
import time

from measuring import BUILD
from qgis.core import (QgsApplication, QgsCoordinateReferenceSystem, QgsFillSymbol, QgsLabeling, QgsMapRendererParallelJob,
                       QgsMapSettings, QgsPalLayerSettings, QgsRectangle, QgsVectorLayer, QgsVectorLayerSimpleLabeling,
                       QgsWkbTypes)
from qgis.PyQt.QtCore import QSize

os.environ["QT_QPA_PLATFORM"] = "offscreen"
application = QgsApplication([], True)
application.initQgis()
sys.path.insert(0, str(BUILD / "qgis"))
__import__("sepcircle.expressions", fromlist=["register"]).register()

lakes = QgsVectorLayer(f"{sys.argv[1]}|layername=lakes")
lakes.renderer().setSymbol(QgsFillSymbol.createSimple({"color": "#bfe0f5", "outline_color": "#6fa8cf"}))
labels = QgsPalLayerSettings()
labels.fieldName, labels.placement = "name", QgsPalLayerSettings.Curved
labels.geometryGenerator = "sepcircle_centerline($geometry, 'keep=label')"
labels.geometryGeneratorEnabled, labels.geometryGeneratorType = True, QgsWkbTypes.LineGeometry
labels.lineSettings().setPlacementFlags(QgsLabeling.OnLine)
lakes.setLabeling(QgsVectorLayerSimpleLabeling(labels))
lakes.setLabelsEnabled(True)

for name, box in ("world", (-2e7, -7.5e6, 2e7, 1.3e7)), ("great_lakes", (-10.35e6, 5e6, -8.4e6, 6.35e6)):
    settings = QgsMapSettings()
    settings.setLayers([lakes])
    settings.setDestinationCrs(QgsCoordinateReferenceSystem("EPSG:3857"))
    settings.setOutputSize(QSize(900, 620))
    settings.setExtent(QgsRectangle(*box))
    job, start = QgsMapRendererParallelJob(settings), time.perf_counter()
    job.start()
    job.waitForFinished()
    print(name, time.perf_counter() - start, flush=True)
    job.renderedImage().save(sys.argv[2])
os._exit(0)  # PyQGIS frees its objects in an order that can crash.
