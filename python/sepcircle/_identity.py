"""Hashes of labels and attributes, by which the core knows a feature among the obstacles.

They depend on no process, so Dask's workers agree on them.
"""

import numbers
from collections.abc import Collection, Hashable
from typing import Any

import numpy as np
import pandas as pd
from pandas.util import hash_array

from ._shapes import Array, Shapes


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


def hashes_of_labels(labels: pd.Index) -> Array:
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


def signatures_of(labels: Array, shapes: Shapes) -> Array:
    """Returns two words for each feature, by which Dask finds its row again. `labels` are hashes."""
    return np.column_stack([labels, _hashes_of_coordinates(shapes)])


def _bits_of(numbers: Any) -> Array:
    return np.asarray(np.asarray(numbers, float) + 0.0).view(np.uint64)


def _hashes_of_values(values: pd.Series) -> Array:
    """Equal values have equal hashes, whatever their dtypes. A null has any."""
    if isinstance(values.dtype, pd.CategoricalDtype):
        of_categories = np.append(_hashes_of_values(values.cat.categories.to_series()), np.uint64(0))
        return np.asarray(of_categories[values.cat.codes])
    if pd.api.types.is_datetime64_any_dtype(values):
        return _bits_of(pd.to_numeric(values.dt.tz_localize(None).dt.normalize().dt.as_unit("us")))
    kind = pd.api.types.infer_dtype(values)
    if kind in ("integer", "floating", "mixed-integer-float", "boolean"):
        return _bits_of(values.to_numpy(float, na_value=np.nan))
    if kind == "string":
        return np.asarray(hash_array(values.to_numpy(object, na_value=""), categorize=False))
    listed = values.tolist()
    words: Array = hash_array(np.array([str(value) for value in listed], object), categorize=False)
    is_number = np.array([isinstance(value, numbers.Real) for value in listed], bool)
    words[is_number] = _bits_of(values[is_number])
    return words


def names_of(attributes: pd.DataFrame) -> dict[str, int]:
    """The positions of the columns that can be compared, by their names in lower case."""
    return {str(name).lower(): i for i, (name, kind) in enumerate(attributes.dtypes.items()) if str(kind) != "geometry"}


def attribute_fields(attributes: pd.DataFrame, names: Collection[str]) -> dict[str, Array]:
    """Returns those of these columns that it has, as fields of the core. A hash is much quicker to make than text."""
    fields = {}
    for name, position in names_of(attributes).items():
        if name in names:
            values = attributes.iloc[:, position]
            words = np.where(values.isna(), np.uint64(0), hash_array(~_hashes_of_values(values)))
            fields[f":{name}"] = words.view("S8")  # The mark keeps these apart from the fields that options name.
    return fields
