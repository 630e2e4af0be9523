"""Where features lie: in the plane, or for the globe in space, where no chord is longer than its geodesic."""

import itertools
import re

import numpy as np

from .._crs import described, has_angles, unit_of_length, unprojected
from .._layer import Layer
from .._library import UNITS_IN_METRES
from .._problem import Problem
from .._shapes import Array

# Further than the core takes a seam to be from a cut of the map or from a pole, in degrees.
_NEAR_A_SEAM = 0.0025
_MAX_COORDINATE = 1e15


class Space:
    def __init__(self, problem: Problem) -> None:
        crs = None if problem.crs is None else described(problem.crs.srs)
        self._metres_per_unit = unit_of_length(problem.crs)
        self._map = problem.crs if problem.options.texts.get("surface") == "ground" else None
        self._ellipsoid = None
        if crs is not None and (problem.is_on_globe or self._map is not None):
            self._ellipsoid = crs.semi_major_axis / self._metres_per_unit, crs.flattening
        self.spacing = self._distance(problem.options.texts.get("spacing", "0"))
        self.max_distance = self._distance(problem.options.texts.get("max-distance", "0"))
        self._field = problem.options.texts.get("clearance-field")
        # A box may be too large, so the greatest serves for every layer.
        clearances = problem.options.clearances or [problem.options.texts.get("clearance")]
        self._clearance = max(self._distance(text or "0") for text in clearances)

    @property
    def is_plane(self) -> bool:
        return self._ellipsoid is None

    @property
    def needs_whole_layer(self) -> bool:
        """Whether zones reach so far that the core looks at every feature to choose its chart."""
        return self._ellipsoid is not None and self.max_distance >= self._ellipsoid[0] / 65

    def _distance(self, text: str, unit: float | None = None) -> float:
        """`unit` is that of a bare number, in metres. The core refuses or skips what is no distance, so any will do."""
        found = re.fullmatch(r"(.*?)\s*([a-z-]*)\s*", text.lower(), re.DOTALL)
        assert found is not None
        try:
            unit = UNITS_IN_METRES[found[2]] if found[2] else unit
            return float(found[1]) * (1 if unit is None else unit / self._metres_per_unit)
        except (ValueError, KeyError):
            return 0.0

    def _clearances(self, layer: Layer) -> Array:
        if self._field not in layer.fields:
            return np.full(len(layer), self._clearance)
        unit = None if layer.crs_pair is None else unit_of_length(layer.crs_pair[0])
        distinct, codes = np.unique(layer.fields[self._field], return_inverse=True)
        values, given = np.full(len(distinct), self._clearance), distinct[distinct != b""]
        try:
            values[distinct != b""] = given.astype(float) * self._distance("1", unit)
        except ValueError:
            values[distinct != b""] = [self._distance(text.decode(), unit) for text in given]
        clearances: Array = values[codes]
        return clearances

    def positions(self, xy: Array) -> Array:
        """`xy` is in the job's CRS."""
        return self._in_space(self._in_frame(xy))

    def _in_frame(self, xy: Array) -> Array:
        return xy if self._map is None else unprojected(xy, self._map)

    def _bulges(self, layer: Layer) -> Array:
        """An edge that the core carries to another surface keeps within half its length of an end. This is twice that."""
        crs = self._map if layer.crs_pair is None else layer.crs_pair[0]
        if crs is None:
            return np.zeros(len(layer))
        xy, starts, facts = layer.shapes.xy, layer.shapes.vertex_starts()[:-1], described(crs.srs)
        step = np.radians(facts.unit) * facts.semi_major_axis if has_angles(crs) else facts.unit
        diagonals: Array = np.hypot(*(np.maximum.reduceat(xy, starts) - np.minimum.reduceat(xy, starts)).T)
        return diagonals * float(step / self._metres_per_unit)

    def _in_space(self, xy: Array) -> Array:
        if self._ellipsoid is None:
            return xy
        axis, flattening = self._ellipsoid
        squeeze = (1 - flattening) ** 2
        with np.errstate(invalid="ignore"):
            longitude, latitude = np.radians(xy.T)
            sine, cosine = np.sin(latitude), np.cos(latitude)
            normal = axis / np.sqrt(1 - (1 - squeeze) * sine**2)
            return np.column_stack(
                [normal * cosine * np.cos(longitude), normal * cosine * np.sin(longitude), normal * squeeze * sine]
            )

    def with_slack(self, lengths: Array, positions: Array) -> Array:
        """More than any error of a circle there. In the plane they are correctly rounded, and 1e-8 covers the sums
        here; on the globe they are right to a millimetre and 1e-9 of the radius."""
        slack: Array = 1e-8 * (lengths + np.abs(positions).max(axis=1, initial=0))
        grown: Array = lengths + slack + (0 if self._ellipsoid is None else 0.01 / self._metres_per_unit)
        return grown

    def anchors(self, inside: Layer) -> Array:
        """Returns each feature's first vertex, which all its circles hold, or any point if it can have none."""
        xy = np.append(inside.shapes.xy, [[0.0, 0.0]], axis=0)[inside.shapes.vertex_starts()[:-1]]
        xy = self._in_frame(xy)
        return self._in_space(np.where(np.isfinite(xy), xy, 0))

    def outermost(self, layer: Layer) -> Array:
        """Returns the positions of the features that reach furthest to each face, edge and corner of a square or a cube.

        On the globe the core takes latitudes as on a sphere for this. Those that are level but for rounding are kept too.
        """
        xy, starts = self._in_frame(layer.shapes.xy), layer.shapes.vertex_starts()
        is_valid = np.abs(xy) <= (_MAX_COORDINATE if self.is_plane else [540, 90 + 1e-6])
        vertices = np.flatnonzero(~np.repeat(layer.shapes.has_any(~(is_valid[:, 0] & is_valid[:, 1])), np.diff(starts)))
        positions, chosen = xy[vertices], [vertices[:0]]
        if not self.is_plane:
            longitude, latitude = np.radians(positions.T)
            positions = np.c_[np.cos(latitude) * np.cos(longitude), np.cos(latitude) * np.sin(longitude), np.sin(latitude)]
        for direction in filter(any, itertools.product((-1, 0, 1), repeat=positions.shape[1])):
            heights = positions @ direction
            chosen.append(vertices[heights >= heights.max(initial=-np.inf) - (0 if self.is_plane else 1e-14)])
        return np.unique(np.searchsorted(starts, np.concatenate(chosen), "right") - 1)

    def _boxes(self, layer: Layer, spare: Array | float, has_seams: bool) -> tuple[Array, Array]:
        """The corners of a box round each feature, with so much to spare. All must have vertices."""
        shapes = layer.shapes
        starts = shapes.vertex_starts()[:-1]
        xy = self._in_frame(layer.vertices())
        positions = self._in_space(xy)
        low, high = np.minimum.reduceat(positions, starts), np.maximum.reduceat(positions, starts)
        margins = spare + self._bulges(layer)
        if self._ellipsoid is not None:
            # A chord c is within c^2 / (4 r) of its arc or cap, and no geodesic bends more tightly than r = b^2 / a.
            axis, flattening = self._ellipsoid
            margins += ((high - low) ** 2).sum(axis=1) / (4 * axis * (1 - flattening) ** 2)
        if self._ellipsoid is not None and has_seams:
            # An edge is a seam only if another polygon goes on across it, so every tile gets all that may have one.
            longitude, latitude = xy.T
            is_near = (np.abs((longitude + 90) % 180 - 90) < _NEAR_A_SEAM) | (np.abs(latitude) > 90 - _NEAR_A_SEAM)
            margins[np.logical_or.reduceat(is_near & shapes.in_polygons(), starts)] = np.inf
        margins = self.with_slack(margins, np.maximum(-low, high))[:, None]
        return low - margins, high + margins

    def boxes(self, obstacles: Layer) -> tuple[Array, Array]:
        """The corners of a box round each obstacle and its clearance. All must have vertices."""
        with np.errstate(invalid="ignore", over="ignore"):
            return self._boxes(obstacles, self._clearances(obstacles), True)

    def boxes_round_areas(self, polygons: Layer, spare: float, has_seams: bool) -> tuple[Array, Array]:
        """The corners are NaN for a feature with no vertices."""
        present = np.flatnonzero(np.diff(polygons.shapes.vertex_starts()))
        corners = np.full((2, len(polygons), 2 if self.is_plane else 3), np.nan)
        with np.errstate(invalid="ignore", over="ignore"):
            low, high = self._boxes(polygons.take(present), spare, has_seams)
            if self._ellipsoid is not None:
                # The core grows a box by a quarter of this, and takes all obstacles for one that nears the Earth's size.
                rise = ((high - low) ** 2).sum(axis=1, keepdims=True) / self._ellipsoid[0]
                rise[rise > self._ellipsoid[0] / 4] = np.inf
                low, high = low - rise, high + rise
        corners[:, present] = low, high
        return corners[0], corners[1]

    def boxes_for_obstacles(self, polygons: Layer) -> tuple[Array, Array]:
        """Each holds the box in which the core looks for a polygon's obstacles."""
        return self.boxes_round_areas(polygons, self._clearance, True)

    def boxes_for_circles(self, polygons: Layer) -> tuple[Array, Array]:
        """The boxes of two polygons meet if a circle in one can come within the spacing of the other's box."""
        return self.boxes_round_areas(polygons, self.spacing / 2, False)
