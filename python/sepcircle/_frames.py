"""The core's tables as data frames, with labels for ids and the inside's own columns."""

from collections.abc import Hashable, Sequence
from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd
import pyproj
import shapely

from ._job import Table
from ._layer import Layer
from ._library import copied_names
from ._shapes import Array

_TEXT = pd.Series([""]).dtype
_OF_THE_INTERFACE = "position", "blocker_layer"


def _nullable(labels: pd.Index) -> Any:
    flat = labels.to_flat_index()
    return pd.array(flat.to_numpy()) if isinstance(flat.dtype, np.dtype) and flat.dtype.kind in "iub" else flat.array


def _labels(ids: Array, names: Array, layers: Sequence[Layer]) -> Any:
    """The labels of features of these layers, in a type that depends on the layers alone."""
    is_in = [(names == layer.name) & (ids >= 0) for layer in layers]
    found = [_nullable(layer.labels.take(np.searchsorted(layer.ids, ids[rows]))) for layer, rows in zip(layers, is_in)]
    dtype = found[0].dtype if len({labels.dtype for labels in found}) == 1 else object
    places = np.full(len(ids), -1)
    for rows in is_in:
        places[rows] = np.arange(rows.sum()) + places.max(initial=-1) + 1
    joined = pd.concat([pd.Series(labels, dtype=dtype) for labels in found] or [pd.Series(dtype="Int64")])
    return pd.Series(joined.array.take(places, allow_fill=True), dtype=joined.dtype)


def fields_of(table: Table, inside: Layer | None, obstacles: Sequence[Layer], is_disjoint: bool = False) -> pd.DataFrame:
    """The command's fields, and any WKB as `geometry`."""
    insides = [] if inside is None else [inside]
    columns: dict[str, Any] = {}
    for name, values in table.items():
        if name == "inside_id" or (name in ("first_id", "second_id") and "first_layer" not in table):
            columns[name] = _labels(values, np.array(insides[0].name if insides else ""), insides)
        elif name == "blocker_id":
            columns[name] = _labels(
                values, table["blocker_layer"], [*obstacles, *insides * (is_disjoint or "encloses" in table)]
            )
        elif name in ("nearest_id", "first_id", "second_id"):
            columns[name] = _labels(values, table[name.replace("_id", "_layer")], [*obstacles, *insides * is_disjoint])
        elif name == "source_id":
            columns[name] = _labels(values, table["layer"], [*obstacles, *insides * ("side" in table)])
        elif name in _OF_THE_INTERFACE:
            continue
        elif values.dtype == object:
            columns[name] = pd.Series(values, dtype=object if name == "geometry" else _TEXT)
        else:
            columns[name] = pd.arrays.IntegerArray(values, values < 0) if values.dtype.kind == "i" else values
    return pd.DataFrame(columns, copy=False)


def _geometries(fields: pd.DataFrame) -> Array:
    geometries: Array
    if "geometry" in fields:
        geometries = shapely.from_wkb(fields["geometry"].to_numpy())
    else:
        centers = np.column_stack([fields["center_x"], fields["center_y"]])
        geometries = shapely.points(centers)
        geometries[np.isnan(centers[:, 0])] = None
    return geometries


def _free_labels(labels: Sequence[Hashable], taken: Sequence[Hashable]) -> list[Hashable]:
    """A label need not be text, so one that clashes with no other is kept as it is."""
    names = copied_names([str(label) for label in labels], [str(label) for label in taken])
    return [label if name == str(label) else name for label, name in zip(labels, names)]


def frame_of(
    fields: pd.DataFrame, attributes: pd.DataFrame, crs: pyproj.CRS | None, geometry_name: Hashable
) -> gpd.GeoDataFrame:
    """`attributes` has a row for each of `fields`, and the index that the result is to have."""
    own = fields.drop(columns="geometry", errors="ignore").reset_index(drop=True)
    geometry_name = _free_labels([geometry_name], list(own.columns))[0]
    copied = attributes.reset_index(drop=True)
    copied.columns = pd.Index(
        _free_labels(list(attributes.columns), [*own.columns, geometry_name]), object, tupleize_cols=False
    )
    geometry = pd.Series(gpd.array.GeometryArray(_geometries(fields), crs), name=geometry_name)
    frame = pd.concat([own, copied, geometry] if len(copied.columns) > 0 else [own, geometry], axis=1)
    frame.index = attributes.index.copy()  # Before pandas 3 the two would share their names.
    return gpd.GeoDataFrame(frame, geometry=geometry_name, copy=False)
