"""A few features of each partition, which together show the core what a whole layer is like."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from .._layer import Layer
from .._shapes import Array, Shapes, starts_of

_AT_INTERVALS = 64


def has_area(shapes: Shapes) -> Array:
    """Returns whether each feature has a polygon or a closed line."""
    starts = starts_of(shapes.vertex_counts)
    lines = np.flatnonzero(np.repeat(shapes.dimensions == 1, shapes.ring_counts) & (shapes.vertex_counts > 3))
    is_marked = shapes.in_polygons()
    is_marked[starts[lines]] = (shapes.xy[starts[lines]] == shapes.xy[starts[lines + 1] - 1]).all(axis=1)
    return shapes.has_any(is_marked)


def _has_wide_edge(shapes: Shapes) -> Array:
    """Returns whether each feature has a polygon with an edge that, in degrees, spans half the Earth."""
    with np.errstate(invalid="ignore", over="ignore"):
        ends_one = np.abs(np.diff(shapes.xy[:, 0], prepend=0)) >= 180
    ends_one[starts_of(shapes.vertex_counts)[:-1][shapes.vertex_counts > 0]] = False
    return shapes.has_any(ends_one & shapes.in_polygons())


def _notable(shapes: Shapes) -> Array:
    """Returns the first feature of each kind that the core looks out for, and the outermost."""
    xy, starts = shapes.xy, shapes.vertex_starts()
    is_finite = ~shapes.has_any(~(np.isfinite(xy[:, 0]) & np.isfinite(xy[:, 1])))
    is_zero = (xy[:, 0] == 0) & (xy[:, 1] == 0)
    kinds = ~is_finite, *(is_finite & own for own in (shapes.has_any(is_zero), has_area(shapes), _has_wide_edge(shapes)))
    others = np.flatnonzero(np.repeat(is_finite, np.diff(starts)) & ~is_zero)
    outermost = others[[*xy[others].argmin(axis=0), *xy[others].argmax(axis=0)]] if len(others) > 0 else others
    firsts = [np.flatnonzero(own)[:1] for own in kinds]
    return np.concatenate([*firsts, np.searchsorted(starts, outermost, "right") - 1])


def _sum_of(xy: Array) -> Array:
    with np.errstate(over="ignore"):
        return np.array([values.sum(where=np.isfinite(values)) for values in xy.T])


def _with_own_total(layer: Layer, sum_of_all: Array) -> Layer:
    """If the farthest vertex is near the sum of all the others, this puts it as near the sum of those that are left."""
    xy = layer.shapes.xy.copy()
    if len(xy) == 0:
        return layer
    with np.errstate(invalid="ignore", over="ignore"):
        total = xy[np.nan_to_num(np.abs(xy).sum(axis=1), posinf=0).argmax()]
        whole, part = sum_of_all - total, _sum_of(xy) - total
        if np.abs(total - whole).sum() < 0.01 * np.abs(whole).sum():
            total[:] = part + (total - whole) * (np.abs(part).sum() / np.abs(whole).sum())
    return replace(layer, shapes=replace(layer.shapes, xy=xy))


@dataclass
class Specimens:
    """The specimens of one partition."""

    partition: int
    size: int
    """How many features the partition has."""
    interval: int
    """The interval is a power of two, so that a longer one takes some of the same features."""
    sum_of_vertices: Array
    notable: Array
    layer: Layer
    """The notable features and those at intervals. Their ids are positions in the partition."""

    @staticmethod
    def of(layer: Layer, partition: int) -> "Specimens":
        interval = 1 << (len(layer) // _AT_INTERVALS).bit_length()
        notable = _notable(layer.shapes)
        chosen = np.union1d(notable, np.arange(0, len(layer), interval))
        taken = replace(layer.take(chosen), ids=chosen)
        return Specimens(partition, len(layer), interval, _sum_of(layer.shapes.xy), notable, taken)


def likeness_of(no_features: Layer, partitions: Sequence[Specimens]) -> Layer:
    """Returns a small layer in which each partition has its due weight. Its ids are positions in the whole layer."""
    interval = max((own.interval for own in partitions), default=1)
    pieces, start = [no_features], 0
    for own in sorted(partitions, key=lambda own: own.partition):
        piece = own.layer.take(np.flatnonzero((own.layer.ids % interval == 0) | np.isin(own.layer.ids, own.notable)))
        pieces.append(replace(piece, ids=piece.ids + start))
        start += own.size
    likeness = Layer.merge(pieces)
    return likeness if interval == 1 else _with_own_total(likeness, np.sum([own.sum_of_vertices for own in partitions], 0))
