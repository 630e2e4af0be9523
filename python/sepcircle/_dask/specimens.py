"""A few features of a partition, which with those of the others show the core what the whole layer is like."""

import numpy as np

from .._layer import Layer
from .._shapes import Array, starts_of

_AT_INTERVALS = 8


def _has_any(layer: Layer, is_marked: Array) -> Array:
    """Returns whether each feature has a vertex that is marked."""
    marked: Array = np.diff(starts_of(is_marked)[layer.shapes.vertex_starts()]) > 0
    return marked


def specimens_of(layer: Layer) -> Layer:
    """Returns some at even intervals, one that has a position of 0, 0, and those that span the box of the rest."""
    xy, starts = layer.shapes.xy, layer.shapes.vertex_starts()
    is_usable = (np.diff(starts) > 0) & ~_has_any(layer, ~(np.isfinite(xy[:, 0]) & np.isfinite(xy[:, 1])))
    usable, is_zero = np.flatnonzero(is_usable), np.asarray((xy == 0).all(axis=1))
    others = np.flatnonzero(np.repeat(is_usable, np.diff(starts)) & ~is_zero)
    outermost = others[[*xy[others].argmin(axis=0), *xy[others].argmax(axis=0)]] if len(others) > 0 else others
    chosen = [
        usable[:: len(usable) // _AT_INTERVALS + 1],
        np.flatnonzero(is_usable & _has_any(layer, is_zero))[:1],
        np.searchsorted(starts, outermost, "right") - 1,
    ]
    return layer.take(np.unique(np.concatenate(chosen)))
