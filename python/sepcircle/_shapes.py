"""Geometries as the flat arrays that the core takes."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

Array = NDArray[Any]
Type = shapely.GeometryType

# By shapely's type id. The last is for a missing geometry, whose id is -1.
_DIMENSIONS = np.array([0, 1, 1, 2, 0, 1, 2, 0, 0], np.uint8)


def starts_of(sizes: Array) -> Array:
    starts = np.zeros(len(sizes) + 1, np.int64)
    np.cumsum(sizes, out=starts[1:])
    return starts


def _members(sizes: Array, chosen: Array) -> Array:
    """The positions of all that is in the chosen runs."""
    own = sizes[chosen]
    positions: Array = np.repeat(starts_of(sizes)[chosen] - starts_of(own)[:-1], own) + np.arange(own.sum())
    return positions


@dataclass
class Shapes:
    """Features are runs of parts, parts are runs of rings, and rings are runs of vertices."""

    part_counts: Array
    dimensions: Array
    ring_counts: Array
    vertex_counts: Array
    xy: Array

    def __len__(self) -> int:
        return len(self.part_counts)

    def vertex_starts(self) -> Array:
        """Where each feature starts in `xy`, and the last one ends."""
        starts: Array = starts_of(self.vertex_counts)[starts_of(self.ring_counts)[starts_of(self.part_counts)]]
        return starts

    def has_any(self, is_marked: Array) -> Array:
        """Returns whether each feature has a vertex that is marked."""
        return np.diff(starts_of(is_marked)[self.vertex_starts()]) > 0

    def in_polygons(self) -> Array:
        """Returns whether each vertex is a polygon's."""
        return np.repeat(np.repeat(self.dimensions >= 2, self.ring_counts), self.vertex_counts)

    def take(self, features: Array) -> "Shapes":
        parts = _members(self.part_counts, features)
        rings = _members(self.ring_counts, parts)
        return Shapes(
            self.part_counts[features],
            self.dimensions[parts],
            self.ring_counts[parts],
            self.vertex_counts[rings],
            self.xy.take(_members(self.vertex_counts, rings), axis=0),
        )

    @staticmethod
    def concatenate(pieces: Sequence["Shapes"]) -> "Shapes":
        return Shapes(*map(np.concatenate, zip(*(vars(piece).values() for piece in pieces))))


def vertices_of(geometries: Array) -> Shapes:
    """Returns each feature as its vertices alone, which is all that most commands need of an inside."""
    ones = np.ones(len(geometries), np.int32)
    return Shapes(
        ones,
        np.zeros(len(geometries), np.uint8),
        ones,
        shapely.get_num_coordinates(geometries),
        shapely.get_coordinates(geometries),
    )


def _closes_once(runs: Shapes) -> Array:
    """Whether a feature's first vertex comes again as its last, and nowhere else. Then a polygon has one ring."""
    if len(runs.xy) == 0:
        return np.zeros(len(runs), bool)
    starts = starts_of(runs.vertex_counts)
    places = runs.xy.view(np.complex128).ravel()
    is_first = places == np.repeat(places.take(starts[:-1], mode="clip"), runs.vertex_counts)
    closes: Array = (np.diff(starts_of(is_first)[starts]) == 2) & is_first.take(starts[1:] - 1, mode="clip")
    return closes


def single_parts(geometries: Array) -> tuple[Array, Array]:
    """The points, lines and polygons, however deep in collections, and the position that each came from."""
    owners = np.arange(len(geometries))
    while (shapely.get_type_id(geometries) >= Type.MULTIPOINT).any():
        geometries, positions = shapely.get_parts(geometries, return_index=True)
        owners = owners[positions]
    has_vertices = shapely.get_num_coordinates(geometries) > 0
    return geometries[has_vertices], owners[has_vertices]


def shapes_of(geometries: Array) -> Shapes:
    """Taking geometries apart is slow, so only those that are more than one run of vertices are."""
    runs = vertices_of(geometries)
    types = shapely.get_type_id(geometries)
    runs.dimensions = _DIMENSIONS[types]
    is_compound = np.where(runs.dimensions == 2, ~_closes_once(runs), types > Type.MULTIPOINT) & (runs.vertex_counts > 0)
    if not is_compound.any():
        return runs

    parts, owners = single_parts(geometries[is_compound])
    own_dimensions = _DIMENSIONS[shapely.get_type_id(parts)]
    is_polygon = own_dimensions == 2
    # The core takes polygons that had heights for the faces of a surface.
    own_dimensions[is_polygon & shapely.has_z(geometries[is_compound])[owners]] = 3
    own_ring_counts = shapely.get_num_interior_rings(parts) + 1
    own_sizes = np.repeat(shapely.get_num_coordinates(parts), own_ring_counts)
    own_sizes[np.repeat(is_polygon, own_ring_counts)] = shapely.get_num_coordinates(shapely.get_rings(parts[is_polygon]))

    part_counts = np.ones(len(geometries), np.int32)
    part_counts[is_compound] = np.bincount(owners)
    is_compound_part = np.repeat(is_compound, part_counts)
    dimensions = np.repeat(runs.dimensions, part_counts)
    dimensions[is_compound_part] = own_dimensions
    ring_counts = np.ones(len(dimensions), np.int32)
    ring_counts[is_compound_part] = own_ring_counts
    vertex_counts = np.repeat(np.repeat(runs.vertex_counts, part_counts), ring_counts)
    vertex_counts[np.repeat(is_compound_part, ring_counts)] = own_sizes
    return Shapes(part_counts, dimensions, ring_counts, vertex_counts, runs.xy)
