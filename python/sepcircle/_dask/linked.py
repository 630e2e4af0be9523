"""Which polygons `pack` must take in one run, as a later one keeps clear of the circles of earlier ones.

The core packs each polygon as if it were alone. If that comes too near an earlier circle, it packs it again, among all
the earlier circles that reach its box. So a polygon that is too near an earlier one is linked to all that reach its box.
"""

import numpy as np
import shapely

from .._job import parts_of
from .._layer import Layer
from .._library import AS_AREAS
from .._shapes import Array
from .space import Space

# _FAR stands for infinity in a tree of boxes, and is beyond any coordinate that the core accepts.
_FAR = 1e18


def _areas_of(layer: Layer) -> Array:
    """Returns a valid geometry that holds each feature's circles, or None if it can have none."""
    wkb, owners = parts_of(layer, AS_AREAS)
    parts = shapely.from_wkb(wkb, on_invalid="ignore")
    is_polygon = shapely.get_type_id(parts) == shapely.GeometryType.POLYGON
    areas: Array = np.full(len(layer), None)
    if is_polygon.any():
        shapely.multipolygons(parts[is_polygon], indices=owners[is_polygon], out=areas)
    is_invalid = ~shapely.is_valid(areas)
    areas[is_invalid] = shapely.convex_hull(areas[is_invalid])
    return areas


def _are_too_near(space: Space, layer: Layer, earlier: Array, later: Array) -> Array:
    """Returns whether circles in each pair of polygons could be. On the globe, their boxes must do to tell."""
    if not space.is_plane:
        return np.ones(len(later), bool)
    members, places = np.unique(np.concatenate([earlier, later]), return_inverse=True)
    first, second = np.split(_areas_of(layer.take(members))[places], 2)
    if space.spacing == 0:
        return np.asarray(shapely.relate_pattern(first, second, "T********"))  # Their interiors meet.
    reach = space.with_slack(np.array(space.spacing), np.nan_to_num(shapely.bounds(second)))
    return np.asarray(shapely.distance(first, second) <= reach)


def links_to(space: Space, layer: Layer, start: int) -> tuple[Array, Array]:
    """Returns the ids of linked pairs, of which the later polygon is at `start` or after it."""
    low, high = (np.clip(corners, -_FAR, _FAR) for corners in space.boxes_for_circles(layer))
    is_invalid = layer.shapes.has_any(~(np.abs(layer.shapes.xy).max(axis=1) < _FAR))
    placed = np.flatnonzero((low <= high).all(axis=1) & ~is_invalid)
    if len(placed) == 0:
        return placed, placed
    axes = np.argsort(low[placed].std(axis=0))[-2:]  # The tree has only two.
    boxes = shapely.box(*low[placed][:, axes].T, *high[placed][:, axes].T)
    later, earlier = placed[shapely.STRtree(boxes).query(boxes)]
    meet = (later >= start) & (earlier < later) & ((low[later] <= high[earlier]) & (high[later] >= low[earlier])).all(axis=1)
    later, earlier = later[meet], earlier[meet]
    is_linked = np.isin(later, later[_are_too_near(space, layer, earlier, later)])
    return layer.ids[later[is_linked]], layer.ids[earlier[is_linked]]


def firsts_of(ones: Array, others: Array) -> tuple[Array, Array]:
    """Returns the ids in these pairs, in order, and for each the least id that a chain of pairs leads to."""
    ids, places = np.unique(np.concatenate([ones, others]), return_inverse=True)
    pairs, firsts = places.reshape(2, -1), np.arange(len(ids))
    while (pairs[0] != pairs[1]).any():
        np.minimum.at(firsts, pairs.max(axis=0), pairs.min(axis=0))
        while (firsts[firsts] != firsts).any():
            firsts = firsts[firsts]
        pairs = firsts[pairs]
    return ids, ids[firsts]
