"""Geometries that must be drawn again before they are reprojected, sent to a tile or compared with each other."""

import numpy as np
import pandas as pd
import shapely

from ._job import parts_of
from ._layer import Layer
from ._library import AS_DEGREES
from ._shapes import Array, shapes_of


def with_parallels(geometries: Array) -> Array:
    """In degrees, an edge from one side of the map to the other runs right round its parallel."""
    west, _, east, _ = shapely.bounds(geometries).T
    chosen = np.flatnonzero(west + 360 <= east)
    if len(chosen) == 0:
        return geometries
    shapes = shapes_of(geometries[chosen])
    if not np.isfinite(shapes.xy).all():
        return geometries
    parts, owners = parts_of(Layer("", shapes, pd.Index(chosen), chosen, {}, np.empty(0)), AS_DEGREES)
    redrawn = geometries.copy()
    redrawn[chosen] = shapely.geometrycollections(shapely.from_wkb(parts), indices=owners)
    return redrawn
