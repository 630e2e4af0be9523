"""Geometries that must be drawn again before they are reprojected, sent to a tile or compared with each other."""

import numpy as np
import pandas as pd
import shapely

from ._job import parts_of
from ._layer import Layer
from ._library import AS_DEGREES
from ._shapes import Array, Type, shapes_of, single_parts


def with_footprints(geometries: Array) -> Array:
    """The faces of a solid or a TIN come as a multipolygon with heights, which is not valid in the plane."""
    chosen = np.flatnonzero(shapely.get_type_id(geometries) >= Type.MULTIPOLYGON)
    chosen = chosen[shapely.has_z(geometries[chosen])]
    redrawn = geometries.copy() if len(chosen) > 0 else geometries
    for position in chosen:
        parts = shapely.force_2d(single_parts(geometries[position : position + 1])[0])
        faces = parts[shapely.get_type_id(parts) == Type.POLYGON]
        is_usable = len(faces) > 1 and np.isfinite(shapely.get_coordinates(parts)).all()
        if is_usable and not shapely.is_valid(shapely.multipolygons(faces)):
            redrawn[position] = shapely.union_all(shapely.make_valid(parts))
    return redrawn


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
