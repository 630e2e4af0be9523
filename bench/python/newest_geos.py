"""Times the GEOS that shapely brings, for each polygon of a layer: newest_geos.py inscribed|enclosing|empty FILE LAYER"""

import sys
import timeit

import geopandas as gpd
import numpy as np
import shapely

job, path, layer = sys.argv[1:]
geometries = gpd.read_file(path, layer=layer).geometry.to_numpy()
west, south, east, north = shapely.bounds(geometries).T
tolerances = np.maximum(east - west, north - south) / 1000
works = {
    "inscribed": lambda: shapely.maximum_inscribed_circle(geometries, tolerances),
    "enclosing": lambda: shapely.minimum_bounding_radius(geometries),
}
if job in works:  # Shapely has no largest empty circle.
    print("shapely", min(timeit.repeat(works[job], number=1, repeat=2)) / len(geometries))
