"""What users give for a layer, and its way into the job's CRS."""

import os
from collections.abc import Collection, Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

import geopandas as gpd
import numpy as np
import pandas as pd
import pyproj
import shapely

from ._crs import described, has_angles, known
from ._identity import attribute_fields, hashes_of_labels
from ._layer import Layer, texts_of
from ._redrawn import with_parallels
from ._shapes import Array, Shapes, shapes_of, vertices_of

Features: TypeAlias = gpd.GeoDataFrame | gpd.GeoSeries | Iterable[shapely.Geometry | None] | shapely.Geometry
"""A dask-geopandas frame will do too."""

# In metres. A circle that holds the ends of a shorter edge holds all of it, unless it is thousands of kilometres wide.
_LONGEST_STRAIGHT_EDGE = 1000


def is_lazy(given: object) -> bool:
    return hasattr(given, "__dask_graph__")


@dataclass
class Source:
    """An input, as it was given."""

    name: str
    geometries: Array
    attributes: pd.DataFrame
    """The layer's index, and its columns other than the geometry."""
    crs: pyproj.CRS | None = None
    geometry_name: Hashable = "geometry"
    must_have_crs: bool = False
    """If another has one. Bare geometries cannot say, and an empty frame need not."""

    def __post_init__(self) -> None:
        if self._has_angles():
            self.geometries = with_parallels(self.geometries)

    def _has_angles(self) -> bool:
        return has_angles(known(self.crs))

    @staticmethod
    def of(given: Any, name: str) -> "Source":
        if isinstance(given, gpd.GeoDataFrame):
            try:
                column = given.geometry
            except AttributeError as error:
                raise ValueError(f"{name} has no active geometry column: call set_geometry()") from error
            return Source(
                name,
                np.asarray(column.array),
                pd.DataFrame(given).drop(columns=[column.name]),
                given.crs,
                column.name,
                len(given) > 0,
            )
        if isinstance(given, (gpd.GeoSeries, gpd.array.GeometryArray)):
            series = gpd.GeoSeries(given) if isinstance(given, gpd.array.GeometryArray) else given
            return Source(
                name, np.asarray(series.array), pd.DataFrame(index=series.index), given.crs, must_have_crs=len(given) > 0
            )
        geometries = _geometries_in(given, name)
        index = given.index if isinstance(given, pd.Series) else pd.RangeIndex(len(geometries))
        return Source(name, geometries, pd.DataFrame(index=index))

    def field(self, name: Hashable) -> pd.Series:
        if (count := list(self.attributes.columns).count(name)) != 1:
            raise ValueError(
                f"{self.name} has {count or 'no'} column{'s' * (count > 1)} {name!r}: "
                f"its columns are {list(self.attributes.columns)}"
            )
        return self.attributes[name]

    def _bound_for(self, crs: pyproj.CRS | None, fields: dict[str, Array], compared: Collection[str] | None) -> Layer:
        """Returns a layer that the core will reproject, if it must."""
        layer, own = self._layer(shapes_of(self.geometries), fields, compared), known(self.crs)
        return layer if own is None or crs is None or own == crs else replace(layer, crs_pair=(own, crs))

    def _has_long_edges(self, vertices: Shapes) -> bool:
        """The core doubts those that may go either way round the Earth, and on the ground it bends those of a map."""
        if (crs := known(self.crs)) is None:
            return False
        longest = 180 if has_angles(crs) else _LONGEST_STRAIGHT_EDGE / described(crs.srs).unit
        with np.errstate(invalid="ignore"):
            ends = np.flatnonzero(np.abs(np.diff(vertices.xy, axis=0)) >= longest) // 2 + 1
        starts = vertices.vertex_starts()
        return bool((starts[np.searchsorted(starts, ends)] != ends).any())

    def _layer(self, shapes: Shapes, fields: dict[str, Array], compared: Collection[str] | None) -> Layer:
        """`compared` names the columns by which a feature is known among the obstacles, or is None if none is sought."""
        labels = self.attributes.index
        identities = np.zeros(len(shapes), np.uint64) if compared is None else hashes_of_labels(labels)
        fields = fields | attribute_fields(self.attributes, compared) if compared else fields
        return Layer(self.name, shapes, labels, np.arange(len(shapes)), fields, identities)

    def as_inside(
        self,
        needs_shapes: bool,
        compared: Collection[str] | None,
        group_by: Hashable | None = None,
        priority: Hashable | None = None,
    ) -> Layer:
        fields = {} if group_by is None else {str(group_by): pd.factorize(self.field(group_by))[0].astype(bytes)}
        if priority is not None:
            values = self.field(priority)
            is_ranked = isinstance(values.dtype, pd.CategoricalDtype) and values.dtype.ordered
            fields[str(priority)] = texts_of(values.cat.codes if is_ranked else values)
        shapes = shapes_of(self.geometries) if needs_shapes else vertices_of(self.geometries)
        if not needs_shapes and self._has_long_edges(shapes):
            shapes = shapes_of(self.geometries)
        return self._layer(shapes, fields, compared)

    def as_obstacles(self, crs: pyproj.CRS | None, clearance_field: Hashable | None, compared: Collection[str]) -> Layer:
        has_field = clearance_field is not None and clearance_field in self.attributes
        fields = {str(clearance_field): texts_of(self.field(clearance_field))} if has_field else {}
        return self._bound_for(crs, fields, compared)

    def as_region(self, crs: pyproj.CRS | None) -> Layer:
        return self._bound_for(crs, {}, None)


def _geometries_in(given: Any, name: str) -> Array:
    wanted = f"{name} must be a GeoDataFrame, a GeoSeries or a sequence of shapely geometries"
    if isinstance(given, (str, bytes, os.PathLike)):
        raise TypeError(f"{wanted}: read a file with geopandas.read_file()")
    if is_lazy(given):
        raise TypeError(f"{name} must be in memory: call its compute()")
    if isinstance(given, shapely.Geometry):
        given = [given]
    if isinstance(given, (pd.DataFrame, dict)) or not isinstance(given, Iterable) or getattr(given, "ndim", 1) != 1:
        raise TypeError(f"{wanted}, not {type(given).__name__}")
    geometries = given if isinstance(given, np.ndarray) and given.dtype == object else np.fromiter(given, object)
    is_usable = shapely.is_valid_input(geometries)
    if is_usable.all():
        return geometries
    is_wrong = ~is_usable & ~pd.isna(geometries)
    if is_wrong.any():
        position = is_wrong.argmax()
        raise TypeError(f"{wanted}, but item {position} is of the type {type(geometries[position]).__name__}")
    return np.where(is_usable, geometries, np.array(None))


def common_crs(sources: Sequence[Source]) -> pyproj.CRS | None:
    """The first that any has."""
    name, crs = next(((source.name, source.crs) for source in sources if known(source.crs) is not None), ("", None))
    for source in sources:
        if crs is not None and known(source.crs) is None and source.must_have_crs:
            cure = "set_crs()" if source.crs is None else "set_crs() with allow_override=True"
            raise ValueError(f"{source.name} has no CRS but {name} is in {crs.name}: call {cure}")
    return crs


def named_layers(obstacles: Any) -> dict[str, Any]:
    """One layer or a list of them, by the names that results and messages give them."""

    def is_layer(item: object) -> bool:
        return isinstance(item, Iterable) and not isinstance(item, (str, bytes)) or is_lazy(item)

    if isinstance(obstacles, (list, tuple)) and len(obstacles) > 0 and (is_layer(obstacles[0]) or is_layer(obstacles[-1])):
        return {f"obstacles[{number}]": layer for number, layer in enumerate(obstacles)}
    return {"obstacles": obstacles}


class Obstacles:
    """Obstacles that are indexed once, for many calls: a layer, or a list of layers.

    The index is built by the first call, and again by one whose CRS, `clearance`, `clearance_field`, `solid`, `own`,
    `outlines`, `within` or `edge_clearance` differs from the last, or whose inside shares other column names with them.
    Later changes to the layers are not seen.
    """

    def __init__(self, layers: Features | Sequence[Features]) -> None:
        self._sources = [Source.of(given, name) for name, given in named_layers(layers).items()]
        for source in self._sources:
            source.geometries, source.attributes = source.geometries.copy(), source.attributes.copy()
        self._kept: dict[str, tuple[Any, Any]] = {}

    def __getstate__(self) -> dict[str, Any]:
        """A pickle holds the layers, and not what was made from them."""
        return {"_sources": self._sources}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._sources, self._kept = state["_sources"], {}

    def __repr__(self) -> str:
        return f"<sepcircle.Obstacles: {sum(len(source.geometries) for source in self._sources)} features>"

    def _layers(self, crs: pyproj.CRS | None, clearance_field: Hashable | None, compared: frozenset[str]) -> list[Layer]:
        kept, wanted = self._kept.get("layers"), (crs, clearance_field, compared)
        if kept is None or kept[0] != wanted:
            kept = wanted, [source.as_obstacles(*wanted) for source in self._sources]
            self._kept["layers"] = kept
        layers: list[Layer] = kept[1]
        return layers

    def _region(self, region: Layer) -> Layer:
        """The last region in place of an equal one, since the core knows an index by its layers."""
        arrays = [region.crs_pair, *(array.tobytes() for array in vars(region.shapes).values())]
        kept = self._kept.get("region")
        if kept is None or kept[0] != arrays:
            kept = self._kept["region"] = arrays, region
        same: Layer = kept[1]
        return same
