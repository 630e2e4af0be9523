"""Times the jobs of everywhere.py once QGIS has started. Arguments: the plugin's parent folder, and the layers'."""

import json
import os
import sys
import time

from qgis.core import QgsApplication, QgsFeatureRequest, QgsProcessingContext, QgsProcessingFeedback


def main(plugins: str, folder: str) -> None:
    application = QgsApplication([], False, folder)
    application.initQgis()
    sys.path.insert(0, plugins)
    __import__("sepcircle").classFactory(None).initProcessing()
    for number, job in enumerate(json.load(sys.stdin)):
        algorithm = application.processingRegistry().algorithmById(f"sepcircle:{job['command']}")
        values = {key: f"{folder}/{job[role]}.gpkg" for key, role in (("INPUT", "inside"), ("OBSTACLES", "obstacles"))
                  if job[role]}
        for name, value in job["options"].items():
            key = name.upper().replace("-", "_")
            values[key] = ["network", "main", "all", "label"].index(value) if name == "keep" else value
        times: list[float] = []
        while len(times) < 3 and sum(times) < 1:
            context = QgsProcessingContext()
            context.setInvalidGeometryCheck(QgsFeatureRequest.GeometryNoCheck)
            start = time.perf_counter()
            if not algorithm.run({**values, "OUTPUT": f"{folder}/qgis{number}.gpkg"}, context, QgsProcessingFeedback())[1]:
                sys.exit(f"{job['command']} failed")
            times.append(time.perf_counter() - start)
        print(number, min(times), flush=True)
    os._exit(0)  # PyQGIS frees its objects in an order that can crash.


if __name__ == "__main__":
    main(*sys.argv[1:])
