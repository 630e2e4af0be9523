"""Times the Python functions on a town's buildings, on one thread, beside shapely's."""

import sys
import timeit
from collections.abc import Callable

import geopandas as gpd
import shapely

import sepcircle

buildings, roads = (gpd.read_file(sys.argv[1], layer=layer) for layer in ("buildings", "roads"))
geometries = buildings.geometry.to_numpy()
centers, lines = shapely.centroid(geometries), roads.geometry.to_numpy()
jobs: dict[str, Callable[[], object]] = {
    "largest": lambda: sepcircle.largest(buildings, roads, geometry="center", threads=1),
    "centered": lambda: sepcircle.centered(centers, lines, geometry="center", threads=1),
    "STRtree.query_nearest": lambda: shapely.STRtree(lines).query_nearest(centers, return_distance=True, all_matches=False),
    "inscribed": lambda: sepcircle.inscribed(geometries, geometry="center", threads=1),
    "maximum_inscribed_circle": lambda: shapely.maximum_inscribed_circle(geometries),
    "enclosing": lambda: sepcircle.enclosing(geometries, geometry="center", threads=1),
    "empty": lambda: sepcircle.empty(lines, geometry="center", threads=1),
    "minimum_bounding_circle": lambda: shapely.minimum_bounding_circle(geometries),
}
# The jobs take turns, as the machine's speed drifts.
rounds = [[timeit.timeit(job, "import gc; gc.enable()", number=1) for job in jobs.values()] for _ in range(3)]
for name, times in zip(jobs, zip(*rounds)):
    print(name, min(times))
