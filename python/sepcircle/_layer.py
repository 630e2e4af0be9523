"""A layer in arrays, ready for the core."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
import pyproj

from ._crs import described, reprojected, reprojection
from ._library import Handle, core, set_reprojection
from ._shapes import Array, Shapes, starts_of


def texts_of(values: pd.Series) -> Array:
    """Returns the values as bytes. A number keeps every digit, and a null is empty."""
    codes, distinct = pd.factorize(values)
    if pd.api.types.is_float_dtype(distinct):
        distinct = distinct.astype("float64")
    texts: Array = np.char.encode(np.append(np.asarray(distinct, object).astype(str), ""))[codes]
    return texts


@dataclass
class Layer:
    name: str
    shapes: Shapes
    labels: pd.Index
    ids: Array
    """The ids are in ascending order."""
    fields: dict[str, Array]
    identities: Array
    """The hash of each feature's label, or zeros if no feature is looked for among obstacles."""
    crs_pair: tuple[pyproj.CRS, pyproj.CRS] | None = None
    """The layer's own CRS and the job's, if they differ."""

    def __len__(self) -> int:
        return len(self.ids)

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name not in ("native", "index")}

    def vertices(self) -> Array:
        """Returns them in the job's CRS."""
        return self.shapes.xy if self.crs_pair is None else reprojected(self.shapes.xy, *self.crs_pair, self.name)

    def take(self, positions: Array) -> "Layer":
        return Layer(
            self.name,
            self.shapes.take(positions),
            self.labels.take(positions),
            self.ids[positions],
            {name: texts[positions] for name, texts in self.fields.items()},
            self.identities[positions],
            self.crs_pair,
        )

    @staticmethod
    def merge(pieces: Sequence["Layer"]) -> "Layer":
        """Returns a layer that has each feature once, in the order of the ids."""
        first, *rest = [piece for piece in pieces if len(piece) > 0] or pieces[:1]
        if not rest:
            return first
        whole = Layer(
            first.name,
            Shapes.concatenate([piece.shapes for piece in (first, *rest)]),
            first.labels.append([piece.labels for piece in rest]),
            np.concatenate([piece.ids for piece in (first, *rest)]),
            {name: np.concatenate([piece.fields[name] for piece in (first, *rest)]) for name in first.fields},
            np.concatenate([piece.identities for piece in (first, *rest)]),
            first.crs_pair,
        )
        return whole.take(np.unique(whole.ids, return_index=True)[1])

    @cached_property
    def index(self) -> Handle:
        """The index of the last job that had this layer for its first obstacles."""
        return Handle("index", core.sepcircle_index_create)

    @cached_property
    def native(self) -> Handle:
        """The core's copy."""
        shapes = self.shapes
        arrays = [
            starts_of(shapes.part_counts),
            np.ascontiguousarray(shapes.dimensions, np.uint8),
            starts_of(shapes.ring_counts),
            starts_of(shapes.vertex_counts),
            np.ascontiguousarray(shapes.xy, float),
        ]
        layer = Handle(
            "layer",
            core.sepcircle_layer_from_coordinates,
            self.name.encode(),
            len(self),
            *(array.ctypes for array in arrays),
        )
        core.sepcircle_layer_set_ids(layer, np.ascontiguousarray(self.ids, np.int64).ctypes)
        if self.crs_pair is not None:
            own, target = self.crs_pair
            set_reprojection(layer, described(own.srs), described(target.srs), reprojection(own, target, self.name))
        if len(self) > 0:
            starts = np.arange(len(self) + 1, dtype=np.int64) * self.identities.itemsize
            core.sepcircle_layer_set_identities(layer, starts.ctypes, self.identities.tobytes())
        for name, texts in self.fields.items():
            listed = texts.tolist()
            starts = starts_of(np.fromiter(map(len, listed), np.int64, len(listed)))
            core.sepcircle_layer_set_field(layer, name.encode(), starts.ctypes, b"".join(listed))
        return layer
