"""Times sepcircle:largest once QGIS has started. Arguments: the plugin's parent folder, a town, a scratch folder."""

import os
import sys
import time

from qgis.core import QgsApplication, QgsFeatureRequest, QgsProcessingContext, QgsProcessingFeedback


def main(plugins: str, town: str, scratch: str) -> None:
    application = QgsApplication([], False, scratch)
    application.initQgis()
    sys.path.insert(0, plugins)
    __import__("sepcircle").classFactory(None).initProcessing()
    algorithm = application.processingRegistry().algorithmById("sepcircle:largest")
    layers = {"INPUT": f"{town}|layername=buildings", "OBSTACLES": f"{town}|layername=roads"}
    for name, output, check in [("to_memory", "memory:", QgsFeatureRequest.GeometryNoCheck),
                                ("to_GeoPackage", f"{scratch}/qgis.gpkg", QgsFeatureRequest.GeometryNoCheck),
                                ("to_GeoPackage,_checking_validity", f"{scratch}/qgis.gpkg",
                                 QgsFeatureRequest.GeometrySkipInvalid)]:
        times = []
        for _ in range(4):
            context = QgsProcessingContext()
            context.setInvalidGeometryCheck(check)
            start = time.perf_counter()
            if not algorithm.run({**layers, "OUTPUT": output}, context, QgsProcessingFeedback())[1]:
                sys.exit("the algorithm failed")
            times.append(time.perf_counter() - start)
        print(name, min(times), flush=True)
    os._exit(0)  # PyQGIS frees its objects in an order that can crash.


if __name__ == "__main__":
    main(*sys.argv[1:])
