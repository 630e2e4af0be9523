"""Tells which obstacle a feature is: the one with the same index label and the same coordinates.

Each is known by a hash of 64 bits for either. They depend on no process, so Dask's workers agree on them.
"""

import numbers
from collections.abc import Hashable, Sequence

import numpy as np
import pandas as pd
from pandas.util import hash_array

from ._layer import Layer
from ._shapes import Array, Shapes

_LABEL, _COORDINATES = 0, 1


def _whole_number(label: Hashable) -> int | None:
    """4, 4.0 and numpy's 4 are one label, and pandas turns one into another as it joins and filters frames."""
    if isinstance(label, numbers.Integral) or (isinstance(label, (float, np.floating)) and label.is_integer()):
        return int(label)
    return None


def _text_of(label: Hashable) -> str:
    if isinstance(label, str):
        return repr(str(label))
    if isinstance(label, tuple):
        return f"({', '.join(map(_text_of, label))})"
    number = _whole_number(label)
    return str(number) if number is not None else "None" if pd.isna(label) is True else str(label)


def _hashes_of_labels(labels: pd.Index) -> Array:
    if isinstance(labels.dtype, np.dtype) and labels.dtype.kind in "iu":
        words: Array = labels.to_numpy().astype(np.uint64)
        return words
    listed = labels.to_flat_index().tolist()
    words = hash_array(np.array([_text_of(label) for label in listed], object), categorize=False)
    for position, label in enumerate(listed):
        if not isinstance(label, str) and (number := _whole_number(label)) is not None:
            words[position] = number % 2**64
    return words


def _hashes_of_coordinates(shapes: Shapes) -> Array:
    """0 for a feature with no vertices."""
    starts = shapes.vertex_starts()
    x, y = (shapes.xy + 0.0).view(np.uint64).T  # Adding zero turns -0 into 0.
    ordinals = np.arange(1, len(x) + 1) - np.repeat(starts[:-1], np.diff(starts))
    sums = np.zeros(len(x) + 1, np.uint64)
    np.cumsum(hash_array(hash_array(hash_array(ordinals) ^ x) ^ y), out=sums[1:])
    return np.diff(sums[starts])


def identities_of(labels: pd.Index, shapes: Shapes) -> Array:
    return np.column_stack([_hashes_of_labels(labels), _hashes_of_coordinates(shapes)])


def twin_warnings(inside: Layer, obstacles: Sequence[Layer], is_refused: Array, counts_touching: bool) -> list[str]:
    """For the first feature that an obstacle with its very coordinates and another label gets in the way of.

    A point is not refused for its twin, which only keeps its circle from going round it. So if `counts_touching`, any
    feature that has a twin and is not itself among the obstacles counts.
    """
    theirs = np.concatenate([layer.identities for layer in obstacles])
    own = inside.identities
    is_suspect = pd.Index(own[:, _COORDINATES]).isin(theirs[:, _COORDINATES]) & (own[:, _COORDINATES] != 0)
    if is_suspect.any():
        is_among = pd.Index(np.bitwise_xor(*own.T)).isin(np.bitwise_xor(*theirs.T))
        is_suspect &= is_refused | (~is_among & counts_touching)
    if not is_suspect.any():
        return []
    suspects = pd.DataFrame(own[is_suspect], columns=["label", "coordinates"]).assign(position=np.flatnonzero(is_suspect))
    for layer in obstacles:
        # Of two labels at one place, one is another's.
        others = pd.DataFrame(layer.identities, columns=["other_label", "coordinates"]).drop_duplicates()
        pairs = suspects.merge(others.groupby("coordinates").head(2).reset_index(names="twin"))
        for pair in pairs[pairs["label"] != pairs["other_label"]].head(1).itertuples():
            return [
                f"the feature {_text_of(inside.labels[pair.position])} of {inside.name} is blocked by its exact twin, "
                f"{_text_of(layer.labels[pair.twin])} of {layer.name}: give the two one index label if they are one "
                "feature, or drop the duplicate"
            ]
    return []
